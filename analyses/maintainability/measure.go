package maintainability

import (
	"math"

	"upkeep/analyses"
	"upkeep/analyses/internal/stats"
)

const (
	good = "good"
	fair = "fair"
	poor = "poor"

	lognormal   = "lognormal"
	exponential = "exponential"
	noFit       = "none"
)

func newMeasure() *Measure {
	nan := math.NaN()
	none := analyses.Point(nan)
	return &Measure{
		N: nan, EffectiveN: nan, Mu: nan, Sigma: nan, Score: nan, meanJob: nan,
		ObservedMean: nan, ObservedMedian: nan, ObservedP95: nan, ObservedP99: nan,
		Mean: none, Median: none, P95: none, P99: none, P999: none,
	}
}

// percentile pairs a share of the jobs with the field that holds its time.
type percentile struct {
	share float64
	time  *analyses.Estimate
}

func (m *Measure) percentiles() []percentile {
	return []percentile{{0.5, &m.Median}, {0.95, &m.P95}, {0.99, &m.P99}, {0.999, &m.P999}}
}

// carries reports whether n jobs reach a percentile: one of them at least must lie beyond it.
func carries(n, share float64) bool { return n*(1-share) >= 1-1e-9 }

// measure describes one column in some rows. It returns nil if they have no job.
func (j Jobs) measure(times Times, rows []int32, opts Options, required Figures[float64], d detail) *Measure {
	if times.Value == nil {
		return nil
	}
	s := j.sample(times, rows)
	if len(s.values) == 0 {
		return nil
	}
	m, alpha := newMeasure(), stats.Alpha(opts.Confidence)
	m.N, m.EffectiveN, m.weight = s.jobs, s.n, s.total
	var plain stats.Moments
	if s.uppers == nil {
		plain = stats.WeightedMoments(s.values, s.weights, s.n)
		m.ObservedMean, m.meanJob = plain.Mean, plain.Mean
		m.ObservedMedian, m.ObservedP95, m.ObservedP99 = s.percentile(0.5), s.percentile(0.95), s.percentile(0.99)
	}
	within := s.shareWithin
	f, hasSpread := s.fit(plain)
	m.logs = f.logs.Sums()
	switch {
	case s.jobs < float64(opts.MinSample) || s.n < 1.5:
		m.caveat = "small-sample"
	case !hasSpread:
		m.caveat = "no-spread"
	default:
		m.grade(s, f)
		line := newLine(f.logs, alpha)
		if cdf := m.estimate(line, f.mean); cdf != nil {
			within = cdf
		}
		if s.uppers != nil {
			if m.meanJob = m.Mean.Estimate; m.BestFit == noFit {
				m.meanJob = f.logs.Zou(alpha).Estimate
			}
		}
		if d.points > 0 {
			m.Plot = s.plot(line, d, within)
		}
	}
	for _, t := range opts.Within {
		m.Within = append(m.Within, Within{t, within(t)})
	}
	m.holdAgainst(required, s, plain, alpha)
	return m
}

// fits are a sample's two candidate distributions.
type fits struct {
	logs              stats.Moments
	mean              float64 // of the exponential
	preferExponential bool    // it has the lower AIC
}

func (s sample) fit(plain stats.Moments) (fits, bool) {
	if s.uppers != nil {
		return s.fitClasses()
	}
	logs := stats.LogMoments(s.scratch, s.values, s.weights, s.n)
	// Twice the negative log likelihood at its maximum, and 2 for each parameter.
	lognormalAIC := s.n*(math.Log(2*math.Pi*logs.SD*logs.SD*(s.n-1)/s.n)+1+2*logs.Mean) + 4
	exponentialAIC := 2*s.n*(math.Log(plain.Mean)+1) + 2
	return fits{logs, plain.Mean, exponentialAIC < lognormalAIC}, plain.SD > 0 && logs.SD > 0
}

