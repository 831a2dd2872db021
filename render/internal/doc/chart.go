package doc

import (
	"io"
	"math"
	"slices"

	"github.com/golang/freetype/truetype"
	gochart "github.com/wcharczuk/go-chart/v2"
	"github.com/wcharczuk/go-chart/v2/drawing"

	"upkeep/render/internal/chart"
	"upkeep/render/internal/font"
)

const chartGap = 10

// Size returns the size of one figure, where the text is width wide.
func (c *Chart) Size(width float64) (w, h float64) {
	columns := float64(max(c.Columns, 1))
	return (width - chartGap*(columns-1)) / columns, c.Height
}

func (c *Chart) pieces(s *sheet) []piece {
	if len(c.Figures) == 0 {
		return nil
	}
	pieces := s.title(c.Title)
	width, height := c.Size(s.width)
	for row := range slices.Chunk(c.Figures, max(c.Columns, 1)) {
		// A chart with a row for each name cannot give: it would have to leave names out.
		gives := !slices.ContainsFunc(row, (*chart.Figure).HasRows)
		pieces = append(pieces, piece{before: 4, height: height, flexible: gives, draw: func(y, height float64) {
			for i, f := range row {
				r := &renderer{s: s, left: s.left + float64(i)*(width+chartGap), top: y}
				s.pdf.SetError(f.Draw(io.Discard, chart.Target{
					Provider: func(_, _ int) (gochart.Renderer, error) { return r, nil },
					Units:    units, Width: width, Height: height, Fonts: s.Fonts, Inks: s.Inks,
				}))
			}
		}})
	}
	pieces[len(pieces)-1].keep = c.Caption != ""
	return append(pieces, s.caption(c.Caption)...)
}

// units is how finely go-chart's whole numbers divide a point.
const units = 20

// renderer lets go-chart draw on the page, in vectors and real text.
type renderer struct {
	s         *sheet
	left, top float64
	style     gochart.Style
	turn      float64
	path      []func()
}

func (r *renderer) at(x, y int) (float64, float64) {
	return r.left + float64(x)/units, r.top + float64(y)/units
}

func (r *renderer) ResetStyle()                       { r.style, r.turn = gochart.Style{}, 0 }
func (r *renderer) GetDPI() float64                   { return 72 }
func (r *renderer) SetDPI(float64)                    {}
func (r *renderer) SetClassName(string)               {}
func (r *renderer) SetStrokeColor(c drawing.Color)    { r.style.StrokeColor = c }
func (r *renderer) SetFillColor(c drawing.Color)      { r.style.FillColor = c }
func (r *renderer) SetStrokeWidth(w float64)          { r.style.StrokeWidth = w }
func (r *renderer) SetStrokeDashArray(dash []float64) { r.style.StrokeDashArray = dash }
func (r *renderer) SetFont(f *truetype.Font)          { r.style.Font = f }
func (r *renderer) SetFontColor(c drawing.Color)      { r.style.FontColor = c }
func (r *renderer) SetFontSize(size float64)          { r.style.FontSize = size }
func (r *renderer) SetTextRotation(radians float64)   { r.turn = radians }
func (r *renderer) ClearTextRotation()                { r.turn = 0 }
func (r *renderer) Save(io.Writer) error              { return r.s.pdf.Error() }

// A path is held back until it is painted, because PDF allows no change of colour inside one.
func (r *renderer) MoveTo(x, y int) { r.path = append(r.path, func() { r.s.pdf.MoveTo(r.at(x, y)) }) }
func (r *renderer) LineTo(x, y int) { r.path = append(r.path, func() { r.s.pdf.LineTo(r.at(x, y)) }) }
func (r *renderer) Close()          { r.path = append(r.path, r.s.pdf.ClosePath) }
func (r *renderer) Stroke()         { r.paint("D") }
func (r *renderer) Fill()           { r.paint("F") }
func (r *renderer) FillStroke()     { r.paint("FD") }

func (r *renderer) QuadCurveTo(cx, cy, x, y int) {
	controlX, controlY := r.at(cx, cy)
	endX, endY := r.at(x, y)
	r.path = append(r.path, func() { r.s.pdf.CurveTo(controlX, controlY, endX, endY) })
}

func (r *renderer) ArcTo(cx, cy int, rx, ry, start, delta float64) {
	x, y := r.at(cx, cy)
	r.path = append(r.path, func() { r.s.pdf.ArcTo(x, y, rx/units, ry/units, 0, -degrees(start), -degrees(start+delta)) })
}

func degrees(radians float64) float64 { return radians * 180 / math.Pi }

func (r *renderer) prepare(how string) {
	if how != "F" {
		var dash []float64
		for _, d := range r.style.StrokeDashArray {
			dash = append(dash, d/units)
		}
		r.s.usePen(r.style.StrokeColor, r.style.StrokeWidth/units, dash)
	}
	if how != "D" {
		r.s.useFill(r.style.FillColor)
	}
}

func (r *renderer) paint(how string) {
	r.prepare(how)
	for _, step := range r.path {
		step()
	}
	r.s.pdf.DrawPath(how)
	r.path = r.path[:0]
}

func (r *renderer) Circle(radius float64, x, y int) {
	how := "F"
	if r.style.StrokeWidth > 0 {
		how = "FD"
	}
	r.prepare(how)
	cx, cy := r.at(x, y)
	r.s.disc(cx, cy, radius/units, how)
}

func (r *renderer) Text(body string, x, y int) {
	s, face, size := r.s, r.s.Fonts.FaceOf(r.style.Font), r.style.FontSize/units
	left, base := r.at(x, y)
	if r.turn == 0 {
		s.text(face, size, r.style.FontColor, left, base, body)
		return
	}
	s.text(face, size, r.style.FontColor, left, base, "") // what is set inside a transform is lost at its end
	s.pdf.TransformBegin()
	s.pdf.TransformRotate(-degrees(r.turn), left, base)
	s.text(face, size, r.style.FontColor, left, base, body)
	s.pdf.TransformEnd()
}

func (r *renderer) MeasureText(body string) gochart.Box {
	return gochart.Box{Right: int(r.s.Fonts.Width(body, font.Regular, r.style.FontSize)), Bottom: int(r.style.FontSize)}
}
