package bind

import (
	"cmp"
	"math"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/availability"
	"upkeep/analyses/downtime"
	"upkeep/internal/cell"
	"upkeep/internal/role"
	"upkeep/internal/sense"
	"upkeep/internal/text"
	"upkeep/internal/warning"
	"upkeep/pipeline/internal/records"
	"upkeep/specs"
)

// findFarEnds notes the stops that end long after the log's last start. One that ends years after it is a bad row.
func (s *source) findFarEnds() {
	starts, ends := s.view.Trusted(s.view.Start), s.view.Trusted(s.view.End)
	if len(ends) == 0 || s.spec.EndsAtNextRow {
		return
	}
	s.lastStart = slices.Max(starts)
	s.horizon = sense.Horizon(s.lastStart)
	var problems []records.Problem
	for row, end := range ends {
		switch {
		case end <= s.horizon:
		case sense.IsTypedYear(end, s.lastStart):
			problems = append(problems, s.view.Bad(int32(row), s.columnOfEnd(row),
				"the stop would end on %s, more than 5 years after the log's last start: is the year mistyped?",
				text.Quote(s.owner.day(end))))
		default:
			s.farEnds = append(s.farEnds, int32(row))
		}
	}
	if problems != nil {
		s.view = s.view.WithProblems(problems)
	}
}

func (s *source) columnOfEnd(row int) specs.Column {
	durations := s.view.Role(role.Duration)
	if durations != nil && !math.IsNaN(durations[row]) {
		return s.spec.Columns.Duration.Column
	}
	return s.spec.Columns.End[0]
}

// rowsAt counts some rows for a warning, which names the first.
func (s *source) rowsAt(count int, first int32) warning.Rows {
	file, line := s.view.Locate(first)
	return warning.Rows{Count: count, File: s.pathOf(file), Line: line}
}

func (s *selection) warn(values analyses.Values) { warning.Add(&s.task.notes, "", values) }

// reviewed is the study's period, or else all time.
func (t *task) reviewed() analyses.Window {
	return *cmp.Or(t.window(t.study.Period), new(analyses.Always()))
}

func (s *selection) checkFarEnds() {
	until := s.task.reviewed().To
	far := s.farEnds.Keep(func(row int32) bool {
		_, isSelected := slices.BinarySearch(s.rows, row)
		return isSelected && s.view.Start[row] < until
	})
	if len(far) > 0 {
		s.warn(&warning.FarEnd{
			Rows: s.rowsAt(len(far), far[0]), End: s.owner.day(s.view.End[far[0]]), LastStart: s.owner.day(s.lastStart),
		})
	}
}

// checkDurations holds the durations against the ends, where the source names both.
func (s *selection) checkDurations() {
	v := s.view
	var byEnds, byDuration float64 // microseconds, and the study's unit
	for i := 0; v.Stated != nil && i < len(s.rows); i++ {
		row := s.rows[i]
		if !math.IsNaN(v.Stated[row]) && v.End[row] != records.NoTime {
			byEnds += float64(v.End[row] - v.Start[row])
			byDuration += v.Stated[row]
		}
	}
	byEnds /= float64(cell.Hour)
	byDuration *= s.task.unit() / float64(cell.Hour)
	if sense.Disagree(byEnds, byDuration) {
		s.warn(&warning.DurationsDisagree{
			Column: v.Heading(s.spec.Columns.Duration.Column), ByEnds: byEnds, ByDuration: byDuration,
		})
	}
}

// checkOpenStops is for the analyses in which an asset's last stop, if it has no end, keeps it down.
func (s *selection) checkOpenStops(log analyses.Log) {
	if !slices.Contains(log.End, analyses.Open) {
		return
	}
	until := s.task.reviewed().To
	if s.task.study.Period.IsZero() {
		until = max(slices.Max(log.Start), sense.LatestEnd(log.End, cmp.Or(log.Horizon, math.MaxInt64)))
	}
	rows, days := sense.OldOpenStops(log, until)
	if rows != nil {
		s.warn(&warning.OldOpenStop{Rows: s.rowsAt(len(rows), s.rows[rows[0]]), Days: days})
	}
}

// checkStrays is for the analyses that take a log to cover all the time from its first start to its last.
func (s *selection) checkStrays(log analyses.Log) {
	rows, first, last := sense.Strays(log.Start, s.task.reviewed())
	if rows != nil {
		s.warn(&warning.StrayStarts{
			Rows: s.rowsAt(len(rows), s.rows[rows[0]]), Start: s.owner.day(log.Start[rows[0]]),
			From: s.owner.day(first), To: s.owner.day(last),
		})
	}
}

// checkDuplicates is for a log whose stops cannot be merged, since it does not know its assets.
func (s *selection) checkDuplicates(log analyses.Log) {
	if log.Asset != nil || log.End == nil {
		return
	}
	rows, of := sense.Duplicates(log, s.task.reviewed())
	if rows != nil {
		s.warn(&warning.DuplicateRows{Rows: s.rowsAt(len(rows), s.rows[rows[0]]), Of: of})
	}
}

// checkResult makes the checks that need an analysis's figures, and puts its findings in doubt if any has fired.
func checkResult(r analyses.Result, analysis string) {
	notes, available := r.Common(), math.NaN()
	switch r := r.(type) {
	case *downtime.Result:
		if r.Totals != nil {
			available = r.Totals.Availability
		}
	case *availability.Result:
		available = r.Totals.Availability
	}
	if sense.IsLow(available) {
		warning.Add(notes, "", &warning.LowAvailability{Availability: available})
	}
	merges := slices.ContainsFunc(notes.Warnings, func(w analyses.Warning) bool { return w.Code == "merged-stops" })
	if merges && sense.OfMerging(*notes.Rows) != nil {
		warning.Add(notes, "", sense.OfMerging(*notes.Rows))
	}
	sense.Undermine(notes, analysis)
}
