package main

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/fatih/color"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"companion/internal/observe"
)

// thisComputer is the value of a bare --serve.
const thisComputer = "local"

// serveFlag is --serve[=ADDR], which shows a proof on a live page.
type serveFlag struct{ addr string }

func (f *serveFlag) add(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.addr, "serve", "", "show a live page on this computer, or to the room's phones with an `ADDR` such as --serve=:8080")
	cmd.Flags().Lookup("serve").NoOptDefVal = thisComputer
}

func (f *serveFlag) on() bool { return f.addr != "" }

// start serves the page, and prints its link on w. With the flag off it returns a nil server, which does nothing.
func (f *serveFlag) start(w io.Writer) (*observe.Server, error) {
	if !f.on() {
		return nil, nil
	}
	addr := f.addr
	if addr == thisComputer {
		addr = ""
	}
	server, err := observe.Listen(addr)
	if err != nil {
		return nil, fmt.Errorf("cannot serve the live page at %q: %w; use --serve alone for this computer, or a free port for the room, as in --serve=:8080", f.addr, err)
	}
	text := "Live page: " + server.URL() + "\n"
	if addr != "" {
		code, err := observe.TerminalQR(server.URL(), showsColour(w))
		if err != nil {
			return nil, errors.Join(err, server.Close())
		}
		reach := "Anyone on this network who has the link can watch.\n"
		if server.Local() {
			reach = "Only this computer can open it. For phones, join their network and use --serve=:8080.\n"
		}
		text += code + reach
	}
	if _, err := io.WriteString(w, text); err != nil {
		return nil, errors.Join(err, server.Close())
	}
	return server, nil
}

func showsColour(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && !color.NoColor && term.IsTerminal(int(file.Fd()))
}
