package render

import (
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/maintainability"
	"upkeep/internal/finding"
	"upkeep/internal/text"
	"upkeep/render/internal/doc"
)

// maxJobRows is a page. These tables are in the order of the levels, so the rows that matter need not come first.
const maxJobRows = 50

func (s jobsSection) tables() {
	for _, effort := range []bool{false, true} {
		// Where the chart has ranked the groups, the table is only needed for what else the study asks.
		isAsked := s.r.Mission != nil || slices.ContainsFunc(s.measures(effort), func(m measure) bool {
			return m.M.Within != nil || m.G.Splits > 0
		})
		s.detailIf(!s.isMain(effort) || !isAsked && s.lead != nil, func() { s.add(s.figuresTable(effort)) })
		s.add(s.requirementTable(effort))
	}
	s.detail(s.fitTables)
}

func (s jobsSection) fitTables() {
	s.add(s.limitsTable(false), s.limitsTable(true))
	if len(s.r.Groups) > 1 {
		type row = maintainability.Grades
		s.add(tableOf(s.writer, "jobs.grades", nil, s.r.Grades, cols(
			words(s.Say("jobs.col.measure", nil),
				func(g row) string { return s.Say("jobs.name", vars{"Effort": g.Measure == "effort"}) }),
			words(s.Say("jobs.col.level", nil), func(g row) string { return s.levelOf(g.Level) }),
			counts(s.Say("jobs.col.good", nil), func(g row) int { return g.Good }),
			counts(s.Say("jobs.col.fair", nil), func(g row) int { return g.Fair }),
			counts(s.Say("jobs.col.poor", nil), func(g row) int { return g.Poor }),
			counts(s.Say("jobs.col.ungraded", nil), func(g row) int { return g.Ungraded }))))
	}
}

func (s jobsSection) levelOf(level string) string {
	if level == s.r.Groups[0].Level {
		return s.titleOf(s.r.Groups[0])
	}
	return level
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
	names := cols(groupColumn(s.section, func(m measure) string { return m.G.Title() }))
	about := vars{"Effort": effort, "Models": s.r.Input == "models"}
	about["Observed"] = slices.ContainsFunc(rows, func(m measure) bool { return !m.fitted() })
	t := tableOf(s.writer, name, about, rows, names, slices.Concat(columns...))
	groups := make([]jobs, len(rows))
	for i, m := range rows {
		groups[i] = m.G
	}
	s.byLevel(t, groups)
	t.Printed = maxJobRows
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

// figuresTable gives each group's figures, and what the study asks of them.
func (s jobsSection) figuresTable(effort bool) *doc.Table {
	head := func(name string) string { return s.Say("jobs.col."+name, vars{"Effort": effort}) }
	figure := func(name string, get func(measure) float64) column[measure] {
		return column[measure]{heading: head(name), cell: func(m measure) doc.Cell {
			c := numberCell(get(m), text.Figure)
			if !m.fitted() && c.Number != nil {
				c.Text = "*" + c.Text
			}
			return c
		}}
	}
	rows := s.measures(effort)
	columns := cols(formatted(head("jobs"), exactly, func(m measure) float64 { return m.M.N }),
		figure("median", measure.Median), figure("mean", measure.Mean), figure("p95", measure.P95))
	for i := 0; len(rows) > 0 && i < len(rows[0].M.Within); i++ {
		heading := s.Say("jobs.col.within", vars{"Time": rows[0].M.Within[i].Time, "Effort": effort})
		columns = append(columns, percents(heading, func(m measure) float64 { return m.M.Within[i].Probability }))
	}
	return s.measureTable("jobs.table", effort, rows, columns, cols(
		figures(head("workload"), func(m measure) float64 { return m.M.Workload }),
		figures(head("manning"), func(m measure) float64 { return m.G.Manning }),
		words(head("fit"), func(m measure) string {
			if m.M.BestFit == "exponential" {
				return s.Say("jobs.grade.exponential", nil)
			}
			return s.Word("jobs.grade.", m.M.Grade)
		})))
}

func (s jobsSection) required(r requirement, effort bool) string {
	return s.Say("jobs.col.required", finding.Ceiling{Figure: r.figure, Most: r.most, Effort: effort})
}

// requirementTable sets each verdict beside the limits that it rests on.
func (s jobsSection) requirementTable(effort bool) *doc.Table {
	var columns []column[measure]
	for _, r := range s.requirements(effort) {
		span := s.Say("jobs.ceiling", finding.Ceiling{Figure: r.figure, Most: r.most, Effort: effort})
		columns = append(columns, under(span,
			figures(s.Say("col.from", nil), func(m measure) float64 { return figureOf(m.M.Tested, r.figure).Lower }),
			figures(s.Say("col.to", nil), func(m measure) float64 { return figureOf(m.M.Tested, r.figure).Upper }),
			words(s.Say("trend.col.verdict", nil), func(m measure) string {
				return s.Word("jobs.verdict.", figureOf(m.M.Requirement, r.figure))
			}))...)
	}
	return s.measureTable("jobs.requirement", effort, s.measures(effort), columns)
}
