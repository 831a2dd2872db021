package stats

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/integrate/quad"
)

// Part is one plain distribution.
type Part struct {
	Family    Family
	Mu, Sigma float64
}

// WeibullPart returns a Weibull by its usual parameters.
func WeibullPart(shape, scale float64) Part { return Part{Weibull, math.Log(scale), 1 / shape} }

// Part returns the fitted distribution.
func (f *Fit) Part() Part { return Part{f.Family, f.Mu, f.Sigma} }

// Law is a life distribution that is made of parts.
type Law struct {
	Parts []Part
	// Shares are those of the units that follow each part. What they leave of 1 never fails. With none, the parts
	// compete: a unit fails by the first of them.
	Shares []float64
}

// Immortal returns the share that never fails.
func (l Law) Immortal() float64 {
	if len(l.Shares) != 1 {
		return 0
	}
	return 1 - l.Shares[0]
}

// At returns ln R and the hazard at an age.
func (l Law) At(age float64) (logR, hazard float64) {
	if age <= 0 {
		return 0, 0
	}
	y := math.Log(age)
	if l.Shares != nil {
		logR = math.Log(l.Immortal())
	}
	for i, p := range l.Parts {
		own, rate := p.Family.survival((y - p.Mu) / p.Sigma)
		rate /= p.Sigma * age
		if l.Shares == nil {
			logR += own
			hazard += rate
			continue
		}
		var weight float64
		logR, weight = addLogs(math.Log(l.Shares[i])+own, logR)
		hazard += weight * (rate - hazard)
	}
	return min(logR, 0), hazard
}

// addLogs returns ln(eᵃ + eᵇ), and the first's share of that sum.
func addLogs(a, b float64) (sum, share float64) {
	switch {
	case math.IsInf(b, -1):
		return a, 1
	case a >= b:
		other := math.Exp(b - a)
		return a + math.Log1p(other), 1 / (1 + other)
	}
	own := math.Exp(a - b)
	return b + math.Log1p(own), own / (1 + own)
}

// LogSurvival returns ln R.
func (l Law) LogSurvival(age float64) float64 {
	logR, _ := l.At(age)
	return logR
}

// AgeAt returns the age by which a share has failed, or NaN if so many never do.
func (l Law) AgeAt(share float64) float64 {
	want := math.Log(-math.Log1p(-share))
	y, ok := Solve(func(y float64) float64 { return math.Log(-l.LogSurvival(math.Exp(y))) - want },
		l.Parts[0].Mu, l.Parts[0].Sigma, -farthest, farthest)
	if !ok {
		return math.NaN()
	}
	return math.Exp(y)
}

// Mean returns the mean life, which is +Inf if some units never fail.
func (l Law) Mean() float64 { return l.Areas(0).To(math.Inf(1)) }

// Areas is ∫ e^(−δt) R(t) dt from 0, tabulated: the mean time that a unit runs up to an age, discounted.
type Areas struct {
	Law
	Delta float64
	Knots []float64 // ages between which R is smooth, from where hardly any unit has failed to where all have
	sums  []float64
}

// Areas tabulates the law at a rate of discount, which may be 0.
func (l Law) Areas(delta float64) *Areas {
	a := &Areas{Law: l, Delta: delta}
	var logAges []float64
	least := 1.0
	for _, p := range l.Parts {
		from, to := -20.0, 4.5+math.Log1p(p.Sigma)
		if p.Family == Lognormal {
			from, to = -6, 9+p.Sigma
		}
		for z := from; z <= to; z += 0.5 {
			logAges = append(logAges, min(max(p.Mu+z*p.Sigma, -farthest), farthest))
		}
		least = min(least, p.Sigma/4)
	}
	for k := -3.0; delta > 0 && k <= 4; k += 0.5 {
		logAges = append(logAges, k-math.Log(delta))
	}
	slices.Sort(logAges)
	last, sum := logAges[0], a.between(0, math.Exp(logAges[0]))
	a.Knots, a.sums = []float64{math.Exp(last)}, []float64{sum}
	for _, next := range logAges {
		for next-last >= least {
			last = min(next, last+1)
			sum += a.between(a.Knots[len(a.Knots)-1], math.Exp(last))
			a.Knots = append(a.Knots, math.Exp(last))
			a.sums = append(a.sums, sum)
		}
	}
	return a
}

const gaussPoints = 10

var gaussNodes, gaussWeights = func() (x, w [gaussPoints]float64) {
	quad.Legendre{}.FixedLocations(x[:], w[:], 0, 1)
	return x, w
}()

func (a *Areas) between(from, to float64) (sum float64) {
	for i, x := range gaussNodes {
		t := from + x*(to-from)
		sum += gaussWeights[i] * math.Exp(a.LogSurvival(t)-a.Delta*t)
	}
	return sum * (to - from)
}

// To returns the area up to an age.
func (a *Areas) To(age float64) float64 {
	i, _ := slices.BinarySearch(a.Knots, age)
	switch {
	case i == 0:
		return a.between(0, age)
	case i < len(a.Knots):
		return a.sums[i-1] + a.between(a.Knots[i-1], age)
	case a.Delta == 0 && a.Immortal() > 0:
		return a.sums[i-1] + a.Immortal()*(age-a.Knots[i-1])
	}
	return a.sums[i-1]
}
