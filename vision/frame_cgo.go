//go:build cgo

package vision

import (
	"image"
	"image/draw"

	"gocv.io/x/gocv"
)

// A matFrame is 8-bit BGR and continuous.
type matFrame struct{ mat gocv.Mat }

// newMatFrame takes over mat. An empty Mat must get no further: most of OpenCV throws on one,
// and gocv lets that end the process.
func newMatFrame(mat gocv.Mat) (frame, error) {
	if mat.Empty() || mat.Type() != gocv.MatTypeCV8UC3 || !mat.IsContinuous() {
		_ = mat.Close()
		return nil, errBadFrame
	}
	return &matFrame{mat}, nil
}

func imageFrame(img image.Image) (frame, error) {
	size := img.Bounds().Size()
	rgba, ok := img.(*image.RGBA)
	if !ok {
		rgba = image.NewRGBA(image.Rectangle{Max: size})
		draw.Draw(rgba, rgba.Rect, img, img.Bounds().Min, draw.Src)
	}
	mat := gocv.NewMatWithSize(size.Y, size.X, gocv.MatTypeCV8UC3)
	bgr := pixels(mat)
	for y := range size.Y {
		from, to := rgba.Pix[y*rgba.Stride:], bgr[3*y*size.X:]
		for x := range size.X {
			to[3*x], to[3*x+1], to[3*x+2] = from[4*x+2], from[4*x+1], from[4*x]
		}
	}
	return newMatFrame(mat)
}

// pixels is the memory of a continuous 8-bit Mat, valid until that is closed or written to.
func pixels(mat gocv.Mat) []uint8 {
	data, _ := mat.DataPtrUint8()
	return data
}

func (f *matFrame) bgr() gocv.Mat         { return f.mat }
func (f *matFrame) size() image.Point     { return image.Pt(f.mat.Cols(), f.mat.Rows()) }
func (f *matFrame) thumbnail() *thumbnail { return newThumbnail(pixels(f.mat), f.size()) }
func (f *matFrame) close()                { _ = f.mat.Close() }

func (f *matFrame) rgba() *image.RGBA {
	img, bgr := image.NewRGBA(image.Rectangle{Max: f.size()}), pixels(f.mat)
	for i := range len(bgr) / 3 {
		img.Pix[4*i], img.Pix[4*i+1], img.Pix[4*i+2], img.Pix[4*i+3] = bgr[3*i+2], bgr[3*i+1], bgr[3*i], 255
	}
	return img
}

// A finderEye looks with a finder.
type finderEye struct{ finder finder }

func newEye(deck *Deck) (eye, error) {
	prepare()
	if deck == nil {
		return finderEye{newMarkerFinder()}, nil
	}
	f, err := deck.newFinder()
	if err != nil {
		return nil, err
	}
	return finderEye{f}, nil
}

func (e finderEye) look(f frame, mirrored, quick bool) (findings, error) {
	held, ok := f.(interface{ bgr() gocv.Mat })
	if !ok {
		return findings{}, errBadFrame
	}
	mat := held.bgr()
	if !mirrored {
		return e.finder.find(mat, quick)
	}
	flipped := gocv.NewMat()
	defer func() { _ = flipped.Close() }()
	gocv.Flip(mat, &flipped, 1)
	seen, err := e.finder.find(flipped, quick)
	return seen.mapped(Orientation{Mirror: true}.upright(f.size())), err
}

func (e finderEye) close() error { return e.finder.Close() }
