package downtime

import (
	"math"

	"upkeep/analyses"
	"upkeep/analyses/internal/bursts"
	"upkeep/analyses/internal/stats"
)

// typicalLongStop is P = Σd²/Σd over all groups: the length of the stop that a moment of downtime belongs to.
func typicalLongStop(groups []groupData) float64 {
	var squares, sum float64
	for _, g := range groups {
		squares += g.bursts.Squares
		sum += g.ObservedDowntime
	}
	return squares / sum
}

// meanQuantile is R(p) for k values with a mean and a sum of squared deviations: Q(p; z̄, (Σ(z − z̄)² + z̄²)/k²).
func meanQuantile(p, k, mean, deviations float64) float64 {
	return stats.GammaQuantile(p, mean, (deviations+mean*mean)/(k*k))
}

// gammaLimits returns the time between failures, the repair time and their ratio. longStop is P.
func (e *groupData) gammaLimits(longStop, alpha float64) (gap, repair, ratio analyses.Estimate) {
	none := analyses.Point(math.NaN())
	gap = none
	if e.gaps.usable > 0 {
		m, u := float64(e.Failures), e.bursts.CountVariance
		fewest := stats.GammaQuantile(alpha, m, u)
		most := stats.GammaQuantile(1-alpha, m+u/m, u+u*u/(m*m))
		gap = analyses.Estimate{Estimate: 1, Lower: m / most, Upper: m / fewest}.Times(e.gaps.plain.Mean)
	}
	if e.Repairs == 0 {
		return gap, none, none
	}
	n, mean := e.repairs.plain.N, e.repairs.plain.Mean
	y, v, longest := e.ObservedDowntime, e.bursts.SumVariance, e.LongestStop
	w := bursts.Unmet(n, longest, longStop)
	deviations := (n - 1) * e.repairs.plain.SD * e.repairs.plain.SD
	repair = analyses.Estimate{
		Estimate: mean,
		Lower:    meanQuantile(alpha, n, mean, deviations),
		Upper:    meanQuantile(1-alpha, n+1, (y+w)/(n+1), deviations+(w-mean)*(w-mean)*n/(n+1)),
	}
	return gap, repair, bursts.Sum(y, v, w, alpha).Times(mean / gap.Estimate / y)
}
