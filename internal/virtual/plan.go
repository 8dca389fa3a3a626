package virtual

import (
	"companion/puzzle"
	"companion/script"
)

// A Play is what the prover points to in one move.
type Play struct {
	puzzle.Move
	// Ball and Landing are places in the two bins, as script.BallPlace and script.LandingPlace count them.
	Ball, Landing int
	// Malformed marks the target as a second source.
	Malformed bool
}

// A Plan is a prover's play for every move.
type Plan []Play

// playOf points to the top ball of a move's source, and to the first free place of its target.
func playOf(p puzzle.Puzzle, m puzzle.Move) Play {
	floor := p.Capacity + 2
	return Play{Move: m, Ball: floor - len(p.Bins[m.From-1]), Landing: floor - 1 - len(p.Bins[m.To-1])}
}

// Honest returns the plan for legal moves from p.
func Honest(p puzzle.Puzzle, moves []puzzle.Move) (Plan, error) {
	plan := make(Plan, len(moves))
	for i, m := range moves {
		next, err := p.Apply(m)
		if err != nil {
			return nil, err
		}
		plan[i], p = playOf(p, m), next
	}
	return plan, nil
}

// Cards is the plan as a Prover.
func (plan Plan) Cards(op script.Op) [][]int {
	rows := make([][]int, op.Choice.Moves)
	for i := range rows {
		play := plan[op.Choice.FirstMove-1+i]
		rows[i] = make([]int, op.To.Cols)
		for value, mark := range op.Choice.Marks {
			if play.Malformed {
				value = 0
			}
			rows[i][play.column(mark)-1] = value + 1
		}
	}
	return rows
}

func (p Play) column(m script.Mark) int {
	switch m {
	case script.SourceBin:
		return p.From
	case script.TargetBin:
		return p.To
	case script.BallPlace:
		return p.Ball
	default:
		return p.Landing
	}
}
