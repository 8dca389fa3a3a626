package vision

import (
	"context"
	"errors"
	"io"
	"time"
)

// A shot is a frame with its time, or the reason why there is none for now.
type shot struct {
	frame frame
	thumb *thumbnail
	at    time.Duration
	lost  *Trouble
}

func (s shot) discard() {
	if s.frame != nil {
		s.frame.close()
	}
}

// A feed gives shots between start and the end of start's context, and reads no frame at other times.
type feed interface {
	start(ctx context.Context) (next func() (shot, error))
	close()
}

// A videoFeed plays a file as fast as it is asked to.
type videoFeed struct {
	open    func() (capture, error)
	capture capture // nil if it could not be reopened
	frames  int     // read so far
	at      time.Duration
}

func (v *videoFeed) start(ctx context.Context) func() (shot, error) {
	return func() (shot, error) {
		if err := ctx.Err(); err != nil {
			return shot{}, err
		}
		return v.next(context.WithoutCancel(ctx)) // a frame once begun must not be lost
	}
}

func (v *videoFeed) next(ctx context.Context) (shot, error) {
	const maxDamaged = 30 // frames in a row; OpenCV gives the same answer for one of these as for the end
	for damaged := 0; v.capture != nil && damaged < maxDamaged; damaged++ {
		f, err := v.capture.read(ctx)
		if err != nil {
			continue
		}
		at := time.Duration(v.capture.get(propMillis) * float64(time.Millisecond))
		if v.frames > 0 && at <= v.at { // some files have no times, and others lack the last few
			fps := v.capture.get(propFPS)
			if plausible := fps >= 1 && fps <= 1000; !plausible {
				fps = 25
			}
			at = v.at + time.Duration(float64(time.Second)/fps)
		}
		v.frames, v.at = v.frames+1, at
		return shot{frame: f, thumb: f.thumbnail(), at: at}, nil
	}
	return shot{}, io.EOF
}

// rewind goes back to where an earlier copy of the feed was. It plays up to there, as seeking is not exact.
func (v *videoFeed) rewind(to videoFeed) (err error) {
	v.close()
	if v.capture, err = v.open(); err != nil {
		return err
	}
	for range to.frames {
		v.capture.skip()
	}
	v.frames, v.at = to.frames, to.at
	return nil
}

func (v *videoFeed) close() {
	if v.capture != nil {
		v.capture.close()
		v.capture = nil
	}
}

// patience is how long a live source gets.
type patience struct {
	first  time.Duration // to give its first frame
	stall  time.Duration // to give each later one
	frozen time.Duration // to give one that differs from the last
	retry  time.Duration // between tries at reopening it
}

var livePatience = patience{5 * time.Second, 2 * time.Second, 5 * time.Second, 500 * time.Millisecond}

// A liveFeed has its device or stream open only while frames are wanted. Nothing else is sure
// to empty the buffers of the driver, the network and FFmpeg, and it turns a webcam's light off.
type liveFeed struct {
	name      string
	open      func() (capture, error)
	exclusive bool // it cannot be open twice
	patience  patience
	epoch     time.Time
	idle      chan struct{} // closed when the latest pump has finished; nil before the first
}

func (l *liveFeed) start(ctx context.Context) func() (shot, error) {
	before, idle, newest := l.idle, make(chan struct{}), make(chan shot, 1)
	l.idle = idle
	go func() {
		defer close(idle)
		if before != nil && l.exclusive {
			<-before
		}
		l.pump(ctx, newest)
		drop(newest)
	}()
	wait, lost := l.patience.first, false
	return func() (shot, error) {
		timeout := time.NewTimer(wait)
		defer timeout.Stop()
		if lost { // one reason is enough
			timeout.Stop()
		}
		select {
		case <-ctx.Done():
			return shot{}, ctx.Err()
		case s := <-newest:
			wait, lost = l.patience.stall, s.lost != nil
			return s, nil
		case <-timeout.C:
			lost = true
			return shot{lost: l.trouble(errNoFrame)}, nil
		}
	}
}

func drop(newest chan shot) {
	select {
	case s := <-newest:
		s.discard()
	default:
	}
}

var errFrozen = errors.New("its picture has frozen")

func (l *liveFeed) trouble(err error) *Trouble {
	if errors.Is(err, errNoFrame) || errors.Is(err, errBadFrame) || errors.Is(err, errFrozen) {
		return troublef(Lost, "%s is lost, as %v: check its cable or network; it is being reopened", l.name, err)
	}
	return troublef(Lost, "%v (still trying)", err)
}

// pump reads frames as fast as they come and offers only the newest, so that a slow reader
// never gets an old one. It reopens the source until ctx ends.
func (l *liveFeed) pump(ctx context.Context, newest chan shot) {
	offer := func(s shot) {
		drop(newest)
		newest <- s
	}
	var frozen *thumbnail
	for ctx.Err() == nil {
		c, err := l.open()
		if err == nil {
			frozen, err = l.drain(ctx, c, frozen, offer)
			c.close()
		}
		if ctx.Err() != nil {
			return
		}
		if offer(shot{lost: l.trouble(err)}); errors.Is(err, errFrozen) {
			continue // it has had its wait
		}
		select {
		case <-ctx.Done():
		case <-time.After(l.patience.retry):
		}
	}
}

// drain offers frames until the source fails. It passes over those that repeat the frozen
// picture, and returns the picture on which the source is now frozen, if any.
func (l *liveFeed) drain(ctx context.Context, c capture, frozen *thumbnail, offer func(shot)) (*thumbnail, error) {
	const maxBad = 10 // frames in a row; webcams send a broken one now and then
	last, changed, bad := frozen, time.Now(), 0
	for ctx.Err() == nil {
		f, err := c.read(ctx)
		if bad++; errors.Is(err, errBadFrame) && bad < maxBad {
			continue
		} else if err != nil {
			return frozen, err
		}
		s := shot{frame: f, thumb: f.thumbnail(), at: time.Since(l.epoch)}
		if bad = 0; !s.thumb.identical(last) {
			last, changed, frozen = s.thumb, time.Now(), nil
		}
		switch {
		case time.Since(changed) > l.patience.frozen:
			s.discard()
			return last, errFrozen
		case frozen != nil:
			s.discard()
		default:
			offer(s)
		}
	}
	return frozen, ctx.Err()
}

// close gives the pump a moment to let go. One that is stuck in a read does so when that times out.
func (l *liveFeed) close() {
	if l.idle != nil {
		select {
		case <-l.idle:
		case <-time.After(500 * time.Millisecond):
		}
	}
}
