package stats

import (
	"math"

	"upkeep/analyses"
)

// σ is sought between these, in logarithms: Weibull shapes from 0.001 to 10^12.
const minLogSigma, maxLogSigma = -27.6, 6.9

// farthest bounds a limit of a log age: exp of much more is no number.
const farthest = 600

// Fit is a maximum-likelihood fit. Its limits are likelihood-ratio limits, and NaN where there is none.
type Fit struct {
	Family        Family
	Mu, Sigma     float64
	LogLikelihood float64

	sample *Sample
	mu     float64 // on the sample's own scale
	fixed  bool    // σ was given
}

// Fit returns the fit, or nil if the likelihood has no maximum.
func (s *Sample) Fit(family Family) *Fit {
	if s.Failures == 0 || !s.hasSpread() {
		return nil
	}
	patched, near := s.withPatch(family)
	if patched != nil {
		f := &Fit{Family: family, Sigma: near.Sigma, mu: near.mu, sample: patched}
		if f.maximise() {
			return f
		}
	}
	return s.search(family)
}

func (s *Sample) search(family Family) *Fit {
	// The condensed sample holds while its bins are narrow beside σ, which is only known after a fit.
	for guess := 1.0; ; {
		f := &Fit{Family: family, Sigma: guess, sample: s.condense(guess / 2.5)}
		ok := f.maximise()
		small := len(f.sample.failed.y)+len(f.sample.alive.y)+len(f.sample.entered.y) == len(s.failed.y)+len(s.alive.y)+len(s.entered.y)
		switch {
		case ok && (small || f.Sigma > 0.75*guess):
			return f
		case small:
			return nil
		case ok:
			guess = max(f.Sigma, guess/16)
		default:
			guess /= 16
		}
	}
}

// FitShape returns the Weibull fit with a given shape, or nil if there is none.
func (s *Sample) FitShape(shape float64) *Fit {
	f := &Fit{Family: Weibull, Sigma: 1 / shape, sample: s.condense(0.5 / shape), fixed: true}
	if s.Failures == 0 || !f.maximise() {
		return nil
	}
	return f
}

func (f *Fit) step() float64 { return 1 / math.Sqrt(min(max(f.sample.Failures, 1), 1e6)) }

func (f *Fit) maximise() (ok bool) {
	if !f.fixed {
		step := 0.25
		if f.sample.patch != nil {
			step = f.sample.patch.reach[1] / 4
		}
		logSigma, found := Solve(func(logSigma float64) float64 {
			sigma := math.Exp(logSigma)
			if mu, ok := f.bestMu(sigma); ok {
				f.mu = mu
				_, _, slope := f.sample.likelihood(f.Family, mu, sigma)
				return -slope
			}
			return math.NaN()
		}, math.Log(f.Sigma), step, minLogSigma, maxLogSigma)
		if f.Sigma = math.Exp(logSigma); !found {
			return false
		}
	}
	f.mu, ok = f.bestMu(f.Sigma)
	f.Mu = f.mu + f.sample.origin
	f.LogLikelihood, _, _ = f.sample.likelihood(f.Family, f.mu, f.Sigma)
	return ok && !math.IsNaN(f.LogLikelihood+f.Mu) && !math.IsInf(f.LogLikelihood, 0) && math.Abs(f.Mu) < 700
}

func (f *Fit) bestMu(sigma float64) (float64, bool) {
	s := f.sample
	if f.Family == Weibull && len(s.intervals) == 0 {
		return sigma * (s.logExposure(1/sigma) - math.Log(s.exact)), true
	}
	step := sigma * max(f.step(), 0.1)
	if s.patch != nil {
		step = s.patch.reach[0] / 4
	}
	return Solve(func(mu float64) float64 {
		_, sum, _ := s.likelihood(f.Family, mu, sigma)
		return sum
	}, f.mu, step, -1e4*(1+sigma), 1e4*(1+sigma))
}

// AIC is Akaike's criterion: the lower, the better.
func (f *Fit) AIC() float64 {
	if f.fixed {
		return 2 - 2*f.LogLikelihood
	}
	return 4 - 2*f.LogLikelihood
}

// Z returns the standardised log of an age.
func (f *Fit) Z(age float64) float64 { return (math.Log(age) - f.Mu) / f.Sigma }

