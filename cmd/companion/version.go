package main

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"

	"companion/vision"
)

func init() { commands = append(commands, newVersion) }

// revision is the git revision that the Makefile builds from. The linker sets it.
var revision string

// versionInfo is what version prints.
type versionInfo struct {
	Revision string `json:"revision"`
	Go       string `json:"go"`
	System   string `json:"system"`
	// OpenCV is empty in a build that has none.
	OpenCV string `json:"opencv"`
}

func newVersion(s streams) *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:     "version",
		Short:   "Name this build and its OpenCV",
		Example: "  companion version\n  companion --version",
		Args:    takes(),
		RunE: func(*cobra.Command, []string) error {
			v := thisBuild()
			if asJSON {
				return printJSON(s.out, v)
			}
			_, err := fmt.Fprint(s.out, v)
			return err
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the result as JSON")
	return cmd
}

func thisBuild() versionInfo {
	return versionInfo{buildRevision(), runtime.Version(), runtime.GOOS + "/" + runtime.GOARCH, vision.OpenCVVersion()}
}

func (v versionInfo) String() string {
	opencv := "OpenCV " + v.OpenCV
	if v.OpenCV == "" {
		opencv = "No OpenCV: this build cannot read pictures. For the full build, run 'make install' in the source."
	}
	return fmt.Sprintf("companion %s, built with %s for %s\n%s\n", v.Revision, v.Go, v.System, opencv)
}

// buildRevision falls back on the version that a plain "go build" derives from git.
func buildRevision() string {
	if revision != "" {
		return revision
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "(revision unknown)"
}
