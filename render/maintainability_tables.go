package render

import (
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/maintainability"
	"upkeep/internal/finding"
	"upkeep/internal/text"
	"upkeep/render/internal/doc"
)

func (s jobsSection) tables() {
	s.add(s.groupTable())
	for _, effort := range []bool{false, true} {
		s.add(s.planningTable(effort), s.limitsTable(effort))
	}
	if len(s.r.Groups) > 1 {
		type row = maintainability.Grades
		s.add(tableOf(s.writer, "jobs.grades", nil, s.r.Grades, cols(
			words(s.Say("jobs.col.measure", nil),
				func(g row) string { return s.Say("jobs.name", vars{"Effort": g.Measure == "effort"}) }),
			words(s.Say("jobs.col.level", nil), func(g row) string { return g.Level }),
			counts(s.Say("jobs.col.good", nil), func(g row) int { return g.Good }),
			counts(s.Say("jobs.col.fair", nil), func(g row) int { return g.Fair }),
			counts(s.Say("jobs.col.poor", nil), func(g row) int { return g.Poor }),
			counts(s.Say("jobs.col.ungraded", nil), func(g row) int { return g.Ungraded }))))
	}
}

// groupTable sets job time and effort side by side.
func (s jobsSection) groupTable() *doc.Table {
	anyObserved := slices.ContainsFunc(slices.Concat(s.measures(false), s.measures(true)), func(m measure) bool { return !m.fitted() })
	side := func(effort bool) []column[jobs] {
		of := func(heading string, isText bool, cell func(measure) doc.Cell) column[jobs] {
			return column[jobs]{heading: s.Say(heading, nil), isText: isText, cell: func(g jobs) doc.Cell {
				if m := measureOf(g, effort); m.M != nil {
					return cell(m)
				}
				return doc.Cell{}
			}}
		}
		figure := func(heading string, get func(measure) float64) column[jobs] {
			return of(heading, false, func(m measure) doc.Cell {
				c := numberCell(get(m), text.Figure)
				if !m.fitted() && c.Number != nil {
					c.Text = "*" + c.Text
				}
				return c
			})
		}
		return under(s.Say("jobs.y", vars{"Effort": effort}),
			of("jobs.col.jobs", false, func(m measure) doc.Cell { return numberCell(m.M.N, exactly) }),
			figure("jobs.col.median", measure.Median), figure("jobs.col.mean", measure.Mean),
			figure("jobs.col.p95", func(m measure) float64 { return m.fittedOr(m.M.P95, m.M.ObservedP95) }),
			of("jobs.col.fit", true, func(m measure) doc.Cell {
				if m.M.BestFit == "exponential" {
					return doc.Cell{Text: s.Say("jobs.grade.exponential", nil)}
				}
				return doc.Cell{Text: s.Word("jobs.grade.", m.M.Grade)}
			}))
	}
	t := tableOf(s.writer, "jobs.table", anyObserved, s.r.Groups,
		cols(groupColumn(s.section, jobs.Title)), side(false), side(true),
		cols(figures(s.Say("jobs.col.manning", nil), func(g jobs) float64 { return g.Manning })))
	s.byLevel(t, s.r.Groups)
	return t
}

// byLevel heads each level's rows, and makes a group stand out from its splits.
func (s jobsSection) byLevel(t *doc.Table, groups []jobs) {
	split := slices.ContainsFunc(groups, func(g jobs) bool { return g.Splits > 0 })
	var rows []doc.Row
	for i, row := range t.Rows {
		g := groups[i]
		if len(g.By) > g.Splits && (i == 0 || g.Level != groups[i-1].Level) {
			rows = append(rows, doc.Row{Title: s.Say("jobs.level", g.Level)})
		}
		row.Strong = split && g.Splits == 0
		rows = append(rows, row)
	}
	t.Rows = rows
}

func (s jobsSection) measureTable(name string, effort bool, rows []measure, columns ...[]column[measure]) *doc.Table {
	names := cols(words(s.Say("col.group", nil), func(m measure) string { return m.G.Title() }))
	t := tableOf(s.writer, name, vars{"Effort": effort, "Models": s.r.Input == "models"}, rows, names, slices.Concat(columns...))
	groups := make([]jobs, len(rows))
	for i, m := range rows {
		groups[i] = m.G
	}
	s.byLevel(t, groups)
	return t
}

func (s jobsSection) limitsTable(effort bool) *doc.Table {
	limits := func(heading string, get func(*maintainability.Measure) analyses.Estimate) []column[measure] {
		return estimates(s.writer, s.Say(heading, nil), func(m measure) analyses.Estimate { return get(m.M) })[1:]
	}
	return s.measureTable("jobs.limits", effort, where(s.measures(effort), measure.fitted),
		cols(figures(s.Say("jobs.col.sigma", nil), func(m measure) float64 { return m.M.Sigma }),
			words(s.Say("jobs.col.spread", nil), func(m measure) string { return s.Word("jobs.spread.", m.M.Spread) })),
		limits("jobs.col.median", func(m *maintainability.Measure) analyses.Estimate { return m.Median }),
		limits("jobs.col.mean", func(m *maintainability.Measure) analyses.Estimate { return m.Mean }),
		limits("jobs.col.p95", func(m *maintainability.Measure) analyses.Estimate { return m.P95 }),
		cols(figures(s.Say("jobs.col.p99", nil), func(m measure) float64 { return m.M.P99.Estimate }),
			figures(s.Say("jobs.col.p999", nil), func(m measure) float64 { return m.M.P999.Estimate })))
}

func (s jobsSection) planningTable(effort bool) *doc.Table {
	rows := s.measures(effort)
	var columns []column[measure]
	for i := 0; len(rows) > 0 && i < len(rows[0].M.Within); i++ {
		columns = append(columns, percents(s.Say("jobs.col.within", vars{"Time": rows[0].M.Within[i].Time, "Effort": effort}),
			func(m measure) float64 { return m.M.Within[i].Probability }))
	}
	columns = append(columns, figures(s.Say("jobs.col.workload", vars{"Effort": effort}),
		func(m measure) float64 { return m.M.Workload }))
	for _, r := range s.requirements(effort) {
		heading := s.Say("jobs.col.required", finding.Ceiling{Figure: r.figure, Most: r.most, Effort: effort})
		verdict := func(m measure) string { return s.Word("jobs.verdict.", r.verdict(m.M)) }
		columns = append(columns, words(heading, verdict))
	}
	return s.measureTable("jobs.planning", effort, rows, columns)
}