func (s sample) fitClasses() (fits, bool) {
	var lives []analyses.Life
	for i, lower := range s.values {
		l := analyses.Life{Age: lower, Count: s.weights[i] * s.n / s.total}
		if l.Failed = !math.IsInf(s.uppers[i], 1); l.Failed {
			l.Before = s.uppers[i]
		}
		if last := len(lives) - 1; last >= 0 && lives[last].Age == l.Age && lives[last].Before == l.Before {
			lives[last].Count += l.Count
		} else {
			lives = append(lives, l)
		}
	}
	classes := stats.NewSample(lives)
	ln, ex := classes.Fit(stats.Lognormal), classes.FitShape(1)
	if ln == nil || ex == nil {
		return fits{}, false
	}
	return fits{stats.Moments{N: s.n, Mean: ln.Mu, SD: ln.Sigma}, math.Exp(ex.Mu), ex.AIC() < ln.AIC()}, true
}

func lognormalCDF(logs stats.Moments) func(float64) float64 {
	return func(t float64) float64 { return stats.Phi((math.Log(t) - logs.Mean) / logs.SD) }
}

func exponentialCDF(mean float64) func(float64) float64 {
	return func(t float64) float64 { return -math.Expm1(-t / mean) }
}

// grade does by rule what Venton did by eye against true lognormal samples of 32 to 512
// jobs. The thresholds are Stephens's 90th and 99th percentiles. Counting no more than
// 512 jobs keeps a large sample from failing on a departure that is too small to matter.
func (m *Measure) grade(s sample, f fits) {
	c := min(s.n, 512)
	root := math.Sqrt(c)
	m.Mu, m.Sigma, m.Spread = f.logs.Mean, f.logs.SD, spreadOf(f.logs.SD)
	m.Score = (s.distance(lognormalCDF(f.logs)) + 1/c) * (root - 0.01 + 0.85/root)
	switch {
	case m.Score <= 0.819:
		m.Grade, m.BestFit = good, lognormal
		return
	case m.Score <= 1.035:
		m.Grade, m.BestFit = fair, lognormal
	default:
		m.Grade, m.BestFit = poor, noFit
	}
	if f.preferExponential && (s.distance(exponentialCDF(f.mean))+0.8/c)*(root+0.26+0.5/root) <= 1.308 {
		m.BestFit = exponential
	}
}

func spreadOf(sigma float64) string {
	if sigma < 1 {
		return "low"
	}
	return "high"
}

// estimate fills in the best fit's mean and percentiles, and returns its distribution function, or nil.
func (m *Measure) estimate(line *line, mean float64) func(float64) float64 {
	n := line.logs.N
	at, cdf := line.at, lognormalCDF(line.logs)
	switch m.BestFit {
	case noFit:
		return nil
	case lognormal:
		m.Mean = line.logs.Zou(line.alpha)
	case exponential:
		m.Mean, cdf = stats.ExponentialMean(mean, n, line.alpha), exponentialCDF(mean)
		at = func(share float64) analyses.Estimate { return m.Mean.Times(-math.Log1p(-share)) }
	}
	for _, p := range m.percentiles() {
		if carries(n, p.share) {
			*p.time = at(p.share)
		}
	}
	return cdf
}

// line gives the percentiles of a fitted lognormal, with limits from the noncentral t.
type line struct {
	logs  stats.Moments
	alpha float64
	t     stats.NoncentralT
}

func newLine(logs stats.Moments, alpha float64) *line {
	return &line{logs, alpha, stats.NewNoncentralT(logs.N - 1)}
}

func (l *line) at(share float64) analyses.Estimate {
	z, root := stats.Z(share), math.Sqrt(l.logs.N)
	time := func(z float64) float64 { return math.Exp(l.logs.Mean + l.logs.SD*z) }
	return analyses.Estimate{Estimate: time(z), Lower: time(l.t.Quantile(l.alpha, z*root) / root), Upper: time(l.t.Quantile(1-l.alpha, z*root) / root)}
}
