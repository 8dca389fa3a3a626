//go:build cgo

package learned

import (
	"cmp"
	"fmt"
	"runtime"
	"slices"
	"sync"

	"gocv.io/x/gocv"
)

// A Status says what became of a card.
type Status int

const (
	Unknown  Status = iota // it is none of the deck's faces
	Known                  // it is one of them
	Doubtful               // it may be, but is too small, soft or dazzled to be sure, or is like two
	Mirrored               // its mirror image is one of them
)

// A Card is one card in a picture. Its Value means something only if it is Known.
type Card struct {
	Outline Quad
	Status  Status
	Value   Value
}

// MinWidth is the narrowest that a card may be in a picture, in pixels.
const MinWidth = 44

// A template is a face, ready for comparing.
type template struct {
	value     Value
	patterned bool // it is a back with print all over
	*look
}

func newTemplate(f Face) (template, error) {
	picture, err := f.Image()
	if err != nil {
		return template{}, fmt.Errorf("the picture of %s cannot be read: %w", f.Value, err)
	}
	pix, corner := make([]uint8, 0, Side*Side*3), picture.Bounds().Min
	for i := range Side * Side {
		r, g, b, _ := picture.At(corner.X+i%Side, corner.Y+i/Side).RGBA()
		pix = append(pix, uint8(b>>8), uint8(g>>8), uint8(r>>8))
	}
	l := newLook(pix, float64(f.Width), float64(f.Height))
	return template{f.Value, f.Value == Back && l.inkedAllOver(), l}, nil
}

// A Reader reads the cards of one deck. It holds no OpenCV memory, and is safe for concurrent use.
type Reader struct {
	templates []template
}

// NewReader prepares the faces of d.
func NewReader(d *Deck) (*Reader, error) {
	r := &Reader{}
	for _, f := range d.Faces {
		t, err := newTemplate(f)
		if err != nil {
			return nil, err
		}
		r.templates = append(r.templates, t)
	}
	return r, nil
}

// Read returns the cards in an 8-bit BGR picture, in no particular order.
func (r *Reader) Read(bgr gocv.Mat) []Card {
	if min(bgr.Cols(), bgr.Rows()) < MinWidth {
		return nil
	}
	p := newPyramid(bgr)
	defer p.close()
	all := p.outlines()
	chosen := choose(all)
	cards := make([][]Card, len(chosen))
	inParallel(len(chosen), func(i int) { cards[i] = r.readAround(p, chosen[i], all) })
	return r.withoutClutter(p, slices.Concat(cards...))
}

// inParallel calls do with each number below n, and waits.
func inParallel(n int, do func(i int)) {
	var done sync.WaitGroup
	workers := min(n, runtime.GOMAXPROCS(0))
	for first := range workers {
		done.Add(1)
		go func() {
			defer done.Done()
			for i := first; i < n; i += workers {
				do(i)
			}
		}()
	}
	done.Wait()
}

// readAround reads the card at o. If that is unknown, o may be the card's shadow, its sleeve
// or a mat, so the outlines that it won against are given their turn.
func (r *Reader) readAround(p pyramid, o outline, all []outline) []Card {
	const retries = 3
	card := r.readAt(p, o.Quad, false)
	if card.Status != Unknown {
		return []Card{card}
	}
	others := without(all, func(other outline) bool {
		return other == o || !other.printed && other.area() < 0.9*o.area() || o.shareIn(other.Quad) < 0.7 || other.shareIn(o.Quad) < 0.7
	})
	for _, other := range others[:min(retries, len(others))] {
		if second := r.readAt(p, other.Quad, false); second.Status == Known {
			return []Card{second}
		}
	}
	held := choose(without(all, func(part outline) bool {
		return !part.printed || part.area() > 0.52*o.area() || part.shareIn(o.Quad) < 0.9
	}))
	if len(held) < 2 {
		return []Card{card}
	}
	var parts []Card
	for _, part := range held {
		parts = append(parts, r.readAt(p, part.Quad, false))
	}
	if len(without(parts, func(c Card) bool { return c.Status != Known })) < 2 {
		return []Card{card}
	}
	return parts
}

