package script

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// An Instruction is one thing to do, and who does it: "Verifier", "Prover" or "Both".
type Instruction struct {
	Who  string `json:"who"`
	Text string `json:"text"`
}

// Instructions puts the step's operations into words.
func (s Step) Instructions() []Instruction {
	var list []Instruction
	for _, op := range s.Ops {
		who := "Verifier"
		switch op.Verb {
		case Choose:
			who = "Prover"
		case Scramble, Cut:
			who = "Both"
		}
		for _, text := range op.sentences() {
			list = append(list, Instruction{who, text})
		}
	}
	return list
}

func (op Op) sentences() []string {
	switch op.Verb {
	case Prepare:
		return []string{
			"Out of the camera's view, sort the cards into one face-up pile for each number. This is the supply.",
			"Also out of view, put down the labels BINS, SOURCE, TARGET and SECRET, each with room for a row of piles on its right.",
			"Sit at the camera's view, here called CAMERA. Everywhere, column 1 is on your left. Row 1 is farthest from you.",
		}
	case Choose:
		return op.choiceSentences()
	case Cut:
		return []string{
			"Bundle the envelopes flap side up: column 1 on top, then column 2, and so on. With a ring, thread them on in that order.",
			"In full view, each in turn cuts many times, fast: move some envelopes, as one block, from the bottom to the top. Never mix or flip them.",
		}
	}
	return []string{op.sentence()}
}

func (op Op) sentence() string {
	switch op.Verb {
	case Lay:
		return op.laySentence()
	case Discard:
		return fmt.Sprintf("Return the face-up %s of %s to the supply.", op.what, op.From)
	case TurnUp:
		if op.From.single() {
			return fmt.Sprintf("Turn up only the card in %s. Leave all the others as they are.", op.From)
		}
		return fmt.Sprintf("Turn each card of %s face up where it lies, and no other. Then take your hands away.", op.From)
	case TurnDown:
		return fmt.Sprintf("Turn each face-up card of %s face down where it lies.", op.From)
	case Carry:
		return op.carrySentence()
	case Deal:
		return op.dealSentence()
	case Gather:
		return op.gatherSentence()
	case Swap:
		return fmt.Sprintf("With one hand lift %s, and with the other %s. Swap them, face down, each onto the card that the other left.",
			op.Part.of(op.From), op.Part.of(op.To))
	case Count:
		if op.each == 1 {
			return fmt.Sprintf("Check, without looking at a face, that %s has %d single cards in a row.", op.From.Zone, op.From.Cols)
		}
		return fmt.Sprintf("Check that %s has %d piles of %d cards. Count by fanning them face down, which keeps their order.",
			op.From.Zone, op.From.Cols, op.each)
	case Pack:
		return op.packSentence()
	case Scramble:
		return "Put the envelopes in the box and close it. The prover shakes it well, and then the verifier does."
	case Unpack:
		return op.unpackSentence()
	default:
		return op.reorderSentence()
	}
}

func (op Op) laySentence() string {
	rows := make([]string, len(op.Cards))
	for i, row := range op.Cards {
		rows[i] = join(row, " ")
	}
	if len(rows) == 1 {
		return fmt.Sprintf("Take %s from the supply, and lay them face up in %s, from the left: %s. These are %s.",
			plural(op.To.Cols, "card"), op.To, rows[0], op.what)
	}
	return fmt.Sprintf("Lay cards from the supply face up in %s, a finger's width apart, as drawn: %s.", op.To, strings.Join(rows, " / "))
}

func (op Op) carrySentence() string {
	switch {
	case op.Part.AllBut && !op.Part.Bottom:
		return fmt.Sprintf("Lift %s. Move the rest of that pile, face down, to %s. Put what you lifted back where it was.",
			Part{Cards: op.Part.Cards}.of(op.From), op.To)
	case op.From.single():
		return fmt.Sprintf("Lift %s. Put what you hold, face down, %s.", op.Part.of(op.From), op.Stacking.at(op.To))
	case op.Part.Cards > 0:
		return fmt.Sprintf("Slide the %s card of each pile (its %s) into %s, in the same column, still face down.", op.Part.end(), op.what, op.To)
	case op.Stacking == OnEmpty:
		return fmt.Sprintf("Move all %d piles, face down, from %s to %s. Each keeps its column.", op.From.Cols, op.From, op.To)
	}
	return fmt.Sprintf("Put each %s from %s, face down, %s the pile in the same column of %s.", op.what, op.From, op.Stacking.word(), op.To)
}

func (op Op) dealSentence() string {
	take := "Lift " + op.Part.of(op.From) + "."
	switch {
	case op.each > 1:
		return fmt.Sprintf("%s Push its top %d cards off as one block, keeping their order, and put them face down in column 1 of %s. "+
			"Do the same for columns 2 to %d.", take, op.each, op.To, op.To.Cols)
	case op.To.Rows > 1:
		return fmt.Sprintf("%s Deal from the top, face down, into %s: %d cards a row, left to right, row 1 first.", take, op.To, op.To.Cols)
	}
	return fmt.Sprintf("%s Deal the %d cards that you hold from the top, face down and left to right, into %s.", take, op.To.Cols, op.To)
}

func (op Op) gatherSentence() string {
	route := "from left to right"
	if op.From.Rows > 1 {
		route += ", row 1 first"
	}
	return fmt.Sprintf("Pick up %s %s, each next %s going under those in your hand. Put them face down %s.",
		op.From, route, cmp.Or(op.what, "card"), op.Stacking.at(op.To))
}

func (op Op) packSentence() string {
	const how = "into its own envelope: cards face down, envelope flap side up. Close it, and leave it in its column."
	if op.From.Rows == 1 {
		return fmt.Sprintf("Slide each of the %d piles in %s %s", op.From.Cols, op.From, how)
	}
	return fmt.Sprintf("Make each CAMERA column one pile, with row 1 on top and row %d at the bottom. Slide each pile %s", op.From.Rows, how)
}

func (op Op) unpackSentence() string {
	lay := "Take the envelopes from the box in any order, and lay them flap side up in %s."
	if op.cut {
		lay = "Deal the envelopes from the top of the bundle, flap side up and left to right, into %s."
	}
	first := op.To
	first.Rows = 1
	text := fmt.Sprintf(lay, first) + " Slide each pile out face down, and put its envelope aside."
	if op.To.Rows > 1 {
		text += fmt.Sprintf(" Deal each pile down its column, face down: top card in row 1, last card in row %d.", op.To.Rows)
	}
	return text
}

func (op Op) reorderSentence() string {
	const whole = "A column moves as a whole, its face-down cards with its face-up one."
	switch {
	case op.Order == nil && op.Verb == Rotate:
		return "Move the leftmost column to the right-hand end, again and again, until the 1 is leftmost. " + whole
	case op.Order == nil:
		return fmt.Sprintf("Rearrange the columns until the face-up cards read 1 to %d from the left. %s", op.From.Cols, whole)
	case slices.IsSorted(op.Order):
		return "The columns happen to be in order already. Move nothing."
	case op.Verb == Sort:
		return fmt.Sprintf("Rearrange the columns until the face-up cards read 1 to %d from the left: that is, in the order %s of their present places. %s",
			op.From.Cols, join(op.Order, ", "), whole)
	case op.Order[0] == 2:
		return "Move column 1 to the right-hand end, so that the 1 is leftmost. Slide the whole lot back to the middle of the view. " + whole
	}
	return fmt.Sprintf("Move the first %d columns, keeping their order, to the right-hand end, so that the 1 is leftmost. "+
		"Slide the whole lot back to the middle of the view. %s", op.Order[0]-1, whole)
}
