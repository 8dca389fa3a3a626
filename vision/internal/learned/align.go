//go:build cgo

package learned

// maxShift is how far alignment may move a corner, as a share of the card. It covers a
// slightly wrong outline and the drift of printing, but not a mark of another size or in another place.
const maxShift = 0.04

// A warp moves the four corners of a card, and the rest in proportion.
// It holds x and then y for each corner, as shares of the card.
type warp [8]float32

// apply resamples p.
func (w *warp) apply(p plane) plane {
	out, n := newPlane(p.n), float32(p.n)
	for y := range p.n {
		v := (float32(y) + 0.5) / n
		leftX, leftY := w[0]*(1-v)+w[4]*v, w[1]*(1-v)+w[5]*v
		stepX, stepY := w[2]*(1-v)+w[6]*v-leftX, w[3]*(1-v)+w[7]*v-leftY
		sx, sy := leftX*n+stepX/2, float32(y)+leftY*n+stepY/2
		for x := range p.n {
			out.v[y*p.n+x] = p.at(sx, sy)
			sx, sy = sx+1+stepX, sy+stepY
		}
	}
	return out
}

// eachSlope calls visit for each sloping pixel of p, with how it changes with each number of a warp.
func eachSlope(p plane, visit func(i int, terms *[8]float32)) {
	const flat = 0.01
	n := float32(p.n)
	var terms [8]float32
	for y := 1; y < p.n-1; y++ {
		v := (float32(y) + 0.5) / n
		for x := 1; x < p.n-1; x++ {
			i, u := y*p.n+x, (float32(x)+0.5)/n
			dx, dy := p.v[i+1]-p.v[i-1], p.v[i+p.n]-p.v[i-p.n]
			if abs(dx)+abs(dy) < flat {
				continue
			}
			for c, weight := range [...]float32{(1 - u) * (1 - v), u * (1 - v), (1 - u) * v, u * v} {
				terms[2*c], terms[2*c+1] = weight*dx*n/2, weight*dy*n/2
			}
			visit(i, &terms)
		}
	}
}

// align finds the warp that lays seen on known, by Lucas and Kanade's method, from coarse to fine.
func align(known, seen *look) (w warp) {
	for _, size := range [...]int{2, 1} {
		target := known.shape[size]
		e := equations{n: len(w)}
		eachSlope(target, func(_ int, terms *[8]float32) { e.add(terms[:], 0) })
		stiffness := float32(1) // holds still the corners that the print says nothing about
		for i := range w {
			stiffness += 0.002 * e.a[i][i]
		}
		for i := range w {
			e.a[i][i] += stiffness
		}
		for range 3 {
			moved := w.apply(seen.shape[size])
			gain := inkGain(target, moved)
			for i := range w {
				e.b[i] = -stiffness * w[i]
			}
			eachSlope(target, func(i int, terms *[8]float32) {
				miss := target.v[i] - gain*moved.v[i]
				for j, t := range terms {
					e.b[j] += t * miss
				}
			})
			for i, step := range e.solve() {
				w[i] = clamp(w[i]+step, -maxShift, maxShift)
			}
		}
	}
	return w
}

// boldest is how much bolder exposure and sheen can make the same print look.
const boldest = 1.6

// inkGain is the factor that makes seen as bold as known, within that limit.
func inkGain(known, seen plane) float32 {
	blank := 1e-4 * float32(len(known.v))
	return clamp(sqrt((known.dot(known)+blank)/(seen.dot(seen)+blank)), 1/boldest, boldest)
}
