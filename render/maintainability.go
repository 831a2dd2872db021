package render

import (
	"upkeep/analyses"
	"upkeep/analyses/maintainability"
	"upkeep/internal/finding"
)

type jobs = maintainability.Group

type jobsSection struct {
	*section
	r *maintainability.Result
}

// measure is job time or job effort in one group. Its exported fields are for the templates.
type measure struct {
	G      jobs
	M      *maintainability.Measure
	Effort bool
}

func measureOf(g jobs, effort bool) measure {
	if effort {
		return measure{g, g.Effort, true}
	}
	return measure{g, g.Duration, false}
}

// measures returns one measure of every group that has it.
func (s jobsSection) measures(effort bool) (all []measure) {
	for _, g := range s.r.Groups {
		if m := measureOf(g, effort); m.M != nil {
			all = append(all, m)
		}
	}
	return all
}

func (m measure) fitted() bool { return has(m.M.Mean.Estimate) }

// fittedOr returns the fitted figure, or the observed one where nothing is fitted.
func (m measure) fittedOr(fitted analyses.Estimate, observed float64) float64 {
	if m.fitted() {
		return fitted.Estimate
	}
	return observed
}

func (m measure) Median() float64 { return m.fittedOr(m.M.Median, m.M.ObservedMedian) }
func (m measure) Mean() float64   { return m.fittedOr(m.M.Mean, m.M.ObservedMean) }
func (m measure) P95() float64    { return m.fittedOr(m.M.P95, m.M.ObservedP95) }

// requirement is one required figure.
type requirement struct {
	figure string
	most   float64
}

// figureOf picks one of the figures that a requirement can name.
func figureOf[T any](f maintainability.Figures[T], name string) T {
	return map[string]T{"mean": f.Mean, "median": f.Median, "p95": f.P95, "p99": f.P99, "p999": f.P999}[name]
}

func (s jobsSection) requirements(effort bool) (all []requirement) {
	most := s.r.DurationRequired
	if effort {
		most = s.r.EffortRequired
	}
	for _, name := range []string{"mean", "median", "p95", "p99", "p999"} {
		if figureOf(most, name) > 0 {
			all = append(all, requirement{name, figureOf(most, name)})
		}
	}
	return all
}

// isMain reports whether a brief report shows a measure: job time, and effort if it is alone or has a requirement.
func (s jobsSection) isMain(effort bool) bool {
	return !effort || s.measures(false) == nil || s.requirements(true) != nil
}

func (s jobsSection) build() {
	if s.measures(false) == nil && s.measures(true) == nil {
		return
	}
	s.keyFigures()
	for _, effort := range []bool{false, true} {
		s.detailIf(!s.isMain(effort), func() { s.rankedChart(effort) })
	}
	s.detailIf(s.lead != nil, s.mainCharts)
	s.tables()
	s.detail(s.groupCharts)
}

func (s jobsSection) keyFigures() {
	if s.r.Input == "models" {
		return // the groups are unrelated, and none stands for the rest
	}
	m := measureOf(s.r.Groups[0], s.r.Groups[0].Duration == nil)
	amount := func(x float64) string { return s.jobAmount(m.Effort, x) }
	typical := valuesOf[finding.TypicalJob](s.section)
	if typical != nil {
		s.figure("jobs.key.median", m, amount(typical.Median.Estimate))
		s.figure("jobs.key.p95", m, amount(typical.P95.Estimate))
		s.figure("jobs.key.mean", m, amount(typical.Mean.Estimate))
	}
	s.figure("jobs.key.count", nil, s.Count(m.M.N))
	s.figure("jobs.key.manning", nil, s.Number(m.G.Manning))
}

func (s jobsSection) jobAmount(effort bool, x float64) string {
	if effort {
		return s.Say("jobs.hours", x)
	}
	return s.Time(x)
}

// titleOf is what a chart or a table calls a group.
func (s jobsSection) titleOf(g jobs) string { return s.nameOf(g.Title()) }
