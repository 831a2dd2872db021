package bind

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"upkeep/analyses"
	"upkeep/analyses/availability"
	"upkeep/analyses/downtime"
	"upkeep/internal/results"
	"upkeep/internal/role"
	"upkeep/pipeline/internal/records"
)

// speaker is the analysis that says what was read of a source.
type speaker struct {
	*selection
	rank int // the lowest speaks
}

// offer makes an analysis the source's speaker, unless one has more claim: those that give page 1 its key figures
// come first, so that the two agree.
func (s *selection) offer() {
	rank := slices.Index([]string{"availability", "downtime"}, s.task.spec.Type)
	if rank < 0 {
		rank = 2
	}
	if s.speaker.selection == nil || rank < s.speaker.rank {
		s.speaker = speaker{s, rank}
	}
}

// describe tells what was read, while the records are still at hand.
func (s speaker) describe() {
	roles := s.spec.Columns
	read := results.Read{Source: s.spec.Name, Holds: "rows", Count: float64(len(s.rows))}
	isLog := roles.Start != nil && roles.Age == nil
	switch {
	case s.counted != nil:
		read.Holds, read.Count, read.Failed = "units", s.counted.all, s.counted.failed
	case s.task.spec.Type == "maintainability" || s.task.spec.Type == "cost":
		read.Holds = "jobs"
	case isLog || roles.Count.IsZero() && roles.Between != nil:
		read.Holds = "failures"
	}
	if isLog {
		s.describeLog(&read)
	} else if read.Holds == "jobs" && !roles.Count.IsZero() {
		read.Count = floats.Sum(s.column(role.Count))
	} else if read.Holds == "rows" && roles.Asset != nil {
		read.Assets = len(s.view.Identify(s.rows, roles.Asset).Names)
	}
	read.AssumedHours = s.assumesHours()
	s.task.read = append(s.task.read, read)
}

// assumesHours reports whether nothing but the default gives the source's ages their unit.
func (s speaker) assumesHours() bool {
	age := s.spec.Columns.Age
	return age != nil && age.UnitSeconds == 0 && s.view.BareAges && !s.task.study.At.Has("time_unit")
}

func (s speaker) describeLog(read *results.Read) {
	read.Clock = "always"
	if s.hasCalendar() {
		read.Clock = "calendar"
	}
	if s.rank < 2 && s.spec.Columns.IsLog() {
		return // its result will say
	}
	window, upTo := s.task.reviewed(), analyses.Failure
	if read.Holds == "jobs" {
		read.Clock, upTo = "", analyses.Planned
	}
	if s.task.spec.Type != "cost" { // the others look back from the period, or have left out the rest
		window.From = math.MinInt64
	}
	rows := s.rowsUpTo(upTo).Keep(func(row int32) bool {
		return s.view.Start[row] >= window.From && s.view.Start[row] < window.To
	})
	read.Count = float64(len(rows))
	if len(rows) == 0 {
		return
	}
	starts := records.Gather(s.view.Start, rows)
	read.From, read.To = s.owner.day(slices.Min(starts)), s.owner.day(slices.Max(starts))
	if s.spec.Columns.Asset != nil {
		read.Assets = len(s.view.Identify(rows, s.spec.Columns.Asset).Names)
	}
}

// unitCount is how many units a table of lives stands for.
type unitCount struct{ all, failed float64 }

func countUnits(histories []history) *unitCount {
	count := &unitCount{}
	for _, h := range histories {
		count.all += h.Count
		if h.Failed {
			count.failed += h.Count
		}
	}
	return count
}

// completeRead takes a log's failures as the analysis has counted them, after merging.
func completeRead(read *results.Read, r analyses.Result) {
	switch r := r.(type) {
	case *downtime.Result:
		if r.Totals != nil {
			read.Count, read.From, read.To = float64(r.Totals.Failures), r.Begins, r.Ends
		}
		if r.Assets > 0 { // not NaN
			read.Assets = int(r.Assets)
		}
	case *availability.Result:
		read.Count, read.Assets, read.From, read.To = float64(r.Totals.Failures), r.Totals.Assets, r.Begins, r.Ends
	}
}
