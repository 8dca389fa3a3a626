//go:build cgo

package learned

import (
	"math"
	"slices"
)

// A difference says how unlike two looks are. Each part is scaled so that 1 is the most
// that two pictures of one face may differ. Each is the worst place on the card and never
// an average, so that one pip counts as much on a busy face as on a bare one.
type difference struct {
	shape float32 // of the marks
	tint  float32 // of their colours
	paper float32 // of the bare card's colour
	focus float32 // of sharpness, which says that the comparison is unsafe and not that the faces differ

	dazzled bool // glare may hide a difference
}

func (d difference) worst() float32 { return max(d.shape, d.tint, d.paper) }

// compare measures two looks that are the same way up.
func compare(known, seen *look) difference {
	w := align(known, seen)
	d := difference{paper: paperDifference(known, seen), dazzled: newGlare(known.glare, seen.glare)}
	var tint [3]plane
	for k := range tint {
		tint[k] = w.apply(seen.tint[k])
	}
	d.tint = tintDifference(known.tint, tint)
	mean, rest, blur := matchFocus(known.shape[0], w.apply(seen.shape[0]))
	stretch := Side / float32(min(known.width, known.height, seen.width, seen.height))
	d.shape, d.focus = shapeDifference(mean, rest, min(12+8*stretch*stretch+20*blur, 50)), blur
	return d
}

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

// tintDifference compares the colours of the ink, allowing it to be somewhat bolder or fainter.
func tintDifference(a, b [3]plane) (worst float32) {
	const (
		bolder = 1.7
		noise  = 0.055
		drift  = 0.14 // how far cameras and lamps move a colour, relative to its strength
	)
	n := a[0].n
	for y := 1; y < n-1; y++ {
		for i := y*n + 1; i < (y+1)*n-1; i++ {
			var aa, ab, bb float32
			for k := range a {
				aa, ab, bb = aa+a[k].v[i]*a[k].v[i], ab+a[k].v[i]*b[k].v[i], bb+b[k].v[i]*b[k].v[i]
			}
			g := sqrt(clamp(sqrt((aa+1e-6)/(bb+1e-6)), 1/bolder, bolder))
			apart := sqrt(max(aa/(g*g)-2*ab+bb*g*g, 0) / 3)
			worst = max(worst, apart/(noise+drift*sqrt((aa+bb)/6)))
		}
	}
	return worst
}

// paperDifference compares the bare cards. It is lenient, because light of another colour and a
// shadow look just like another paper: it tells red card from white, but not cream from white.
func paperDifference(a, b *look) float32 {
	const (
		brighter = 1.2 // each is the natural logarithm of a ratio
		warmer   = 0.5 // lamps vary most from yellow to blue
		greener  = 0.2 // and hardly at all from green to purple
	)
	log := func(v float32) float32 { return float32(math.Log(float64(v))) }
	apart := make([]float32, len(a.paper[0].v))
	for i := range apart {
		p, q := colour{a.paper[0].v[i], a.paper[1].v[i], a.paper[2].v[i]}, colour{b.paper[0].v[i], b.paper[1].v[i], b.paper[2].v[i]}
		lightP, lightQ := max(p[0], p[1], p[2], dimmest/2), max(q[0], q[1], q[2], dimmest/2)
		var c colour
		for k := range c { // the fifth keeps a channel that is nearly black from deciding
			c[k] = log((p[k]/lightP + 0.2) / (q[k]/lightQ + 0.2))
		}
		apart[i] = max(abs(log(lightP/lightQ))/brighter, abs(c[0]-c[2])/warmer, abs(c[1]-(c[0]+c[2])/2)/greener)
	}
	slices.Sort(apart)
	return apart[len(apart)*85/100]
}

// hopeless is a roughDifference that no alignment can bring down to a match.
const hopeless = 0.7

// roughDifference is a quick overall difference, for choosing which faces to compare in full.
func roughDifference(a, b *look) float32 {
	var aa, ab, bb float32
	for k := range a.thumb {
		aa, ab, bb = aa+a.thumb[k].dot(a.thumb[k]), ab+a.thumb[k].dot(b.thumb[k]), bb+b.thumb[k].dot(b.thumb[k])
	}
	blank := 0.005 * float32(len(a.thumb[0].v))
	g := clamp(sqrt((aa+blank)/(bb+blank)), 1/boldest, boldest)
	return sqrt(max(aa/g-2*ab+bb*g, 0) / (aa/g + bb*g + blank))
}

// newGlare reports whether seen is dazzled over an area that could hide a small pip, where known was not.
func newGlare(known, seen plane) bool {
	const pip = 4 // cells of the glare plane
	var area float32
	known = known.smoothed().smoothed()
	for i, v := range seen.v {
		if known.v[i] < 0.02 {
			area += v
		}
	}
	return area > pip
}
