//go:build cgo

package learned

import (
	"image"
	"image/color"
	"math"
	"strconv"

	"gocv.io/x/gocv"
)

// An art is the design on a synthetic card. It paints a canvas of artW by artH.
type art func(c *gocv.Mat)

const artW, artH = 500, 700

var (
	white  = color.RGBA{R: 245, G: 245, B: 242}
	black  = color.RGBA{R: 25, G: 25, B: 28}
	red    = color.RGBA{R: 205, G: 30, B: 40}
	orange = color.RGBA{R: 245, G: 140, B: 25}
	yellow = color.RGBA{R: 245, G: 220, B: 40}
	green  = color.RGBA{R: 30, G: 150, B: 65}
	blue   = color.RGBA{R: 35, G: 85, B: 205}
	purple = color.RGBA{R: 135, G: 50, B: 160}
	navy   = color.RGBA{R: 20, G: 30, B: 85}
)

func fill(c *gocv.Mat, ink color.RGBA, points ...image.Point) {
	polygon := gocv.NewPointsVectorFromPoints([][]image.Point{points})
	defer polygon.Close()
	gocv.FillPoly(c, polygon, ink)
}

func plainCard(ink color.RGBA) art {
	return func(c *gocv.Mat) { gocv.Rectangle(c, image.Rect(0, 0, artW, artH), ink, -1) }
}

// layered paints designs over each other.
func layered(layers ...art) art {
	return func(c *gocv.Mat) {
		for _, layer := range layers {
			layer(c)
		}
	}
}

type suit int

const (
	club suit = iota
	spade
	heart
	diamond
)

// pip is a suit's sign of radius r at (x, y). A negative radius turns it upside down.
func pip(s suit, x, y, r float64) art {
	return func(c *gocv.Mat) {
		at := func(u, v float64) image.Point { return image.Pt(int(x+u*r), int(y+v*r)) }
		disc := func(ink color.RGBA, u, v, size float64) { gocv.Circle(c, at(u, v), int(math.Abs(size*r)), ink, -1) }
		switch s {
		case club:
			disc(black, 0, -0.56, 0.43)
			disc(black, -0.53, 0.16, 0.43)
			disc(black, 0.53, 0.16, 0.43)
			disc(black, 0, 0, 0.22)
			fill(c, black, at(0, 0), at(0.25, 1), at(-0.25, 1))
		case spade:
			disc(black, -0.4, 0.25, 0.42)
			disc(black, 0.4, 0.25, 0.42)
			fill(c, black, at(0, -1), at(0.74, 0), at(0, 0.4), at(-0.74, 0))
			fill(c, black, at(0, 0), at(0.25, 1), at(-0.25, 1))
		case heart:
			disc(red, -0.42, -0.45, 0.46)
			disc(red, 0.42, -0.45, 0.46)
			fill(c, red, at(0, 1), at(0.8, -0.19), at(0, -0.5), at(-0.8, -0.19))
		case diamond:
			fill(c, red, at(0, -1), at(0.8, 0), at(0, 1), at(-0.8, 0))
		}
	}
}

// suitCard has one large sign, like the club and heart cards of card-based cryptography.
func suitCard(s suit) art { return pip(s, artW/2, artH/2, 150) }

// pips is 1 to 10 signs of radius r, laid out as on a playing card but with no index.
func pips(s suit, rank int, r float64) art {
	sides := [...][]float64{4: {-1, 1}, {-1, 1}, {-1, 0, 1}, {-1, 0, 1}, {-1, 0, 1}, {-1, -0.34, 0.34, 1}, {-1, -0.34, 0.34, 1}}
	middle := [...][]float64{1: {0}, {-1, 1}, {-1, 0, 1}, 5: {0}, 7: {-0.5}, {-0.5, 0.5}, {0}, {-0.67, 0.67}}
	var layers []art
	for column, heights := range [][]float64{sides[rank], middle[rank], sides[rank]} {
		for _, v := range heights {
			layers = append(layers, pip(s, artW/2+float64(column-1)*(50+r), artH/2+v*(110+2*r), math.Copysign(r, 0.01-v)))
		}
	}
	return layered(layers...)
}

// playingCard adds an index in two corners. Its pips are small, as on cards with a large index.
func playingCard(s suit, rank int) art {
	index := func(c *gocv.Mat) {
		ink := [...]color.RGBA{black, black, red, red}[s]
		gocv.PutText(c, "A23456789T"[rank-1:rank], image.Pt(22, 120), gocv.FontHersheySimplex, 4.2, ink, 13)
		pip(s, 68, 200, 48)(c)
		gocv.Flip(*c, c, -1)
	}
	return layered(index, index, pips(s, rank, 32))
}

