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
	shaded  bool // something lies across the card: a shadow, or a finger
}

func (d difference) worst() float32 { return max(d.shape, d.tint, d.paper) }

// compare measures two looks that are the same way up.
func compare(known, seen *look) difference {
	w := align(known, seen)
	d := difference{paper: paperDifference(known, seen), dazzled: newGlare(known.glare, seen.glare), shaded: newShade(known, seen)}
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

// newShade reports whether the bare card of seen is less evenly lit than that of known.
func newShade(known, seen *look) bool {
	const even = 1.15
	for k := range known.paper {
		lowest, highest := float32(math.MaxFloat32), float32(0)
		for i, v := range seen.paper[k].v {
			ratio := (v + 20) / (known.paper[k].v[i] + 20)
			lowest, highest = min(lowest, ratio), max(highest, ratio)
		}
		if highest > even*lowest {
			return true
		}
	}
	return false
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
