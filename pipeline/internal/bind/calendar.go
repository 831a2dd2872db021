package bind

import (
	"slices"
	"time"

	"upkeep/analyses"
	"upkeep/analyses/coverage"
	"upkeep/internal/cell"
	"upkeep/internal/period"
)

// unit is the study's time unit in microseconds.
func (b *Study) unit() float64 { return b.study.UnitSeconds * float64(cell.Second) }

// window returns a period from local midnight to local midnight, or nil for none.
func (b *Study) window(p period.Period) *analyses.Window {
	if p.IsZero() {
		return nil
	}
	from, to := p.Bounds()
	from, _ = cell.Instants(from, b.study.Zone)
	to, _ = cell.Instants(to, b.study.Zone)
	return &analyses.Window{From: from, To: to}
}

func (b *Study) day(at int64) string { return cell.In(at, b.study.Zone).Format(time.DateOnly) }

// firstYear is the earliest year that a log's dates may have.
const firstYear = "1800"

// periodsBack returns the study's period and up to n before it, the earliest first. It is nil without a period.
func (b *Study) periodsBack(n int) []period.Period {
	p := b.study.Period
	if p.IsZero() {
		return nil
	}
	periods := []period.Period{p}
	for len(periods) <= n && p.First() > firstYear {
		p = p.Previous()
		periods = append(periods, p)
	}
	slices.Reverse(periods)
	return periods
}

// lookBack notes that an analysis needs n periods before the study's, so that a query fetches them.
func (s *source) lookBack(n int) {
	periods := s.owner.periodsBack(n)
	if periods != nil && periods[0].First() < s.since.First() {
		s.since = periods[0]
	}
}

// coverage returns the time that the source's log covers, before any where.
func (s *source) coverage() *coverage.Log {
	if s.covered == nil {
		s.covered = coverage.Measure(s.view.Trusted(s.view.Start), s.view.Trusted(s.view.End), coverage.Options{
			Day: s.owner.day, CompleteUntil: s.owner.window(s.spec.CompleteUntil), CoversPeriod: s.spec.CoversPeriod,
			Calendars: s.shiftsInUse(),
		})
	}
	return s.covered
}
