package doc

import (
	"math"
	"slices"
	"strconv"

	"upkeep/render/internal/chart"
	"upkeep/render/internal/font"
)

func (m Masthead) pieces(s *sheet) []piece {
	const size = 21
	logoWidth, logoHeight := s.logoSize(130, 42)
	width := s.width - logoWidth - min(logoWidth, 14)
	pieces := s.linePieces(s.wrap(size, width, span{m.Title, font.Bold, s.Accent}), s.left, size, 0)
	pieces[0].also(func(y float64) { s.drawLogo(s.left+s.width-logoWidth, y, logoWidth, logoHeight) })
	pieces = append(pieces, s.linePieces(s.wrap(10.5, width, span{m.Subtitle, font.Regular, s.Faint}), s.left, 10.5, 0)...)
	return append(pieces, piece{before: 4, height: 3, draw: func(y, _ float64) { s.rule(s.left, s.left+s.width, y+1, 1.4, s.Accent) }})
}

func (k KeyFigures) pieces(s *sheet) []piece {
	if len(k) == 0 {
		return nil
	}
	const gap, pad, small = 6, 7, 7.5
	width := (s.width - gap*float64(len(k)-1)) / float64(len(k))
	inner := width - 2*pad
	labels, notes := make([][]line, len(k)), make([][]line, len(k))
	labelLines, noteLines, size := 1, 0, 17.0
	for i, f := range k {
		labels[i] = s.wrap(small, inner, span{s.Fonts.Fit(f.Label, font.Regular, small, 1.7*inner), font.Regular, s.Faint})
		if f.Note != "" {
			notes[i] = s.wrap(small, inner, span{s.Fonts.Fit(f.Note, font.Regular, small, 1.7*inner), font.Regular, s.Faint})
		}
		if f.Verdict != "" {
			verdict := map[Tone]span{Plain: {f.Verdict, font.Regular, s.Faint}, Good: {f.Verdict, font.Bold, s.Good}, Bad: {f.Verdict, font.Bold, s.Bad}}[f.Tone]
			notes[i] = append(notes[i], s.wrap(small, inner, verdict)...)
		}
		labelLines, noteLines = max(labelLines, len(labels[i])), max(noteLines, len(notes[i]))
		size = max(10, min(size, inner/s.Fonts.Width(f.Value, font.Bold, 1)))
	}
	step := 1.3 * small
	height := 2*pad + step*float64(labelLines+noteLines) + 1.3*size
	hasHistory := slices.ContainsFunc(k, func(f KeyFigure) bool { return len(f.History) > 1 })
	if hasHistory {
		height += sparkHeight + 4
	}
	return []piece{{before: 10, height: height, draw: func(top, _ float64) {
		for i, f := range k {
			x, y := s.left+float64(i)*(width+gap), top+pad-1
			s.fill(x, top, width, height, Tint(s.Accent, 0.07))
			for j, l := range labels[i] {
				s.write(x+pad, y+step*float64(j), small, 0, l...)
			}
			y += step * float64(labelLines)
			s.write(x+pad, y, size, 0, span{s.Fonts.Fit(f.Value, font.Bold, size, inner+0.1), font.Bold, s.Text})
			for j, l := range notes[i] {
				s.write(x+pad, y+1.35*size+step*float64(j), small, 0, l...)
			}
			s.sparkline(f, x+pad, top+height-pad, inner)
		}
	}}}
}

const sparkHeight = 16

// sparkline draws a key figure's history above a baseline, from its least value to its greatest.
func (s *sheet) sparkline(f KeyFigure, left, baseline, width float64) {
	known := slices.DeleteFunc(slices.Clone(f.History), math.IsNaN)
	if len(known) < 2 {
		return
	}
	if f.Target != nil {
		known = append(known, *f.Target)
	}
	least, most := slices.Min(known), slices.Max(known)
	x := func(i int) float64 { return left + width*float64(i)/float64(len(f.History)-1) }
	y := func(value float64) float64 {
		if most == least {
			return baseline - sparkHeight/2
		}
		return baseline - sparkHeight*(value-least)/(most-least)
	}
	for at := left; f.Target != nil && at < left+width; at += 4 {
		s.rule(at, at+2, y(*f.Target), 0.5, s.Faint)
	}
	for i, value := range f.History {
		if i > 0 && !math.IsNaN(value+f.History[i-1]) {
			s.segment(chart.XY{X: x(i - 1), Y: y(f.History[i-1])}, chart.XY{X: x(i), Y: y(value)}, 0.9, s.Accent)
		}
		if i == len(f.History)-1 && !math.IsNaN(value) {
			s.fill(x(i)-1.5, y(value)-1.5, 3, 3, s.Accent)
		}
	}
}

const pageNumberRoom = 12

// contents lists the sections in columns, each a link.
type contents struct {
	title    string
	sections []string
}

func (c contents) pieces(s *sheet) []piece {
	const size, gap = 7.5, 14
	widest := 0.0
	for _, title := range c.sections {
		widest = max(widest, s.Fonts.Width(title, font.Regular, size)+pageNumberRoom)
	}
	// Up to three columns, as the titles allow. A long list has two at least, and its titles give way.
	const longList = 10
	columns := min(int((s.width+gap)/(widest+gap)), 3)
	columns = max(columns, min(1+len(c.sections)/longList, 2))
	pieces := s.title(c.title)
	rows := (len(c.sections) + columns - 1) / columns
	width := (s.width+gap)/float64(columns) - gap
	for row := range rows {
		pieces = append(pieces, piece{height: 1.55 * size, draw: func(y, height float64) {
			for column, i := 0.0, row; i < len(c.sections); column, i = column+1, i+rows {
				x := s.left + column*(width+gap)
				title := s.Fonts.Fit(c.sections[i], font.Regular, size, width-pageNumberRoom)
				s.write(x, y, size, 0, span{title, font.Regular, s.Text})
				s.write(x+width, y, size, 1, span{strconv.Itoa(s.anchors[i].page), font.Regular, s.Text})
				s.rule(x, x+width, y+height-1, 0.3, s.Grid)
				s.link(x, y, width, height, s.anchors[i])
			}
		}})
	}
	return pieces
}
