package replacement

import (
	"math"
	"slices"
	"sort"

	"upkeep/analyses/internal/stats"
)

// never is the rule of running to failure.
var never = math.Inf(1)

// cycle is what a rule gives: the chance that a cycle ends in failure, and its mean length L.
type cycle struct {
	rule, failure, length float64
	worth
}

// worth is a cycle discounted to its start. It is only set where costs are discounted.
type worth struct {
	ends     float64 // E[e^(−δL)]
	failures float64 // the part of that from cycles that end in failure
	time     float64 // E[∫e^(−δt)dt] up to L
}

// prices are c1 and c2, and δ: the rate of discount per unit of age.
type prices struct{ planned, extra, delta float64 }

// worthOf returns a cycle as it is paid for.
func (p prices) worthOf(c cycle) worth {
	if p.delta == 0 {
		return worth{1, c.failure, c.length}
	}
	return c.worth
}

func (p prices) rate(c cycle) float64 {
	w := p.worthOf(c)
	if !(w.time > 0) {
		return math.Inf(1)
	}
	return (p.planned*w.ends + p.extra*w.failures) / w.time
}

// discount returns e^(−δ·age), and its integral from 0.
func (p prices) discount(age float64) (factor, time float64) {
	if p.delta == 0 {
		return 1, age
	}
	lost := -math.Expm1(-p.delta * age)
	return 1 - lost, lost / p.delta
}

// end adds a share of the cycles that end at an age.
func (p prices) end(w *worth, share, age float64, fails bool) {
	if p.delta == 0 {
		return
	}
	factor, time := p.discount(age)
	w.ends += share * factor
	w.time += share * time
	if fails {
		w.failures += share * factor
	}
}

// search is the rules to try on some units, in ascending order. Each unit's stages are
// matched to the rules once, so that any weighting of the units is swept in one pass.
type search struct {
	prices
	units    []unit
	rules    []float64 // the last is always allowed: never, or the fixed rule
	spans    [][]span  // by unit
	own      []int     // by unit: the rule that it suggests, or −1
	complete bool      // no survivors and no entry ages
	isFixed  bool      // the one rule was given
	aged     bool      // the rules are ages
	events   [][]event // by rule, for condition rules with survivors
}

// span is the rules, from `from` up to `to`, that fall in a stage.
type span struct {
	from, to int
	stage    stage
}

// newSearch tries the units' candidates, or only a fixed rule if that is not NaN.
func newSearch(p prices, units []unit, aged bool, fixed float64) *search {
	l := &search{prices: p, units: units, aged: aged, rules: []float64{fixed}}
	l.complete = !slices.ContainsFunc(units, func(u unit) bool { return !u.Failed || u.Entry > 0 })
	if !math.IsNaN(fixed) {
		l.isFixed = true
		return l.with(l.rules)
	}
	rules := []float64{never}
	for _, u := range units {
		if !math.IsNaN(u.candidate) {
			rules = append(rules, u.candidate)
		}
	}
	slices.Sort(rules)
	l.rules = slices.Compact(rules)
	// With survivors each level needs its own pass over the units. A large fleet is searched coarsely, then finely around the best.
	if most := max(64, 4_000_000/len(units)); l.needsEvents() && len(l.rules) > most {
		coarse := l.with(l.fewer(most, never))
		return l.with(l.fewer(most, coarse.best(nil).rule))
	}
	return l.with(l.rules)
}

func (l *search) needsEvents() bool { return !l.isLinear() && !l.aged }

// isLinear reports whether a rule's figures are plain sums over the units.
func (l *search) isLinear() bool { return l.complete && l.delta == 0 }

// fewer returns about most of the rules: half evenly spread, and half those nearest to a rule.
func (l *search) fewer(most int, around float64) []float64 {
	at, _ := slices.BinarySearch(l.rules, around)
	var rules []float64
	for i, rule := range l.rules {
		if i%(2*len(l.rules)/most+1) == 0 || max(i-at, at-i) <= most/4 || i == len(l.rules)-1 {
			rules = append(rules, rule)
		}
	}
	return rules
}

