package render

import (
	"cmp"
	"slices"

	"upkeep/render/internal/chart"
	"upkeep/render/internal/doc"
)

// maxRanked is how many groups the ranked chart shows.
const maxRanked = 24

// rankedChart sets the groups' jobs against each other and against the requirement, the slowest first.
func (s jobsSection) rankedChart(effort bool) {
	all := where(s.measures(effort), func(m measure) bool { return m.Median() > 0 && m.G.Splits == 0 })
	if len(all) < 3 && s.r.Input != "models" || len(all) < 2 { // the whole and its only part are the same
		return
	}
	slices.SortStableFunc(all, func(a, b measure) int { return cmp.Compare(b.Median(), a.Median()) })
	drawn := all[:min(len(all), maxRanked)]
	median := chart.Line{Mark: chart.Mark{Color: s.Accent, Size: 3}}
	mean := chart.Line{Mark: chart.Mark{Color: s.Text, Size: 2.4, Shape: chart.Diamond, Hollow: true}}
	tail := chart.Pen{Color: doc.Tint(s.Accent, 0.6), Width: 1.4}
	f := &chart.Figure{Side: &chart.Side{Title: s.Say("jobs.ranked.side", nil)}, Legend: []chart.Key{
		{Text: s.Say("jobs.ranked.median", nil), Mark: median.Mark}, {Text: s.Say("jobs.col.mean", nil), Mark: mean.Mark},
		{Text: s.Say("jobs.ranked.p95", nil), Pen: tail},
	}}
	var names []string
	var times []float64
	for i, m := range drawn {
		at := chart.XY{X: m.Median(), Y: float64(i)}
		names = append(names, s.titleOf(m.G))
		times = append(times, at.X, m.Mean(), m.P95())
		median.Points = append(median.Points, at)
		mean.Points = append(mean.Points, chart.XY{X: m.Mean(), Y: at.Y})
		f.Layers = append(f.Layers, chart.Reach{From: at, To: chart.XY{X: m.P95(), Y: at.Y}, Pen: tail})
		f.Side.Lines = append(f.Side.Lines, s.jobAmount(effort, at.X))
	}
	f.Y = chart.Categories("", names)
	for i, r := range s.requirements(effort) {
		pen := s.pen(i + 1)
		pen.Color = s.Bad
		times = append(times, r.most)
		f.Layers = append(f.Layers, upright(r.most, f.Y, pen))
		f.Legend = append(f.Legend, chart.Key{Text: s.required(r, effort), Pen: pen})
	}
	f.X = chart.Log(s.Say("jobs.y", drawn[0]), 0.04, times...)
	f.Layers = append(f.Layers, mean, median)
	about := vars{"Effort": effort, "Drawn": len(drawn), "Ranked": len(all), "Required": s.requirements(effort) != nil}
	c := s.chart("jobs.ranked", about, 1, 56+12*float64(len(drawn)+len(f.Legend)/4), f)
	s.lead = cmp.Or(s.lead, c)
}
