package render

import (
	"slices"

	"upkeep/analyses/replacement"
	"upkeep/internal/finding"
	"upkeep/render/internal/doc"
)

type policy = replacement.Outcome

type policySection struct {
	*section
	r *replacement.Result
}

// How many groups get charts, in a brief report and at all. All get their tables.
const maxBriefFleets, maxFleets = 2, 8

func (s policySection) build() {
	groups := inOrderOfFindings(s.section, s.r.Groups, func(g replacement.Group) string { return g.Name })
	s.assumptions(groups)
	for i, g := range groups {
		s.unproven = s.unproven || slices.ContainsFunc(g.Policies, isUnproven)
		s.detailIf(i >= maxFleets, func() {
			s.add(s.policyTable(g))
			s.planTable(g)
		})
		if i < maxFleets {
			s.detailIf(i >= maxBriefFleets, func() { s.charts(g) })
		}
		s.detail(func() { s.trustTables(g) })
	}
	if len(groups) == 1 {
		s.keyFigures(groups[0])
	}
	s.detail(func() { s.add(s.costTable()) })
}

// assumptions says what the costs stand on, where that is not the plain case.
func (s policySection) assumptions(groups []replacement.Group) {
	say := func(name string, data any) { s.add(doc.Paragraph{Text: s.Say(name, data), Small: true}) }
	if s.r.FromLog {
		say("life.from-log", nil)
	}
	if s.r.DiscountRate > 0 {
		say("policy.discounted", s.r.DiscountRate)
	}
	for _, g := range groups[:min(len(groups), maxFleets)] {
		other := where(g.Policies, func(p policy) bool { return p.Distribution != "" })
		if len(other) > 0 {
			say("policy.life", vars{"Group": s.heading(g.Name), "Name": other[0].Distribution})
		}
		if slices.ContainsFunc(g.Policies, func(p policy) bool { return p.Type == "block" }) {
			s.methods = append(s.methods, "method.replacement.block")
		}
	}
}

// isUnproven reports whether a policy costs less than the baseline, and the findings do not stand behind that.
func isUnproven(p policy) bool { return p.Saving > 0 && !p.SavingProven }

// chosen returns the policy that a group's findings advise, keep or cost, or nothing.
func (s policySection) chosen(g replacement.Group) string {
	for _, f := range where(s.findings, func(f statement) bool { return f.Group == g.Name }) {
		switch v := f.Values.(type) {
		case *finding.ChangePolicy:
			return v.Policy
		case *finding.KeepPolicy:
			return v.Policy
		case *finding.PolicyCost:
			return v.Policy
		}
	}
	return ""
}

// about is what the titles and captions of a group's charts and tables are given.
func (s policySection) about(g replacement.Group) vars {
	var unproven []string
	for _, p := range where(g.Policies, isUnproven) {
		unproven = append(unproven, p.Name)
	}
	return vars{
		"Group": s.heading(g.Name), "Several": len(g.Policies) > 1, "Baseline": s.r.Baseline,
		"Unproven": unproven, "Chances": s.chosen(g) == g.Best,
	}
}

func ruleOf(p policy) finding.Rule {
	return finding.Rule{
		Policy: p.Name, Age: p.Age, Level: p.Level, Interval: p.Interval, RunToFailure: p.RunToFailure,
		Parameter: p.Parameter, Energy: p.Energy, Unit: p.Unit, Falling: p.Direction == "falling",
	}
}

func named(g replacement.Group, name string) policy {
	return g.Policies[slices.IndexFunc(g.Policies, func(p policy) bool { return p.Name == name })]
}

func (s policySection) keyFigures(g replacement.Group) {
	if s.chosen(g) == "" {
		return
	}
	change := valuesOf[finding.ChangePolicy](s.section)
	if change != nil {
		s.figure("policy.key.saving", change.SavingPerYear, s.Percent(change.Saving))
		s.figure("policy.key.best", change, s.Rate(change.Cost))
	}
	s.figure("policy.key.now", s.r.Baseline, s.Rate(named(g, s.r.Baseline).Cost))
	switch {
	case change == nil && slices.ContainsFunc(g.Policies, isUnproven):
		s.figure("policy.key.saving", nil, s.Say("not-proven", nil))
	case change == nil && len(g.Policies) > 1:
		s.figure("policy.key.saving", nil, s.Say("policy.key.none", nil))
	}
	budget, spares := valuesOf[finding.Budget](s.section), valuesOf[finding.Spares](s.section)
	if budget != nil {
		s.figure("policy.key.budget", budget, s.Say("cost.diagonal", budget.Cost))
	}
	if spares != nil {
		s.figure("policy.key.spares", spares, s.Count(spares.Stock))
	}
	chosen := named(g, s.chosen(g))
	s.figure("policy.key.failure", chosen, s.Percent(chosen.FailureProbability))
}
