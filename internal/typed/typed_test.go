package typed

import (
	"fmt"
	"strings"
	"testing"

	"companion/checker"
	"companion/script"
)

func reveal(name string, rule script.Rule, rows, cols, only int) script.Step {
	return script.Step{Kind: script.Revealing, FaceUp: script.Place{Rows: rows, Cols: cols},
		Reveal: script.Reveal{Number: 1, Name: name, Rule: rule, Rows: rows, Cols: cols, Only: only}}
}

var (
	gaps  = reveal("gaps", script.ClearPath, 2, 3, 0)
	match = reveal("match", script.FitsTop, 1, 3, 2)
	home  = reveal("color-home", script.AllNumbered, 1, 3, 0)
	wide  = reveal("bins-home", script.AllNumbered, 1, 10, 0)
)

func TestKeys(t *testing.T) {
	for _, c := range []struct {
		step       script.Step
		text, want string
	}{
		{gaps, "0 1 0 / 0 0 0", "0 1 0 / 0 0 0"},
		{gaps, "010/000", "0 1 0 / 0 0 0"},
		{gaps, "010 000", "0 1 0 / 0 0 0"},
		{gaps, "010000", "0 1 0 / 0 0 0"},
		{gaps, "Gaps: 0,1,0,0,0,0", "0 1 0 / 0 0 0"},
		{gaps, "0 10", "0 10"},
		{match, "1", "? 1 ?"},
		{match, "?0?", "? 0 ?"},
		{home, "colour-home\t3;1;2", "3 1 2"},
		{wide, "10 9 8 7 6 5 4 3 2 1", "10 9 8 7 6 5 4 3 2 1"},
		{wide, "1098765432", "not a card"},
		{gaps, "ball 0 1 0", `is "gaps", but this is named "ball"`},
		{home, "1 -1 2", `"-1" is not a card`},
		{home, "1 o 2", `"o" is not a card`},
		{home, "1 +2 3", `"+2" is not a card`},
	} {
		rows, err := Keys(c.text, c.step)
		if got := checker.Format(rows); err == nil && got != c.want || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %q, %v; want %q", c.text, got, err, c.want)
		}
	}
}

func TestAFileMustMarkItsRowsAndColumns(t *testing.T) {
	for text, step := range map[string]script.Step{"0 0 0 0 0 0": gaps, "1": match} {
		if rows, err := Line(text, step); err != nil || checker.Format(rows) != text {
			t.Errorf("%q became %v, %v", text, rows, err)
		}
	}
}

func FuzzKeys(f *testing.F) {
	for _, seed := range []string{"gaps 010/000", "? 1 ?", "/", "é", "\"", "1,,2", "٣"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, step := range []script.Step{gaps, match, wide} {
			rows, err := Keys(text, step)
			if err != nil {
				continue
			}
			if again, err := Grid(checker.Format(rows)); err != nil || fmt.Sprint(again) != fmt.Sprint(rows) {
				t.Errorf("%v was written and read back as %v, %v", rows, again, err)
			}
		}
	})
}