func numberCard(n int) art {
	return func(c *gocv.Mat) {
		text := strconv.Itoa(n)
		size := gocv.GetTextSize(text, gocv.FontHersheyDuplex, 10, 28)
		gocv.PutText(c, text, image.Pt((artW-size.X)/2, (artH+size.Y)/2), gocv.FontHersheyDuplex, 10, black, 28)
		gocv.Rectangle(c, image.Rect(170, 510, 330, 535), black, -1)
	}
}

// thinNumber is written small with a fine pen.
func thinNumber(n int) art {
	return func(c *gocv.Mat) {
		gocv.PutText(c, strconv.Itoa(n), image.Pt(190, 410), gocv.FontHersheySimplex, 6, black, 9)
	}
}

func roundSticker(ink color.RGBA, r int) art {
	return func(c *gocv.Mat) { gocv.Circle(c, image.Pt(artW/2, artH/2), r, ink, -1) }
}

func squareSticker(ink color.RGBA, r int) art {
	return func(c *gocv.Mat) { gocv.Rectangle(c, image.Rect(artW/2-r, artH/2-r, artW/2+r, artH/2+r), ink, -1) }
}

// frame is a bold line round the middle of a card, which is easier to see than the card's own edge.
func frame(inset int) art {
	return func(c *gocv.Mat) { gocv.Rectangle(c, image.Rect(0, 0, artW, artH).Inset(inset), black, 10) }
}

// latticeBack is a fine pattern inside a white border.
func latticeBack(ink color.RGBA) art {
	return func(c *gocv.Mat) {
		plainCard(ink)(c)
		for x := -artH; x < artW+artH; x += 50 {
			gocv.Line(c, image.Pt(artW/2+x-artH/2, 0), image.Pt(artW/2+x+artH/2, artH), white, 5)
			gocv.Line(c, image.Pt(artW/2+x+artH/2, 0), image.Pt(artW/2+x-artH/2, artH), white, 5)
		}
		gocv.Rectangle(c, image.Rect(0, 0, artW, artH), white, 64)
	}
}

// A design is a synthetic deck: faces to learn, whose values are their indices, a back, and near misses to leave unknown.
type design struct {
	name      string
	faces     []art
	back      art
	strangers []art
}

var designs = []design{
	{"suits", []art{suitCard(club), suitCard(heart)}, latticeBack(blue), []art{suitCard(spade), suitCard(diamond), plainCard(white)}},
	{"numbers", []art{numberCard(0), numberCard(1), numberCard(3), numberCard(6)}, plainCard(navy),
		[]art{numberCard(8), numberCard(9), numberCard(7), numberCard(5), numberCard(10)}},
	{"stickers", []art{plainCard(white), roundSticker(red, 110), roundSticker(blue, 110), roundSticker(yellow, 110), squareSticker(green, 100)}, latticeBack(red),
		[]art{roundSticker(green, 110), roundSticker(orange, 110), roundSticker(purple, 110), roundSticker(black, 110), squareSticker(red, 100), roundSticker(red, 70), roundSticker(blue, 30)}},
	{"pips", []art{pips(heart, 2, 45), pips(heart, 4, 45), pips(club, 7, 45), pips(club, 9, 45)}, layered(plainCard(black), roundSticker(yellow, 90)),
		[]art{pips(heart, 3, 45), pips(heart, 5, 45), pips(diamond, 4, 45), pips(club, 6, 45), pips(club, 8, 45), pips(spade, 7, 45), pips(club, 10, 45)}},
	{"playing", []art{playingCard(club, 1), playingCard(spade, 8), playingCard(heart, 3), playingCard(diamond, 6), playingCard(club, 5)}, latticeBack(navy),
		[]art{playingCard(spade, 1), playingCard(club, 8), playingCard(diamond, 3), playingCard(heart, 6), playingCard(spade, 5), playingCard(spade, 9)}},
	{"fine print", []art{thinNumber(3), thinNumber(6), thinNumber(1), layered(plainCard(green), roundSticker(white, 35))}, plainCard(red),
		[]art{thinNumber(8), thinNumber(5), thinNumber(0), thinNumber(7), plainCard(green)}},
	{"framed", []art{layered(frame(80), numberCard(4)), layered(frame(45), numberCard(2)), squareSticker(navy, 170), pips(diamond, 2, 80)}, layered(plainCard(green), squareSticker(white, 100)),
		[]art{layered(frame(80), numberCard(1)), numberCard(2), frame(45), squareSticker(red, 170), pips(spade, 2, 80)}},
	{"coloured", []art{plainCard(red), plainCard(yellow), layered(plainCard(blue), squareSticker(white, 130), roundSticker(black, 60)), layered(plainCard(black), roundSticker(white, 120))}, plainCard(purple),
		[]art{plainCard(white), plainCard(green), plainCard(blue), plainCard(black), layered(plainCard(blue), squareSticker(white, 130))}},
}
