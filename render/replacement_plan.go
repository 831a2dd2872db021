package render

import (
	"cmp"

	"upkeep/analyses/replacement"
	"upkeep/render/internal/chart"
	"upkeep/render/internal/doc"
)

// planned returns the baseline and the advised policy, as far as they have plans.
func (s policySection) planned(g replacement.Group) []policy {
	if s.chosen(g) == "" {
		return nil
	}
	policies := []policy{named(g, s.r.Baseline)}
	if s.chosen(g) != s.r.Baseline {
		policies = append(policies, named(g, s.chosen(g)))
	}
	return where(policies, func(p policy) bool { return p.Plan != nil })
}

func (s policySection) budget(g replacement.Group) {
	policies := s.planned(g)
	if len(policies) == 0 || len(policies[0].Plan) < 2 {
		return
	}
	f, costs := &chart.Figure{}, []float64{0}
	width := 0.8 / float64(len(policies))
	for k, p := range policies {
		fill := doc.Tint(s.Rule, 0.7)
		if k == len(policies)-1 {
			fill = s.Accent
		}
		for i, year := range p.Plan {
			left := float64(i) - 0.4 + float64(k)*width
			f.Layers = append(f.Layers, chart.Bar{From: chart.XY{X: left}, To: chart.XY{X: left + width, Y: year.Cost},
				Fill: fill})
			costs = append(costs, year.Cost)
		}
		f.Legend = append(f.Legend, chart.Key{Text: p.Name, Fill: fill})
	}
	var years []string
	for _, year := range policies[0].Plan {
		years = append(years, s.Count(float64(year.Period)))
	}
	f.X = chart.Categories(s.Say("policy.plan.x", nil), years)
	f.Y = chart.Linear(s.Say("cost.col.cost", nil), costs...)
	s.lead = cmp.Or(s.lead, s.chart("policy.plan", s.about(g), 1, 190, f))
}

func (s policySection) planTable(g replacement.Group) {
	policies := s.planned(g)
	if len(policies) == 0 {
		return
	}
	head := s.plainly
	type year = replacement.Year
	columns := cols(counts(head("policy.plan.x"), func(y year) int { return y.Period }))
	for _, p := range policies {
		columns = append(columns, under(p.Name,
			figures(head("col.failures"), func(y year) float64 { return p.Plan[y.Period-1].Failures }),
			figures(head("policy.col.planned"), func(y year) float64 {
				if p.RunToFailure {
					return nan
				}
				return p.Plan[y.Period-1].Planned
			}),
			figures(head("cost.col.cost"), func(y year) float64 { return p.Plan[y.Period-1].Cost }))...)
	}
	s.add(tableOf(s.writer, "policy.plan.table", s.about(g), policies[0].Plan, columns))
}
