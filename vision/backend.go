package vision

import (
	"context"
	"errors"
	"image"
)

// These interfaces are all that the rest of the package knows of OpenCV.

// A frame is a picture that is not empty. Its owner must close it.
type frame interface {
	size() image.Point
	thumbnail() *thumbnail
	rgba() *image.RGBA
	close()
}

// An eye finds cards in frames, for one goroutine at a time.
type eye interface {
	// look gives outlines in the frame's own pixels, even if told that the frame is mirrored.
	// A quick look may miss cards.
	look(f frame, mirrored, quick bool) (findings, error)
	close() error
}

// A capture is an open device, video or stream, for one goroutine at a time.
type capture interface {
	// read waits for a frame, and does not decode it if ctx has ended meanwhile.
	read(ctx context.Context) (frame, error)
	skip() bool
	get(property) float64
	set(property, float64)
	close()
}

// A property is one of OpenCV's VideoCaptureProperties.
type property int

const (
	propMillis property = 0
	propWidth  property = 3
	propHeight property = 4
	propFPS    property = 5
	propFourCC property = 6
)

func fourCC(code string) float64 {
	return float64(uint32(code[0]) | uint32(code[1])<<8 | uint32(code[2])<<16 | uint32(code[3])<<24)
}

var (
	errNotOpened = errors.New("it does not open")
	errNoFrame   = errors.New("it sends no picture")
	errBadFrame  = errors.New("it sends pictures that cannot be decoded")
)
