package render

import (
	"cmp"
	"slices"
	"time"
	"upkeep/analyses/trend"
	"upkeep/internal/cell"
	"upkeep/render/internal/chart"
	"upkeep/render/internal/doc"
)

// charts draws the groups in which something happened, by period. The others, and the curves, are detail.
func (s trendSection) charts(groups []trendGroup, verdicts map[string]string) {
	showsSomething := func(g trendGroup) bool {
		isJudged := func(o trend.Outcome) bool { return o.Verdict == "worked" || o.Verdict == "no-effect" }
		return verdicts[g.Name] == "worsening" || verdicts[g.Name] == "improving" || len(s.r.Groups) == 1 ||
			slices.ContainsFunc(s.actionsOn(g), isJudged)
	}
	telling := where(groups, showsSomething)
	rest := where(groups, func(g trendGroup) bool { return !showsSomething(g) })
	telling = telling[:min(len(telling), maxTrendCharts)]
	rest = rest[:min(len(rest), maxTrendCharts-len(telling))]
	draw := func(name string, groups []trendGroup, figure func(trendGroup) *chart.Figure) {
		var figures []*chart.Figure
		for _, g := range groups {
			f := figure(g)
			f.Title = s.Say("trend.panel", vars{
				"Group": g.Name, "Whole": s.IsWhole(g.Name), "Verdict": s.Word("trend.verdict.", verdicts[g.Name]),
			})
			figures = append(figures, f)
		}
		if figures != nil {
			s.lead = cmp.Or(s.lead, s.panels(name, s.warned("stale-data"), figures...))
		}
	}
	if len(groups) > 0 && len(groups[0].Series) < minBars {
		draw("trend.curves", telling, s.cumulative)
		s.detail(func() { draw("trend.curves", rest, s.cumulative) })
		return
	}
	draw("trend.bars", telling, s.byPeriod)
	s.detail(func() {
		draw("trend.bars", rest, s.byPeriod)
		draw("trend.curves", slices.Concat(telling, rest), s.cumulative)
	})
}

// minBars is the fewest periods that can show a trend.
const minBars = 4

// timeAxis has dates for a log, and ages otherwise.
func (s trendSection) timeAxis() chart.Axis {
	begins, err := time.Parse(time.DateOnly, s.r.Begins)
	_, seconds := cell.Unit(s.file.TimeUnit)
	if err != nil || seconds == 0 {
		return chart.Linear(s.Say("trend.x", nil), 0, s.r.Window)
	}
	return chart.Dates(begins, s.r.Window, 86400/seconds, chart.DateLabels{
		Day:   func(t time.Time) string { return s.ShortDate(t.Format(time.DateOnly)) },
		Month: func(t time.Time) string { return s.ShortPeriod(t.Format("2006-01")) },
		Year:  func(t time.Time) string { return t.Format("2006") },
	})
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
		X:      s.timeAxis(),
		Y:      chart.Counts(s.Say("trend.y", nil), float64(g.Failures)),
		Layers: []chart.Layer{steady, fitted, observed},
		Legend: []chart.Key{
			{Text: s.Say("trend.key.observed", nil), Pen: observed.Pen}, {Text: s.Say("trend.key.fit", nil), Pen: fitted.Pen},
			{Text: s.Say("trend.key.steady", nil), Pen: steady.Pen},
		},
	}
	for i, o := range s.actionsOn(g) {
		f.Layers = append(f.Layers, upright(o.At, f.Y, s.actionPen(i)))
		if len(g.Series) < minBars {
			f.Legend = append(f.Legend, chart.Key{Text: o.What, Pen: s.actionPen(i)})
		}
	}
	return f
}

// maxActionKeys is how many of a group's actions its chart names: the last ones. The table has all.
const maxActionKeys = 4

func (s trendSection) byPeriod(g trendGroup) *chart.Figure {
	f, most := &chart.Figure{}, 0
	var names []string
	for i, e := range g.Series {
		from, to := chart.XY{X: float64(i) - 0.38}, chart.XY{X: float64(i) + 0.38, Y: float64(e.Failures)}
		f.Layers = append(f.Layers, chart.Bar{From: from, To: to, Fill: doc.Tint(s.Accent, 0.6)})
		names = append(names, e.Period)
		most = max(most, e.Failures)
	}
	f.X = s.periods(names)
	f.Y = chart.Counts(s.Say("trend.bars.y", nil), float64(most))
	for i, o := range s.actionsOn(g) {
		f.Layers = append(f.Layers, upright(o.Place-0.5, f.Y, s.actionPen(i))) // a bar stands in the middle of its period
		f.Legend = append(f.Legend, chart.Key{Text: o.What, Pen: s.actionPen(i)})
	}
	f.Legend = f.Legend[max(0, len(f.Legend)-maxActionKeys):]
	return f
}
