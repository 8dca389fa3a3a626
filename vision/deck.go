package vision

import (
	"fmt"
	"os"

	"companion/vision/internal/learned"
)

// A Deck is a set of card faces learned from photos, to be read in place of the printed kit.
type Deck struct {
	file *learned.Deck
}

// LoadDeck reads a deck file written by 'companion learn'. It needs no OpenCV.
func LoadDeck(path string) (*Deck, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read the deck: %w; make one with 'companion learn'", err)
	}
	defer func() { _ = f.Close() }()
	file, err := learned.Decode(f)
	if err != nil {
		return nil, fmt.Errorf("cannot use the deck %s: %w", path, err)
	}
	return &Deck{file}, nil
}

// Name is what people call the face of a value, such as "club", or "" if it has no name.
// A name holds no control characters. A nil Deck, which stands for the printed kit, has no names.
func (d *Deck) Name(value int) string {
	if d == nil {
		return ""
	}
	return d.file.Names[learned.Value(value)]
}

// Values lists the values that the deck has a face for, in rising order.
func (d *Deck) Values() []int { return d.file.Values() }
