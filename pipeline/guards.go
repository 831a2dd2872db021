package pipeline

import (
	"math"
	"slices"
	"time"

	"upkeep/analyses"
	"upkeep/internal/cell"
	"upkeep/internal/period"
	"upkeep/internal/warning"
	"upkeep/pipeline/internal/records"
)

// window returns a period from local midnight to local midnight, or nil for none.
func (t *task) window(p period.Period) *analyses.Window {
	if p.IsZero() {
		return nil
	}
	from, to := p.Bounds()
	from, _ = cell.Instants(from, t.study.Zone)
	to, _ = cell.Instants(to, t.study.Zone)
	return &analyses.Window{From: from, To: to}
}

func (t *task) day(at int64) string { return cell.In(at, t.study.Zone).Format(time.DateOnly) }

// extent is the time that a log covers, before any where.
type extent struct {
	empty       bool
	first, last int64
	// The longest silences between its first and its last 50 starts. A longer one at either end is not trusted.
	earlyGap, lateGap int64
}

const edgeStarts = 50

// edge keeps the least values that it is offered.
type edge []int64

func (e *edge) offer(v int64) {
	if len(*e) < edgeStarts || v < (*e)[edgeStarts-1] {
		at, _ := slices.BinarySearch(*e, v)
		*e = slices.Insert(*e, at, v)
		*e = (*e)[:min(len(*e), edgeStarts)]
	}
}

func (e edge) longestGap() (gap int64) {
	for i := 1; i < len(e); i++ {
		gap = max(gap, e[i]-e[i-1])
	}
	return gap
}

func (s *source) measure() *extent {
	if s.extent != nil {
		return s.extent
	}
	var early, late edge
	starts := s.view.Trusted(s.view.Start)
	// Logs are mostly in order of time, so each edge is filled from its own end.
	for i := range starts {
		if t := starts[i]; t != records.NoTime {
			early.offer(t)
		}
		if t := starts[len(starts)-1-i]; t != records.NoTime {
			late.offer(-t)
		}
	}
	if s.extent = (&extent{empty: true, first: math.MaxInt64}); len(early) > 0 {
		s.extent = &extent{first: early[0], last: -late[0], earlyGap: early.longestGap(), lateGap: late.longestGap()}
		if s.view.End != nil {
			s.extent.last = max(s.extent.last, slices.Max(s.view.Trusted(s.view.End)))
		}
	}
	return s.extent
}

// coverage is how far a log can be trusted for a window.
type coverage struct {
	stale, short bool
	nothing      bool // the log lies wholly before or after it
}

// guard warns where the log does not cover a window. what names the window in the warning of a late start.
func (t *task) guard(s *source, w analyses.Window, what string) (c coverage) {
	e := s.measure()
	switch known := t.window(s.spec.CompleteUntil); {
	case s.spec.CoversPeriod:
	case known != nil:
		if c.stale, c.nothing = known.To < w.To, known.To <= w.From; c.stale {
			warning.Add(&t.notes, "", &warning.StaleData{Last: s.spec.CompleteUntil.Last(), PeriodEnd: t.day(w.To - 1), Declared: true})
		}
	case !e.empty:
		if c.stale, c.nothing = w.To-e.last > e.lateGap, e.last < w.From; c.stale {
			warning.Add(&t.notes, "", &warning.StaleData{Last: t.day(e.last), PeriodEnd: t.day(w.To - 1)})
		}
		c.nothing = c.nothing && c.stale
	}
	if c.short = t.beginsLate(s, w, what); c.short && e.first >= w.To {
		c.nothing = true
	}
	return c
}

func (t *task) beginsLate(s *source, w analyses.Window, what string) bool {
	e := s.measure()
	late := !e.empty && e.first-w.From > e.earlyGap
	if late {
		warning.Add(&t.notes, "", &warning.ShortData{First: t.day(e.first), From: t.day(w.From), Window: what})
	}
	return late
}
