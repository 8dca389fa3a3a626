//go:build cgo

package learned

import "math"

// A plane is a square picture with one channel.
type plane struct {
	n int
	v []float32
}

func newPlane(n int) plane { return plane{n, make([]float32, n*n)} }

// at interpolates the value at (x, y). Beyond the plane it repeats the border.
func (p plane) at(x, y float32) float32 {
	x, y = clamp(x, 0, float32(p.n)-1.001), clamp(y, 0, float32(p.n)-1.001)
	ix, iy := int(x), int(y)
	fx, fy, v := x-float32(ix), y-float32(iy), p.v[iy*p.n+ix:]
	return (v[0]*(1-fx)+v[1]*fx)*(1-fy) + (v[p.n]*(1-fx)+v[p.n+1]*fx)*fy
}

// halved averages each square of four values.
func (p plane) halved() plane {
	out := newPlane(p.n / 2)
	for y := range out.n {
		top, bottom := p.v[2*y*p.n:], p.v[(2*y+1)*p.n:]
		for x := range out.n {
			out.v[y*out.n+x] = (top[2*x] + top[2*x+1] + bottom[2*x] + bottom[2*x+1]) / 4
		}
	}
	return out
}

// smoothed blurs by 1 2 1 each way, which adds half a square pixel of variance.
func (p plane) smoothed() plane {
	out, n := newPlane(p.n), p.n
	sum := make([]float32, n+2)
	for y := range n {
		above, row, below := p.v[max(y-1, 0)*n:][:n], p.v[y*n:][:n], p.v[min(y+1, n-1)*n:][:n]
		for x, v := range row {
			sum[x+1] = above[x] + 2*v + below[x]
		}
		sum[0], sum[n+1] = sum[1], sum[n]
		for x := range row {
			out.v[y*n+x] = (sum[x] + 2*sum[x+1] + sum[x+2]) / 16
		}
	}
	return out
}

// turned is the plane as it would be had its outline been Quad.turned by as many quarters.
func (p plane) turned(quarters int) plane {
	if quarters == 0 {
		return p
	}
	n := p.n
	start, across, down := [...]int{0, n - 1, n*n - 1, n*n - n}[quarters], [...]int{1, n, -1, -n}[quarters], [...]int{n, -1, -n, 1}[quarters]
	out := newPlane(n)
	for y := range n {
		for x := range n {
			out.v[y*n+x] = p.v[start+x*across+y*down]
		}
	}
	return out
}

func (p plane) dot(q plane) (sum float32) {
	for i, v := range p.v {
		sum += v * q.v[i]
	}
	return sum
}

func sqrt(v float32) float32 { return float32(math.Sqrt(float64(v))) }
func abs(v float32) float32  { return math.Float32frombits(math.Float32bits(v) &^ (1 << 31)) }

// equations are the normal equations of a least-squares fit with up to eight unknowns.
type equations struct {
	n int
	a [8][8]float32 // only the upper triangle is kept
	b [8]float32
}

// add asks that the unknowns, weighted by terms, add up to target.
func (e *equations) add(terms []float32, target float32) {
	for i, t := range terms {
		row := e.a[i][:len(terms)]
		for j := i; j < len(terms); j++ {
			row[j] += t * terms[j]
		}
		e.b[i] += t * target
	}
}

// solve returns the unknowns. The caller keeps the diagonal above zero.
func (e equations) solve() (x [8]float32) {
	for i := range e.n {
		for j := i + 1; j < e.n; j++ {
			k := e.a[i][j] / e.a[i][i]
			for c := j; c < e.n; c++ {
				e.a[j][c] -= k * e.a[i][c]
			}
			e.b[j] -= k * e.b[i]
		}
	}
	for i := e.n - 1; i >= 0; i-- {
		for j := i + 1; j < e.n; j++ {
			e.b[i] -= e.a[i][j] * x[j]
		}
		x[i] = e.b[i] / e.a[i][i]
	}
	return x
}
