//go:build cgo && matprofile

package vision

import (
	"fmt"
	"os"
	"testing"

	"gocv.io/x/gocv"
)

// TestMain fails the run if any test has left a Mat open.
func TestMain(m *testing.M) {
	code := m.Run()
	if n := gocv.MatProfile.Count(); n > 0 {
		fmt.Printf("FAIL: %d Mats are left open\n", n)
		_ = gocv.MatProfile.WriteTo(os.Stdout, 1)
		code = 1
	}
	os.Exit(code)
}
