package bind

import (
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/downtime"
	"upkeep/internal/fault"
	"upkeep/internal/role"
	"upkeep/internal/text"
	"upkeep/pipeline/internal/records"
	"upkeep/specs"
)

// usualPeriods is how many earlier periods may show what is usual. With the period itself, they make a year of months.
const usualPeriods = 11

func planDowntime(b *Study, a *specs.Analysis) {
	s := b.request(a.Source, a)
	spec := a.Kind.(*specs.Downtime)
	switch {
	case s == nil || !spec.Compare:
	case spec.FetchUsual:
		s.lookBack(usualPeriods)
	default:
		s.lookBack(1)
	}
}

func prepareDowntime(t *task) error {
	spec := t.spec.Kind.(*specs.Downtime)
	opts := downtime.Options{
		Method: spec.Method, Confidence: t.spec.Confidence, Uptime: spec.Uptime, MinDuration: spec.MinDuration,
		MaxDowntime: spec.MaxDowntime, Baseline: spec.Baseline, Top: spec.Top, CatchAll: spec.CatchAll,
	}
	if spec.Models != nil {
		models := modelsOf(spec)
		t.run = func(each analyses.Each) (analyses.Result, error) { return downtime.FromModels(models, opts, each) }
		return nil
	}
	s, err := t.selectRows(t.spec.Source)
	if err != nil {
		return err
	}
	roles := s.spec.Columns
	if !roles.IsLog() {
		s.keepPeriod()
	}
	groups, err := s.groups()
	if err != nil {
		return err
	}
	isBaseline := func(name string) bool { return text.Fold(name) == text.Fold(spec.Baseline) }
	if spec.Baseline != "" && len(s.rows) > 0 && !slices.ContainsFunc(groups.Names, isBaseline) {
		return fault.At(t.spec.At.Of("baseline"), "there is no group %s", text.Quote(spec.Baseline)).
			Hint("%s", text.Suggest(spec.Baseline, groups.Names, "The groups are:"))
	}
	switch {
	case roles.IsLog():
		return prepareLog(s, groups, opts)
	case roles.Between != nil && roles.Duration != nil:
		times := timesOf(s, groups)
		t.run = func(each analyses.Each) (analyses.Result, error) { return downtime.FromTimes(times, opts, each) }
	default:
		totals := totalsOf(s, groups)
		t.run = func(analyses.Each) (analyses.Result, error) { return downtime.FromTotals(totals, opts), nil }
	}
	return nil
}

func modelsOf(spec *specs.Downtime) (models []downtime.Model) {
	for _, m := range spec.Models {
		models = append(models, downtime.Model{
			Name: m.Name, Shape: m.Failures.Shape, Scale: m.Failures.Scale, Gaps: m.Failures.N,
			Mu: m.Repairs.Mu, Sigma: m.Repairs.Sigma, Repairs: m.Repairs.N,
		})
	}
	return models
}

func timesOf(s *selection, groups records.Grouping) []downtime.Times {
	times := make([]downtime.Times, len(groups.Names))
	between, repairs := s.column(role.Between), s.column(role.Duration)
	for i, name := range groups.Names {
		times[i].Name = name
	}
	for i, g := range groups.Of {
		times[g].Between = append(times[g].Between, between[i])
		times[g].Repairs = append(times[g].Repairs, repairs[i])
	}
	return times
}

func totalsOf(s *selection, groups records.Grouping) []downtime.Total {
	if len(s.rows) == 0 {
		return nil
	}
	totals := make([]downtime.Total, len(groups.Names))
	counts, downtimes := s.column(role.Count), s.column(role.Downtime)
	for i, g := range groups.Of {
		totals[g].Name = groups.Names[g]
		totals[g].Rows++
		totals[g].Count += counts[i]
		totals[g].Downtime += downtimes[i]
	}
	return totals
}

func prepareLog(s *selection, groups records.Grouping, common downtime.Options) error {
	t := s.task
	spec := t.spec.Kind.(*specs.Downtime)
	log := s.log(groups)
	if spec.Assets > 0 && spec.Assets < log.Assets {
		given, seen := text.Count(spec.Assets), text.Count(log.Assets)
		return fault.At(t.spec.At.Of("assets"), "assets is %s, but the log has %s", given, seen).
			Hint("raise it, or look for assets that are spelled in two ways")
	}
	opts := downtime.LogOptions{
		Options: common, Period: t.window(t.study.Period), Second: 1 / t.study.UnitSeconds, Day: t.day,
		Zone: t.study.Zone, Assets: spec.Assets, OwnAssets: spec.OwnAssets || s.view.NamesAsset(t.spec.GroupBy),
	}
	if opts.Period != nil {
		opts.Coverage = s.coverage()
	}
	if spec.Compare {
		opts.Previous = t.window(t.study.Period.Previous())
		periods := t.periodsBack(usualPeriods)
		for _, p := range periods[:max(len(periods)-2, 0)] {
			opts.Earlier = append(opts.Earlier, *t.window(p))
		}
	}
	t.run = func(each analyses.Each) (analyses.Result, error) { return downtime.FromLog(log, opts, each) }
	return nil
}
