package render

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/life"
	"upkeep/internal/finding"
	"upkeep/internal/text"
	"upkeep/render/internal/doc"
)

type lives = life.Group

type lifeSection struct {
	*section
	r *life.Result
}

func (s lifeSection) build() {
	if len(s.r.Groups) == 0 {
		return
	}
	if len(s.r.Groups) == 1 {
		s.keyFigures(s.r.Groups[0])
	}
	if s.r.FromLog {
		s.add(doc.Paragraph{Text: s.Say("life.from-log", nil), Small: true})
	}
	if slices.ContainsFunc(s.r.Groups, isOfParts) {
		s.methods = append(s.methods, "method.life.parts")
	}
	s.charts()
	s.modesTable()
	s.tables()
	s.detail(s.comparisonTable)
}

func (s lifeSection) keyFigures(g lives) {
	b := valuesOf[finding.BLife](s.section)
	if b != nil {
		s.figure("life.key.b", b, s.Time(b.Age.Estimate))
	}
	if g.Weibull != nil && !g.PoorFit && !isOfParts(g) {
		s.figure("life.key.shape", g.Weibull.Shape, s.Number(g.Weibull.Shape.Estimate))
	}
	s.figure("life.key.failures", nil, s.Count(g.Failures))
	s.figure("life.key.survivors", nil, s.Count(g.InService))
}

// lifeRow is one figure of one group.
type lifeRow struct {
	group, distribution, name string
	analyses.Estimate
	isShare bool
	life.Likelihood
}

func (s lifeSection) rows() (figures, fits []lifeRow) {
	for _, g := range s.r.Groups {
		name := s.heading(g.Name)
		figure := func(template string, data any, e analyses.Estimate, isShare bool) {
			if has(e.Estimate) || has(e.Lower) {
				figures = append(figures, lifeRow{group: name, name: s.Say(template, data), Estimate: e, isShare: isShare})
			}
		}
		for _, b := range g.RecordedBLives {
			figure("life.row.recorded", b.Percent, b.Estimate, false)
		}
		for _, b := range g.BLives {
			figure("life.row.b", b.Percent, b.Estimate, false)
		}
		figure("life.row.mean", nil, g.MeanLife, false)
		for _, r := range g.ReliabilityAt {
			figure("life.row.reliability", r.Age, r.Estimate, true)
		}
		fit := func(distribution, template string, e analyses.Estimate, l life.Likelihood) {
			fits = append(fits, lifeRow{name, s.Word("life.name.", distribution), s.Say(template, nil), e, false, l})
		}
		again := life.Likelihood{LogLikelihood: math.NaN(), AIC: math.NaN()}
		if w := g.Weibull; w != nil {
			fit("weibull", "life.row.shape", w.Shape, w.Likelihood)
			fit("weibull", "life.row.scale", w.Scale, again)
		}
		if l := g.Lognormal; l != nil {
			fit("lognormal", "life.row.mu", l.Mu, l.Likelihood)
			fit("lognormal", "life.row.sigma", l.Sigma, again)
		}
		if e := g.Exponential; e != nil {
			fit("exponential", "life.row.exponential", e.Mean, e.Likelihood)
		}
		fits = append(fits, s.populationRows(g)...)
	}
	return figures, fits
}

// patterns returns a function that gives what the findings say of a group's pattern.
func (s lifeSection) patterns() func(lives) string {
	wear, early := s.firmGroups("wear-out"), s.firmGroups("early-failures")
	return func(g lives) string {
		switch {
		case isOfParts(g):
		case wear[g.Name]:
			return "wear-out"
		case early[g.Name]:
			return "early-failures"
		case g.PoorFit:
			return "poor-fit"
		case g.Pattern != "":
			return "unclear"
		}
		return ""
	}
}

func (s lifeSection) tables() {
	pattern := s.patterns()
	w, head := s.writer, s.plainly
	plots := len(where(s.r.Groups, func(g lives) bool { return g.Plot != nil }))
	if plots == len(where(s.r.Groups, func(g lives) bool { return g.Failures > 0 })) {
		plots = 0
	}
	s.add(tableOf(w, "life.groups", plots, s.r.Groups, cols(
		groupColumn(s.section, func(g lives) string { return g.Name }),
		counts(head("col.failures"), func(g lives) float64 { return g.Failures }),
		counts(head("life.col.survivors"), func(g lives) float64 { return g.InService }),
		counts(head("life.col.replaced"), func(g lives) float64 { return cmp.Or(g.Survivors-g.InService, nan) }),
		figures(head("life.col.greatest"), func(g lives) float64 { return g.GreatestAge }),
		figures(s.Say("life.col.expected", s.r.Forecast), func(g lives) float64 { return g.ExpectedFailures }),
		words(head("life.col.pattern"), func(g lives) string { return s.Word("life.pattern.", pattern(g)) }),
		words(head("life.col.used"), func(g lives) string { return s.Word("life.name.", g.Distribution) }),
		formatted(head("life.col.fit"), pValue, func(g lives) float64 { return g.FitP }))))

	value := func(heading string, get func(lifeRow) float64) column[lifeRow] {
		return column[lifeRow]{heading: head(heading), cell: func(r lifeRow) doc.Cell {
			if r.isShare {
				return percentCell(get(r))
			}
			return numberCell(get(r), text.Figure)
		}}
	}
	group := words(head("col.group"), func(r lifeRow) string { return r.group })
	estimate := append(cols(value("col.estimate", func(r lifeRow) float64 { return r.Estimate.Estimate })), under(head("col.limits"),
		value("col.lower", func(r lifeRow) float64 { return r.Lower }), value("col.upper", func(r lifeRow) float64 { return r.Upper }))...)
	// Likelihoods are compared by their differences, which three digits would hide.
	likelihood := func(heading string, get func(lifeRow) float64) column[lifeRow] {
		return column[lifeRow]{heading: head(heading), cell: func(r lifeRow) doc.Cell {
			if !has(get(r)) {
				return doc.Cell{}
			}
			return numberCell(get(r), func(x float64) string { return fmt.Sprintf("%.1f", x) })
		}}
	}
	figures, fits := s.rows()
	// The findings give one group's first B-life and its mean. Any more that the study asks for have only this table.
	const inFindings = 2
	s.detailIf(len(s.r.Groups) == 1 && len(figures) <= inFindings, func() {
		s.add(tableOf(w, "life.figures", len(s.firmGroups("poor-fit")), figures,
			cols(group, words(head("life.col.figure"), func(r lifeRow) string { return r.name })), estimate))
	})
	s.detail(func() {
		s.add(tableOf(w, "life.fits", nil, fits,
			cols(group, words(head("life.col.distribution"), func(r lifeRow) string { return r.distribution }),
				words(head("life.col.parameter"), func(r lifeRow) string { return r.name })),
			estimate,
			cols(likelihood("life.col.likelihood", func(r lifeRow) float64 { return r.LogLikelihood }),
				likelihood("life.col.aic", func(r lifeRow) float64 { return r.AIC }))))
	})
}
