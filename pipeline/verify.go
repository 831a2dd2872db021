package pipeline

import (
	"context"

	"upkeep/pipeline/internal/audit"
)

// Verdict is what verifying a report found.
type Verdict struct {
	Reproduced bool
	Lines      []string
}

// Verify makes a report again from the study inside it, and compares the two. It writes
// nothing, reads only beneath the data folder, and opens a database only if that is allowed.
func Verify(ctx context.Context, report string, opts Options) (Verdict, error) {
	old, err := audit.Open(report)
	if err == nil {
		err = old.RefuseNewer(opts.Version)
	}
	if err != nil {
		return Verdict{}, err
	}
	finder, err := audit.NewFinder(old, opts.Data, opts.AllowDatabase)
	if err != nil {
		return Verdict{}, err
	}
	defer finder.Close()
	j := &job{finder: finder}
	j.Study, j.written = old.Study()
	j.load(old.Period(), opts.Now)
	var fresh *product
	_, err = runAll(ctx, []*job{j}, opts, func(_ context.Context, j *job) (err error) {
		fresh, err = j.produce(opts.Version)
		return err
	})
	if err != nil {
		return Verdict{}, err
	}
	if j.Err != nil {
		verdict, err := finder.Explain(j.Err)
		return Verdict(verdict), err
	}
	verdict, err := audit.Verify(old, fresh.Report)
	verdict.Lines = append(verdict.Lines, finder.Notes()...)
	return Verdict(verdict), err
}

// Diff returns what changed from one report or results file to another, or nothing.
func Diff(before, after string) ([]string, error) { return audit.Diff(before, after) }
