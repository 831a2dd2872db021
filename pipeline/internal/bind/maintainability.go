package bind

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/maintainability"
	"upkeep/internal/role"
	"upkeep/internal/text"
	"upkeep/pipeline/internal/records"
	"upkeep/specs"
)

func headingsOf(m *specs.Maintainability) []specs.Column {
	return append(slices.Concat(m.Levels...), m.SplitBy...)
}

func planMaintainability(b *Study, a *specs.Analysis) {
	spec := a.Kind.(*specs.Maintainability)
	for _, part := range spec.Blend {
		b.request(part.Source, a).plan.Group(headingsOf(spec)...)
	}
}

func prepareMaintainability(t *task) error {
	spec := t.spec.Kind.(*specs.Maintainability)
	opts := jobOptions(t, spec)
	if spec.Models != nil {
		line := func(l *specs.Line) *maintainability.Line {
			if l == nil {
				return nil
			}
			return &maintainability.Line{Median: l.Median, P95: l.P95, Sigma: l.Sigma}
		}
		var models []maintainability.Model
		for _, m := range spec.Models {
			models = append(models, maintainability.Model{Name: m.Name, Duration: line(m.Duration), Effort: line(m.Effort)})
		}
		t.run = func(analyses.Each) (analyses.Result, error) { return maintainability.FromModels(models, opts), nil }
		return nil
	}
	var parts []*selection
	for _, b := range spec.Blend {
		s, err := t.selectRows(b.Source)
		if err != nil {
			return err
		}
		s.rejectOverlaps(role.Duration, s.spec.Columns.Duration, headingsOf(spec))
		s.rejectOverlaps(role.Effort, s.spec.Columns.Effort, headingsOf(spec))
		s.keepKinds(analyses.Planned)
		s.keepPeriod()
		parts = append(parts, s)
	}
	jobs := jobsOf(parts, spec)
	t.whole = records.Whole
	t.run = func(each analyses.Each) (analyses.Result, error) {
		r, err := maintainability.FromJobs(jobs, opts, each)
		if errors.Is(err, maintainability.ErrTooManyGroups) {
			err = t.tooManyGroups("too many")
		}
		return r, err
	}
	return nil
}

func jobOptions(t *task, spec *specs.Maintainability) maintainability.Options {
	ceilings := func(c *specs.Ceilings) maintainability.Figures[float64] {
		c = cmp.Or(c, &specs.Ceilings{})
		return maintainability.Figures[float64]{Mean: c.Mean, Median: c.Median, P95: c.P95, P99: c.P99, P999: c.P999}
	}
	opts := maintainability.Options{
		Confidence: t.spec.Confidence, MinSample: spec.MinSample, MinDuration: spec.MinDuration, Within: spec.Within,
		CatchAll: spec.CatchAll,
		Duration: ceilings(spec.Requirement.Duration), Effort: ceilings(spec.Requirement.Effort), Hours: cmp.Or(t.study.UnitSeconds/3600, math.NaN()),
	}
	if m := spec.Mission; m != nil {
		opts.Mission = &maintainability.Mission{Length: m.Length, FailureRate: m.FailureRate, ObservedFor: m.ObservedFor}
	}
	return opts
}

// rejectOverlaps refuses a class that overlaps another of the same group. Equal classes simply add up.
func (s *selection) rejectOverlaps(name string, q *specs.Quantity, by []specs.Column) {
	if !q.IsInterval() {
		return
	}
	lower, upper, groups := s.column(name), s.column(role.Upper(name)), s.view.Group(s.rows, by)
	top := func(i int) float64 {
		if math.IsNaN(upper[i]) {
			return math.Inf(1)
		}
		return upper[i]
	}
	order := indexes(len(s.rows))
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(groups.Of[a], groups.Of[b]), cmp.Compare(lower[a], lower[b]), cmp.Compare(top(a), top(b)))
	})
	var problems []records.Problem
	last := -1
	for _, i := range order {
		if last >= 0 && groups.Of[last] == groups.Of[i] && lower[i] < top(last) && (lower[i] != lower[last] || top(i) != top(last)) {
			_, line := s.view.Locate(s.rows[last])
			problems = append(problems, s.view.Bad(s.rows[i], q.Column, "the class from %s overlaps the class on line %d", text.Digits(lower[i], 9), line))
		} else {
			last = i
		}
	}
	s.reject(problems)
}

