package layouts

import (
	"bytes"
	"fmt"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// poppler runs one of Poppler's tools on a PDF, and fails on any complaint about it.
func poppler(t *testing.T, pdf []byte, tool string, args ...string) []byte {
	t.Helper()
	if _, err := exec.LookPath(tool); err != nil {
		t.Skipf("%s is not installed; it is in poppler-utils", tool)
	}
	var complaints bytes.Buffer
	cmd := exec.Command(tool, args...)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(pdf), &complaints
	out, err := cmd.Output()
	if err != nil || strings.Contains(complaints.String(), "Syntax") {
		t.Fatalf("%s: %v: %s", tool, err, &complaints)
	}
	return out
}

// pageTexts returns the words of each page, with single spaces between them.
func pageTexts(t *testing.T, pdf []byte) (pages []string) {
	t.Helper()
	text := strings.TrimSuffix(string(poppler(t, pdf, "pdftotext", "-layout", "-", "-")), "\f")
	for page := range strings.SplitSeq(text, "\f") {
		pages = append(pages, strings.Join(strings.Fields(page), " "))
	}
	return pages
}

var wordBox = regexp.MustCompile(`<word xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)<`)

// checkWordsOnPage fails if a word comes nearer to the paper's edge than a home printer can print.
func checkWordsOnPage(t *testing.T, pdf []byte, paper Paper) {
	t.Helper()
	const margin = 6.4
	width, height := paper.mm()
	words := wordBox.FindAllStringSubmatch(string(poppler(t, pdf, "pdftotext", "-bbox", "-", "-")), -1)
	if len(words) == 0 {
		t.Fatal("the PDF has no words")
	}
	for _, word := range words {
		for i, limit := range []float64{width, height, width, height} {
			points, err := strconv.ParseFloat(word[i+1], 64)
			if mm := points * 25.4 / 72; err != nil || mm < margin || mm > limit-margin {
				t.Fatalf("too near the edge: %s", word[0])
			}
		}
	}
}

func TestPrintableSpellsOutWhatTheFontLacks(t *testing.T) {
	for text, want := range map[string]string{
		"Grün, écru, синий": "Grün, écru, синий",
		"e\u0301cru":        "écru",
		"🔴":                 "[large red circle]",
		"❤\ufe0f":           "[heavy black heart]",
		"赤":                 "[U+8D64]",
		"a\x1b[2Jb\u202e":   "a[U+001B][2Jb[U+202E]",
		"two\nlines\x00":    "two lines[U+0000]",
	} {
		if got := printable(text); got != want {
			t.Errorf("printable(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestWrapKeepsEveryLetterWithinTheWidth(t *testing.T) {
	s, err := newSheet("", A4)
	if err != nil {
		t.Fatal(err)
	}
	squeeze := strings.NewReplacer(" ", "").Replace
	for seed := range 300 {
		text := strings.Join(rapid.SliceOf(rapid.String()).Example(seed), " ")
		lines := s.wrap(bodyFont, text, 30)
		if got, want := squeeze(strings.Join(lines, "")), squeeze(printable(text)); got != want {
			t.Fatalf("wrapping %q gave %q, want %q", text, got, want)
		}
		for _, line := range lines {
			if s.measure(bodyFont, line) > 30.01 {
				t.Fatalf("%q is too wide", line)
			}
		}
	}
}

func cuesPDF(t *testing.T, paper Paper, cues ...Cue) []byte {
	t.Helper()
	var pdf bytes.Buffer
	if err := WriteCues(&pdf, "Cues 🔴", []string{"Keep this hidden."}, cues, paper); err != nil {
		t.Fatal(err)
	}
	return pdf.Bytes()
}

func TestACueThatFitsAPageIsNotSplit(t *testing.T) {
	var cues []Cue
	for i := range 30 {
		cues = append(cues, Cue{
			Heading:   fmt.Sprintf("Step %d:", i),
			Lines:     []string{"Lay these."},
			Rows:      append(slices.Repeat([][]int{{0, 0, 0, 0}}, i%7), []int{0, 2, 0, 1}),
			RowLabels: append(make([]string, i%7), fmt.Sprintf("last of %d", i)),
		})
	}
	pages := pageTexts(t, cuesPDF(t, A4, cues...))
	for i := range cues {
		on := func(text string) int {
			return slices.IndexFunc(pages, func(page string) bool { return strings.Contains(page, text) })
		}
		start, end := on(fmt.Sprintf("Step %d: Lay these. 1 2 3 4", i)), on(fmt.Sprintf("last of %d 0 2 0 1", i))
		if start < 0 || start != end {
			t.Errorf("cue %d starts on page %d and ends on page %d", i, start+1, end+1)
		}
	}
}

func TestAHugeCueKeepsEveryCard(t *testing.T) {
	for columns, rows := range map[int]int{12: 300, 100: 20} {
		cue := Cue{Heading: "Routes", Lines: []string{strings.Repeat("long", 100)}}
		for i := range rows {
			row := make([]int, columns)
			row[i%columns] = 777 // no column has this number
			cue.Rows, cue.RowLabels = append(cue.Rows, row), append(cue.RowLabels, "move "+strings.Repeat("m", 2*i))
		}
		pdf := cuesPDF(t, Letter, cue, Cue{Heading: "No cards"}, Cue{Rows: [][]int{nil}})
		checkWordsOnPage(t, pdf, Letter)
		pages := pageTexts(t, pdf)
		counts := map[string]int{}
		for _, word := range strings.Fields(string(poppler(t, pdf, "pdftotext", "-raw", "-", "-"))) {
			counts[word]++
		}
		if counts["777"] != rows || counts["0"] != rows*(columns-1) {
			t.Errorf("%d columns: %d marked cards and %d zeros", columns, counts["777"], counts["0"])
		}
		if !strings.Contains(pages[0], "move") || !strings.HasPrefix(pages[1], "Routes (continued) 1 2 3") {
			t.Errorf("%d columns: the first pages are\n%.200s\n%.200s", columns, pages[0], pages[1])
		}
	}
}

func TestAnUnknownPaperIsRefused(t *testing.T) {
	var pdf bytes.Buffer
	if err := WriteCues(&pdf, "", nil, nil, Paper(7)); err == nil || pdf.Len() > 0 {
		t.Errorf("got %d bytes and the error %v", pdf.Len(), err)
	}
}
