package vision

import "math"

// A point is a place in a picture, in pixels, or a step between two places.
type point struct{ X, Y float64 }

func (p point) add(q point) point     { return point{p.X + q.X, p.Y + q.Y} }
func (p point) sub(q point) point     { return point{p.X - q.X, p.Y - q.Y} }
func (p point) times(k float64) point { return point{p.X * k, p.Y * k} }
func (p point) dot(q point) float64   { return p.X*q.X + p.Y*q.Y }
func (p point) cross(q point) float64 { return p.X*q.Y - p.Y*q.X }
func (p point) length() float64       { return math.Sqrt(p.dot(p)) }

// A quad is four corners in order round an outline, starting anywhere and going either way.
type quad [4]point

func (q quad) centre() point { return q[0].add(q[1]).add(q[2]).add(q[3]).times(0.25) }

// sides returns the mean of each pair of opposite sides: corner 0 to 1, and corner 0 to 3.
func (q quad) sides() (u, v point) {
	return q[1].sub(q[0]).add(q[2].sub(q[3])).times(0.5), q[3].sub(q[0]).add(q[2].sub(q[1])).times(0.5)
}

// width is the length of the shorter pair of sides.
func (q quad) width() float64 {
	u, v := q.sides()
	return min(u.length(), v.length())
}

func (q quad) area() float64 {
	u, v := q.sides()
	return math.Abs(u.cross(v))
}

func (q quad) mapped(f func(point) point) quad { return quad{f(q[0]), f(q[1]), f(q[2]), f(q[3])} }

// holds reports whether p lies in the outline, once that is grown on every side by margin widths.
func (q quad) holds(p point, margin float64) bool {
	u, v := q.sides()
	d, det, grow := p.sub(q.centre()), u.cross(v), margin*q.width()
	return math.Abs(d.cross(v)/det) <= 0.5+grow/u.length() && math.Abs(u.cross(d)/det) <= 0.5+grow/v.length()
}

// distance is how far the corners of q lie from those of r on average, in widths of q.
// It does not depend on which corner comes first.
func (q quad) distance(r quad) float64 {
	sum := 0.0
	for _, p := range q {
		sum += min(p.sub(r[0]).length(), p.sub(r[1]).length(), p.sub(r[2]).length(), p.sub(r[3]).length())
	}
	return sum / 4 / q.width()
}

// parallelogram is the outline with centre c and sides u and v.
func parallelogram(c, u, v point) quad {
	first := c.sub(u.add(v).times(0.5))
	return quad{first, first.add(u), first.add(u).add(v), first.add(v)}
}
