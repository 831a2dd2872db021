package stats

import (
	"math"
	"slices"

	"upkeep/analyses"
)

// Resampler gives some lives of exact age other weights. It takes their logarithms only once.
type Resampler struct {
	lives         []analyses.Life
	origin        float64
	ages, entries []float64 // on the sample's scale
}

// NewResampler keeps the lives.
func NewResampler(lives []analyses.Life) *Resampler {
	top := 0.0
	for _, l := range lives {
		top = max(top, l.Age)
	}
	r := &Resampler{lives: lives, origin: math.Log(top)}
	for _, l := range lives {
		r.ages = append(r.ages, math.Log(l.Age/top))
		r.entries = append(r.entries, math.Log(l.Entry/top))
	}
	return r
}

// Lives returns the lives with weights as their counts. Nil weights are their own.
func (r *Resampler) Lives(weights []float64) []analyses.Life {
	lives := slices.Clone(r.lives)
	for i, w := range weights {
		lives[i].Count = w
	}
	return lives
}

// Sample is NewSample of those.
func (r *Resampler) Sample(weights []float64) *Sample {
	if len(r.lives) < manyRecords || weights == nil {
		return NewSample(r.Lives(weights))
	}
	s := &Sample{origin: r.origin}
	failures := 0
	for i := range r.lives {
		if r.lives[i].Failed {
			failures++
		}
	}
	s.failed = points{make([]float64, 0, failures), make([]float64, 0, failures)}
	s.alive = points{make([]float64, 0, len(weights)-failures), make([]float64, 0, len(weights)-failures)}
	for i, w := range weights {
		l := &r.lives[i]
		switch {
		case w == 0 || l.Age == 0:
			continue
		case l.Failed:
			s.failed.add(r.ages[i], w)
			s.exact += w
			s.sumLog += w * r.ages[i]
		default:
			s.alive.add(r.ages[i], w)
		}
		if l.Entry > 0 {
			s.entered.add(r.entries[i], w)
		}
	}
	s.Failures = s.exact
	return s
}
