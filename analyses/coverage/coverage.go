// Package coverage says how far a log can be trusted for a window of time.
//
// An export that was cut short looks like a plant that stopped failing. So a silence at either end of a log is
// held against the silences just inside that end, and one that is much longer is not trusted.
package coverage

import (
	"math"
	"slices"
	"time"

	"upkeep/analyses"
	"upkeep/analyses/internal/plant"
	"upkeep/analyses/internal/stats"
	"upkeep/internal/sense"
	"upkeep/internal/warning"
)

const (
	// The edge of a log is its last 28 days or its last 50 starts, whichever reach further back, and likewise at its
	// beginning. Four weeks hold the weekends of a busy plant, and 50 starts the long gaps of a quiet one.
	edgeTime   = int64(28 * 24 * time.Hour / time.Microsecond)
	edgeStarts = 50
	// gapMargin is how many times the longest gap in the edge a silence may last. The next weekend may well be a
	// little longer than the last four.
	gapMargin = 1.5
)

// Options are what is known of a log beyond its rows.
type Options struct {
	Day           func(int64) string // names a moment's day, as an ISO date
	CompleteUntil *analyses.Window   // the last day that the log is vouched for; nil for none
	CoversPeriod  bool               // it is vouched for up to the end of any window
	// Calendars are the shifts of each calendar, if every asset has one. A silence is then also trusted if it
	// holds little scheduled time, as in a shutdown.
	Calendars [][]analyses.Window
}

// Log is the time that a whole log covers, before any filter.
type Log struct {
	opts        Options
	empty       bool
	first, last int64
	// The longest silences that are trusted before the first and after the last.
	earlyGap, lateGap gap
	clocks            []*plant.Clock
}

// Measure takes a log's starts and ends in any order, with analyses.Open for one that is not known. ends may be nil.
func Measure(starts, ends []int64, opts Options) *Log {
	var early, late edge
	// Logs are mostly in order of time, so each edge is filled from its own end.
	for i, start := range starts {
		if start != analyses.Open {
			early.offer(start)
		}
		fromEnd := starts[len(starts)-1-i]
		if fromEnd != analyses.Open {
			late.offer(-fromEnd)
		}
	}
	if len(early) == 0 {
		return &Log{opts: opts, empty: true, first: math.MaxInt64}
	}
	l := &Log{opts: opts, first: early[0], last: -late[0]}
	for _, shifts := range opts.Calendars {
		l.clocks = append(l.clocks, plant.NewClock(shifts))
	}
	l.earlyGap = l.trustedGap(starts, l.first, max(early[len(early)-1], l.first+edgeTime))
	l.lateGap = l.trustedGap(starts, min(-late[len(late)-1], l.last-edgeTime), l.last)
	l.last = max(l.last, sense.LatestEnd(ends, sense.Horizon(l.last)))
	return l
}

// edge keeps the least values that it is offered, in order.
type edge []int64

func (e *edge) offer(v int64) {
	if len(*e) < edgeStarts || v < (*e)[edgeStarts-1] {
		at, _ := slices.BinarySearch(*e, v)
		*e = slices.Insert(*e, at, v)
		*e = (*e)[:min(len(*e), edgeStarts)]
	}
}

// gap is the length of a silence, on the wall clock and in scheduled time.
type gap struct{ wall, scheduled int64 }

func (l *Log) gapOf(from, to int64) gap {
	g := gap{wall: to - from}
	for _, clock := range l.clocks {
		g.scheduled += clock.At(to) - clock.At(from)
	}
	return g
}

// isSilent reports whether a silence is too long to trust.
func (l *Log) isSilent(from, to int64, trusted gap) bool {
	g := l.gapOf(from, to)
	return g.wall > trusted.wall && (l.clocks == nil || g.scheduled > trusted.scheduled)
}

// trustedGap returns the longest silence that the starts from one time to another make plausible.
func (l *Log) trustedGap(starts []int64, from, to int64) gap {
	var inside []int64
	for _, start := range starts {
		if start >= from && start <= to {
			inside = append(inside, start)
		}
	}
	inside = stats.Sort(inside)
	var longest gap
	for i := 1; i < len(inside); i++ {
		g := l.gapOf(inside[i-1], inside[i])
		longest = gap{max(longest.wall, g.wall), max(longest.scheduled, g.scheduled)}
	}
	return gap{int64(gapMargin * float64(longest.wall)), int64(gapMargin * float64(longest.scheduled))}
}

// Verdict is how far a log covers a window.
type Verdict struct {
	Stale   bool // it stops short of the window's end
	Short   bool // it begins after the window does
	Nothing bool // it lies wholly before or after the window
}

// Check holds the log against a window, and returns the warnings that follow. what says which window it is:
// period, previous, trend or history.
func (l *Log) Check(w analyses.Window, what string) (v Verdict, warnings []analyses.Warning) {
	stale := &warning.StaleData{PeriodEnd: l.Day(w.To - 1)}
	vouched := l.opts.CompleteUntil
	switch {
	case l.opts.CoversPeriod:
	case vouched != nil:
		v.Stale = vouched.To < w.To
		v.Nothing = vouched.To <= w.From
		stale.Last = l.Day(vouched.To - 1)
		stale.Declared = true
	case !l.empty:
		v.Stale = l.isSilent(l.last, w.To, l.lateGap)
		v.Nothing = v.Stale && l.last < w.From
		stale.Last = l.Day(l.last)
	}
	// Where the log stops short of an earlier period, the warning on the period under review says so.
	if v.Stale && what != "previous" {
		warnings = append(warnings, warning.New("", stale))
	}
	v.Short = !l.empty && !l.Reaches(w.From)
	if v.Short {
		v.Nothing = v.Nothing || l.first >= w.To
		short := &warning.ShortData{First: l.Day(l.first), From: l.Day(w.From), Window: what}
		warnings = append(warnings, warning.New("", short))
	}
	return v, warnings
}

// Reaches reports whether the log goes back to a moment, or begins so soon after it that nothing seems missing.
func (l *Log) Reaches(from int64) bool { return !l.empty && !l.isSilent(from, l.first, l.earlyGap) }

// First returns the first start, or the greatest time there is if the log is empty.
func (l *Log) First() int64 { return l.first }

// Day names a moment's day, or gives nothing without Options.Day.
func (l *Log) Day(at int64) string {
	if l.opts.Day == nil {
		return ""
	}
	return l.opts.Day(at)
}
