package render

import (
	"cmp"

	"upkeep/analyses"
	"upkeep/analyses/trend"
	"upkeep/internal/finding"
	"upkeep/internal/text"
	"upkeep/render/internal/chart"
	"upkeep/render/internal/doc"
)

type trendGroup = trend.Group

type trendSection struct {
	*section
	r *trend.Result
}

// How many groups are drawn: those with a trend, but at least a few and never many.
const minTrendCharts, maxTrendCharts = 3, 8

// verdicts returns what the findings say of each group that was tested: worsening, improving, no-trend or unjudged.
func (s trendSection) verdicts() map[string]string {
	verdicts := map[string]string{}
	otherwise := "no-trend"
	if valuesOf[finding.TrendUnjudged](s.section) != nil {
		otherwise = "unjudged"
	}
	for _, g := range s.r.Groups {
		if g.Verdict != "" {
			verdicts[g.Name] = otherwise
		}
	}
	for _, f := range where(s.findings, func(f statement) bool { return f.Firm }) {
		var verdict string
		var together []string
		switch v := f.Values.(type) {
		case *finding.TrendUp:
			verdict, together = "worsening", v.Together
		case *finding.TrendDown:
			verdict, together = "improving", v.Together
		default:
			continue
		}
		for _, name := range together {
			verdicts[name] = "with-all"
		}
		verdicts[f.Group] = verdict
	}
	return verdicts
}

func (s trendSection) build() {
	stale := s.warned("stale-data")
	verdicts := s.verdicts()
	rising, falling := s.firmGroups("trend-up"), s.firmGroups("trend-down")
	switch {
	case len(s.r.Groups) == 1:
		s.figure("trend.key.verdict", nil, cmp.Or(s.Word("trend.verdict.", verdicts[s.r.Groups[0].Name]), text.None))
	case verdicts[""] != "":
		s.figure("trend.key.verdict", nil, s.Word("trend.verdict.", verdicts[""]))
	case valuesOf[finding.TrendUnjudged](s.section) == nil:
		s.figure("trend.key.worsening", nil, s.Count(float64(len(rising))))
	}
	failures := 0
	for _, g := range s.r.Groups {
		failures += g.Failures
	}
	s.figure("trend.key.failures", nil, s.Count(float64(failures)))

	drawn := where(s.r.Groups, func(g trendGroup) bool { return g.Plot != nil })
	drawn = inOrderOfFindings(s.section, drawn, func(g trendGroup) string { return g.Name })
	room := min(max(len(rising)+len(falling), minTrendCharts), maxTrendCharts)
	for i, g := range drawn[:min(len(drawn), room)] {
		figures := []*chart.Figure{s.cumulative(g)}
		if len(g.Series) > 1 {
			figures = append(figures, s.periods(g))
		}
		about := vars{"Group": g.Name, "Whole": s.IsWhole(g.Name), "G": g, "First": i == 0, "Stale": stale}
		about["Verdict"] = s.Word("trend.verdict.", verdicts[g.Name])
		height := 270 - 55*float64(len(figures))
		s.lead = cmp.Or(s.lead, s.chart("trend.charts", about, len(figures), height, figures...))
	}
	s.tables(drawn, verdicts)
}

func (s trendSection) cumulative(g trendGroup) *chart.Figure {
	var observed, fitted []chart.XY
	for _, step := range g.Plot {
		observed, fitted = append(observed, chart.XY{X: step.At, Y: float64(step.Failures)}), append(fitted, chart.XY{X: step.At, Y: step.Fitted})
	}
	thin, wide := chart.Pen{Color: s.Text, Width: 0.8}, chart.Pen{Color: s.Accent, Width: 1.8}
	return &chart.Figure{
		X: chart.Linear(s.Say("trend.x", s.r.Begins), 0, s.r.Window),
		Y: chart.Counts(s.Say("trend.y", nil), float64(g.Failures)),
		Layers: []chart.Layer{
			chart.Line{Points: []chart.XY{{}, observed[len(observed)-1]}, Pen: s.dashed()}, chart.Line{Points: fitted, Pen: wide}, chart.Line{Points: observed, Pen: thin},
		},
		Legend: []chart.Key{{Text: s.Say("trend.key.observed", nil), Pen: thin},
			{Text: s.Say("trend.key.fit", nil), Pen: wide}, {Text: s.Say("trend.key.steady", nil), Pen: s.dashed()}},
	}
}

func (s trendSection) periods(g trendGroup) *chart.Figure {
	f, most := &chart.Figure{}, 0
	var names []string
	for i, e := range g.Series {
		x := float64(i)
		f.Layers = append(f.Layers, chart.Bar{From: chart.XY{X: x - 0.38}, To: chart.XY{X: x + 0.38, Y: float64(e.Failures)}, Fill: doc.Tint(s.Accent, 0.6)})
		names, most = append(names, e.Period), max(most, e.Failures)
	}
	f.X, f.Y = chart.Categories(s.Say("trend.bars.x", nil), names), chart.Counts(s.Say("trend.bars.y", nil), float64(most))
	return f
}

func (s trendSection) tables(drawn []trendGroup, verdicts map[string]string) {
	head := func(name string) string { return s.Say(name, nil) }
	test := func(g trendGroup) trend.Laplace {
		return *cmp.Or(g.Laplace, &trend.Laplace{Statistic: nan, Adjusted: nan, PValue: nan})
	}
	law := func(g trendGroup) trend.PowerLaw {
		return *cmp.Or(g.PowerLaw, &trend.PowerLaw{Shape: analyses.Point(nan), Rate: nan})
	}
	s.add(tableOf(s.writer, "trend.table", nil, s.r.Groups,
		cols(groupColumn(s.section, func(g trendGroup) string { return g.Name }),
			counts(head("col.failures"), func(g trendGroup) int { return g.Failures }),
			words(head("trend.col.verdict"), func(g trendGroup) string { return s.Word("trend.verdict.", verdicts[g.Name]) })),
		under(head("trend.col.laplace"),
			figures(head("trend.col.plain"), func(g trendGroup) float64 { return test(g).Statistic }),
			figures(head("trend.col.adjusted"), func(g trendGroup) float64 { return test(g).Adjusted }),
			formatted(head("trend.col.p"), pValue, func(g trendGroup) float64 { return test(g).PValue })),
		estimates(s.writer, head("trend.col.shape"), func(g trendGroup) analyses.Estimate { return law(g).Shape }),
		cols(figures(head("trend.col.now"), func(g trendGroup) float64 { return 1 / law(g).Rate }))))
	if len(drawn) > 0 && len(drawn[0].Series) <= 36 {
		about := subject{Group: drawn[0].Name, Whole: s.IsWhole(drawn[0].Name)}
		s.add(tableOf(s.writer, "trend.series", about, drawn[0].Series, cols(
			words(head("trend.col.period"), func(e trend.Entry) string { return e.Period }),
			counts(head("col.failures"), func(e trend.Entry) int { return e.Failures }),
			figures(head("trend.col.downtime"), func(e trend.Entry) float64 { return e.Downtime }))))
	}
}
