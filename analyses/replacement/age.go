package replacement

import (
	"math"

	"upkeep/analyses/internal/stats"
)

// ageCurve is replacement by age on any distribution, discounted or not.
type ageCurve struct {
	prices
	plain, discounted *stats.Areas
}

func newAgeCurve(law stats.Law, p prices) ageCurve {
	c := ageCurve{prices: p, plain: law.Areas(0)}
	c.discounted = c.plain
	if p.delta > 0 {
		c.discounted = law.Areas(p.delta)
	}
	return c
}

// cycle uses E[e^(−δL)] = 1 − δ·∫e^(−δt)R.
func (a ageCurve) cycle(age float64) cycle {
	c := cycle{rule: age, failure: 1 - a.plain.Immortal(), length: a.plain.To(age)}
	replaced := 0.0
	if age != never {
		logR := a.plain.LogSurvival(age)
		c.failure = -math.Expm1(logR)
		replaced = math.Exp(logR - a.delta*age)
	}
	if a.delta > 0 {
		c.time = a.discounted.To(age)
		c.ends = max(1-a.delta*c.time, 0)
		c.failures = max(c.ends-replaced, 0)
	}
	return c
}

// best solves h(T)∫e^(−δt)R − ∫e^(−δt)f = c1/c2. Several ages may be cheaper than their neighbours, and it takes the
// cheapest.
func (a ageCurve) best(p prices, fixed float64) cycle {
	if !math.IsNaN(fixed) {
		return a.cycle(fixed)
	}
	best := a.cycle(never)
	least := (1 - leastSaving) * p.rate(best)
	rise := func(logAge float64) float64 {
		_, hazard := a.plain.At(math.Exp(logAge))
		w := p.worthOf(a.cycle(math.Exp(logAge)))
		return p.extra*(hazard*w.time-w.failures) - p.planned
	}
	from, wasFalling := math.Log(a.plain.Knots[0])-30, true
	for i, knot := range a.plain.Knots {
		to := math.Log(knot)
		isFalling := rise(to) <= 0
		if wasFalling && !isFalling {
			logAge, ok := stats.Solve(rise, from, to-from, from, to)
			if !ok && i == 0 {
				return cycle{} // replacing is free, so the sooner the cheaper, without end
			}
			c := a.cycle(math.Exp(logAge))
			if p.rate(c) < least {
				best, least = c, p.rate(c)
			}
		}
		from, wasFalling = to, isFalling
	}
	return best
}

func (a ageCurve) nearBest(p prices, best cycle, most float64) *Range {
	last := math.Log(a.plain.Knots[len(a.plain.Knots)-1])
	start := min(math.Log(best.rule), last)
	excess := func(logAge float64) float64 { return p.rate(a.cycle(math.Exp(logAge))) - most }
	r := &Range{To: math.NaN()}
	logAge, ok := stats.Solve(func(x float64) float64 { return -excess(x) }, start, 0.05, start-50, start)
	if ok {
		r.From = math.Exp(logAge)
	}
	logAge, ok = stats.Solve(excess, start, 0.05, start, last)
	if ok {
		r.To = math.Exp(logAge)
	}
	return r
}

// span returns the ages by which few and most of the units that can fail have done so.
func (a ageCurve) span() (from, to float64) {
	mortal := 1 - a.plain.Immortal()
	return a.plain.AgeAt(0.005 * mortal), a.plain.AgeAt(0.997 * mortal)
}

func (a ageCurve) trace(best cycle) (cycles []cycle) {
	const steps = 60
	from, to := a.span()
	from = min(from, best.rule/2)
	for i := range steps + 1 {
		cycles = append(cycles, a.cycle(from*math.Pow(to/from, float64(i)/steps)))
	}
	return append(cycles, a.cycle(never))
}
