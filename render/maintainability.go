package render

import (
	"math"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/maintainability"
	"upkeep/internal/text"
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

// P95 is left out of sentences below 20 jobs, where it is only the longest one.
func (m measure) P95() float64 {
	if m.M.N < 20 {
		return math.NaN()
	}
	return m.fittedOr(m.M.P95, m.M.ObservedP95)
}

func (m measure) with(more vars) vars {
	more["G"], more["M"], more["Effort"], more["Mean"], more["P95"] = m.G, m.M, m.Effort, m.Mean(), m.P95()
	return more
}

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

func (s jobsSection) ceiling(r requirement, effort bool) vars {
	return vars{"Figure": s.Word("jobs.figure.", r.figure), "Most": r.most, "Effort": effort}
}

func (s jobsSection) build() {
	s.focus = []string{"all"}
	first := true
	for _, effort := range []bool{false, true} {
		if all := s.measures(effort); len(all) > 0 {
			s.conclusions(all, first)
			first = false
		}
	}
	if first {
		s.find(news, "jobs.none", nil)
		return
	}
	s.keyFigures()
	s.mainCharts()
	s.tables()
	s.groupCharts()
}

// conclusions words one measure. The main one also tells which group stands out.
func (s jobsSection) conclusions(all []measure, main bool) {
	whole, models := all[:1], s.r.Input == "models"
	if models {
		whole = all[:min(len(all), 4)]
	}
	for i, m := range whole {
		if u := map[bool]urgency{true: news, false: background}[main && i == 0]; has(m.Median()) {
			s.find(u, "jobs.typical", m)
		} else {
			s.find(u, "jobs.unfitted", nil)
		}
		s.judge(m)
		if has(m.M.Workload) {
			s.find(news, "jobs.workload", m.with(vars{"Length": s.r.Mission.Length}))
		}
		if main && !models && m.M.Within != nil && !slices.ContainsFunc(m.M.Within, func(w maintainability.Within) bool { return !has(w.Probability) }) {
			s.find(background, "jobs.within", m)
		}
		if main && !models && m.fitted() {
			s.find(detail, "jobs.spread", m)
		}
	}
	if failing := namesOf(all[len(whole):], func(m measure) bool {
		return slices.ContainsFunc(s.requirements(m.Effort), func(r requirement) bool { return r.verdict(m.M) == "not-met" })
	}, func(m measure) string { return m.G.Name }); failing != nil {
		s.find(missed, "jobs.failing", vars{"Names": failing, "Effort": all[0].Effort})
	}
	every := where(all[1:], func(m measure) bool { return m.G.Splits == 0 && has(m.Mean()) })
	parts := where(every, func(m measure) bool { return m.M.N >= 3 })
	if main && !models && len(parts) > 1 && has(all[0].Mean()) {
		slowest := slices.MaxFunc(parts, func(a, b measure) int { return int(math.Copysign(1, a.Mean()-b.Mean())) })
		// Without limits, a group stands out only if even its typical job is twice the plant's mean.
		clear := slowest.M.Mean.Lower > all[0].Mean() || !slowest.fitted() && slowest.Median() > 2*all[0].Mean()
		if slowest.Mean() > all[0].Mean() {
			s.findAbout(slowest.G.Name, map[bool]urgency{true: actSoon, false: background}[clear], "jobs.slowest", slowest.with(vars{"All": all[0].Mean(), "Clear": clear, "Some": len(parts) < len(every)}))
		}
	}
}

func (s jobsSection) judge(m measure) {
	verdicts := map[string][]string{}
	for _, r := range s.requirements(m.Effort) {
		verdicts[r.verdict(m.M)] = append(verdicts[r.verdict(m.M)], s.Say("jobs.ceiling", s.ceiling(r, m.Effort)))
	}
	if len(verdicts) > 0 {
		s.find(map[bool]urgency{true: missed, false: news}[verdicts["not-met"] != nil], "jobs.requirement",
			m.with(vars{"Met": verdicts["met"], "NotMet": verdicts["not-met"], "Undecided": verdicts["undecided"]}))
	}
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
	s.figure("jobs.key.median", m, amount(m.Median()))
	s.figure("jobs.key.p95", m, amount(m.P95()))
	s.figure("jobs.key.mean", m, amount(m.Mean()))
	s.figure("jobs.key.count", nil, text.Count(int64(m.M.N)))
	if has(m.G.Manning) {
		s.figure("jobs.key.manning", nil, text.Number(m.G.Manning))
	}
}
