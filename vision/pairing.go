package vision

import (
	"image"
	"slices"

	"companion/layouts"
)

// A pairing turns square outlines into printed cards. A card counts only when both its markers,
// each decoded by itself, give the same value and lie as they do on a face. That layout differs
// from its mirror image, so a mirrored marker cannot pass for another value.
type pairing struct {
	img   *image.Gray
	found findings
	taken []quad   // the markers of the cards found
	lone  []marker // whose twins have not been found
}

// Two markers together may have this many wrong cells, and must lead by this many each and in all.
const (
	maxWrongInPair = 4
	minLead        = 1.5
	minLeadInPair  = 5
)

// add looks for cards among outlines that run clockwise. It may be given the same ones again.
func (p *pairing) add(outlines []quad) {
	var markers []marker
	for _, q := range outlines {
		if !p.isTaken(q) {
			markers = append(markers, decode(p.img, q)...)
		}
	}
	slices.SortStableFunc(markers, func(a, b marker) int { return a.wrong - b.wrong })
	for _, m := range markers {
		if p.isTaken(m.corners) {
			continue
		}
		twin, ok := m.twinAmong(markers)
		if !ok {
			twin, ok = m.twinIn(p.img)
		}
		switch {
		case !ok || p.isTaken(twin.corners):
			p.lone = append(p.lone, m)
			continue
		case m.mirrored:
			p.found.mirrored = append(p.found.mirrored, cardOutline(m, twin))
		default:
			p.found.cards = append(p.found.cards, found{cardOutline(m, twin), m.value})
		}
		p.taken = append(p.taken, m.corners, twin.corners)
	}
}

func (p *pairing) isTaken(q quad) bool {
	c := q.centre()
	return slices.ContainsFunc(p.taken, func(t quad) bool {
		d, diagonal := c.sub(t[0]), t[2].sub(t[0])
		return d.dot(d) < diagonal.dot(diagonal) && t.holds(c, 0)
	})
}

// result returns the cards, and a doubt for each clear marker that has no twin.
func (p *pairing) result() findings {
	slices.SortStableFunc(p.lone, func(a, b marker) int { return a.wrong - b.wrong })
	whole := p.found.faces() // a blurred numeral on one of these can look like a marker
	for _, m := range p.lone {
		if m.wrong < maxWrong && !p.isTaken(m.corners) && !anyHolds(whole, m.corners) {
			twin := marker{corners: m.twinOutline()}
			p.found.doubts = append(p.found.doubts, cardOutline(m, twin))
			p.taken = append(p.taken, m.corners, twin.corners)
		}
	}
	return p.found
}

// cell returns the steps from one of a marker's cells to the next, across and down.
func (m marker) cell() (across, down point) {
	u, v := m.corners.sides()
	return u.times(1.0 / side), v.times(1.0 / side)
}

// twinOutline is where the other marker should be.
func (m marker) twinOutline() quad {
	across, down := m.cell()
	centre := m.corners.centre().add(across.times(2 * layouts.MarkerLeft)).add(down.times(2 * layouts.MarkerUp))
	return parallelogram(centre, across.times(-side), down.times(-side))
}

func (m marker) pairsWith(twin marker) bool {
	if twin.value != m.value || twin.mirrored != m.mirrored || m.wrong+twin.wrong > maxWrongInPair ||
		min(m.lead, twin.lead) < minLead || m.lead+twin.lead < minLeadInPair {
		return false
	}
	across, down := m.cell()
	for i, want := range m.twinOutline() {
		if twin.corners[i].sub(want).length() > 1.5*(across.length()+down.length()) {
			return false
		}
	}
	return true
}

func (m marker) twinAmong(markers []marker) (marker, bool) {
	if i := slices.IndexFunc(markers, m.pairsWith); i >= 0 {
		return markers[i], true
	}
	return marker{}, false
}

// twinIn searches round the place where the other marker should be, for when its outline was
// not found: blur or a shadow can join a marker to its surroundings and leave its cells clear.
func (m marker) twinIn(img *image.Gray) (marker, bool) {
	across, down := m.cell()
	start := m.twinOutline()
	best, score := start, -1.0
	try := func(q quad, fine bool) {
		if s := likeness(img, q, m.value, fine); s > score {
			best, score = q, s
		}
	}
	for i := range 49 {
		shift := across.times(float64(i%7-3) * 0.6).add(down.times(float64(i/7-3) * 0.6))
		try(start.mapped(shift.add), false)
	}
	if score < 0.4 {
		return marker{}, false
	}
	score = likeness(img, best, m.value, true)
	for _, step := range []float64{0.3, 0.15} {
		for _, move := range []point{across.times(step), across.times(-step), down.times(step), down.times(-step)} {
			try(best.mapped(move.add), true)
			for corner := range best {
				q := best
				q[corner] = q[corner].add(move)
				try(q, true)
			}
		}
	}
	return m.twinAmong(decode(img, best))
}

// cardOutline fits a card to the corners of its two markers by least squares.
func cardOutline(m, twin marker) quad {
	var u, v point
	var xx, xy, yy float64
	for i, at := range parallelogram(point{-layouts.MarkerLeft, -layouts.MarkerUp}, point{side, 0}, point{0, side}) {
		half := m.corners[i].sub(twin.corners[i]).times(0.5) // from the card's centre
		u, v = u.add(half.times(at.X)), v.add(half.times(at.Y))
		xx, xy, yy = xx+at.X*at.X, xy+at.X*at.Y, yy+at.Y*at.Y
	}
	scale := layouts.FaceCells / (xx*yy - xy*xy)
	const aspect = 1.4 // of a poker card, the shorter of the two sizes
	return parallelogram(m.corners.centre().add(twin.corners.centre()).times(0.5),
		u.times(yy).sub(v.times(xy)).times(scale), v.times(xx).sub(u.times(xy)).times(scale*aspect))
}
