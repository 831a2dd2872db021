package trend

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"upkeep/analyses/internal/stats"
	"upkeep/internal/finding"
)

const (
	// minPeriods is the fewest periods whose counts can tell a jump from a climb, or show how much they scatter.
	minPeriods = 5
	// maxJump is how many of the last periods a jump may span. An older one is told as a trend.
	maxJump = 2
	// minHalf is the fewest periods in a half whose count says something of a trend, and not of one period.
	minHalf = 2
)

func (g Group) counts() []float64 {
	counts := make([]float64, len(g.Series))
	for i, e := range g.Series {
		counts[i] = float64(e.Failures)
	}
	return counts
}

// shape is what describes some counts best: a steady climb or fall, or a step near the end.
type shape struct {
	jump     int       // how many periods follow the step; 0 for a climb
	expected []float64 // by period
}

func shapeOf(counts, exposures []float64) shape {
	best := shape{expected: climb(counts, exposures)}
	for jump := 1; jump <= maxJump; jump++ {
		at := len(counts) - jump
		step := append(stats.Steady(counts[:at], exposures[:at]), stats.Steady(counts[at:], exposures[at:])...)
		if stats.Deviance(counts, step) < stats.Deviance(counts, best.expected) {
			best = shape{jump, step}
		}
	}
	return best
}

// climb fits a rate that changes by one factor each period. At the maximum of the likelihood, the expected failures
// have the same mean period as the counted ones.
func climb(counts, exposures []float64) []float64 {
	places := floats.Span(make([]float64, len(counts)), -1, 1)
	weights := make([]float64, len(counts))
	excess := func(slope float64) float64 {
		for i, place := range places {
			weights[i] = exposures[i] * math.Exp(slope*place)
		}
		return stat.Mean(places, weights) - stat.Mean(places, counts)
	}
	const steepest = 20 // reached only where all failures fall in the first or the last period
	slope, _ := stats.Solve(excess, 0, 0.5, -steepest, steepest)
	excess(slope)
	return stats.Steady(counts, weights)
}

// rate returns the failures per unit of exposure in some periods.
func (g Group) rate(from, to int) float64 {
	return floats.Sum(g.counts()[from:to]) / floats.Sum(g.exposures[from:to])
}

// describe gives the counts that show a trend: the last two periods against the usual for a jump, and otherwise the
// last half of the periods against the first.
func (g Group) describe(s shape, rising bool) finding.Drift {
	d := finding.Drift{
		GapNow: math.NaN(), GapMean: 1 / g.MeanRate, Usual: math.NaN(),
		AtEarlyRate: math.NaN(), Age: math.NaN(), EarlyMean: math.NaN(), LateMean: math.NaN(),
	}
	n := len(g.Series)
	if s.jump > 0 && g.rate(n-s.jump, n) > g.rate(0, n-s.jump) == rising {
		for _, e := range g.Series[n-maxJump:] {
			d.Last = append(d.Last, finding.Count{Period: e.Period, Failures: e.Failures})
		}
		d.Usual = g.rate(0, n-s.jump) * stat.Mean(g.exposures[n-maxJump:], nil)
		return d
	}
	if g.PowerLaw != nil && g.PowerLaw.Rate > g.MeanRate == rising {
		d.GapNow = 1 / g.PowerLaw.Rate
	}
	if g.Curve != nil {
		d.Age = g.Curve[len(g.Curve)-1].Time
		d.EarlyMean = g.Curve[len(g.Curve)/2].Estimate.Estimate
		d.LateMean = g.Curve[len(g.Curve)-1].Estimate.Estimate - d.EarlyMean
		d.HalvesShow = d.LateMean > d.EarlyMean == rising
	}
	half := n / 2
	if half < minHalf {
		return d
	}
	d.Early = int(floats.Sum(g.counts()[:half]))
	d.Late = int(floats.Sum(g.counts()[n-half:]))
	d.AtEarlyRate = g.rate(0, half) * floats.Sum(g.exposures[n-half:])
	if float64(d.Late) > d.AtEarlyRate == rising && !math.IsNaN(d.AtEarlyRate) {
		d.Periods = half
	}
	return d
}
