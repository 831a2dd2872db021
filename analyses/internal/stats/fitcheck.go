package stats

import (
	"math"
	"slices"
	"sort"

	"upkeep/analyses"
)

const (
	// minToCheck is the fewest failures of exact age whose five bands show a misfit: three in each.
	minToCheck = 15
	bands      = 5
	// maxInexact is the share of failures that may be known only to an interval. They count at its middle.
	maxInexact = 0.1
)

// GoodnessOfFit cuts the ages into five bands with equal numbers of failures, and sets the failures in each against
// the fitted cumulative hazard that all units ran up in it. It returns the upper tail of their deviance on χ², or
// NaN if too few failures have an exact age. lives are in the order of CompareLives.
func (f *Fit) GoodnessOfFit(lives []analyses.Life) float64 {
	ends := bandEnds(lives)
	if ends == nil {
		return math.NaN()
	}
	hazard := func(age float64) float64 { return -f.Family.LogSurvival(f.Z(age)) }
	var atEnds [bands]float64
	for k, end := range ends {
		atEnds[k] = hazard(end)
	}
	observed, expected := make([]float64, bands), make([]float64, bands)
	for _, l := range lives {
		age := (l.Age + max(l.Age, l.Before)) / 2
		last, _ := slices.BinarySearch(ends, age)
		from := 0.0
		if l.Entry > 0 {
			from = hazard(l.Entry)
		}
		if age > 0 {
			atEnd := atEnds
			atEnd[last] = hazard(age)
			for k, to := range atEnd[:last+1] {
				expected[k] += l.Count * max(to-from, 0)
				from = max(from, to)
			}
		}
		if l.Failed {
			observed[last] += l.Count
		}
	}
	degrees := float64(bands - 2)
	if f.fixed {
		degrees++
	}
	return ChiSquareTail(Deviance(observed, expected), degrees)
}

// bandEnds returns the four ages between the bands. Band k ends halfway between failure ⌊kn/5⌋ and the next.
func bandEnds(lives []analyses.Life) (ends []float64) {
	var ages, ranks []float64 // of the exact failures: each age, and how many have failed by it
	var n, inexact float64
	for _, l := range lives {
		switch {
		case l.Failed && l.Before > l.Age:
			inexact += l.Count
		case l.Failed:
			n += l.Count
			ages = append(ages, l.Age)
			ranks = append(ranks, n)
		}
	}
	if n < minToCheck || inexact > maxInexact*(n+inexact) {
		return nil
	}
	ageOf := func(rank float64) float64 { return ages[sort.SearchFloat64s(ranks, rank)] }
	for k := 1.0; k < bands; k++ {
		rank := math.Floor(k * n / bands)
		ends = append(ends, (ageOf(rank)+ageOf(rank+1))/2)
	}
	return ends
}

// maxSteeper is how many times the plain fit's shape the wear-out may have once random failures are set apart.
// Without a bound, the likelihood would grow without end on the last failure alone.
const maxSteeper = 6

// RandomFailuresGain returns twice the log likelihood that a constant hazard beside this Weibull gains. The sample
// must have no intervals.
//
// At the maximum, the two hazards together account for all n failures. So with a share s of them at random,
// h(t) = n·(s/E₁ + (1 − s)·β·t^(β−1)/E_β), where E_β = Σ(age^β − entry^β), and ln L = Σ ln h(t) − n.
func (s *Sample) RandomFailuresGain(weibull *Fit) float64 {
	if len(s.intervals) > 0 {
		return 0
	}
	small := s.condense(weibull.Sigma / maxSteeper)
	random := math.Exp(-small.logExposure(1))
	wear := make([]float64, len(small.failed.y))
	logLikelihood := func(share float64) (sum float64) {
		for i, h := range wear {
			sum += weightAt(small.failed.w, i) * math.Log(share*random+(1-share)*h)
		}
		return sum
	}
	falls := func(share float64) (slope float64) {
		for i, h := range wear {
			slope -= weightAt(small.failed.w, i) * (random - h) / (share*random + (1-share)*h)
		}
		return slope
	}
	const steps = 60
	var plain, best float64
	for step := range steps + 1 {
		shape := math.Pow(maxSteeper, float64(step*step)/(steps*steps)) / weibull.Sigma // finely near the plain fit
		logExposure := small.logExposure(shape)
		for i, y := range small.failed.y {
			wear[i] = shape * math.Exp(max((shape-1)*y-logExposure, -farthest))
		}
		if step == 0 {
			plain = logLikelihood(0)
			best = plain
		}
		share, _ := Solve(falls, 0.05, 0.05, 1e-9, 1)
		best = max(best, logLikelihood(share))
	}
	return 2 * (best - plain)
}
