package script

import (
	"fmt"
	"strings"
)

// choosing is the step in which the prover makes a choice at a place.
func choosing(at Place, c Choice) Step {
	title, why := "Choose the two bins", "This is the prover's secret: which bin the ball leaves, and which it enters."
	switch {
	case c.Moves > 1:
		title, why = "Make the routes", "The routes hold the whole solution. This is the only secret step."
	case c.Marks[0] == BallPlace:
		title, why = "Choose the ball", "The columns are the source bin from above its rim down to its floor. How full it is stays secret."
	case c.Marks[0] == LandingPlace:
		title, why = "Choose where it lands", "The columns are the target bin from above its rim down to its floor. How full it is stays secret."
	}
	op := Op{Verb: Choose, To: at, Cards: counting(len(c.Marks), at.Cols), Choice: c}
	return Step{Kind: Choosing, Title: title + " in secret", Why: why, Ops: []Op{op}}
}

// choiceSentences tells the prover how to make the cards of op.
func (op Op) choiceSentences() []string {
	c, cols := op.Choice, op.To.Cols
	take := "Take " + listCards(tally(op.Cards, c.Moves)) + " from the supply. Stand the shield at SECRET, and work behind it."
	finish := "Leave them face down, and take the shield away."
	switch {
	case c.Moves > 1:
		return []string{take, fmt.Sprintf("Make a row of %d face-down piles there, one for each bin, with bin 1 on the verifier's left. "+
			"Start with your last move, number %d: put a 1 on the pile of the bin that the ball leaves, a 2 on that of the bin it enters, "+
			"and a 0 on each other pile. Work back to move 1, whose cards end on top.", cols, c.Moves), finish}
	case c.Marks[0] == SourceBin:
		return []string{take, fmt.Sprintf("Lay them there in one row, a card for each bin, with bin 1 on the verifier's left. For move %d, "+
			"the 1 marks the bin that the ball leaves, and the 2 the bin that it enters.", c.FirstMove), finish}
	}
	// The last column is the floor. The top ball lies as many columns before
	// it as the bin has balls, and a new ball lands one column before that.
	bin, fewest, most, base := "leaves", 1, cols-2, cols
	if c.Marks[0] == LandingPlace {
		bin, fewest, most, base = "enters", 0, cols-3, cols-1
	}
	var cases []string
	for balls := fewest; balls <= most; balls++ {
		cases = append(cases, fmt.Sprintf("%s: column %d", plural(balls, "ball"), base-balls))
	}
	return []string{take, fmt.Sprintf("Lay them there in one row, with column 1 on the verifier's left. The 1 goes by how many balls are, "+
		"before move %d, in the bin that the ball %s. %s.", c.FirstMove, bin, strings.Join(cases, "; ")), finish}
}
