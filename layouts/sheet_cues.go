package layouts

import (
	"fmt"
	"io"
	"slices"
	"strconv"
)

// A Cue tells the prover what to lay in one secret step.
type Cue struct {
	Heading string
	Lines   []string
	// Rows are the cards' values, from the left.
	Rows [][]int
	// RowLabels[i] stands beside Rows[i]. A row may have none.
	RowLabels []string
}

// WriteCues writes the prover's private sheet as a PDF. A cue that fits on one page is never
// split. Cards lie under their column numbers, and rows too long for the page go on below.
func WriteCues(w io.Writer, title string, intro []string, cues []Cue, paper Paper) error {
	s, err := newSheet(title, paper)
	if err != nil {
		return err
	}
	s.pdf.SetFooterFunc(func() {
		footer := fmt.Sprintf("For the prover's eyes only. Page %d.", s.pdf.PageNo())
		s.centred(smallFont, s.width/2, s.height-sheetMargin+2, footer)
	})
	s.paragraph(titleFont, title)
	for _, line := range intro {
		s.paragraph(bodyFont, line)
	}
	for _, c := range cues {
		s.y += 4
		s.layCue(c).draw()
	}
	return s.writeTo(w)
}

// The measures of a cue's cards.
const (
	cueCardWidth, cueCardHeight = 6.0, 8.0
	cueAcross, cueDown          = 7.0, 9.2 // from one card to the next
	cueRuler                    = 4.0      // the line of column numbers
	cueLabelWidth               = 55.0     // at most
)

// A cueLayout is a cue that has been measured for a sheet.
type cueLayout struct {
	*sheet
	cue            Cue
	heading, lines []string
	left           float64 // of the first card
	perLine        int     // cards that fit side by side
	columns        int     // of the longest row
}

func (s *sheet) layCue(c Cue) cueLayout {
	l := cueLayout{sheet: s, cue: c, heading: s.wrap(headingFont, c.Heading, s.textWidth()), left: sheetMargin}
	for _, line := range c.Lines {
		l.lines = append(l.lines, s.wrap(bodyFont, line, s.textWidth())...)
	}
	for _, label := range c.RowLabels {
		l.left = max(l.left, sheetMargin+min(s.measure(bodyFont, label), cueLabelWidth)+3)
	}
	for _, row := range c.Rows {
		l.columns = max(l.columns, len(row))
	}
	l.perLine = int((s.width - sheetMargin - l.left) / cueAcross)
	return l
}

// wraps reports whether rows take several lines. Each line then has its own column numbers.
func (l cueLayout) wraps() bool { return l.columns > l.perLine }

func (l cueLayout) rowsHeight(rows [][]int) (height float64) {
	if !l.wraps() {
		return cueRuler + float64(len(rows))*cueDown
	}
	for _, row := range rows {
		height += float64((max(len(row), 1)+l.perLine-1)/l.perLine) * (cueRuler + cueDown)
	}
	return height
}

func (l cueLayout) draw() {
	rows := l.cue.Rows
	words := float64(len(l.heading))*headingFont.leading() + float64(len(l.lines))*bodyFont.leading() + 1
	l.keep(words + l.rowsHeight(rows))
	l.keep(words + l.rowsHeight(rows[:min(1, len(rows))]))
	l.flow(headingFont, sheetMargin, l.heading)
	l.flow(bodyFont, sheetMargin, l.lines)
	l.y += 1
	for i, row := range rows {
		page := l.pdf.PageNo()
		l.keep(l.rowsHeight(rows[i:i+1]) - l.rulerSaved())
		turned := l.pdf.PageNo() != page
		if turned {
			l.flow(headingFont, sheetMargin, []string{l.shorten(headingFont, l.cue.Heading, l.textWidth()-30) + " (continued)"})
		}
		if !l.wraps() && (i == 0 || turned) {
			l.ruler(0, l.columns)
		}
		l.row(i, row)
	}
}

// rulerSaved is the height that a row saves by sharing the column numbers of the rows above.
func (l cueLayout) rulerSaved() float64 {
	if l.wraps() {
		return 0
	}
	return cueRuler
}

func (l cueLayout) ruler(first, count int) {
	for i := range count {
		l.centred(smallFont, l.left+float64(i)*cueAcross+cueCardWidth/2, l.y+cueRuler/2, strconv.Itoa(first+i+1))
	}
	l.y += cueRuler
}

func (l cueLayout) row(index int, row []int) {
	lines := slices.Collect(slices.Chunk(row, l.perLine))
	if len(lines) == 0 {
		lines = [][]int{nil}
	}
	for i, values := range lines {
		if l.wraps() {
			l.keep(cueRuler + cueDown)
			l.ruler(i*l.perLine, len(values))
		}
		if i == 0 && index < len(l.cue.RowLabels) {
			l.text(bodyFont, sheetMargin, l.y+cueCardHeight/2, l.shorten(bodyFont, l.cue.RowLabels[index], cueLabelWidth))
		}
		for k, value := range values {
			l.card(l.left+float64(k)*cueAcross, value)
		}
		l.y += cueDown
	}
}

// card draws a 0 faintly, and any other value in white on black.
func (l cueLayout) card(x float64, value int) {
	numeral := font{points: 10, grey: inkGrey}
	l.pen(0.2, inkGrey, inkWhite)
	if value != 0 {
		numeral = font{points: 12, bold: true, grey: inkWhite}
		l.pen(0.2, inkBlack, inkBlack)
	}
	l.pdf.Rect(x, l.y, cueCardWidth, cueCardHeight, "FD")
	l.centred(numeral, x+cueCardWidth/2, l.y+cueCardHeight/2, strconv.Itoa(value))
}
