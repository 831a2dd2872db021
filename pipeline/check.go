package pipeline

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"upkeep/internal/results"
	"upkeep/pipeline/internal/compare"
	"upkeep/pipeline/internal/output"
	"upkeep/pipeline/internal/pdf"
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
		// A study of last month is checked on the month that its golden was made for.
		if j.load(opts.Period, opts.Now); j.Err == nil && j.study.FollowsClock && opts.Period == "" {
			if golden, err := openReport(base(j) + ".pdf"); err == nil {
				j.load(golden.manifest.Period, opts.Now)
			}
		}
	}
	refuseClashes(jobs, base)
	return runAll(ctx, jobs, opts, func(ctx context.Context, j *job) error {
		var err error
		if j.Differences, err = j.check(base(j), opts); !opts.Update || err == nil && j.Differences == nil {
			return err
		}
		p, err := j.produce(opts.Version)
		if err == nil {
			err = output.Replace(ctx, p.files(base(j)))
		}
		if err == nil {
			j.Written = []string{base(j) + ".pdf", base(j) + ".json"}
		}
		return err
	})
}

func periodInName(j *job) string { return strings.ReplaceAll(j.study.Period.String(), "..", "_") }

func (j *job) check(base string, opts Options) ([]string, error) {
	if _, err := os.Stat(base + ".pdf"); errors.Is(err, fs.ErrNotExist) {
		if opts.Update {
			return []string{"There was no golden report."}, nil
		}
		return []string{"There is no golden report at " + base + ".pdf. To make one, run this command again with --update."}, nil
	}
	golden, err := openReport(base + ".pdf")
	if err != nil {
		return nil, err
	}
	// The appendix prints the tool's version, and that alone is no difference.
	fresh, err := j.produce(cmp.Or(golden.manifest.Tool.Version, opts.Version))
	if err != nil {
		return nil, err
	}
	tree, err := results.Parse(fresh.results)
	if err != nil {
		return nil, err
	}
	// A key that the golden lacks fails nothing, but an update brings it in.
	differences := compare.WithGolden
	if opts.Update {
		differences = compare.Results
	}
	changes := differences(golden.results, tree)
	changes.Inputs = append(changes.Inputs, assetChanges(golden.manifest, fresh.manifest)...)
	same := bytes.Equal
	if golden.manifest.Tool.Build != fresh.manifest.Tool.Build {
		same = pdf.Alike
	}
	lines := append(changes.Brief(), headed("Pages:", pageChanges(golden.pages, fresh.pages, same))...)
	if _, err := os.Stat(base + ".json"); lines == nil && (err == nil || opts.Update) {
		// The results file is what a pull request shows, so it must be the report's own.
		beside, err := openStored(base + ".json")
		if err != nil {
			return nil, err
		}
		if changes := differences(beside.results, tree); !changes.Empty() {
			lines = append([]string{base + ".json is not that of the report beside it."}, changes.Brief()...)
		}
	}
	return lines, nil
}
