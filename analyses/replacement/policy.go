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
	block      = "block"

	// nearBestShare is how much more than the least a rule may cost and still be as good for practical purposes.
	nearBestShare = 0.05
)

// trial is the work on one policy in one group.
type trial struct {
	Policy
	prices
	out     *Outcome
	taken   []Unit // as they were given
	units   []Unit // in order
	lives   *fleetLives
	life    *fitted // what it is costed on, if not on the data; nil if there is none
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
		AgeP: nan, ReadingsZ: nan, Interval: nan, DueNow: nan, PlannedItems: p.Planned,
	}
	if p.Planned != nil {
		c = prices{sum(p.Planned), c.planned + c.extra - sum(p.Planned), c.delta}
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
func (t *trial) take(units []Unit, others []*trial, opts Options) {
	baseline := opts.Policies[opts.Baseline]
	t.inUse = math.NaN()
	if t.watchesSame(baseline) {
		t.inUse = t.sign() * baseline.Rule
	}
	t.taken = units
	for _, other := range others {
		if len(units) > 0 && len(other.taken) == len(units) && &other.taken[0] == &units[0] {
			t.units, t.lives = other.units, other.lives
			return
		}
	}
	t.units = ordered(units)
	sameLife := func(a, b Unit) bool { return a.Life == b.Life }
	for _, other := range others {
		if slices.EqualFunc(t.units, other.units, sameLife) {
			t.lives = other.lives
			return
		}
	}
	t.lives = livesOf(t.units, opts)
}

func (p Policy) watchesSame(other Policy) bool {
	sameReadings := p.Parameter == other.Parameter && p.Energy == other.Energy && p.Floor == other.Floor
	return p.Type == condition && other.Type == condition && sameReadings && p.Falling == other.Falling
}

// run evaluates the policy on its units. given stands in where the policy has no source.
func (t *trial) run(basis string, given *Weibull) {
	if t.Given {
		t.out.Basis = onWeibull
		t.life = givenLife(given)
		t.onLife()
		return
	}
	t.life = t.lives.fitted
	if t.Type == block { // only a distribution has a renewal function
		basis = onWeibull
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
		t.out.AgeP = t.lives.riseAfter(t.out.age())
	}
}

// record sets the figures that follow from the chosen cycle. It returns false if that has no cost.
func (t *trial) record(c cycle) bool {
	neverEnds := t.out.Basis == onWeibull && t.life.Immortal() > 0
	if math.IsInf(t.rate(c), 0) || math.IsNaN(t.rate(c)) || math.IsInf(c.length, 0) && !neverEnds {
		t.trouble = "no-cycle"
		return false
	}
	o := t.out
	o.FailureProbability, o.MeanCycle, o.Cost = c.failure, c.length, t.rate(c)+t.overheads()
	w := t.worthOf(c)
	o.PlannedCost = t.planned * (w.ends - w.failures) / w.time
	o.FailureCost = (t.planned + t.extra) * w.failures / w.time
	if math.IsInf(c.length, 0) {
		o.MeanCycle = math.NaN()
	}
	switch o.RunToFailure = c.rule == never; {
	case o.RunToFailure:
	case t.Type == condition:
		o.Level = t.sign() * c.rule
	case t.Type == block:
		o.Interval = c.rule
	default:
		o.Age = c.rule
	}
	return true
}

// nearlyBest is the most that a rule may cost, without overheads, to be nearly the best.
func (t *trial) nearlyBest() float64 { return (1+nearBestShare)*t.out.Cost - t.overheads() }

// age returns the greatest age that the rule lets a unit reach, or NaN.
func (o *Outcome) age() float64 {
	if o.Type == block {
		return o.Interval
	}
	return o.Age
}

// onLife evaluates the policy on its distribution.
func (t *trial) onLife() bool {
	t.out.Weibull = t.life.weibull()
	if t.out.Weibull == nil {
		t.out.Distribution = t.life.name
	}
	costs := t.curveOf(t.life, fineSteps)
	best := costs.best(t.prices, t.fixed)
	if !t.record(best) {
		return false
	}
	if math.IsNaN(t.fixed) {
		t.out.NearBest = costs.nearBest(t.prices, best, t.nearlyBest())
	}
	t.chart(costs.trace(best), best, math.NaN())
	if t.Type == block || t.life.Immortal() > 0 { // these are no points of a TTT plot
		t.out.TTT = nil
		t.out.Plot.Touch = TTT{}
	}
	return true
}

func (t *trial) onFit(l *search) {
	if t.life == nil {
		t.trouble = "no-weibull"
		return
	}
	if !t.onLife() {
		return
	}
	choose := func(life *fitted, l *search, weights []float64) cycle {
		switch {
		case life != nil:
			return t.curveOf(life, roughSteps).best(t.prices, t.fixed)
		case t.Type == block:
			return t.curveOf(t.life, roughSteps).best(t.prices, never)
		}
		return l.best(weights)
	}
	resampling := t.toResample(l)
	fits, b := t.lives.resampled(resampling, t.seed), -1
	t.out.resampled = resampling.resample(t.seed, slices.Contains(fits, nil), func(weights []float64) cycle {
		b++
		return choose(fits[b], resampling, weights)
	})
	if t.Type == block {
		return
	}
	var refit chooser
	if math.IsNaN(t.fixed) {
		refit = func(weights []float64) cycle { return choose(t.life.again(t.lives.resampler, weights), l, weights) }
	}
	t.out.HeldOutCost = l.heldOut(refit) + t.overheads()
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
	resampling := l
	if l.needsEvents() && len(l.rules) > 48 {
		resampling = l.with(l.fewer(48, best.rule))
	}
	heldOut := resampling.heldOut(nil)
	resampling = t.toResample(resampling)
	t.out.HeldOutCost, t.out.resampled = heldOut+t.overheads(), resampling.bootstrap(t.seed, resampling.best)
	if math.IsNaN(t.fixed) {
		t.out.NearBest = t.nearBest(cycles)
	} else { // the plot shows the rules that were not chosen too
		cycles = newSearch(t.prices, l.units, l.aged, math.NaN()).sweep(nil)
	}
	t.chart(cycles, best, l.size())
	t.widenCurve(l, cycles)
	if t.Type == condition {
		t.weighParameter(l, cycles, heldOut)
		t.out.Plot.Histories = t.histories(l.units)
	} else if t.life != nil {
		t.crossCheck(onWeibull, t.curveOf(t.life, fineSteps).best(t.prices, t.fixed))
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
