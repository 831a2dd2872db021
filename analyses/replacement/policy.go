package replacement

import (
	"math"
	"slices"

	"upkeep/analyses/internal/stats"
)

const (
	onData    = "data"
	onWeibull = "weibull"
	automatic = "auto"

	breakdown  = "breakdown"
	byAgeAlone = "age"
	condition  = "condition"

	// nearBestShare is how much more than the least a rule may cost and still be as good for practical purposes.
	nearBestShare = 0.05
)

// trial is the work on one policy in one group.
type trial struct {
	Policy
	prices
	out     *Outcome
	units   []Unit // in order
	lives   *fleetLives
	staged  []unit
	inUse   float64 // the level in use, as the search sees it, if that watches this policy's parameter; else NaN
	seed    uint64
	fixed   float64 // the rule as the search sees it; NaN to search
	trouble string  // why there is no cost, as the reason of a warning
}

func newTrial(p Policy, c prices, out *Outcome) *trial {
	nan := math.NaN()
	*out = Outcome{
		Name: p.Name, Type: p.Type, Fixed: !math.IsNaN(p.Rule), Failures: nan, Survivors: nan,
		Age: nan, Level: nan, FailureProbability: nan, MeanCycle: nan, Cost: nan, PlannedCost: nan, FailureCost: nan,
		Overhead: sum(p.Overhead), HiddenOverhead: sum(p.Hidden), OverheadItems: p.Overhead, HiddenItems: p.Hidden,
		Saving: nan, SavingPerYear: nan, CostEffectiveness: nan, HeldOutCost: nan, ChanceBest: nan,
		AgeP: nan, ReadingsZ: nan,
	}
	t := &trial{Policy: p, prices: c, out: out, fixed: p.sign() * p.Rule}
	switch p.Type {
	case breakdown:
		t.fixed = never
	case condition:
		out.Parameter, out.Unit, out.Raised = p.Parameter, p.Unit, p.Raise != nil
		out.Energy, out.Direction = p.Energy, "rising"
		if p.Falling {
			out.Direction = "falling"
		}
	}
	return t
}

func (t *trial) overheads() float64 { return t.out.Overhead + t.out.HiddenOverhead }

// take gives the trial its units. Policies on the same units share what is found out about their lives.
func (t *trial) take(units []Unit, baseline Policy, others []*trial, confidence float64) {
	t.units = ordered(units)
	t.inUse = math.NaN()
	if t.watchesSame(baseline) {
		t.inUse = t.sign() * baseline.Rule
	}
	sameLife := func(a, b Unit) bool { return a.Life == b.Life }
	for _, other := range others {
		if slices.EqualFunc(t.units, other.units, sameLife) {
			t.lives = other.lives
			return
		}
	}
	t.lives = livesOf(t.units, confidence)
}

func (p Policy) watchesSame(other Policy) bool {
	sameReadings := p.Parameter == other.Parameter && p.Energy == other.Energy && p.Floor == other.Floor
	return p.Type == condition && other.Type == condition && sameReadings && p.Falling == other.Falling
}

// run evaluates the policy on its units. given stands in where the policy has no source.
func (t *trial) run(basis string, given *Weibull) {
	if t.Given {
		t.out.Basis = onWeibull
		t.onWeibull(*given)
		return
	}
	units := t.units
	t.seed = seedOf(units)
	t.out.Basis = basis
	t.out.Failures, t.out.Survivors = 0, 0
	staged := make([]unit, len(units))
	t.staged = staged
	for i, u := range units {
		staged[i] = byAge(u.Life)
		if t.Type == condition {
			staged[i] = t.byCondition(u, t.inUse)
			t.out.Basis = onData
		}
		if u.Failed {
			t.out.Failures += u.Count
		} else {
			t.out.Survivors += u.Count
		}
	}
	switch {
	case len(units) == 0:
		t.trouble = "no-units"
	case t.out.Failures == 0:
		t.trouble = "no-failures"
	case t.Type == condition && !slices.ContainsFunc(staged, func(u unit) bool { return len(u.ages) > 0 }):
		t.trouble = "no-readings"
	case t.out.Basis == onWeibull:
		t.onFit(newSearch(t.prices, staged, true, t.fixed))
	default:
		t.onData(newSearch(t.prices, staged, t.Type != condition, t.fixed))
	}
	switch {
	case t.trouble != "":
	case t.Type == condition:
		t.out.ReadingsZ = t.foretelling()
	case !t.out.RunToFailure:
		t.out.AgeP = t.lives.riseAfter(t.out.Age)
	}
}

// record sets the figures that follow from the chosen cycle. It returns false if that has no cost.
func (t *trial) record(c cycle) bool {
	if math.IsInf(t.rate(c), 0) || math.IsNaN(t.rate(c)) || math.IsInf(c.length, 0) {
		t.trouble = "no-cycle"
		return false
	}
	o := t.out
	o.FailureProbability, o.MeanCycle, o.Cost = c.failure, c.length, t.rate(c)+t.overheads()
	o.PlannedCost, o.FailureCost = t.planned*(1-c.failure)/c.length, (t.planned+t.extra)*c.failure/c.length
	switch o.RunToFailure = c.rule == never; {
	case o.RunToFailure:
	case t.Type == condition:
		o.Level = t.sign() * c.rule
	default:
		o.Age = c.rule
	}
	return true
}

