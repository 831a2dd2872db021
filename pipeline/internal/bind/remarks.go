package bind

import (
	"upkeep/internal/fault"
	"upkeep/internal/warning"
	"upkeep/pipeline/internal/records"
)

// passOnRemarks warns of what reading did to the rows. A doubt that version 1 has always settled is refused in later
// versions.
func (s *source) passOnRemarks() error {
	r := s.view.Remarks
	rowsOf := func(t records.Tally) warning.Rows {
		return warning.Rows{Count: t.Count, File: s.pathOf(t.File), Line: t.Line}
	}
	if r.Placeholders.Count+r.Timeless.Count > 0 {
		first := r.Placeholders
		if first.Count == 0 {
			first.File, first.Line = r.Timeless.File, r.Timeless.Line
		}
		s.warn(&warning.PlaceholderDates{Rows: rowsOf(first), LeftOut: r.Timeless.Count})
	}
	if r.Subtotals.Count > 0 {
		s.warn(&warning.SubtotalRows{Rows: rowsOf(r.Subtotals)})
	}
	if r.Repeats.Count > 0 {
		s.warn(&warning.MergedCells{Rows: rowsOf(r.Repeats)})
	}
	if r.FilledDown.Count > 0 {
		s.warn(&warning.FilledDown{Rows: rowsOf(r.FilledDown)})
	}
	if r.Copies.Count > 0 {
		s.warn(&warning.RepeatedRows{Rows: rowsOf(r.Copies)})
	}
	var faults []error
	for _, c := range r.Clocks {
		s.warn(&warning.AssumedClock{Column: c.Heading, Value: c.Short})
		if s.owner.study.Version() > 1 {
			faults = append(faults, c.Fault())
		}
	}
	return fault.Join(faults...)
}
