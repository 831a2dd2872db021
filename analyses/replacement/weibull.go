package replacement

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"upkeep/analyses/internal/stats"
)

// cycle returns what replacing at an age gives: F(T), and ∫R up to T = mean × P(1/β, (T/η)^β).
func (w Weibull) cycle(age float64) cycle {
	u, mean := math.Pow(age/w.Scale, w.Shape), stats.WeibullMean(w.Shape, w.Scale)
	switch {
	case u < 1e-14:
		return cycle{rule: age, failure: u, length: age}
	case u > 1e4:
		return cycle{rule: age, failure: 1, length: mean}
	}
	return cycle{rule: age, failure: -math.Expm1(-u), length: mean * mathext.GammaIncReg(1/w.Shape, u)}
}

// ageAt returns the age at which ln(−ln R) is z. Searching in z works at any scale and shape.
func (w Weibull) ageAt(z float64) float64 { return w.Scale * math.Exp(z/w.Shape) }

// leastSaving is the share of running to failure's cost that a rule must save to be a rule at all.
const leastSaving = 0.001

// By this z, all but 1e-175 of the units have failed.
const lastZ = 6

// best solves h(T)∫R − F(T) = c1/c2, or evaluates a fixed rule that is not NaN.
// Without wear-out, or for a saving under 0.1%, the answer is to run to failure.
func (w Weibull) best(p prices, fixed float64) cycle {
	if !math.IsNaN(fixed) {
		return w.cycle(fixed)
	}
	toFailure := w.cycle(never)
	if w.Shape <= 1 || p.extra <= 0 {
		return toFailure
	}
	if p.planned == 0 {
		return cycle{} // replacing is free, so the sooner the cheaper, without end
	}
	z, ok := stats.Solve(func(z float64) float64 {
		c := w.cycle(w.ageAt(z))
		return w.Shape*math.Exp(z)*(c.length/c.rule) - c.failure - p.planned/p.extra
	}, -2, 1, -600, lastZ)
	if c := w.cycle(w.ageAt(z)); ok && p.rate(c) <= (1-leastSaving)*p.rate(toFailure) {
		return c
	}
	return toFailure
}

// nearBest returns the ages that cost no more than most.
func (w Weibull) nearBest(p prices, best cycle, most float64) *Range {
	start := float64(lastZ)
	if best.rule != never {
		start = w.Shape * math.Log(best.rule/w.Scale)
	}
	excess := func(z float64) float64 { return p.rate(w.cycle(w.ageAt(z))) - most }
	r := &Range{From: 0, To: math.NaN()}
	if z, ok := stats.Solve(func(z float64) float64 { return -excess(z) }, start, 0.5, -600*w.Shape, start); ok {
		r.From = w.ageAt(z)
	}
	if z, ok := stats.Solve(excess, start, 0.5, start, lastZ); ok {
		r.To = w.ageAt(z)
	}
	return r
}

// trace returns cycles from near birth to running to failure, for the charts.
func (w Weibull) trace(best cycle) []cycle {
	from := -5.0
	if best.rule != never {
		from = min(from, w.Shape*math.Log(best.rule/w.Scale)-2)
	}
	const steps = 60
	var cycles []cycle
	for i := range steps + 1 {
		cycles = append(cycles, w.cycle(w.ageAt(from+(1.8-from)*float64(i)/steps)))
	}
	return append(cycles, w.cycle(never))
}
