package vision

import (
	"math"
	"slices"
)

// cardAspect is a card's height over its width, near enough for any deck.
const cardAspect = 1.45

// A plan is the table as seen from straight above, with its rows level.
type plan struct {
	at       []point // each card's centre, in card lengths along each axis: touching cards are 1 apart
	sideways bool    // the cards' long sides lie along the rows
	slant    float64 // of the rows in the picture, in radians
	odd      int     // the card least like the others if it is too unlike them, or else -1
}

// flatten undoes the camera's lean and roll, using only that the cards are of one size and roughly parallel.
func flatten(outlines []quad) plan {
	outlines = withoutPerspective(outlines)
	u, v := meanSides(outlines)
	p := plan{sideways: u.length() > 1.1*v.length(), odd: oddOne(outlines, u, v)}
	card := point{1, cardAspect}
	if p.sideways {
		card = point{cardAspect, 1}
	}
	det := u.cross(v)
	for _, q := range outlines {
		c := q.centre()
		p.at = append(p.at, point{c.cross(v) / det * card.X, u.cross(c) / det * card.Y})
	}
	tilt := rowTilt(p.at, card)
	sin, cos := math.Sincos(tilt)
	for i, c := range p.at {
		p.at[i] = point{(c.X*cos + c.Y*sin) / card.X, (c.Y*cos - c.X*sin) / card.Y}
	}
	row := u.times(cos / card.X).add(v.times(sin / card.Y))
	p.slant = math.Atan2(row.Y, row.X)
	return p
}

// withoutPerspective makes near and far cards equal. In a picture of a plane, the cube root
// of a small shape's area is a linear function of its place, which is zero at the horizon.
func withoutPerspective(outlines []quad) []quad {
	var mid point
	var scale float64
	n := float64(len(outlines))
	for _, q := range outlines {
		mid, scale = mid.add(q.centre().times(1/n)), scale+math.Cbrt(q.area())/n
	}
	ridge := scale * scale * scale / 2 // a single row says nothing of the lean across it
	xx, xy, yy, trend := ridge, 0.0, ridge, point{}
	for _, q := range outlines {
		d := q.centre().sub(mid)
		xx, xy, yy = xx+d.X*d.X, xy+d.X*d.Y, yy+d.Y*d.Y
		trend = trend.add(d.times(math.Cbrt(q.area())/scale - 1))
	}
	slope := point{trend.X*yy - trend.Y*xy, trend.Y*xx - trend.X*xy}.times(1 / (xx*yy - xy*xy))
	flat := make([]quad, len(outlines))
	for i, q := range outlines {
		flat[i] = q.mapped(func(p point) point { return p.sub(mid).times(1 / max(0.3, 1+slope.dot(p.sub(mid)))) })
	}
	return flat
}

// meanSides returns the sides of the average card: u to the right, and v downwards.
func meanSides(outlines []quad) (u, v point) {
	var sum point // of four times each side's angle, which is the same for all four sides
	for _, q := range outlines {
		a, b := q.sides()
		for _, side := range []point{a, b} {
			sin, cos := math.Sincos(4 * math.Atan2(side.Y, side.X))
			sum = sum.add(point{cos, sin})
		}
	}
	sin, cos := math.Sincos(math.Atan2(sum.Y, sum.X) / 4)
	right, share := point{cos, sin}, 1/float64(len(outlines))
	for _, q := range outlines {
		a, b := q.sides()
		if math.Abs(a.dot(right))/a.length() < math.Abs(b.dot(right))/b.length() {
			a, b = b, a
		}
		u = u.add(a.times(math.Copysign(share, a.dot(right))))
		v = v.add(b.times(math.Copysign(share, right.cross(b))))
	}
	return u, v
}

// oddOne finds a card whose corners lie far from those of the average card with sides u and v:
// one that is turned by 30 degrees or so, tipped up, or from somewhere else.
// Among a few cards such a one would pull the average its way, so each is held against the others alone.
func oddOne(outlines []quad, u, v point) int {
	const fewest, most = 3, 16
	odd, worst := -1, 0.42
	for i, q := range outlines {
		if len(outlines) >= fewest && len(outlines) <= most {
			u, v = meanSides(slices.Delete(slices.Clone(outlines), i, i+1))
		}
		if d := parallelogram(q.centre(), u, v).distance(q); d > worst {
			odd, worst = i, d
		}
	}
	return odd
}

// rowTilt is the angle between the rows and the average card, which may well lie askew.
// It goes by the steps between neighbours in a row, or if there are none, in a column.
func rowTilt(at []point, card point) float64 {
	const slip, askew = 0.14, 0.12 // how far a hand strays, in card widths and in radians
	weights, sum := 1/(askew*askew), 0.0
	measure := func(along point, reach float64) (linked bool) {
		for _, p := range at {
			best := point{math.Inf(1), 0}
			for _, q := range at {
				d := point{q.sub(p).dot(along), along.cross(q.sub(p))}
				if d.X > 0.5 && d.X < best.X && math.Abs(d.Y) < min(reach, 0.6*d.X) {
					best = d
				}
			}
			if best.X < maxPitch {
				weight := min(best.dot(best), 4) / (slip * slip)
				weights, sum, linked = weights+weight, sum+weight*math.Atan2(best.Y, best.X), true
			}
		}
		return linked
	}
	if !measure(point{1, 0}, 0.6*card.Y) && len(at) > 2 {
		measure(point{0, 1}, 0.6*card.X)
	}
	return sum / weights
}
