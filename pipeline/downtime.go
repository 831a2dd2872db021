package pipeline

import (
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/downtime"
	"upkeep/internal/fault"
	"upkeep/internal/text"
	"upkeep/internal/warning"
	"upkeep/pipeline/internal/records"
	"upkeep/specs"
)

func planDowntime(j *job, a *specs.Analysis) {
	if s := j.ask(a.Source, a); s != nil && a.Kind.(*specs.Downtime).Compare {
		s.reach(1)
	}
}

func prepareDowntime(t *task) error {
	spec := t.spec.Kind.(*specs.Downtime)
	opts := downtime.Options{
		Method: spec.Method, Confidence: t.spec.Confidence, Uptime: spec.Uptime, MinDuration: spec.MinDuration,
		MaxDowntime: spec.MaxDowntime, Baseline: spec.Baseline, Top: spec.Top,
	}
	if spec.Models != nil {
		var models []downtime.Model
		for _, m := range spec.Models {
			models = append(models, downtime.Model{
				Name: m.Name, Shape: m.Failures.Shape, Scale: m.Failures.Scale, Gaps: m.Failures.N, Mu: m.Repairs.Mu, Sigma: m.Repairs.Sigma, Repairs: m.Repairs.N,
			})
		}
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
	if b := spec.Baseline; b != "" && len(s.rows) > 0 && !slices.ContainsFunc(groups.Names, func(name string) bool { return text.Fold(name) == text.Fold(b) }) {
		return fault.At(t.spec.At.Of("baseline"), "there is no group %s", text.Quote(b)).Hint("%s", text.Suggest(b, groups.Names, "The groups are:"))
	}
	switch {
	case roles.IsLog():
		return prepareLog(s, groups, downtime.LogOptions{Options: opts, Assets: spec.Assets, OwnAssets: spec.OwnAssets}, spec.Compare)
	case roles.Between != nil && roles.Duration != nil:
		times := timesOf(s, groups)
		t.run = func(each analyses.Each) (analyses.Result, error) { return downtime.FromTimes(times, opts, each) }
	default:
		totals := totalsOf(s, groups)
		t.run = func(analyses.Each) (analyses.Result, error) { return downtime.FromTotals(totals, opts), nil }
	}
	return nil
}

func timesOf(s *selection, groups records.Grouping) []downtime.Times {
	times := make([]downtime.Times, len(groups.Names))
	between, repairs := s.column(records.Between), s.column(records.Duration)
	for i, name := range groups.Names {
		times[i].Name = name
	}
	for i, g := range groups.Of {
		times[g].Between, times[g].Repairs = append(times[g].Between, between[i]), append(times[g].Repairs, repairs[i])
	}
	return times
}

func totalsOf(s *selection, groups records.Grouping) []downtime.Total {
	totals := make([]downtime.Total, len(groups.Names))
	counts, downtimes := s.column(records.Count), s.column(records.Downtime)
	for i, g := range groups.Of {
		totals[g] = downtime.Total{Name: groups.Names[g], Rows: totals[g].Rows + 1, Count: totals[g].Count + counts[i], Downtime: totals[g].Downtime + downtimes[i]}
	}
	if len(s.rows) == 0 {
		return nil
	}
	return totals
}

// log returns the selected rows as a log of stops.
func (s *selection) log(groups records.Grouping) analyses.Log {
	log := analyses.Log{
		Start: records.Gather(s.view.Start, s.rows), End: records.Gather(s.view.End, s.rows), Group: groups.Of, Groups: groups.Names, Unit: s.task.unit(),
	}
	if columns := s.spec.Columns.Asset; columns != nil {
		assets := s.view.Identify(s.rows, columns)
		if log.Asset, log.Assets = assets.Of, len(assets.Names); slices.Contains(assets.Names, records.Blank) {
			warning.Add(&s.task.notes, "", &warning.BlankAsset{})
		}
	}
	return log
}

func prepareLog(s *selection, groups records.Grouping, opts downtime.LogOptions, compare bool) error {
	t, log := s.task, s.log(groups)
	if opts.Assets > 0 && opts.Assets < log.Assets {
		return fault.At(t.spec.At.Of("assets"), "assets is %s, but the log has %s", text.Count(opts.Assets), text.Count(log.Assets)).
			Hint("raise it, or look for assets that are spelled in two ways")
	}
	opts.OwnAssets, opts.Second, opts.Day = opts.OwnAssets || s.view.NamesAsset(t.spec.GroupBy), 1/t.study.UnitSeconds, t.day
	if opts.Period = t.window(t.study.Period); opts.Period != nil {
		c := t.guard(s.source, *opts.Period, "period")
		if opts.Incomplete, opts.Uncovered = c.stale, c.nothing; compare {
			opts.Previous = t.window(t.study.Period.Previous())
			opts.PreviousIncomplete = c.short || s.view.N == 0 || t.beginsLate(s.source, *opts.Previous, "previous")
		}
	}
	t.run = func(each analyses.Each) (analyses.Result, error) { return downtime.FromLog(log, opts, each) }
	return nil
}
