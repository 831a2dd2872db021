package render

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"

	"upkeep/render/internal/chart"
)

func (s lifeSection) charts() {
	groups := where(s.r.Groups, func(g lives) bool { return g.Plot != nil && len(g.Plot.Ages) > 0 })
	for i, g := range inOrderOfFindings(s.section, groups, func(g lives) string { return g.Name }) {
		data := vars{"Group": s.heading(g.Name), "G": g, "First": i == 0}
		if len(groups) > 1 || len(s.file.Analyses) > 1 {
			s.lead = cmp.Or(s.lead, s.chart("life.both", data, 2, 185, s.probabilityPlot(g), s.survivalPlot(g)))
			continue
		}
		s.chart("life.plot", data, 1, 290, s.probabilityPlot(g))
		s.lead = s.chart("life.survival", data, 1, 230, s.survivalPlot(g))
	}
}

func (s lifeSection) probabilityPlot(g lives) *chart.Figure {
	p := g.Plot
	quantile := func(share float64) float64 { return math.Log(exponentialQuantile(share)) }
	if g.Distribution == "lognormal" {
		quantile = mathext.NormalQuantile
	}
	var line, lower, upper []chart.XY
	ages, shares := slices.Clone(p.Ages), slices.Clone(p.Failed)
	// The axis follows the line to the B-lives, but not so far that the failures are squashed.
	first, last := p.Ages[0], p.Ages[len(p.Ages)-1]
	reach := max(3, last/first)
	for _, b := range p.Line {
		share, from, to := b.Percent/100, b.Lower, b.Upper
		if !has(from) {
			from = 1 / chart.Far
		}
		if !has(to) {
			to = chart.Far
		}
		line = append(line, chart.XY{X: b.Estimate.Estimate, Y: share})
		lower, upper = append(lower, chart.XY{X: from, Y: share}), append(upper, chart.XY{X: to, Y: share})
		ages, shares = append(ages, min(max(b.Estimate.Estimate, first/reach), last*reach)), append(shares, share)
	}
	dot := chart.Mark{Color: s.Text, Size: 2}
	if len(p.Ages) > 40 {
		dot.Size = 1.4
	}
	f := &chart.Figure{
		X: chart.Log(s.Say("life.x", nil), 0.08, ages...), Y: chart.Probability(s.Say("life.y", nil), quantile, shares...),
		Layers: []chart.Layer{chart.Band{One: lower, Other: upper, Fill: s.band()}, chart.Line{Points: line, Pen: s.solid()}, chart.Line{Points: chart.Pairs(p.Ages, p.Failed), Mark: dot}},
		Legend: []chart.Key{{Text: s.Say("life.key.failure", nil), Mark: dot}},
	}
	if line != nil {
		f.Legend = append(f.Legend, chart.Key{Text: s.Say("life.key.fit", nil), Pen: s.solid()},
			chart.Key{Text: s.Say("key.band", nil), Fill: s.band()})
	}
	return f
}

func (s lifeSection) survivalPlot(g lives) *chart.Figure {
	p := g.Plot
	steps := []chart.XY{{Y: 1}}
	for i, age := range p.Ages {
		steps = append(steps, chart.XY{X: age, Y: steps[len(steps)-1].Y}, chart.XY{X: age, Y: p.Surviving[i]})
	}
	steps = append(steps, chart.XY{X: g.GreatestAge, Y: steps[len(steps)-1].Y})
	pen, least := chart.Pen{Color: s.Text, Width: 0.8}, slices.Min(slices.Concat(p.Surviving, p.Curve))
	f := &chart.Figure{
		X:      chart.Linear(s.Say("life.x", nil), 0, g.GreatestAge),
		Y:      chart.Shares(s.Say("life.survival.y", nil), max(0, 1-1.15*(1-least)), 1+0.02*(1-least)),
		Layers: []chart.Layer{chart.Line{Points: chart.Pairs(p.CurveAges, p.Curve), Pen: chart.Pen{Color: s.Accent, Width: 1.8}}, chart.Line{Points: steps, Pen: pen}},
		Legend: []chart.Key{{Text: s.Say("life.key.steps", nil), Pen: pen}},
	}
	if p.Curve != nil {
		f.Legend = append(f.Legend, chart.Key{Text: s.Say("life.key.fit", nil), Pen: chart.Pen{Color: s.Accent, Width: 1.8}})
	}
	return f
}
