//go:build cgo

package vision

import "gocv.io/x/gocv"

// A finder finds the cards of one kind of deck. It is used by one goroutine at a time.
type finder interface {
	// find looks at a picture that is 8-bit BGR, continuous and not empty, and neither keeps nor changes it.
	// With quick set it may save time by missing cards, though never by misreading one:
	// the caller looks again without it when cards are missing.
	find(bgr gocv.Mat, quick bool) (findings, error)
	Close() error
}
