package stats

import (
	"math"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"
)

// Alpha returns the probability in each tail of a two-sided confidence.
func Alpha(confidence float64) float64 { return (1 - confidence) / 2 }

// Z returns the standard normal p-quantile.
func Z(p float64) float64 { return mathext.NormalQuantile(p) }

// Phi is the standard normal distribution function.
func Phi(z float64) float64 { return math.Erfc(-z/math.Sqrt2) / 2 }

// ChiSquare returns the p-quantile with k > 0 degrees of freedom.
func ChiSquare(p, k float64) float64 {
	if k > 1e7 { // Wilson and Hilferty's cube is good to 11 digits here
		return k * math.Pow(1-2/(9*k)+Z(p)*math.Sqrt(2/(9*k)), 3)
	}
	return distuv.ChiSquared{K: k}.Quantile(p)
}

// Student returns the p-quantile with k > 0 degrees of freedom.
func Student(p, k float64) float64 {
	if z := Z(p); k > 1e5 { // two terms of Fisher's series are good to 14 digits here
		return z + (z*z*z+z)/(4*k) + (5*math.Pow(z, 5)+16*z*z*z+3*z)/(96*k*k)
	}
	return distuv.StudentsT{Sigma: 1, Nu: k}.Quantile(p)
}

// LogGamma returns ln Γ(x) for x > 0.
func LogGamma(x float64) float64 {
	v, _ := math.Lgamma(x)
	return v
}

// NoncentralT is the distribution of (Z + δ)/S, where S² is χ²(k)/k.
// Its distribution function is the mean of Φ(t·S − δ), taken by the trapezoid rule
// in ln S. gonum's series is wrong from δ ≈ 40, which 600 jobs reach.
type NoncentralT struct {
	k          float64
	s, weights []float64
}

// NewNoncentralT prepares the distribution with k degrees of freedom.
func NewNoncentralT(k float64) NoncentralT {
	d, step, total := NoncentralT{k: k}, 0.3/math.Sqrt(2*k), 0.0
	if k < 10 {
		step /= 4 // its quantiles are large, which makes Φ steep
	}
	for _, direction := range []float64{1, -1} {
		for u := direction * step / 2; ; u += direction * step {
			w := math.Exp(k * (u - math.Expm1(2*u)/2))
			if w < 1e-12 {
				break
			}
			d.s, d.weights, total = append(d.s, math.Exp(u)), append(d.weights, w), total+w
		}
	}
	for i := range d.weights {
		d.weights[i] /= total
	}
	return d
}

// Quantile returns the p-quantile at noncentrality delta.
func (d NoncentralT) Quantile(p, delta float64) float64 {
	spread, z := math.Sqrt(1+delta*delta/(2*d.k)), Z(p)
	t, _ := Solve(func(t float64) float64 {
		var sum float64
		for i, s := range d.s {
			sum += d.weights[i] * Phi(t*s-delta)
		}
		return Z(min(sum, 1)) - z // nearly a straight line in t
	}, delta+z*spread, spread/2, math.Inf(-1), math.Inf(1))
	return t
}