func (l *search) with(rules []float64) *search {
	n := &search{prices: l.prices, units: l.units, complete: l.complete, aged: l.aged, isFixed: l.isFixed, rules: rules}
	n.spans, n.own = make([][]span, len(l.units)), make([]int, len(l.units))
	for i, u := range l.units {
		from := 0
		for _, s := range u.stages {
			if to := sort.SearchFloat64s(rules, s.to); to > from {
				n.spans[i], from = append(n.spans[i], span{from, to, s}), to
			}
		}
		var ok bool
		if n.own[i], ok = slices.BinarySearch(rules, u.candidate); !ok {
			n.own[i] = -1
		}
	}
	if n.needsEvents() {
		n.events = eventsOf(l.units, rules)
	}
	return n
}

// weight returns how many units row i stands for. Nil weights are the units' own counts.
func (l *search) weight(weights []float64, i int) float64 {
	if weights == nil {
		return l.units[i].Count
	}
	return weights[i]
}

// sweep returns every rule's cycle.
func (l *search) sweep(weights []float64) []cycle {
	switch {
	case l.needsEvents():
		return l.aalenJohansen(weights)
	case !l.isLinear():
		return l.kaplanMeier(weights)
	}
	// Each span adds a straight line over its rules. Its coefficients are entered where it
	// begins and taken out where it ends, so one running sum gives the total time at every rule.
	type change struct{ constant, slope, failed, direct float64 }
	changes, origin, total := make([]change, len(l.rules)+1), min(l.rules[0], math.MaxFloat64), 0.0
	for i := range l.units {
		w, fails := l.weight(weights, i), 0
		if w == 0 {
			continue
		}
		for _, s := range l.spans[i] {
			if fails = s.to; s.stage.slope != 0 && s.to-s.from <= 4 {
				// A short span can be very steep, and its line would cost the running sum its digits.
				for k := s.from; k < s.to; k++ {
					changes[k].direct += w * s.stage.at(l.rules[k])
				}
				continue
			}
			constant, slope := w*s.stage.at(origin), w*s.stage.slope
			changes[s.from].constant, changes[s.from].slope = changes[s.from].constant+constant, changes[s.from].slope+slope
			changes[s.to].constant, changes[s.to].slope = changes[s.to].constant-constant, changes[s.to].slope-slope
		}
		changes[fails].constant, changes[fails].failed = changes[fails].constant+w*l.units[i].Age, changes[fails].failed+w
		total += w
	}
	cycles := make([]cycle, len(l.rules))
	var running change
	for k, rule := range l.rules {
		c := changes[k]
		running.constant, running.slope, running.failed = running.constant+c.constant, running.slope+c.slope, running.failed+c.failed
		time := running.constant + c.direct
		if rule != never {
			time += running.slope * (rule - origin)
		}
		cycles[k] = cycle{rule: rule, failure: running.failed / total, length: time / total}
	}
	return cycles
}

// support returns, by rule, how many of the weighted units suggest it.
func (l *search) support(weights []float64) []float64 {
	support := make([]float64, len(l.rules))
	for i, place := range l.own {
		if place >= 0 {
			support[place] += l.weight(weights, i)
		}
	}
	return support
}

// cheapest picks among the supported rules. A tie goes to running to failure, then to the lower rule.
func (l *search) cheapest(cycles []cycle, support []float64) cycle {
	best := cycles[len(cycles)-1]
	least := l.rate(best)
	for k, c := range cycles[:len(cycles)-1] {
		if rate := l.rate(c); support[k] > 0 && rate < least && (least == never || stats.Above(least, rate)) && c.failure < 1 {
			best, least = c, rate
		}
	}
	return best
}

func (l *search) best(weights []float64) cycle {
	return l.cheapest(l.sweep(weights), l.support(weights))
}