// withoutClutter drops unknown things of another size than the cards, and tries the rest in a mirror.
func (r *Reader) withoutClutter(p pyramid, cards []Card) []Card {
	var sizes []float64
	for _, c := range cards {
		if c.Status != Unknown {
			sizes = append(sizes, c.Outline.area())
		}
	}
	cards = without(cards, func(c Card) bool {
		w, h := c.Outline.size()
		fits := func(size float64) bool { return alike(size, c.Outline.area(), 3) }
		return c.Status == Unknown && !slices.ContainsFunc(sizes, fits) && (len(sizes) > 0 || min(w, h) < 0.75*MinWidth)
	})
	inParallel(len(cards), func(i int) {
		if c := cards[i]; c.Status == Unknown && r.readAt(p, c.Outline, true).Status == Known {
			cards[i].Status = Mirrored
		}
	})
	return cards
}

func (p pyramid) look(q Quad) *look {
	w, h := q.size()
	return newLook(p.flatten(q), w, h)
}

func (r *Reader) readAt(p pyramid, q Quad, mirror bool) Card {
	card := Card{Outline: q}
	if mirror {
		q[1], q[3] = q[3], q[1]
	}
	card.Value, card.Status = r.identify(p.look(q))
	if w, h := q.size(); card.Status == Known && min(w, h) < MinWidth {
		card.Status = Doubtful
	}
	return card
}

// identify says which value a look has, if any.
func (r *Reader) identify(seen *look) (Value, Status) {
	const lead = 1.3 // that the best value needs over the next
	matches := closest(r.templates, seen)
	if len(matches) == 0 || matches[0].worst() > 1 {
		return 0, Unknown
	}
	best := matches[0]
	rivalled := slices.ContainsFunc(matches, func(m match) bool { return m.value != best.value && m.worst() < lead*best.worst() })
	if rivalled || best.focus > 1 || best.dazzled {
		return 0, Doubtful
	}
	return best.value, Known
}

// backLeeway loosens the test of shape for patterned backs, whose lines may be finer than a camera's pixels.
const backLeeway = 4

// A match is a template compared with a look that was turned to suit it.
type match struct {
	template
	difference
	quarters int
	rough    float32
}

// closest compares seen with the templates that are roughly like it, and returns the best first.
func closest(templates []template, seen *look) []match {
	const most = 12
	var turns [4]*look
	var rough []match
	for quarters := range turns {
		turns[quarters] = seen.turned(quarters)
		for _, t := range templates {
			if !crossed(t.look, turns[quarters]) {
				rough = append(rough, match{template: t, quarters: quarters, rough: roughDifference(t.look, turns[quarters])})
			}
		}
	}
	slices.SortStableFunc(rough, func(a, b match) int { return cmp.Compare(a.rough, b.rough) })
	var matches []match
	for _, m := range rough {
		if len(matches) == most || m.rough > min(1.5*rough[0].rough+0.05, hopeless) {
			break
		}
		if slices.ContainsFunc(matches, func(done match) bool { return done.value == m.value && done.worst() < 0.7 }) {
			continue
		}
		m.difference = compare(m.look, turns[m.quarters])
		if m.patterned {
			m.shape, m.focus = m.shape/backLeeway, 0
		}
		matches = append(matches, m)
	}
	slices.SortStableFunc(matches, func(a, b match) int { return cmp.Compare(a.worst(), b.worst()) })
	return matches
}

// crossed reports whether one card is plainly upright and the other plainly on its side.
// A card that looks nearly square may be either, seen from a slant.
func crossed(a, b *look) bool {
	const plainly = 1.25
	x, y := a.height/a.width, b.height/b.width
	return max(x, y) > plainly && min(x, y) < 1/plainly
}
