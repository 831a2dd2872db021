package render

import (
	"upkeep/analyses/downtime"
	"upkeep/render/internal/chart"
	"upkeep/render/internal/doc"
)

// How many bars there are with limits, and on page 1.
const maxBars, maxPlainBars = 40, 7

func (s downtimeSection) drawn() []stops { return s.ranked()[:min(s.r.Top, len(s.ranked()))] }

func xy(p downtime.Point) chart.XY { return chart.XY{X: p.TimeToRepair, Y: p.Failures} }

func (s downtimeSection) diagram() *doc.Chart {
	r := s.r
	k := jackknife{section: s.section, x: s.Say("downtime.x", nil), y: s.Say("downtime.y", r), dividers: xy(*r.Dividers)}
	k.allowed = r.MaxDowntime
	k.areAlternatives = r.Recommended != ""
	for _, g := range s.drawn() {
		p := knifePoint{name: g.Name, at: xy(g.Points.Mean), isVague: g.WideLimits}
		for _, limit := range []*downtime.Point{g.Points.Lower, g.Points.Upper} {
			if limit != nil {
				p.limits = append(p.limits, xy(*limit))
			}
		}
		if s.cameFrom(g) != nil {
			p.usual = new(xy(*s.cameFrom(g)))
		}
		k.points = append(k.points, p)
	}
	return k.add(vars{"Ranked": len(s.ranked()), "Limits": r.Input != "totals"})
}

// cameFrom returns where a group usually stands, if it has clearly changed.
func (s downtimeSection) cameFrom(g stops) *downtime.Point {
	if g.AgainstUsual != "worse" && g.AgainstUsual != "better" {
		return nil
	}
	return g.Usual.Point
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
		names = append(names, s.nameOf(g.Name))
		reach = append(reach, d.Estimate, min(d.Upper, 2.4*drawn[0].Downtime.Estimate))
		if f.Side != nil {
			f.Side.Lines = append(f.Side.Lines, s.Percent(g.CumulativeShare))
		}
		at, pen := chart.XY{X: d.Estimate, Y: y}, chart.Pen{Color: s.Text, Width: 0.8}
		f.Layers = append(f.Layers, chart.Bar{From: chart.XY{Y: y - 0.33}, To: chart.XY{X: d.Estimate, Y: y + 0.33}, Fill: doc.Tint(s.Accent, 0.6)},
			chart.Reach{From: at, To: chart.XY{X: d.Lower, Y: y}, Pen: pen}, chart.Reach{From: at, To: chart.XY{X: d.Upper, Y: y}, Pen: pen})
	}
	f.X, f.Y = chart.Linear(s.Say("downtime.bars.x", nil), reach...), chart.Categories("", names)
	s.markAllowed(f)
	return s.chart("downtime.bars", vars{"Drawn": len(drawn), "Ranked": len(s.ranked()), "Limits": s.r.Input != "totals", "Side": f.Side != nil},
		1, 60+float64(len(drawn))*min(20, max(13.5, 170/float64(len(drawn)))), f)
}

func (s downtimeSection) markAllowed(f *chart.Figure) {
	if s.r.MaxDowntime < f.X.Max {
		f.Layers = append(f.Layers, upright(s.r.MaxDowntime, f.Y, s.limitPen()))
		f.Legend = []chart.Key{{Text: s.Say("downtime.allowed", s.r.MaxDowntime), Pen: s.limitPen()}}
	}
}

// plainBars shares out the recorded downtime, for page 1. The last bar holds all the groups that have no room.
func (s downtimeSection) plainBars() *doc.Chart {
	named := s.ranked()
	if len(named) > maxPlainBars {
		named = named[:maxPlainBars-1]
	}
	f := &chart.Figure{Side: &chart.Side{}}
	var names []string
	reach, rest := []float64{0, min(s.r.MaxDowntime, 2.5*named[0].Downtime.Estimate)}, s.ranking
	bar := func(name string, downtime float64, fill chart.Color) {
		y := float64(len(names))
		f.Layers = append(f.Layers,
			chart.Bar{From: chart.XY{Y: y - 0.35}, To: chart.XY{X: downtime, Y: y + 0.35}, Fill: fill})
		f.Side.Lines = append(f.Side.Lines, s.Time(downtime))
		names = append(names, name)
		reach = append(reach, downtime)
	}
	for _, g := range named {
		bar(s.nameOf(g.Name), g.Downtime.Estimate, doc.Tint(s.Accent, 0.7))
		rest -= g.Downtime.Estimate
	}
	if len(named) < len(s.ranked()) {
		bar(s.Say("downtime.rest", len(s.ranked())-len(named)), rest, doc.Tint(s.Rule, 0.7))
	}
	f.X, f.Y = chart.Linear(s.Say("downtime.bars.x", nil), reach...), chart.Categories("", names)
	s.markAllowed(f)
	about := vars{"By": s.GroupBy, "Total": s.ranking}
	c := s.newChart("downtime.shares", about, 1, 36+12*float64(len(names)+len(f.Legend)), f)
	c.Narrow = true
	return c
}
