//go:build cgo

package learned

import (
	"image"
	"image/color"
	"slices"

	"gocv.io/x/gocv"
)

const (
	margin = 4 // pixels left out at each edge of a flattened card, where the table may show
	inner  = Side - 2*margin

	deepestShadow = 0.4 // of the light; anything darker is ink
	dimmest       = 70  // keeps the noise on a black card from counting as ink
)

// A look is a flattened card with the lighting taken out. Ink is how much darker
// a place is than the bare card would be there, from 0 to 1, and is negative for pale print on a dark card.
type look struct {
	shape [3]plane // the ink of all colours together, at full, half and quarter size
	tint  [3]plane // the blue, green and red ink, at quarter size
	thumb [3]plane // the same, at one eighth
	paper [3]plane // the bare card's colour, at one eighth
	glare plane    // 1 where the camera was dazzled, at quarter size

	width, height float64 // in the picture's pixels
}

// newLook takes Side by Side BGR pixels.
func newLook(pix []uint8, width, height float64) *look {
	card := gocv.NewMatWithSize(inner, inner, gocv.MatTypeCV8UC3)
	defer release(&card)
	seen := pixels(card)
	for y := range inner {
		copy(seen[y*inner*3:][:inner*3], pix[((y+margin)*Side+margin)*3:])
	}
	bare := bareCard(card)

	l := &look{width: width, height: height, glare: dazzled(seen, bare)}
	shape := newPlane(inner)
	var shaded, rim colour
	for k := range rim {
		shaded[k], rim[k] = rimLevels(bare, k)
	}
	pale, palest := palePrint(bare, rim, rim.minus(shaded).mean())
	for k, weight := range (colour{0.2, 0.5, 0.3}) { // cameras keep least detail in blue
		ink, paper := newPlane(inner), newPlane(inner)
		for i := range ink.v {
			level := clamp(float32(bare[3*i+k]), deepestShadow*rim[k], 255)
			full := clamp(level+pale*(palest-level), dimmest, 255)
			level -= pale * clamp(level-rim[k], 0, 255)
			paper.v[i], ink.v[i] = level, (level-float32(seen[3*i+k]))/full
		}
		fadeCorners(ink)
		for i, v := range ink.v {
			shape.v[i] += weight * v
		}
		l.tint[k] = ink.halved().halved().smoothed()
		l.thumb[k], l.paper[k] = l.tint[k].halved(), paper.halved().halved().halved()
	}
	l.shape[0] = shape.smoothed()
	l.shape[1] = l.shape[0].halved().smoothed()
	l.shape[2] = l.shape[1].halved().smoothed()
	return l
}

// bareCard estimates the card without its print, in the same light. It paints out dark marks that
// are narrow or that stop short of the edge. A shadow is neither, so it stays.
func bareCard(card gocv.Mat) []uint8 {
	const widest = 17
	kernel := gocv.GetStructuringElement(gocv.MorphRect, image.Pt(widest, widest))
	smooth, padded := gocv.NewMat(), gocv.NewMat()
	defer release(&kernel, &smooth, &padded)
	gocv.GaussianBlur(card, &smooth, image.Pt(5, 5), 0, 0, gocv.BorderReplicate)
	gocv.CopyMakeBorder(smooth, &padded, widest, widest, widest, widest, gocv.BorderReplicate, color.RGBA{})
	gocv.MorphologyEx(padded, &padded, gocv.MorphClose, kernel)
	closed := make([]uint8, inner*inner*3)
	for y := range inner {
		copy(closed[y*inner*3:][:inner*3], pixels(padded)[((y+widest)*(inner+2*widest)+widest)*3:])
	}
	return fillHollows(closed)
}

