// Package bind takes a study from its inputs to the results of its analyses. It selects each analysis's rows, finds
// the bad ones, and hands the method its numbers. It decides nothing about the plant.
//
// The order of use is Plan, then Read on the study's cluster, then Prepare, Sources and Analyse.
package bind

import (
	"context"
	"errors"
	"slices"

	"upkeep/internal/results"
	"upkeep/internal/work"
	"upkeep/pipeline/internal/inputs"
	"upkeep/pipeline/internal/records"
	"upkeep/specs"
)

// Study is one study, bound to its records.
type Study struct {
	study   *specs.Study
	path    string
	finder  inputs.Finder
	sources []*source
	tasks   []*task
}

// binder joins one type of analysis to the records.
type binder struct {
	// plan tells the sources what the analysis will ask of them.
	plan func(*Study, *specs.Analysis)
	// prepare selects and checks the records, and sets the task's run.
	prepare func(*task) error
}

var binders = map[string]binder{
	"downtime":        {planDowntime, prepareDowntime},
	"maintainability": {planMaintainability, prepareMaintainability},
	"life":            {planLife, prepareLife},
	"replacement":     {planReplacement, prepareReplacement},
	"availability":    {planAvailability, prepareAvailability},
	"assets":          {planAssets, prepareAssets},
	"cost":            {planCost, prepareCost},
	"trend":           {planTrend, prepareTrend},
}

// Plan finds the files of the study at path, and notes which columns its analyses need.
func Plan(study *specs.Study, path string, finder inputs.Finder) *Study {
	b := &Study{study: study, path: path, finder: finder}
	for _, spec := range study.Sources {
		b.sources = append(b.sources, b.newSource(spec))
	}
	for _, a := range study.Analyses {
		binders[a.Type].plan(b, a)
	}
	for _, s := range b.sources {
		s.planRegister()
	}
	return b
}

func (b *Study) sourceOf(spec *specs.Source) *source {
	for _, s := range b.sources {
		if s.spec == spec {
			return s
		}
	}
	return nil
}

// request notes the columns that an analysis filters and groups a source by. It returns nil for no source.
func (b *Study) request(spec *specs.Source, a *specs.Analysis) *source {
	s := b.sourceOf(spec)
	if s != nil {
		s.plan.Filter(a.Where)
		s.plan.Group(a.GroupBy...)
	}
	return s
}

// Prepare selects the records of every analysis. It returns every fault in the data, before any analysis has run.
func (b *Study) Prepare(ctx context.Context, pool *work.Pool) (faults []error) {
	for _, registered := range []bool{false, true} { // a log needs its register opened
		for _, s := range b.sources {
			if registered == (s.spec.Register != nil) {
				faults = append(faults, s.open())
			}
		}
	}
	for _, a := range b.study.Analyses {
		t := &task{Study: b, spec: a, each: eachOf(ctx, pool)}
		b.tasks = append(b.tasks, t)
		faults = append(faults, binders[a.Type].prepare(t))
	}
	for _, s := range b.sources {
		if s.err == nil {
			faults = append(faults, s.reportBadRows())
		}
	}
	return slices.DeleteFunc(faults, func(err error) bool { return errors.Is(err, errSourceFailed) })
}

// Sources accounts for the rows of each source, and lets go of the records. The analyses hold just the columns
// that they need.
func (b *Study) Sources() (accounts []results.Source) {
	for _, s := range b.sources {
		accounts = append(accounts, s.account())
		if s.speaker.selection != nil {
			s.speaker.describe()
		}
		s.view = records.View{}
		s.kept = nil
		s.logFacts = logFacts{}
	}
	return accounts
}

// Analyse runs the analyses, and returns their results in the study's order.
func (b *Study) Analyse(ctx context.Context, pool *work.Pool) ([]results.Analysis, error) {
	all := make([]results.Analysis, len(b.tasks))
	err := pool.Each(ctx, len(all), func(ctx context.Context, i int) (err error) {
		all[i], err = b.tasks[i].finish(ctx, pool)
		b.tasks[i] = nil // its columns can go
		return err
	})
	return all, err
}

// Embedded returns the very bytes that were analysed of a source's file, if the study embeds its data.
func (b *Study) Embedded(source, file int) []byte { return b.sources[source].inputs[file].Data }
