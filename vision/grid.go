package vision

import (
	"cmp"
	"math"
	"slices"
)

// Limits on how cards may lie, in card lengths.
const (
	minPitch    = 0.88 // closer than this, neighbours overlap
	maxPitch    = 4.5  // room for an envelope under each card
	maxRowPitch = 3.2
	maxHole     = 16 // empty places in a run
	maxSlant    = 33 * math.Pi / 180
)

type place struct{ row, col int }

// A grid gives each outline its place, counting from 0 at the top left.
type grid struct {
	places     []place
	rows, cols int
	sideways   bool
}

// A fault is why cards form no grid.
type fault struct {
	card int    // the outline that it is about
	text string // with %s for where that lies
}

// arrange finds the rows and columns of cards in an upright picture. Where a card could
// belong to either of two places, it gives up. There must be at least one outline.
func arrange(outlines []quad) (grid, *fault) {
	p := flatten(outlines)
	g := grid{places: make([]place, len(outlines)), sideways: p.sideways}
	if len(outlines) > 1 && math.Abs(p.slant) > maxSlant {
		return g, &fault{0, "the cards %s lie at a slant: turn the camera until the rows run across the picture"}
	}
	xs, ys := make([]float64, len(p.at)), make([]float64, len(p.at))
	for i, c := range p.at {
		xs[i], ys[i] = c.X, c.Y
		for _, other := range p.at[:i] {
			if d := c.sub(other); max(math.Abs(d.X), math.Abs(d.Y)) < minPitch {
				return g, &fault{i, "two cards overlap %s: move them apart"}
			}
		}
	}
	rows := bunches(ys, 0.45)
	if f := g.numberRows(rows, ys); f != nil {
		return g, f
	}
	for _, row := range rows {
		slices.SortFunc(row, func(a, b int) int { return cmp.Compare(xs[a], xs[b]) })
	}
	return g, g.numberColumns(rows, xs)
}

func (g *grid) numberRows(rows [][]int, ys []float64) *fault {
	const crooked = "the card %s is out of line: put it in its row, or turn it face down"
	levels := means(rows, ys)
	for r, row := range rows {
		if i, off := outlier(row, ys); off > 0.5 {
			return &fault{i, crooked}
		}
		if r > 0 && levels[r]-levels[r-1] < 0.85 {
			return &fault{smaller(row, rows[r-1])[0], crooked}
		}
	}
	numbers, f := number(rows, levels, usual(steps(levels)), maxRowPitch)
	if f != nil {
		return f
	}
	for r, row := range rows {
		for _, i := range row {
			g.places[i].row = numbers[r]
		}
	}
	g.rows = numbers[len(numbers)-1] + 1
	return nil
}

func (g *grid) numberColumns(rows [][]int, xs []float64) *fault {
	var within []float64
	for _, row := range rows {
		within = append(within, steps(pick(row, xs))...)
	}
	pitch, least := 1.3, 1.3 // for a single column
	if len(within) > 0 {
		pitch, least = usual(within), slices.Min(within)
	}
	columns := columnsByOrder(rows, xs, pitch)
	if columns == nil {
		columns = bunches(xs, 0.4*least)
		if f := g.checkColumns(columns, xs, pitch, least); f != nil {
			return f
		}
	}
	levels := means(columns, xs)
	if len(rows) > 1 && len(columns) > 1 {
		pitch = usual(steps(levels)) // a row with holes overstates it
	}
	numbers, f := number(columns, levels, pitch, maxPitch)
	if f != nil {
		return f
	}
	for c, column := range columns {
		for _, i := range column {
			g.places[i].col = numbers[c]
		}
	}
	g.cols = numbers[len(numbers)-1] + 1
	return nil
}

