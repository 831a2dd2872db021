package render

import (
	"slices"

	"upkeep/analyses/replacement"
	"upkeep/internal/finding"
)

type policy = replacement.Outcome

type policySection struct {
	*section
	r *replacement.Result
}

// maxFleets is how many groups get charts. All get their tables.
const maxFleets = 8

func (s policySection) build() {
	groups := inOrderOfFindings(s.section, s.r.Groups, func(g replacement.Group) string { return g.Name })
	for i, g := range groups {
		if i >= maxFleets {
			s.tables(g)
			continue
		}
		s.bars(g)
		s.tables(g)
		s.charts(g)
	}
	if len(groups) == 1 && groups[0].Best != "" {
		s.keyFigures(named(groups[0], groups[0].Best), named(groups[0], s.r.Baseline), unproven(groups[0]))
	}
	s.add(s.costTable())
}

func unproven(g replacement.Group) bool { return g.Proven != nil && !*g.Proven }

// about is what the titles and captions of a group's charts and tables are given.
func (s policySection) about(g replacement.Group) vars {
	return vars{"Group": s.heading(g.Name), "Several": len(g.Policies) > 1, "Baseline": s.r.Baseline}
}

func ruleOf(p policy) finding.Rule {
	return finding.Rule{
		Policy: p.Name, Age: p.Age, Level: p.Level, RunToFailure: p.RunToFailure,
		Parameter: p.Parameter, Energy: p.Energy, Unit: p.Unit, Falling: p.Direction == "falling",
	}
}

func named(g replacement.Group, name string) policy {
	return g.Policies[slices.IndexFunc(g.Policies, func(p policy) bool { return p.Name == name })]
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
		s.figure("policy.key.saving", best, s.Percent(best.CostEffectiveness))
		s.figure("policy.key.now", base, s.Rate(base.Cost))
	}
	s.figure("policy.key.failure", best, s.Percent(best.FailureProbability))
}
