package render

import (
	"cmp"
	"math"
	"slices"

	"upkeep/analyses/assets"
	"upkeep/internal/text"
	"upkeep/render/internal/chart"
	"upkeep/render/internal/doc"
)

type machine = assets.Asset

type assetsSection struct {
	*section
	r *assets.Result
}

const (
	maxNamedInFunnel = 6
	maxBriefFunnels  = 6
	maxHeatPeriods   = 24
	// On page 1: how many assets, and how many letters of each.
	maxWorst, maxWorstName = 5, 48
)

func (s assetsSection) build() {
	s.methods = append(s.methods, "method.time")
	s.covers(s.r.Begins, s.r.Ends)
	failures := 0
	for _, g := range s.r.Groups {
		failures += g.Failures
	}
	s.figure("assets.key.assets", nil, s.Count(float64(len(s.r.Assets))))
	s.figure("downtime.failures", nil, s.Count(float64(failures)))
	s.figure("assets.key.bad", nil, s.Count(float64(len(s.firmGroups("bad-actor")))))
	hasBadActor := func(g assets.Group) bool {
		return slices.ContainsFunc(s.r.Assets, func(a machine) bool { return a.BadActor && a.Group == g.Name })
	}
	// A funnel with no asset above its curve shows nothing. With one, it is the evidence.
	var telling, rest []*chart.Figure
	for _, g := range where(s.r.Groups, func(g assets.Group) bool { return g.Funnel != nil }) {
		if hasBadActor(g) && len(telling) < maxBriefFunnels {
			telling = append(telling, s.funnel(g))
		} else {
			rest = append(rest, s.funnel(g))
		}
	}
	if telling != nil {
		s.lead = s.panels("assets.funnel", s.r, telling...)
	}
	s.detail(func() { s.panels("assets.funnel", s.r, rest...) })
	s.detailIf(telling != nil, s.heatMap)
	s.tables()
	s.aside = s.worstTable()
}

// worstTable names the assets to look at first, for page 1.
func (s assetsSection) worstTable() *doc.Table {
	worst := where(s.r.Assets, func(a machine) bool { return a.Failures > 0 })
	if len(worst) < 2 {
		return nil
	}
	others := worst[len(where(worst, func(a machine) bool { return a.BadActor })):]
	slices.SortStableFunc(others, func(a, b machine) int { return cmp.Compare(b.Downtime, a.Downtime) })
	worst = worst[:min(len(worst), maxWorst)]
	t := tableOf(s.writer, "assets.worst", vars{"Begins": s.r.Begins, "Bad": worst[0].BadActor}, worst, cols(
		words(s.Say("assets.col.asset", nil), func(a machine) string { return text.Shorten(a.Name, maxWorstName) }),
		counts(s.Say("col.failures", nil), func(a machine) int { return a.Failures }),
		figures(s.Say("downtime.col.downtime", nil), func(a machine) float64 { return a.Downtime })))
	for i := range t.Rows {
		t.Rows[i].Strong = worst[i].BadActor
	}
	return t
}

// funnel draws a group's failure rates, per a power of ten that makes its own rate at least 1.
func (s assetsSection) funnel(g assets.Group) *chart.Figure {
	rate := float64(g.Failures) / g.Running
	per := math.Pow10(max(0, -int(math.Floor(math.Log10(rate)))))
	bound := chart.Line{Pen: s.limitPen()}
	for _, b := range g.Funnel {
		bound.Points = append(bound.Points, chart.XY{X: b.Running, Y: per * b.Rate})
	}
	last := bound.Points[len(bound.Points)-1]
	xs, ys := []float64{0, last.X}, []float64{0, 1.2 * last.Y}
	plain := chart.Line{Mark: chart.Mark{Color: s.Accent, Size: 2.4, Hollow: true}}
	bad := chart.Line{Mark: chart.Mark{Color: s.Bad, Size: 3, Shape: chart.Diamond}}
	var labels []chart.Layer
	for _, a := range where(s.r.Assets, func(a machine) bool { return a.Group == g.Name && a.Running > 0 }) {
		at := chart.XY{X: a.Running, Y: per * float64(a.Failures) / a.Running}
		xs = append(xs, at.X)
		ys = append(ys, 1.1*at.Y)
		if !a.BadActor {
			plain.Points = append(plain.Points, at)
			continue
		}
		bad.Points = append(bad.Points, at)
		if len(labels) < maxNamedInFunnel {
			labels = append(labels, chart.Label{At: at, Text: a.Name, Bold: true})
		}
	}
	f := &chart.Figure{
		Title: s.heading(g.Name), X: chart.Linear(s.Say("assets.x", nil), xs...),
		Y: chart.Linear(s.Say("assets.y", per), ys...),
	}
	f.Layers = append([]chart.Layer{level(per*rate, f.X, s.dashed()), bound, plain, bad}, labels...)
	return f
}

