package pipeline

import (
	"context"
	"errors"
	"path/filepath"
	"time"

	"upkeep/internal/fault"
	"upkeep/internal/results"
	"upkeep/internal/work"
	"upkeep/render"
	"upkeep/specs"
)

// job is one study on its way to a report.
type job struct {
	Outcome
	name    string // of its outputs, without the extension
	written []byte // the study as it was written
	finder  finder
	pool    *work.Pool

	study   *specs.Study
	sources []*source
	assets  []asset
	look    *render.Look
	results *results.File
	tree    *results.Node
	faults  []error // found while planning; the data's own are added to them
}

// asset is the logo or the font.
type asset struct {
	role, path string
	data       []byte
}

func (j *job) load(period string, now time.Time) {
	if j.Err == nil {
		j.study, j.Err = specs.Load(j.Study, j.written, specs.Options{Period: period, Now: now})
	}
}

// plan finds the study's files, and notes which columns its analyses need.
func (j *job) plan() error {
	for _, spec := range j.study.Sources {
		j.sources = append(j.sources, j.newSource(spec))
	}
	for _, a := range j.study.Analyses {
		methodOf(a).plan(j, a)
	}
	logo, font := j.asset("logo", j.study.Logo), j.asset("font", j.study.Font)
	var err error
	j.look, err = render.NewLook(render.LookOptions{Paper: j.study.Paper, Accent: j.study.Accent, Logo: logo, Font: font})
	switch {
	case errors.Is(err, render.ErrLogo):
		j.faults = append(j.faults, fault.At(j.study.At.Of("logo"), "%v", err).Hint("save it again as a small PNG"))
	case errors.Is(err, render.ErrFont):
		j.faults = append(j.faults, fault.At(j.study.At.Of("font"), "%v", err).Hint("name a .ttf file: .otf, .ttc and .woff cannot be embedded"))
	default:
		return err
	}
	return nil
}

func (j *job) asset(role, name string) []byte {
	if name == "" {
		return nil
	}
	in, err := j.finder.asset(role, name, j.study.At.Of(role))
	var data []byte
	if err == nil {
		data, err = in.bytes(64 << 20)
	}
	if err != nil {
		j.faults = append(j.faults, err)
		return nil
	}
	j.assets = append(j.assets, asset{role, in.path, data})
	return data
}

func (j *job) source(spec *specs.Source) *source {
	for _, s := range j.sources {
		if s.spec == spec {
			return s
		}
	}
	return nil
}

// analyse takes the records to results. Every fault in the data is found before any analysis runs.
func (j *job) analyse(ctx context.Context) error {
	faults := j.faults
	for _, s := range j.sources {
		faults = append(faults, s.open())
	}
	tasks := make([]*task, len(j.study.Analyses))
	for i, a := range j.study.Analyses {
		tasks[i] = &task{job: j, spec: a}
		if err := methodOf(a).prepare(tasks[i]); !errors.Is(err, errSourceFailed) {
			faults = append(faults, err)
		}
	}
	for _, s := range j.sources {
		if s.err == nil {
			faults = append(faults, s.judge())
		}
	}
	if err := fault.Join(faults...); err != nil {
		return err
	}

	j.results = j.newResults()
	for _, s := range j.sources {
		s.forget()
	}
	err := j.pool.Each(ctx, len(tasks), func(ctx context.Context, i int) (err error) {
		j.results.Analyses[i], err = tasks[i].finish(ctx)
		tasks[i] = nil
		return err
	})
	if err != nil {
		return err
	}
	j.results.GatherFindings()
	if err := render.Word(j.results); err != nil {
		return err
	}
	j.tree = j.results.Tree()
	if j.results.Warnings = j.look.Warnings(j.study.Text + filepath.Base(j.Study) + j.tree.Words()); j.results.Warnings != nil {
		j.tree = j.results.Tree()
	}
	return nil
}

func (j *job) newResults() *results.File {
	s := j.study
	f := &results.File{
		Version: results.Version, Title: s.Title, Author: s.Author, TimeUnit: s.TimeUnit, Currency: s.Currency,
		Settings: settings(s.Settings), Analyses: make([]results.Analysis, len(s.Analyses)),
	}
	if s.Zone != nil {
		f.Timezone = s.Zone.String()
	}
	if !s.Period.IsZero() {
		f.Period = &results.Period{From: s.Period.First(), To: s.Period.Last()}
	}
	for _, source := range j.sources {
		f.Sources = append(f.Sources, source.account())
	}
	return f
}

func settings(all []specs.Setting) (list []results.Setting) {
	for _, s := range all {
		list = append(list, results.Setting(s))
	}
	return list
}

// release lets go of all but the outcome, so that a long folder of studies does not pile up.
func (j *job) release() { j.sources, j.assets, j.look, j.results, j.tree = nil, nil, nil, nil, nil }
