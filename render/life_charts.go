package render

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"

	"upkeep/analyses/life"
	"upkeep/render/internal/chart"
)

func (s lifeSection) charts() {
	groups := where(s.r.Groups, func(g lives) bool { return g.Plot != nil && len(g.Plot.Ages) > 0 })
	groups = inOrderOfFindings(s.section, groups, func(g lives) string { return g.Name })
	about := func(i int) vars {
		return vars{"Group": s.heading(groups[i].Name), "G": groups[i], "First": i == 0, "Modes": len(groups[i].Modes) > 1}
	}
	if len(groups) == 1 {
		s.lead = s.chart("life.plot", about(0), 1, 190+20*float64(min(len(groups[0].Modes), 5)),
			s.probabilityPlot(groups[0], true))
		s.detail(func() { s.chart("life.survival", about(0), 1, 200, s.survivalPlot(groups[0])) })
		return
	}
	if len(groups) > 1 {
		drawn := groups[:min(len(groups), len(s.series))]
		s.lead = s.chart("life.together", vars{"Drawn": len(drawn), "All": len(s.r.Groups)}, 1, 260, s.together(drawn))
	}
	s.detail(func() {
		for i, g := range groups {
			s.chart("life.both", about(i), 2, 185, s.probabilityPlot(g, false), s.survivalPlot(g))
		}
	})
}

// paper is a probability plot while its series are added.
type paper struct {
	chart.Figure
	ages, shares []float64 // that the axes must hold
}

// fitOf returns a plot's fitted line and the band of its limits.
func fitOf(p *life.Plot) (line []chart.XY, band chart.Band) {
	for _, b := range p.Line {
		share, from, to := b.Percent/100, b.Lower, b.Upper
		if !has(from) {
			from = 1 / chart.Far
		}
		if !has(to) {
			to = chart.Far
		}
		line = append(line, chart.XY{X: b.Estimate.Estimate, Y: share})
		band.One = append(band.One, chart.XY{X: from, Y: share})
		band.Other = append(band.Other, chart.XY{X: to, Y: share})
	}
	for _, r := range p.Band {
		line = append(line, chart.XY{X: r.Age, Y: 1 - r.Estimate.Estimate})
		band.One = append(band.One, chart.XY{X: r.Age, Y: 1 - r.Lower})
		band.Other = append(band.Other, chart.XY{X: r.Age, Y: 1 - r.Upper})
	}
	return line, band
}

// add draws a series: its fit, if it has a pen, and its failures, if it has a mark.
func (paper *paper) add(p *life.Plot, pen chart.Pen, mark chart.Mark) {
	line, _ := fitOf(p)
	paper.ages = append(paper.ages, p.Ages...)
	paper.shares = append(paper.shares, p.Failed...)
	// The axes follow the line to the B-lives, but not so far that the failures are squashed.
	first, last := p.Ages[0], p.Ages[len(p.Ages)-1]
	reach := max(3, last/first)
	for _, at := range line {
		paper.ages = append(paper.ages, min(max(at.X, first/reach), last*reach))
		if p.Band == nil {
			paper.shares = append(paper.shares, at.Y)
		}
	}
	if len(p.Ages) > 40 {
		mark.Size *= 0.7
	}
	paper.Layers = append(paper.Layers, chart.Line{Points: line, Pen: pen},
		chart.Line{Points: chart.Pairs(p.Ages, p.Failed), Mark: mark})
}

func (s lifeSection) finish(paper *paper, distribution string) *chart.Figure {
	quantile := func(share float64) float64 { return math.Log(exponentialQuantile(share)) }
	if distribution == "lognormal" {
		quantile = mathext.NormalQuantile
	}
	paper.X = chart.Log(s.Say("life.x", nil), 0.08, paper.ages...)
	paper.Y = chart.Probability(s.Say("life.y", nil), quantile, paper.shares...)
	return &paper.Figure
}