// fillHollows raises each hollow of each channel to the height at which it would spill over the border.
func fillHollows(ground []uint8) []uint8 {
	const row = 3 * inner
	water := slices.Clone(ground)
	for y := 1; y < inner-1; y++ {
		for i := y*row + 3; i < (y+1)*row-3; i++ {
			water[i] = 255
		}
	}
	for range 2 { // enough to drain round any bend that a shadow has
		for i := row; i < len(water)-row; i++ {
			water[i] = max(ground[i], min(water[i], water[i-3], water[i-row]))
		}
		for i := len(water) - row - 1; i >= row; i-- {
			water[i] = max(ground[i], min(water[i], water[i+3], water[i+row]))
		}
	}
	return water
}

// rimLevels is channel k of the bare card at its edge, where that is worst and best lit.
func rimLevels(bare []uint8, k int) (shaded, lit float32) {
	var rim []uint8
	for i := range inner {
		rim = append(rim, bare[3*i+k], bare[3*(inner*inner-1-i)+k], bare[3*inner*i+k], bare[3*(inner*i+inner-1)+k])
	}
	slices.Sort(rim)
	return float32(rim[len(rim)*15/100]), float32(rim[len(rim)*85/100])
}

// palePrint says how surely, from 0 to 1, the card has print that is paler than its rim, and how pale that is.
// Such print has sharp edges, which a sheen has not, unless a shadow of the given depth crosses it.
func palePrint(bare []uint8, rim colour, shadow float32) (sure, palest float32) {
	const step, soft, sharp = 4, 0.13, 0.2
	above := newPlane(inner)
	for i := range above.v {
		for k, level := range rim {
			v := float32(bare[3*i+k])
			above.v[i] += clamp(v-level, 0, 255) / 3
			palest = clamp(v, palest, 255)
		}
	}
	var steepest float32
	for y := range inner - step {
		for i := y * inner; i < (y+1)*inner-step; i++ {
			steepest = clamp(abs(above.v[i+step]-above.v[i]), steepest, 255)
			steepest = clamp(abs(above.v[i+step*inner]-above.v[i]), steepest, 255)
		}
	}
	return clamp(((steepest-shadow)/max(palest, dimmest)-soft)/(sharp-soft), 0, 1), palest
}

// quantile is the level that the given share of channel k lies below.
func quantile(bgr []uint8, k int, share float64) int {
	var count [256]int
	for i := k; i < len(bgr); i += 3 {
		count[bgr[i]]++
	}
	left := int(share * float64(len(bgr)/3))
	for v, n := range count {
		if left -= n; left < 0 {
			return v
		}
	}
	return 255
}

// fadeCorners clears the corners, where a rounded card shows the table.
func fadeCorners(ink plane) {
	const radius = 5
	for y := range radius {
		for x := range radius - y {
			far := ink.n - 1
			ink.v[y*ink.n+x], ink.v[y*ink.n+far-x], ink.v[(far-y)*ink.n+x], ink.v[(far-y)*ink.n+far-x] = 0, 0, 0, 0
		}
	}
}

// dazzled marks where the picture is pure white though the card as a whole is not: glare could hide print there.
func dazzled(seen, bare []uint8) plane {
	const white = 248
	glare := newPlane(inner)
	if min(quantile(bare, 0, 0.25), quantile(bare, 1, 0.25), quantile(bare, 2, 0.25)) < white-8 {
		for i := range glare.v {
			if min(seen[3*i], seen[3*i+1], seen[3*i+2]) >= white {
				glare.v[i] = 1
			}
		}
	}
	return glare.halved().halved()
}

// inkedAllOver reports whether most of the card has print on it.
func (l *look) inkedAllOver() bool {
	coarse := l.shape[2].v
	return len(without(coarse, func(v float32) bool { return abs(v) < 0.06 })) > len(coarse)*6/10
}

// turned is the look that the card would have had from Quad.turned.
func (l *look) turned(quarters int) *look {
	out := &look{width: l.width, height: l.height, glare: l.glare.turned(quarters)}
	if quarters%2 == 1 {
		out.width, out.height = l.height, l.width
	}
	for k := range 3 {
		out.shape[k], out.tint[k] = l.shape[k].turned(quarters), l.tint[k].turned(quarters)
		out.thumb[k], out.paper[k] = l.thumb[k].turned(quarters), l.paper[k].turned(quarters)
	}
	return out
}
