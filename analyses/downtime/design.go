package downtime

import (
	"cmp"
	"math"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/internal/stats"
	"upkeep/internal/finding"
)

// findDesign chooses an alternative only where its downtime is below the baseline's by more than chance, allowing for
// the number of alternatives. Otherwise the safest one is a hint.
func (r *Result) findDesign(confidence float64) {
	base, best := r.group(r.Baseline), r.group(r.Recommended)
	alternatives := len(r.ranked()) - 1
	for i, g := range r.ranked() {
		r.Groups[i].ReductionProven = g.Reduction > 0 && recordsNeeded(g, base, confidence, alternatives) < 1
	}
	proven := slices.DeleteFunc(slices.Clone(r.ranked()), func(g Group) bool { return !g.ReductionProven })
	if len(proven) > 0 {
		best = slices.MinFunc(proven, func(a, b Group) int { return cmp.Compare(a.Downtime.Upper, b.Downtime.Upper) })
	}
	r.Focus = []string{base.Name, best.Name}
	design := finding.Design{
		Downtime: best.Downtime, Baseline: base.Name, BaselineDowntime: base.Downtime.Estimate,
		Reduction: best.Reduction, Uptime: r.Uptime,
	}
	if best.Reduction > 0 {
		choice := &finding.ChooseDesign{Design: design, Needed: math.NaN()}
		if len(proven) == 0 {
			choice.Needed = max(2, math.Ceil(recordsNeeded(best, base, confidence, alternatives)))
		}
		finding.Add(&r.Notes, analyses.Finding{Group: best.Name, Firm: len(proven) > 0, Values: choice})
	} else {
		finding.Firm(&r.Notes, best.Name, &finding.NoBetterDesign{Design: design})
	}
	risky := r.namesWhere(func(g Group) bool { return !g.WideLimits && g.Downtime.Upper > base.Downtime.Upper })
	if risky != nil {
		finding.Firm(&r.Notes, "", &finding.RiskyDesign{Groups: risky, Baseline: base.Name, WorstCase: base.Downtime.Upper})
	}
}

// recordsNeeded returns how many times the present records it takes for the upper limit of an alternative's ratio to
// the baseline to fall to 1, if the estimates hold. Under 1, it lies below 1 already. It is NaN without limits.
//
// In logarithms, the limit's distance grows with the normal quantile, and shrinks with the root of the records.
func recordsNeeded(g, base Group, confidence float64, alternatives int) float64 {
	if math.IsNaN(g.Downtime.Upper + confidence) {
		return math.NaN()
	}
	ratio := stats.Ratio(g.Downtime, base.Downtime)
	alpha := stats.Alpha(confidence)
	distance := math.Log(ratio.Upper/ratio.Estimate) * stats.Z(1-alpha/float64(alternatives)) / stats.Z(1-alpha)
	return math.Pow(distance/math.Log(ratio.Estimate), 2)
}