func (s assetsSection) heatMap() {
	worst := where(s.r.Assets, func(a machine) bool { return a.Series != nil })
	if len(worst) < 2 || len(s.r.Periods) < 2 {
		return
	}
	skipped := max(0, len(s.r.Periods)-maxHeatPeriods)
	var names []string
	most := 1
	for _, a := range worst {
		names = append(names, s.Named(a.Name))
		most = max(most, slices.Max(a.Series[skipped:]))
	}
	f := &chart.Figure{X: s.periods(s.r.Periods[skipped:]), Y: chart.Categories("", names)}
	for row, a := range worst {
		for i, failures := range a.Series[skipped:] {
			x, y, heat := float64(i), float64(row), float64(failures)/float64(most)
			// The deepest tint still lets dark figures be read.
			fill := doc.Tint(s.Bad, 0.03+0.62*heat)
			f.Layers = append(f.Layers, chart.Bar{From: chart.XY{X: x - 0.48, Y: y - 0.46},
				To: chart.XY{X: x + 0.48, Y: y + 0.46}, Fill: fill})
			if failures > 0 {
				f.Layers = append(f.Layers, chart.Text{At: chart.XY{X: x, Y: y}, Text: s.Count(float64(failures)), Ink: s.Text})
			}
		}
	}
	s.lead = cmp.Or(s.lead, s.chart("assets.heat", nil, 1, 30+13*float64(len(worst)), f))
}

func (s assetsSection) tables() {
	head := func(name string) string { return s.Say("assets.col."+name, nil) }
	name := words(head("asset"), func(a machine) string { return a.Name })
	s.add(tableOf(s.writer, "assets.table", s.r, s.r.Assets,
		cols(name, words(head("peers"), func(a machine) string { return s.heading(a.Group) })),
		under(s.Say("col.failures", nil),
			counts(head("recorded"), func(a machine) int { return a.Failures }),
			figures(head("expected"), func(a machine) float64 { return a.Expected })),
		cols(figures(s.Say("downtime.col.downtime", nil), func(a machine) float64 { return a.Downtime }),
			figures(s.Say("cost.col.cost", nil), func(a machine) float64 { return a.Cost }),
			figures(head("running"), func(a machine) float64 { return a.Running })),
		under(head("repeats"),
			counts(head("recorded"), func(a machine) int { return a.Repeats }),
			figures(head("chance"), func(a machine) float64 { return a.RepeatsByChance })),
		cols(words(head("bad"), func(a machine) string {
			if a.BadActor {
				return s.Say("yes", nil)
			}
			return ""
		}))))
	s.detail(s.longestTable)
}

func (s assetsSection) longestTable() {
	head := func(name string) string { return s.Say("assets.col."+name, nil) }
	s.add(tableOf(s.writer, "assets.longest", nil, s.r.LongestStops, cols(
		words(head("date"), func(stop assets.Stop) string { return s.ShortDate(stop.Date) }),
		words(head("asset"), func(stop assets.Stop) string { return stop.Asset }),
		words(head("cause"), func(stop assets.Stop) string { return stop.Cause }),
		figures(head("length"), func(stop assets.Stop) float64 { return stop.Length }),
		words(s.Say("col.file", nil), func(stop assets.Stop) string { return stop.File }),
		counts(s.Say("col.line", nil), func(stop assets.Stop) int { return stop.Line }))))
}