// nearlyBest is the most that a rule may cost, without overheads, to be nearly the best.
func (t *trial) nearlyBest() float64 { return (1+nearBestShare)*t.out.Cost - t.overheads() }

func (t *trial) onWeibull(w Weibull) bool {
	best := w.best(t.prices, t.fixed)
	if t.out.Weibull = &w; !t.record(best) {
		return false
	}
	if math.IsNaN(t.fixed) {
		t.out.NearBest = w.nearBest(t.prices, best, t.nearlyBest())
	}
	t.chart(w.trace(best), best, math.NaN())
	return true
}

func (t *trial) onFit(l *search) {
	w := l.fitWeibull(nil)
	if w == nil {
		t.trouble = "no-weibull"
		return
	}
	if !t.onWeibull(*w) {
		return
	}
	choose := func(weights []float64) cycle {
		if w := l.fitWeibull(weights); w != nil {
			return w.best(t.prices, t.fixed)
		}
		return l.best(weights)
	}
	if math.IsNaN(t.fixed) {
		t.out.HeldOutCost = l.heldOut(choose) + t.overheads()
	} else {
		t.out.HeldOutCost = l.heldOut(nil) + t.overheads()
	}
	t.out.resampled = l.bootstrap(t.seed, choose)
	t.crossCheck(onData, l.best(nil))
}

func (t *trial) crossCheck(basis string, c cycle) {
	if c.length > 0 {
		t.out.CrossCheck = &CrossCheck{basis, c.rule, t.rate(c) + t.overheads()}
		if c.rule == never {
			t.out.CrossCheck.Age = math.NaN()
		}
	}
}

func (t *trial) onData(l *search) {
	cycles := l.sweep(nil)
	best := l.cheapest(cycles, l.support(nil))
	if !t.record(best) {
		return
	}
	heldOut, resampling := l.heldOut(nil), l
	if l.needsEvents() && len(l.rules) > 48 {
		resampling = l.with(l.fewer(48, best.rule))
	}
	t.out.HeldOutCost, t.out.resampled = heldOut+t.overheads(), l.bootstrap(t.seed, resampling.best)
	if math.IsNaN(t.fixed) {
		t.out.NearBest = t.nearBest(cycles)
	} else { // the plot shows the rules that were not chosen too
		cycles = newSearch(t.prices, l.units, l.aged, math.NaN()).sweep(nil)
	}
	t.chart(cycles, best, l.size())
	if t.Type == condition {
		t.weighParameter(l, cycles, heldOut)
		t.out.Plot.Histories = t.histories(l.units)
	} else if w := l.fitWeibull(nil); w != nil {
		t.crossCheck(onWeibull, w.best(t.prices, t.fixed))
	}
}

func (t *trial) nearBest(cycles []cycle) *Range {
	near := slices.DeleteFunc(slices.Clone(cycles), func(c cycle) bool { return stats.Above(t.rate(c), t.nearlyBest()) })
	rule := func(c cycle) float64 {
		if c.rule == never {
			return math.NaN()
		}
		return t.sign() * c.rule
	}
	r := &Range{rule(near[0]), rule(near[len(near)-1])}
	if t.Falling {
		r.From, r.To = r.To, r.From
	}
	return r
}

const (
	// diagonalBand, over √n, is how far a plot strays from the diagonal by chance: Kolmogorov's 95th percentile.
	diagonalBand = 1.358
	// minToBeatAge is the fewest units whose held-out costs can be told apart.
	minToBeatAge = 20
	// ageMargin is the least that readings must save on age alone, since taking them is never quite free.
	ageMargin = 0.05
	// ageWins is the share of resamples in which they must be the cheaper.
	ageWins = 0.9
)

// weighParameter asks whether the parameter is worth monitoring. A plot near the diagonal is
// the paper's sign that it is not. That is not enough, since the peak of pure noise also grows
// with age, so the parameter must also beat age itself on units that it has not seen.
func (t *trial) weighParameter(l *search, cycles []cycle, heldOut float64) {
	n, whole := l.size(), cycles[len(cycles)-1].length
	strays := func(c cycle) bool { return math.Abs(c.length/whole-c.failure) > diagonalBand/math.Sqrt(n) }
	t.out.NearDiagonal = new(!slices.ContainsFunc(cycles, strays))
	if n < minToBeatAge || !l.complete {
		return
	}
	aged := make([]unit, len(l.units))
	for i, u := range l.units {
		aged[i] = byAge(u.Life)
	}
	age := newSearch(t.prices, aged, true, math.NaN())
	wins := 0.0
	for b, cost := range age.bootstrap(t.seed, age.best) {
		if stats.Above(cost, t.out.resampled[b]) {
			wins++
		}
	}
	t.out.BeatsAge = new(beatsAge(heldOut, age.heldOut(nil), wins/resamples))
}

// beatsAge takes the held-out costs of a condition rule and of the age rule, and the share of resamples in which the
// first was the cheaper.
func beatsAge(byCondition, byAge, wins float64) bool {
	return !stats.Above(byCondition, (1-ageMargin)*byAge) && wins >= ageWins
}
