// Package typed reads cards that people have typed: "0 1 0", "010", "gaps 0 0 / 0 0" or "? 1 ?".
package typed

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"companion/puzzle"
	"companion/script"
)

// maxValue is above the value of any card.
const maxValue = 999

// Grid reads rows of cards that are written out one by one, with no name.
func Grid(text string) ([][]int, error) { return values(words(text)) }

// Name returns the name of the reveal that text starts with, or "" if it has none.
func Name(text string) string {
	name, _ := cutName(words(text))
	return name
}

// Line reads one line of a file of reveals as the cards of a step. Every row must be marked off.
// It does not check their number.
func Line(text string, step script.Step) ([][]int, error) {
	name, rows := cutName(words(text))
	if name != "" && name != step.Reveal.Name {
		if step.Kind != script.Revealing {
			return nil, errors.New("this step takes cards only, with no name")
		}
		return nil, fmt.Errorf("reveal %d is %q, but this is named %q", step.Reveal.Number, step.Reveal.Name, shorten(name))
	}
	for i, row := range rows {
		rows[i] = spread(row, step)
	}
	return values(rows)
}

// Keys is Line for someone at the keyboard, who may leave out the marks between
// rows, and the face-down cards round a single one.
func Keys(text string, step script.Step) ([][]int, error) {
	rows, err := Line(text, step)
	if err != nil || len(rows) != 1 {
		return rows, err
	}
	switch row, at := rows[0], step.FaceUp; {
	case step.Reveal.Only > 0 && len(row) == 1:
		rows[0] = slices.Repeat([]int{script.FaceDown}, at.Cols)
		rows[0][step.Reveal.Only-1] = row[0]
	case len(row) == at.Rows*at.Cols:
		rows = slices.Collect(slices.Chunk(row, at.Cols))
	}
	return rows, nil
}

// words splits text into rows of words.
func words(text string) [][]string {
	var rows [][]string
	var row []string
	for _, field := range (puzzle.Line{Text: text}).Fields() {
		for _, word := range strings.Fields(strings.ReplaceAll(field, "/", " / ")) {
			if word == "/" {
				rows, row = append(rows, row), nil
			} else {
				row = append(row, word)
			}
		}
	}
	return append(rows, row)
}

func cutName(rows [][]string) (string, [][]string) {
	if len(rows[0]) == 0 || !unicode.IsLetter([]rune(rows[0][0])[0]) {
		return "", rows
	}
	name := strings.ToLower(strings.TrimSuffix(rows[0][0], ":"))
	rows[0] = rows[0][1:]
	return strings.NewReplacer("colour", "color", "_", "-").Replace(name), rows
}

// spread splits run-together cards, where each word is a whole number of rows and no value has two digits.
func spread(row []string, step script.Step) []string {
	cols := step.FaceUp.Cols
	twoDigits := cols > 9 && (step.Reveal.Rule == script.AllNumbered || len(step.Shown) == 1 && slices.Max(step.Shown[0]) > 9)
	if twoDigits || slices.ContainsFunc(row, func(word string) bool { return len(word)%cols != 0 }) {
		return row
	}
	return strings.Split(strings.Join(row, ""), "")
}

func values(rows [][]string) ([][]int, error) {
	grid := make([][]int, len(rows))
	for i, row := range rows {
		for _, word := range row {
			value, err := strconv.Atoi(word)
			switch {
			case word == "?":
				value = script.FaceDown
			case err != nil || value > maxValue || strconv.Itoa(max(value, 0)) != word:
				return nil, fmt.Errorf("%q is not a card: give one number for each card, and ? for one that is face down", shorten(word))
			}
			grid[i] = append(grid[i], value)
		}
	}
	return grid, nil
}

func shorten(word string) string {
	if runes := []rune(word); len(runes) > 24 {
		return string(runes[:24]) + "..."
	}
	return word
}
