package pipeline

import (
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/trend"
	"upkeep/internal/cell"
	"upkeep/internal/period"
	"upkeep/internal/text"
	"upkeep/pipeline/internal/records"
	"upkeep/specs"
)

func planTrend(j *job, a *specs.Analysis) {
	j.ask(a.Source, a).reach(a.Kind.(*specs.Trend).History - 1)
}

func prepareTrend(t *task) error {
	spec := t.spec.Kind.(*specs.Trend)
	s, err := t.selectRows(t.spec.Source)
	if err != nil {
		return err
	}
	if spec.ByAge() {
		return prepareAges(s, spec.ObservedUntil)
	}
	groups, err := s.groups()
	if err != nil {
		return err
	}
	log, opts := s.log(groups), trend.Options{Confidence: t.spec.Confidence}
	var periods []period.Period
	if last := t.study.Period; !last.IsZero() {
		periods = []period.Period{last}
		for len(periods) < spec.History && t.window(periods[0]).From > s.measure().first {
			periods = slices.Insert(periods, 0, periods[0].Previous())
		}
		opts.Window = &analyses.Window{From: t.window(periods[0]).From, To: t.window(last).To}
		opts.Begins, opts.Incomplete = periods[0].First(), t.guard(s.source, *opts.Window, "trend").stale
	} else if len(log.Start) > 0 {
		first, last := slices.Min(log.Start), slices.Max(log.Start)
		for p := period.MonthOf(cell.In(first, t.study.Zone)); t.window(p).From <= last; p = p.Next() {
			periods = append(periods, p)
		}
		opts.Begins = t.day(first)
	}
	for _, p := range periods {
		opts.Periods = append(opts.Periods, trend.Period{Name: p.String(), From: t.window(p).From})
	}
	t.run = func(each analyses.Each) (analyses.Result, error) { return trend.FromLog(log, opts, each) }
	return nil
}

func prepareAges(s *selection, until float64) error {
	failed, problems, err := s.failed(s.rows)
	if err != nil {
		return err
	}
	ages, survivors := s.view.Role(records.Age), map[int32]bool{}
	for i, row := range s.rows {
		if !failed[i] {
			survivors[row] = true
		} else if text.Round(ages[row], 12) > text.Round(until, 12) {
			problems = append(problems, s.view.Bad(row, s.spec.Columns.Age.Column, "the age %s is beyond observed_until (%s)", text.Digits(ages[row], 9), text.Digits(until, 9)))
		}
	}
	s.reject(problems)
	groups, err := s.groups()
	if err != nil {
		return err
	}
	systems := make([]trend.Ages, len(groups.Names))
	for i, row := range s.rows {
		g := &systems[groups.Of[i]]
		if g.Name, g.Rows = groups.Names[groups.Of[i]], g.Rows+1; !survivors[row] {
			g.Ages = append(g.Ages, min(ages[row], until))
		}
	}
	confidence := s.task.spec.Confidence
	s.task.run = func(analyses.Each) (analyses.Result, error) { return trend.FromAges(systems, until, confidence), nil }
	return nil
}
