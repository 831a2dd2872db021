package render

import (
	"math"

	"upkeep/analyses"
	"upkeep/analyses/trend"
	"upkeep/render/internal/chart"
)

func (s trendSection) fleetCharts(groups []trendGroup) {
	s.methods = append(s.methods, "method.trend.fleet")
	var figures []*chart.Figure
	for _, g := range groups {
		figures = append(figures, s.meanCumulative(g))
	}
	if figures != nil {
		s.lead = s.panels("trend.fleet", nil, figures...)
	}
}

func (s trendSection) meanCumulative(g trendGroup) *chart.Figure {
	mean := chart.Line{Pen: chart.Pen{Color: s.Text, Width: 1}}
	fitted := chart.Line{Pen: s.solid()}
	band := chart.Band{Fill: s.band()}
	reach := []float64{0}
	last := g.Curve[len(g.Curve)-1]
	for _, at := range g.Curve {
		mean.Points = append(mean.Points, chart.XY{X: at.Time, Y: at.Estimate.Estimate})
		band.One = append(band.One, chart.XY{X: at.Time, Y: at.Lower})
		band.Other = append(band.Other, chart.XY{X: at.Time, Y: at.Upper})
		reach = append(reach, at.Estimate.Estimate, min(at.Upper, 2*last.Estimate.Estimate))
		if g.PowerLaw != nil {
			failures := math.Pow(at.Time/g.PowerLaw.Scale.Estimate, g.PowerLaw.Shape.Estimate)
			fitted.Points = append(fitted.Points, chart.XY{X: at.Time, Y: failures})
		}
	}
	return &chart.Figure{
		Title: s.heading(g.Name),
		X:     chart.Linear(s.Say("trend.x", nil), 0, last.Time), Y: chart.Linear(s.Say("trend.fleet.y", nil), reach...),
		Layers: []chart.Layer{band, fitted, mean},
		Legend: []chart.Key{
			{Text: s.Say("trend.key.observed", nil), Pen: mean.Pen}, {Text: s.Say("key.band", nil), Fill: band.Fill},
			{Text: s.Say("trend.key.fit", nil), Pen: fitted.Pen},
		},
	}
}

func (s trendSection) fleetTables() {
	type groupAtAge struct {
		name string
		trend.ByAge
	}
	var rows []groupAtAge
	for _, g := range s.r.Groups {
		for _, at := range g.MCF {
			rows = append(rows, groupAtAge{s.heading(g.Name), at})
		}
	}
	head := s.plainly
	s.add(tableOf(s.writer, "trend.ages", nil, rows,
		cols(words(head("col.group"), func(r groupAtAge) string { return r.name }),
			formatted(s.Say("trend.x", nil), exactly, func(r groupAtAge) float64 { return r.Time })),
		estimates(s.writer, head("trend.fleet.y"), func(r groupAtAge) analyses.Estimate { return r.Estimate })))
	advised := s.firmGroups("overhaul")
	if len(advised) > 1 { // one is told by its finding
		s.add(tableOf(s.writer, "trend.overhauls", nil,
			where(s.r.Groups, func(g trendGroup) bool { return advised[g.Name] }), cols(
				words(head("col.group"), func(g trendGroup) string { return g.Name }),
				figures(head("trend.col.interval"), func(g trendGroup) float64 { return g.Overhaul.Interval }),
				figures(head("trend.col.cost"), func(g trendGroup) float64 { return g.Overhaul.Cost }))))
	}
}
