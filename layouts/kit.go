package layouts

import (
	"bytes"
	"fmt"
	"image/png"
	"io"
	"slices"

	"companion/script"
)

// maxKitCards is some ten times what the largest levels of the phone game take.
const maxKitCards = 20000

// facePx is the width of a printed face: a whole number of pixels to a cell, and over 300 to the inch.
const facePx = 60 * FaceCells

// A Kit is what to print for one proof.
type Kit struct {
	script *script.Script
	needs  script.Needs
	size   CardSize
}

// NewKit plans the kit of a proof. It fails if the proof needs a value above MaxValue.
func NewKit(s *script.Script, size CardSize) (*Kit, error) {
	if _, err := Face(0, size, minFacePx); err != nil {
		return nil, err
	}
	k := &Kit{script: s, needs: s.Needs(), size: size}
	if top := k.Values() - 1; top > MaxValue {
		return nil, fmt.Errorf("this proof needs cards numbered up to %d, but the printed cards stop at %d: choose a puzzle with at most %[2]d bins", top, MaxValue)
	}
	return k, nil
}

// Values returns how many different faces the proof needs. Their values count from 0.
func (k *Kit) Values() int { return len(k.needs.Faces) }

// Cards returns how many cards the proof needs, and how many more are printed as spares.
func (k *Kit) Cards() (needed, spare int) {
	for _, n := range k.needs.Faces {
		spare += spares(n)
	}
	return k.needs.Cards, spare
}

// spares is two of every value, and more of those that are handled most.
func spares(needed int) int { return 2 + min(needed/25, 8) }

// deck lists the value of every printed card.
func (k *Kit) deck() (values []int) {
	for value, n := range k.needs.Faces {
		values = append(values, slices.Repeat([]int{value}, n+spares(n))...)
	}
	return values
}

// WriteFace writes the face of one card, edge to edge, as a PNG.
func (k *Kit) WriteFace(w io.Writer, value int) error {
	face, err := Face(value, k.size, facePx)
	if err != nil {
		return err
	}
	return png.Encode(w, face)
}

// WritePDF writes the kit for one-sided printing: a guide, the cards, and the table's labels.
// It returns the number of pages.
func (k *Kit) WritePDF(w io.Writer, paper Paper) (pages int, err error) {
	if k.needs.Cards > maxKitCards {
		return 0, fmt.Errorf("this proof needs %d cards, and a kit holds at most %d: choose a smaller puzzle, or the other protocol", k.needs.Cards, maxKitCards)
	}
	s, err := newSheet(kitTitle, paper)
	if err != nil {
		return 0, err
	}
	for value := range k.Values() {
		var face bytes.Buffer
		if err := k.WriteFace(&face, value); err != nil {
			return 0, err
		}
		s.addFace(value, &face)
	}
	s.guide(k, paper)
	grid := newCardGrid(paper, k.size)
	for values := range slices.Chunk(k.deck(), grid.cols*grid.rows) {
		s.cardPage(grid, values)
	}
	s.labelPage()
	return s.pdf.PageCount(), s.writeTo(w)
}
