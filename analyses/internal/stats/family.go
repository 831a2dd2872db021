package stats

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// Family is a distribution whose logarithm has a location μ and a scale σ, with z = (ln t − μ)/σ.
// A Weibull has scale exp(μ) and shape 1/σ; the exponential is the Weibull with σ = 1.
type Family int

// The families.
const (
	Weibull Family = iota
	Lognormal
)

const logRootTwoPi = 0.9189385332046728

// Quantile returns the z at which a share p has failed.
func (f Family) Quantile(p float64) float64 {
	if f == Weibull {
		return math.Log(-math.Log1p(-p))
	}
	return Z(p)
}

// LogSurvival returns ln R(z).
func (f Family) LogSurvival(z float64) float64 {
	logR, _ := f.survival(z)
	return logR
}

// survival returns ln R(z) and the hazard, both sound far into the tails.
func (f Family) survival(z float64) (logR, hazard float64) {
	switch {
	case f == Weibull:
		e := cappedExp(z)
		return -e, e
	case z > 30: // Mills's ratio
		u := 1 / (z * z)
		hazard = z / (1 - u*(1-3*u*(1-5*u*(1-7*u))))
		return -z*z/2 - logRootTwoPi - math.Log(hazard), hazard
	case z < 0:
		logR = math.Log1p(-Phi(z))
	default:
		logR = math.Log(Phi(-z))
	}
	return logR, math.Exp(-z*z/2 - logRootTwoPi - logR)
}

// cappedExp goes on as a straight line where exp would soon overflow, so that a search far from the maximum still finds its way.
func cappedExp(z float64) float64 {
	if z > 300 {
		return math.Exp(300) * (z - 299)
	}
	return math.Exp(z)
}

// density returns the log density of z and its derivative.
func (f Family) density(z float64) (logDensity, slope float64) {
	if f == Weibull {
		e := cappedExp(z)
		return z - e, 1 - e
	}
	return -z*z/2 - logRootTwoPi, -z
}

// between returns the log probability of an interval, whose lower end may be −Inf, and its derivatives in each end.
func (f Family) between(lower, upper float64) (logP, dLower, dUpper float64) {
	switch {
	case f == Lognormal && lower+upper < 0: // the upper tail is the one that is kept in logarithms
		logP, dUpper, dLower = f.between(-upper, -lower)
		return logP, -dLower, -dUpper
	case f == Weibull && upper < -40: // here F(z) is exp(z)
		share := -math.Expm1(lower - upper)
		return upper + math.Log(share), 1 - 1/share, 1 / share
	}
	logR, hazard := f.survival(lower)
	if math.IsInf(upper, 1) {
		return logR, -hazard, 0
	}
	logRUpper, hazardUpper := f.survival(upper)
	share := -math.Expm1(logRUpper - logR)
	return logR + math.Log(share), -hazard / share, hazardUpper * math.Exp(logRUpper-logR) / share
}

// logMean returns g(σ) and its derivative, where the mean is exp(μ + g(σ)).
func (f Family) logMean(sigma float64) (g, slope float64) {
	if f == Weibull {
		return LogGamma(1 + sigma), mathext.Digamma(1 + sigma)
	}
	return sigma * sigma / 2, sigma
}
