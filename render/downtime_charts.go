package render

import (
	"math"
	"slices"
	"strconv"

	"upkeep/analyses/downtime"
	"upkeep/render/internal/chart"
	"upkeep/render/internal/doc"
)

const (
	maxNamed = 24 // on the diagram; more are numbered
	maxBars  = 40
)

func (s downtimeSection) drawn() []stops { return s.ranked()[:min(s.r.Top, len(s.ranked()))] }

func xy(p downtime.Point) chart.XY { return chart.XY{X: p.TimeToRepair, Y: p.Failures} }

// diagramAxis holds every point and the divider, and the limits as far as they do not squash the points.
func diagramAxis(title string, points, limits []float64) chart.Axis {
	least, most := slices.Min(points), slices.Max(points)
	reach := max(3, math.Pow(most/least, 0.25))
	values := append([]float64{least / 1.25, most * 1.25}, points...)
	for _, v := range limits {
		values = append(values, min(max(v, least/reach), most*reach))
	}
	return chart.Log(title, 0.1, values...)
}

func (s downtimeSection) diagram() *doc.Chart {
	r, drawn := s.r, s.drawn()
	xs, ys := []float64{r.Dividers.TimeToRepair}, []float64{r.Dividers.Failures}
	var xLimits, yLimits []float64
	arrows := false
	for _, g := range drawn {
		xs, ys = append(xs, g.Points.Mean.TimeToRepair), append(ys, g.Points.Mean.Failures)
		arrows = arrows || s.cameFrom(g) != nil
		for _, p := range []*downtime.Point{g.Points.Lower, g.Points.Upper, s.cameFrom(g)} {
			if p != nil {
				xLimits, yLimits = append(xLimits, p.TimeToRepair), append(yLimits, p.Failures)
			}
		}
	}
	f := &chart.Figure{X: diagramAxis(s.Say("downtime.x", nil), xs, xLimits),
		Y: diagramAxis(s.Say("downtime.y", r), ys, yLimits)}
	f.Layers = s.guides(f.X, f.Y)

	var points, labels []chart.Layer
	for i, g := range drawn {
		at, mark := xy(g.Points.Mean), chart.Mark{Color: s.Accent, Size: 3}
		if r.Recommended != "" && len(drawn) <= len(s.series) {
			mark = s.mark(i) // alternatives lie close together
		}
		pen := chart.Pen{Color: mark.Color, Width: 1.1}
		if g.WideLimits || i >= 8 && !s.inFocus(g.Name) {
			pen = chart.Pen{Color: doc.Tint(mark.Color, 0.55), Width: 0.8}
		}
		for _, limit := range []*downtime.Point{g.Points.Lower, g.Points.Upper} {
			if limit != nil {
				f.Layers = append(f.Layers, chart.Reach{From: at, To: xy(*limit), Pen: pen})
			}
		}
		if from := s.cameFrom(g); from != nil {
			pen := s.arrowPen()
			f.Layers = append(f.Layers, chart.Reach{From: xy(*from), To: at, Pen: pen, Arrow: true},
				chart.Line{Points: []chart.XY{xy(*from)}, Mark: chart.Mark{Color: pen.Color, Size: 2.2, Hollow: true}})
		}
		label := chart.Label{At: at, Text: g.Name, Bold: s.inFocus(g.Name)}
		if mark.Color != s.Accent {
			label.Ink = mark.Color
		}
		if len(drawn) > maxNamed {
			label.Text = strconv.Itoa(i + 1)
		}
		points, labels = append(points, chart.Line{Points: []chart.XY{at}, Mark: mark}), append(labels, label)
	}
	f.Layers = slices.Concat(f.Layers, points, labels)
	if arrows {
		f.Legend = []chart.Key{
			{Text: s.Say("downtime.key.before", nil), Mark: chart.Mark{Color: s.Text, Size: 2.2, Hollow: true}},
			{Text: s.Say("downtime.key.clear", nil), Pen: s.arrowPen()},
		}
	}
	return s.chart("downtime.diagram", vars{
		"Drawn": len(drawn), "Ranked": len(s.ranked()), "Limits": r.Input != "totals", "Numbered": len(drawn) > maxNamed,
		"Arrows": arrows,
	}, 1, min(290+8*float64(len(drawn)), 400), f)
}

// cameFrom returns where a group usually stands, if it has clearly changed.
func (s downtimeSection) cameFrom(g stops) *downtime.Point {
	if g.AgainstUsual != "worse" && g.AgainstUsual != "better" {
		return nil
	}
	return g.Usual.Point
}

func (s downtimeSection) arrowPen() chart.Pen { return chart.Pen{Color: s.Text, Width: 1.4} }

