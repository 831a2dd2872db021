package main

import (
	"strings"

	"github.com/spf13/cobra"

	"upkeep/pipeline"
)

func (a *app) checkCommand() *cobra.Command {
	cmd := a.studyCommand(&cobra.Command{
		Use:   "check STUDY|DIR...",
		Short: "Compare a fresh run with the golden report",
		Long: `Check runs each study and compares its results and pages with golden/NAME.pdf beside the study.
A study of last-month is checked on the month that its golden was made for.`,
		Example: "  upkeep check studies\n  upkeep check review.yaml --update",
	}, pipeline.Check, func(o pipeline.Outcome) string {
		if o.Differences != nil {
			a.say("%s\n%s\n", o.Study, strings.Join(o.Differences, "\n"))
		}
		switch {
		case o.Written != nil:
			return "wrote " + strings.Join(o.Written, ", ")
		case o.Differences != nil:
			a.status = max(a.status, different)
			return "differs from its golden (--update accepts the change)"
		}
		return "matches its golden"
	})
	cmd.Flags().StringVar(&a.opts.Golden, "golden", "", "the folder of the goldens (default: golden beside each study)")
	cmd.Flags().BoolVar(&a.opts.Update, "update", false, "make or renew the goldens")
	return cmd
}

func (a *app) verifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "verify REPORT.pdf",
		Short: "Make a report again from the study inside it, and compare",
		Long: `Verify runs the study that is attached to a report, on data that it finds beneath one folder, by hash
and then by name. It writes nothing. It shows that the report can be reproduced, and is no signature.`,
		Example: "  upkeep verify review-2025-03.pdf --data exports",
		Args:    takes(cobra.ExactArgs(1)),
		RunE: func(cmd *cobra.Command, args []string) error {
			stop := a.showProgress()
			verdict, err := pipeline.Verify(cmd.Context(), args[0], a.opts)
			if stop(); err != nil {
				return err
			}
			if a.say("%s", strings.Join(verdict.Lines, "\n")); !verdict.Reproduced {
				a.status = different
			}
			return nil
		},
	}
	cmd.Flags().StringVar(&a.opts.Data, "data", "", "the only folder that is read (default: the report's own)")
	cmd.Flags().BoolVar(&a.opts.AllowDatabase, "allow-database", false, "let the study's queries run on SQLite and PostgreSQL")
	a.jobsFlag(cmd)
	return cmd
}

func (a *app) diffCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "diff A B",
		Short:   "Say what changed between two reports or results files",
		Example: "  upkeep diff golden/review.pdf reports/review.pdf\n  upkeep diff review-2025-02.json review-2025-03.json",
		Args:    takes(cobra.ExactArgs(2)),
		RunE: func(_ *cobra.Command, args []string) error {
			lines, err := pipeline.Diff(args[0], args[1])
			switch {
			case err != nil:
				return err
			case len(lines) == 0:
				a.say("No difference in inputs, settings or results.")
			default:
				a.say("%s", strings.Join(lines, "\n"))
				a.status = different
			}
			return nil
		},
	}
}