func indexes(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

// durations returns each job's time, from its duration or from its start and end.
func (s *selection) durations() []float64 {
	if !s.spec.Columns.IsLog() || s.spec.Columns.Duration.IsInterval() {
		return s.column(role.Duration)
	}
	times, unit := make([]float64, len(s.rows)), s.task.unit()
	for i, row := range s.rows {
		times[i] = math.NaN()
		if s.view.End[row] != records.NoTime {
			times[i] = float64(s.view.End[row]-s.view.Start[row]) / unit
		}
	}
	return times
}

// joined puts one column of all parts end to end, with fill where a part lacks it. It is nil if all do.
func joined(parts []*selection, column func(*selection) []float64, fill func(*selection) []float64) []float64 {
	columns := make([][]float64, len(parts))
	for i, s := range parts {
		columns[i] = column(s)
	}
	if len(parts) == 1 || !slices.ContainsFunc(columns, func(c []float64) bool { return c != nil }) {
		return columns[0]
	}
	for i, s := range parts {
		if columns[i] == nil {
			columns[i] = fill(s)
		}
	}
	return slices.Concat(columns...)
}

func jobsOf(parts []*selection, spec *specs.Maintainability) maintainability.Jobs {
	all := func(v float64) func(*selection) []float64 {
		return func(s *selection) []float64 { return slices.Repeat([]float64{v}, len(s.rows)) }
	}
	played := func(name string) func(*selection) []float64 {
		return func(s *selection) []float64 { return s.column(name) }
	}
	times := func(name string, values func(*selection) []float64) maintainability.Times {

		return maintainability.Times{
			Value: joined(parts, values, all(math.NaN())),
			Upper: joined(parts, played(role.Upper(name)), func(s *selection) []float64 {
				if v := values(s); v != nil { // an exact time is a class of no width
					return v
				}
				return all(math.NaN())(s)
			}),
		}
	}
	jobs := maintainability.Jobs{
		Duration: times(role.Duration, (*selection).durations), Effort: times(role.Effort, played(role.Effort)),
		Count: joined(parts, played(role.Count), all(1)), MaxGroups: maxGroups,
	}
	for i, s := range parts {
		jobs.N += len(s.rows)
		if len(parts) > 1 || spec.Blend[0].Weight != 1 {
			jobs.Weight = append(jobs.Weight, all(spec.Blend[i].Weight)(s)...)
		}
	}
	numbered := func(columns []specs.Column) (numbers []int) {
		for _, c := range columns {
			name := parts[0].view.Title(c)
			at := slices.IndexFunc(jobs.Headings, func(h maintainability.Heading) bool { return text.Fold(h.Name) == text.Fold(name) })
			if at < 0 {
				g := groupAcross(parts, []specs.Column{c})
				at = len(jobs.Headings)
				jobs.Headings = append(jobs.Headings, maintainability.Heading{Name: name, Of: g.Of, Values: g.Names})
			}
			if !slices.Contains(numbers, at) {
				numbers = append(numbers, at)
			}
		}
		return numbers
	}
	for _, level := range spec.Levels {
		jobs.Levels = append(jobs.Levels, numbered(level))
	}
	jobs.SplitBy = numbered(spec.SplitBy)
	return jobs
}

// groupAcross groups the rows of several sources, end to end. A group is spelled as in the first source that has it.
func groupAcross(parts []*selection, by []specs.Column) records.Grouping {
	var each []records.Grouping
	for _, s := range parts {
		each = append(each, s.view.Group(s.rows, by))
	}
	return records.Join(each)
}