// guides returns the diagonals of equal downtime, the dividers and the quadrants' names.
func (s downtimeSection) guides(x, y chart.Axis) (layers []chart.Layer) {
	diagonal := func(downtime float64, pen chart.Pen, name string, ink chart.Color) chart.Layer {
		return chart.Guide{From: chart.XY{X: x.Min, Y: downtime / x.Min}, To: chart.XY{X: x.Max, Y: downtime / x.Max},
			Pen: pen, Text: s.Say(name, downtime), Ink: ink}
	}
	if most := s.r.MaxDowntime; has(most) {
		layers = append(layers, diagonal(most, chart.Pen{Color: s.Bad, Width: 1.1, Dash: []float64{7, 2, 1.5, 2}}, "downtime.allowed", s.Bad))
	}
	// Those that only cut a corner would have no room for their label.
	least, most := math.Log10(x.Min*y.Min), math.Log10(x.Max*y.Max)
	multiples, every := []float64{1, 2, 5}, 1+int((most-least)/9)
	if most-least > 3.4 {
		multiples = multiples[:1]
	}
	for power := int(math.Floor(least)); power <= int(most)+1; power += every {
		for _, m := range multiples {
			d := m * math.Pow10(power)
			if at := (math.Log10(d) - least) / (most - least); at > 0.12 && at < 0.88 && !(math.Abs(math.Log10(d/s.r.MaxDowntime)) < 0.02*(most-least)) {
				layers = append(layers, diagonal(d, chart.Pen{Color: doc.Tint(s.Rule, 0.7), Width: 0.5}, "downtime.diagonal", s.Faint))
			}
		}
	}
	d := s.r.Dividers
	corner := func(x, y float64, quadrant string) chart.Layer {
		return chart.Corner{X: x, Y: y, Lines: s.Parts("downtime.corner."+quadrant, nil)}
	}
	return append(layers,
		chart.Guide{From: chart.XY{X: d.TimeToRepair, Y: y.Min}, To: chart.XY{X: d.TimeToRepair, Y: y.Max}, Pen: s.dashed()},
		chart.Guide{From: chart.XY{X: x.Min, Y: d.Failures}, To: chart.XY{X: x.Max, Y: d.Failures}, Pen: s.dashed()},
		corner(0, 0, "neither"), corner(1, 0, "acute"), corner(0, 1, "chronic"), corner(1, 1, "acute-and-chronic"))
}

func (s downtimeSection) bars() *doc.Chart {
	drawn := s.drawn()
	drawn = drawn[:min(len(drawn), maxBars)]
	f := &chart.Figure{}
	if s.r.Recommended == "" { // alternatives do not add up
		f.Side = &chart.Side{Title: s.Say("downtime.bars.side", nil)}
	}
	var names []string
	reach := []float64{0, min(s.r.MaxDowntime, 2.5*drawn[0].Downtime.Estimate)}
	for i, g := range drawn {
		y, d := float64(i), g.Downtime
		names, reach = append(names, g.Name), append(reach, d.Estimate, min(d.Upper, 2.4*drawn[0].Downtime.Estimate))
		if f.Side != nil {
			f.Side.Lines = append(f.Side.Lines, s.Percent(g.CumulativeShare))
		}
		at, pen := chart.XY{X: d.Estimate, Y: y}, chart.Pen{Color: s.Text, Width: 0.8}
		f.Layers = append(f.Layers, chart.Bar{From: chart.XY{Y: y - 0.33}, To: chart.XY{X: d.Estimate, Y: y + 0.33}, Fill: doc.Tint(s.Accent, 0.6)},
			chart.Reach{From: at, To: chart.XY{X: d.Lower, Y: y}, Pen: pen}, chart.Reach{From: at, To: chart.XY{X: d.Upper, Y: y}, Pen: pen})
	}
	f.X, f.Y = chart.Linear(s.Say("downtime.bars.x", nil), reach...), chart.Categories("", names)
	if most := s.r.MaxDowntime; most < f.X.Max {
		pen := chart.Pen{Color: s.Bad, Width: 1.1, Dash: []float64{7, 2, 1.5, 2}}
		f.Layers = append(f.Layers, chart.Guide{From: chart.XY{X: most, Y: f.Y.Min}, To: chart.XY{X: most, Y: f.Y.Max}, Pen: pen})
		f.Legend = []chart.Key{{Text: s.Say("downtime.allowed", most), Pen: pen}}
	}
	return s.chart("downtime.bars", vars{"Drawn": len(drawn), "Ranked": len(s.ranked()), "Limits": s.r.Input != "totals", "Side": f.Side != nil},
		1, 60+float64(len(drawn))*min(20, max(13.5, 170/float64(len(drawn)))), f)
}
