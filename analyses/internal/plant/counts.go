package plant

import (
	"upkeep/analyses"
	"upkeep/internal/warning"
)

// Counts tells what became of the rows in a span.
type Counts struct {
	Failures int // that start in it, after merging
	Carried  int // failures from before it that last into it
	Merged   int
	// These are left out: of no length, with no scheduled time in them, or shorter than the study allows.
	Zero, Outside, Short int
	Open                 int // failures with no end
	OpenOthers           int // planned or idle rows with no end
}

// Add adds another shard's counts.
func (c *Counts) Add(more Counts) {
	c.Failures += more.Failures
	c.Carried += more.Carried
	c.Merged += more.Merged
	c.Zero += more.Zero
	c.Outside += more.Outside
	c.Short += more.Short
	c.Open += more.Open
	c.OpenOthers += more.OpenOthers
}

// CountEmpty counts the failures in a span that hold no scheduled time.
func (p *Plant) CountEmpty(c *Counts, empty []Stop, span Span) {
	for _, s := range empty {
		switch {
		case s.Kind != analyses.Failure || !span.Holds(s.At):
		case p.End[s.Row] == s.At:
			c.Zero++
		default:
			c.Outside++
		}
	}
}

// Inside returns how much of a stop counts inside a span. from and to are the span's ends on the asset's clock.
func (p *Plant) Inside(s *Stop, span Span, from, to int64) int64 {
	switch {
	case !p.DateOnly || s.Open:
		return max(min(s.To, to)-max(s.From, from), 0)
	case span.Holds(s.At):
		return s.To - s.From
	}
	return 0
}

// Count counts a merged stop that starts in a span or lasts into it.
func (c *Counts) Count(s *Stop, joined int32, starts bool) {
	switch {
	case s.Kind != analyses.Failure:
		if s.Open && s.Kind != analyses.Running {
			c.OpenOthers++
		}
		return
	case starts:
		c.Failures++
	default:
		c.Carried++
	}
	c.Merged += int(joined)
	if s.Open {
		c.Open++
	}
}

// doubtfulCalendar is the share of failures outside the schedule above which the calendar is more likely wrong
// than the log.
const doubtfulCalendar = 0.1

// Note accounts for the log's rows, and warns of those that were not taken as they stand.
func (p *Plant) Note(notes *analyses.Notes, c Counts) {
	a := analyses.Account{
		Given: len(p.Start), Merged: c.Merged, LeftOut: c.Zero + c.Outside + c.Short, Used: c.Failures + c.Carried,
	}
	for _, kind := range p.Kind {
		if kind != analyses.Failure {
			a.OtherKinds++
		}
	}
	a.OutsidePeriod = a.Given - a.Merged - a.LeftOut - a.Used - a.OtherKinds
	notes.Rows = &a
	warning.AddLeftOut(notes, "stop", c.Zero, c.Short)
	if c.Outside > 0 {
		all := c.Failures + c.Outside
		doubt := float64(c.Outside) > doubtfulCalendar*float64(all)
		warning.Add(notes, "", &warning.OutsideSchedule{Count: c.Outside, Failures: all, Doubt: doubt})
	}
	if c.Merged > 0 {
		warning.Add(notes, "", &warning.MergedStops{Count: c.Merged})
	}
	if p.DateOnly {
		warning.Add(notes, "", &warning.DateOnly{})
	}
}

// WarnOfOpen warns of the rows that have no end.
func (c Counts) WarnOfOpen(notes *analyses.Notes) {
	if c.Open+c.OpenOthers > 0 {
		warning.Add(notes, "", &warning.OpenStops{Count: c.Open, Others: c.OpenOthers})
	}
}
