package render

import (
	"cmp"

	"upkeep/analyses"
	"upkeep/analyses/trend"
	"upkeep/internal/finding"
	"upkeep/internal/text"
)

type trendGroup = trend.Group

type trendSection struct {
	*section
	r *trend.Result
}

// maxTrendCharts is how many groups are drawn at most.
const maxTrendCharts = 6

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
	verdicts := s.verdicts()
	rising := s.firmGroups("trend-up")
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

	drawn := where(s.r.Groups, func(g trendGroup) bool { return g.Plot != nil || g.Curve != nil })
	drawn = inOrderOfFindings(s.section, drawn, func(g trendGroup) string { return g.Name })
	if s.r.ByAge {
		s.fleetCharts(drawn[:min(len(drawn), maxTrendCharts)])
		s.fleetTables()
	}
	s.charts(where(drawn, func(g trendGroup) bool { return g.Plot != nil }), verdicts)
	s.detail(func() {
		s.actionsTable()
		s.tables(drawn, verdicts)
	})
}

func (s trendSection) actionsOn(g trendGroup) (actions []trend.Outcome) {
	for _, o := range s.r.Actions {
		if o.Group == g.Name && o.At >= 0 && o.At <= s.r.Window {
			actions = append(actions, o)
		}
	}
	return actions
}

func (s trendSection) actionsTable() {
	head := func(name string) string { return s.Say("trend.col."+name, nil) }
	spell := func(name string, get func(trend.Outcome) *trend.Spell) column[trend.Outcome] {
		return counts(head(name), func(o trend.Outcome) float64 {
			if get(o) == nil {
				return nan
			}
			return float64(get(o).Failures)
		})
	}
	s.add(tableOf(s.writer, "trend.actions", nil, s.r.Actions,
		cols(words(head("date"), func(o trend.Outcome) string { return s.ShortDate(o.Date) }),
			words(s.Say("col.group", nil), func(o trend.Outcome) string { return s.heading(o.Group) }),
			words(head("what"), func(o trend.Outcome) string { return o.What })),
		under(s.Say("col.failures", nil),
			spell("before", func(o trend.Outcome) *trend.Spell { return o.Before }),
			spell("after", func(o trend.Outcome) *trend.Spell { return o.After })),
		estimates(s.writer, head("ratio"), func(o trend.Outcome) analyses.Estimate {
			return *cmp.Or(o.Ratio, new(analyses.Point(nan)))
		}),
		cols(words(head("verdict"), func(o trend.Outcome) string { return s.Word("trend.outcome.", o.Verdict) }))))
	if s.r.Actions != nil {
		s.methods = append(s.methods, "method.trend.actions")
	}
}

func (s trendSection) tables(drawn []trendGroup, verdicts map[string]string) {
	head := s.plainly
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
			words(head("trend.col.period"), func(e trend.Entry) string { return s.ShortPeriod(e.Period) }),
			counts(head("col.failures"), func(e trend.Entry) int { return e.Failures }),
			figures(head("trend.col.downtime"), func(e trend.Entry) float64 { return e.Downtime }))))
	}
}
