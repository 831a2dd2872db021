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

func planDowntime(b *Study, a *specs.Analysis) {
	spec := a.Kind.(*specs.Downtime)
	b.request(a.Source, a).planComparison(spec.Compare, spec.FetchUsual)
}

func prepareDowntime(t *task) error {
	spec := t.spec.Kind.(*specs.Downtime)
	opts := downtime.Options{
		Method: spec.Method, Confidence: t.spec.Confidence, Uptime: spec.Uptime, MinDuration: spec.MinDuration,
		MaxDowntime: spec.MaxDowntime, Baseline: spec.Baseline, Top: spec.Top, CatchAll: &spec.CatchAll,
		DowntimeCost: spec.DowntimeCost,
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
	if roles.IsLog() {
		return prepareLog(s, opts)
	}
	s.keepKinds(analyses.Failure)
	s.keepPeriod()
	groups, err := s.groups()
	if err != nil {
		return err
	}
	if roles.Between != nil && roles.Duration != nil {
		times := timesOf(s, groups)
		t.run = func(each analyses.Each) (analyses.Result, error) { return downtime.FromTimes(times, opts, each) }
	} else {
		totals := totalsOf(s, groups)
		t.run = func(analyses.Each) (analyses.Result, error) { return downtime.FromTotals(totals, opts), nil }
	}
	return s.checkBaseline(opts.Baseline, groups.Names)
}

func (s *selection) checkBaseline(baseline string, groups []string) error {
	if baseline == "" || len(s.rows) == 0 {
		return nil
	}
	_, err := findGroup(baseline, groups, s.task.spec.At.Of("baseline"))
	return err
}

// findGroup returns the place of a group that the study names.
func findGroup(name string, groups []string, at fault.Place) (int, error) {
	place := slices.IndexFunc(groups, func(group string) bool { return text.Fold(group) == text.Fold(name) })
	if place < 0 {
		return 0, fault.At(at, "there is no group %s", text.Quote(name)).
			Hint("%s", text.Suggest(name, groups, "The groups are:"))
	}
	return place, nil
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

func prepareLog(s *selection, common downtime.Options) error {
	t := s.task
	spec := t.spec.Kind.(*specs.Downtime)
	log, err := s.log(analyses.Failure)
	if err != nil {
		return err
	}
	if spec.Assets > 0 && spec.Assets < log.Assets {
		given, seen := text.Count(spec.Assets), text.Count(log.Assets)
		return fault.At(t.spec.At.Of("assets"), "assets is %s, but the log has %s", given, seen).
			Hint("raise it, or look for assets that are spelled in two ways")
	}
	s.checkStrays(log)
	if log.Asset != nil || spec.Assets == 1 {
		s.checkOpenStops(log)
	} else {
		s.checkDuplicates(log)
	}
	opts := downtime.LogOptions{
		Options: common, Period: t.window(t.study.Period), Second: 1 / t.study.UnitSeconds, Day: t.day,
		Zone: t.study.Zone, Assets: spec.Assets, OwnAssets: spec.OwnAssets || s.view.NamesAsset(t.spec.GroupBy),
	}
	if opts.Period != nil {
		opts.Coverage = s.coverage()
	}
	if spec.Compare {
		opts.Previous, opts.Earlier = t.comparedWith()
	}
	t.run = func(each analyses.Each) (analyses.Result, error) { return downtime.FromLog(log, opts, each) }
	return s.checkBaseline(spec.Baseline, log.Groups)
}
