package chart

import (
	"math"

	"github.com/wcharczuk/go-chart/v2/drawing"

	"upkeep/render/internal/font"
)

// Pen draws lines. Its zero value draws none.
type Pen struct {
	Color Color
	Width float64
	Dash  []float64
}

// Shape tells series apart where colour cannot.
type Shape int

// The shapes.
const (
	Circle Shape = iota
	Square
	Triangle
	Diamond
	Shapes
)

// Mark draws points. Its zero value draws none.
type Mark struct {
	Color  Color
	Size   float64 // the radius
	Shape  Shape
	Hollow bool
}

func (p *plot) units(x float64) int { return int(math.Round(x * p.Units)) }

func (p *plot) use(pen Pen, fill Color) {
	var dash []float64
	for _, d := range pen.Dash {
		dash = append(dash, d*p.Units)
	}
	p.r.ResetStyle()
	p.r.SetStrokeColor(pen.Color)
	p.r.SetStrokeWidth(pen.Width * p.Units)
	p.r.SetStrokeDashArray(dash)
	p.r.SetFillColor(fill)
}

func (p *plot) trace(points []XY) {
	p.r.MoveTo(p.units(points[0].X), p.units(points[0].Y))
	for _, at := range points[1:] {
		p.r.LineTo(p.units(at.X), p.units(at.Y))
	}
}

func (p *plot) stroke(pen Pen, points ...XY) {
	if len(points) > 1 && pen.Width > 0 {
		p.use(pen, Color{})
		p.trace(points)
		p.r.Stroke()
	}
}

func (p *plot) polygon(pen Pen, fill Color, points ...XY) {
	if len(points) < 3 {
		return
	}
	p.use(pen, fill)
	p.trace(points)
	p.r.Close()
	if pen.Width > 0 {
		p.r.FillStroke()
	} else {
		p.r.Fill()
	}
}

// clear takes the grid and the guides out from behind a label.
func (p *plot) clear(outline ...XY) { p.polygon(Pen{}, drawing.ColorWhite, outline...) }

func (r rect) corners() []XY {
	return []XY{{r.left, r.top}, {r.right, r.top}, {r.right, r.bottom}, {r.left, r.bottom}}
}

func (p *plot) mark(m Mark, at XY) {
	pen, fill := Pen{}, m.Color
	if m.Hollow {
		pen, fill = Pen{Color: m.Color, Width: min(0.9, m.Size/2.5)}, drawing.ColorWhite
	}
	if m.Shape == Circle && !p.isRaster {
		p.use(pen, fill)
		p.r.Circle(m.Size*p.Units, p.units(at.X), p.units(at.Y))
		return
	}
	// Sizes are set so that the shapes look equally heavy.
	form := [Shapes]struct{ corners, turn, size float64 }{{20, 0, 1}, {4, 0.5, 1.25}, {3, 0, 1.4}, {4, 0, 1.3}}[m.Shape]
	var points []XY
	for i := 0.0; i < form.corners; i++ {
		sin, cos := math.Sincos(2 * math.Pi * (i + form.turn) / form.corners)
		points = append(points, XY{at.X + sin*m.Size*form.size, at.Y - cos*m.Size*form.size})
	}
	p.polygon(pen, fill, points...)
}

func (p *plot) arrowhead(color Color, from, tip XY) {
	if d := from.distance(tip); d > 0 {
		dx, dy := (tip.X-from.X)/d, (tip.Y-from.Y)/d
		p.polygon(Pen{}, color, tip, XY{tip.X - 6*dx + 2.5*dy, tip.Y - 6*dy - 2.5*dx}, XY{tip.X - 6*dx - 2.5*dy, tip.Y - 6*dy + 2.5*dx})
	}
}

// lettering is how text is set.
type lettering struct {
	color Color
	style font.Style
	size  float64
	turn  float64 // clockwise, in radians
}

func (p *plot) width(s string, l lettering) float64 { return p.Fonts.Width(s, l.style, l.size) }

// write centres text on the height of at. align is 0 for text that begins there, 1 for text that ends there.
func (p *plot) write(s string, at XY, align float64, l lettering) {
	sin, cos := math.Sincos(l.turn)
	along, down := -align*p.width(s, l), 0.35*l.size
	size := l.size * p.Units
	if p.isRaster {
		size *= 64.0 / 72 // it takes points times dots to the inch for 64ths of a dot
	}
	for _, run := range p.Fonts.Runs(s, l.style) {
		p.r.ResetStyle()
		p.r.SetFont(run.Face.Font)
		p.r.SetFontSize(size)
		p.r.SetFontColor(l.color)
		if l.turn != 0 {
			p.r.SetTextRotation(l.turn)
		}
		p.r.Text(p.escaped(run.Text), p.units(at.X+along*cos-down*sin), p.units(at.Y+along*sin+down*cos))
		p.r.ClearTextRotation()
		along += run.Width * l.size
	}
}
