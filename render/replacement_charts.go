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

// charts sets the chosen rule's cost curve beside the TTT plots of all policies. The rest is detail.
func (s policySection) charts(g replacement.Group) {
	s.budget(g)
	var main, curves, histories []*chart.Figure
	present := nan
	if len(g.Policies) > 1 {
		present = named(g, s.r.Baseline).Cost
	}
	for _, p := range costed(g) {
		switch {
		case len(p.Plot.Rules) < 2 || isUnproven(p): // its valley would show the saving
		case p.Name == s.chosen(g):
			main = append(main, s.costCurve(p, present))
		default:
			curves = append(curves, s.costCurve(p, present))
		}
		if p.Plot.Histories != nil {
			histories = append(histories, s.historyPlot(p))
		}
	}
	plotted := where(costed(g), func(p policy) bool { return p.TTT != nil })
	about := s.about(g)
	about["Cut"] = !(s.r.Costs.Ratio <= farthestTangent)
	about["Curve"] = main != nil
	about["TTT"] = len(plotted) > 0
	if len(plotted) > 0 {
		main = append(main, s.tttPlot(plotted[:min(len(plotted), len(s.series))], s.chosen(g)))
	}
	var rule *doc.Chart
	if main != nil {
		rule = s.chart("policy.charts", about, len(main), 175, main...)
	}
	s.detail(func() {
		s.bars(g)
		s.panels("policy.curves", s.about(g), curves...)
		s.panels("policy.histories", s.about(g), histories...)
	})
	s.lead = cmp.Or(s.lead, rule)
}

func (s policySection) ring() chart.Mark { return chart.Mark{Color: s.Bad, Size: 3, Hollow: true} }

func (s policySection) rulePen() chart.Pen {
	return chart.Pen{Color: s.Bad, Width: 0.9, Dash: []float64{4, 2}}
}

// tttPlot overlays the policies' plots. Only the chosen one has its tangent.
func (s policySection) tttPlot(policies []policy, chosen string) *chart.Figure {
	f := &chart.Figure{Title: s.Say("policy.ttt", nil), Y: chart.Shares(s.Say("policy.ttt.y", nil), 0, 1.05)}
	f.Layers = []chart.Layer{chart.Line{Points: []chart.XY{{}, {X: 1, Y: 1}}, Pen: chart.Pen{Color: s.Rule, Width: 0.5}}}
	var marks []chart.Layer
	left := 0.0
	for i, p := range policies {
		// Running to failure and replacing by age share one plot, and differ in where on it they stand.
		twin := slices.IndexFunc(policies, func(other policy) bool { return slices.EqualFunc(p.TTT, other.TTT, samePoint) })
		line := chart.Line{Pen: s.pen(twin)}
		for _, t := range p.TTT {
			line.Points = append(line.Points, chart.XY{X: t.FailedShare, Y: t.TimeShare})
		}
		if twin == i {
			f.Layers = append(f.Layers, line)
		}
		mark := s.mark(i)
		mark.Color = line.Pen.Color
		touch := chart.XY{X: p.Plot.Touch.FailedShare, Y: p.Plot.Touch.TimeShare}
		marks = append(marks, chart.Line{Points: []chart.XY{touch}, Mark: mark})
		f.Legend = append(f.Legend, chart.Key{Text: p.Name, Pen: line.Pen, Mark: mark})
		if p.Name == chosen {
			left = -s.costRatio(p)
			beyond := chart.XY{X: left + 20*(touch.X-left), Y: 20 * touch.Y}
			f.Layers = append(f.Layers, chart.Line{Points: []chart.XY{{X: left}, beyond}, Pen: s.dashed()})
		}
	}
	f.X = chart.Shares(s.Say("policy.ttt.x", nil), max(left, -farthestTangent)-0.03, 1.03)
	f.Layers = append(f.Layers, marks...)
	return f
}

func samePoint(a, b replacement.TTT) bool {
	return a.FailedShare == b.FailedShare && a.TimeShare == b.TimeShare
}

// costRatio is a policy's c1/c2.
func (s policySection) costRatio(p policy) float64 {
	ratio := s.r.Costs.Ratio
	if p.PlannedItems != nil {
		ratio = ownCost(p) / (s.r.Costs.FailureTotal - ownCost(p))
	}
	if !(ratio < math.Inf(1)) { // c2 is 0, and the tangent is level
		return 1e4
	}
	return ratio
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
	top := min(slices.Max(p.Plot.Costs), 1.3*max(last, p.Cost))
	f := &chart.Figure{Title: s.Say("policy.curve", p.Name),
		X: chart.Linear(title, append([]float64{rule}, p.Plot.Rules...)...),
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
