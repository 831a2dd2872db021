package pipeline

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"upkeep/pipeline/internal/audit"
	"upkeep/pipeline/internal/output"
)

// Check compares a fresh run of each study with its golden report, by results and by
// the content of the pages. With Update, it renews the goldens that differ.
func Check(ctx context.Context, paths []string, opts Options) ([]Outcome, error) {
	jobs, err := discover(paths)
	if err != nil {
		return nil, err
	}
	base := func(j *job) string {
		name := j.name
		if opts.Period != "" && j.study != nil {
			name += "-" + periodInName(j)
		}
		if opts.Golden != "" {
			return filepath.Join(opts.Golden, name)
		}
		return filepath.Join(filepath.Dir(j.Study), "golden", filepath.Base(name))
	}
	for _, j := range jobs {
		j.load(opts.Period, opts.Now)
		if j.Err != nil || !j.study.FollowsClock || opts.Period != "" {
			continue
		}
		// A study of last month is checked on the month that its golden was made for.
		golden, err := audit.Open(base(j) + ".pdf")
		if err == nil {
			j.load(golden.Period(), opts.Now)
		}
	}
	refuseClashes(jobs, base)
	return runAll(ctx, jobs, opts, func(ctx context.Context, j *job) (err error) {
		j.Differences, err = j.check(base(j), opts)
		if opts.Update && (err != nil || j.Differences != nil) {
			return j.renewGolden(ctx, base(j), opts.Version)
		}
		return err
	})
}

func (j *job) renewGolden(ctx context.Context, base, version string) error {
	p, err := j.produce(version)
	if err == nil {
		err = output.Replace(ctx, p.files(base))
	}
	if err == nil {
		j.Written = []string{base + ".pdf", base + ".json"}
	}
	return err
}

func periodInName(j *job) string { return strings.ReplaceAll(j.study.Period.String(), "..", "_") }

func (j *job) check(base string, opts Options) ([]string, error) {
	if _, err := os.Stat(base + ".pdf"); errors.Is(err, fs.ErrNotExist) {
		if opts.Update {
			return []string{"There was no golden report."}, nil
		}
		return []string{"There is no golden report at " + base + ".pdf. To make one, run this command again with --update."}, nil
	}
	golden, err := audit.Open(base + ".pdf")
	if err != nil {
		return nil, err
	}
	// The appendix prints the tool's version, and that alone is no difference.
	fresh, err := j.produce(cmp.Or(golden.Version(), opts.Version))
	if err != nil {
		return nil, err
	}
	return audit.AgainstGolden(golden, fresh.Report, base+".json", opts.Update)
}
