package puzzle

import (
	"fmt"
	"io"
	"strings"
)

// ReadSolution reads moves, one a line, and checks that they sort p.
func ReadSolution(r io.Reader, p Puzzle) ([]Move, error) {
	lines, err := ReadLines(r)
	if err != nil {
		return nil, err
	}
	moves := []Move{}
	for _, l := range lines {
		var m Move
		if _, err := fmt.Sscan(strings.NewReplacer("->", " ", "to", " ").Replace(l.Text), &m.From, &m.To); err != nil {
			return nil, fmt.Errorf("line %d: %s is not a move", l.Number, quote(l.Text))
		}
		if p, err = p.Apply(m); err != nil {
			return nil, fmt.Errorf("line %d: %w", l.Number, err)
		}
		moves = append(moves, m)
	}
	if !p.Solved() {
		return nil, fmt.Errorf("the puzzle is not sorted after %s", plural(len(moves), "move"))
	}
	return moves, nil
}