// columnsByOrder counts along rows that are equally long, have no hole, and lie under each other.
// Such rows need not be spaced alike. For any others it returns nil.
func columnsByOrder(rows [][]int, xs []float64, pitch float64) [][]int {
	columns, middles := make([][]int, len(rows[0])), means(rows, xs)
	for r, row := range rows {
		if len(row) != len(columns) {
			return nil
		}
		holed := slices.ContainsFunc(steps(pick(row, xs)), func(step float64) bool { return holes(step, pitch) > 0 })
		if len(rows) > 1 && holed {
			return nil
		}
		if r > 0 {
			first, last := xs[row[0]]-xs[rows[r-1][0]], xs[row[len(row)-1]]-xs[rows[r-1][len(row)-1]]
			if min(math.Abs(first), math.Abs(last), math.Abs(middles[r]-middles[r-1])) > 0.4*min(pitch, 2) {
				return nil
			}
		}
		for c, i := range row {
			columns[c] = append(columns[c], i)
		}
	}
	return columns
}

// checkColumns makes sure that no card lies between two columns.
func (g *grid) checkColumns(columns [][]int, xs []float64, pitch, least float64) *fault {
	const between = "the card %s lies between columns: line it up with the cards above and below"
	inRowOf := func(cards []int) func(int) bool {
		return func(i int) bool {
			return slices.ContainsFunc(cards, func(k int) bool { return k != i && g.places[k].row == g.places[i].row })
		}
	}
	levels := means(columns, xs)
	for c, column := range columns {
		if i, off := outlier(column, xs); off > 0.4*least || slices.ContainsFunc(column, inRowOf(column)) {
			return &fault{i, between}
		}
		if c > 0 && levels[c]-levels[c-1] < max(minPitch, 0.7*pitch) && !slices.ContainsFunc(column, inRowOf(columns[c-1])) {
			return &fault{smaller(column, columns[c-1])[0], between}
		}
	}
	return nil
}

// number counts rows or columns from 0, skipping the empty ones.
func number(lines [][]int, levels []float64, pitch, most float64) ([]int, *fault) {
	numbers := make([]int, len(lines))
	for i, step := range steps(levels) {
		skipped := holes(step, pitch)
		if skipped > maxHole || skipped == 0 && step > most {
			return nil, &fault{smaller(lines[i+1], lines[i])[0], "the card %s lies far from the others: move it closer, or turn it face down"}
		}
		numbers[i+1] = numbers[i] + 1 + skipped
	}
	return numbers, nil
}

// holes is how many empty places a step passes over. A hole must have room for a card,
// and stand out from the usual pitch.
func holes(step, pitch float64) int {
	if step >= 2.15 && step >= 1.45*pitch || step >= 2.02 && step >= 1.8*pitch {
		return max(1, int(math.Round(step/pitch))-1)
	}
	return 0
}

// usual is the median of the steps that are too short to pass over a hole.
func usual(steps []float64) float64 {
	if len(steps) == 0 {
		return 1
	}
	sorted := slices.Sorted(slices.Values(steps))
	limit := max(2.02, 1.45*sorted[0])
	sorted = slices.DeleteFunc(sorted, func(step float64) bool { return step > limit })
	return sorted[(len(sorted)-1)/2]
}

// bunches groups the indices of values in rising order, starting a new group at each gap.
func bunches(values []float64, gap float64) (groups [][]int) {
	order := make([]int, len(values))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(values[a], values[b]) })
	for k, i := range order {
		if k == 0 || values[i]-values[order[k-1]] > gap {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], i)
	}
	return groups
}

// outlier returns the member of a group that lies furthest from the mean of the others, and how far.
func outlier(group []int, values []float64) (index int, off float64) {
	index = group[0]
	n, mid := float64(len(group)), mean(pick(group, values))
	for _, i := range group {
		if d := math.Abs(values[i]-mid) * n / max(1, n-1); d > off {
			index, off = i, d
		}
	}
	return index, off
}

func smaller(a, b []int) []int {
	if len(b) < len(a) {
		return b
	}
	return a
}

func pick(indices []int, values []float64) (picked []float64) {
	for _, i := range indices {
		picked = append(picked, values[i])
	}
	return picked
}

func steps(levels []float64) (between []float64) {
	for i := 1; i < len(levels); i++ {
		between = append(between, levels[i]-levels[i-1])
	}
	return between
}

func mean(values []float64) (sum float64) {
	for _, v := range values {
		sum += v
	}
	return sum / float64(len(values))
}

func means(groups [][]int, values []float64) (levels []float64) {
	for _, group := range groups {
		levels = append(levels, mean(pick(group, values)))
	}
	return levels
}
