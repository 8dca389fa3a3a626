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
		done := func(o outline) bool { return o.near(rough, 2+0.03*size) }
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

// snap moves a rough outline onto the edges near it, and reports whether all four are there.
func (p pyramid) snap(rough Quad) (outline, bool) {
	const minSideSupport, minSupport, openCorner = 0.55, 0.8, 0.06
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
		heights[i], o.clarity = s.height, min(o.clarity, s.height/s.texture)
	}
	q = quadOf(sides)
	if o.support < minSupport || !q.cardShaped() || !l.shows(q) {
		return o, false
	}
	for i := range q {
		if l.cornerStep(q.turned(i)) < 0.3*max(heights[i], heights[(i+3)%4]) {
			o.support -= openCorner
		}
	}
	o.weakest = slices.Min(heights[:])
	rise := rises[0].plus(rises[1]).plus(rises[2]).plus(rises[3])
	o.even = !slices.ContainsFunc(rises[:], func(c colour) bool { return c.opponent().cosine(rise.opponent()) < 0.3 })
	o.Quad, o.lighter, o.printed = q.scaled(l.scale), rise.mean() > 0, l.printed(q)
	return o, o.support >= minSupport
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

const (
	stations = 24 // places along a side at which the edge is looked for
	reach    = 5  // pixels to either side
)

// A survey holds the colours across one side of an outline, from outside to inside.
type survey struct {
	side    segment
	inward  Point
	colours [stations][2*reach + 3]colour
	steps   [stations][2*reach + 1]float32 // how sharply the colour changes, relative to its brightness

	height, texture float32 // the typical step at the edge and beside it, once edge has been called
}

// station is the place on the side of survey line i. The rounded corners are left out.
func (s *survey) station(i int) Point {
	return s.side.a.to(s.side.b, 0.08+0.84*float64(i)/(stations-1))
}

func (l *level) survey(side segment) *survey {
	along := side.vector().unit()
	s := &survey{side: side, inward: Point{-along.Y, along.X}}
	for i := range stations {
		line, centre := &s.colours[i], s.station(i)
		light := float32(24)
		for j := range line {
			line[j] = l.at(centre.add(s.inward.times(float64(j - reach - 1))))
			light += line[j].mean() / float32(len(line))
		}
		for j := range s.steps[i] {
			s.steps[i][j] = line[j+2].minus(line[j]).strength() / light
		}
	}
	return s
}

// strongest returns the straight line with the most edge along it, as an index into steps at each station.
func (s *survey) strongest() (line [stations]int) {
	const bold = 0.2 // a bolder edge counts for no more, so that print cannot draw the line off a faint side
	var roots [stations][2*reach + 1]float32
	for i := range roots {
		steps := &s.steps[i]
		for j := 1; j < 2*reach; j++ {
			if steps[j] > steps[j-1] && steps[j] >= steps[j+1] {
				worth := sqrt(min(steps[j], bold)) * (1 - 0.06*abs(float32(j-reach)))
				roots[i][j-1], roots[i][j], roots[i][j+1] = max(roots[i][j-1], 0.7*worth), worth, 0.7*worth
			}
		}
	}
	best := float32(-1)
	for first := 1; first < 2*reach; first++ {
		for last := 1; last < 2*reach; last++ {
			var try [stations]int
			var sum float32
			for i := range try {
				try[i] = (first*(stations-1-i) + last*i + stations/2) / (stations - 1)
				sum += roots[i][try[i]]
			}
			if sum > best {
				best, line = sum, try
			}
		}
	}
	return line
}

// A crossing is where one survey line meets the edge.
type crossing struct {
	at     Point
	height float32
	change colour // from outside to inside
}

// crossing looks for the peak of station i next to steps[i][j]. Its height is 0 if there is none.
func (s *survey) crossing(i, j int) crossing {
	steps := &s.steps[i]
	for _, k := range [...]int{max(j-1, 1), min(j+1, 2*reach-1)} {
		if steps[k] > steps[j] {
			j = k
		}
	}
	before, peak, after := steps[j-1], steps[j], steps[j+1]
	if peak <= before || peak < after {
		return crossing{}
	}
	offset := float64(j-reach) + float64((after-before)/(2*(2*peak-before-after)))
	return crossing{s.station(i).add(s.inward.times(offset)), peak, s.colours[i][j+2].minus(s.colours[i][j])}
}

// grain is the height of the steps that the table itself has, beside the line.
func (s *survey) grain(line [stations]int) float32 {
	var outside []float32
	for i, j := range line {
		outside = append(outside, s.steps[i][:max(j-2, 0)]...)
	}
	if len(outside) == 0 {
		return 0
	}
	slices.Sort(outside)
	return outside[len(outside)/3]
}

// crossings returns the places where the edge stands out from the grain, is not far fainter than
// the rest of the side, and changes colour the same way as it does next door.
func (s *survey) crossings() []Point {
	const faintest = 0.03
	line := s.strongest()
	var all [stations]crossing
	var heights [stations]float32
	for i, j := range line {
		all[i] = s.crossing(i, j)
		heights[i] = all[i].height
	}
	slices.Sort(heights[:])
	s.height, s.texture = heights[stations/2], max(s.grain(line), faintest/6)
	least := max(faintest, 2.5*s.texture, 0.2*heights[stations*2/3])
	var points []Point
	for i, c := range all {
		agrees := func(j int) bool { return j >= 0 && j < stations && c.change.cosine(all[j].change) > 0.7 }
		if c.height >= least && (agrees(i-1) || agrees(i+1)) {
			points = append(points, c.at)
		}
	}
	return points
}

// edge fits a line to the edge, and returns the share of the stations that agree with it.
func (s *survey) edge() (segment, float64) {
	const straight = 1.0 // pixels
	points := s.crossings()
	var line segment
	for _, slack := range [...]float64{1.5 * straight, straight} {
		if len(points) < stations/2 {
			return line, 0
		}
		line = fitSegment(points)
		along := line.vector().unit()
		points = slices.DeleteFunc(points, func(p Point) bool { return math.Abs(along.cross(p.sub(line.a))) > slack })
	}
	return line, float64(len(points)) / stations
}

// rise is the change of colour from the outside to the inside.
func (s *survey) rise() (sum colour) {
	for i := range s.colours {
		sum = sum.plus(s.colours[i][reach+4].minus(s.colours[i][reach-2]))
	}
	return sum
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
