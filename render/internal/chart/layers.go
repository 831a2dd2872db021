package chart

import (
	"math"
	"slices"

	"upkeep/render/internal/font"
)

// Layer is something drawn in a plot. Whatever falls outside is cut off, and NaN is passed over.
type Layer interface{ draw(*plot) }

// Pairs makes points of two equally long lists.
func Pairs(xs, ys []float64) []XY {
	points := make([]XY, len(xs))
	for i := range xs {
		points[i] = XY{xs[i], ys[i]}
	}
	return points
}

// Line joins points, and marks them if it has a Mark.
type Line struct {
	Points []XY
	Pen    Pen
	Mark   Mark
}

func (l Line) draw(p *plot) {
	var run []XY
	for i := 1; l.Pen.Width > 0 && i < len(l.Points); i++ {
		a, b := p.place(l.Points[i-1]), p.place(l.Points[i])
		from, to, ok := p.box.clip(a, b)
		if !ok || !a.valid() || !b.valid() {
			continue
		}
		if len(run) == 0 || run[len(run)-1].distance(from) > 0.01 {
			p.stroke(l.Pen, run...)
			run = []XY{from}
		}
		run, p.lines = append(run, to), append(p.lines, [2]XY{from, to})
	}
	p.stroke(l.Pen, run...)
	for i := 0; l.Mark.Size > 0 && i < len(l.Points); i++ {
		if at := p.place(l.Points[i]); p.box.holds(around(at, 0, 0)) {
			p.mark(l.Mark, at)
			p.taken = append(p.taken, around(at, l.Mark.Size+0.5, l.Mark.Size+0.5))
		}
	}
}

// Band fills the space between two lines.
type Band struct {
	One, Other []XY
	Fill       Color
}

func (b Band) draw(p *plot) {
	back := slices.Clone(b.Other)
	slices.Reverse(back)
	var outline []XY
	for _, at := range slices.Concat(b.One, back) {
		if at = p.place(at); at.valid() {
			outline = append(outline, at)
		}
	}
	p.polygon(Pen{}, b.Fill, p.box.clipPolygon(outline)...)
}

// Bar is a rectangle between two corners.
type Bar struct {
	From, To XY
	Fill     Color
}

func (b Bar) draw(p *plot) {
	Band{[]XY{b.From, {b.To.X, b.From.Y}}, []XY{{b.From.X, b.To.Y}, b.To}, b.Fill}.draw(p)
}

// Text is written centred on a point, as in the cell of a heat map.
type Text struct {
	At   XY
	Text string
	Ink  Color
}

func (t Text) draw(p *plot) {
	letters := p.faint
	letters.color = t.Ink
	p.write(t.Text, p.place(t.At), 0.5, letters)
}

// Reach is a line from an estimate to a limit. It ends in a crossbar, and has none where it runs off the plot or
// into a corner's name.
type Reach struct {
	From, To XY
	Pen      Pen
	Arrow    bool // it shows a change instead, and ends in an arrowhead just short of To
}

func (r Reach) draw(p *plot) {
	a, b := p.place(r.From), p.place(r.To)
	from, to, ok := p.box.clip(a, b)
	for _, corner := range p.corners {
		if entry, _, crossed := corner.clip(from, to); ok && crossed && !r.Arrow {
			to = entry
		}
	}
	length := from.distance(to)
	if !ok || !(length > 0.1) || r.Arrow && length < 11 {
		return
	}
	p.lines = append(p.lines, [2]XY{from, to})
	if r.Arrow {
		to, length = to.toward(from, 4/length), length-4
		p.stroke(r.Pen, from, to.toward(from, min(1, 4/length)))
		p.arrowhead(r.Pen.Color, from, to)
		p.taken = append(p.taken, around(to, 4, 4))
		return
	}
	p.stroke(r.Pen, from, to)
	if to.distance(b) > 0.01 {
		return
	}
	p.taken = append(p.taken, around(to, 2, 2))
	dx, dy := 2.5*(to.Y-from.Y)/length, -2.5*(to.X-from.X)/length
	p.stroke(Pen{Color: r.Pen.Color, Width: r.Pen.Width}, XY{to.X - dx, to.Y - dy}, XY{to.X + dx, to.Y + dy})
}

// Guide is a line across the plot with its name written along it.
type Guide struct {
	From, To XY
	Pen      Pen
	Text     string
	Ink      Color
}

func (g Guide) draw(p *plot) {
	from, to, ok := p.box.clip(p.place(g.From), p.place(g.To))
	if !ok || !(from.distance(to) > 1) {
		return
	}
	if p.stroke(g.Pen, from, to); g.Pen.Width > 0.6 { // a hairline gives way to a label
		p.lines = append(p.lines, [2]XY{from, to})
	}
	if g.Text != "" {
		p.labels = append(p.labels, Label{Text: g.Text, Ink: g.Ink, along: &[2]XY{from, to}})
	}
}

// Corner names a corner of the plot. X and Y are 0 for left and bottom, 1 for right and top.
type Corner struct {
	X, Y  float64
	Lines []string
}

func (c Corner) draw(p *plot) {
	l := p.faint
	y := p.box.top + l.size
	if c.Y == 0 {
		y = p.box.bottom - l.size*(1.25*float64(len(c.Lines))-0.25)
	}
	x := p.box.left + 4 + c.X*(p.box.right-p.box.left-8)
	for i, s := range c.Lines {
		l.style = font.Regular
		if i == 0 {
			l.style = font.Bold
		}
		width := p.width(s, l)
		room := around(XY{x + (0.5-c.X)*width, y}, width/2+2, 0.62*l.size)
		p.clear(room.corners()...)
		p.write(s, XY{x, y}, c.X, l)
		p.taken, p.corners = append(p.taken, room), append(p.corners, room)
		y += 1.25 * l.size
	}
}

// Far stands for a limit that does not exist, and lies beyond any axis.
var Far = math.MaxFloat64
