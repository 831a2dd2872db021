package render

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"

	"upkeep/render/internal/chart"
)

func plotted(m measure) bool { return m.M != nil && m.M.Plot != nil }

func (s jobsSection) mainCharts() {
	var plots, curves []*chart.Figure
	for _, effort := range []bool{false, true} {
		all := where(s.measures(effort), plotted)
		switch {
		case len(all) == 0:
			continue
		case s.r.Input == "models":
			plots = append(plots, s.linesPlot(all[:min(len(all), len(s.series))]))
		case all[0].G.By == nil:
			plots = append(plots, s.probabilityPlot(all[0], false))
		}
		if all = where(all, func(m measure) bool { return len(m.M.Plot.Curve) > 1 }); len(all) > 0 {
			curves = append(curves, s.curve(all))
		}
	}
	if curves != nil {
		s.lead = cmp.Or(s.lead, s.chart("jobs.curve", nil, len(curves), 180, curves...))
	}
	s.detailIf(curves != nil, func() {
		s.chart("jobs.plot", s.r.Input != "models", len(plots), 280-30*float64(len(plots)), plots...)
	})
}

func (s jobsSection) groupCharts() {
	var small, exponential []*chart.Figure
	unplotted := 0
	for _, g := range s.r.Groups {
		both := where([]measure{measureOf(g, false), measureOf(g, true)}, func(m measure) bool { return m.M != nil && m.M.Grade != "" })
		if len(both) > 0 && !plotted(both[0]) {
			unplotted++
		}
		for _, m := range where(both, plotted) {
			if g.By != nil {
				small = append(small, s.probabilityPlot(m, true))
			}
			if m.M.BestFit == "exponential" {
				exponential = append(exponential, s.exponentialPlot(m))
			}
		}
	}
	if len(small) > 6 {
		s.chart("jobs.plots", unplotted, 4, 124, small...)
	} else {
		s.panels("jobs.plots", unplotted, small...)
	}
	s.panels("jobs.exponential", nil, exponential...)
}

func (s jobsSection) probabilityPlot(m measure, small bool) *chart.Figure {
	p := m.M.Plot
	var line, lower, upper []chart.XY
	shares, times := slices.Clone(p.Shares), slices.Clone(p.Times)
	for _, q := range p.Line {
		line = append(line, chart.XY{X: q.Share, Y: q.Estimate.Estimate})
		lower, upper = append(lower, chart.XY{X: q.Share, Y: q.Lower}), append(upper, chart.XY{X: q.Share, Y: q.Upper})
		shares, times = append(shares, q.Share), append(times, q.Estimate.Estimate)
	}
	dot, pen := chart.Mark{Color: s.Text, Size: 1.5}, s.solid()
	f := &chart.Figure{X: chart.Probability(s.Say("jobs.x", nil), mathext.NormalQuantile, shares...),
		Y: chart.Log(s.Say("jobs.y", m), 0.05, times...)}
	if f.Small = small; small {
		f.Title = s.titleOf(m.G)
		f.X.Title = s.Say("jobs.small.x", m)
		f.Y.Title = s.Say("jobs.small.y", m)
		dot.Size = 1
		pen.Width = 0.9
	} else {
		f.Legend = []chart.Key{{Text: s.Say("jobs.key.jobs", nil), Mark: dot}, {Text: s.Say("jobs.key.line", nil), Pen: pen},
			{Text: s.Say("key.band", nil), Fill: s.band()}}
	}
	f.Layers = []chart.Layer{chart.Band{One: lower, Other: upper, Fill: s.band()}, chart.Line{Points: line, Pen: pen}, chart.Line{Points: chart.Pairs(p.Shares, p.Times), Mark: dot}}
	return f
}

// linesPlot draws published lines together.
func (s jobsSection) linesPlot(all []measure) *chart.Figure {
	f := &chart.Figure{X: chart.Probability(s.Say("jobs.x", nil), mathext.NormalQuantile, 0.01, 0.99)}
	var times []float64
	for i, m := range all {
		var line []chart.XY
		for _, q := range m.M.Plot.Line {
			line, times = append(line, chart.XY{X: q.Share, Y: q.Estimate.Estimate}), append(times, q.Estimate.Estimate)
		}
		f.Layers = append(f.Layers, chart.Line{Points: line, Pen: s.pen(i)})
		f.Legend = append(f.Legend, chart.Key{Text: s.titleOf(m.G), Pen: s.pen(i)})
	}
	f.Y = chart.Log(s.Say("jobs.y", all[0]), 0.05, times...)
	return f
}

func exponentialQuantile(share float64) float64 { return -math.Log1p(-share) }

func (s jobsSection) exponentialPlot(m measure) *chart.Figure {
	p := m.M.Plot
	x := chart.Probability(s.Say("jobs.x", nil), exponentialQuantile, append([]float64{0.01}, p.Shares...)...)
	end := chart.XY{X: x.Max, Y: m.M.Mean.Estimate * exponentialQuantile(x.Max)}
	title := s.titleOf(m.G)
	if len(s.r.Groups) == 1 {
		title = s.heading(m.G.Title())
	}
	return &chart.Figure{
		Title: title, X: x, Y: chart.Linear(s.Say("jobs.y", m), append([]float64{0, end.Y}, p.Times...)...),
		Layers: []chart.Layer{chart.Line{Points: []chart.XY{{}, end}, Pen: s.solid()}, chart.Line{Points: chart.Pairs(p.Shares, p.Times), Mark: chart.Mark{Color: s.Text, Size: 1.3}}},
	}
}

func (s jobsSection) curve(all []measure) *chart.Figure {
	f := &chart.Figure{Y: chart.Shares(s.Say("jobs.curve.y", nil), 0, 1)}
	var times []float64
	for i, m := range all {
		var line []chart.XY
		for _, w := range m.M.Plot.Curve {
			line, times = append(line, chart.XY{X: w.Time, Y: w.Probability}), append(times, w.Time)
		}
		key := chart.Key{Text: s.titleOf(m.G), Pen: s.pen(i)}
		if len(all) == 1 {
			key.Pen = s.solid()
		}
		if !m.fitted() {
			key.Text = s.Say("jobs.key.observed", key.Text)
		}
		f.Layers = append(f.Layers, chart.Line{Points: line, Pen: key.Pen})
		if len(all) > 1 || !s.IsWhole(m.G.Title()) {
			f.Legend = append(f.Legend, key)
		}
	}
	f.X = chart.Log(s.Say("jobs.y", all[0]), 0, times...)
	return f
}
