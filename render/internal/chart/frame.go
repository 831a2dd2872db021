package chart

import (
	"math"

	gochart "github.com/wcharczuk/go-chart/v2"

	"upkeep/render/internal/font"
)

// plot is a figure while it is drawn.
type plot struct {
	*Figure
	Target
	r    gochart.Renderer
	box  rect
	x, y *scale

	plain, faint lettering
	keys         []XY // where each key of the legend begins

	// What labels must keep clear of.
	taken   []rect
	corners []rect
	lines   [][2]XY
	labels  []Label
}

const keyWidth = 20

// newPlot makes room for the title, the legend and the axes, and chooses the ticks.
func newPlot(f *Figure, t Target) *plot {
	p := &plot{Figure: f, Target: t, x: &scale{Axis: f.X}, y: &scale{Axis: f.Y}}
	size := 8.0
	if f.Small {
		size = 6.5
	}
	p.plain, p.faint = lettering{color: t.Inks.Text, size: size}, lettering{color: t.Inks.Faint, size: size - 0.5}
	line := 1.5 * size
	p.box = rect{2, 5, t.Width - 10, t.Height - line - 2}
	if f.Title != "" {
		p.box.top += line
	}
	if f.X.Title != "" {
		p.box.bottom -= line
	}
	if f.Foot != nil {
		p.box.bottom -= line
	}
	if f.Y.Title != "" {
		p.box.left += line
	}
	at := XY{2, p.box.top + 2}
	for _, k := range f.Legend {
		width := keyWidth + p.width(p.keyText(k), p.plain) + 12
		if at.X > 2 && at.X+width-12 > t.Width {
			at = XY{2, at.Y + line}
		}
		p.keys, at.X, p.box.top = append(p.keys, at), at.X+width, at.Y+line
	}
	if f.Side != nil {
		widest := p.width(f.Side.Title, p.faint)
		for _, s := range f.Side.Lines {
			widest = max(widest, p.width(s, p.plain))
		}
		p.box.right, p.box.top = t.Width-widest-12, p.box.top+line/2
	}
	if p.y.from, p.y.to = p.box.bottom, p.box.top; f.Y.categories != nil {
		p.y.from, p.y.to = p.y.to, p.y.from
		p.y.choose(func(string) float64 { return size })
	} else {
		p.y.choose(func(string) float64 { return 1.3 * size })
	}
	widest := 0.0
	for _, tick := range p.y.shown {
		widest = max(widest, p.width(p.yLabel(tick), p.tickLettering(p.y)))
	}
	p.box.left += widest + 5
	p.x.from, p.x.to = p.box.left, p.box.right
	p.x.choose(func(label string) float64 { return p.width(label, p.faint) + 0.9*size })
	return p
}

func (p *plot) keyText(k Key) string {
	return p.Fonts.Fit(k.Text, font.Regular, p.plain.size, p.Width-keyWidth-4)
}

func (p *plot) yLabel(t tick) string {
	const leastRoom = 125 // for a name, also in a chart of half the page's width
	return p.Fonts.Fit(t.label, font.Regular, p.plain.size, max(0.32*p.Width, leastRoom))
}

func (p *plot) tickLettering(s *scale) lettering {
	if s == p.y && s.categories != nil {
		return p.plain
	}
	return p.faint
}

func (p *plot) place(at XY) XY { return XY{p.x.at(at.X), p.y.at(at.Y)} }

// grid lies beneath all other layers.
type grid struct{}

func (grid) draw(p *plot) {
	pen := Pen{Color: p.Inks.Grid, Width: 0.4}
	for _, x := range p.x.gridLines() {
		p.stroke(pen, XY{x, p.box.top}, XY{x, p.box.bottom})
	}
	for _, y := range p.y.gridLines() {
		p.stroke(pen, XY{p.box.left, y}, XY{p.box.right, y})
	}
}

func (p *plot) drawAxes() {
	b, size := p.box, p.plain.size
	rule := Pen{Color: p.Inks.Rule, Width: 0.6}
	p.stroke(rule, XY{b.left, b.top}, XY{b.left, b.bottom}, XY{b.right, b.bottom})
	for _, t := range p.x.shown {
		x, half := p.x.at(t.at), p.width(t.label, p.faint)/2
		p.stroke(rule, XY{x, b.bottom}, XY{x, b.bottom + 2.5})
		p.write(t.label, XY{min(max(x, half), p.Width-half), b.bottom + size}, 0.5, p.faint)
	}
	for _, t := range p.y.shown {
		p.write(p.yLabel(t), XY{b.left - 4, p.y.at(t.at)}, 1, p.tickLettering(p.y))
	}
	fit := func(s string, l lettering, room float64) string { return p.Fonts.Fit(s, l.style, l.size, room) }
	centre := func(s string, from, to, whole float64) float64 {
		half := p.width(s, p.plain) / 2
		return min(max((from+to)/2, half), whole-half)
	}
	title := fit(p.X.Title, p.plain, p.Width)
	p.write(title, XY{centre(title, b.left, b.right, p.Width), b.bottom + 2.5*size}, 0.5, p.plain)
	upright, bold := p.plain, p.plain
	upright.turn, bold.style, bold.size = -math.Pi/2, font.Bold, size+0.5
	title = fit(p.Y.Title, p.plain, p.Height)
	p.write(title, XY{0.7 * size, centre(title, b.top, b.bottom, p.Height)}, 0.5, upright)
	p.write(fit(p.Title, bold, p.Width-4), XY{2, 0.8 * size}, 0, bold)
	if p.Foot != nil {
		y := p.Height - size
		p.write(p.Foot.Title, XY{0, y}, 0, p.faint)
		for i, at := range p.Foot.At {
			half := p.width(p.Foot.Lines[i], p.plain) / 2
			x := max(p.x.at(at), p.width(p.Foot.Title, p.faint)+half+4)
			p.write(p.Foot.Lines[i], XY{min(x, p.Width-half), y}, 0.5, p.plain)
		}
	}
	if p.Side != nil {
		p.write(p.Side.Title, XY{p.Width - 1, b.top - 0.6*size}, 1, p.faint)
		for _, t := range p.y.shown {
			p.write(p.Side.Lines[int(t.at)], XY{p.Width - 1, p.y.at(t.at)}, 1, p.plain)
		}
	}
}

func (p *plot) drawLegend() {
	for i, k := range p.Legend {
		at := p.keys[i]
		middle := XY{at.X + 8, at.Y}
		if !k.Fill.IsZero() {
			p.polygon(Pen{}, k.Fill, around(middle, 8, 3.5).corners()...)
		}
		if p.stroke(k.Pen, at, XY{at.X + 16, at.Y}); k.Mark.Size > 0 {
			p.mark(k.Mark, middle)
		}
		p.write(p.keyText(k), XY{at.X + keyWidth, at.Y}, 0, p.plain)
	}
}
