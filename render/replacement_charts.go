package render

import (
	"cmp"
	"math"
	"slices"

	"upkeep/analyses/replacement"
	"upkeep/render/internal/chart"
	"upkeep/render/internal/doc"
)

func costed(g replacement.Group) []policy {
	return where(g.Policies, func(p policy) bool { return has(p.Cost) })
}

func (s policySection) bars(g replacement.Group) {
	policies := slices.DeleteFunc(costed(g), isUnproven)
	if len(policies) < 2 || s.chosen(g) == "" {
		return
	}
	// Three depths of tone, so that the parts stay apart in greyscale.
	fills := []chart.Color{doc.Tint(s.Accent, 0.55), doc.Tint(s.Bad, 1), doc.Tint(s.Rule, 0.4)}
	f := &chart.Figure{Side: &chart.Side{Title: s.Say("policy.bars.side", nil)}}
	for i, name := range []string{"policy.key.planned", "policy.key.failures", "policy.key.overhead"} {
		f.Legend = append(f.Legend, chart.Key{Text: s.Say(name, nil), Fill: fills[i]})
	}
	names, costs := []string{}, []float64{0}
	for i, p := range policies {
		y, x := float64(i), 0.0
		for k, part := range []float64{p.PlannedCost, p.FailureCost, p.Overhead + p.HiddenOverhead} {
			f.Layers, x = append(f.Layers, chart.Bar{From: chart.XY{X: x, Y: y - 0.33}, To: chart.XY{X: x + part, Y: y + 0.33}, Fill: fills[k]}), x+part
		}
		names, costs, f.Side.Lines = append(names, p.Name), append(costs, p.Cost), append(f.Side.Lines, s.Figure(p.Cost))
	}
	f.X, f.Y = chart.Linear(s.Say("policy.bars.x", nil), costs...), chart.Categories("", names)
	s.lead = cmp.Or(s.lead, s.chart("policy.bars", s.about(g), 1, 66+19*float64(len(policies)), f))
}

// farthestTangent is how far left of zero a TTT plot reaches.
const farthestTangent = 0.6

func (s policySection) charts(g replacement.Group) {
	var plots, curves, histories []*chart.Figure
	present := nan
	if len(g.Policies) > 1 {
		present = named(g, s.r.Baseline).Cost
	}
	for _, p := range costed(g) {
		if p.TTT != nil {
			plots = append(plots, s.tttPlot(p))
		}
		if len(p.Plot.Rules) > 1 && !isUnproven(p) { // its valley would show the saving
			curves = append(curves, s.costCurve(p, present))
		}
		if p.Plot.Histories != nil {
			histories = append(histories, s.historyPlot(p))
		}
	}
	about := s.about(g)
	about["Cut"] = !(s.r.Costs.Ratio <= farthestTangent)
	ttt := s.panels("policy.ttt", about, plots...)
	costs := s.panels("policy.curves", s.about(g), curves...)
	if curves != nil && s.chosen(g) == g.Best {
		s.lead = cmp.Or(s.lead, costs)
	} else if plots != nil {
		s.lead = cmp.Or(s.lead, ttt)
	}
	s.panels("policy.histories", s.about(g), histories...)
}

func (s policySection) ring() chart.Mark { return chart.Mark{Color: s.Bad, Size: 3, Hollow: true} }

func (s policySection) rulePen() chart.Pen {
	return chart.Pen{Color: s.Bad, Width: 0.9, Dash: []float64{4, 2}}
}

func (s policySection) tttPlot(p policy) *chart.Figure {
	line := chart.Line{Pen: s.solid()}
	for _, t := range p.TTT {
		line.Points = append(line.Points, chart.XY{X: t.FailedShare, Y: t.TimeShare})
	}
	if len(p.TTT) <= 25 {
		line.Mark = chart.Mark{Color: s.Accent, Size: 1.7}
	}
	ratio := s.r.Costs.Ratio
	if p.PlannedItems != nil {
		ratio = ownCost(p) / (s.r.Costs.FailureTotal - ownCost(p))
	}
	if !(ratio < math.Inf(1)) { // c2 is 0, and the tangent is level
		ratio = 1e4
	}
	from, touch := chart.XY{X: -ratio}, chart.XY{X: p.Plot.Touch.FailedShare, Y: p.Plot.Touch.TimeShare}
	beyond := chart.XY{X: from.X + 20*(touch.X-from.X), Y: 20 * touch.Y}
	return &chart.Figure{
		Title: p.Name,
		X:     chart.Shares(s.Say("policy.ttt.x", nil), -min(ratio, farthestTangent)-0.03, 1.03),
		Y:     chart.Shares(s.Say("policy.ttt.y", nil), 0, 1.05),
		Layers: []chart.Layer{
			chart.Line{Points: []chart.XY{{}, {X: 1, Y: 1}}, Pen: chart.Pen{Color: s.Rule, Width: 0.5}}, line,
			chart.Line{Points: []chart.XY{from, beyond}, Pen: s.rulePen()}, chart.Line{Points: []chart.XY{touch}, Mark: s.ring()},
		},
	}
}

func (s policySection) costCurve(p policy, present float64) *chart.Figure {
	title, rule := s.Say("policy.age.x", nil), p.Age
	if p.Type == "condition" {
		title, rule = s.Say("policy.parameter", p), p.Level
	}
	if p.Type == "block" {
		title, rule = s.Say("policy.interval.x", nil), p.Interval
	}
	// Replacing very early costs without bound, which would flatten the valley.
	last := p.Plot.Costs[len(p.Plot.Costs)-1]
	top := min(slices.Max(p.Plot.Costs), 1.5*max(last, p.Cost))
	f := &chart.Figure{Title: p.Name, X: chart.Linear(title, append([]float64{rule}, p.Plot.Rules...)...),
		Y: chart.Linear(s.Say("policy.curves.y", nil), 0, top, p.Cost, present)}
	f.Layers = []chart.Layer{
		chart.Line{Points: []chart.XY{{X: f.X.Min, Y: present}, {X: f.X.Max, Y: present}}, Pen: s.dashed()},
		chart.Line{Points: chart.Pairs(p.Plot.Rules, p.Plot.Costs), Pen: s.solid()},
		chart.Line{Points: []chart.XY{{X: rule, Y: p.Cost}}, Mark: s.ring()},
	}
	return f
}

func (s policySection) historyPlot(p policy) *chart.Figure {
	f := &chart.Figure{Title: p.Name}
	ages, values := []float64{0}, []float64{p.Level}
	var ends []chart.Layer
	for _, h := range p.Plot.Histories {
		points := chart.Pairs(h.Ages, h.Values)
		ages, values = append(ages, h.Ages...), append(values, h.Values...)
		f.Layers = append(f.Layers, chart.Line{Points: points, Pen: chart.Pen{Color: doc.Tint(s.Accent, 0.6), Width: 0.5}})
		ends = append(ends, chart.Line{Points: points[len(points)-1:], Mark: chart.Mark{Color: s.Text, Size: 1.6, Hollow: !h.Failed}})
	}
	f.X, f.Y = chart.Linear(s.Say("policy.age.x", nil), ages...), chart.Linear(s.Say("policy.parameter", p), values...)
	f.Layers = append(append(f.Layers, ends...), chart.Line{Points: []chart.XY{{X: f.X.Min, Y: p.Level}, {X: f.X.Max, Y: p.Level}}, Pen: s.rulePen()})
	return f
}
