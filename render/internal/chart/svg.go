package chart

import (
	"bytes"
	"fmt"
	"io"
	"regexp"

	"github.com/golang/freetype/truetype"
	gochart "github.com/wcharczuk/go-chart/v2"
)

// svg mends go-chart's SVG, which has no size of its own and names a font without its weight.
type svg struct {
	gochart.Renderer
	width, height int
	bold          bool
}

func svgRenderer(width, height int) (gochart.Renderer, error) {
	r, err := gochart.SVG(width, height)
	return &svg{Renderer: r, width: width, height: height}, err
}

const boldMark = "\x00"

func (s *svg) SetFont(f *truetype.Font) {
	s.bold = f != nil && f.Name(truetype.NameIDFontSubfamily) == "Bold"
	s.Renderer.SetFont(f)
}

func (s *svg) Text(body string, x, y int) {
	if s.bold {
		body = boldMark + body
	}
	s.Renderer.Text(body, x, y)
}

var fontFamily = regexp.MustCompile(`font-family:[^>]*?sans-serif`)

func (s *svg) Save(w io.Writer) error {
	var b bytes.Buffer
	if err := s.Renderer.Save(&b); err != nil {
		return err
	}
	data := bytes.Replace(b.Bytes(), []byte("<svg "), fmt.Appendf(nil, `<svg width="%dpt" height="%dpt" xml:space="preserve" `, s.width/20, s.height/20), 1)
	data = bytes.ReplaceAll(data, []byte(">"+boldMark), []byte(` font-weight="bold">`))
	_, err := w.Write(fontFamily.ReplaceAllLiteral(data, []byte("font-family:'Liberation Sans',Arial,sans-serif")))
	return err
}
