package stats

import (
	"math"

	"upkeep/analyses"
)

// Sample is lives, ready for fitting. Its log ages are counted from the greatest,
// so that nothing depends on the scale of time.
type Sample struct {
	origin    float64 // ln of the greatest age
	failed    points
	alive     points
	entered   points
	intervals []interval
	patch     *patch // only in the sample of one fit

	exact, sumLog float64 // the weight of the failed points, and their Σ w·y
	Failures      float64
}

type interval struct{ lower, upper, w float64 }

// NewSample takes lives whose failures are all at positive ages.
func NewSample(lives []analyses.Life) *Sample {
	s, top := &Sample{}, 0.0
	for _, l := range lives {
		if l.Count > 0 {
			top = max(top, l.Age, l.Before)
		}
	}
	s.origin = math.Log(top)
	for _, l := range lives {
		if l.Count == 0 || max(l.Age, l.Before) == 0 {
			continue
		}
		switch y := math.Log(l.Age / top); {
		case !l.Failed:
			s.alive.add(y, l.Count)
		case l.Before > l.Age:
			s.intervals = append(s.intervals, interval{y, math.Log(l.Before / top), l.Count})
			s.Failures += l.Count
		default:
			s.failed.add(y, l.Count)
			s.Failures, s.exact, s.sumLog = s.Failures+l.Count, s.exact+l.Count, s.sumLog+l.Count*y
		}
		if l.Entry > 0 {
			s.entered.add(math.Log(l.Entry/top), l.Count)
		}
	}
	return s
}

// CompleteSample takes positive failure times, and overwrites them.
func CompleteSample(times []float64) *Sample {
	top := 0.0
	for _, t := range times {
		if t > top {
			top = t
		}
	}
	n := float64(len(times))
	s := &Sample{origin: math.Log(top), failed: points{y: times}, exact: n, Failures: n}
	for i, t := range times {
		times[i] = math.Log(t / top)
		s.sumLog += times[i]
	}
	return s
}

// hasSpread is false if one age would explain every record. The likelihood then grows without end as σ shrinks.
func (s *Sample) hasSpread() bool {
	lastAlive, firstDead := math.Inf(-1), math.Inf(1)
	for _, y := range s.failed.y {
		lastAlive, firstDead = max(lastAlive, y), min(firstDead, y)
		if lastAlive > firstDead+1e-10 {
			return true
		}
	}
	for _, y := range s.alive.y {
		lastAlive = max(lastAlive, y)
	}
	for _, i := range s.intervals {
		lastAlive, firstDead = max(lastAlive, i.lower), min(firstDead, i.upper)
	}
	return lastAlive > firstDead+1e-10
}

func (s *Sample) condense(width float64) *Sample {
	c := *s
	c.failed, c.alive, c.entered = s.failed.condense(width), s.alive.condense(width), s.entered.condense(width)
	return &c
}

// logExposure returns ln Σ w·(age^β − entry^β), on the sample's own scale. It leaves out intervals.
func (s *Sample) logExposure(shape float64) float64 {
	sum := func(p points) float64 { return math.Exp(p.logSumExp(shape, 0)) }
	return math.Log(sum(s.failed) + sum(s.alive) - sum(s.entered))
}

// ScaleAtLeast returns the least Weibull scale under which no failure at all has a chance of 1 − confidence.
func (s *Sample) ScaleAtLeast(shape, confidence float64) float64 {
	return math.Exp(s.origin + (s.logExposure(shape)-math.Log(-math.Log1p(-confidence)))/shape)
}

// likelihood returns the log likelihood, and with d its derivative in each z, Σ d and the derivative in ln σ.
func (s *Sample) likelihood(f Family, mu, sigma float64) (logL, sum, dLogSigma float64) {
	if s.patch != nil {
		v, ok := s.patch.at(mu, sigma)
		if ok {
			return v[0], v[1], v[2]
		}
	}
	var moment float64
	for i, y := range s.failed.y {
		w, z := weightAt(s.failed.w, i), (y-mu)/sigma
		l, d := f.density(z)
		logL, sum, moment = logL+w*l, sum+w*d, moment+w*d*z
	}
	for k, p := range []points{s.alive, s.entered} {
		for i, y := range p.y {
			w, z := p.w[i]*float64(1-2*k), (y-mu)/sigma // survival to entry is given, and so divides
			l, hazard := f.survival(z)
			logL, sum, moment = logL+w*l, sum-w*hazard, moment-w*hazard*z
		}
	}
	for _, i := range s.intervals {
		lower, upper := (i.lower-mu)/sigma, (i.upper-mu)/sigma
		l, dLower, dUpper := f.between(lower, upper)
		logL, sum, moment = logL+i.w*l, sum+i.w*(dLower+dUpper), moment+i.w*dUpper*upper
		if dLower != 0 {
			moment += i.w * dLower * lower
		}
	}
	return logL - s.exact*(math.Log(sigma)+s.origin) - s.sumLog, sum, -moment - s.exact
}
