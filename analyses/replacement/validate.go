package replacement

import (
	"hash/fnv"
	"math"
	"math/rand/v2"
	"slices"

	"upkeep/analyses/internal/stats"

	"gonum.org/v1/gonum/stat/distuv"
)

const (
	resamples  = 400
	folds      = 20
	maxLeftOne = 1000 // units; above this, a twentieth is left out at a time
)

// chooser finds the best rule for some weighting of the units.
type chooser func(weights []float64) cycle

// tally sums what held-out units cost, and how long they ran.
type tally struct{ cost, time float64 }

func (l *search) apply(t *tally, i int, count, rule float64) {
	age, replaced := l.units[i].end(rule)
	factor, time := l.discount(age)
	t.cost += count * l.planned * factor
	t.time += count * time
	if !replaced {
		t.cost += count * l.extra * factor
	}
}

func (l *search) size() (n float64) {
	for _, u := range l.units {
		n += u.Count
	}
	return n
}

// heldOut returns the cost per unit of time when each unit meets a rule that was found
// without it. choose is nil for the search's own search. Overheads are left out.
func (l *search) heldOut(choose chooser) float64 {
	n := l.size()
	switch {
	case !l.complete || n < 2:
		return math.NaN()
	case choose == nil && n <= maxLeftOne && l.isLinear():
		return l.leaveOneOut(n)
	case choose == nil:
		choose = l.best
	}
	var t tally
	weights, out := make([]float64, len(l.units)), make([]float64, len(l.units))
	rounds := len(l.units)
	if n > maxLeftOne {
		rounds = folds
	}
	for round := range rounds {
		dealt := 0.0
		for i, u := range l.units {
			if n > maxLeftOne { // units are dealt to the folds in turn, in order of life
				share := func(units float64) float64 { return math.Floor((units + float64(folds-1-round)) / folds) }
				out[i], dealt = share(dealt+u.Count)-share(dealt), dealt+u.Count
				weights[i] = u.Count - out[i]
			} else if out[i], weights[i] = 0, u.Count; i == round { // like units meet the same rule
				out[i], weights[i] = u.Count, u.Count-1
			}
		}
		rule := choose(weights).rule
		for i, count := range out {
			if count > 0 {
				l.apply(&t, i, count, rule)
			}
		}
	}
	return t.cost / t.time
}

// leaveOneOut takes each unit's own share out of one sweep.
func (l *search) leaveOneOut(n float64) float64 {
	var t tally
	all, support := l.sweep(nil), l.support(nil)
	rest := make([]cycle, len(all))
	for i, u := range l.units {
		without := func(k int, failure, age float64) {
			rest[k] = cycle{
				rule: all[k].rule, failure: (math.Round(n*all[k].failure) - failure) / (n - 1),
				length: (n*all[k].length - age) / (n - 1),
			}
		}
		k := 0
		for _, s := range l.spans[i] {
			for ; k < s.to; k++ {
				without(k, 0, s.stage.at(l.rules[k]))
			}
		}
		for ; k < len(all); k++ {
			without(k, 1, u.Age)
		}
		if l.own[i] >= 0 {
			support[l.own[i]]--
		}
		l.apply(&t, i, u.Count, l.cheapest(rest, support).rule)
		if l.own[i] >= 0 {
			support[l.own[i]]++
		}
	}
	return t.cost / t.time
}

// bootstrap returns the least cost, without overheads, in each resample of the units.
// The seed follows from the units, so policies on the same units meet the same resamples.
func (l *search) bootstrap(seed uint64, choose chooser) []float64 {
	return l.resample(seed, true, choose)
}

// resampled returns the fit to each resample, which is nil where there is none. Policies on the same lives share them.
func (lives *fleetLives) resampled(l *search, seed uint64) []*fitted {
	lives.once.Do(func() {
		resampler := lives.resampler
		if lives.pooled != nil {
			resampler = stats.NewResampler(lives.pooled)
		}
		l.bootstrap(seed, func(weights []float64) cycle {
			lives.refits = append(lives.refits, lives.fitted.again(resampler, weights))
			return cycle{}
		})
	})
	return lives.refits
}

// resample is bootstrap. It saves drawing the weights where choose needs none.
func (l *search) resample(seed uint64, needsWeights bool, choose chooser) []float64 {
	rng := rand.New(rand.NewPCG(1999, seed))
	n, single := l.size(), !slices.ContainsFunc(l.units, func(u unit) bool { return u.Count != 1 })
	costs, weights := make([]float64, resamples), make([]float64, len(l.units))
	for b := range costs {
		if needsWeights {
			clear(weights)
		}
		for draws, left, i := n, n, 0; needsWeights && i < len(weights); i++ {
			if single {
				weights[rng.IntN(len(weights))]++
				continue
			}
			// A count is never expanded: each row takes a binomial share of the draws that are left.
			if weights[i] = draws; draws > 0 && l.units[i].Count < left {
				weights[i] = distuv.Binomial{N: draws, P: l.units[i].Count / left, Src: rng}.Rand()
			}
			draws, left = draws-weights[i], left-l.units[i].Count
		}
		costs[b] = l.rate(choose(weights))
	}
	return costs
}

// seedOf is alike for policies on the same units, and does not change when a source is renamed.
func seedOf(units []Unit) uint64 {
	h := fnv.New64a()
	for _, u := range units {
		h.Write([]byte(u.Name))
	}
	return h.Sum64()
}
