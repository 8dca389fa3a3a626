package virtual

import (
	"math/rand/v2"
	"slices"

	"companion/script"
)

// A Simulator makes up every reveal from the claim alone, with the same odds as a
// real proof. That it can is what makes the proof zero-knowledge.
type Simulator struct {
	// choose returns a number below n. Each is as likely as any other.
	choose func(n int) int
	bins   [][][]int // the finished bins not yet shown
	last   []int     // the first row of the latest reveal
}

// NewSimulator returns a simulator for the script's claim, true or not.
func NewSimulator(s *script.Script, random *rand.Rand) *Simulator {
	sim := &Simulator{choose: random.IntN}
	p := s.Claim().Puzzle
	for colour := 1; colour <= len(p.Bins); colour++ {
		var balls []int
		if colour <= len(p.Colors) {
			balls = slices.Repeat([]int{colour}, p.Capacity)
		}
		sim.bins = append(sim.bins, s.Bin(balls))
	}
	return sim
}

// Play returns the face-up cards that the step would leave in the camera's view.
func (sim *Simulator) Play(step script.Step) ([][]int, error) {
	if step.Kind != script.Revealing {
		return step.Shown, nil
	}
	r := step.Reveal
	marks := 1
	switch r.Rule {
	case script.SortedBin:
		i := sim.choose(len(sim.bins))
		bin := sim.bins[i]
		sim.bins = slices.Delete(sim.bins, i, i+1)
		return bin, nil
	case script.FitsPlace, script.FitsTop:
		row := slices.Repeat([]int{script.FaceDown}, r.Cols)
		row[r.Only-1] = 1
		return [][]int{sim.last, row}, nil
	case script.ClearPath, script.HasRoom:
		return slices.Repeat([][]int{make([]int, r.Cols)}, r.Rows), nil
	case script.TwoBins:
		marks = 2
	case script.AllNumbered:
		marks = r.Cols
	}
	sim.last = make([]int, r.Cols-marks)
	for value := 1; value <= marks; value++ {
		sim.last = slices.Insert(sim.last, sim.choose(len(sim.last)+1), value)
	}
	return [][]int{sim.last}, nil
}
