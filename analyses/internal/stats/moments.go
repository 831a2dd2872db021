package stats

import (
	"math"

	"upkeep/analyses"
)

// Moments describes a sample. N is its size, or its effective size if it has weights.
type Moments struct {
	N, Mean float64
	SD      float64 // divisor N − 1; exactly 0 if all values agree in 10 digits
	Third   float64 // the mean cubed deviation
}

// MomentsOf describes values that all count once.
func MomentsOf(values []float64) Moments { return WeightedMoments(values, nil, float64(len(values))) }

// WeightedMoments describes values whose effective number is n. Nil weights are equal.
func WeightedMoments(values, weights []float64, n float64) Moments {
	var total, sum, second, third float64
	for i, x := range values {
		w := weightAt(weights, i)
		total, sum = total+w, sum+w*x
	}
	m := Moments{N: n, Mean: sum / total}
	alike := true
	for i, x := range values {
		w, d := weightAt(weights, i), x-m.Mean
		second, third = second+w*d*d, third+w*d*d*d
		alike = alike && Compare(x, values[0]) == 0
	}
	if !alike && n > 1 {
		m.SD, m.Third = math.Sqrt(second/total*n/(n-1)), third/total
	}
	return m
}

func weightAt(weights []float64, i int) float64 {
	if weights == nil {
		return 1
	}
	return weights[i]
}

// LogMoments is WeightedMoments of the logarithms of positive values. It leaves the logarithms in into, which may be values itself.
func LogMoments(into, values, weights []float64, n float64) Moments {
	var last, logLast float64
	for i, x := range values {
		if x != last { // times are rounded, so sorted ones often repeat
			last, logLast = x, math.Log(x)
		}
		into[i] = logLast
	}
	return WeightedMoments(into, weights, n)
}

// Hall returns limits of the mean that allow for skewness and assume no distribution.
// With e = s/√n, g = mean((x − x̄)³)/s³/√n and H(y) = (3/g)(∛(1 + g(y − g/6)) − 1),
// they are max(x̄ − e·H(t), x̄·exp(−t·e/x̄)) and x̄ − e·H(−t).
func (m Moments) Hall(alpha float64) analyses.Estimate {
	if m.SD == 0 {
		return analyses.Estimate{Estimate: m.Mean, Lower: m.Mean, Upper: m.Mean}
	}
	t, e := Student(1-alpha, m.N-1), m.SD/math.Sqrt(m.N)
	g := m.Third / m.SD / m.SD / m.SD / math.Sqrt(m.N)
	h := func(y float64) float64 {
		c := math.Cbrt(1 + g*(y-g/6))
		return 3 * (y - g/6) / (c*c + c + 1) // H(y), in a form that holds as g nears 0
	}
	return analyses.Estimate{Estimate: m.Mean, Lower: max(m.Mean-e*h(t), m.Mean*math.Exp(-t*e/m.Mean)), Upper: m.Mean - e*h(-t)}
}

// Zou returns the lognormal mean exp(μ + σ²/2) and its limits, from the moments of n > 1 logarithms.
func (m Moments) Zou(alpha float64) analyses.Estimate {
	v, h, k := m.SD*m.SD/2, Z(1-alpha)*m.SD/math.Sqrt(m.N), m.N-1
	return analyses.Estimate{
		Estimate: math.Exp(m.Mean + v),
		Lower:    math.Exp(m.Mean + v - math.Hypot(h, v-v*k/ChiSquare(1-alpha, k))),
		Upper:    math.Exp(m.Mean + v + math.Hypot(h, v*k/ChiSquare(alpha, k)-v)),
	}
}

// ExponentialMean returns the χ² limits of the mean of n exponential values.
func ExponentialMean(mean, n, alpha float64) analyses.Estimate {
	return analyses.Estimate{Estimate: mean, Lower: 2 * n * mean / ChiSquare(1-alpha, 2*n), Upper: 2 * n * mean / ChiSquare(alpha, 2*n)}
}

// Ratio returns x/y, with limits combined from those of each in logarithms (MOVER).
func Ratio(x, y analyses.Estimate) analyses.Estimate {
	r := x.Estimate / y.Estimate
	return analyses.Estimate{
		Estimate: r,
		Lower:    r * math.Exp(-math.Hypot(math.Log(x.Estimate/x.Lower), math.Log(y.Upper/y.Estimate))),
		Upper:    r * math.Exp(math.Hypot(math.Log(x.Upper/x.Estimate), math.Log(y.Estimate/y.Lower))),
	}
}

// Widen returns e with limits that also hold other's, and its own estimate.
func Widen(e, other analyses.Estimate) analyses.Estimate {
	return analyses.Estimate{Estimate: e.Estimate, Lower: min(e.Lower, other.Lower, e.Estimate), Upper: max(e.Upper, other.Upper, e.Estimate)}
}
