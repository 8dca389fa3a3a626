//go:build cgo

package vision

/*
#cgo !windows pkg-config: opencv4
#cgo CXXFLAGS: --std=c++11
#include <stdlib.h>
#include "shim.h"
*/
import "C"

import (
	"context"
	"errors"
	"os"
	"sync"
	"time"
	"unsafe"

	"gocv.io/x/gocv"
)

// Available reports whether this build can read pictures.
const Available = true

// OpenCVVersion returns the version of OpenCV in use, or "" if there is none.
func OpenCVVersion() string { return gocv.OpenCVVersion() }

// prepare keeps the C libraries off the terminal, where they would break up the screen and
// could print a stream's password. OpenCV reads these variables when it opens a video.
var prepare = sync.OnceFunc(func() {
	_ = os.Setenv("OPENCV_FFMPEG_LOGLEVEL", "-8")
	_ = os.Unsetenv("OPENCV_FFMPEG_DEBUG")
	C.companion_silence()
})

const maxSquares = 8 * maxCards

// A detector calls OpenCV's ArUco detector, and keeps the room for its answers.
type detector struct {
	corners [maxSquares][4][2]C.float
	ids     [maxSquares]C.int
}

// squares returns the clockwise outlines of what may be markers, and OpenCV's id or -1 for each.
// The zero search uses OpenCV's default parameters.
func (d *detector) squares(img gocv.Mat, s search) (outlines []quad, ids []int, err error) {
	n := int(C.companion_squares(unsafe.Pointer(img.Ptr()), C.int(s.window), C.double(s.contrast), C.double(s.minSide),
		&d.corners[0][0][0], &d.ids[0], maxSquares))
	if n < 0 {
		return nil, nil, errors.New("OpenCV failed while looking for cards; it may be short of memory, so try a smaller picture")
	}
	outlines, ids = make([]quad, n), make([]int, n)
	for i := range n {
		for k, c := range d.corners[i] {
			outlines[i][k] = point{float64(c[0]), float64(c[1])}
		}
		ids[i] = int(d.ids[i])
	}
	return outlines, ids, nil
}

func decodeFrame(data []byte) (frame, error) {
	mat := gocv.NewMat()
	if C.companion_decode(unsafe.Pointer(&data[0]), C.size_t(len(data)), unsafe.Pointer(mat.Ptr())) == 0 {
		_ = mat.Close()
		return nil, errDamaged
	}
	return newMatFrame(mat)
}

// A cvCapture is an open device, video or stream.
type cvCapture struct{ p unsafe.Pointer }

// openCapture fails with errNotOpened, as OpenCV gives no reason.
func openCapture(s source) (capture, error) {
	prepare()
	path := C.CString(s.path)
	defer C.free(unsafe.Pointer(path))
	var c cvCapture
	switch s.kind {
	case deviceSource:
		c.p = C.companion_open_device(path, C.int(s.index))
	case streamSource:
		c.p = C.companion_open_ffmpeg(path, C.int(openTimeout.Milliseconds()), C.int(readTimeout.Milliseconds()))
	default:
		const patience = 60_000 // ms, for a slow disk: a timeout would look like the video's end
		c.p = C.companion_open_ffmpeg(path, patience, patience)
	}
	if c.p == nil {
		return nil, errNotOpened
	}
	return c, nil
}

func (c cvCapture) get(p property) float64    { return float64(C.companion_get(c.p, C.int(p))) }
func (c cvCapture) set(p property, v float64) { C.companion_set(c.p, C.int(p), C.double(v)) }
func (c cvCapture) close()                    { C.companion_release(c.p) }
func (c cvCapture) skip() bool                { return C.companion_grab(c.p) != 0 }

func (c cvCapture) read(ctx context.Context) (frame, error) {
	if !c.skip() {
		return nil, errNoFrame
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	mat := gocv.NewMat()
	if C.companion_retrieve(c.p, unsafe.Pointer(mat.Ptr())) == 0 {
		_ = mat.Close()
		return nil, errBadFrame
	}
	return newMatFrame(mat)
}

const (
	openTimeout = 8 * time.Second
	readTimeout = 3 * time.Second
)
