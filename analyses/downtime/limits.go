package downtime

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"upkeep/analyses"
	"upkeep/analyses/internal/bursts"
	"upkeep/analyses/internal/jackknife"
	"upkeep/analyses/internal/stats"
)

// The methods.
const (
	robust      = "robust"
	gamma       = "gamma"
	fitted      = "fitted"
	grayLewis   = "gray-lewis"
	approximate = "approximate"
)

const (
	fewValues    = 10 // below this, robust does not trust a sample's own spread
	hallValues   = 5
	fittedValues = 3
	usualSigma   = 1.4 // of the repair times of complex equipment
)

// factor is what is known of a group's times between failures, or of its repair times.
type factor struct {
	n      int // all values
	usable int // the positive ones
	plain  stats.Moments
	fitted analyses.Estimate // the fitted mean and its own limits, from fittedValues on
	alike  bool              // the usable values have no spread
	model  bool              // there are no values behind it
	logs   stats.Moments     // repair times only
}

// gapFactor overwrites gaps. Gaps of zero count in the plain mean, and scale the fit to the others.
func gapFactor(gaps []float64, alpha float64) factor {
	f := factor{n: len(gaps), plain: stats.MomentsOf(gaps)}
	positive := gaps[:0]
	for _, gap := range gaps {
		if gap > 0 {
			positive = append(positive, gap)
		}
	}
	if f.usable = len(positive); f.usable < fittedValues {
		return f
	}
	if fit := stats.CompleteSample(positive).Fit(stats.Weibull); fit != nil {
		f.fitted = fit.ConditionalMean(alpha).Times(float64(f.usable) / float64(f.n))
	} else {
		f.alike, f.fitted = true, analyses.Estimate{Estimate: f.plain.Mean, Lower: f.plain.Mean, Upper: f.plain.Mean}
	}
	return f
}

// repairFactor overwrites times, which are positive.
func repairFactor(times []float64, alpha float64) factor {
	f := factor{n: len(times), usable: len(times), plain: stats.MomentsOf(times)}
	if f.logs = stats.LogMoments(times, times, nil, f.plain.N); f.plain.SD == 0 {
		f.logs.SD = 0
	}
	return f.withZou(alpha)
}

func (f factor) withZou(alpha float64) factor {
	if f.usable >= fittedValues {
		f.fitted, f.alike = f.logs.Zou(alpha), f.logs.SD == 0
	}
	return f
}

// groupData is a group before its limits are found.
type groupData struct {
	Group
	gaps, repairs factor
	bursts        bursts.Spread // for the gamma method
	running       float64       // the time that the gaps are counted over, to give the number of failures
	toUptime      float64       // from a gap to running time between failures
	ceiling       float64       // the most downtime that is possible; NaN if unknown
	trend         float64       // the adjusted Laplace statistic within the window if it is beyond doubt, or else 0
	truncated     bool          // the gaps end at a time, not at a failure
}

// pooledSigma is σ within the groups that have any spread, or the usual σ if they are too few.
func pooledSigma(groups []groupData) float64 {
	var squares, degrees float64
	for _, g := range groups {
		if logs := g.repairs.logs; logs.SD > 0 {
			squares, degrees = squares+(logs.N-1)*logs.SD*logs.SD, degrees+logs.N-1
		}
	}
	if degrees < 4 {
		return usualSigma
	}
	return math.Sqrt(squares / degrees)
}

// knownSpread returns mean × exp(∓zσ/√n).
func knownSpread(mean, sigma, n, alpha float64) analyses.Estimate {
	k := math.Exp(stats.Z(1-alpha) * sigma / math.Sqrt(n))
	return analyses.Estimate{Estimate: mean, Lower: mean / k, Upper: mean * k}
}

// robustly returns the plain mean, with the fit's limits as ratios to it, or few in their place.
func (f factor) robustly(few func() analyses.Estimate, alpha float64) analyses.Estimate {
	var e analyses.Estimate
	if f.usable < fewValues {
		e = few()
	} else {
		e = f.fitted.Times(f.plain.Mean / f.fitted.Estimate)
	}
	e.Estimate = f.plain.Mean
	if f.n >= hallValues && !f.model {
		return stats.Widen(e, f.plain.Hall(alpha))
	}
	return stats.Widen(e, e)
}

func (e *groupData) robustGap(alpha float64) analyses.Estimate {
	return e.gaps.robustly(func() analyses.Estimate {
		m := float64(e.gaps.n)
		limits := stats.ExponentialMean(e.gaps.plain.Mean, m, alpha)
		if e.truncated {
			limits.Lower = 2 * m * limits.Estimate / stats.ChiSquare(1-alpha, 2*m+2)
		}
		return limits
	}, alpha)
}

