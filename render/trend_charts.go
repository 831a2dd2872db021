package render

import (
	"upkeep/render/internal/chart"
	"upkeep/render/internal/doc"
)

// charts adds a group's failures so far, and by period.
func (s trendSection) charts(g trendGroup, verdict string, isFirst bool) *doc.Chart {
	figures := []*chart.Figure{s.cumulative(g)}
	if len(g.Series) > 1 {
		figures = append(figures, s.periods(g))
	}
	about := vars{"Group": g.Name, "Whole": s.IsWhole(g.Name), "G": g, "First": isFirst, "Stale": s.warned("stale-data")}
	about["Verdict"] = s.Word("trend.verdict.", verdict)
	return s.chart("trend.charts", about, len(figures), 270-55*float64(len(figures)), figures...)
}

// actionPen tells a group's i-th action from its others.
func (s trendSection) actionPen(i int) chart.Pen {
	pen := s.pen(1 + i%(len(s.series)-1))
	pen.Width = 1.1
	return pen
}

func (s trendSection) cumulative(g trendGroup) *chart.Figure {
	observed := chart.Line{Pen: chart.Pen{Color: s.Text, Width: 0.8}}
	fitted := chart.Line{Pen: chart.Pen{Color: s.Accent, Width: 1.8}}
	steady := chart.Line{Pen: s.dashed(), Points: []chart.XY{{}}}
	for _, step := range g.Plot {
		observed.Points = append(observed.Points, chart.XY{X: step.At, Y: float64(step.Failures)})
		fitted.Points = append(fitted.Points, chart.XY{X: step.At, Y: step.Fitted})
		if step.Steady > 0 {
			steady.Points = append(steady.Points, chart.XY{X: step.At, Y: step.Steady})
		}
	}
	if len(steady.Points) == 1 {
		steady.Points = append(steady.Points, observed.Points[len(observed.Points)-1])
	}
	f := &chart.Figure{
		X:      chart.Linear(s.Say("trend.x", s.r.Begins), 0, s.r.Window),
		Y:      chart.Counts(s.Say("trend.y", nil), float64(g.Failures)),
		Layers: []chart.Layer{steady, fitted, observed},
		Legend: []chart.Key{
			{Text: s.Say("trend.key.observed", nil), Pen: observed.Pen}, {Text: s.Say("trend.key.fit", nil), Pen: fitted.Pen},
			{Text: s.Say("trend.key.steady", nil), Pen: steady.Pen},
		},
	}
	for i, o := range s.actionsOn(g) {
		f.Layers = append(f.Layers, upright(o.At, f.Y, s.actionPen(i)))
		if len(g.Series) < 2 {
			f.Legend = append(f.Legend, chart.Key{Text: o.What, Pen: s.actionPen(i)})
		}
	}
	return f
}

// maxActionKeys is how many of a group's actions its chart names: the last ones. The table has all.
const maxActionKeys = 4

func (s trendSection) periods(g trendGroup) *chart.Figure {
	f, most := &chart.Figure{}, 0
	var names []string
	for i, e := range g.Series {
		from, to := chart.XY{X: float64(i) - 0.38}, chart.XY{X: float64(i) + 0.38, Y: float64(e.Failures)}
		f.Layers = append(f.Layers, chart.Bar{From: from, To: to, Fill: doc.Tint(s.Accent, 0.6)})
		names = append(names, e.Period)
		most = max(most, e.Failures)
	}
	f.X = chart.Categories(s.Say("trend.bars.x", nil), names)
	f.Y = chart.Counts(s.Say("trend.bars.y", nil), float64(most))
	for i, o := range s.actionsOn(g) {
		f.Layers = append(f.Layers, upright(o.Place-0.5, f.Y, s.actionPen(i))) // a bar stands in the middle of its period
		f.Legend = append(f.Legend, chart.Key{Text: o.What, Pen: s.actionPen(i)})
	}
	f.Legend = f.Legend[max(0, len(f.Legend)-maxActionKeys):]
	return f
}
