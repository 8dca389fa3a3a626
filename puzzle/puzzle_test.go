package puzzle

import (
	"reflect"
	"slices"
	"strings"
	"testing"
)

func TestValidate(t *testing.T) {
	if err := Figure1().Validate(); err != nil {
		t.Fatal(err)
	}
	for want, spoil := range map[string]func(*Puzzle){
		"no balls":               func(p *Puzzle) { p.Capacity = -1 },
		"the limit is 50":        func(p *Puzzle) { p.Capacity = 1 << 30 },
		"the limit is 100":       func(p *Puzzle) { p.Bins = append(p.Bins, make([][]int, MaxBins)...) },
		"at least 2 bins":        func(p *Puzzle) { p.Bins = p.Bins[:1] },
		"but only 4 bins":        func(p *Puzzle) { p.Colors = make([]string, 1000) },
		"colour 2 has no name":   func(p *Puzzle) { p.Colors[1] = "" },
		"limit of 200 bytes":     func(p *Puzzle) { p.Colors[1] = strings.Repeat("x", 201) },
		`two colours are named`:  func(p *Puzzle) { p.Colors[1] = "1" },
		"bin 1 has 4 balls":      func(p *Puzzle) { p.Bins[0] = []int{3, 1, 2, 2} },
		"bin 4 has colour 0":     func(p *Puzzle) { p.Bins[3] = []int{0} },
		"bin 4 has colour 4":     func(p *Puzzle) { p.Bins[3] = []int{4} },
		"colour 1 has 4 balls":   func(p *Puzzle) { p.Bins[3] = []int{1} },
		"colour 4 has 0 balls, ": func(p *Puzzle) { p.Colors = append(p.Colors, "4") },
	} {
		p := Figure1()
		spoil(&p)
		wantError(t, "Validate", p.Validate(), want)
	}
}

func TestApplyLeavesThePuzzleAsItIs(t *testing.T) {
	p := Figure1()
	if got, want := p.LegalMoves(), []Move{{1, 4}, {2, 4}, {3, 4}}; !slices.Equal(got, want) {
		t.Errorf("the legal moves are %v, want %v", got, want)
	}
	next, err := p.Apply(Move{3, 4})
	if err != nil || show(next) != "3,1,2/2,2,3/1,1/3" || !reflect.DeepEqual(p, Figure1()) {
		t.Errorf("got %s, %v, and left %s", show(next), err, show(p))
	}
}