// keyOf names a series, with its Weibull if it has one.
func (s lifeSection) keyOf(name string, w *life.Weibull) string {
	if w == nil {
		return name
	}
	return s.Say("life.key.weibull", vars{"Name": name, "Shape": w.Shape.Estimate, "Scale": w.Scale.Estimate})
}

func weibullInUse(g lives) *life.Weibull {
	if g.Distribution != "weibull" {
		return nil
	}
	return g.Weibull
}

func (s lifeSection) addSeries(paper *paper, i int, p *life.Plot, key string) {
	mark := s.mark(i)
	mark.Size = 2
	paper.add(p, s.pen(i), mark)
	paper.Legend = append(paper.Legend, chart.Key{Text: key, Pen: s.pen(i), Mark: mark})
}

func (s lifeSection) together(groups []lives) *chart.Figure {
	paper := &paper{}
	for i, g := range groups {
		s.addSeries(paper, i, g.Plot, s.keyOf(s.nameOf(g.Name), weibullInUse(g)))
	}
	return s.finish(paper, groups[0].Distribution)
}

// probabilityPlot draws one group. A large one also has its modes, its parameters and its first B-life.
func (s lifeSection) probabilityPlot(g lives, isLarge bool) *chart.Figure {
	line, band := fitOf(g.Plot)
	band.Fill = s.band()
	paper := &paper{Figure: chart.Figure{Layers: []chart.Layer{band}}}
	modes := where(g.Modes, func(m life.Mode) bool { return isLarge && m.Plot != nil })
	dot, pen, fit := chart.Mark{Color: s.Text, Size: 2}, s.solid(), s.Say("life.key.fit", nil)
	for i, m := range modes {
		s.addSeries(paper, i, m.Plot, s.keyOf(m.Name, m.Weibull))
	}
	switch {
	case len(modes) > 0:
		dot, pen, fit = chart.Mark{}, chart.Pen{Color: s.Text, Width: 1.5}, s.Say("life.key.all", nil)
	case isLarge:
		fit = s.keyOf(fit, weibullInUse(g))
		fallthrough
	default:
		paper.Legend = append(paper.Legend, chart.Key{Text: s.Say("life.key.failure", nil), Mark: dot})
	}
	paper.add(g.Plot, pen, dot)
	if line != nil {
		paper.Legend = append(paper.Legend, chart.Key{Text: fit, Pen: pen},
			chart.Key{Text: s.Say("key.band", nil), Fill: band.Fill})
	}
	if isLarge && !g.PoorFit && has(g.BLives[0].Estimate.Estimate) {
		s.markBLife(paper, g.BLives[0])
	}
	return s.finish(paper, g.Distribution)
}

func (s lifeSection) markBLife(paper *paper, b life.BLife) {
	at := chart.XY{X: b.Estimate.Estimate, Y: b.Percent / 100}
	paper.shares = append(paper.shares, at.Y)
	paper.Layers = append(paper.Layers,
		chart.Line{Points: []chart.XY{{X: 1 / chart.Far, Y: at.Y}, at, {X: at.X, Y: 1e-300}}, Pen: s.dashed()},
		chart.Line{Points: []chart.XY{at}, Mark: chart.Mark{Color: s.Bad, Size: 3.2, Hollow: true}},
		chart.Label{At: at, Text: s.Say("life.mark.b", b), Bold: true})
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
	if p.AtRisk != nil {
		f.Foot = &chart.Foot{Title: s.Say("life.at-risk", nil)}
	}
	for _, at := range p.AtRisk {
		f.Foot.At = append(f.Foot.At, at.Age)
		f.Foot.Lines = append(f.Foot.Lines, s.Count(at.Units))
	}
	if p.Curve != nil {
		f.Legend = append(f.Legend, chart.Key{Text: s.Say("life.key.fit", nil), Pen: chart.Pen{Color: s.Accent, Width: 1.8}})
	}
	return f
}
