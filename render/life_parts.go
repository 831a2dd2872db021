package render

import (
	"cmp"

	"upkeep/analyses"
	"upkeep/analyses/life"
	"upkeep/internal/finding"
)

// isOfParts reports whether a group's figures come from modes or populations, and not from one plain distribution.
func isOfParts(g lives) bool { return g.Modes != nil || g.Limited != nil || g.Mixture != nil }

func (s lifeSection) populationRows(g lives) (rows []lifeRow) {
	add := func(parameter string, e analyses.Estimate) {
		rows = append(rows, lifeRow{
			group: s.heading(g.Name), distribution: s.Word("life.name.", g.Distribution), name: parameter, Estimate: e,
			isShare: rows == nil, Likelihood: life.Likelihood{LogLikelihood: nan, AIC: nan},
		})
	}
	share, shape, scale := s.Say("life.row.share", nil), s.Say("life.row.shape", nil), s.Say("life.row.scale", nil)
	switch {
	case g.Limited != nil:
		add(share, g.Limited.Share)
		add(shape, g.Limited.Shape)
		add(scale, g.Limited.Scale)
		rows[0].Likelihood = g.Limited.Likelihood
	case g.Mixture != nil:
		add(s.Say("life.row.first", share), g.Mixture.Share)
		add(s.Say("life.row.first", shape), g.Mixture.First.Shape)
		add(s.Say("life.row.first", scale), g.Mixture.First.Scale)
		add(s.Say("life.row.second", shape), g.Mixture.Second.Shape)
		add(s.Say("life.row.second", scale), g.Mixture.Second.Scale)
		rows[0].Likelihood = g.Mixture.Likelihood
	}
	return rows
}

// modePatterns returns what the firm findings say of each group's modes.
func (s lifeSection) modePatterns() map[[2]string]string {
	patterns := map[[2]string]string{}
	for _, f := range where(s.findings, func(f statement) bool { return f.Firm }) {
		switch v := f.Values.(type) {
		case *finding.WearOut:
			patterns[[2]string{f.Group, v.Mode}] = f.Code
		case *finding.EarlyFailures:
			patterns[[2]string{f.Group, v.Mode}] = f.Code
		}
	}
	return patterns
}

func (s lifeSection) modesTable() {
	type row struct {
		group, pattern string
		life.Mode
		life.Population
	}
	var rows []row
	patterns := s.modePatterns()
	for _, g := range s.r.Groups {
		for _, m := range g.Modes {
			r := row{group: s.heading(g.Name), pattern: cmp.Or(patterns[[2]string{g.Name, m.Name}], "unclear"), Mode: m}
			if m.Weibull != nil {
				r.Population = life.Population{Shape: m.Weibull.Shape, Scale: m.Weibull.Scale}
			} else {
				r.Population = life.Population{Shape: analyses.Point(1), Scale: m.Exponential.Mean}
			}
			rows = append(rows, r)
		}
	}
	if rows == nil {
		return
	}
	head := s.plainly
	s.add(tableOf(s.writer, "life.modes", nil, rows,
		cols(words(head("col.group"), func(r row) string { return r.group }),
			words(head("life.col.mode"), func(r row) string { return r.Name }),
			counts(head("col.failures"), func(r row) float64 { return r.Failures }),
			words(head("life.col.pattern"), func(r row) string { return s.Word("life.pattern.", r.pattern) })),
		estimates(s.writer, head("life.col.shape"), func(r row) analyses.Estimate { return r.Shape }),
		cols(figures(head("life.col.scale"), func(r row) float64 { return r.Scale.Estimate }),
			figures(s.Say("life.row.b", rows[0].BLives[0].Percent),
				func(r row) float64 { return r.BLives[0].Estimate.Estimate }),
			figures(head("life.col.without"), func(r row) float64 { return r.MeanLifeWithout }))))
}

func (s lifeSection) comparisonTable() {
	c := s.r.Comparison
	if c == nil {
		return
	}
	type row struct {
		name string
		*life.Test
	}
	rows := where([]row{{"log-rank", c.LogRank}, {"likelihood", c.LikelihoodRatio}},
		func(r row) bool { return r.Test != nil })
	head := s.plainly
	s.add(tableOf(s.writer, "life.comparison", nil, rows, cols(
		words(head("life.col.test"), func(r row) string { return s.Word("life.test.", r.name) }),
		figures(head("life.col.statistic"), func(r row) float64 { return r.Statistic }),
		counts(head("life.col.degrees"), func(r row) int { return r.Degrees }),
		formatted(head("trend.col.p"), pValue, func(r row) float64 { return r.PValue }))))
}
