package render

import (
	"slices"

	"upkeep/analyses/replacement"
	"upkeep/internal/text"
)

type policy = replacement.Outcome

type policySection struct {
	*section
	r *replacement.Result
}

// mostFleets is how many groups get findings and charts. All get their tables.
const mostFleets = 8

func (s policySection) build() {
	if len(s.r.Groups) == 0 {
		s.find(news, "policy.none", nil)
	}
	for i, g := range s.r.Groups {
		if i < mostFleets {
			s.focus = append(s.focus, g.Name)
			s.conclusions(g)
			s.bars(g)
		}
		if s.tables(g); i < mostFleets {
			s.charts(g)
		}
	}
	s.add(s.costTable())
}

func unproven(g replacement.Group) bool { return g.Proven != nil && !*g.Proven }

func named(g replacement.Group, name string) policy {
	return g.Policies[slices.IndexFunc(g.Policies, func(p policy) bool { return p.Name == name })]
}

func (s policySection) conclusions(g replacement.Group) {
	if g.Best == "" {
		s.find(news, "policy.unknown", g)
		return
	}
	best, base := named(g, g.Best), named(g, s.r.Baseline)
	heldOut := 1 - best.HeldOutCost/base.HeldOutCost
	data := vars{
		"G": g, "R": s.r, "P": best, "B": base, "Rule": s.Say("policy.rule", best), "Several": len(g.Policies) > 1,
		"HeldOut": heldOut, "Less": heldOut < 0.8*best.CostEffectiveness,
	}
	switch {
	case unproven(g):
		s.find(news, "policy.unproven", data)
	case best.Saving > 0:
		s.find(saving, "policy.advice", data)
	default:
		s.find(news, "policy.advice", data)
	}
	if len(g.Policies) == 1 {
		best.ChanceBest = nan // with no rival, it says nothing
	}
	if data["P"] = best; !unproven(g) && (has(best.ChanceBest) || best.NearBest != nil && !best.RunToFailure) {
		s.find(background, "policy.sure", data)
	}
	if names := namesOf(g.Policies, func(p policy) bool {
		if p.BeatsAge != nil {
			return !*p.BeatsAge
		}
		return p.NearDiagonal != nil && *p.NearDiagonal && p.Name != best.Name
	}, func(p policy) string { return p.Name }); names != nil {
		s.find(news, "policy.useless", vars{"G": g, "Names": names})
	}
	if i := slices.IndexFunc(g.Policies, func(p policy) bool { return p.Weibull != nil }); i >= 0 {
		s.find(background, "policy.weibull", vars{"G": g, "W": g.Policies[i].Weibull})
	}
	if len(s.r.Groups) == 1 {
		s.keyFigures(best, base, unproven(g))
	}
}

func (s policySection) keyFigures(best, base policy, unproven bool) {
	if unproven {
		s.figure("policy.key.now", base, s.Rate(base.Cost))
		best.SavingPerYear = nan
		s.figure("policy.key.saving", best, s.Say("policy.key.unproven", nil))
		return
	}
	s.figure("policy.key.best", best, s.Rate(best.Cost))
	if best.Saving > 0 {
		s.figure("policy.key.saving", best, text.Percent(best.CostEffectiveness))
		s.figure("policy.key.now", base, s.Rate(base.Cost))
	}
	s.figure("policy.key.failure", best, text.Percent(best.FailureProbability))
}
