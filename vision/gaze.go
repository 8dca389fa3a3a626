package vision

import "time"

// A looker finds the cards in one frame. It calls enough at least once, last with what it
// returns, and may look harder if the answer is no.
type looker func(mirrored bool, enough func(sighting) bool) (sighting, error)

// A gaze looks at a run of frames with as little work as it can.
type gaze struct {
	eye      eye
	recorded bool
	last     [2]glance // as the frames are, and mirrored
}

// A glance is the last frame that was searched.
type glance struct {
	sighting
	thorough bool
	checked  sighting // the last frame that was searched thoroughly
	helped   bool     // that found more than the quick search
}

// Thorough searches are spaced out for as long as they add nothing.
const (
	thoroughEvery = 150 * time.Millisecond
	thoroughIdle  = 500 * time.Millisecond // while a live camera sees the same cards; a video's reveal may be shorter
)

// needsMore reports whether to search thoroughly. Cards that seem right are checked once,
// in case the quick search has missed one too many.
func (g *glance) needsMore(now sighting, seemsRight, recorded bool) bool {
	switch {
	case g.thorough:
		return false
	case g.helped || g.checked.thumb == nil:
		return true
	case seemsRight:
		return !sameCards(now.cards, g.checked.cards)
	case !recorded && sameCards(now.cards, g.checked.cards):
		return now.at-g.checked.at >= thoroughIdle
	}
	return now.at-g.checked.at >= thoroughEvery
}

func (g *gaze) at(s shot) looker {
	return func(mirrored bool, enough func(sighting) bool) (now sighting, err error) {
		last := &g.last[0]
		if mirrored {
			last = &g.last[1]
		}
		now = sighting{last.findings, s.frame.size(), s.at, s.thumb}
		if !s.thumb.alike(last.thumb) || s.at-last.at > time.Second {
			if now.findings, err = g.eye.look(s.frame, mirrored, true); err != nil {
				return now, err
			}
			last.sighting, last.thorough = now, false
		}
		if !last.needsMore(now, enough(now), g.recorded) {
			return now, nil
		}
		quick := len(now.faces()) + len(now.cards)
		if now.findings, err = g.eye.look(s.frame, mirrored, false); err != nil {
			return now, err
		}
		*last = glance{now, true, now, len(now.faces())+len(now.cards) > quick}
		enough(now)
		return now, nil
	}
}
