package doc

import (
	"slices"
	"strings"

	"upkeep/render/internal/font"
)

// grid is a table's measures.
type grid struct {
	*Table
	s      *sheet
	size   float64
	lefts  []float64
	widths []float64
	right  float64
}

func (s *sheet) title(text string) []piece {
	if text == "" {
		return []piece{{before: 4, keep: true, draw: func(_, _ float64) {}}}
	}
	return kept(s.linePieces(s.wrap(9.5, s.width, span{text, font.Bold, s.Text}), s.left, 9.5, 13))
}

func (s *sheet) caption(text string) []piece {
	const size = 7.5
	if text == "" {
		return nil
	}
	pieces := kept(s.linePieces(s.wrap(size, s.width, span{text, font.Regular, s.Faint}), s.left, size, 3))
	pieces[len(pieces)-1].keep = false
	return pieces
}

func (t *Table) pieces(s *sheet) []piece {
	if len(t.Rows) == 0 {
		return nil
	}
	if t.Printed > 0 && t.Printed < len(t.Rows) {
		first := *t
		first.Rows = t.Rows[:t.Printed]
		t = &first
	}
	g := &grid{Table: t, s: s}
	for g.size = 8; !g.measure() && g.size > 6; {
		g.size -= 0.5
	}
	header := g.header()
	pieces := append(s.title(t.Title), header)
	for i, row := range t.Rows {
		p := g.row(row, i)
		// A short table is not broken, and a break leaves three rows at least on each side.
		p.header, p.keep = &header, p.keep || i < 2 || i >= len(t.Rows)-3 || len(t.Rows) <= 10
		pieces = append(pieces, p)
	}
	pieces = append(pieces, piece{height: 2, keep: t.Caption != "", draw: func(y, _ float64) { s.rule(s.left, g.right, y+1, 0.5, s.Rule) }})
	return append(pieces, s.caption(t.Caption)...)
}

var raised = strings.NewReplacer("0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹", " ", font.NoBreak)

func (c Cell) printed() string { return c.Text + raised.Replace(c.Notes) }

// stride is how much of the spare width a column takes at each turn.
func (c Column) stride() float64 {
	if c.Wide {
		return 16
	}
	return 4
}

func (r Row) style() font.Style {
	if r.Strong {
		return font.Bold
	}
	return font.Regular
}

// measure shares out the width. Numbers never wrap; text columns give way, the widest first. It reports whether all fit.
func (g *grid) measure() bool {
	s, n := g.s, len(g.Columns)
	least, wanted := make([]float64, n), make([]float64, n)
	for i, c := range g.Columns {
		for word := range strings.SplitSeq(c.Heading, " ") {
			least[i] = max(least[i], min(s.Fonts.Width(word, font.Bold, g.size), 90))
		}
		for _, row := range g.Rows {
			if row.Cells != nil {
				wanted[i] = max(wanted[i], g.widthOf(row, i))
			}
		}
		if c.Numeric {
			least[i] = max(least[i], wanted[i])
		} else {
			least[i] = max(least[i], min(wanted[i], 9.5*g.size))
		}
		wanted[i] = max(wanted[i], least[i], min(s.Fonts.Width(c.Heading, font.Bold, g.size), 8*g.size))
	}
	gap := 0.9 * g.size
	for _, sp := range g.Spans { // a wider heading is not cut short
		columns := float64(sp.Last - sp.First + 1)
		lack := s.Fonts.Width(sp.Text, font.Bold, g.size) - total(least[sp.First:sp.Last+1]) - gap*(columns-1) - 4
		for i := sp.First; lack > 0 && i <= sp.Last; i++ {
			least[i] += min(lack/columns, 40)
		}
	}
	room := s.width - 4 - gap*float64(n-1)
	g.widths = least
	spare := room - total(least)
	fits := spare >= 0
	for _, numeric := range []bool{false, true} {
		for grew := true; grew && spare > 0; {
			grew = false
			for i, c := range g.Columns {
				if step := min(wanted[i]-g.widths[i], spare, c.stride()); c.Numeric == numeric && step > 0 {
					g.widths[i], spare, grew = g.widths[i]+step, spare-step, true
				}
			}
		}
	}
	g.lefts = make([]float64, n)
	x, sum := s.left+2, total(g.widths)
	for i := range g.widths {
		if !fits {
			g.widths[i] *= room / sum
		}
		g.lefts[i] = x
		g.right = x + g.widths[i] + 2
		x += g.widths[i] + gap + min(max(spare, 0)/float64(max(n-1, 1)), 48) // the eye cannot cross wider gaps
	}
	return fits
}

