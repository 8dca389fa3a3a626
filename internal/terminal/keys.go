package terminal

import (
	"bufio"
	"io"
	"strings"
	"unicode"

	"companion/puzzle"
)

// A Key is one press on a terminal, or one line from a pipe.
type Key struct {
	Kind KeyKind
	Text string // of a Char or a Line
}

// A KeyKind is what a key means.
type KeyKind int

// The kinds of key.
const (
	Char      KeyKind = iota + 1 // any printing key, the space bar too
	Line                         // a line from a pipe that is not blank
	Enter                        // or a blank line
	Forward                      // a clicker's forward button: Page Down, Right or Down
	Back                         // Page Up, Left or Up
	Erase                        // Backspace
	Interrupt                    // Ctrl-C, or the end of the input
)

// GoesOn reports whether k is one of the keys that end a step.
func (k Key) GoesOn() bool { return k.Kind == Enter || k.Kind == Forward || k == Key{Char, " "} }

var sequences = map[string]KeyKind{"6~": Forward, "C": Forward, "B": Forward, "5~": Back, "D": Back, "A": Back, "M": Enter}

// readKeys sends the keys of a raw terminal until send or the input fails.
func readKeys(r io.Reader, send func(Key) bool) {
	in := bufio.NewReader(r)
	for previous := rune(0); ; {
		c, _, err := in.ReadRune()
		var k Key
		switch {
		case err != nil:
			return
		case c == '\r' || c == '\n' && previous != '\r':
			k.Kind = Enter
		case c == 3 || c == 4:
			k.Kind = Interrupt
		case c == 8 || c == 127:
			k.Kind = Erase
		case c == 27:
			k.Kind = sequences[readSequence(in)]
		case unicode.IsPrint(c):
			k = Key{Char, string(c)}
		}
		if previous = c; k.Kind != 0 && !send(k) {
			return
		}
	}
}

// readSequence reads what follows an escape byte. A terminal sends a sequence in one
// piece, so with nothing waiting it was the Escape key, which some clickers send.
func readSequence(in *bufio.Reader) string {
	if next, _ := in.Peek(min(in.Buffered(), 1)); string(next) != "[" && string(next) != "O" {
		return ""
	}
	_, _ = in.Discard(1)
	var sequence []byte
	for len(sequence) < 16 {
		b, err := in.ReadByte()
		if sequence = append(sequence, b); err != nil || b >= '@' {
			break
		}
	}
	return string(sequence)
}

// readLines sends the lines of a pipe until send or the input fails.
func readLines(r io.Reader, send func(Key) bool) {
	for in := bufio.NewScanner(r); in.Scan(); {
		k := Key{Kind: Enter}
		lines, err := puzzle.ReadLines(strings.NewReader(in.Text()))
		switch {
		case err != nil:
			k = Key{Line, in.Text()}
		case len(lines) > 0:
			k = Key{Line, lines[0].Text}
		case strings.Contains(in.Text(), "#"):
			continue
		}
		if !send(k) {
			return
		}
	}
}
