package learned

import "math"

// A Point is a place in a picture. Whole numbers are the centres of pixels.
type Point struct{ X, Y float64 }

func (p Point) add(q Point) Point           { return Point{p.X + q.X, p.Y + q.Y} }
func (p Point) sub(q Point) Point           { return Point{p.X - q.X, p.Y - q.Y} }
func (p Point) times(k float64) Point       { return Point{p.X * k, p.Y * k} }
func (p Point) dot(q Point) float64         { return p.X*q.X + p.Y*q.Y }
func (p Point) cross(q Point) float64       { return p.X*q.Y - p.Y*q.X }
func (p Point) length() float64             { return math.Sqrt(p.dot(p)) }
func (p Point) unit() Point                 { return p.times(1 / p.length()) }
func (p Point) to(q Point, t float64) Point { return p.add(q.sub(p).times(t)) }

// A segment is a straight line between two points.
type segment struct{ a, b Point }

func (s segment) vector() Point   { return s.b.sub(s.a) }
func (s segment) length() float64 { return s.vector().length() }

// meet is where the two lines cross, if extended. It is not finite for parallel lines.
func (s segment) meet(t segment) Point {
	return s.a.to(s.b, t.a.sub(s.a).cross(t.vector())/s.vector().cross(t.vector()))
}

// fitSegment is the least-squares line through points, as long as they reach.
func fitSegment(points []Point) segment {
	var mean Point
	for _, p := range points {
		mean = mean.add(p)
	}
	mean = mean.times(1 / float64(len(points)))
	var xx, xy, yy float64
	for _, p := range points {
		d := p.sub(mean)
		xx, xy, yy = xx+d.X*d.X, xy+d.X*d.Y, yy+d.Y*d.Y
	}
	sin, cos := math.Sincos(math.Atan2(2*xy, xx-yy) / 2)
	along := Point{cos, sin}
	var lo, hi float64
	for _, p := range points {
		t := p.sub(mean).dot(along)
		lo, hi = min(lo, t), max(hi, t)
	}
	return segment{mean.add(along.times(lo)), mean.add(along.times(hi))}
}

// A Quad is a card's outline: four corners, clockwise in the picture.
type Quad [4]Point

// quadOf is the outline that four consecutive sides enclose.
func quadOf(sides [4]segment) Quad {
	var q Quad
	for i := range q {
		q[i] = sides[(i+3)%4].meet(sides[i])
	}
	if q.area() < 0 {
		q[1], q[3] = q[3], q[1]
	}
	return q
}

func (q Quad) side(i int) segment { return segment{q[i%4], q[(i+1)%4]} }
func (q Quad) area() float64      { return q[2].sub(q[0]).cross(q[3].sub(q[1])) / 2 }

// Centre is where the diagonals cross, which perspective does not move.
func (q Quad) Centre() Point { return segment{q[0], q[2]}.meet(segment{q[1], q[3]}) }

// size is the mean length of the first side and its opposite, and of the other two.
func (q Quad) size() (width, height float64) {
	return (q.side(0).length() + q.side(2).length()) / 2, (q.side(1).length() + q.side(3).length()) / 2
}

// turned starts the same outline n corners later.
func (q Quad) turned(n int) Quad { return Quad{q[n%4], q[(n+1)%4], q[(n+2)%4], q[(n+3)%4]} }

// scaled is the same outline in a picture k times as large.
func (q Quad) scaled(k float64) Quad {
	for i, p := range q {
		q[i] = Point{(p.X+0.5)*k - 0.5, (p.Y+0.5)*k - 0.5}
	}
	return q
}

// at is the point u of the way across and v of the way down, ignoring perspective.
func (q Quad) at(u, v float64) Point { return q[0].to(q[1], u).to(q[3].to(q[2], u), v) }

func (q Quad) contains(p Point) bool {
	for i := range q {
		if q.side(i).vector().cross(p.sub(q[i])) < 0 {
			return false
		}
	}
	return true
}

// shareIn estimates how much of q lies inside other, from 0 to 1.
func (q Quad) shareIn(other Quad) float64 {
	const n = 6
	inside := 0
	for i := range n * n {
		if other.contains(q.at((float64(i%n)+0.5)/n, (float64(i/n)+0.5)/n)) {
			inside++
		}
	}
	return float64(inside) / (n * n)
}

// near reports whether each corner of q is within distance of a corner of other.
func (q Quad) near(other Quad, distance float64) bool {
	for n := range 4 {
		same := true
		for i := 0; i < 4 && same; i++ {
			d := q[i].sub(other[(i+n)%4])
			same = d.dot(d) <= distance*distance
		}
		if same {
			return true
		}
	}
	return false
}

// cardShaped reports whether a camera leaning up to about 55 degrees could see a card as q.
func (q Quad) cardShaped() bool {
	const (
		aspect      = 1.45 // between poker and bridge cards
		maxSquash   = 1.75 // 1/cos(55°)
		maxKeystone = 1.5
	)
	for i := range q {
		if !(q.side(i).vector().cross(q.side(i+1).vector()) > 0) || q.side(i).length() > maxKeystone*q.side(i+2).length() {
			return false
		}
	}
	across, down := q[1].sub(q[0]).add(q[2].sub(q[3])), q[3].sub(q[0]).add(q[2].sub(q[1]))
	for _, k := range []float64{aspect, 1 / aspect} {
		// For a 2x2 map whose singular values have the ratio r, this quotient is r + 1/r.
		v := down.times(k)
		if (across.dot(across)+v.dot(v))/across.cross(v) <= maxSquash+1/maxSquash {
			return true
		}
	}
	return false
}
