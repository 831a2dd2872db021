// Package chart draws figures with go-chart, on any of its renderers: PDF, SVG or PNG.
//
// go-chart misplaces values on a log range, clips nothing and lets labels collide,
// so the ranges, series and elements are all this package's own. Lengths are in points.
package chart

import (
	"html"
	"io"
	"math"

	gochart "github.com/wcharczuk/go-chart/v2"
	"github.com/wcharczuk/go-chart/v2/drawing"

	"upkeep/render/internal/font"
)

// Color is a colour. Its zero value draws nothing.
type Color = drawing.Color

// Figure is one chart.
type Figure struct {
	Title  string
	X, Y   Axis
	Layers []Layer // from the bottom up
	Legend []Key
	Side   *Side
	Foot   *Foot
	Small  bool // one of several in a row
}

// HasRows reports whether the Y axis is a list of names.
func (f *Figure) HasRows() bool { return f.Y.categories != nil }

// Side is a column of text beside the plot, a line for each category of the Y axis.
type Side struct {
	Title string
	Lines []string
}

// Foot is a row of text beneath the plot, a line at each of some places on the X axis.
type Foot struct {
	Title string
	At    []float64
	Lines []string
}

// Key is an entry of the legend.
type Key struct {
	Text string
	Pen  Pen
	Mark Mark
	Fill Color
}

// Inks are the colours of a figure's frame and text.
type Inks struct{ Text, Faint, Rule, Grid Color }

// Target is where a figure is drawn.
type Target struct {
	Provider      gochart.RendererProvider
	Units         float64 // of the renderer's whole-number grid in a point
	Width, Height float64
	Fonts         *font.Set
	Inks          Inks
	escape        bool
	isRaster      bool // the renderer's circles are not round, and its letters are too large
}

// SVG writes the figure for slides.
func (f *Figure) SVG(w io.Writer, t Target) error {
	t.Provider, t.Units, t.escape = svgRenderer, 20, true
	return f.Draw(w, t)
}

// PNG writes the figure at 288 dots to the inch.
func (f *Figure) PNG(w io.Writer, t Target) error {
	t.Provider, t.Units, t.isRaster = gochart.PNG, 4, true
	return f.Draw(w, t)
}

// Draw renders the figure.
func (f *Figure) Draw(w io.Writer, t Target) error {
	p := newPlot(f, t)
	units := func(x float64) int { return int(math.Round(x * t.Units)) }
	paper := gochart.Style{FillColor: drawing.ColorWhite, StrokeColor: drawing.ColorWhite}
	c := gochart.Chart{
		Width: units(t.Width), Height: units(t.Height), DPI: 72,
		Font:           t.Fonts.Runs(" ", font.Regular)[0].Face.Font,
		Background:     paper,
		Canvas:         paper,
		XAxis:          gochart.XAxis{Style: gochart.Hidden(), Range: p.x},
		YAxis:          gochart.YAxis{Style: gochart.Hidden(), Range: p.y},
		YAxisSecondary: gochart.YAxis{Style: gochart.Hidden()},
	}
	c.Background.Padding = gochart.Box{
		Left: units(p.box.left), Top: units(p.box.top), Right: units(t.Width - p.box.right), Bottom: units(t.Height - p.box.bottom), IsSet: true,
	}
	for _, layer := range append([]Layer{grid{}}, f.Layers...) {
		c.Series = append(c.Series, series{p, layer})
	}
	for _, element := range []func(){p.drawAxes, p.drawLegend, p.drawLabels} {
		c.Elements = append(c.Elements, func(r gochart.Renderer, _ gochart.Box, _ gochart.Style) {
			p.r = r
			element()
		})
	}
	return c.Render(t.Provider, w)
}

// series presents a layer to go-chart.
type series struct {
	plot  *plot
	layer Layer
}

func (series) GetName() string             { return "" }
func (series) GetYAxis() gochart.YAxisType { return gochart.YAxisPrimary }
func (series) GetStyle() gochart.Style     { return gochart.Style{} }
func (series) Validate() error             { return nil }

func (s series) Render(r gochart.Renderer, _ gochart.Box, _, _ gochart.Range, _ gochart.Style) {
	s.plot.r = r
	s.layer.draw(s.plot)
}

func (p *plot) escaped(s string) string {
	if p.escape { // go-chart writes text into SVG as it is
		return html.EscapeString(s)
	}
	return s
}
