//go:build cgo

package learned

import (
	"cmp"
	"fmt"
	"slices"
)

// A template is a face, ready for comparing.
type template struct {
	value     Value
	patterned bool // it is a back with print all over
	*look
}

func newTemplate(f Face) (template, error) {
	picture, err := f.Image()
	if err != nil {
		return template{}, fmt.Errorf("the picture of %s cannot be read: %w", f.Value, err)
	}
	pix, corner := make([]uint8, 0, Side*Side*3), picture.Bounds().Min
	for i := range Side * Side {
		r, g, b, _ := picture.At(corner.X+i%Side, corner.Y+i/Side).RGBA()
		pix = append(pix, uint8(b>>8), uint8(g>>8), uint8(r>>8))
	}
	l := newLook(pix, float64(f.Width), float64(f.Height))
	return template{f.Value, f.Value == Back && l.inkedAllOver(), l}, nil
}

// backLeeway loosens the test of shape for patterned backs, whose lines may be finer than a camera's pixels.
const backLeeway = 4

// A match is a template compared with a look that was turned to suit it.
type match struct {
	template
	difference
	quarters int
	rough    float32
}

// closest compares seen with the templates that are roughly like it, and returns the best first.
func closest(templates []template, seen *look) []match {
	const most = 12
	var turns [4]*look
	var rough []match
	for quarters := range turns {
		turns[quarters] = seen.turned(quarters)
		for _, t := range templates {
			if !crossed(t.look, turns[quarters]) {
				rough = append(rough, match{template: t, quarters: quarters, rough: roughDifference(t.look, turns[quarters])})
			}
		}
	}
	slices.SortStableFunc(rough, func(a, b match) int { return cmp.Compare(a.rough, b.rough) })
	var matches []match
	for _, m := range rough {
		if len(matches) == most || m.rough > min(1.5*rough[0].rough+0.05, hopeless) {
			break
		}
		if slices.ContainsFunc(matches, func(done match) bool { return done.value == m.value && done.worst() < 0.7 }) {
			continue
		}
		m.difference = compare(m.look, turns[m.quarters])
		if m.patterned {
			m.shape, m.focus = m.shape/backLeeway, 0
		}
		matches = append(matches, m)
	}
	slices.SortStableFunc(matches, func(a, b match) int { return cmp.Compare(a.worst(), b.worst()) })
	return matches
}

// crossed reports whether one card is plainly upright and the other plainly on its side.
// A card that looks nearly square may be either, seen from a slant.
func crossed(a, b *look) bool {
	const plainly = 1.25
	x, y := a.height/a.width, b.height/b.width
	return max(x, y) > plainly && min(x, y) < 1/plainly
}
