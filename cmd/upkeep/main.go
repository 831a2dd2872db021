// Upkeep turns a YAML study and a plant's maintenance records into a PDF report.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"upkeep/internal/text"
	"upkeep/internal/work"
	"upkeep/pipeline"
)

// The exit statuses.
const (
	done      = 0
	different = 1 // also a warning under --strict
	stopped   = 2
)

func main() {
	ballast := prepareHeap()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second Ctrl-C kills at once
	status := (&app{stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr}).execute(ctx, os.Args[1:])
	runtime.KeepAlive(ballast)
	os.Exit(status)
}

// app is one run of the command.
type app struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	opts           pipeline.Options
	status         int
}

// say and warn are the only ways to the terminal, so no control character in a user's text reaches it.
func (a *app) say(format string, args ...any) {
	_, _ = fmt.Fprintln(a.stdout, text.Printable(fmt.Sprintf(format, args...)))
}

func (a *app) warn(format string, args ...any) {
	_, _ = fmt.Fprintln(a.stderr, text.Printable(fmt.Sprintf(format, args...)))
}

func (a *app) execute(ctx context.Context, args []string) int {
	a.opts = pipeline.Options{Version: toolVersion(), Now: time.Now()}
	root := &cobra.Command{
		Use:   "upkeep",
		Short: "Reliability reports from a YAML study and maintenance records",
		Long: `upkeep turns a YAML study and a plant's maintenance records into a PDF report: where downtime
comes from, how long jobs take, and which maintenance policy is cheapest.

Exit status: 0 done; 1 a difference was found, or --strict met a warning; 2 the work was stopped.`,
		Example:       "  upkeep init stops.csv\n  upkeep run stops.yaml",
		Version:       a.opts.Version,
		SilenceErrors: true, SilenceUsage: true,
	}
	root.SetVersionTemplate("upkeep {{.Version}}\n")
	root.SetArgs(args)
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error { return usage(cmd, err) })
	root.AddCommand(a.runCommand(), a.vetCommand(), a.initCommand(), a.checkCommand(), a.verifyCommand(), a.diffCommand(),
		a.schemaCommand(), a.wordingCommand(), a.versionCommand(), a.completionCommand())
	root.InitDefaultHelpCmd()
	if help, _, err := root.Find([]string{"help"}); err == nil {
		help.Example = "  upkeep help run"
	}
	switch err := work.Guard(func() error { return root.ExecuteContext(ctx) }); {
	case errors.Is(err, context.Canceled):
		a.warn("upkeep: interrupted. Reports that were not finished are as they were before.")
	case err != nil:
		a.warn("%v", err)
	default:
		return a.status
	}
	return stopped
}

func usage(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%s: %w\n  usage: %s\n  hint: %[1]s --help has an example", cmd.CommandPath(), err, cmd.UseLine())
}

// takes is a check of the arguments whose error shows the usage.
func takes(check cobra.PositionalArgs) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if err := check(cmd, args); err != nil {
			return usage(cmd, err)
		}
		return nil
	}
}
