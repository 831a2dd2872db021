package pipeline

import (
	"context"
	"errors"
	"path"
	"path/filepath"
	"time"

	"upkeep/internal/fault"
	"upkeep/internal/results"
	"upkeep/internal/work"
	"upkeep/pipeline/internal/audit"
	"upkeep/pipeline/internal/bind"
	"upkeep/pipeline/internal/inputs"
	"upkeep/render"
	"upkeep/specs"
)

// The most bytes of a logo or a font, and of a wording file.
const maxAsset, maxWording = 64 << 20, 1 << 20

// job is one study on its way to a report.
type job struct {
	Outcome
	name    string // of its outputs, without the extension
	written []byte // the study as it was written
	finder  inputs.Finder
	pool    *work.Pool

	study   *specs.Study
	bound   *bind.Study
	assets  []audit.Input // the logo, the font and the wording
	look    *render.Look
	results *results.File
	tree    *results.Node
	digest  render.Digest
	faults  []error // found while planning; the data's own are added to them
}

func (j *job) load(period string, now time.Time) {
	if j.Err == nil {
		j.study, j.Err = specs.Load(j.Study, j.written, specs.Options{Period: period, Now: now})
	}
}

// plan finds the study's inputs.
func (j *job) plan() error {
	j.bound = bind.Plan(j.study, j.Study, j.finder)
	logo, font := j.asset("logo", j.study.Logo, maxAsset), j.asset("font", j.study.Font, maxAsset)
	var err error
	j.look, err = render.NewLook(render.LookOptions{Paper: j.study.Paper, Accent: j.study.Accent, Logo: logo, Font: font})
	switch {
	case errors.Is(err, render.ErrLogo):
		j.faults = append(j.faults, fault.At(j.study.At.Of("logo"), "%v", err).Hint("save it again as a small PNG"))
	case errors.Is(err, render.ErrFont):
		j.faults = append(j.faults, fault.At(j.study.At.Of("font"), "%v", err).Hint("name a .ttf file: .otf, .ttc and .woff cannot be embedded"))
	case err != nil:
		return err
	default:
		j.readWording()
	}
	return nil
}

func (j *job) readWording() {
	data := j.asset("wording", j.study.Wording, maxWording)
	if data == nil {
		return
	}
	file := j.study.Wording
	if !filepath.IsAbs(file) {
		file = filepath.Join(filepath.Dir(j.Study), file)
	}
	j.faults = append(j.faults, j.look.UseWording(j.study.Language, file, data))
}

func (j *job) asset(role, name string, limit int64) []byte {
	if name == "" {
		return nil
	}
	in, err := j.finder.Asset(role, name, j.study.At.Of(role))
	var data []byte
	if err == nil {
		data, err = in.Bytes(limit)
	}
	if err != nil {
		j.faults = append(j.faults, err)
		return nil
	}
	j.assets = append(j.assets, audit.Input{Role: role, Path: in.Path, Name: path.Base(in.Path), Data: data})
	return data
}

// analyse takes the records to results. Every fault in the data is found before any analysis runs.
func (j *job) analyse(ctx context.Context) error {
	err := fault.Join(append(j.faults, j.bound.Prepare(ctx, j.pool)...)...)
	if err != nil {
		return err
	}
	j.results = results.New(j.study)
	j.results.Sources = j.bound.Sources()
	j.results.Analyses, err = j.bound.Analyse(ctx, j.pool)
	if err != nil {
		return err
	}
	j.results.GatherFindings()
	err = j.look.Reword(j.results)
	if err != nil {
		return err
	}
	j.tree = j.results.Tree()
	j.results.Warnings = j.look.Warnings(j.study.Text + filepath.Base(j.Study) + j.tree.Words())
	if j.results.Warnings != nil {
		err = j.look.Reword(j.results)
		j.tree = j.results.Tree()
	}
	return err
}

// release lets go of all but the outcome, so that a long folder of studies does not pile up.
func (j *job) release() { *j = job{Outcome: j.Outcome, digest: j.digest} }
