//go:build cgo

package learned

// border is the pixels at the edge of a look that a warp may have filled from outside it.
const border = 2

// matchFocus returns the mean of two aligned planes, and what is left of their difference once
// boldness and blur are allowed for. A little more blur adds a multiple of the second derivatives,
// so least squares can fit it, in any direction.
func matchFocus(a, b plane) (mean, rest plane, blur float32) {
	const mostBlur = 3.0 // variance, in square pixels
	n, gain := a.n, inkGain(a, b)
	mean, rest = newPlane(n), newPlane(n)
	for i := range a.v {
		mean.v[i], rest.v[i] = (a.v[i]+gain*b.v[i])/2, a.v[i]-gain*b.v[i]
	}
	terms := func(i int) [4]float32 {
		m := mean.v
		return [...]float32{m[i], m[i-1] - 2*m[i] + m[i+1], m[i-n] - 2*m[i] + m[i+n], (m[i-n-1] + m[i+n+1] - m[i-n+1] - m[i+n-1]) / 4}
	}
	e := equations{n: 4}
	for y := border; y < n-border; y++ {
		for x := border + y%2; x < n-border; x += 2 {
			t := terms(y*n + x)
			e.add(t[:], rest.v[y*n+x])
		}
	}
	for i := range e.n {
		e.a[i][i] += 0.01
	}
	fit := e.solve()
	fit[0] = clamp(fit[0], -0.3, 0.3)
	for y := border; y < n-border; y++ {
		for i := y*n + border; i < (y+1)*n-border; i++ {
			t := terms(i)
			rest.v[i] -= fit[0]*t[0] + fit[1]*t[1] + fit[2]*t[2] + fit[3]*t[3]
		}
	}
	return mean, rest, abs(fit[1]+fit[2]) / mostBlur
}

// A patch sums, over some pixels, the products of a difference with what may excuse it locally:
// a change of level or boldness, as under glare, and a slight shift, as on a bent card.
type patch struct {
	n, m, x, y, r      float32 // count, and sums of the mean, its two slopes and the difference
	mm, mx, my, mr     float32
	xx, xy, xr, yy, yr float32
	rr                 float32
	fine               float32 // the squared second derivatives of the mean
}

func (p *patch) add(q *patch) {
	p.n, p.m, p.x, p.y, p.r = p.n+q.n, p.m+q.m, p.x+q.x, p.y+q.y, p.r+q.r
	p.mm, p.mx, p.my, p.mr = p.mm+q.mm, p.mx+q.mx, p.my+q.my, p.mr+q.mr
	p.fine += q.fine
	p.xx, p.xy, p.xr, p.yy, p.yr, p.rr = p.xx+q.xx, p.xy+q.xy, p.xr+q.xr, p.yy+q.yy, p.yr+q.yr, p.rr+q.rr
}

// faint is added to the contrast of every patch, so that noise on bare card does not count as print.
const faint = 0.16

// unexplained is the difference that nothing excuses, relative to the contrast of the print in the patch.
// Each excuse has a price, so that a large one is no excuse. Fine lines come out differently
// in every picture that barely resolves them, so they add to the contrast, by the weight coarse.
func (p *patch) unexplained(coarse float32) float32 {
	const levelPrice, gainPrice, shiftPrice = 0.1, 0.1, 0.003
	const dense = 0.3 // of the ink's mean adds to the contrast too: where no bare card shows, the light is less well known
	level := p.m * p.m / p.n
	contrast := (p.mm-level)/2 + dense*level + coarse*p.fine + faint*faint*p.n
	e := equations{n: 4, b: [8]float32{p.r, p.mr, p.xr, p.yr}}
	e.a[0] = [8]float32{p.n * (1 + levelPrice), p.m, p.x, p.y}
	e.a[1] = [8]float32{1: p.mm + gainPrice*contrast, p.mx, p.my}
	e.a[2] = [8]float32{2: p.xx + shiftPrice*contrast, p.xy}
	e.a[3] = [8]float32{3: p.yy + shiftPrice*contrast}
	left := p.rr
	for i, x := range e.solve() {
		left -= x * e.b[i]
	}
	return sqrt(max(left, 0) / contrast)
}

// shapeDifference slides a window the size of a small pip over the card.
func shapeDifference(mean, rest plane, coarse float32) (worst float32) {
	const cell, cells, span, most = 4, inner / 4, 5, 0.135
	var grid [cells][cells]patch
	n := mean.n
	for y := border; y < n-border; y++ {
		for x := border; x < n-border; x++ {
			i := y*n + x
			m, dx, dy, r := mean.v[i], (mean.v[i+1]-mean.v[i-1])/2, (mean.v[i+n]-mean.v[i-n])/2, rest.v[i]
			xx, yy := mean.v[i-1]-2*m+mean.v[i+1], mean.v[i-n]-2*m+mean.v[i+n]
			grid[y/cell][x/cell].add(&patch{1, m, dx, dy, r, m * m, m * dx, m * dy, m * r, dx * dx, dx * dy, dx * r, dy * dy, dy * r, r * r, xx*xx + yy*yy})
		}
	}
	for y := range cells - span + 1 {
		var columns [cells]patch
		for x := range cells {
			for dy := range span {
				columns[x].add(&grid[y+dy][x])
			}
		}
		for x := range cells - span + 1 {
			var window patch
			for dx := range span {
				window.add(&columns[x+dx])
			}
			if window.rr > worst*worst*faint*faint*window.n { // or it cannot be the worst
				worst = max(worst, window.unexplained(coarse))
			}
		}
	}
	return worst / most
}
