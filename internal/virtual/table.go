// Package virtual plays a proof with no cards: a table that carries out the
// script's own operations, provers honest and not, and the simulator.
package virtual

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"companion/layouts"
	"companion/script"
)

// A Prover returns the cards for a secret choice, one row a move.
type Prover func(script.Op) [][]int

// A Shuffler returns the order in which a Scramble or a Cut leaves the envelopes.
type Shuffler func(script.Op) []int

// Fair returns a shuffler that picks every outcome equally often.
func Fair(random *rand.Rand) Shuffler {
	return func(op script.Op) []int {
		n := op.From.Cols
		order, shift := random.Perm(n), random.IntN(n)
		for i := range order {
			if op.Verb == script.Cut {
				order[i] = (i + shift) % n
			}
			order[i]++
		}
		return order
	}
}

// A Table holds just the cards that the script says to bring. It knows no protocol, only how to move cards.
type Table struct {
	cards   *layouts.Table
	supply  []int // by value
	prover  Prover
	shuffle Shuffler
}

// NewTable sets out the cards for a script.
func NewTable(s *script.Script, p Prover, shuffle Shuffler) *Table {
	return &Table{layouts.NewOpenTable(), s.Needs().Faces, p, shuffle}
}

// Play carries out a step, and returns the face-up cards in the camera's view.
func (t *Table) Play(step script.Step) ([][]int, error) {
	for _, op := range step.Ops {
		if err := t.do(op); err != nil {
			return nil, fmt.Errorf("step %d cannot be done: %w", step.Number, err)
		}
	}
	return t.cards.FaceUp(), nil
}

func (t *Table) do(op script.Op) error {
	switch op.Verb {
	case script.Lay:
		t.count(op.Cards, -1)
	case script.Discard:
		t.count(t.cards.FaceUp(), +1)
	case script.Choose:
		// The prover takes the right cards in the open. A cheat's others come from a sleeve.
		t.count(op.Cards, -op.Choice.Moves)
		op.Cards = t.prover(op)
	case script.Scramble, script.Cut:
		op.Order = t.shuffle(op)
	}
	if value := slices.IndexFunc(t.supply, func(left int) bool { return left < 0 }); value >= 0 {
		return fmt.Errorf("the supply has run out of %ds", value)
	}
	return t.cards.Do(op)
}

func (t *Table) count(rows [][]int, times int) {
	for _, value := range slices.Concat(rows...) {
		t.supply[value] += times
	}
}

// XRay lists every card in use, face down or not.
func (t *Table) XRay() []string { return t.cards.XRay() }
