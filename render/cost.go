package render

import (
	"cmp"
	"slices"
	"upkeep/analyses"
	"upkeep/analyses/cost"
	"upkeep/internal/results"
	"upkeep/render/internal/chart"
	"upkeep/render/internal/doc"
)

type spending = cost.Group

type costSection struct {
	*section
	r *cost.Result
}

func (s costSection) build() {
	s.covers(s.r.Begins, s.r.Ends)
	ranked := where(s.r.Groups, func(g spending) bool { return has(g.Share) })
	s.figure("cost.key.total", nil, s.Say("cost.diagonal", s.r.Total))
	s.figure("cost.key.events", nil, s.Count(float64(s.r.Events)))
	if len(ranked) > 1 {
		s.figure("downtime.largest", ranked[0], s.Percent(ranked[0].Share))
		// Beside a ranking of downtime, a second diagram of the same groups tells a manager nothing more.
		hasDiagram := slices.ContainsFunc(s.file.Analyses, func(a results.Analysis) bool { return a.Type == "downtime" })
		s.detailIf(hasDiagram, func() { s.lead = s.diagram(ranked) })
	}
	s.tables()
}

func (s costSection) diagram(ranked []spending) *doc.Chart {
	k := jackknife{section: s.section, x: s.Say("cost.col.mean", nil), y: s.Say("cost.y", nil), allowed: nan}
	k.dividers = chart.XY{X: s.r.Dividers.MeanCost, Y: s.r.Dividers.Events}
	for _, g := range ranked[:min(s.r.Top, len(ranked))] {
		p := knifePoint{name: g.Name, at: chart.XY{X: g.MeanCost, Y: float64(g.Events)}}
		hasChanged := g.AgainstUsual == "worse" || g.AgainstUsual == "better"
		if hasChanged && g.Usual.Events > 0 {
			p.usual = &chart.XY{X: g.Usual.Cost / g.Usual.Events, Y: g.Usual.Events}
		}
		k.points = append(k.points, p)
	}
	return k.add(vars{"Ranked": len(ranked)})
}

func (s costSection) tables() {
	head := s.plainly
	compared := where(s.r.Groups, func(g spending) bool { return g.Usual != nil })
	usual := func(g spending) cost.Usual { return *cmp.Or(g.Usual, &cost.Usual{Events: nan, Cost: nan}) }
	events := cols(counts(head("cost.col.events"), func(g spending) int { return g.Events }))
	sum, likely := recorded(s.writer, "cost.col.cost", func(g spending) analyses.Estimate { return g.Cost })
	sums, periods := cols(sum), 0
	if len(compared) > 0 {
		s.methods = append(s.methods, "method.downtime.usual")
		periods = compared[0].Usual.Periods
		events = besideUsual(s.writer, events[0], func(g spending) float64 { return usual(g).Events })
		sums = besideUsual(s.writer, sum, func(g spending) float64 { return usual(g).Cost })
	}
	s.add(tableOf(s.writer, "cost.table", vars{"Periods": periods}, s.r.Groups,
		cols(groupColumn(s.section, func(g spending) string { return g.Name })), events, sums,
		cols(percents(head("downtime.col.share"), func(g spending) float64 { return g.Share }),
			figures(head("cost.col.mean"), func(g spending) float64 { return g.MeanCost })),
		likely,
		cols(words(head("downtime.col.driver"), func(g spending) string { return s.Word("cost.driver.", g.Driver) }),
			words(head("downtime.col.change"), func(g spending) string { return s.Word("verdict.", g.AgainstUsual) }))))
	var rows []comparison
	for _, g := range compared {
		rows = append(rows, comparison{
			name:   g.Name,
			counts: overTime{g.Usual.Events, float64(g.Previous.Events), float64(g.Events)},
			sums:   overTime{g.Usual.Cost, g.Previous.Cost.Estimate, g.Cost.Estimate},
		})
	}
	s.detail(func() { s.add(s.comparisonOf(rows, "cost.col.events", "cost.col.cost")) })
}
