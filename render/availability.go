package render

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"upkeep/analyses/availability"
	"upkeep/internal/finding"
	"upkeep/internal/text"
	"upkeep/render/internal/chart"
	"upkeep/render/internal/doc"
)

type (
	timeGroup   = availability.Group
	timeFigures = availability.Figures
)

type timeSection struct {
	*section
	r *availability.Result
}

// trackedFigure is one of the figures that have a history, and perhaps a target.
type trackedFigure struct {
	name    string
	value   func(timeFigures) float64
	format  func(float64) string
	target  float64
	verdict func(timeGroup) string
}

func (s timeSection) tracked() []trackedFigure {
	targets := s.r.Targets
	return []trackedFigure{
		{"availability", func(f timeFigures) float64 { return f.Availability }, s.Availability, targets.Availability,
			func(g timeGroup) string { return g.Targets.Availability }},
		{"mtbf", func(f timeFigures) float64 { return f.MTBF }, s.Time, targets.MTBF,
			func(g timeGroup) string { return g.Targets.MTBF }},
		{"mttr", func(f timeFigures) float64 { return f.MTTR }, s.Time, targets.MTTR,
			func(g timeGroup) string { return g.Targets.MTTR }},
	}
}

func (m trackedFigure) history(g timeGroup) (values []float64) {
	for _, e := range g.Series {
		values = append(values, m.value(e.Figures))
	}
	return values
}

func (s timeSection) build() {
	s.methods = append(s.methods, "method.time")
	s.covers(s.r.Begins, s.r.Ends)
	s.downtime = s.r.Totals.Time.Failure
	s.keyFigures()
	if len(s.r.Totals.Series) > 1 {
		s.charts()
	}
	s.tables()
}

func (s timeSection) keyFigures() {
	all := s.r.Totals
	none := func(timeGroup) string { return "" }
	tracked := slices.Insert(s.tracked(), 1,
		trackedFigure{"failures", func(f timeFigures) float64 { return float64(f.Failures) }, s.Count, nan, none},
		trackedFigure{"downtime", func(f timeFigures) float64 { return f.Time.Failure }, s.Time, nan, none})
	for _, m := range tracked {
		f := doc.KeyFigure{Label: s.Say("availability.key."+m.name, nil), Value: m.format(m.value(all.Figures))}
		f.History = m.history(all)
		if has(m.target) {
			f.Target = &m.target
			f.Note = s.Say("availability.target", finding.Target{Figure: m.name, Target: m.target})
		}
		f.Verdict = s.Word("availability.verdict.", m.verdict(all))
		f.Tone = tones[m.verdict(all)]
		if s.r.Incomplete {
			f.Verdict = s.Say("downtime.incomplete", nil)
			f.Tone = doc.Bad
		}
		s.figures = append(s.figures, f)
	}
}

func (s timeSection) axis() chart.Axis {
	var names []string
	for _, e := range s.r.Totals.Series {
		names = append(names, e.Period)
	}
	return s.periods(names)
}

// charts shows the time that was not spent running, since running would dwarf it, beside the availability.
func (s timeSection) charts() {
	const stoppedStates, allStates = 3, 4
	tracked := s.tracked()
	main := slices.Concat([]*chart.Figure{s.stack("availability.bars.stopped", stoppedStates)}, s.histories(tracked[:1]))
	s.lead = s.panels("availability.bars", s.r.Targets, main...)
	s.detail(func() {
		more := slices.Concat([]*chart.Figure{s.stack("availability.bars.all", allStates)}, s.histories(tracked[1:]))
		s.panels("availability.histories", s.r.Targets, more...)
	})
}

// stack piles up each period's first few states.
func (s timeSection) stack(title string, count int) *chart.Figure {
	states := []struct {
		name string
		fill chart.Color
		of   func(availability.Time) float64
	}{
		{"failure", s.Bad, func(t availability.Time) float64 { return t.Failure }},
		{"planned", doc.Tint(s.Accent, 0.7), func(t availability.Time) float64 { return t.Planned }},
		{"idle", doc.Tint(s.Rule, 0.7), func(t availability.Time) float64 { return t.Idle }},
		{"running", doc.Tint(s.Accent, 0.16), func(t availability.Time) float64 { return t.Running }},
	}
	f := &chart.Figure{Title: s.Say(title, nil), X: s.axis()}
	tops := make([]float64, len(s.r.Totals.Series))
	for _, state := range states[:count] {
		before := floats.Sum(tops)
		for i, e := range s.r.Totals.Series {
			from := chart.XY{X: float64(i) - 0.38, Y: tops[i]}
			tops[i] += state.of(e.Time)
			f.Layers = append(f.Layers, chart.Bar{From: from, To: chart.XY{X: from.X + 0.76, Y: tops[i]}, Fill: state.fill})
		}
		if floats.Sum(tops) > before {
			f.Legend = append(f.Legend, chart.Key{Text: s.Say("availability.state."+state.name, nil), Fill: state.fill})
		}
	}
	f.Y = chart.Linear(s.Say("availability.bars.y", nil), append(tops, 0)...)
	return f
}

