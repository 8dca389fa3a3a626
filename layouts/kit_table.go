package layouts

import (
	"fmt"
	"math"

	"companion/script"
)

const (
	// tableGap is the space between cards that are laid by hand, and round the outermost.
	tableGap = 12.0
	// leastCardPx is how wide a card must be in the picture to be read dependably.
	leastCardPx = 60
	// A usual webcam, with a diagonal field of about 70 degrees, sees this much at a distance of 1.
	fieldLong, fieldShort = 1.2, 0.68
)

// A cameraView is the part of the table that holds every grid of a proof.
type cameraView struct {
	rows, cols   int
	width, depth int // in centimetres
	size         CardSize
}

func (k *Kit) cameraView() cameraView {
	v := cameraView{size: k.size}
	for _, grid := range k.needs.Grids {
		v.rows, v.cols = max(v.rows, grid[0]), max(v.cols, grid[1])
	}
	_, width, height := k.size.sleeves()
	span := func(cards int, each float64) int {
		return int(math.Ceil((float64(cards)*(each+tableGap) + tableGap) / 10))
	}
	v.width, v.depth = span(v.cols, width), span(v.rows, height)
	return v
}

// camera names the least camera that shows the whole view with cards of leastCardPx, if one does.
// A camera that need not lie on its side is preferred.
func (v cameraView) camera() (name string, sideways, ok bool) {
	cardWidth, _ := v.size.MM()
	px := func(cm int) int { return int(math.Ceil(float64(cm) * 10 / cardWidth * leastCardPx)) }
	for _, c := range []struct {
		name        string
		long, short int
	}{{"720p", 1280, 720}, {"1080p", 1920, 1080}, {"4K", 3840, 2160}} {
		switch {
		case px(v.width) <= c.long && px(v.depth) <= c.short:
			return c.name, false, true
		case px(v.depth) <= c.long && px(v.width) <= c.short:
			return c.name, true, true
		}
	}
	return "", false, false
}

func (v cameraView) advice() []string {
	name, sideways, ok := v.camera()
	long, short, turn := float64(v.width), float64(v.depth), ""
	if sideways {
		long, short, turn = short, long, ", turned so that its picture's long side runs away from the verifier"
	}
	height := 5 * int(math.Ceil(max(long/fieldLong, short/fieldShort)/5))
	place := fmt.Sprintf("Fix a camera of %s or more above it, looking down from about %d cm%s. "+
		"Use even light with no glare. Aim it with “companion camera”.", name, height, turn)
	if !ok {
		place = "That is too much even for a 4K camera. Type the cards instead, with “companion run --typed”."
	}
	return []string{
		fmt.Sprintf("The camera must see %d cm across by %d cm deep in front of the verifier: up to %d columns and %d rows of cards, a finger's width apart.",
			v.width, v.depth, v.cols, v.rows),
		place,
		"Its picture will show more of the table than that, so find its edges. Keep the supply and the four labelled rows outside them, " +
			"and if you can the prover's shield and the shuffles too. The camera is not read during secret steps or shuffles; let nothing else record them.",
	}
}

// tablePlan draws the table from above, as the verifier sees it. It is not to scale.
func (s *sheet) tablePlan(v cameraView) {
	const width, height, seat = 170.0, 46.0, 4.5
	s.y += 3
	s.keep(height + seat)
	left, top := (s.width-width)/2, s.y
	s.y += height + seat
	label, note := font{points: 8, bold: true}, font{points: 7.5}
	box := func(x, y, w, h float64, name, detail string) {
		s.pen(0.2, inkGrey, inkWhite)
		s.pdf.Rect(left+x, top+y, w, h, "FD")
		s.centred(label, left+x+w/2, top+y+h/2-1.7, name)
		s.centred(note, left+x+w/2, top+y+h/2+1.7, detail)
	}
	s.pen(0.4, inkBlack, inkPale)
	s.pdf.Rect(left, top, width, height, "FD")
	s.centred(label, left+22, top+height+seat/2, "Prover")
	s.centred(label, left+76, top+height+seat/2, "Verifier")
	box(3, 3, 38, 11, "Supply", "one pile for each number")
	box(3, 17.5, 38, 11, "Box and envelopes", "shuffles, seen by all")
	box(3, 32, 38, 11, string(script.Secret), "a row behind the shield")
	s.viewPlan(v, left+46, top+3, 60, height-6)
	for i, zone := range []script.Zone{script.Bins, script.Source, script.Target} {
		y := top + 9 + float64(i)*14
		s.text(label, left+111, y, string(zone))
		s.pen(0.2, inkGrey, inkGrey)
		for pile := range 5 {
			s.pdf.Rect(left+128+float64(pile)*7.5, y-3.5, 5, 7, "F")
		}
	}
}

// viewPlan draws the camera's view in a box, with its largest grid.
func (s *sheet) viewPlan(v cameraView, left, top, width, height float64) {
	const caption = 5.5
	s.pen(0.5, inkBlack, inkWhite)
	s.pdf.SetDashPattern([]float64{1.5, 1}, 0)
	s.pdf.Rect(left, top, width, height, "FD")
	s.pdf.SetDashPattern(nil, 0)
	s.centred(font{points: 8, bold: true}, left+width/2, top+caption/2+0.5, fmt.Sprintf("CAMERA: %d cm across, %d cm deep", v.width, v.depth))
	s.centred(font{points: 7.5}, left+width/2, top+height-caption/2, "black: row 1, column 1")
	across := min((width-4)/float64(v.cols), (height-2*caption)/float64(v.rows)/1.4)
	down := 1.4 * across
	left, top = left+(width-across*float64(v.cols))/2, top+(height-down*float64(v.rows))/2
	for i := range v.rows * v.cols {
		s.pen(0.15, inkBlack, inkBlack)
		style := "D"
		if i == 0 {
			style = "FD"
		}
		s.pdf.Rect(left+(float64(i%v.cols)+0.1)*across, top+(float64(i/v.cols)+0.07)*down, 0.8*across, 0.86*down, style)
	}
}
