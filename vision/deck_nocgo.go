//go:build !cgo

package vision

func newPupil() (pupil, error) { return nil, errNoOpenCV }
