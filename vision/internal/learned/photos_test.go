//go:build cgo

package learned

import (
	"os"
	"path/filepath"
	"testing"

	"gocv.io/x/gocv"
)

// sharedPhoto is the path of one of the optional real photographs.
func sharedPhoto(t testing.TB, name string) string {
	t.Helper()
	path := filepath.Join("..", "..", "..", "..", "shared", "photos", name)
	if _, err := os.Stat(path); err != nil {
		t.Skip("the real photographs in ../shared/photos are not here")
	}
	return path
}

// loadPhoto returns a picture that is closed when the test ends.
func loadPhoto(t testing.TB, name string) gocv.Mat {
	t.Helper()
	m := gocv.IMRead(sharedPhoto(t, name), gocv.IMReadColor)
	t.Cleanup(func() { release(&m) })
	return m
}

// centres are where the ace, the two and so on to the king lie in each pair of shots. They are model-labelled.
var centres = map[string][13]Point{
	"club1":    {{402, 302}, {524, 292}, {640, 286}, {755, 285}, {875, 294}, {370, 430}, {513, 430}, {646, 425}, {774, 422}, {908, 424}, {468, 592}, {612, 588}, {763, 592}},
	"club3":    {{250, 632}, {440, 527}, {316, 410}, {492, 331}, {361, 267}, {613, 618}, {668, 421}, {692, 301}, {997, 650}, {855, 531}, {990, 437}, {853, 364}, {958, 272}},
	"diamond1": {{410, 288}, {530, 279}, {640, 282}, {760, 277}, {884, 279}, {392, 423}, {522, 419}, {648, 416}, {774, 413}, {907, 416}, {506, 593}, {658, 588}, {808, 582}},
	"diamond3": {{227, 670}, {378, 536}, {280, 436}, {464, 366}, {353, 287}, {600, 596}, {605, 431}, {625, 271}, {794, 480}, {798, 283}, {974, 617}, {985, 455}, {975, 301}},
}

func upTo(n int) []Value {
	values := make([]Value, n)
	for i := range values {
		values[i] = Value(i)
	}
	return values
}

// learnSuit learns shot 1 of a suit, with the ace as 0.
func learnSuit(t testing.TB, suit string) *Lesson {
	t.Helper()
	var l Lesson
	must(t, l.Add(loadPhoto(t, "table/"+suit+"1.png"), upTo(13), suit))
	return &l
}
