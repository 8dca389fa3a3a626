package script

import (
	"fmt"
	"time"
)

// Needs is what a proof takes, counted from its operations.
type Needs struct {
	// Faces[v] is how many cards of value v to bring: the most that are ever in use at once.
	Faces     []int
	Cards     int
	Envelopes int
	// Secrets is the number of secret steps.
	Secrets int
	// Grids lists the sizes, as rows and columns, of the face-up layouts that the camera reads.
	Grids [][2]int
	// Work is the handling that the time estimate rests on.
	Work []Work
	cuts bool
}

// Work is one kind of handling: how often it happens, and the time assumed for each.
// The times are assumptions, not measurements.
type Work struct {
	What    string  `json:"what"`
	Count   int     `json:"count"`
	Seconds float64 `json:"seconds_each"`
}

// Indexes of Needs.Work.
const (
	stepRead = iota
	pileMoved
	cardChosen
	envelopeHandled
	scrambleDone
	cutDone
)

// Needs counts what the proof takes.
func (s *Script) Needs() Needs {
	n := Needs{Work: []Work{
		stepRead:        {What: "steps read", Seconds: 3},
		pileMoved:       {What: "cards or piles moved or turned", Seconds: 1},
		cardChosen:      {What: "cards placed in secret", Seconds: 3},
		envelopeHandled: {What: "envelopes filled or emptied", Seconds: 3},
		scrambleDone:    {What: "scrambles", Seconds: 15},
		cutDone:         {What: "cuts", Seconds: 20},
	}}
	inUse := make([]int, max(s.sizes.bins, s.sizes.width)+1)
	peak := make([]int, len(inUse))
	for step := range s.Steps() {
		n.Work[stepRead].Count++
		n.addGrid(step.FaceUp)
		for _, op := range step.Ops {
			n.addWork(op)
			for value, cards := range tally(op.Cards, op.supplyUse()) {
				inUse[value] += cards
				peak[value] = max(peak[value], inUse[value])
			}
		}
	}
	for value, cards := range peak {
		if cards > 0 {
			n.Faces = peak[:value+1]
			n.Cards += cards
		}
	}
	return n
}

// supplyUse is how many times op takes its Cards from the supply; -1 returns them.
func (op Op) supplyUse() int {
	switch op.Verb {
	case Discard:
		return -1
	case Choose:
		return op.Choice.Moves
	}
	return 1
}

// tally counts so many copies of rows, by value.
func tally(rows [][]int, copies int) []int {
	var counts []int
	for _, row := range rows {
		for _, value := range row {
			for len(counts) <= value {
				counts = append(counts, 0)
			}
			counts[value] += copies
		}
	}
	return counts
}

func (n *Needs) addGrid(p Place) {
	for _, g := range n.Grids {
		if p.Rows <= g[0] && p.Cols <= g[1] {
			return
		}
	}
	if p.Rows > 0 {
		n.Grids = append(n.Grids, [2]int{p.Rows, p.Cols})
	}
}

func (n *Needs) addWork(op Op) {
	spots := max(op.From.Rows*op.From.Cols, op.To.Rows*op.To.Cols)
	switch op.Verb {
	case Prepare:
	case Choose:
		n.Secrets++
		n.Work[cardChosen].Count += spots * op.Choice.Moves
	case Scramble:
		n.Work[scrambleDone].Count++
	case Cut:
		n.Work[cutDone].Count++
		n.cuts = true
	case Pack, Unpack:
		n.Envelopes = max(n.Envelopes, op.To.Cols)
		n.Work[envelopeHandled].Count += op.To.Cols
		n.Work[pileMoved].Count += spots - op.To.Cols
	default:
		n.Work[pileMoved].Count += spots * max(op.each, 1)
	}
}

// Duration estimates the time at the table from Work.
func (n Needs) Duration() time.Duration {
	var seconds float64
	for _, w := range n.Work {
		seconds += float64(w.Count) * w.Seconds
	}
	return time.Duration(seconds) * time.Second
}

// Bring lists what to bring to the table, one thing a line.
func (n Needs) Bring() []string {
	list := []string{
		fmt.Sprintf("%d number cards: %s. Backs must be opaque and all alike.", n.Cards, listCards(n.Faces)),
		fmt.Sprintf("%d opaque envelopes, all alike, just big enough for a pile, so that its cards cannot slip past each other.", n.Envelopes),
		"A box with a lid, to shake the envelopes in.",
	}
	if n.cuts {
		list = append(list, "If you can, a binder ring, and a hole punched in the same corner of each envelope: it keeps a cut from becoming a mix.")
	}
	return append(list,
		"A shield for the prover to work behind, such as an open ring binder, and their private notes ('companion cues').",
		"Four paper labels: BINS, SOURCE, TARGET and SECRET.",
		"Spare cards and envelopes: a creased one can be tracked through a shuffle. Swap a card only while it is face up.")
}
