package main

import (
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"
)

// release is the version that this source is, or leads up to.
const release = "0.2.0"

// version is set by make dist.
var version string

// toolVersion names the build: the release, and the commit where Go has recorded it.
func toolVersion() string {
	if version != "" {
		return version
	}
	var commit, changed string
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, s := range info.Settings {
			switch {
			case s.Key == "vcs.revision":
				commit = "+" + s.Value[:min(len(s.Value), 12)]
			case s.Key == "vcs.modified" && s.Value == "true":
				changed = ".changed"
			}
		}
	}
	return release + commit + changed
}

func (a *app) versionCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "version",
		Short:   "Print the version",
		Example: "  upkeep version",
		Args:    takes(cobra.NoArgs),
		Run: func(*cobra.Command, []string) {
			a.say("upkeep %s (%s, %s/%s)", a.opts.Version, runtime.Version(), runtime.GOOS, runtime.GOARCH)
		},
	}
}
