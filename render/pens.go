package render

import (
	"upkeep/render/internal/chart"
	"upkeep/render/internal/doc"
)

// pen and mark tell the i-th series apart by colour, and by dash and shape for greyscale.
func (w *writer) pen(i int) chart.Pen {
	dashes := [][]float64{nil, {5, 2}, {1.5, 1.5}, {7, 2, 1.5, 2}, {3, 3}, {9, 3}}
	return chart.Pen{Color: w.series[i%len(w.series)], Width: 1.3, Dash: dashes[i%len(dashes)]}
}

func (w *writer) mark(i int) chart.Mark {
	return chart.Mark{Color: w.series[i%len(w.series)], Size: 3, Shape: chart.Shape(i) % chart.Shapes}
}

func (w *writer) solid() chart.Pen { return chart.Pen{Color: w.Accent, Width: 1.3} }
func (w *writer) dashed() chart.Pen {
	return chart.Pen{Color: w.Faint, Width: 0.7, Dash: []float64{4, 2.5}}
}
func (w *writer) band() chart.Color { return doc.Tint(w.Accent, 0.18) }

// limitPen draws a target, or a line that is not to be crossed.
func (w *writer) limitPen() chart.Pen {
	return chart.Pen{Color: w.Bad, Width: 1.1, Dash: []float64{7, 2, 1.5, 2}}
}

// upright returns a line up the whole plot.
func upright(x float64, y chart.Axis, pen chart.Pen) chart.Guide {
	return chart.Guide{From: chart.XY{X: x, Y: y.Min}, To: chart.XY{X: x, Y: y.Max}, Pen: pen}
}

// level returns a line across the whole plot.
func level(y float64, x chart.Axis, pen chart.Pen) chart.Guide {
	return chart.Guide{From: chart.XY{X: x.Min, Y: y}, To: chart.XY{X: x.Max, Y: y}, Pen: pen}
}
