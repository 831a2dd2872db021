package bind

import (
	"cmp"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/trend"
	"upkeep/internal/fault"
	"upkeep/internal/role"
	"upkeep/internal/text"
	"upkeep/pipeline/internal/records"
	"upkeep/specs"
)

func planTrend(b *Study, a *specs.Analysis) {
	spec := a.Kind.(*specs.Trend)
	s := b.request(a.Source, a)
	s.lookBack(spec.History - 1)
	s.wholeLog = s.wholeLog || spec.OfFleet
}

func prepareTrend(t *task) error {
	spec := t.spec.Kind.(*specs.Trend)
	s, err := t.selectRows(t.spec.Source)
	if err != nil {
		return err
	}
	byAge := trend.AgeOptions{Confidence: t.spec.Confidence, Ages: spec.Ages, CatchAll: spec.CatchAll}
	if spec.Overhaul != nil {
		byAge.Overhaul = &trend.OverhaulCosts{Overhaul: spec.Overhaul.Cost, Repair: spec.Overhaul.RepairCost}
	}
	switch {
	case spec.ByAge():
		return prepareAges(s, spec.ObservedUntil, byAge)
	case spec.OfFleet && s.spec.Columns.Age != nil:
		return prepareFleet(s, byAge)
	}
	log, err := s.log(analyses.Failure)
	if err != nil {
		return err
	}
	s.checkStrays(log)
	s.checkDuplicates(log)
	if !spec.OfFleet {
		return prepareLogTrend(s, log)
	}
	opts := trend.LogAgeOptions{
		AgeOptions: byAge, Period: t.window(t.study.Period), Coverage: s.coverage(),
		OwnAssets: s.view.NamesAsset(t.spec.GroupBy),
	}
	t.run = func(each analyses.Each) (analyses.Result, error) { return trend.FromLogByAge(log, opts, each) }
	return nil
}

func prepareLogTrend(s *selection, log analyses.Log) error {
	t := s.task
	spec := t.spec.Kind.(*specs.Trend)
	opts := trend.Options{
		Confidence: t.spec.Confidence, Coverage: s.coverage(), CatchAll: spec.CatchAll,
		OwnAssets: s.view.NamesAsset(t.spec.GroupBy),
	}
	for _, p := range t.series(spec.History, log, false) {
		opts.Periods = append(opts.Periods, trend.Period(p))
	}
	if !t.study.Period.IsZero() {
		opts.Window = &analyses.Window{From: opts.Periods[0].From, To: t.window(t.study.Period).To}
	} else if len(log.Start) > 0 {
		opts.Begins = t.day(slices.Min(log.Start))
	}
	var faults []error
	for _, a := range spec.Actions {
		group, err := findGroup(cmp.Or(a.Group, records.Whole), log.Groups, a.At.Of("group"))
		opts.Actions = append(opts.Actions,
			trend.Action{Date: a.Date.First(), At: t.window(a.Date).From, Group: group, What: a.What})
		faults = append(faults, err)
	}
	t.run = func(each analyses.Each) (analyses.Result, error) { return trend.FromLog(log, opts, each) }
	return fault.Join(faults...)
}

func prepareAges(s *selection, until float64, opts trend.AgeOptions) error {
	s.keepKinds(analyses.Failure)
	failed, problems, err := s.failed(s.rows)
	if err != nil {
		return err
	}
	ages := s.view.Role(role.Age)
	survivors := map[int32]bool{}
	for i, row := range s.rows {
		if !failed[i] {
			survivors[row] = true
		} else if text.Round(ages[row], 12) > text.Round(until, 12) {
			problems = append(problems, s.view.Bad(row, s.spec.Columns.Age.Column,
				"the age %s is beyond observed_until (%s)", text.Digits(ages[row], 9), text.Digits(until, 9)))
		}
	}
	s.reject(problems)
	groups, err := s.groups()
	if err != nil {
		return err
	}
	systems := make([]trend.Ages, len(groups.Names))
	for i, row := range s.rows {
		system := &systems[groups.Of[i]]
		system.Name = groups.Names[groups.Of[i]]
		system.Rows++
		if !survivors[row] {
			system.Ages = append(system.Ages, min(ages[row], until))
		}
	}
	s.task.run = func(analyses.Each) (analyses.Result, error) { return trend.FromAgesWith(systems, until, opts), nil }
	return nil
}
