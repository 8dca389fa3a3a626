package layouts

import (
	"fmt"
	"strconv"
	"strings"

	"companion/puzzle"
)

const kitTitle = "A kit for a ball sort proof"

// sleeves names the sleeves that fit a card, and gives their size.
func (s CardSize) sleeves() (name string, width, height float64) {
	if s == Poker {
		return "standard", 66, 91
	}
	return "mini European", 45, 68
}

// guide writes the kit's first page. A large puzzle takes more than one.
func (s *sheet) guide(k *Kit, paper Paper) {
	claim := k.script.Claim()
	moves := fmt.Sprintf("%d moves", claim.Moves)
	if claim.Moves == 1 {
		moves = "1 move"
	}
	s.paragraph(titleFont, kitTitle)
	s.paragraph(bodyFont, fmt.Sprintf("The claim: the prover can sort this puzzle in exactly %s. The proof uses the “%s” protocol.", moves, claim.Protocol))
	s.y += 1
	s.bins(claim.Puzzle)
	s.colourKey(claim.Puzzle.Colors)

	s.heading("1. Make the cards")
	s.bullets(k.makingAdvice(paper)...)
	s.scaleCheck()

	s.heading("2. Bring to the table")
	s.bullets(k.needs.Bring()...)

	view := k.cameraView()
	s.heading("3. Lay out the table and place the camera")
	s.bullets(view.advice()...)
	s.tablePlan(view)
}

func (k *Kit) makingAdvice(paper Paper) []string {
	needed, spare := k.Cards()
	name, width, height := k.size.sleeves()
	return []string{
		fmt.Sprintf("Print on one side of plain, matt %v paper, at actual size (100%%, not “fit to page”). "+
			"The kit holds the %d cards that you need, %d spares and the labels.", paper, needed, spare),
		"Cut from mark to mark with a ruler and a knife, stopping short of the paper's edge so that the other marks stay. " +
			"For scissors, first press the lines in with something blunt. Draw nothing: a card with a mark can be followed.",
		fmt.Sprintf("Put each card in a %s sleeve (%g × %g mm) with an opaque, plain back and a matt front, all from one batch. "+
			"With no sleeves, print on thick card. Hold one up to a lamp: nothing may show through its back.", name, width, height),
	}
}

// bins draws the puzzle, with each ball as its number.
func (s *sheet) bins(p puzzle.Puzzle) {
	const ball, across, caption = 4.4, 10.0, 4.5
	perLine := int(s.textWidth() / across)
	depth := float64(p.Capacity)*ball + 0.6
	for i, balls := range p.Bins {
		if i%perLine == 0 {
			s.keep(depth + caption)
			s.y += depth + caption
		}
		x, floor := sheetMargin+(float64(i%perLine)+0.5)*across, s.y-caption
		s.pen(0.3, inkBlack, inkPale)
		left, right := x-ball/2-0.5, x+ball/2+0.5
		s.pdf.MoveTo(left, floor-depth)
		s.pdf.LineTo(left, floor)
		s.pdf.LineTo(right, floor)
		s.pdf.LineTo(right, floor-depth)
		s.pdf.DrawPath("D")
		s.centred(smallFont, x, floor+caption/2, "bin "+strconv.Itoa(i+1))
		for level, colour := range balls {
			y := floor - 0.3 - (float64(level)+0.5)*ball
			s.pen(0.15, inkGrey, inkPale)
			s.pdf.Circle(x, y, ball/2-0.1, "FD")
			s.centred(font{points: 8, bold: true}, x, y, strconv.Itoa(colour))
		}
	}
}

// colourKey names the colours, unless their names are just their numbers.
func (s *sheet) colourKey(names []string) {
	var key []string
	named := false
	for i, name := range names {
		number := strconv.Itoa(i + 1)
		named = named || name != number
		key = append(key, number+" = "+s.shorten(bodyFont, name, s.textWidth()/2))
	}
	if named {
		s.paragraph(bodyFont, "Colours: "+strings.Join(key, ";  ")+".")
	}
}

func (s *sheet) scaleCheck() {
	const length, height = 100, 6.0
	s.keep(height)
	x, y := sheetMargin+4, s.y+height/2
	s.pen(0.2, inkBlack, inkWhite)
	s.pdf.Line(x, y+1, x+length, y+1)
	for mm := 0.0; mm <= length; mm += 10 {
		s.pdf.Line(x+mm, y-1.2, x+mm, y+1)
	}
	s.text(bodyFont, x+length+3, y, "At the right size, this line is 10 cm long.")
	s.y += height - 1
}
