package terminal

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fatih/color"
	"github.com/rivo/uniseg"

	"companion/internal/plain"
	"companion/puzzle"
	"companion/script"
)

// Claim draws the puzzle, so that one read upside down is noticed, and says what is claimed.
func (s Style) Claim(sc *script.Script) []string {
	c := sc.Claim()
	claim := fmt.Sprintf("The claim: the prover can sort this puzzle in exactly %s (%s protocol: %s, %d reveals).",
		plain.Count(c.Moves, "move"), c.Protocol, plain.Count(sc.Shuffles(), "shuffle"), sc.Reveals())
	lines := slices.Concat(s.Say(Strong, claim), Gap, s.bins(c.Puzzle))

	var key []string
	numbered := true
	for i, name := range c.Puzzle.Colors {
		key = append(key, fmt.Sprintf("%d = %s", i+1, name))
		numbered = numbered && name == strconv.Itoa(i+1)
	}
	if !numbered {
		lines = append(lines, s.Say(Normal, "Colours on the cards: "+strings.Join(key, ", "))...)
	}
	return lines
}

var ballTones = []color.Attribute{color.FgRed, color.FgBlue, color.FgGreen, color.FgYellow, color.FgMagenta, color.FgCyan}

// ballTone tells numbered colours apart. A named colour gets none, which could contradict its name.
func ballTone(colour int, name string) Tone {
	if name != strconv.Itoa(colour) {
		return Strong
	}
	return Tone{color.Bold, ballTones[(colour-1)%len(ballTones)]}
}

// bins draws the bins upright, in as many bands as the width calls for.
func (s Style) bins(p puzzle.Puzzle) []string {
	const longestName, margin = 12, len("  bottom ")
	names, width := make([]string, len(p.Colors)), 3
	for i, name := range p.Colors {
		if names[i] = plain.Text(name); uniseg.StringWidth(names[i]) > longestName {
			names[i] = strconv.Itoa(i + 1)
		}
		width = max(width, uniseg.StringWidth(names[i]))
	}
	var lines []string
	perBand := max((s.Width-margin)/(width+3), 1)
	for first := 0; first < len(p.Bins); first += perBand {
		band := make([]string, p.Capacity+2)
		band[0], band[p.Capacity-1], band[p.Capacity+1] = "  top", "  bottom", "  bin"
		for i := range band {
			band[i] = fmt.Sprintf("%-*s", margin, band[i])
		}
		for b := first; b < min(first+perBand, len(p.Bins)); b++ {
			for level := range p.Capacity {
				ball := centre("", width)
				if level < len(p.Bins[b]) {
					colour := p.Bins[b][level]
					ball = s.paint(ballTone(colour, p.Colors[colour-1]), centre(names[colour-1], width))
				}
				band[p.Capacity-1-level] += "|" + ball + "| "
			}
			band[p.Capacity] += "+" + strings.Repeat("-", width) + "+ "
			band[p.Capacity+1] += centre(strconv.Itoa(b+1), width+2) + " "
		}
		for _, line := range band {
			lines = append(lines, strings.TrimRight(line, " "))
		}
		lines = append(lines, "")
	}
	return lines
}

func centre(text string, width int) string {
	space := width - uniseg.StringWidth(text)
	return strings.Repeat(" ", space/2) + text + strings.Repeat(" ", space-space/2)
}
