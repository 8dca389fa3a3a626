//go:build cgo && matprofile

package learned

import (
	"fmt"
	"os"
	"testing"

	"gocv.io/x/gocv"
)

// TestMain fails the run if any test left a Mat open.
func TestMain(m *testing.M) {
	code := m.Run()
	if n := gocv.MatProfile.Count(); n > 0 {
		fmt.Println("FAIL:", n, "Mats were left open")
		_ = gocv.MatProfile.WriteTo(os.Stdout, 1)
		code = 1
	}
	os.Exit(code)
}
