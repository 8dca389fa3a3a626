package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"companion/script"
)

// proofFlags turn PUZZLE --moves T [--protocol P] into a script.
type proofFlags struct {
	puzzle   puzzleFlags
	moves    int
	protocol script.Protocol
}

func (f *proofFlags) add(cmd *cobra.Command) {
	f.puzzle.add(cmd)
	cmd.Flags().IntVar(&f.moves, "moves", 0, "the exact number of moves that the prover claims")
	addProtocolFlag(cmd, &f.protocol)
}

func (f *proofFlags) load(cmd *cobra.Command, path string, s streams) (*script.Script, error) {
	p, err := f.puzzle.load(path, s)
	switch {
	case err != nil:
		return nil, err
	case !cmd.Flags().Changed("moves"):
		return nil, errors.New("--moves is missing: give the number of moves in the prover's solution ('companion solve' finds the fewest)")
	case f.moves == 0 && !p.Solved():
		return nil, errors.New("the puzzle is not sorted, so it takes more than 0 moves: give --moves the length of the prover's solution")
	}
	return script.New(script.Claim{Puzzle: p, Moves: f.moves, Protocol: f.protocol})
}

// protocolValue is a flag that takes only the name of a protocol.
type protocolValue script.Protocol

func (v *protocolValue) String() string { return string(*v) }
func (v *protocolValue) Type() string   { return "name" }

func (v *protocolValue) Set(name string) error {
	p := script.Protocol(strings.ToLower(name))
	if p != script.Paper && p != script.Short {
		return fmt.Errorf("choose %s or %s", script.Paper, script.Short)
	}
	*v = protocolValue(p)
	return nil
}

func addProtocolFlag(cmd *cobra.Command, p *script.Protocol) {
	*p = script.Paper
	cmd.Flags().Var((*protocolValue)(p), "protocol", "paper (8 shuffles a move) or short (3 a move, not peer reviewed)")
	addChoices(cmd, "protocol", string(script.Paper), string(script.Short))
}

// addChoices lets the shell complete a flag's values.
func addChoices(cmd *cobra.Command, flag string, values ...string) {
	// This fails only for a flag that does not exist or is already registered.
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)))
}
