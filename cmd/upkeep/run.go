package main

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"upkeep/internal/period"
	"upkeep/internal/text"
	"upkeep/pipeline"
)

type studyRunner func(context.Context, []string, pipeline.Options) ([]pipeline.Outcome, error)

// studyCommand completes a command that takes studies. tell prints one study's outcome and returns a few words on it.
func (a *app) studyCommand(cmd *cobra.Command, run studyRunner, tell func(pipeline.Outcome) string) *cobra.Command {
	cmd.Args = takes(cobra.MinimumNArgs(1))
	cmd.Flags().StringVar(&a.opts.Period, "period", "", "the period, in place of the study's own: 2025, 2025-Q1, 2025-03, 2025-W10, FROM..TO or last-month")
	a.jobsFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		if _, err := period.Parse(a.opts.Period, time.Now()); err != nil && cmd.Flags().Changed("period") {
			return fmt.Errorf("--period: %w\n  hint: write %s", err, period.Forms)
		}
		stop := a.showProgress()
		outcomes, err := run(cmd.Context(), paths, a.opts)
		stop()
		if err != nil && (outcomes == nil || cmd.Context().Err() != nil) {
			return err
		}
		var summary []string
		for _, o := range outcomes {
			verdict := "failed"
			if o.Err != nil {
				a.status = stopped
				a.warn("%v", o.Err)
			} else {
				verdict = tell(o)
			}
			summary = append(summary, fmt.Sprintf("%s: %s", o.Study, verdict))
		}
		if len(outcomes) > 1 || cmd.Name() != "run" && a.status != stopped {
			a.say("%s", strings.Join(summary, "\n"))
		}
		if err == nil && a.opts.Overview != "" {
			a.say("Wrote %s", a.opts.Overview)
		}
		return err
	}
	return cmd
}

func (a *app) jobsFlag(cmd *cobra.Command) {
	cmd.Flags().IntVarP(&a.opts.Jobs, "jobs", "j", 0, "how many things are done at once (default: one for each core)")
	cmd.PreRunE = func(cmd *cobra.Command, _ []string) error {
		if cmd.Flags().Changed("jobs") && a.opts.Jobs < 1 {
			return usage(cmd, errors.New("-j must be 1 or more"))
		}
		return nil
	}
}

// warnings prints a study's warnings, and returns the end of its line in the summary.
func (a *app) warnings(o pipeline.Outcome, strict bool) string {
	const most = 30
	for _, w := range o.Warnings[:min(len(o.Warnings), most)] {
		a.warn("%s: warning: %s", o.Study, w)
	}
	if more := len(o.Warnings) - most; more > 0 {
		a.warn("%s: and %s", o.Study, text.Plural(more, "more warning"))
	}
	if len(o.Warnings) == 0 {
		return ""
	}
	if strict {
		a.status = max(a.status, different)
	}
	return ", " + text.Plural(len(o.Warnings), "warning")
}

func (a *app) runCommand() *cobra.Command {
	var strict bool
	cmd := a.studyCommand(&cobra.Command{
		Use:   "run STUDY|DIR...",
		Short: "Write each study's report and results",
		Long: `Run writes NAME.pdf and NAME.json for each study, and prints its findings. With --period they are
called NAME-PERIOD. A folder is searched for studies, and its layout is kept. One broken study
does not stop the others, and its earlier report stays as it was.`,
		Example: "  upkeep run review.yaml\n  upkeep run studies --period last-month --strict --export -o reports\n" +
			"  upkeep run studies --overview reports/overview.pdf",
	}, pipeline.Run, func(o pipeline.Outcome) string {
		a.say("%s", o.Study)
		for _, f := range o.Findings {
			a.say("  - %s", f)
		}
		a.say("  Wrote %s", strings.Join(o.Written, ", "))
		return "ok" + a.warnings(o, strict)
	})
	cmd.Flags().StringVarP(&a.opts.Out, "output", "o", "reports", "the folder for the reports")
	cmd.Flags().BoolVar(&strict, "strict", false, "exit with status 1 if there is any warning (the outputs are still written)")
	cmd.Flags().BoolVar(&a.opts.Export, "export", false, "also write each chart as SVG and PNG, and all tables as a workbook")
	cmd.Flags().StringVar(&a.opts.Overview, "overview", "", "also write one page on all the studies to `FILE.pdf`")
	return cmd
}

func (a *app) vetCommand() *cobra.Command {
	var strict bool
	cmd := a.studyCommand(&cobra.Command{
		Use:     "vet STUDY|DIR...",
		Short:   "Report every problem in studies and their data, and write nothing",
		Example: "  upkeep vet review.yaml\n  upkeep vet studies --period last-month",
	}, pipeline.Vet, func(o pipeline.Outcome) string { return "ok" + a.warnings(o, strict) })
	cmd.Flags().BoolVar(&strict, "strict", false, "exit with status 1 if there is any warning")
	return cmd
}
