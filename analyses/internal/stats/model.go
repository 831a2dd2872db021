package stats

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"upkeep/analyses"
)

// Model is a fitted Law, with what the delta method needs to give limits of anything that follows from it.
type Model struct {
	Law
	parameters []float64
	covariance mat.Symmetric // the inverse of the observed information; nil if that is singular
	lawOf      func(parameters []float64) Law
}

// limits gives normal limits to a function of the law.
func (m *Model) limits(confidence float64, g func(Law) float64) analyses.Estimate {
	e := analyses.Point(g(m.Law))
	if m.covariance == nil {
		return e
	}
	slopes := mat.NewVecDense(len(m.parameters), nil)
	for i, at := range m.parameters {
		step := 1e-3 * min(math.Sqrt(m.covariance.At(i, i)), 1)
		if step == 0 { // it is fixed
			continue
		}
		moved := slices.Clone(m.parameters)
		moved[i] = at + step
		above := g(m.lawOf(moved))
		moved[i] = at - step
		slopes.SetVec(i, (above-g(m.lawOf(moved)))/(2*step))
	}
	reach := Z(1-Alpha(confidence)) * math.Sqrt(mat.Inner(slopes, m.covariance, slopes))
	e.Lower = e.Estimate - reach
	e.Upper = e.Estimate + reach
	return e
}

// BLife returns the age by which a share has failed, with limits on its logarithm.
func (m *Model) BLife(share, confidence float64) analyses.Estimate {
	return transform(m.limits(confidence, func(l Law) float64 { return math.Log(l.AgeAt(share)) }), math.Exp)
}

// MeanLife has limits on its logarithm. It is NaN if some units never fail.
func (m *Model) MeanLife(confidence float64) analyses.Estimate {
	return transform(m.limits(confidence, func(l Law) float64 { return math.Log(l.Mean()) }), math.Exp)
}

// Reliability has limits on the logarithm of the cumulative hazard.
func (m *Model) Reliability(age, confidence float64) analyses.Estimate {
	e := m.limits(confidence, func(l Law) float64 { return math.Log(-l.LogSurvival(age)) })
	return transform(e, func(z float64) float64 { return math.Exp(-math.Exp(z)) })
}

// covariance returns that of μ and ln σ.
func (f *Fit) covariance() (mu, both, logSigma float64) {
	const step = 1e-4
	slopes := func(dMu, dLogSigma float64) (byMu, byLogSigma float64) {
		sigma := f.Sigma * math.Exp(dLogSigma)
		_, sum, byLogSigma := f.sample.likelihood(f.Family, f.mu+dMu, sigma)
		return -sum / sigma, byLogSigma
	}
	below, _ := slopes(-step*f.Sigma, 0)
	above, _ := slopes(step*f.Sigma, 0)
	a := (below - above) / (2 * step * f.Sigma)
	if f.fixed {
		return 1 / a, 0, 0
	}
	muBelow, below := slopes(0, -step)
	muAbove, above := slopes(0, step)
	b, c := (muBelow-muAbove)/(2*step), (below-above)/(2*step)
	determinant := a*c - b*b
	return c / determinant, -b / determinant, a / determinant
}

// Mode is one way to fail, fitted with the failures of the other modes as survivors.
type Mode struct {
	Name  string
	Lives []analyses.Life
	*Sample
	Fit       *Fit // nil if there is none
	IsWeibull bool // else it is exponential
}

// FitModes returns the modes, the most failures first. It returns nil if lives have none.
func FitModes(lives []analyses.Life) (modes []Mode) {
	failures := map[string]float64{}
	for _, l := range lives {
		if l.Failed && l.Mode != "" && l.Count > 0 {
			failures[l.Mode] += l.Count
		}
	}
	for _, name := range slices.Sorted(maps.Keys(failures)) {
		m := Mode{Name: name, Lives: slices.Clone(lives)}
		for i, l := range lives {
			m.Lives[i].Failed = l.Failed && l.Mode == name
		}
		m.Sample = NewSample(m.Lives)
		if m.Failures >= 2 {
			m.Fit = m.Sample.Fit(Weibull)
		}
		m.IsWeibull = m.Fit != nil
		if !m.IsWeibull {
			m.Fit = m.FitShape(1)
		}
		modes = append(modes, m)
	}
	slices.SortStableFunc(modes, func(a, b Mode) int { return cmp.Compare(b.Failures, a.Failures) })
	return modes
}

// Competing returns the life of units that fail by the first of some independent modes, or nil if one has no fit.
func Competing(modes []Mode) *Model {
	if len(modes) == 0 || slices.ContainsFunc(modes, func(m Mode) bool { return m.Fit == nil }) {
		return nil
	}
	covariance := mat.NewSymDense(2*len(modes), nil)
	m := &Model{covariance: covariance, lawOf: func(parameters []float64) (l Law) {
		for pair := range slices.Chunk(parameters, 2) {
			l.Parts = append(l.Parts, Part{Weibull, pair[0], math.Exp(pair[1])})
		}
		return l
	}}
	for i, mode := range modes {
		m.parameters = append(m.parameters, mode.Fit.Mu, math.Log(mode.Fit.Sigma))
		mu, both, logSigma := mode.Fit.covariance()
		covariance.SetSym(2*i, 2*i, mu)
		covariance.SetSym(2*i, 2*i+1, both)
		covariance.SetSym(2*i+1, 2*i+1, logSigma)
	}
	m.Law = m.lawOf(m.parameters)
	return m
}