// limits returns where the profile likelihood falls by χ²(confidence, 1)/2 on each side of at.
func (f *Fit) limits(confidence, at, step, least, most float64, profile func(float64) float64) analyses.Estimate {
	z := Z(1 - Alpha(confidence))
	side := func(sign, bound float64) float64 {
		// The root of the deviance is nearly straight, so few steps are needed.
		d, ok := Solve(func(d float64) float64 {
			return math.Sqrt(2*max(f.LogLikelihood-profile(at+sign*d), 0)) - z
		}, z*step, step, 0, max(sign*(bound-at), 0))
		if !ok {
			return math.NaN()
		}
		return at + sign*d
	}
	return analyses.Estimate{Estimate: at, Lower: side(-1, least), Upper: side(1, most)}
}

// along returns the greatest likelihood on the curve μ = theta − g(σ).
func (f *Fit) along(theta float64, g func(sigma float64) (value, slope float64)) float64 {
	at := func(logSigma float64) (logL, slope float64) {
		sigma := math.Exp(logSigma)
		value, dg := g(sigma)
		logL, sum, dLogSigma := f.sample.likelihood(f.Family, theta-value, sigma)
		return logL, dLogSigma + sum*dg
	}
	logSigma := math.Log(f.Sigma)
	if !f.fixed {
		logSigma, _ = Solve(func(x float64) float64 { _, slope := at(x); return -slope }, logSigma, f.step(), minLogSigma,
			maxLogSigma)
	}
	logL, _ := at(logSigma)
	return logL
}

func (f *Fit) logAge(confidence float64, g func(sigma float64) (value, slope float64)) analyses.Estimate {
	value, _ := g(f.Sigma)
	e := f.limits(confidence, f.mu+value, f.Sigma*f.step(), -farthest, farthest, func(theta float64) float64 { return f.along(theta, g) })
	return transform(e, func(y float64) float64 { return y + f.sample.origin })
}

func atZ(z float64) func(float64) (float64, float64) {
	return func(sigma float64) (float64, float64) { return z * sigma, z }
}

// MuLimits returns μ.
func (f *Fit) MuLimits(confidence float64) analyses.Estimate { return f.logAge(confidence, atZ(0)) }

// AgeAt returns the age at a standardised z: with z = 0, the Weibull scale.
func (f *Fit) AgeAt(z, confidence float64) analyses.Estimate {
	return transform(f.logAge(confidence, atZ(z)), math.Exp)
}

// Mean returns the mean life.
func (f *Fit) Mean(confidence float64) analyses.Estimate {
	return transform(f.logAge(confidence, f.Family.logMean), math.Exp)
}

// SigmaLimits returns σ, which has no limits if it was given.
func (f *Fit) SigmaLimits(confidence float64) analyses.Estimate {
	if f.fixed {
		return analyses.Point(f.Sigma)
	}
	return transform(f.limits(confidence, math.Log(f.Sigma), f.step(), minLogSigma, maxLogSigma,
		func(logSigma float64) float64 {
			mu, _ := f.bestMu(math.Exp(logSigma))
			logL, _, _ := f.sample.likelihood(f.Family, mu, math.Exp(logSigma))
			return logL
		}), math.Exp)
}

// Shape returns the Weibull shape, 1/σ.
func (f *Fit) Shape(confidence float64) analyses.Estimate {
	return transform(f.SigmaLimits(confidence), func(sigma float64) float64 { return 1 / sigma })
}

// Reliability returns the share that survives an age.
func (f *Fit) Reliability(age, confidence float64) analyses.Estimate {
	y, z := math.Log(age)-f.sample.origin, f.Z(age)
	e := f.limits(confidence, z, f.step()*(1+math.Abs(z)/2), -1e15, 1e15, func(z float64) float64 { return f.along(y, atZ(z)) })
	return transform(e, func(z float64) float64 { return math.Exp(f.Family.LogSurvival(z)) })
}

// transform applies a monotone function, and keeps the limits in order and finite.
func transform(e analyses.Estimate, f func(float64) float64) analyses.Estimate {
	finite := func(x float64) float64 {
		if x = f(x); math.IsInf(x, 0) {
			return math.NaN()
		}
		return x
	}
	if f(2) < f(1) {
		e.Lower, e.Upper = e.Upper, e.Lower
	}
	return analyses.Estimate{Estimate: finite(e.Estimate), Lower: finite(e.Lower), Upper: finite(e.Upper)}
}
