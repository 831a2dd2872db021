package doc

import (
	"bytes"
	"fmt"
	"image"
	"image/draw"
	"image/png"
	"slices"
	"strings"
	"time"

	"codeberg.org/go-pdf/fpdf"

	"upkeep/render/internal/chart"
	"upkeep/render/internal/font"
)

// Style is how a document looks.
type Style struct {
	Letter bool
	Fonts  *font.Set
	chart.Inks
	Accent, Good, Bad chart.Color
	Logo              image.Image
}

const margin = 50

func (s Style) pageSize() (width, height float64) {
	if s.Letter {
		return 612, 792
	}
	return 595.28, 841.89
}

// TextWidth is the width between the margins.
func (s Style) TextWidth() float64 {
	width, _ := s.pageSize()
	return width - 2*margin
}

// sheet is the PDF while it is written.
type sheet struct {
	Style
	pdf                      *fpdf.Fpdf
	left, width, top, bottom float64
	anchors                  []anchor // by section

	// What the page's graphics state holds, so that nothing is set twice.
	added map[*font.Face]bool
	state struct {
		face        *font.Face
		size, width float64
		pen, fill   chart.Color
		dash        []float64
	}
}

type anchor struct {
	page int
	y    float64
}

// PDF returns the document. The same document always gives the same bytes.
func (d *Document) PDF(style Style) ([]byte, error) {
	width, height := style.pageSize()
	s := &sheet{Style: style, left: margin, width: style.TextWidth(), top: margin - 4, bottom: height - margin - 4, added: map[*font.Face]bool{}}
	s.pdf = fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: width, Ht: height}})
	s.pdf.SetAutoPageBreak(false, 0)
	s.pdf.SetCatalogSort(true)
	// The library insists on dates, and the clock must not show in a report.
	s.pdf.SetCreationDate(time.Unix(0, 0).UTC())
	s.pdf.SetModificationDate(time.Unix(0, 0).UTC())
	s.pdf.SetTitle(s.plain(d.Title), true)
	s.pdf.SetAuthor(s.plain(d.Author), true)
	s.pdf.SetCreator("upkeep", true)
	s.pdf.SetLang(d.Language)

	pages := s.paginate(d)
	s.walk(pages, func(int) {}, func(number int, p piece, y float64) {
		if p.section != "" {
			s.anchors = append(s.anchors, anchor{number, y})
		}
	})
	s.walk(pages, func(number int) { s.beginPage(d, number, len(pages)) }, func(_ int, p piece, y float64) {
		if p.draw(y, p.height); p.section != "" {
			s.pdf.Bookmark(s.plain(p.section), 0, y)
		}
	})
	var out bytes.Buffer
	if err := s.pdf.Output(&out); err != nil {
		return nil, fmt.Errorf("the report cannot be drawn: %w", err)
	}
	return out.Bytes(), nil
}

func (s *sheet) walk(pages []page, begin func(number int), visit func(number int, p piece, y float64)) {
	for i, page := range pages {
		begin(i + 1)
		y := s.top
		for _, p := range page.pieces {
			visit(i+1, p, y+p.before)
			y += p.before + p.height
		}
	}
}

func (s *sheet) beginPage(d *Document, number, pages int) {
	s.usePen(s.Text, 1, nil) // the library carries these over to the new page
	s.useFill(s.Text)
	s.pdf.AddPage()
	s.pdf.SetLineJoinStyle("round")
	y := s.bottom + 18
	s.rule(s.left, s.left+s.width, y-2, 0.3, s.Rule)
	s.write(s.left, y, 7.5, 0, span{s.Fonts.Fit(d.Footer, font.Regular, 7.5, s.width-80), font.Regular, s.Faint})
	s.write(s.left+s.width, y, 7.5, 1, span{d.PageOf(number, pages), font.Regular, s.Faint})
	if number == 1 {
		s.pdf.Bookmark(s.plain(d.Title), 0, 0)
	}
}

