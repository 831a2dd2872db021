package stats

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"upkeep/analyses"
)

const (
	// A mixture's likelihood has no bound where one part closes in on a single failure. These keep it from that.
	maxMixedShape   = 20
	minPartFailures = 3
	// maxLogit bounds a share's log odds. A limited share that reaches it is 1.
	maxLogit = 14
)

// Populations is a fit in which a share of the units follows one Weibull, and the rest another or none.
// Its parameters are the share's log odds, and then each part's μ, on the sample's scale, and log shape.
type Populations struct {
	Model
	LogLikelihood float64
	sample        *Sample
	hill          hill
}

// AIC is Akaike's criterion.
func (p *Populations) AIC() float64 { return 2*float64(len(p.parameters)) - 2*p.LogLikelihood }

func logistic(x float64) float64 { return 1 / (1 + math.Exp(-x)) }

// term is a part's log likelihood of one record, and its slopes in μ and the log shape.
type term struct{ value, byMu, byShape float64 }

// mixer adds up the likelihood of populations.
type mixer struct {
	x, slopes    []float64
	shapes       [2]float64
	share        float64
	logShares    [2]float64
	sum, ofFirst float64 // the log likelihood, and the failures that are expected to be of the first part
}

// add takes a record's weight and each part's term. immortal is the term of the units that never fail. It returns
// the weight that falls to the first part.
func (m *mixer) add(w, immortal float64, of func(mu, shape, logShape float64) term) float64 {
	first, second := of(m.x[1], m.shapes[0], m.x[2]), term{value: immortal}
	if len(m.x) > 3 {
		second = of(m.x[3], m.shapes[1], m.x[4])
	}
	value, share := addLogs(m.logShares[0]+first.value, m.logShares[1]+second.value)
	m.sum += w * value
	m.slopes[0] += w * (share - m.share)
	if share > 0 {
		m.slopes[1] += w * share * first.byMu
		m.slopes[2] += w * share * first.byShape
	}
	if share < 1 && len(m.x) > 3 {
		m.slopes[3] += w * (1 - share) * second.byMu
		m.slopes[4] += w * (1 - share) * second.byShape
	}
	return w * share
}

func (s *Sample) mix(x, slopes []float64) *mixer {
	clear(slopes)
	m := &mixer{x: x, slopes: slopes, share: logistic(x[0]), shapes: [2]float64{math.Exp(x[2]), math.Exp(x[len(x)-1])}}
	m.logShares = [2]float64{math.Log(m.share), math.Log(logistic(-x[0]))}
	for i, y := range s.failed.y {
		m.ofFirst += m.add(weightAt(s.failed.w, i), math.Inf(-1), func(mu, shape, logShape float64) term {
			z := shape * (y - mu)
			e := cappedExp(z)
			return term{logShape + z - e, shape * (e - 1), 1 + z*(1-e)}
		})
	}
	for k, p := range []points{s.alive, s.entered} {
		for i, y := range p.y {
			m.add(p.w[i]*float64(1-2*k), 0, func(mu, shape, _ float64) term { // survival to entry divides
				z := shape * (y - mu)
				e := cappedExp(z)
				return term{-e, shape * e, -z * e}
			})
		}
	}
	for _, in := range s.intervals {
		m.ofFirst += m.add(in.w, math.Inf(-1), func(mu, shape, _ float64) term {
			lower, upper := shape*(in.lower-mu), shape*(in.upper-mu)
			value, byLower, byUpper := Weibull.between(lower, upper)
			return term{value, -shape * (byLower + byUpper), byLower*max(lower, -1e300) + byUpper*upper}
		})
	}
	m.sum -= s.sumLog + s.exact*s.origin
	return m
}

// hillOf returns the likelihood of one part or two.
func (s *Sample) hillOf(parts int) hill {
	steepest := math.Log(maxMixedShape)
	if parts == 1 {
		steepest = math.Log(1000)
	}
	const farLogScale, flattest = 30, -4
	return hill{
		at:    func(x, slopes []float64) float64 { return s.mix(x, slopes).sum },
		least: []float64{-2 * maxLogit, -farLogScale, flattest, -farLogScale, flattest}[:1+2*parts],
		most:  []float64{maxLogit, farLogScale, steepest, farLogScale, steepest}[:1+2*parts],
	}
}

// isSound refuses a mixture with too slight a part, and any fit whose scale or shape has run away.
func (s *Sample) isSound(x []float64) bool {
	h, m := s.hillOf(len(x)/2), s.mix(x, make([]float64, len(x)))
	for i := 1; i < len(x); i++ {
		mayBeAtMost := len(x) > 3 && i%2 == 0
		if x[i] <= h.least[i] || x[i] >= h.most[i] && !mayBeAtMost {
			return false
		}
	}
	return !math.IsNaN(0*m.sum) && (len(x) == 3 || min(m.ofFirst, s.Failures-m.ofFirst) >= minPartFailures-1e-6)
}

