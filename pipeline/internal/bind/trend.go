package bind

import (
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/trend"
	"upkeep/internal/cell"
	"upkeep/internal/period"
	"upkeep/internal/role"
	"upkeep/internal/text"
	"upkeep/specs"
)

func planTrend(b *Study, a *specs.Analysis) {
	b.request(a.Source, a).lookBack(a.Kind.(*specs.Trend).History - 1)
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
	log := s.log(groups)
	opts := trend.Options{Confidence: t.spec.Confidence, Coverage: s.coverage(), CatchAll: spec.CatchAll}
	periods := t.periodsBack(spec.History - 1)
	if periods != nil {
		opts.Window = &analyses.Window{From: t.window(periods[0]).From, To: t.window(t.study.Period).To}
	} else if len(log.Start) > 0 {
		first := slices.Min(log.Start)
		periods = t.months(first, slices.Max(log.Start))
		opts.Begins = t.day(first)
	}
	for _, p := range periods {
		opts.Periods = append(opts.Periods, trend.Period{Name: p.String(), From: t.window(p).From})
	}
	t.run = func(each analyses.Each) (analyses.Result, error) { return trend.FromLog(log, opts, each) }
	return nil
}

// months returns the calendar months from one moment to another.
func (b *Study) months(first, last int64) (months []period.Period) {
	for p := period.MonthOf(cell.In(first, b.study.Zone)); b.window(p).From <= last; p = p.Next() {
		months = append(months, p)
	}
	return months
}

func prepareAges(s *selection, until float64) error {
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
	confidence := s.task.spec.Confidence
	s.task.run = func(analyses.Each) (analyses.Result, error) { return trend.FromAges(systems, until, confidence), nil }
	return nil
}
