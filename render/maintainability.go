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

// requirement is one required figure, and its verdict in a measure.
type requirement struct {
	figure  string
	most    float64
	verdict func(*maintainability.Measure) string
}

func (s jobsSection) requirements(effort bool) []requirement {
	most := s.r.DurationRequired
	if effort {
		most = s.r.EffortRequired
	}
	return where([]requirement{
		{"mean", most.Mean, func(m *maintainability.Measure) string { return m.Requirement.Mean }},
		{"median", most.Median, func(m *maintainability.Measure) string { return m.Requirement.Median }},
		{"p95", most.P95, func(m *maintainability.Measure) string { return m.Requirement.P95 }},
		{"p99", most.P99, func(m *maintainability.Measure) string { return m.Requirement.P99 }},
		{"p999", most.P999, func(m *maintainability.Measure) string { return m.Requirement.P999 }},
	}, func(r requirement) bool { return r.most > 0 })
}

func (s jobsSection) build() {
	if s.measures(false) == nil && s.measures(true) == nil {
		return
	}
	s.keyFigures()
	s.mainCharts()
	s.tables()
	s.groupCharts()
}

func (s jobsSection) keyFigures() {
	if s.r.Input == "models" {
		return // the groups are unrelated, and none stands for the rest
	}
	m := measureOf(s.r.Groups[0], s.r.Groups[0].Duration == nil)
	amount := s.Time
	if m.Effort {
		amount = func(x float64) string { return s.Say("jobs.hours", x) }
	}
	typical := valuesOf[finding.TypicalJob](s.section)
	if typical != nil {
		s.figure("jobs.key.median", m, amount(typical.Median.Estimate))
		s.figure("jobs.key.p95", m, amount(typical.P95.Estimate))
		s.figure("jobs.key.mean", m, amount(typical.Mean.Estimate))
	}
	s.figure("jobs.key.count", nil, s.Count(m.M.N))
	s.figure("jobs.key.manning", nil, s.Number(m.G.Manning))
}
