package puzzle_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"companion/puzzle"
)

func ExampleRead() {
	file := strings.NewReader("Level 1\nlight blue, red\nred, light blue\n")
	p, notes, err := puzzle.Read(file, puzzle.Options{Empty: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v %q\n%s\n", p.Bins, p.Colors, notes[0])
	// Output:
	// [[1 2] [2 1] []] ["light blue" "red"]
	// line 1, "Level 1", cannot be a bin, and was skipped as a title
}

func ExampleReadLines() {
	lines, err := puzzle.ReadLines(strings.NewReader("# move 1\r\nbins,0,1,2\r\n,,,\r\nmatch ? 1 ?\r\n"))
	if err != nil {
		log.Fatal(err)
	}
	for _, l := range lines {
		fmt.Println(l.Number, l.Fields())
	}
	// Output:
	// 2 [bins 0 1 2]
	// 4 [match ? 1 ?]
}

func ExampleReadSolution() {
	_, err := puzzle.ReadSolution(strings.NewReader("3 -> 4\n1 to 2\n"), puzzle.Figure1())
	fmt.Println(err)
	// Output: line 2: move 2, from bin 1 to bin 2, is not legal: bin 2 is full
}

func ExampleSolve() {
	found, err := puzzle.Solve(context.Background(), puzzle.Figure1(), puzzle.SolveOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(found.Moves), found.Shortest)
	// Output: 5 true
}
