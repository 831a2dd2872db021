// Package pipeline runs studies: study → records → results → report.
// Run, Vet, Check and Verify all take this one path, and differ only in where
// the inputs come from and what is done with the report.
package pipeline

import (
	"context"
	"path/filepath"
	"runtime"
	"sync/atomic"
	"time"

	"upkeep/internal/work"
	"upkeep/pipeline/internal/bind"
	"upkeep/pipeline/internal/output"
)

// Options are the settings of a run. Each command reads those that concern it.
type Options struct {
	Version  string    // of the tool, as reports print it
	Now      time.Time // settles last-month
	Jobs     int       // how many goroutines work at once; 0 for one a core
	Period   string    // stands in for each study's own
	Progress func(done, total int)

	Out      string // Run: the folder for the reports
	Export   bool
	Overview string // Run: a PDF to write too, with a line for each study

	Golden string // Check: the folder of goldens; empty for golden/ beside each study
	Update bool

	Data          string // Verify: the folder of the data; empty for the report's own
	AllowDatabase bool
}

func (o Options) pool() *work.Pool {
	if o.Jobs > 0 {
		return work.NewPool(min(o.Jobs, 256))
	}
	return work.NewPool(runtime.GOMAXPROCS(0))
}

// Outcome is what came of one study.
type Outcome struct {
	Study       string
	Err         error // what stopped it
	Findings    []string
	Warnings    []string
	Written     []string
	Differences []string // from its golden
}

// Run writes the report and the results of each study among paths, which are files or folders.
// A study that fails has its error in its outcome, and does not stop the others. If only the overview
// cannot be written, the outcomes come with its error.
func Run(ctx context.Context, paths []string, opts Options) ([]Outcome, error) {
	jobs, err := discover(paths)
	if err != nil {
		return nil, err
	}
	for _, j := range jobs {
		j.load(opts.Period, opts.Now)
		if j.Err == nil && opts.Period != "" {
			j.name += "-" + periodInName(j)
		}
	}
	refuseClashes(jobs, func(j *job) string { return j.name })
	done, err := output.Prepare(opts.Out)
	if err != nil {
		return nil, err
	}
	defer done()
	err = checkOverview(jobs, opts)
	if err != nil {
		return nil, err
	}
	outcomes, err := runAll(ctx, jobs, opts, func(ctx context.Context, j *job) error {
		p, err := j.produce(opts.Version)
		if err != nil {
			return err
		}
		base := filepath.Join(opts.Out, j.name)
		files, written := p.files(base), []string{base + ".pdf", base + ".json"}
		if opts.Export {
			exported, err := p.export(ctx, j.pool, base)
			if err != nil {
				return err
			}
			files, written = append(files, exported...), append(written, base+string(filepath.Separator))
		}
		if err := output.Replace(ctx, files); err != nil {
			return err
		}
		if opts.Export {
			output.Sweep(base, files)
		}
		j.Findings, j.Written = p.pages.Summary(), written
		j.digest = p.pages.Digest(j.name + ".pdf")
		return nil
	})
	if err != nil {
		return outcomes, err
	}
	return outcomes, writeOverview(ctx, jobs, opts.Overview)
}

// Vet reads each study and its data, and writes nothing.
func Vet(ctx context.Context, paths []string, opts Options) ([]Outcome, error) {
	jobs, err := discover(paths)
	if err != nil {
		return nil, err
	}
	for _, j := range jobs {
		j.load(opts.Period, opts.Now)
	}
	return runAll(ctx, jobs, opts, func(context.Context, *job) error { return nil })
}

// runAll analyses every job that is sound so far, and hands each to finish.
func runAll(ctx context.Context, jobs []*job, opts Options, finish func(context.Context, *job) error) ([]Outcome, error) {
	pool := opts.pool()
	var done atomic.Int64
	progress := func(more int) {
		if n := done.Add(int64(more)); opts.Progress != nil {
			opts.Progress(int(n), len(jobs))
		}
	}
	progress(0)
	bound := make([]*bind.Study, len(jobs))
	for i, j := range jobs {
		j.pool = pool
		if j.Err == nil {
			j.Err = work.Guard(j.plan)
		}
		bound[i] = j.bound
	}
	clusters := bind.Clusters(bound)
	err := pool.Each(ctx, len(clusters), func(ctx context.Context, i int) error {
		c := clusters[i]
		err := c.Read(ctx, pool)
		if err != nil {
			return err
		}
		return pool.Each(ctx, len(c.Studies), func(ctx context.Context, i int) error {
			j := jobs[c.Studies[i]]
			if j.Err == nil {
				j.Err = work.Guard(func() error {
					err := j.analyse(ctx)
					if err != nil {
						return err
					}
					j.Warnings, err = j.look.Describe(j.results)
					if err != nil {
						return err
					}
					return finish(ctx, j)
				})
			}
			j.release()
			progress(1)
			return nil
		})
	})
	outcomes := make([]Outcome, len(jobs))
	for i, j := range jobs {
		outcomes[i] = j.Outcome
	}
	return outcomes, err
}
