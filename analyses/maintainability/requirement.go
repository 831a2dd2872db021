package maintainability

import (
	"math"
	"sort"

	"gonum.org/v1/gonum/stat/distuv"

	"upkeep/analyses"
	"upkeep/analyses/internal/stats"
)

// holdAgainst holds the measure against its requirement. plain describes the jobs themselves, if there are any.
func (m *Measure) holdAgainst(required Figures[float64], s sample, plain stats.Moments, alpha float64) {
	observed := plain.SD > 0 && m.BestFit != ""
	if required.Mean > 0 {
		limits := m.Mean
		if observed && m.BestFit == noFit {
			limits = plain.Hall(alpha)
		} else if observed {
			limits = stats.Widen(limits, plain.Hall(alpha))
		}
		m.Tested.Mean = limits
		m.Requirement.Mean = verdict(limits, required.Mean)
	}
	most := []float64{required.Median, required.P95, required.P99, required.P999}
	verdicts := []*string{&m.Requirement.Median, &m.Requirement.P95, &m.Requirement.P99, &m.Requirement.P999}
	tested := []*analyses.Estimate{&m.Tested.Median, &m.Tested.P95, &m.Tested.P99, &m.Tested.P999}
	for i, p := range m.percentiles() {
		if limits := *p.time; most[i] > 0 {
			if observed && m.BestFit == noFit {
				limits = s.orderLimits(p.share, alpha)
			}
			*tested[i] = limits
			*verdicts[i] = verdict(limits, most[i])
		}
	}
}

func verdict(limits analyses.Estimate, most float64) string {
	switch {
	case !math.IsNaN(limits.Upper) && !stats.Above(limits.Upper, most):
		return "met"
	case stats.Above(limits.Lower, most):
		return "not-met"
	}
	return "undecided"
}

// orderLimits bounds a percentile by two of the jobs themselves, since the number of jobs below it is binomial.
func (s sample) orderLimits(share, alpha float64) analyses.Estimate {
	n := math.Round(s.n)
	below := distuv.Binomial{N: n, P: share}
	limits := analyses.Point(math.NaN())
	if rank := sort.Search(int(n), func(k int) bool { return below.CDF(float64(k)) > alpha }); rank > 0 {
		limits.Lower = s.ranked(float64(rank-1), n)
	}
	if rank := sort.Search(int(n), func(k int) bool { return below.CDF(float64(k)) >= 1-alpha }); rank < int(n) {
		limits.Upper = s.ranked(float64(rank), n)
	}
	return limits
}
