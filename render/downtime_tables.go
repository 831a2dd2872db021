package render

import (
	"math"

	"upkeep/analyses"
	"upkeep/analyses/downtime"
	"upkeep/internal/finding"
	"upkeep/render/internal/doc"
)

// placeIn returns a group's place in an order, from 1, or NaN.
func placeIn(order []string) func(stops) float64 {
	places := map[string]float64{}
	for i, name := range order {
		places[name] = float64(i + 1)
	}
	return func(g stops) float64 {
		if place, ok := places[g.Name]; ok {
			return place
		}
		return math.NaN()
	}
}

func (s downtimeSection) tables() {
	w, r := s.writer, s.r
	head := func(name string) string { return s.Say(name, nil) }
	name := words(head("col.group"), func(g stops) string { return g.Name })
	lost := func() []column[stops] {
		return estimates(w, head("downtime.col.downtime"), func(g stops) analyses.Estimate { return g.Downtime })
	}
	s.add(tableOf(w, "downtime.table", nil, r.Groups,
		cols(counts(head("col.rank"), placeIn(r.Rankings.ByEstimate)), groupColumn(s.section, func(g stops) string { return g.Name }), counts(head("col.failures"), func(g stops) int { return g.Failures })),
		lost(),
		cols(percents(head("downtime.col.share"), func(g stops) float64 {
			if r.Recommended != "" { // alternatives are no parts of a whole
				return nan
			}
			return g.Share
		}),
			words(head("downtime.col.quadrant"), func(g stops) string { return s.Word("downtime.quadrant.", g.Quadrant) }),
			words(head("downtime.col.driver"), func(g stops) string { return s.Word("downtime.driver.", g.Driver) }),
			words(head("downtime.col.max"), func(g stops) string { return s.Word("downtime.max.", g.AgainstMax) }))))

	s.add(tableOf(w, "downtime.production", nil, where(r.Groups, func(g stops) bool { return g.LostProduction != nil }),
		cols(name), estimates(w, head("downtime.col.production"),
			func(g stops) analyses.Estimate { return *g.LostProduction })))
	if r.Usual != nil {
		s.add(s.usualTable())
	}
	if r.Recommended != "" {
		s.add(tableOf(w, "downtime.designs", r.Baseline, where(r.Groups, func(g stops) bool { return g.Strategy != "" }),
			cols(words(head("downtime.col.alternative"), func(g stops) string { return g.Name })), lost(),
			cols(provenOnly(s.section, percents(head("downtime.col.reduction"), func(g stops) float64 { return g.Reduction }),
				func(g stops) bool { return g.Reduction > 0 && !g.ReductionProven }),
				words(head("downtime.col.strategy"), func(g stops) string { return s.Word("downtime.strategy.", g.Strategy) }))))
		s.add(tableOf(w, "downtime.strategies", nil, r.Strategies,
			cols(words(head("downtime.col.strategy"),
				func(t downtime.Strategy) string { return s.Word("downtime.strategy.", t.Name) }),
				words(head("downtime.col.alternatives"), func(t downtime.Strategy) string { return s.Some(t.Alternatives, 10) })),
			under(head("downtime.col.worst-cases"),
				figures(head("downtime.col.from"), func(t downtime.Strategy) float64 { return t.UpperFrom }),
				figures(head("downtime.col.to"), func(t downtime.Strategy) float64 { return t.UpperTo }))))
	}
	s.add(tableOf(w, "downtime.factors", nil, s.ranked(), cols(name),
		estimates(w, head("downtime.col.mtbf"), func(g stops) analyses.Estimate { return g.MTBF }),
		estimates(w, head("downtime.col.mttr"), func(g stops) analyses.Estimate { return g.MTTR }),
		under(head("downtime.col.ranks"),
			counts(head("downtime.col.best"), placeIn(r.Rankings.ByLower)),
			counts(head("downtime.col.worst"), placeIn(r.Rankings.ByUpper)),
			counts(head("downtime.col.priority"), placeIn(r.Priority)))))
	timeLost := valuesOf[finding.TimeLost](s.section)
	if timeLost == nil {
		return
	}
	place := placeIn(timeLost.Groups)
	s.add(tableOf(w, "downtime.lost", nil, where(r.Groups, func(g stops) bool { return has(place(g)) }), cols(name,
		figures(head("downtime.col.ranked"), func(g stops) float64 { return g.Downtime.Estimate }),
		figures(head("downtime.col.recorded"), func(g stops) float64 { return g.ObservedDowntime }),
		figures(head("downtime.col.inside"), func(g stops) float64 { return g.DowntimeInPeriod }))))
}

func (s downtimeSection) usualTable() *doc.Table {
	head := func(name string) string { return s.Say(name, nil) }
	return tableOf(s.writer, "downtime.compare", s.r.Usual.Periods, s.r.Groups,
		cols(words(head("col.group"), func(g stops) string { return g.Name })),
		under(head("col.failures"),
			figures(head("downtime.col.usual"), func(g stops) float64 { return g.Usual.Failures }),
			counts(head("downtime.col.before"), func(g stops) int { return g.Previous.Failures }),
			counts(head("downtime.col.now"), func(g stops) int { return g.Failures })),
		under(head("downtime.col.downtime"),
			figures(head("downtime.col.usual"), func(g stops) float64 { return g.Usual.Downtime }),
			figures(head("downtime.col.before"), func(g stops) float64 { return g.Previous.Downtime.Estimate }),
			figures(head("downtime.col.now"), func(g stops) float64 { return g.Downtime.Estimate })),
		cols(words(head("downtime.col.change"), func(g stops) string { return s.Word("verdict.", g.AgainstUsual) })))
}
