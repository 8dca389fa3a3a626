//go:build cgo

package learned

import (
	"math"
	"slices"
)

// An outline is a quadrilateral whose sides lie on edges in the picture.
type outline struct {
	Quad
	support float64 // the share of its sides that shows an edge, less a little for each corner that does not
	weakest float32 // the height of the faintest side
	clarity float32 // the least height of a side, as a multiple of the grain beside it
	lighter bool    // than what lies round it
	even    bool    // it differs from what lies round it in the same way on every side
	broken  bool    // a stretch of one side, as wide as a finger, shows no edge
	printed bool    // it is not all one colour
}

// outlines finds the card-shaped things in the picture. They may overlap and lie within each other.
func (p pyramid) outlines() []outline {
	const most = 1500
	var tried []Quad
	var found []outline
	for queue := p.propose(); len(queue) > 0; queue = queue[1:] {
		rough := queue[0]
		size := math.Sqrt(rough.area())
		done := func(o outline) bool { return o.near(rough, 2+0.03*size) || o.rulesOut(rough) }
		if slices.ContainsFunc(found, done) || slices.ContainsFunc(tried, func(q Quad) bool { return q.near(rough, 1+0.015*size) }) {
			continue
		}
		if tried = append(tried, rough); len(tried) > most {
			break
		}
		o, ok := p.snap(rough)
		if !ok {
			continue
		}
		if i := slices.IndexFunc(found, func(f outline) bool { return f.near(o.Quad, 1+0.025*size) }); i < 0 {
			found = append(found, o)
			if o.printed && !o.lighter { // perhaps the pattern of a back, whose white border is too narrow to be proposed
				queue = append(queue, Quad{o.at(-0.07, -0.05), o.at(1.07, -0.05), o.at(1.07, 1.05), o.at(-0.07, 1.05)})
			}
		} else if o.support > found[i].support {
			found[i] = o
		}
	}
	return found
}

// rulesOut reports whether o is so surely a whole thing that a rough outline over it is not worth
// trying: a grid of cards suggests thousands. What may be the card that o is printed on is still tried.
func (o outline) rulesOut(rough Quad) bool {
	other, share := outline{Quad: rough}, o.area()/rough.area()
	if !o.flawless() || share > 1.5 || share < 0.2 && !o.convincing() || !o.overlaps(other) {
		return false
	}
	offset := o.at(0.5, 0.5).sub(rough.at(0.5, 0.5)).length() / math.Sqrt(o.area())
	if other.encloses(o) {
		return o.lighter && share > 0.25 && offset > 0.04
	}
	return o.lighter || offset > 0.04
}

// flawless reports whether o has an edge all the way round, with the same two things on either side.
func (o outline) flawless() bool { return o.support > 0.97 && o.even }

// snap moves a rough outline onto the edges near it, and reports whether all four are there.
func (p pyramid) snap(rough Quad) (outline, bool) {
	const (
		minSideSupport  = 0.55
		minSupport      = 0.8
		minBlankSupport = 0.9 // with no print, only its edges tell a card from bare table
		falseCorner     = 0.06
	)
	l := p.fitting(math.Sqrt(rough.area()), 200)
	q := rough.scaled(1 / l.scale)
	o := outline{clarity: math.MaxFloat32}
	var sides [4]segment
	var heights [4]float32
	var rises [4]colour
	for i := range sides {
		s := l.survey(q.side(i))
		side, support := s.edge()
		if support < minSideSupport {
			return o, false
		}
		sides[i], o.support, rises[i] = side, o.support+support/4, s.rise()
		o.broken = o.broken || s.longestBreak >= stations/8
		heights[i], o.clarity = s.height, min(o.clarity, s.height/s.texture)
	}
	q = quadOf(sides)
	if o.support < minSupport || !q.cardShaped() || !l.shows(q) {
		return o, false
	}
	open, runOn := l.falseCorners(q, heights)
	o.support -= falseCorner * float64(open+runOn)
	o.weakest = slices.Min(heights[:])
	rise := rises[0].plus(rises[1]).plus(rises[2]).plus(rises[3])
	o.even = !slices.ContainsFunc(rises[:], func(c colour) bool { return c.cosine(rise) < 0.3 })
	o.Quad, o.lighter, o.printed = q.scaled(l.scale), rise[0] > 0, l.printed(q)
	return o, o.support >= minSupport-falseCorner && (o.printed || o.support >= minBlankSupport && runOn == 0)
}

// falseCorners counts the corners of q that show no edge, and the sides that do not stop at their corners.
func (l *level) falseCorners(q Quad, heights [4]float32) (open, runOn int) {
	for i := range q {
		if l.cornerStep(q.turned(i)) < 0.3*max(heights[i], heights[(i+3)%4]) {
			open++
		}
		if side := q.side(i); l.runsOn(side) || l.runsOn(segment{side.b, side.a}) {
			runOn++
		}
	}
	return open, runOn
}

// cornerStep is the sharpest change of colour on the way in through the first corner of q.
// An outline made from the sides of several cards has none, because the table runs on.
func (l *level) cornerStep(q Quad) (highest float32) {
	inward := q.side(0).vector().unit().sub(q.side(3).vector().unit()).unit()
	for depth := -3.0; depth < 1+0.04*math.Sqrt(q.area()); depth++ {
		a, b := l.at(q[0].add(inward.times(depth-1))), l.at(q[0].add(inward.times(depth+1)))
		highest = max(highest, b.minus(a).strength()/(24+(a.mean()+b.mean())/2))
	}
	return highest
}

// runsOn reports whether the edge along a side goes on unbroken past its second end,
// as it does where the outline is only a part of something larger.
func (l *level) runsOn(side segment) bool {
	along, length := side.vector().unit(), side.length()
	across := Point{-along.Y, along.X}.times(2.5)
	step := func(past float64) colour {
		p := side.b.add(along.times(past))
		return l.at(p.add(across)).minus(l.at(p.sub(across))).opponent()
	}
	own := step(-0.12 * length)
	for past := 1.0; past < 2+0.1*length; past += 1.5 {
		if step(past).dot(own) <= 0.5*own.dot(own) {
			return false
		}
	}
	return true
}

// printed reports whether there are sharp changes of colour well inside q.
func (l *level) printed(q Quad) bool {
	const n = 20
	for y := range n {
		var last colour
		for x := range n {
			c := l.at(q.at(0.15+0.7*float64(x)/(n-1), 0.15+0.7*float64(y)/(n-1)))
			for k := 0; k < 3 && x > 0; k++ {
				if max(c[k]-last[k], last[k]-c[k]) > 0.25*(max(c.mean(), last.mean())+24) {
					return true
				}
			}
			last = c
		}
	}
	return false
}