func (g *grid) widthOf(row Row, column int) float64 {
	c := row.Cells[column]
	width := g.s.Fonts.Width(c.printed(), row.style(), g.size)
	if c.Lead != "" {
		width += g.s.Fonts.Width(c.Lead+" ", font.Bold, g.size)
	}
	return width
}

func total(values []float64) (sum float64) {
	for _, v := range values {
		sum += v
	}
	return sum
}

// cells wraps one text for each column, and returns the height and a way to draw them.
func (g *grid) cells(text func(i int) []span, fromBottom bool) (float64, func(y float64)) {
	const maxLines = 12 // keeps a row well within a page
	step, most := 1.25*g.size, 1
	lines := make([][]line, len(g.Columns))
	for i := range lines {
		spans := text(i)
		for j, sp := range spans {
			spans[j].text = g.s.Fonts.Fit(sp.text, sp.style, g.size, maxLines*g.widths[i])
		}
		lines[i] = g.s.wrap(g.size, g.widths[i], spans...)
		most = max(most, len(lines[i]))
	}
	return step*float64(most) + 3, func(y float64) {
		for i, c := range g.Columns {
			top, align := y+1, 0.0
			if fromBottom {
				top += step * float64(most-len(lines[i]))
			}
			if c.Numeric {
				align = 1
			}
			for j, l := range lines[i] {
				g.s.write(g.lefts[i]+align*g.widths[i], top+step*float64(j), g.size, align, l...)
			}
		}
	}
}

func (g *grid) header() piece {
	s := g.s
	height, draw := g.cells(func(i int) []span { return []span{{g.Columns[i].Heading, font.Bold, s.Text}} }, true)
	above := 0.0
	if g.Spans != nil {
		above = 1.7 * g.size
	}
	return piece{before: 3, height: above + height + 2, keep: true, draw: func(y, whole float64) {
		for _, sp := range g.Spans {
			from, to := g.lefts[sp.First], g.lefts[sp.Last]+g.widths[sp.Last]
			s.write((from+to)/2, y, g.size, 0.5, span{s.Fonts.Fit(sp.Text, font.Bold, g.size, to-from+6), font.Bold, s.Text})
			s.rule(from, to, y+above-2, 0.3, s.Rule)
		}
		draw(y + above)
		s.rule(s.left, g.right, y+whole-1, 0.5, s.Rule)
	}}
}

func (g *grid) row(row Row, index int) piece {
	s := g.s
	if row.Cells == nil {
		return piece{height: 2.1 * g.size, keep: true, draw: func(y, _ float64) {
			s.write(s.left+2, y+0.6*g.size, g.size, 0, span{s.Fonts.Fit(row.Title, font.Bold, g.size, s.width), font.Bold, s.Accent})
		}}
	}
	height, draw := g.cells(func(i int) []span {
		return []span{{row.Cells[i].Lead, font.Bold, s.Text}, {row.Cells[i].printed(), row.style(), s.Text}}
	}, false)
	striped := index%2 == 1 && len(g.Rows) > 4 &&
		slices.ContainsFunc(g.Columns, func(c Column) bool { return c.Numeric || c.Wide })
	return piece{height: height, draw: func(y, _ float64) {
		if striped {
			s.fill(s.left, y, g.right-s.left, height, Tint(s.Text, 0.04))
		}
		draw(y)
	}}
}
