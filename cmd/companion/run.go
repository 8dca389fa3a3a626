package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"reflect"
	"strings"

	"github.com/spf13/cobra"

	"companion/internal/guide"
	"companion/internal/prooflog"
	"companion/internal/session"
	"companion/internal/terminal"
	"companion/script"
	"companion/vision"
)

func init() { commands = append(commands, newRun) }

type runOptions struct {
	proof  proofFlags
	vision visionFlags
	serve  serveFlag
	camera string
	typed  bool
	log    string
	resume string
}

func newRun(s streams) *cobra.Command {
	var o runOptions
	cmd := &cobra.Command{
		Use:   "run (PUZZLE --moves T | --resume LOG)",
		Short: "Guide a live proof, step by step, and judge it",
		Long: `Guide a live proof. Each screen is one step. Every run writes a log, and can be resumed from it.

  Space, Enter, Right, Page Down   the step is done (reveals go on by themselves)
  Left, Page Up                    read earlier steps again
  0 1 0 or 010, then Enter         type the cards of any reveal
  y                                confirm a showing by eye, or a reading that rejects
  !                                log that a card was seen out of turn
  q, Ctrl-C                        pause; go on later with --resume
  x                                stop for good after a slip, with no verdict

Through a pipe, an empty line is Space, and "back", "yes", "quit" and "stop" are the other keys.

Exit code: 0 accept, 1 reject, 2 unusable input, 3 paused or stopped.`,
		Example: `  companion run figure1.puzzle --moves 5 --camera 0 --serve
  companion run figure1.puzzle --moves 5 --protocol short --typed --log proof.jsonl
  companion run --resume proof.jsonl --camera 0`,
		Args: func(cmd *cobra.Command, args []string) error {
			if o.resume != "" && len(args) == 0 {
				return nil
			}
			return takes("PUZZLE")(cmd, args)
		},
		RunE: func(cmd *cobra.Command, args []string) error { return o.run(cmd, args, s) },
	}
	o.proof.add(cmd)
	o.vision.add(cmd)
	o.serve.add(cmd)
	cmd.Flags().StringVar(&o.camera, "camera", "", "read the cards from `SOURCE`: a webcam's number or device, a video file or a stream URL (default 0)")
	cmd.Flags().BoolVar(&o.typed, "typed", false, "type the cards, with no camera")
	cmd.Flags().StringVar(&o.log, "log", "", "write the log to `FILE`, which must be new (default proof-DATE-TIME.jsonl)")
	cmd.Flags().StringVar(&o.resume, "resume", "", "go on with the proof in `LOG`")
	return cmd
}

// A live proof is what a run works with.
type live struct {
	*runOptions
	guide   guide.Guide
	options vision.Options
	camera  *vision.Camera
	// logged is the camera that a resumed log names last, if it names one.
	logged *session.CameraSetup
}

func (o *runOptions) run(cmd *cobra.Command, args []string, s streams) error {
	switch {
	case o.typed && o.camera != "":
		return errors.New("--camera and --typed exclude each other: keep --camera, which also lets you type")
	case o.resume != "" && o.log != "" && o.log != o.resume:
		return errors.New("--resume goes on in the same log: leave out --log")
	}
	l := &live{runOptions: o, guide: guide.Guide{Proof: &prooflog.Proof{}}}
	proof := l.guide.Proof
	defer l.close()
	if err := l.load(cmd, args, s); err != nil {
		return err
	}
	if proof.Over() {
		return l.finish(s, proof.Commit())
	}
	if err := l.openCamera(); err != nil {
		return err
	}
	page, err := o.serve.start(s.out)
	if err != nil {
		return err
	}
	defer func() { _ = page.Close() }() // the verdict does not depend on the page
	if page != nil {
		proof.Publish = page.Publish
	}
	if o.resume != "" {
		proof.Resume()
	} else if proof.Log, err = startLog(o.log, "proof"); err != nil {
		return err
	}
	if err := proof.Commit(); err != nil {
		return l.finish(s, err)
	}
	if len(args) > 0 && args[0] == "-" {
		// The puzzle has used up standard input, so the keys come from the terminal itself.
		if keyboard, err := os.Open("/dev/tty"); err == nil {
			s.in = keyboard
		}
	}
	return l.finish(s, l.lead(cmd.Context(), s))
}

// load starts the session, or restores it from the log.
func (l *live) load(cmd *cobra.Command, args []string, s streams) (err error) {
	var given *script.Script
	if len(args) > 0 {
		if given, err = l.proof.load(cmd, args[0], s); err != nil {
			return err
		}
	}
	proof := l.guide.Proof
	if l.resume == "" {
		proof.Session = session.New(given, "")
		return nil
	}
	var log prooflog.Verified
	proof.Log, log, err = prooflog.Resume(l.resume, func(r prooflog.Record, at *session.Session) {
		if l.guide.Remember(at.View()); r.Type == session.TypeCamera {
			l.logged = &r.Camera
		}
	})
	if err != nil {
		return err
	}
	proof.Session = log.Session
	claim := proof.Script().Claim()
	switch flags := cmd.Flags(); {
	case proof.View().Rehearsal != "":
		return fmt.Errorf("%s is the log of a rehearsal, which cannot go on at a real table: start a new run", l.resume)
	case given != nil && !reflect.DeepEqual(given.Claim().Puzzle.Bins, claim.Puzzle.Bins),
		flags.Changed("moves") && l.proof.moves != claim.Moves,
		flags.Changed("protocol") && l.proof.protocol != claim.Protocol:
		return fmt.Errorf("%s is the log of another claim: with --resume, leave out the puzzle, --moves and --protocol", l.resume)
	}
	return nil
}

