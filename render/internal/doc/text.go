package doc

import (
	"strings"

	"upkeep/render/internal/chart"
	"upkeep/render/internal/font"
)

// span is text in one style.
type span struct {
	text  string
	style font.Style
	color chart.Color
}

type line []span

// wrap breaks spans into lines. A word that is wider than a line is broken where it must be.
func (s *sheet) wrap(size, width float64, spans ...span) []line {
	lines, used := []line{nil}, 0.0
	put := func(sp span, word string, w float64) {
		last := &lines[len(lines)-1]
		if n := len(*last); n > 0 && (*last)[n-1].style == sp.style && (*last)[n-1].color == sp.color {
			(*last)[n-1].text += word
		} else {
			*last = append(*last, span{word, sp.style, sp.color})
		}
		used += w
	}
	for _, sp := range spans {
		space := s.Fonts.Width(" ", sp.style, size)
		for _, word := range strings.FieldsFunc(sp.text, func(r rune) bool { return r == ' ' || r == '\n' }) {
			w := s.Fonts.Width(word, sp.style, size)
			if used > 0 && used+space+w <= width+0.01 {
				put(sp, " "+word, space+w)
				continue
			}
			if used > 0 {
				lines, used = append(lines, nil), 0
			}
			if w <= width+0.01 {
				put(sp, word, w)
				continue
			}
			for _, r := range word {
				w := s.Fonts.Width(string(r), sp.style, size)
				if used > 0 && used+w > width {
					lines, used = append(lines, nil), 0
				}
				put(sp, string(r), w)
			}
		}
	}
	return lines
}

func (s *sheet) lineWidth(l line, size float64) (width float64) {
	for _, sp := range l {
		width += s.Fonts.Width(sp.text, sp.style, size)
	}
	return width
}

// write draws a line whose box begins at y. align is 0 for text that begins at x, and 1 for text that ends there.
func (s *sheet) write(x, y, size, align float64, l ...span) {
	x -= align * s.lineWidth(l, size)
	for _, sp := range l {
		for _, run := range s.Fonts.Runs(sp.text, sp.style) {
			s.text(run.Face, size, sp.color, x, y+size, run.Text)
			x += run.Width * size
		}
	}
}

const leading = 1.38

// linePieces makes a piece of each line, and lets no line stand alone at a page's foot or head.
func (s *sheet) linePieces(lines []line, x, size, before float64) []piece {
	pieces := make([]piece, len(lines))
	for i, l := range lines {
		pieces[i] = piece{height: leading * size, keep: i < len(lines)-1 && (i == 0 || i == len(lines)-2),
			draw: func(y, _ float64) { s.write(x, y, size, 0, l...) }}
	}
	pieces[0].before = before
	return pieces
}

// kept ties all the pieces to what follows them.
func kept(pieces []piece) []piece {
	for i := range pieces {
		pieces[i].keep = true
	}
	return pieces
}

// also adds to what a piece draws.
func (p *piece) also(more func(y float64)) {
	draw := p.draw
	p.draw = func(y, height float64) {
		more(y)
		draw(y, height)
	}
}

const (
	bodySize  = 9.0
	smallSize = 8
)

func (p Paragraph) pieces(s *sheet) []piece {
	size, indent := bodySize, 0.0
	if p.Small {
		size = smallSize
	}
	if p.Marker != "" {
		indent = max(14, s.Fonts.Width(p.Marker, font.Bold, size)+4)
	}
	lines := s.wrap(size, s.width-indent, span{p.Lead, font.Bold, s.Text}, span{p.Text, font.Regular, s.Text}, span{p.Aside, font.Regular, s.Faint})
	pieces := s.linePieces(lines, s.left+indent, size, 0.5*size)
	pieces[0].also(func(y float64) { s.write(s.left, y, size, 0, span{p.Marker, font.Bold, s.Accent}) })
	if p.KeepWithNext {
		return kept(pieces)
	}
	return pieces
}

func (f Footnote) pieces(s *sheet) []piece {
	return Paragraph{Marker: f.Marker, Lead: f.Lead, Text: f.Text, Small: true}.pieces(s)
}

func (h Heading) pieces(s *sheet) []piece {
	if h.Level > 1 {
		return kept(s.linePieces(s.wrap(10.5, s.width, span{h.Text, font.Bold, s.Accent}), s.left, 10.5, 13))
	}
	pieces := s.linePieces(s.wrap(14, s.width, span{h.Text, font.Bold, s.Accent}), s.left, 14, 20)
	pieces[0].section = h.Text
	return kept(append(pieces, piece{height: 3, draw: func(y, _ float64) { s.rule(s.left, s.left+s.width, y+1, 0.8, s.Accent) }}))
}

func (b Banner) pieces(s *sheet) []piece {
	color := map[Tone]chart.Color{Plain: s.Accent, Good: s.Good, Bad: s.Bad}[b.Tone]
	var lines []line
	lead := b.Lead
	for text := range strings.SplitSeq(b.Text, "\n") {
		lines = append(lines, s.wrap(bodySize, s.width-20, span{lead, font.Bold, s.Text}, span{text, font.Regular, s.Text})...)
		lead = ""
	}
	pad := func(keep bool) piece { return piece{height: 5, keep: keep, draw: func(_, _ float64) {}} }
	pieces := append(append([]piece{pad(true)}, s.linePieces(lines, s.left+12, bodySize, 0)...), pad(false))
	pieces[0].before, pieces[len(pieces)-2].keep = 9, true
	for i := range pieces {
		height, draw := pieces[i].height, pieces[i].draw
		pieces[i].draw = func(y, h float64) {
			s.fill(s.left, y, s.width, height+0.2, Tint(color, 0.1))
			s.fill(s.left, y, 3, height+0.2, color)
			draw(y, h)
		}
	}
	return pieces
}

// Tint returns a share of a colour, on white.
func Tint(c chart.Color, share float64) chart.Color {
	mix := func(v uint8) uint8 { return uint8(255.5 - share*(255-float64(v))) }
	return chart.Color{R: mix(c.R), G: mix(c.G), B: mix(c.B), A: 255}
}

func (c Code) pieces(s *sheet) []piece {
	const size = 7
	perLine := int((s.width - 8) / s.Fonts.Width(" ", font.Mono, size))
	var lines []line
	for text := range strings.Lines(strings.TrimRight(c.Text, "\n ")) {
		rest, mark := []rune(strings.TrimRight(text, "\n ")), ""
		for first := true; first || len(rest) > 0; first, mark = false, "→ " {
			n := min(len(rest), perLine-len([]rune(mark)))
			for s.Fonts.Width(mark+string(rest[:n]), font.Mono, size) > s.width-7 {
				n-- // a character from another face may be wider
			}
			lines, rest = append(lines, line{{mark, font.Mono, s.Faint}, {string(rest[:n]), font.Mono, s.Text}}), rest[n:]
		}
	}
	pieces := s.linePieces(lines, s.left+7, size, 5)
	for i := range pieces {
		pieces[i].also(func(y float64) { s.fill(s.left, y, 1.2, leading*size+0.2, s.Grid) })
	}
	return pieces
}
