package render

import (
	"upkeep/analyses/replacement"
	"upkeep/internal/text"
	"upkeep/render/internal/doc"
)

func (s policySection) policyTable(g replacement.Group) *doc.Table {
	w, head := s.writer, s.plainly
	name := words(head("policy.col.policy"), func(p policy) string { return p.Name })
	cost := figures(head("policy.col.cost"), func(p policy) float64 { return p.Cost })
	columns := cols(name,
		words(head("policy.col.rule"), func(p policy) string { return s.Say("policy.rule", ruleOf(p)) }),
		percents(head("policy.col.failure"), func(p policy) float64 { return p.FailureProbability }),
		figures(head("policy.col.cycle"), func(p policy) float64 { return p.MeanCycle }), cost)
	if len(g.Policies) > 1 {
		for _, saving := range cols(
			percents(head("policy.col.effectiveness"), func(p policy) float64 { return p.CostEffectiveness }),
			figures(head("policy.col.year"), func(p policy) float64 { return p.SavingPerYear })) {
			columns = append(columns, provenOnly(s.section, saving, isUnproven))
		}
	}
	chosen := s.chosen(g)
	t := tableOf(w, "policy.table", s.about(g), g.Policies, columns)
	for i := range t.Rows {
		t.Rows[i].Strong = g.Policies[i].Name == chosen
	}
	return t
}

// trustTables say how far the rules can be trusted.
func (s policySection) trustTables(g replacement.Group) {
	w, head := s.writer, s.plainly
	name := words(head("policy.col.policy"), func(p policy) string { return p.Name })
	cost := figures(head("policy.col.cost"), func(p policy) float64 { return p.Cost })
	chosen := s.chosen(g)
	near := func(heading string, get func(*replacement.Range) float64) column[policy] {
		return column[policy]{heading: head(heading), cell: func(p policy) doc.Cell {
			switch {
			case p.NearBest == nil:
				return numberCell(nan, nil)
			case p.Type != "condition":
				return numberCell(get(p.NearBest), text.Figure)
			}
			return numberCell(get(p.NearBest), func(x float64) string { return text.Digits(x, 6) })
		}}
	}
	answer := func(heading string, get func(policy) *bool) column[policy] {
		return words(head(heading), func(p policy) string {
			switch {
			case get(p) == nil:
				return ""
			case *get(p):
				return head("yes")
			}
			return head("no")
		})
	}
	s.add(tableOf(w, "policy.worth", s.about(g),
		where(g.Policies, func(p policy) bool { return len(g.Policies) > 1 || has(p.HeldOutCost) }),
		cols(name, figures(head("policy.col.held-out"), func(p policy) float64 { return p.HeldOutCost }),
			percents(head("policy.col.chance"), func(p policy) float64 {
				if chosen != g.Best {
					return nan // it would speak for a policy that is not advised
				}
				return p.ChanceBest
			})),
		under(head("policy.col.near"), near("col.from", func(r *replacement.Range) float64 { return r.From }),
			near("col.to", func(r *replacement.Range) float64 { return r.To })),
		cols(formatted(head("policy.col.age-p"), pValue, func(p policy) float64 { return p.AgeP }),
			answer("policy.col.foretells", func(p policy) *bool { return p.Foretells }))))
	s.add(tableOf(w, "policy.cross", s.about(g), where(g.Policies, func(p policy) bool { return p.CrossCheck != nil }),
		cols(name),
		under(head("policy.col.basis"),
			words(head("policy.col.basis"), func(p policy) string { return s.Word("policy.basis.", p.Basis) }),
			figures(head("policy.col.age"), func(p policy) float64 { return p.Age }), cost),
		under(head("policy.col.other"),
			words(head("policy.col.basis"), func(p policy) string { return s.Word("policy.basis.", p.CrossCheck.Basis) }),
			figures(head("policy.col.age"), func(p policy) float64 { return p.CrossCheck.Age }),
			figures(head("policy.col.cost"), func(p policy) float64 { return p.CrossCheck.Cost }))))
}

func (s policySection) costTable() *doc.Table {
	type row struct {
		name, unit string
		amount     float64
		isSum      bool
	}
	var rows []row
	add := func(name string, amount float64, unit string, items []replacement.Item) {
		rows = append(rows, row{name, s.Say(unit, nil), amount, true})
		for _, item := range items {
			if item.Name != "" {
				rows = append(rows, row{name: s.Say("policy.row.part", item.Name), amount: item.Amount})
			}
		}
	}
	c := s.r.Costs
	extra, total := c.FailureItems, []replacement.Item(nil)
	if c.FailureIsTotal {
		extra, total = total, extra
	}
	add(s.Say("policy.row.planned", nil), c.Planned, "policy.each", c.PlannedItems)
	add(s.Say("policy.row.extra", nil), c.FailureExtra, "policy.each", extra)
	add(s.Say("policy.row.total", nil), c.FailureTotal, "policy.each", total)
	for _, g := range s.r.Groups[:min(len(s.r.Groups), 1)] { // overheads are the same in every group
		for _, p := range g.Policies {
			if p.PlannedItems != nil {
				add(s.Say("policy.row.own", p.Name), ownCost(p), "policy.each", p.PlannedItems)
			}
			if p.OverheadItems != nil {
				add(s.Say("policy.row.overhead", p.Name), p.Overhead, "policy.per", p.OverheadItems)
			}
			if p.HiddenItems != nil {
				add(s.Say("policy.row.hidden", p.Name), p.HiddenOverhead, "policy.per", p.HiddenItems)
			}
		}
	}
	t := tableOf(s.writer, "policy.costs", nil, rows, cols(
		words(s.Say("policy.col.item", nil), func(r row) string { return r.name }),
		formatted(s.Say("policy.col.amount", nil), exactly, func(r row) float64 { return r.amount }),
		words(s.Say("policy.col.unit", nil), func(r row) string { return r.unit })))
	for i, r := range rows {
		t.Rows[i].Strong = r.isSum
	}
	return t
}

func ownCost(p policy) (cost float64) {
	for _, item := range p.PlannedItems {
		cost += item.Amount
	}
	return cost
}
