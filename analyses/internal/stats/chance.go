package stats

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"
)

// BinomialTail returns the chance of k or more events among k + others, if each is one of the k with chance share.
// It is I_share(k, others + 1), which also holds between whole numbers, as for counts that a dispersion has divided.
func BinomialTail(k, others, share float64) float64 {
	switch {
	case k <= 0 || share >= 1:
		return 1
	case share <= 0:
		return 0
	}
	return mathext.RegIncBeta(k, others+1, share)
}

// BinomialTest returns the two-sided p-value of k among k + others: twice the smaller tail.
func BinomialTest(k, others, share float64) float64 {
	return min(1, 2*BinomialTail(k, others, share), 2*BinomialTail(others, k, 1-share))
}

// PoissonTail returns the chance of k or more events where mean are expected.
func PoissonTail(k, mean float64) float64 {
	if k <= 0 {
		return 1
	}
	return mathext.GammaIncReg(k, mean)
}

// ChiSquareTail returns the chance that χ² with k degrees of freedom exceeds x.
func ChiSquareTail(x, k float64) float64 { return mathext.GammaIncRegComp(k/2, max(x, 0)/2) }

// GammaQuantile returns the p-quantile of the gamma distribution with a mean and a variance.
func GammaQuantile(p, mean, variance float64) float64 {
	return ChiSquare(p, 2*mean*mean/variance) * variance / (2 * mean)
}

// Sums are enough of a sample for a t-test, and can be added and taken from each other.
type Sums struct{ N, Sum, Squares float64 }

// Add takes in one value.
func (s *Sums) Add(x float64) { *s = s.Plus(Sums{1, x, x * x}) }

// Plus joins two samples.
func (s Sums) Plus(t Sums) Sums { return Sums{s.N + t.N, s.Sum + t.Sum, s.Squares + t.Squares} }

// Minus leaves out a part of the sample.
func (s Sums) Minus(t Sums) Sums { return Sums{s.N - t.N, s.Sum - t.Sum, s.Squares - t.Squares} }

// Mean is NaN for an empty sample.
func (s Sums) Mean() float64 { return s.Sum / s.N }

// Sums returns the sums of the sample that m describes.
func (m Moments) Sums() Sums {
	return Sums{m.N, m.N * m.Mean, (m.N-1)*m.SD*m.SD + m.N*m.Mean*m.Mean}
}

// minSpread is the least standard deviation that a t-test assumes. Of logarithms it is a thousandth of each value,
// so that rounding errors among equal values are never significant.
const minSpread = 1e-3

// StudentTail returns the chance that a's mean lies so far above b's, if both samples come from one normal
// distribution: t = (ā − b̄)/(s·√(1/n_a + 1/n_b)), with s pooled. It is NaN with under three values in all.
func StudentTail(a, b Sums) float64 {
	degrees := a.N + b.N - 2
	if !(a.N > 0 && b.N > 0 && degrees >= 1) {
		return math.NaN()
	}
	squares := a.Squares - a.Sum*a.Mean() + b.Squares - b.Sum*b.Mean()
	variance := max(squares/degrees, minSpread*minSpread)
	t := (a.Mean() - b.Mean()) / math.Sqrt(variance*(1/a.N+1/b.N))
	return distuv.StudentsT{Sigma: 1, Nu: degrees}.Survival(t)
}

// Scatter is Pearson's χ² of some counts, and its degrees of freedom.
type Scatter struct{ ChiSquare, Degrees float64 }

// ScatterAbout holds counts against those that a model with some parameters expects.
func ScatterAbout(counts, expected []float64, parameters int) (s Scatter) {
	for i, e := range expected {
		if e > 0 {
			s.ChiSquare += (counts[i] - e) * (counts[i] - e) / e
			s.Degrees++
		}
	}
	if s.Degrees <= float64(parameters) {
		return Scatter{}
	}
	s.Degrees -= float64(parameters)
	return s
}

// Steady returns the counts that one rate gives over some exposures, with the same total as counts.
func Steady(counts, exposures []float64) []float64 {
	expected := slices.Clone(exposures)
	floats.Scale(floats.Sum(counts)/floats.Sum(exposures), expected)
	return expected
}

// Plus pools two scatters.
func (s Scatter) Plus(t Scatter) Scatter {
	return Scatter{s.ChiSquare + t.ChiSquare, s.Degrees + t.Degrees}
}

// Dispersion is how many times more the counts vary than those of independent events, and at least 1.
func (s Scatter) Dispersion() float64 {
	if s.Degrees == 0 {
		return 1
	}
	return max(1, s.ChiSquare/s.Degrees)
}

// ownScatterP is the p-value below which a group's counts plainly vary more than the other groups'.
const ownScatterP = 0.01

// DispersionAmong returns the pooled dispersion, or this group's own where that is plainly greater. A large group
// feels a swing in production far more, against its Poisson noise, than the small ones that fill the pool.
func (s Scatter) DispersionAmong(pooled Scatter) float64 {
	if s.Degrees > 0 && ChiSquareTail(s.ChiSquare/pooled.Dispersion(), s.Degrees) < ownScatterP {
		return s.Dispersion()
	}
	return pooled.Dispersion()
}

// Deviance is 2 Σ (O ln(O/E) − O + E), for counts O that are Poisson with means E.
func Deviance(counts, expected []float64) (deviance float64) {
	for i, o := range counts {
		deviance += 2 * (expected[i] - o)
		if o > 0 {
			deviance += 2 * o * math.Log(o/expected[i])
		}
	}
	return deviance
}
