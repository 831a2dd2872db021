package render

import (
	"cmp"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/trend"
	"upkeep/internal/text"
	"upkeep/render/internal/chart"
	"upkeep/render/internal/doc"
)

type course = trend.Group

type trendSection struct {
	*section
	r *trend.Result
}

func (s trendSection) withVerdict(verdict string) []course {
	groups := where(s.r.Groups, func(g course) bool { return g.Verdict == verdict })
	if verdict == "worsening" || verdict == "improving" {
		slices.SortStableFunc(groups, func(a, b course) int { return cmp.Compare(a.Laplace.PValue, b.Laplace.PValue) })
	}
	return groups
}

func (s trendSection) build() {
	worse, better, steady := s.withVerdict("worsening"), s.withVerdict("improving"), s.withVerdict("no-trend")
	tested := len(worse) + len(better) + len(steady)
	for _, moving := range [][]course{worse, better} {
		for i, g := range moving[:min(len(moving), 8)] {
			// Of many steady groups, some are called changing by chance. Only a trend that stands out among them all calls for action.
			doubtful := g.Laplace.PValue*float64(tested) > 1-s.Analysis.Confidence
			u := news
			switch {
			case i >= 3:
				u = detail
			case g.Verdict == "worsening" && !doubtful:
				u = worsening
			}
			data := halves(g)
			data["Doubtful"] = doubtful
			s.findAbout(g.Name, u, "trend.moving", data)
		}
	}
	if len(steady) > 0 {
		s.find(background, "trend.steady", vars{"Failures": failuresOf(steady),
			"Names": namesOf(steady, func(g course) bool { return g.Name != "all" }, func(g course) string { return g.Name })})
	}
	if tested == 0 {
		s.find(news, "trend.unjudged", s.warned("stale-data"))
	} else if tested > 2 && tested > len(steady) {
		s.find(background, "trend.many", tested)
	}
	if len(s.r.Groups) == 1 {
		s.figure("trend.key.verdict", nil, cmp.Or(s.Word("trend.verdict.", s.r.Groups[0].Verdict), text.None))
	} else if !s.warned("stale-data") {
		s.figure("trend.key.worsening", nil, text.Count(len(worse)))
	}
	s.figure("trend.key.failures", nil, text.Count(failuresOf(s.r.Groups)))

	drawn := where(slices.Concat(worse, better, steady, s.withVerdict("")), func(g course) bool { return g.Plot != nil })
	for i, g := range drawn[:min(len(drawn), max(3, min(len(worse)+len(better), 8)))] {
		figures := []*chart.Figure{s.cumulative(g)}
		if len(g.Series) > 1 {
			figures = append(figures, s.periods(g))
		}
		s.lead = cmp.Or(s.lead, s.chart("trend.charts", vars{"G": g, "First": i == 0, "Stale": s.warned("stale-data")}, len(figures), 270-55*float64(len(figures)), figures...))
	}
	s.tables(drawn)
}

func failuresOf(groups []course) (n int) {
	for _, g := range groups {
		n += g.Failures
	}
	return n
}

// halves counts the failures in the first and the last half of the periods.
func halves(g course) vars {
	half, early, late := len(g.Series)/2, 0, 0
	for i := range half {
		early, late = early+g.Series[i].Failures, late+g.Series[len(g.Series)-1-i].Failures
	}
	if half < 2 || late > early != (g.Verdict == "worsening") {
		half = 0 // the periods are too coarse to show it
	}
	now := nan
	if g.PowerLaw != nil {
		now = 1 / g.PowerLaw.Rate
	}
	return vars{"G": g, "Now": now, "Mean": 1 / g.MeanRate, "Half": half, "Early": early, "Late": late}
}

func (s trendSection) cumulative(g course) *chart.Figure {
	var observed, fitted []chart.XY
	for _, step := range g.Plot {
		observed, fitted = append(observed, chart.XY{X: step.At, Y: float64(step.Failures)}), append(fitted, chart.XY{X: step.At, Y: step.Fitted})
	}
	thin, wide := chart.Pen{Color: s.Text, Width: 0.8}, chart.Pen{Color: s.Accent, Width: 1.8}
	return &chart.Figure{
		X: chart.Linear(s.Say("trend.x", s.r.Begins), 0, s.r.Window), Y: chart.Counts(s.Say("trend.y", nil), float64(g.Failures)),
		Layers: []chart.Layer{
			chart.Line{Points: []chart.XY{{}, observed[len(observed)-1]}, Pen: s.dashed()}, chart.Line{Points: fitted, Pen: wide}, chart.Line{Points: observed, Pen: thin},
		},
		Legend: []chart.Key{{Text: s.Say("trend.key.observed", nil), Pen: thin}, {Text: s.Say("trend.key.fit", nil), Pen: wide}, {Text: s.Say("trend.key.steady", nil), Pen: s.dashed()}},
	}
}

func (s trendSection) periods(g course) *chart.Figure {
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

func (s trendSection) tables(drawn []course) {
	head := func(name string) string { return s.Say(name, nil) }
	test := func(g course) trend.Laplace {
		return *cmp.Or(g.Laplace, &trend.Laplace{Statistic: nan, Adjusted: nan, PValue: nan})
	}
	law := func(g course) trend.PowerLaw {
		return *cmp.Or(g.PowerLaw, &trend.PowerLaw{Shape: analyses.Point(nan), Rate: nan})
	}
	s.add(tableOf(s.writer, "trend.table", nil, s.r.Groups,
		cols(groupColumn(s.section, func(g course) string { return g.Name }), counts(head("col.failures"), func(g course) int { return g.Failures }),
			words(head("trend.col.verdict"), func(g course) string { return s.Word("trend.verdict.", g.Verdict) })),
		under(head("trend.col.laplace"),
			figures(head("trend.col.plain"), func(g course) float64 { return test(g).Statistic }),
			figures(head("trend.col.adjusted"), func(g course) float64 { return test(g).Adjusted }),
			figures(head("trend.col.p"), func(g course) float64 { return test(g).PValue })),
		estimates(s.writer, head("trend.col.shape"), func(g course) analyses.Estimate { return law(g).Shape }),
		cols(figures(head("trend.col.now"), func(g course) float64 { return 1 / law(g).Rate }))))
	if len(drawn) > 0 && len(drawn[0].Series) <= 36 {
		s.add(tableOf(s.writer, "trend.series", drawn[0], drawn[0].Series, cols(
			words(head("trend.col.period"), func(e trend.Entry) string { return e.Period }),
			counts(head("col.failures"), func(e trend.Entry) int { return e.Failures }),
			figures(head("trend.col.downtime"), func(e trend.Entry) float64 { return e.Downtime }))))
	}
}
