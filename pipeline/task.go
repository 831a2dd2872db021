package pipeline

import (
	"context"
	"slices"

	"upkeep/analyses"
	"upkeep/internal/cell"
	"upkeep/internal/fault"
	"upkeep/internal/results"
	"upkeep/internal/text"
	"upkeep/pipeline/internal/records"
	"upkeep/specs"
)

const mostGroups = 10_000

// method joins one kind of analysis to the pipeline.
type method struct {
	// plan tells the sources what the analysis will ask of them.
	plan func(*job, *specs.Analysis)
	// prepare selects and checks the records, and sets the task's run.
	prepare func(*task) error
}

func methodOf(a *specs.Analysis) method {
	return map[string]method{
		"downtime":        {planDowntime, prepareDowntime},
		"maintainability": {planMaintainability, prepareMaintainability},
		"life":            {planSource, prepareLife},
		"replacement":     {planReplacement, prepareReplacement},
		"trend":           {planTrend, prepareTrend},
	}[a.Type]
}

// ask notes the columns that an analysis filters and groups a source by.
func (j *job) ask(spec *specs.Source, a *specs.Analysis) *source {
	s := j.source(spec)
	if s != nil {
		s.plan.Filter(a.Where)
		s.plan.Group(a.GroupBy...)
	}
	return s
}

func planSource(j *job, a *specs.Analysis) { j.ask(a.Source, a) }

// task is one analysis on its way to a result.
type task struct {
	*job
	spec    *specs.Analysis
	run     func(analyses.Each) (analyses.Result, error)
	groupBy []string
	whole   string         // the group that is all the rows, if there is one
	notes   analyses.Notes // what the pipeline has to add
	outside int            // rows that the period left out before the analysis saw them
}

func (t *task) finish(ctx context.Context) (results.Analysis, error) {
	a := t.spec
	r, err := t.run(func(n int, do func(int)) error {
		return t.pool.Each(ctx, n, func(_ context.Context, i int) error { do(i); return nil })
	})
	if err != nil {
		return results.Analysis{}, err
	}
	notes := r.Common()
	if notes.Warnings = append(t.notes.Warnings, notes.Warnings...); notes.Rows == nil {
		notes.Rows = t.notes.Rows
	}
	if notes.Rows != nil {
		notes.Rows.Given, notes.Rows.OutsidePeriod = notes.Rows.Given+t.outside, notes.Rows.OutsidePeriod+t.outside
	}
	return results.Analysis{ID: a.ID, Type: a.Type, Title: a.Title, Note: a.Note, Confidence: a.Confidence, GroupBy: t.groupBy, WholeGroup: t.whole, Result: r}, nil
}

// unit is the study's time unit in microseconds.
func (t *task) unit() float64 { return t.study.UnitSeconds * float64(cell.Second) }

// selection is the rows of a source that an analysis works on.
type selection struct {
	*source
	task *task
	rows records.Rows
}

// selectRows applies the analysis's where, and sets the bad rows aside.
func (t *task) selectRows(spec *specs.Source) (*selection, error) {
	s := t.source(spec)
	if s.used = true; s.err != nil {
		return nil, errSourceFailed
	}
	rows, unsure, err := s.view.Where(s.kept, t.spec.Where)
	if err != nil {
		return nil, err
	}
	sel := &selection{s, t, rows}
	sel.reject(slices.Concat(s.view.Problems(rows), unsure, rows.Among(s.unsure)))
	t.groupBy = nil
	if len(t.spec.GroupBy) == 0 {
		t.whole = "all"
	}
	for _, c := range t.spec.GroupBy {
		t.groupBy = append(t.groupBy, s.view.Title(c))
	}
	return sel, nil
}

// reject takes bad rows out. The source decides later whether they stop the run.
func (s *selection) reject(problems []records.Problem) {
	s.problems, s.rows = append(s.problems, problems...), s.rows.Without(problems)
}

// keepPeriod keeps the rows that start in the study's period, if there is one and they have a start.
func (s *selection) keepPeriod() {
	if window := s.task.window(s.task.study.Period); window != nil && s.spec.Columns.Start != nil {
		s.task.guard(s.source, *window, "period")
		before := len(s.rows)
		s.rows = s.rows.Keep(func(row int32) bool { return s.view.Start[row] >= window.From && s.view.Start[row] < window.To })
		s.task.outside += before - len(s.rows)
	}
}

// groups parts the rows by the analysis's group_by.
func (s *selection) groups() (records.Grouping, error) {
	g := s.view.Group(s.rows, s.task.spec.GroupBy)
	if len(g.Names) > mostGroups {
		return g, s.task.tooManyGroups(text.Count(len(g.Names)))
	}
	return g, nil
}

func (t *task) tooManyGroups(count string) error {
	return fault.At(t.spec.At.Of("group_by"), "the analysis has %s groups, and the limit is 10,000", count).
		Hint("group by a column with fewer values, or join values with a label's map")
}

// column returns a role's values in the selected rows.
func (s *selection) column(role string) []float64 { return records.Gather(s.view.Role(role), s.rows) }
