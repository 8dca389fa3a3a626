package checker_test

import (
	"fmt"
	"log"

	"companion/checker"
	"companion/puzzle"
	"companion/script"
)

func ExampleChecker_Judge() {
	s, err := script.New(script.Claim{Puzzle: puzzle.Figure1(), Moves: 5, Protocol: script.Short})
	if err != nil {
		log.Fatal(err)
	}
	for _, step := range s.Stretch(2) {
		if step.Reveal.Name == "gaps" {
			finding, err := checker.New(s).Judge(step.Reveal, [][]int{{1, 1, 1}})
			if err != nil {
				log.Fatal(err)
			}
			fmt.Println(finding.OK, finding.Reason)
		}
	}
	// Output: false Move 2, reveal 7 (gaps) showed 1 1 1: the target bin is full.
}