// plain cleans text that goes into the file's structure and not onto a page.
func (s *sheet) plain(text string) string {
	var b strings.Builder
	for _, run := range s.Fonts.Runs(text, font.Regular) {
		b.WriteString(run.Text)
	}
	return b.String()
}

func (s *sheet) usePen(c chart.Color, width float64, dash []float64) {
	if s.pdf.PageNo() == 0 {
		return
	}
	if c != s.state.pen {
		s.pdf.SetDrawColor(int(c.R), int(c.G), int(c.B))
	}
	if width != s.state.width {
		s.pdf.SetLineWidth(width)
	}
	if !slices.Equal(dash, s.state.dash) {
		s.pdf.SetDashPattern(dash, 0)
	}
	s.state.pen, s.state.width, s.state.dash = c, width, dash
}

// useFill sets the colour of text too, which spares the library a change of state around each word.
func (s *sheet) useFill(c chart.Color) {
	if c != s.state.fill {
		s.pdf.SetFillColor(int(c.R), int(c.G), int(c.B))
		s.pdf.SetTextColor(int(c.R), int(c.G), int(c.B))
		s.state.fill = c
	}
}

func (s *sheet) text(face *font.Face, size float64, c chart.Color, x, baseline float64, text string) {
	if !s.added[face] {
		s.pdf.AddUTF8FontFromBytes(face.Name, "", slices.Clone(face.TTF)) // the library writes to the bytes
		s.added[face] = true
	}
	if face != s.state.face || size != s.state.size {
		s.pdf.SetFont(face.Name, "", size)
		s.state.face, s.state.size = face, size
	}
	if s.useFill(c); text != "" {
		s.pdf.Text(x, baseline, text)
	}
}

func (s *sheet) rule(from, to, y, width float64, c chart.Color) {
	s.usePen(c, width, nil)
	s.pdf.Line(from, y, to, y)
}

func (s *sheet) fill(x, y, width, height float64, c chart.Color) {
	s.useFill(c)
	s.pdf.Rect(x, y, width, height, "F")
}

// disc draws a filled circle as a line of no length with round ends, which is a tenth the size of four curves.
func (s *sheet) disc(x, y, radius float64, how string) {
	if how != "F" {
		s.pdf.Circle(x, y, radius, how)
		return
	}
	_, height := s.pageSize()
	s.usePen(s.state.fill, 2*radius, nil)
	s.pdf.RawWriteStr(fmt.Sprintf("1 J %.2f %.2f m %.2f %.2f l S 0 J", x, height-y, x+0.01, height-y))
}

func (s *sheet) link(x, y, width, height float64, to anchor) {
	id := s.pdf.AddLink()
	s.pdf.SetLink(id, to.y, to.page)
	s.pdf.Link(x, y, width, height, id)
}

// logoSize returns the logo's size within a frame, or zeros.
func (s *sheet) logoSize(frameWidth, frameHeight float64) (width, height float64) {
	if s.Logo == nil {
		return 0, 0
	}
	size := s.Logo.Bounds().Size()
	k := min(frameWidth/float64(size.X), frameHeight/float64(size.Y))
	return k * float64(size.X), k * float64(size.Y)
}

// drawLogo passes the picture on as a plain PNG on white: the library reads neither interlaced nor 16-bit ones.
func (s *sheet) drawLogo(x, y, width, height float64) {
	if s.Logo == nil {
		return
	}
	flat := image.NewRGBA(s.Logo.Bounds())
	draw.Draw(flat, flat.Rect, image.White, image.Point{}, draw.Src)
	draw.Draw(flat, flat.Rect, s.Logo, flat.Rect.Min, draw.Over)
	var data bytes.Buffer
	s.pdf.SetError(png.Encode(&data, flat))
	options := fpdf.ImageOptions{ImageType: "png"}
	s.pdf.RegisterImageOptionsReader("logo", options, &data)
	s.pdf.ImageOptions("logo", x, y, width, height, false, options, 0, "")
}

func (s *sheet) segment(from, to chart.XY, width float64, c chart.Color) {
	s.usePen(c, width, nil)
	s.pdf.Line(from.X, from.Y, to.X, to.Y)
}
