package pipeline

import (
	"context"
	"path/filepath"
	"strings"

	"upkeep/internal/fault"
	"upkeep/pipeline/internal/audit"
	"upkeep/pipeline/internal/output"
	"upkeep/render"
)

// checkOverview refuses, before any long work, an overview that would take the place of something else.
func checkOverview(jobs []*job, opts Options) error {
	if opts.Overview == "" {
		return nil
	}
	at := fault.Place{File: opts.Overview}
	if !strings.EqualFold(filepath.Ext(opts.Overview), ".pdf") {
		return fault.At(at, "the overview's name does not end in .pdf").Hint("write --overview FILE.pdf")
	}
	const cure = "give the overview another name"
	for _, j := range jobs {
		if isSamePath(opts.Overview, filepath.Join(opts.Out, j.name+".pdf")) {
			return fault.At(at, "the overview would replace the report of %s", j.Study).Hint(cure)
		}
	}
	_, err := audit.Open(opts.Overview)
	if err == nil {
		return fault.At(at, "the overview would replace an earlier report").Hint(cure)
	}
	done, err := output.Prepare(filepath.Dir(opts.Overview))
	if err == nil {
		done()
	}
	return err
}

// isSamePath also holds where file names ignore case.
func isSamePath(a, b string) bool {
	a, errA := filepath.Abs(a)
	b, errB := filepath.Abs(b)
	return errA == nil && errB == nil && strings.EqualFold(a, b)
}

func writeOverview(ctx context.Context, jobs []*job, path string) error {
	if path == "" {
		return nil
	}
	digests := make([]render.Digest, len(jobs))
	for i, j := range jobs {
		digests[i] = j.digest
		if j.Err != nil {
			digests[i] = render.Failed(j.Study, j.Err)
		}
	}
	pdf, err := render.Overview(digests)
	if err != nil {
		return err
	}
	return output.Replace(ctx, []output.File{{Path: path, Data: pdf}})
}
