package bind

import (
	"slices"

	"upkeep/internal/fault"
	"upkeep/internal/text"
	"upkeep/internal/warning"
	"upkeep/pipeline/internal/records"
	"upkeep/specs"
)

// maxGroups is far more than any report can show. More means that a column of ids or free text was taken for a group.
const maxGroups = 10_000

// selection is the rows of a source that an analysis works on.
type selection struct {
	*source
	task    *task
	rows    records.Rows
	assets  records.Rows // of the register, if there is one
	counted *unitCount   // if the rows are lives
}

// selectRows applies the analysis's where, and sets the bad rows aside.
func (t *task) selectRows(spec *specs.Source) (*selection, error) {
	s := t.sourceOf(spec)
	s.used = true
	if s.err != nil {
		return nil, errSourceFailed
	}
	selected, unsure, err := s.narrow(s.kept, s.keptAssets, t.spec.Where)
	if err != nil {
		return nil, err
	}
	selected.task = t
	rows := selected.rows
	selected.reject(slices.Concat(s.view.Problems(rows), unsure, rows.Among(s.unsure)))
	selected.offer()
	selected.checkFarEnds()
	selected.checkDurations()
	t.groupBy = nil
	if len(t.spec.GroupBy) == 0 {
		t.whole = records.Whole
	}
	for _, c := range t.spec.GroupBy {
		t.groupBy = append(t.groupBy, s.view.Title(c))
	}
	return selected, nil
}

// reject takes bad rows out. The source decides later whether they stop the run.
func (s *selection) reject(problems []records.Problem) {
	s.problems = append(s.problems, problems...)
	s.rows = s.rows.Without(problems)
}

// keepPeriod keeps the rows that start in the study's period, if there is one and they have a start.
func (s *selection) keepPeriod() {
	window := s.task.window(s.task.study.Period)
	if window == nil || s.spec.Columns.Start == nil {
		return
	}
	_, warnings := s.coverage().Check(*window, "period")
	s.task.notes.Warnings = append(s.task.notes.Warnings, warnings...)
	before := len(s.rows)
	s.rows = s.rows.Keep(func(row int32) bool {
		return s.view.Start[row] >= window.From && s.view.Start[row] < window.To
	})
	s.task.outside += before - len(s.rows)
}

// groups parts the rows by the analysis's group_by.
func (s *selection) groups() (records.Grouping, error) {
	g := s.view.Group(s.rows, s.task.spec.GroupBy)
	if len(g.Names) > maxGroups {
		return g, s.task.tooManyGroups(text.Count(len(g.Names)))
	}
	return g, nil
}

func (t *task) tooManyGroups(count string) error {
	limit := text.Count(maxGroups)
	return fault.At(t.spec.At.Of("group_by"), "the analysis has %s groups, and the limit is %s", count, limit).
		Hint("group by a column with fewer values, or join values with a label's map")
}

// column returns a role's values in the selected rows.
func (s *selection) column(role string) []float64 { return records.Gather(s.view.Role(role), s.rows) }

// failed reads the status of some rows.
func (s *selection) failed(rows records.Rows) ([]bool, []records.Problem, error) {
	read, err := s.view.Statuses(rows)
	if err != nil {
		return nil, nil, err
	}
	status, notes := s.spec.Columns.Status, &s.task.notes
	if status != nil && status.Failed != nil && len(rows) > 0 && !slices.Contains(read.Failed, true) {
		warning.Add(notes, "", &warning.UnmatchedStatus{Failed: status.Failed})
	}
	if read.Blanks > 0 {
		warning.Add(notes, "", &warning.BlankStatus{Count: read.Blanks, Column: read.Heading})
	}
	if read.Assumed != "" {
		warning.Add(notes, "", &warning.AssumedStatus{Value: read.Assumed, Column: read.Heading})
	}
	return read.Failed, read.Problems, nil
}
