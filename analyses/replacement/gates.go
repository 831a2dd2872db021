package replacement

import (
	"math"
	"slices"
	"sort"
	"sync"

	"upkeep/analyses"
	"upkeep/analyses/internal/stats"
	"upkeep/analyses/internal/wear"
)

// Any set of lives has a cheapest rule, also where failures are purely random. So a saving is claimed only where the
// records also pass a test of its reason: that age, or the readings, tell which units are about to fail.

// fleetLives is what a source's units show, whatever the policy.
type fleetLives struct {
	all        []analyses.Life // in order
	incomplete bool            // some are survivors, or entered late
	fitted     *fitted         // nil if there is none
	wear       wear.Check
	steps      []stats.Survival
	end        stats.Survival // at the greatest age

	resampler *stats.Resampler
	once      sync.Once
	pooled    []analyses.Life // what is resampled in place of all, or nil
	refits    []*fitted
}

func livesOf(units []Unit, opts Options) *fleetLives {
	l := &fleetLives{end: stats.Survival{Share: 1}, all: make([]analyses.Life, 0, len(units))}
	for _, u := range units {
		l.all = append(l.all, u.Life)
		l.incomplete = l.incomplete || u.Count > 0 && (!u.Failed || u.Entry > 0)
	}
	sample := stats.NewSample(l.all)
	fit := sample.Fit(stats.Weibull)
	l.wear = wear.Test(l.all, sample, fit, opts.Confidence)
	l.resampler = stats.NewResampler(l.all)
	l.fitted = l.fit(sample, fit, opts)
	if opts.PoolsResamples && len(units) > manyLives && units[0].Name == "" {
		l.pooled = pooled(l.all)
	}
	l.steps = stats.KaplanMeier(l.all)
	if len(l.steps) > 0 {
		l.end = l.steps[len(l.steps)-1]
	}
	return l
}

// seenShare is the share surviving down to which the records must reach to show a whole life without a fit.
const seenShare = 0.2

func (l *fleetLives) showWholeLife() bool { return !stats.Above(l.end.Share, seenShare) }

// needsData reports whether the data are a better basis than the Weibull.
func (l *fleetLives) needsData() bool {
	return (l.fitted == nil || l.fitted.poor != nil) && l.showWholeLife()
}

// riseAfter returns the p-value of the one-sided binomial test that failures per unit of running are more frequent
// after an age than up to it.
func (l *fleetLives) riseAfter(age float64) float64 {
	var before, after, running, runningAfter float64
	for _, life := range l.all {
		running += life.Count * (life.Age - life.Entry)
		runningAfter += life.Count * max(life.Age-max(age, life.Entry), 0)
		switch {
		case life.Failed && stats.Above(life.Age, age):
			after += life.Count
		case life.Failed:
			before += life.Count
		}
	}
	return stats.BinomialTail(after, before, runningAfter/running)
}

// costAt returns the cost of replacing at an age within the records, by Kaplan–Meier.
func (l *fleetLives) costAt(p prices, age float64) float64 {
	w := walk{prices: p, steps: l.steps, now: stats.Survival{Share: 1}}
	w.upTo(age)
	return p.rate(w.replacing(age))
}

const (
	// The rank test takes at most so many failures, and so many units at risk at each. That is ample for any
	// parameter that is worth its cost.
	maxRanked = 400
	maxAtRisk = 2000
)

// foretelling ranks each failed unit's latest reading among those of the units then at risk at that age. It returns
// the sum of the ranks as a z, which is standard normal if the readings tell no more than age does.
func (t *trial) foretelling() float64 {
	failed := slices.DeleteFunc(indexes(len(t.staged)), func(i int) bool { return !t.staged[i].Failed })
	var sum, variance float64
	var readings []float64
	for _, pick := range spread(len(failed), maxRanked) {
		own := &t.staged[failed[pick]]
		value := t.readingBefore(own, own.Age)
		if math.IsNaN(value) {
			continue
		}
		// Units are in order of life, so those at risk follow the first that lived as long.
		first := sort.Search(len(t.units), func(i int) bool { return t.units[i].Age >= t.units[failed[pick]].Age })
		readings = append(readings[:0], value)
		for _, k := range spread(len(t.staged)-first, maxAtRisk) {
			other := t.readingBefore(&t.staged[first+k], own.Age)
			if first+k != failed[pick] && !math.IsNaN(other) {
				readings = append(readings, other)
			}
		}
		score, ofOne := rankScore(value, readings)
		sum += score
		variance += ofOne
	}
	if variance == 0 {
		return 0
	}
	return sum / math.Sqrt(variance)
}

func indexes(n int) []int { return spread(n, n) }

// readingBefore returns what was known of a unit in time to prevent a failure at an age, or NaN.
func (p Policy) readingBefore(u *unit, age float64) float64 {
	next := sort.Search(len(u.ages), func(i int) bool { return !stats.Above(age, u.ages[i]+p.LeadTime) })
	switch {
	case next == 0:
		return math.NaN()
	case !p.Continuous || next == len(u.ages):
		return u.values[next-1]
	}
	share := (age - u.ages[next-1]) / (u.ages[next] - u.ages[next-1])
	return u.values[next-1] + share*(u.values[next]-u.values[next-1])
}

// rankScore returns a value's rank among some that include it, from −½ to ½, and the variance of a random one's.
// Equal values share their mean rank. It sorts all.
func rankScore(value float64, all []float64) (score, variance float64) {
	slices.Sort(all)
	n := float64(len(all))
	for from := 0; from < len(all); {
		to := from + 1
		for to < len(all) && stats.Compare(all[to], all[from]) == 0 {
			to++
		}
		rank := float64(from+to)/(2*n) - 0.5
		variance += float64(to-from) * rank * rank / n
		if value >= all[from] {
			score = rank
		}
		from = to
	}
	return score, variance
}
