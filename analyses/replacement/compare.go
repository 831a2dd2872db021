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
	p := prices{sum(c.Planned), sum(c.Failure)}
	if c.FailureIsTotal {
		p.extra = max(p.extra-p.planned, 0)
	}
	r := &Result{
		Costs:    CostTable{c.Name, p.planned, p.extra, p.planned + p.extra, p.planned / p.extra, c.Planned, c.Failure, c.FailureIsTotal},
		Baseline: opts.Policies[opts.Baseline].Name, ItemsInService: opts.ItemsInService, UsePerYear: opts.UsePerYear,
		Groups: make([]Group, len(fleets)),
	}
	n := len(opts.Policies)
	trials := make([]*trial, len(fleets)*n)
	for i, f := range fleets {
		r.Groups[i] = Group{Name: f.Name, Basis: basisOf(f, opts), Policies: make([]Outcome, n)}
	}
	if err := each(len(trials), func(i int) {
		g := &r.Groups[i/n]
		trials[i] = newTrial(opts.Policies[i%n], p, &g.Policies[i%n])
		trials[i].run(fleets[i/n].Units[i%n], g.Basis, opts.Weibull)
	}); err != nil {
		return nil, err
	}
	for i := range r.Groups {
		r.conclude(&r.Groups[i], trials[i*n:(i+1)*n], opts.Baseline)
	}
	r.find()
	return r, nil
}

// basisOf prefers the fit where records are incomplete, because the data alone then understate life.
// Beside a condition policy, which only the data can serve, like must meet like.
func basisOf(f Fleet, opts Options) string {
	incomplete := slices.ContainsFunc(f.Units, func(units []Unit) bool {
		return slices.ContainsFunc(units, func(u Unit) bool { return u.Count > 0 && (!u.Failed || u.Entry > 0) })
	})
	switch {
	case opts.Basis != "":
		return opts.Basis
	case opts.Weibull != nil, incomplete && !slices.ContainsFunc(opts.Policies, func(p Policy) bool { return p.Type == condition }):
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
		if g.Proven = new(stats.Above(base.HeldOutCost, best.HeldOutCost)); !*g.Proven {
			warning.Add(&r.Notes, g.Name, &warning.Unproven{Policy: best.Name})
		}
	}
	chances(g.Policies, trials)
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
