package render

import (
	"cmp"
	"math"

	"upkeep/analyses"
	"upkeep/analyses/availability"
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

func (s downtimeSection) col(name string) string { return s.Say("downtime.col."+name, nil) }

func downtimeOf(g stops) analyses.Estimate { return g.Downtime }

func (s downtimeSection) tables() {
	s.detailIf(s.r.Recommended != "", func() { s.add(s.rankingTable()) })
	if s.r.Recommended != "" {
		s.designTables()
	}
	s.detail(func() {
		s.add(s.factorsTable())
		s.add(tableOf(s.writer, "downtime.production", nil,
			where(s.r.Groups, func(g stops) bool { return g.LostProduction != nil }), cols(s.plainName()),
			estimates(s.writer, s.col("production"), func(g stops) analyses.Estimate { return *g.LostProduction })))
		if s.r.Usual != nil {
			s.add(s.usualTable())
		}
		s.timeLostTable()
	})
}

func (s downtimeSection) plainName() column[stops] {
	return words(s.Say("col.group", nil), func(g stops) string { return s.nameOf(g.Name) })
}

// rankingTable holds all that a review asks of a group.
func (s downtimeSection) rankingTable() *doc.Table {
	r := s.r
	failures := cols(counts(s.Say("col.failures", nil), func(g stops) int { return g.Failures }))
	lost, likely := estimates(s.writer, s.col("downtime"), downtimeOf), cols[stops]()
	if s.isRecorded() {
		lost = make([]column[stops], 1)
		lost[0], likely = recorded(s.writer, "downtime.col.downtime", downtimeOf)
	}
	if r.Usual != nil {
		failures = besideUsual(s.writer, failures[0], func(g stops) float64 { return g.Usual.Failures })
	}
	if r.Usual != nil && s.isRecorded() {
		lost = besideUsual(s.writer, lost[0], func(g stops) float64 { return g.Usual.Downtime })
	}
	share := func(g stops) float64 {
		if r.Recommended != "" { // alternatives are no parts of a whole
			return nan
		}
		return g.Share
	}
	about := vars{"Recorded": s.isRecorded() && r.Input != "totals", "Periods": 0}
	about["Together"] = s.failuresOfAssets()
	if r.Usual != nil {
		about["Periods"] = r.Usual.Periods
	}
	return tableOf(s.writer, "downtime.table", about, r.Groups,
		cols(counts(s.Say("col.rank", nil), placeIn(r.Rankings.ByEstimate)),
			groupColumn(s.section, func(g stops) string { return g.Name })),
		failures, lost,
		cols(percents(s.col("share"), share),
			figures(s.col("mttr"), func(g stops) float64 { return g.MTTR.Estimate }),
			figures(s.col("production"), func(g stops) float64 {
				return cmp.Or(g.LostProduction, new(analyses.Point(nan))).Estimate
			})),
		likely,
		cols(words(s.col("change"), func(g stops) string { return s.Word("verdict.", g.AgainstUsual) }),
			words(s.col("max"), func(g stops) string { return s.Word("downtime.max.", g.AgainstMax) })))
}

// failuresOfAssets returns the count in the account of the same time, where that is lower because it takes an asset's
// overlapping failures for one. Otherwise it is 0.
func (s downtimeSection) failuresOfAssets() int {
	for _, a := range s.file.Analyses {
		account, ok := a.Result.(*availability.Result)
		if ok && s.r.Totals != nil && account.Totals.Time.Failure == s.r.Totals.Downtime &&
			account.Totals.Failures < s.r.Totals.Failures {
			return account.Totals.Failures
		}
	}
	return 0
}

func (s downtimeSection) designTables() {
	r := s.r
	shown := where(r.Groups, func(g stops) bool { return g.Strategy != "" || g.Name == r.Baseline })
	alternative := groupColumn(s.section, func(g stops) string { return g.Name })
	alternative.heading = s.col("alternative")
	s.add(tableOf(s.writer, "downtime.designs", r.Baseline, shown, cols(alternative),
		estimates(s.writer, s.col("downtime"), downtimeOf),
		cols(provenOnly(s.section, percents(s.col("reduction"), func(g stops) float64 { return g.Reduction }),
			func(g stops) bool { return g.Reduction > 0 && !g.ReductionProven }),
			words(s.col("strategy"), func(g stops) string { return s.Word("downtime.strategy.", g.Strategy) }),
			words(s.col("max"), func(g stops) string { return s.Word("downtime.max.", g.AgainstMax) }))))
	type strategy = downtime.Strategy
	s.add(tableOf(s.writer, "downtime.strategies", nil, r.Strategies,
		cols(words(s.col("strategy"), func(t strategy) string { return s.Word("downtime.strategy.", t.Name) }),
			words(s.col("alternatives"), func(t strategy) string { return s.Some(t.Alternatives, 10) })),
		under(s.col("worst-cases"),
			figures(s.Say("col.from", nil), func(t strategy) float64 { return t.UpperFrom }),
			figures(s.Say("col.to", nil), func(t strategy) float64 { return t.UpperTo }))))
}

func (s downtimeSection) factorsTable() *doc.Table {
	r := s.r
	return tableOf(s.writer, "downtime.factors", nil, s.ranked(), cols(s.plainName()),
		estimates(s.writer, s.col("mtbf"), func(g stops) analyses.Estimate { return g.MTBF }),
		estimates(s.writer, s.col("mttr"), func(g stops) analyses.Estimate { return g.MTTR })[1:],
		cols(words(s.col("quadrant"), func(g stops) string { return s.Word("downtime.quadrant.", g.Quadrant) }),
			words(s.col("driver"), func(g stops) string { return s.Word("downtime.driver.", g.Driver) })),
		under(s.col("ranks"),
			counts(s.col("best"), placeIn(r.Rankings.ByLower)),
			counts(s.col("worst"), placeIn(r.Rankings.ByUpper)),
			counts(s.col("priority"), placeIn(r.Priority))))
}

func (s downtimeSection) timeLostTable() {
	timeLost := valuesOf[finding.TimeLost](s.section)
	if timeLost == nil {
		return
	}
	place := placeIn(timeLost.Groups)
	s.add(tableOf(s.writer, "downtime.lost", nil, where(s.r.Groups, func(g stops) bool { return has(place(g)) }),
		cols(s.plainName(),
			figures(s.col("ranked"), func(g stops) float64 { return g.Downtime.Estimate }),
			figures(s.col("recorded"), func(g stops) float64 { return g.ObservedDowntime }),
			figures(s.col("inside"), func(g stops) float64 { return g.DowntimeInPeriod }))))
}

func (s downtimeSection) usualTable() *doc.Table {
	var rows []comparison
	for _, g := range s.r.Groups {
		rows = append(rows, comparison{
			name:   g.Name,
			counts: overTime{g.Usual.Failures, float64(g.Previous.Failures), float64(g.Failures)},
			sums:   overTime{g.Usual.Downtime, g.Previous.Downtime.Estimate, g.Downtime.Estimate},
		})
	}
	return s.comparisonOf(rows, "col.failures", "downtime.col.downtime")
}