func (l *live) openCamera() (err error) {
	if l.options, err = l.vision.options(); err != nil {
		return err
	}
	l.guide.FaceName = l.options.Deck.Name
	switch source := l.runOptions.camera; {
	case l.typed, source == "" && l.resume != "" && l.logged == nil:
		return nil
	case source == "" && l.logged != nil:
		return fmt.Errorf("this proof was read by %s: add --camera (and any --deck) as before, or --typed", l.logged.Name)
	case source == "":
		l.runOptions.camera = "0"
	}
	if err := readable(l.guide.Proof.Script(), l.options.Deck); err != nil {
		return err
	}
	if l.camera, err = vision.Open(l.runOptions.camera, l.options); err != nil {
		return fmt.Errorf("%w (--typed needs no camera)", err)
	}
	if l.camera.Recorded() && l.sameCamera() && len(l.guide.Proof.View().Judged) > 0 {
		return errors.New("the video would start again from its beginning: go on with --typed, or start a new run")
	}
	l.guide.Camera = l.camera
	return nil
}

func (l *live) sameCamera() bool { return l.logged != nil && l.logged.Name == l.camera.String() }

// lead has the terminal from the opening screen to the last step.
func (l *live) lead(ctx context.Context, s streams) error {
	console := terminal.Open(s.in, s.out)
	defer console.Close()
	style, proof := console.Style(), l.guide.Proof
	style.FaceName = l.guide.FaceName
	console.Print(guide.Opening(style, proof.View(), proof.Log.Path(), l.resume != "", console.Interactive()))
	if err := guide.Await(ctx, console); err != nil {
		return err
	}
	if l.camera != nil {
		if err := l.orient(ctx, console); err != nil {
			return err
		}
	}
	l.guide.Screen, l.guide.Keys = console, console.Keys
	return l.guide.Run(ctx)
}

// orient settles which way is left: by the flags, by the log, or by the L of cards.
func (l *live) orient(ctx context.Context, console *terminal.Console) (err error) {
	way := l.options.Orientation
	switch {
	case l.vision.orientationGiven():
	case l.sameCamera():
		way = vision.Orientation{Turn: l.logged.Rotate, Mirror: l.logged.Mirror}
		l.camera.SetOrientation(way)
	default:
		if way, err = guide.Orient(ctx, console, l.camera, l.guide.Proof.Script().Needs().Grids, l.guide.FaceName); err != nil {
			return err
		}
	}
	l.guide.Proof.UseCamera(session.CameraSetup{Name: l.camera.String(), Rotate: way.Turn, Mirror: way.Mirror})
	return nil
}

// finish says how the run ended, given what ended it.
func (l *live) finish(s streams, cause error) error {
	style, proof := terminal.StyleFor(s.out), l.guide.Proof
	resume := style.Field("To go on", l.resumeCommand())
	if unwritten := new(prooflog.WriteError); errors.As(cause, &unwritten) {
		terminal.Print(s.err, style.Say(terminal.Bad, "Paused, as "+cause.Error()+"."),
			style.Say(terminal.Normal, "Leave the table as it is. Make room on the disk, or copy the log to another one."), []string{resume})
		return exitNoVerdict
	} else if cause != nil && !errors.Is(cause, guide.ErrLeft) {
		return cause
	}
	v := verdictOf(proof)
	terminal.Print(s.out, terminal.Gap, v.lines(style))
	note := style.Say(terminal.Normal, "Observers: write down the fingerprint. With it, 'companion verify' can tell this log from any other.")
	switch {
	case !proof.Over():
		terminal.Print(s.out, terminal.Gap, style.Say(terminal.Strong, "Paused. Leave the table as it is, and in everyone's sight."),
			style.Say(terminal.Normal, "(If you will not go on, mix all the cards face down before anyone looks: they still hold the solution.)"), []string{resume})
	case v.Verdict == session.Accept:
		terminal.Print(s.out, note)
	default:
		terminal.Print(s.out, note, terminal.Gap, guide.ClearTable(style))
	}
	return v.exit()
}

func (l *live) resumeCommand() string {
	words := []string{shellWord(os.Args[0]), "run --resume", shellWord(l.guide.Proof.Log.Path())}
	switch source := l.runOptions.camera; {
	case l.camera == nil:
		words = append(words, "--typed")
	case strings.Contains(source, "://"):
		words = append(words, "--camera URL") // it may hold a password
	default:
		words = append(words, "--camera", shellWord(source))
	}
	if l.vision.deck != "" {
		words = append(words, "--deck", shellWord(l.vision.deck))
	}
	if l.serve.addr == thisComputer {
		words = append(words, "--serve")
	} else if l.serve.on() {
		words = append(words, "--serve="+shellWord(l.serve.addr))
	}
	return strings.Join(words, " ")
}

// shellWord quotes a word if a shell would not take it as it is.
func shellWord(word string) string {
	if strings.ContainsAny(word, " \t\n'\"$`&|;<>()*?[]#~!{}") {
		return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
	}
	return word
}

// close has nothing to report: the camera is only read, and every entry has been synced.
func (l *live) close() {
	if l.camera != nil {
		_ = l.camera.Close()
	}
	_ = l.guide.Proof.Log.Close()
}
