package puzzle

import (
	"io"
	"slices"
	"strconv"
)

// Options say how a puzzle file was written.
type Options struct {
	// TopFirst says that each bin lists its top ball first.
	TopFirst bool
	// Empty is how many empty bins to add after those that are listed.
	Empty int
}

// Read reads a puzzle, one bin a line.
func Read(r io.Reader, o Options) (p Puzzle, notes []string, err error) {
	d, err := decode(r, maxFileSize)
	if err != nil {
		return p, nil, err
	}
	var rows [][]string
	if isJSON(d.text) {
		var v struct{ Tubes [][]string }
		if err := unmarshal(d.text, &v); err != nil {
			return p, nil, err
		}
		rows = v.Tubes
	} else {
		lines, _, err := d.lines(cutComment)
		if err != nil {
			return p, nil, err
		}
		for _, l := range lines {
			rows = append(rows, slices.DeleteFunc(l.Fields(), func(s string) bool { return s == "-" }))
		}
	}
	for _, row := range rows {
		for _, name := range row {
			if !slices.Contains(p.Colors, name) {
				p.Colors = append(p.Colors, name)
			}
		}
	}
	var numerals []string
	for i := range p.Colors {
		if n := strconv.Itoa(i + 1); slices.Contains(p.Colors, n) {
			numerals = append(numerals, n)
		}
	}
	if len(numerals) == len(p.Colors) {
		p.Colors = numerals
	}
	for _, row := range append(rows, make([][]string, max(0, min(o.Empty, MaxBins)))...) {
		bin := []int{}
		for _, name := range row {
			bin = append(bin, slices.Index(p.Colors, name)+1)
			if name == p.Colors[0] {
				p.Capacity++
			}
		}
		if o.TopFirst {
			slices.Reverse(bin)
		}
		p.Bins = append(p.Bins, bin)
	}
	return p, nil, p.Validate()
}