func (e *groupData) robustRepair(sigma, alpha float64) analyses.Estimate {
	return e.repairs.robustly(func() analyses.Estimate {
		return knownSpread(math.Exp(e.repairs.logs.Mean+sigma*sigma/2), sigma, float64(e.repairs.n), alpha)
	}, alpha)
}

// pooled is what a group borrows from all the groups.
type pooled struct {
	sigma    float64 // of the repair times' logarithms
	longStop float64 // P of the gamma method
}

func poolOf(groups []groupData) pooled { return pooled{pooledSigma(groups), typicalLongStop(groups)} }

// estimate fills in the group's MTBF, MTTR and downtime.
func (e *groupData) estimate(method string, pool pooled, confidence float64) {
	if method != gamma && min(e.gaps.usable, e.repairs.usable) < fittedValues {
		method = robust
	}
	var gap, repair, ratio analyses.Estimate
	switch method {
	case gamma:
		gap, repair, ratio = e.gammaLimits(pool.longStop, stats.Alpha(confidence))
	case robust:
		gap, repair, ratio = e.robustLimits(pool.sigma, stats.Alpha(confidence))
	default:
		gap, repair, ratio = e.fittedLimits(method, confidence)
	}
	e.Method = method
	e.cycles = e.running / gap.Estimate
	e.MTBF = stats.Widen(gap, gap).Times(e.toUptime)
	e.MTTR = stats.Widen(repair, repair)
	e.Downtime = stats.Widen(ratio, ratio).Times(e.running)
	if e.Downtime.Upper > e.ceiling {
		e.Downtime.Upper = max(e.ceiling, e.Downtime.Estimate)
	}
	e.noise.Mean = jackknife.NoiseOfMean(float64(e.repairs.n), e.repairs.plain)
	e.noise.Count = jackknife.NoiseOfMean(float64(e.gaps.n), e.gaps.plain)
	if method == gamma {
		e.noise.Count = e.bursts.CountVariance / float64(e.Failures*e.Failures)
	}
}

func (e *groupData) robustLimits(sigma, alpha float64) (gap, repair, ratio analyses.Estimate) {
	none := analyses.Point(math.NaN())
	gap, repair = none, none
	if e.gaps.usable > 0 {
		gap = e.robustGap(alpha)
	}
	if e.repairs.usable > 0 {
		repair = e.robustRepair(sigma, alpha)
	}
	return gap, repair, stats.Ratio(repair, gap)
}

// fittedLimits serves the three methods that stand on the Weibull and the lognormal.
func (e *groupData) fittedLimits(method string, confidence float64) (gap, repair, ratio analyses.Estimate) {
	gap, repair = e.gaps.fitted, e.repairs.fitted
	if method == fitted {
		return gap, repair, stats.Ratio(repair, gap)
	}
	alpha := stats.Alpha(confidence)
	if method == approximate {
		alpha = stats.Alpha(math.Sqrt(confidence))
	}
	m, n, sigma := float64(e.gaps.n), float64(e.repairs.n), e.repairs.logs.SD
	gap = stats.ExponentialMean(gap.Estimate, m, alpha)
	repair = knownSpread(repair.Estimate, sigma, n, alpha)
	ratio.Estimate = repair.Estimate / gap.Estimate
	if method == approximate {
		ratio.Lower = repair.Lower / gap.Upper
		ratio.Upper = repair.Upper / gap.Lower
		return gap, repair, ratio
	}
	k := n / (sigma * sigma)
	ratio.Lower = ratio.Estimate * grayLewisQuantile(alpha, m, k) / (2 * m)
	ratio.Upper = ratio.Estimate * grayLewisQuantile(1-alpha, m, k) / (2 * m)
	return gap, repair, ratio
}

// grayLewisQuantile solves G(b) = p, where G(b) = ∫ φ(x) F(b·exp(x/√k)) dx and F is the χ² distribution function with 2m degrees.
func grayLewisQuantile(p, m, k float64) float64 {
	if math.IsInf(k, 1) {
		return stats.ChiSquare(p, 2*m)
	}
	// F rises over about √(k/m) in x, and the trapezoid rule needs a few steps in that.
	step := max(min(0.25, math.Sqrt(k/m)/3), 1e-3)
	spread := math.Sqrt(1/m + 1/k)
	logB, _ := stats.Solve(func(logB float64) float64 {
		var sum, total float64
		for x := -7.0; x <= 7; x += step {
			w := math.Exp(-x * x / 2)
			sum, total = sum+w*mathext.GammaIncReg(m, math.Exp(min(logB+x/math.Sqrt(k), 100))/2), total+w
		}
		return sum/total - p
	}, math.Log(2*m)+stats.Z(p)*spread, spread, -600, 600)
	return math.Exp(logB)
}
