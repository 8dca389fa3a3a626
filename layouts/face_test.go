package layouts

import (
	"bytes"
	"fmt"
	"image"
	"image/draw"
	"image/png"
	"os"
	"slices"
	"testing"
)

// faceSheet shows every value, ten to a row, in alternate sizes.
func faceSheet(t *testing.T) *image.Gray {
	sheet := image.NewGray(image.Rect(0, 0, 1010, 710))
	for value := range MaxValue + 1 {
		face, err := Face(value, CardSize(value%2), 84)
		if err != nil {
			t.Fatal(err)
		}
		draw.Draw(sheet, face.Rect.Add(image.Pt(13+value%10*100, 75+value/10*140-face.Rect.Dy()/2)), face, image.Point{}, draw.Src)
	}
	return sheet
}

// The sample is what people have printed, so it is never made again.
func TestFacesAreThoseOfVersion1(t *testing.T) {
	data, err := os.ReadFile("testdata/faces-v1.png")
	if err != nil {
		t.Fatal(err)
	}
	sample, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	near := func(a, b uint8) bool { return max(a, b)-min(a, b) <= 1 } // processors round differently
	if grey, ok := sample.(*image.Gray); !ok || !slices.EqualFunc(faceSheet(t).Pix, grey.Pix, near) {
		t.Error("the faces have changed")
	}
}

func TestFaceIsTheSameAfterAHalfTurn(t *testing.T) {
	for value := range MaxValue + 1 {
		for _, width := range []int{14, 61, 200} {
			face, err := Face(value, CardSize(width%2), width)
			if err != nil {
				t.Fatal(err)
			}
			turned := slices.Clone(face.Pix)
			if slices.Reverse(turned); !bytes.Equal(turned, face.Pix) {
				t.Errorf("card %d, %d pixels wide, shows which way up it is", value, width)
			}
		}
	}
}

func TestFaceHasTwoWhiteMillimetresAllRound(t *testing.T) {
	const perMM = 4
	for i := range 2 * (MaxValue + 1) {
		mm, _ := CardSize(i % 2).MM()
		face, err := Face(i/2, CardSize(i%2), perMM*int(mm))
		if err != nil {
			t.Fatal(err)
		}
		draw.Draw(face, face.Rect.Inset(2*perMM), image.White, image.Point{}, draw.Src)
		if slices.Min(face.Pix) < 255 {
			t.Errorf("card %d, %v mm wide, has ink near its edge", i/2, mm)
		}
	}
}

func TestFaceRefusesWhatItCannotDraw(t *testing.T) {
	for _, bad := range [][3]int{{-1, 0, 100}, {MaxValue + 1, 0, 100}, {0, 2, 100}, {0, 0, 0}, {0, 0, 1 << 20}} {
		if _, err := Face(bad[0], CardSize(bad[1]), bad[2]); err == nil {
			t.Errorf("%v: no error", bad)
		}
	}
}

func ExampleFace() {
	face, err := Face(7, Poker, 630)
	fmt.Println(face.Bounds(), err)
	// Output: (0,0)-(630,880) <nil>
}
