package render

import (
	"math"
	"slices"
	"strconv"

	"upkeep/render/internal/chart"
	"upkeep/render/internal/doc"
)

const (
	// maxNamed is how many points a diagram names. More are numbered.
	maxNamed = 24
	// maxLines is how many of the greatest points have lines to their limits. More would hide the points.
	maxLines = 6
)

// jackknife is a diagram of a total that is a count times a mean: downtime or cost. Its words are the templates that
// begin with the section's type.
type jackknife struct {
	*section
	x, y            string
	points          []knifePoint // the greatest first
	dividers        chart.XY
	allowed         float64 // the total that a group may have; NaN for none
	areAlternatives bool
}

type knifePoint struct {
	name    string
	at      chart.XY
	limits  []chart.XY
	usual   *chart.XY // where it usually stands, if it has clearly changed
	isVague bool
}

// diagramAxis holds every point and the divider, and the limits as far as they do not squash the points.
func diagramAxis(title string, points, limits []float64) chart.Axis {
	least, most := slices.Min(points), slices.Max(points)
	reach := max(3, math.Pow(most/least, 0.25))
	values := append([]float64{least / 1.25, most * 1.25}, points...)
	for _, v := range limits {
		values = append(values, min(max(v, least/reach), most*reach))
	}
	return chart.Log(title, 0.1, values...)
}

// add puts the diagram in the section. about goes to its title and caption.
func (k jackknife) add(about vars) *doc.Chart {
	xs, ys := []float64{k.dividers.X}, []float64{k.dividers.Y}
	var xLimits, yLimits []float64
	arrows := false
	for i, p := range k.points {
		xs = append(xs, p.at.X)
		ys = append(ys, p.at.Y)
		var ends []chart.XY
		if k.limitsPen(i, k.Accent).Width > 0 {
			ends = p.limits
		}
		if p.usual != nil {
			arrows = true
			ends = append(slices.Clone(ends), *p.usual)
		}
		for _, end := range ends {
			xLimits = append(xLimits, end.X)
			yLimits = append(yLimits, end.Y)
		}
	}
	f := &chart.Figure{X: diagramAxis(k.x, xs, xLimits), Y: diagramAxis(k.y, ys, yLimits)}
	f.Layers = slices.Concat(k.diagonals(f.X, f.Y), k.quadrants(f.X, f.Y), k.marks())
	if arrows {
		f.Legend = []chart.Key{
			{Text: k.Say("downtime.key.before", nil), Mark: k.usualMark()},
			{Text: k.Say("downtime.key.clear", nil), Pen: k.arrowPen()},
		}
	}
	about["Drawn"] = len(k.points)
	about["Numbered"] = len(k.points) > maxNamed
	about["Arrows"] = arrows
	return k.chart(k.Type+".diagram", about, 1, min(190+8*float64(len(k.points)), 380), f)
}

func (k jackknife) arrowPen() chart.Pen { return chart.Pen{Color: k.Text, Width: 1.4} }

func (k jackknife) usualMark() chart.Mark { return chart.Mark{Color: k.Text, Size: 2.2, Hollow: true} }

// limitsPen draws the limits of a point that matters in full, and those of the next few faintly. For the others it
// has no width.
func (k jackknife) limitsPen(i int, color chart.Color) chart.Pen {
	p := k.points[i]
	matters := k.inFocus(p.name)
	switch {
	case matters && !p.isVague:
		return chart.Pen{Color: color, Width: 1.1}
	case matters || k.areAlternatives || i < maxLines && !p.isVague:
		return chart.Pen{Color: doc.Tint(color, 0.35), Width: 0.7}
	}
	return chart.Pen{}
}

// marks returns the lines to the limits, the points above those, and the labels on top.
func (k jackknife) marks() []chart.Layer {
	var lines, points, labels []chart.Layer
	for i, p := range k.points {
		mark := chart.Mark{Color: k.Accent, Size: 3}
		label := chart.Label{At: p.at, Text: k.nameOf(p.name), Bold: k.inFocus(p.name)}
		if k.areAlternatives && len(k.points) <= len(k.series) { // they lie close together
			mark = k.mark(i)
			label.Ink = mark.Color
		}
		if len(k.points) > maxNamed {
			label.Text = strconv.Itoa(i + 1)
		}
		pen := k.limitsPen(i, mark.Color)
		for j := 0; pen.Width > 0 && j < len(p.limits); j++ {
			lines = append(lines, chart.Reach{From: p.at, To: p.limits[j], Pen: pen})
		}
		if p.usual != nil {
			lines = append(lines, chart.Reach{From: *p.usual, To: p.at, Pen: k.arrowPen(), Arrow: true},
				chart.Line{Points: []chart.XY{*p.usual}, Mark: k.usualMark()})
		}
		points = append(points, chart.Line{Points: []chart.XY{p.at}, Mark: mark})
		labels = append(labels, label)
	}
	return slices.Concat(lines, points, labels)
}

// diagonals returns the lines of equal totals.
func (k jackknife) diagonals(x, y chart.Axis) (layers []chart.Layer) {
	diagonal := func(total float64, pen chart.Pen, name string, ink chart.Color) chart.Layer {
		return chart.Guide{
			From: chart.XY{X: x.Min, Y: total / x.Min}, To: chart.XY{X: x.Max, Y: total / x.Max},
			Pen: pen, Text: k.Say(k.Type+name, total), Ink: ink,
		}
	}
	if has(k.allowed) {
		layers = append(layers, diagonal(k.allowed, k.limitPen(), ".allowed", k.Bad))
	}
	least, most := math.Log10(x.Min*y.Min), math.Log10(x.Max*y.Max)
	multiples, every := []float64{1, 2, 5}, 1+int((most-least)/9)
	if most-least > 3.4 {
		multiples = multiples[:1]
	}
	hairline := chart.Pen{Color: doc.Tint(k.Rule, 0.7), Width: 0.5}
	for power := int(math.Floor(least)); power <= int(most)+1; power += every {
		for _, m := range multiples {
			total := m * math.Pow10(power)
			at := (math.Log10(total) - least) / (most - least)
			nearAllowed := math.Abs(math.Log10(total/k.allowed)) < 0.02*(most-least)
			// Those that only cut a corner would have no room for their label.
			if at > 0.12 && at < 0.88 && !nearAllowed {
				layers = append(layers, diagonal(total, hairline, ".diagonal", k.Faint))
			}
		}
	}
	return layers
}

// quadrants returns the dividers and the corners' names.
func (k jackknife) quadrants(x, y chart.Axis) []chart.Layer {
	corner := func(x, y float64, quadrant string) chart.Layer {
		return chart.Corner{X: x, Y: y, Lines: k.Parts(k.Type+".corner."+quadrant, nil)}
	}
	return []chart.Layer{
		upright(k.dividers.X, y, k.dashed()), level(k.dividers.Y, x, k.dashed()),
		corner(0, 0, "neither"), corner(1, 0, "acute"), corner(0, 1, "chronic"), corner(1, 1, "acute-and-chronic"),
	}
}
