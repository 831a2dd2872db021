package replacement

import (
	"math"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/internal/options"
	"upkeep/analyses/internal/stats"
	"upkeep/internal/warning"
)

// Compare evaluates every policy in every group.
func Compare(fleets []Fleet, opts Options, each analyses.Each) (*Result, error) {
	each = options.Each(each)
	err := opts.settle(fleets)
	if err != nil {
		return nil, err
	}
	c := opts.Costs
	p := prices{planned: sum(c.Planned), extra: sum(c.Failure)}
	if opts.DiscountRate > 0 {
		p.delta = math.Log1p(opts.DiscountRate) / opts.UsePerYear
	}
	if c.FailureIsTotal {
		p.extra = max(p.extra-p.planned, 0)
	}
	r := &Result{
		Costs:    CostTable{c.Name, p.planned, p.extra, p.planned + p.extra, p.planned / p.extra, c.Planned, c.Failure, c.FailureIsTotal},
		Baseline: opts.Policies[opts.Baseline].Name, ItemsInService: opts.ItemsInService, UsePerYear: opts.UsePerYear,
		Groups: make([]Group, len(fleets)), DiscountRate: opts.DiscountRate,
		FromLog: slices.ContainsFunc(fleets, func(f Fleet) bool { return f.FromLog }),
	}
	n := len(opts.Policies)
	trials := make([]*trial, len(fleets)*n)
	err = each(len(fleets), func(i int) {
		r.Groups[i] = Group{Name: fleets[i].Name, Policies: make([]Outcome, n), UnknownAge: fleets[i].UnknownAge}
		own := trials[i*n : (i+1)*n]
		for k, policy := range opts.Policies {
			own[k] = newTrial(policy, p, &r.Groups[i].Policies[k])
			own[k].take(fleets[i].Units[k], own[:k], opts)
		}
		r.Groups[i].Basis = basisOf(own, opts)
	})
	if err == nil {
		err = each(len(trials), func(i int) { trials[i].run(r.Groups[i/n].Basis, opts.Weibull) })
	}
	if err != nil {
		return nil, err
	}
	advice := make([]adviser, len(fleets))
	for i := range r.Groups {
		own := trials[i*n : (i+1)*n]
		r.conclude(&r.Groups[i], own, opts.Baseline)
		advice[i] = adviser{Group: &r.Groups[i], trials: own, base: own[opts.Baseline], confidence: opts.Confidence,
			groups: len(fleets)}
		advice[i].decide()
		r.warnOf(advice[i])
	}
	if opts.Plan != nil {
		err = each(len(advice), func(i int) { advice[i].plan(opts) })
	}
	r.find(advice, opts.Plan)
	return r, err
}

// basisOf settles what a group's age and breakdown policies stand on. Beside a condition policy, which only the data
// can serve, like must meet like.
func basisOf(trials []*trial, opts Options) string {
	some := func(holds func(*trial) bool) bool { return slices.ContainsFunc(trials, holds) }
	switch {
	case opts.Basis == onData || opts.Basis == onWeibull:
		return opts.Basis
	case opts.Weibull != nil:
		return onWeibull
	case some(func(t *trial) bool { return t.Type == condition }):
		return onData
	case opts.Basis == automatic && !some(func(t *trial) bool { return t.lives.needsData() }):
		return onWeibull
	case opts.Basis == "" && some(func(t *trial) bool { return t.lives.incomplete }): // the data alone understate life
		return onWeibull
	}
	return onData
}

// cheapest returns the index of the least cost, the first of equals, or −1 if there is none.
func cheapest(n int, cost func(i int) float64) int {
	best := -1
	for i := range n {
		if c := cost(i); c < never && (best < 0 || stats.Above(cost(best), c)) {
			best = i
		}
	}
	return best
}

func (r *Result) conclude(g *Group, trials []*trial, baseline int) {
	base := g.Policies[baseline]
	for i, t := range trials {
		o := &g.Policies[i]
		if o.Saving = base.Cost - o.Cost; stats.Compare(base.Cost, o.Cost) == 0 {
			o.Saving = 0
		}
		o.SavingPerYear, o.CostEffectiveness = o.Saving*r.UsePerYear*r.ItemsInService, o.Saving/base.Cost
		switch {
		case t.trouble != "":
			warning.Add(&r.Notes, g.Name, &warning.NoFit{Reason: t.trouble, Policy: o.Name})
		case o.Raised:
			warning.Add(&r.Notes, g.Name, &warning.Extrapolated{Policy: o.Name})
		case o.Basis != g.Basis:
			warning.Add(&r.Notes, g.Name, &warning.MixedBasis{Policy: o.Name})
		}
	}
	at := cheapest(len(g.Policies), func(i int) float64 { return g.Policies[i].Cost })
	if at < 0 {
		return
	}
	best := g.Policies[at]
	g.Best = best.Name
	if best.Saving > 0 && !math.IsNaN(best.HeldOutCost+base.HeldOutCost) {
		g.Proven = new(stats.Above(base.HeldOutCost, best.HeldOutCost))
	}
	chances(g.Policies, trials)
}

func (r *Result) warnOf(a adviser) {
	if a.isUnproven() {
		warning.Add(&r.Notes, a.Name, &warning.Unproven{Policy: a.Best, Overruled: a.policy(a.Best).SavingProven})
	}
	if a.marked != nil {
		warning.Add(&r.Notes, a.Name, a.marked)
	}
}

// chances counts how often each policy is the cheapest in the resamples.
func chances(outcomes []Outcome, trials []*trial) {
	if !slices.ContainsFunc(outcomes, func(o Outcome) bool { return o.resampled != nil }) {
		return
	}
	wins := make([]float64, len(outcomes))
	for b := range resamples {
		if i := cheapest(len(outcomes), func(i int) float64 {
			if outcomes[i].resampled == nil {
				return outcomes[i].Cost
			}
			return outcomes[i].resampled[b] + trials[i].overheads()
		}); i >= 0 {
			wins[i]++
		}
	}
	for i := range outcomes {
		if !math.IsNaN(outcomes[i].Cost) {
			outcomes[i].ChanceBest = wins[i] / resamples
		}
	}
}