// starts returns fixed starts. Each cuts the failures into early and late ones, and gives each side a Weibull.
func (s *Sample) starts(parts int) (all [][]float64) {
	type failure struct{ y, w float64 }
	var failures []failure
	units := s.Failures + floats.Sum(s.alive.w)
	for i, y := range s.failed.y {
		failures = append(failures, failure{y, weightAt(s.failed.w, i)})
	}
	for _, in := range s.intervals {
		failures = append(failures, failure{max((in.lower+in.upper)/2, in.upper-1), in.w})
	}
	slices.SortStableFunc(failures, func(a, b failure) int { return cmp.Compare(a.y, b.y) })
	// A Weibull's log has the mean μ − 0.577σ, and the standard deviation 1.283σ.
	part := func(from, to float64) []float64 {
		var sums Sums
		before := 0.0
		for _, f := range failures {
			w := max(min(before+f.w, to*s.Failures)-max(before, from*s.Failures), 0)
			sums = sums.Plus(Sums{w, w * f.y, w * f.y * f.y})
			before += f.w
		}
		sigma := max(math.Sqrt(max(sums.Squares/sums.N-sums.Mean()*sums.Mean(), 0))/1.283, 0.06)
		return []float64{sums.Mean() + 0.577*sigma, -math.Log(sigma)}
	}
	logit := func(p float64) []float64 { return []float64{math.Log(p / (1 - p))} }
	failed := min(s.Failures/units, 0.95)
	if parts == 1 {
		for _, share := range []float64{failed, math.Sqrt(failed), 0.97} {
			all = append(all, append(logit(share), part(0, 1)...))
		}
		return all
	}
	for _, cut := range []float64{0.08, 0.2, 0.35, 0.5, 0.65, 0.8, 0.92} {
		all = append(all, slices.Concat(logit(cut*failed), part(0, cut), part(cut, 1)),
			slices.Concat(logit(cut*failed), part(0, cut), []float64{0.5, 1}),                       // the rest fail late
			slices.Concat(logit(0.25*failed), part(max(cut-0.15, 0), min(cut+0.15, 1)), part(0, 1))) // one lies within the other
	}
	return all
}

// FitPopulations fits one part, which only a share of the units follows, or two. It returns nil where the likelihood
// has no maximum. near is a fit of like lives to start from, or nil.
func (s *Sample) FitPopulations(parts int, near *Populations) *Populations {
	if s.Failures < float64(max(2, minPartFailures*2*(parts-1))) || !s.hasSpread() {
		return nil
	}
	rough := s.rough()
	starts := rough.starts(parts)
	if near != nil {
		starts = [][]float64{slices.Clone(near.parameters)}
		for i := 1; i < 2*parts; i += 2 {
			starts[0][i] += near.sample.origin - s.origin
		}
	}
	var best []float64
	highest := math.Inf(-1)
	for _, start := range starts {
		x, height := rough.hillOf(parts).climb(start, -1, 1e-4)
		if height > highest+1e-6 && rough.isSound(x) {
			best, highest = x, height
		}
	}
	if best == nil {
		return nil
	}
	if parts == 2 && best[1] > best[3] {
		best = []float64{-best[0], best[3], best[4], best[1], best[2]}
	}
	p := &Populations{sample: s.condense(0.4 / math.Exp(max(best[2], best[len(best)-1], 0)))}
	p.hill = p.sample.hillOf(parts)
	p.parameters, p.LogLikelihood = p.hill.climb(best, -1, 1e-11)
	if !p.sample.isSound(p.parameters) {
		return nil
	}
	p.complete()
	return p
}

func (p *Populations) complete() {
	p.lawOf = func(x []float64) (l Law) {
		for i := 1; i < len(x); i += 2 {
			l.Parts = append(l.Parts, Part{Weibull, x[i] + p.sample.origin, math.Exp(-x[i+1])})
		}
		if x[0] < maxLogit {
			l.Shares = []float64{logistic(x[0]), logistic(-x[0])}[:len(l.Parts)]
		}
		return l
	}
	p.Law = p.lawOf(p.parameters)
	slopes := make([]float64, len(p.parameters))
	p.hill.at(p.parameters, slopes)
	free := p.hill.free(p.parameters, slopes, -1)
	var information mat.Cholesky
	var covariance mat.SymDense
	if !information.Factorize(p.hill.curvature(p.parameters, slopes, free)) || information.InverseTo(&covariance) != nil {
		return
	}
	for i, isFree := range free {
		if !isFree {
			covariance.SetSym(i, i, 0)
		}
	}
	p.covariance = &covariance
}

// profile returns a parameter's likelihood-ratio limits.
func (p *Populations) profile(i int, confidence float64) analyses.Estimate {
	step := 0.2
	if p.covariance != nil && p.covariance.At(i, i) > 0 {
		step = min(math.Sqrt(p.covariance.At(i, i)), 0.3)
	}
	climbed := [][]float64{p.parameters}
	top := &Fit{LogLikelihood: p.LogLikelihood}
	return top.limits(confidence, p.parameters[i], step, p.hill.least[i], p.hill.most[i], func(value float64) float64 {
		// It starts from the nearest top that lies towards the fit, so that it keeps to the same ridge.
		start := p.parameters
		for _, x := range climbed {
			if (x[i]-start[i])*(value-x[i]) > 0 {
				start = x
			}
		}
		start = slices.Clone(start)
		start[i] = value
		x, height := p.hill.climb(start, i, 1e-6)
		climbed = append(climbed, x)
		return height
	})
}

// Share returns the share of the first part.
func (p *Populations) Share(confidence float64) analyses.Estimate {
	e := transform(p.profile(0, confidence), logistic)
	if p.Shares == nil {
		e.Estimate = 1
	}
	if math.IsNaN(e.Upper) && len(p.Parts) == 1 {
		e.Upper = 1
	}
	return e
}

// Shape returns a part's.
func (p *Populations) Shape(part int, confidence float64) analyses.Estimate {
	return transform(p.profile(2+2*part, confidence), math.Exp)
}

// Scale returns a part's.
func (p *Populations) Scale(part int, confidence float64) analyses.Estimate {
	return transform(p.profile(1+2*part, confidence), func(y float64) float64 { return math.Exp(y + p.sample.origin) })
}