func (s timeSection) histories(tracked []trackedFigure) (figures []*chart.Figure) {
	for _, m := range tracked {
		values := m.history(s.r.Totals)
		if !slices.ContainsFunc(values, has) {
			continue
		}
		line := chart.Line{Pen: s.solid(), Mark: chart.Mark{Color: s.Accent, Size: 1.8}}
		for i, value := range values {
			line.Points = append(line.Points, chart.XY{X: float64(i), Y: value})
		}
		f := &chart.Figure{Title: s.Say("availability.col."+m.name, nil), X: s.axis()}
		f.Y = chart.Linear("", append(values, m.target, 0)...)
		if m.name == "availability" {
			span := chart.Linear("", append(values, m.target, 1)...)
			f.Y = chart.Shares("", span.Min, span.Max)
		}
		if has(m.target) {
			f.Layers = append(f.Layers, level(m.target, f.X, s.limitPen()))
		}
		f.Layers = append(f.Layers, line)
		figures = append(figures, f)
	}
	return figures
}

// timeColumns are those that a group and a period share.
func timeColumns[T any](s timeSection, of func(T) timeFigures) []column[T] {
	head := func(name string) string { return s.Say("availability."+name, nil) }
	available := percents(head("col.availability"), func(row T) float64 { return of(row).Availability })
	available.cell = func(row T) doc.Cell {
		c := numberCell(of(row).Availability, text.Availability)
		c.Percent = true
		return c
	}
	// A state that the log never has would only be a column of zeros.
	state := func(name string, get func(availability.Time) float64) column[T] {
		occurs := get(s.r.Totals.Time) > 0 ||
			slices.ContainsFunc(s.r.Totals.Series, func(e availability.Entry) bool { return get(e.Time) > 0 })
		return figures(head(name), func(row T) float64 {
			if !occurs {
				return nan
			}
			return get(of(row).Time)
		})
	}
	return slices.Concat(cols(available),
		under(head("bars.y"),
			state("col.scheduled", func(t availability.Time) float64 { return t.Scheduled }),
			state("state.idle", func(t availability.Time) float64 { return t.Idle }),
			state("state.planned", func(t availability.Time) float64 { return t.Planned }),
			state("state.failure", func(t availability.Time) float64 { return t.Failure })),
		cols(counts(s.Say("col.failures", nil), func(row T) int { return of(row).Failures }),
			figures(head("col.mtbf"), func(row T) float64 { return of(row).MTBF }),
			figures(head("col.mttr"), func(row T) float64 { return of(row).MTTR })))
}

func (s timeSection) tables() {
	groups := s.r.Groups
	if len(groups) > 1 {
		all := s.r.Totals
		all.Name = s.Say("availability.all", nil)
		groups = append([]timeGroup{all}, groups...)
	}
	missed := func(g timeGroup) string {
		var names []string
		for _, m := range where(s.tracked(), func(m trackedFigure) bool { return m.verdict(g) == "missed" }) {
			names = append(names, s.Word("availability.figure.", m.name))
		}
		return s.Some(names, len(names))
	}
	table := tableOf(s.writer, "availability.table", s.r, groups,
		cols(groupColumn(s.section, func(g timeGroup) string { return g.Name })),
		timeColumns(s, func(g timeGroup) timeFigures { return g.Figures }),
		cols(words(s.Say("availability.col.missed", nil), missed)))
	if len(table.Rows) > 1 {
		table.Rows[0].Strong = true
	}
	s.add(table)
	if len(s.r.Totals.Series) > 1 {
		s.detail(s.seriesTable)
	}
}

func (s timeSection) seriesTable() {
	latestFirst := slices.Clone(s.r.Totals.Series)
	slices.Reverse(latestFirst)
	s.add(tableOf(s.writer, "availability.series", nil, latestFirst,
		cols(words(s.Say("trend.col.period", nil), func(e availability.Entry) string { return s.ShortPeriod(e.Period) })),
		timeColumns(s, func(e availability.Entry) timeFigures { return e.Figures }),
		cols(percents(s.Say("availability.col.utilisation", nil),
			func(e availability.Entry) float64 { return e.Utilisation }),
			percents(s.Say("availability.col.planned", nil), func(e availability.Entry) float64 { return e.PlannedShare }))))
}
