//go:build !cgo

package vision

import (
	"errors"
	"image"
)

// Available reports whether this build can read pictures.
const Available = false

// OpenCVVersion returns the version of OpenCV in use, or "" if there is none.
func OpenCVVersion() string { return "" }

var errNoOpenCV = errors.New("this build of companion has no OpenCV, so it cannot read pictures; " +
	"for the full build run 'make install' on Debian or Ubuntu, or see the README")

func newEye(*Deck) (eye, error)             { return nil, errNoOpenCV }
func decodeFrame([]byte) (frame, error)     { return nil, errNoOpenCV }
func imageFrame(image.Image) (frame, error) { return nil, errNoOpenCV }
func openCapture(source) (capture, error)   { return nil, errNoOpenCV }
