package vision

import (
	"bytes"
	"image"
	"slices"
)

// A thumbnail is every few pixels of a frame: enough to tell what has changed.
type thumbnail struct {
	bgr        []uint8
	w, h, step int
}

func newThumbnail(bgr []uint8, size image.Point) *thumbnail {
	step := (max(size.X, size.Y) + 319) / 320
	t := &thumbnail{w: (size.X + step - 1) / step, h: (size.Y + step - 1) / step, step: step}
	t.bgr = make([]uint8, 0, 3*t.w*t.h)
	for y := 0; y < size.Y; y += step {
		row := bgr[3*y*size.X:]
		for x := 0; x < 3*size.X; x += 3 * step {
			t.bgr = append(t.bgr, row[x], row[x+1], row[x+2])
		}
	}
	return t
}

func (t *thumbnail) comparable(u *thumbnail) bool {
	return t != nil && u != nil && t.w == u.w && t.h == u.h && t.step == u.step
}

// identical frames do not come from a working sensor, which always adds some noise.
func (t *thumbnail) identical(u *thumbnail) bool { return t.comparable(u) && bytes.Equal(t.bgr, u.bgr) }

// alike reports whether no pixel differs by more than faint noise.
func (t *thumbnail) alike(u *thumbnail) bool {
	const faint = 12
	if !t.comparable(u) {
		return false
	}
	for i := 1; i < len(t.bgr); i += 3 {
		if d := int(t.bgr[i]) - int(u.bgr[i]); d > faint || d < -faint {
			return false
		}
	}
	return true
}

// colour is the mean colour of a parallelogram of the frame.
func (t *thumbnail) colour(q quad) (c [3]float64) {
	const n = 5
	u, v := q.sides()
	for i := range n * n {
		p := q[0].add(u.times((float64(i%n) + 0.5) / n)).add(v.times((float64(i/n) + 0.5) / n)).times(1 / float64(t.step))
		at := 3 * (min(t.h-1, max(0, int(p.Y+0.5)))*t.w + min(t.w-1, max(0, int(p.X+0.5))))
		for k := range c {
			c[k] += float64(t.bgr[at+k]) / (n * n)
		}
	}
	return c
}

// differs reports whether two parts of frames have plainly different colours, in any light.
func (t *thumbnail) differs(u *thumbnail, q quad) bool {
	a, b := t.colour(q), u.colour(q)
	limit := 4 + 0.13*max(a[0], a[1], a[2], b[0], b[1], b[2])
	return max(a[0]-b[0], b[0]-a[0], a[1]-b[1], b[1]-a[1], a[2]-b[2], b[2]-a[2]) > limit
}

// An absence is why cards that were in one frame are not found in a later one.
type absence int

const (
	blurred absence = iota // their places look much as they did
	covered                // something larger lies over them, such as a hand
	removed                // the table round them is as it was: they were taken away or turned down
	newShot                // the whole picture has changed
)

// absence compares t, in which cards had the given outlines, with a frame in which none is found.
func (t *thumbnail) absence(now *thumbnail, outlines []quad) absence {
	if !t.comparable(now) {
		return newShot
	}
	var on, round, far tally
	near := func(p point, margin float64) bool {
		return slices.ContainsFunc(outlines, func(q quad) bool { return q.holds(p, margin) })
	}
	for _, q := range outlines {
		u, v := q.sides()
		for _, d := range []point{{-1, -1}, {1, -1}, {1, 1}, {-1, 1}} {
			quarter := parallelogram(q.centre().add(u.times(0.2*d.X)).add(v.times(0.2*d.Y)), u.times(0.4), v.times(0.4))
			on.add(t.differs(now, quarter))
		}
		outU, outV := u.times(0.5+0.25*q.width()/u.length()), v.times(0.5+0.25*q.width()/v.length())
		for i := range 25 {
			a, b := float64(i%5-2)/2, float64(i/5-2)/2
			if p := q.centre().add(outU.times(a)).add(outV.times(b)); !near(p, 0.18) {
				round.add(t.differs(now, parallelogram(p, u.times(0.12), v.times(0.12))))
			}
		}
	}
	const across, down = 12, 8
	u, v := point{float64(t.w*t.step) / across, 0}, point{0, float64(t.h*t.step) / down}
	for i := range across * down {
		if p := u.times(float64(i%across) + 0.5).add(v.times(float64(i/across) + 0.5)); !near(p, 1) {
			far.add(t.differs(now, parallelogram(p, u.times(0.2), v.times(0.2))))
		}
	}
	switch {
	case on.share() < 0.3:
		return blurred
	case round.share() < 0.35:
		return removed
	case far.share() > 0.75*round.share():
		return newShot
	}
	return covered
}

type tally struct{ yes, all float64 }

func (t *tally) add(yes bool) {
	if t.all++; yes {
		t.yes++
	}
}

func (t *tally) share() float64 { return t.yes / max(1, t.all) }
