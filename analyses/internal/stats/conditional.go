package stats

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"

	"upkeep/analyses"
)

// WeibullMean returns η Γ(1 + 1/β).
func WeibullMean(shape, scale float64) float64 {
	return math.Exp(math.Log(scale) + LogGamma(1+1/shape))
}

// ConditionalMean returns the mean of a complete Weibull sample of m ≥ 3, with limits by conditional
// inference, which are close to exact. With x = ln(t/η) and S(β) = Σ exp(βx), the shapes are weighted by
// w(β) ∝ β^(m−2) exp(β Σx)/S(β)^m, and P(mean ≤ M) = ∫ w(β) Q(m, S(β)·(Γ(1 + 1/β)/M)^β) dβ.
// The integral takes 41 steps in ln β, which is good to five digits.
func (f *Fit) ConditionalMean(alpha float64) analyses.Estimate {
	const steps = 41
	s, m := f.sample, f.sample.exact
	span := 10 / math.Sqrt(m)
	from, to := -min(span, 6), min(span, 3)
	var shapes, offsets, weights [steps]float64
	for i := range steps {
		shape := math.Exp(from+(to-from)*float64(i)/(steps-1)) / f.Sigma
		logS := s.failed.logSumExp(shape, 0) // on times over their maximum, which cancels in w
		shapes[i], offsets[i] = shape, logS+shape*LogGamma(1+1/shape)
		weights[i] = (m-1)*math.Log(shape) + shape*s.sumLog - m*logS
	}
	top, total := slices.Max(weights[:]), 0.0
	for i := range weights {
		weights[i] = math.Exp(weights[i] - top)
		total += weights[i]
	}
	logMean := f.mu + LogGamma(1+f.Sigma)
	limit := func(p float64) float64 {
		z, step := Z(p), f.Sigma/math.Sqrt(m)
		y, _ := Solve(func(y float64) float64 {
			var sum float64
			for i, w := range weights {
				if w > 1e-13 {
					sum += w * upperGamma(m, offsets[i]-shapes[i]*y)
				}
			}
			return Z(min(sum/total, 1)) - z
		}, logMean+z*step, step, -farthest, farthest)
		return math.Exp(y + s.origin)
	}
	return analyses.Estimate{Estimate: math.Exp(logMean + s.origin), Lower: limit(alpha), Upper: limit(1 - alpha)}
}

// upperGamma returns Q(m, exp(logX)).
func upperGamma(m, logX float64) float64 {
	switch {
	case logX > 40:
		return 0
	case logX < -40:
		return 1
	}
	return mathext.GammaIncRegComp(m, math.Exp(logX))
}
