package maintainability

import (
	"math"
	"slices"

	"upkeep/analyses"
	"upkeep/internal/finding"
)

// minForP95 is the fewest jobs whose 95th percentile is more than just the longest one.
const minForP95 = 20

// measured is a group's job times, or its efforts.
type measured struct {
	*Group
	*Measure
	isEffort bool
}

// measures returns one measure of every group that has it. Unless the groups are models, the first is of all jobs.
func (r *Result) measures(effort bool) (all []measured) {
	for i := range r.Groups {
		m := measured{&r.Groups[i], r.Groups[i].Duration, effort}
		if effort {
			m.Measure = m.Effort
		}
		if m.Measure != nil {
			all = append(all, m)
		}
	}
	return all
}

func (m *Measure) isFitted() bool { return !math.IsNaN(m.Mean.Estimate) }

// fittedOr returns the fitted figure, or the observed one where nothing is fitted.
func (m *Measure) fittedOr(fitted analyses.Estimate, observed float64) analyses.Estimate {
	if m.isFitted() {
		return fitted
	}
	return analyses.Point(observed)
}

func (m *Measure) mean() analyses.Estimate   { return m.fittedOr(m.Mean, m.ObservedMean) }
func (m *Measure) median() analyses.Estimate { return m.fittedOr(m.Median, m.ObservedMedian) }

// find makes the findings. The main measure is job time, or effort where there are no times.
func (r *Result) find() {
	times, efforts := r.measures(false), r.measures(true)
	switch {
	case times == nil && efforts == nil:
		finding.Firm(&r.Notes, "", &finding.NoJobs{})
	case times == nil:
		r.findIn(efforts, true)
	default:
		r.findIn(times, true)
		r.findIn(efforts, false)
	}
}

func (r *Result) findIn(all []measured, isMain bool) {
	if r.Input == "models" { // unrelated groups, of which none stands for the rest
		for _, m := range all {
			r.findTypical(m, isMain)
		}
		return
	}
	if all == nil {
		return
	}
	whole, groups := all[0], all[1:]
	r.Focus = []string{whole.Name}
	r.findTypical(whole, isMain)
	if isMain {
		r.findShape(whole)
	}
	r.findMissing(groups)
	if isMain {
		r.findSlowest(whole, groups)
	}
}

func (r *Result) findTypical(m measured, isMain bool) {
	jobs := finding.Jobs{
		Effort: m.isEffort, Jobs: m.N, Median: m.median(), Mean: m.mean(), P95: m.fittedOr(m.P95, m.ObservedP95),
		Manning: m.Manning, BestFit: m.BestFit,
	}
	if m.N < minForP95 {
		jobs.P95 = analyses.Point(math.NaN())
	}
	switch {
	case math.IsNaN(jobs.Median.Estimate):
		finding.Firm(&r.Notes, m.Name, &finding.NoTypicalJob{})
	case isMain:
		finding.Firm(&r.Notes, m.Name, &finding.TypicalJob{Jobs: jobs})
	default:
		finding.Firm(&r.Notes, m.Name, &finding.TypicalEffort{Jobs: jobs})
	}
	r.findRequirement(m)
	if !math.IsNaN(m.Workload) {
		finding.Firm(&r.Notes, m.Name, &finding.Workload{Effort: m.isEffort, Length: r.Mission.Length, Workload: m.Workload})
	}
}

// findShape gives the chances of finishing in time, and the spread.
func (r *Result) findShape(m measured) {
	chances := &finding.FinishChance{Effort: m.isEffort}
	for _, w := range m.Within {
		chances.Within = append(chances.Within, finding.Chance(w))
	}
	someUnknown := slices.ContainsFunc(m.Within, func(w Within) bool { return math.IsNaN(w.Probability) })
	if chances.Within != nil && !someUnknown {
		finding.Firm(&r.Notes, m.Name, chances)
	}
	if m.isFitted() {
		spread := &finding.JobSpread{Sigma: m.Sigma, Spread: m.Spread, Exponential: m.BestFit == exponential}
		finding.Firm(&r.Notes, m.Name, spread)
	}
}

func (r *Result) verdicts(m measured) finding.Verdicts {
	required := r.DurationRequired
	if m.isEffort {
		required = r.EffortRequired
	}
	all := finding.Verdicts{Effort: m.isEffort}
	for i, verdict := range m.Requirement.list() {
		ceiling := finding.Ceiling{Figure: figureNames[i], Most: required.list()[i], Effort: m.isEffort}
		ceiling.Limits = m.Tested.list()[i]
		switch verdict {
		case "met":
			all.Met = append(all.Met, ceiling)
		case "not-met":
			all.NotMet = append(all.NotMet, ceiling)
		case "undecided":
			all.Undecided = append(all.Undecided, ceiling)
		}
	}
	return all
}

var figureNames = []string{"mean", "median", "p95", "p99", "p999"}

// list returns the figures in the order of figureNames.
func (f Figures[T]) list() []T { return []T{f.Mean, f.Median, f.P95, f.P99, f.P999} }

func (r *Result) findRequirement(m measured) {
	verdicts := r.verdicts(m)
	switch {
	case verdicts.NotMet != nil:
		finding.Firm(&r.Notes, m.Name, &finding.RequirementMissed{Verdicts: verdicts})
	case verdicts.Undecided != nil:
		finding.Firm(&r.Notes, m.Name, &finding.RequirementOpen{Verdicts: verdicts})
	case verdicts.Met != nil:
		finding.Firm(&r.Notes, m.Name, &finding.RequirementMet{Verdicts: verdicts})
	}
}

// findMissing names the groups that miss the requirement.
func (r *Result) findMissing(groups []measured) {
	missing := &finding.GroupsMissRequirement{}
	for _, m := range groups {
		if r.verdicts(m).NotMet != nil {
			missing.Effort = m.isEffort
			missing.Groups = append(missing.Groups, m.Title())
		}
	}
	if missing.Groups != nil {
		finding.Firm(&r.Notes, "", missing)
	}
}
