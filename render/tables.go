package render

import (
	"slices"

	"upkeep/analyses"
	"upkeep/internal/text"
	"upkeep/render/internal/doc"
)

// column is a heading and the way to fill its cells.
type column[T any] struct {
	span, heading string
	isText        bool
	cell          func(T) doc.Cell
}

func words[T any](heading string, get func(T) string) column[T] {
	return column[T]{heading: heading, isText: true, cell: func(row T) doc.Cell { return doc.Cell{Text: get(row)} }}
}

func numberCell(x float64, format func(float64) string) doc.Cell {
	if !has(x) {
		return doc.Cell{Text: text.None}
	}
	return doc.Cell{Text: format(x), Number: &x}
}

func formatted[T any](heading string, format func(float64) string, get func(T) float64) column[T] {
	return column[T]{heading: heading, cell: func(row T) doc.Cell { return numberCell(get(row), format) }}
}

// figures have three significant digits.
func figures[T any](heading string, get func(T) float64) column[T] {
	return formatted(heading, text.Figure, get)
}

// pValue stops at a thousandth: further digits would only claim a precision that the tests lack.
func pValue(p float64) string {
	if p < 0.001 {
		return "< 0.001"
	}
	return text.Digits(p, 2)
}

// exactly is for what the user gave or must set: a cost, a level.
func exactly(x float64) string { return text.Digits(x, 9) }

func counts[T any, N int | float64](heading string, get func(T) N) column[T] {
	return formatted(heading, func(x float64) string { return text.Count(int64(x)) }, func(row T) float64 { return float64(get(row)) })
}

func percentCell(x float64) doc.Cell {
	c := numberCell(x, text.Percent)
	c.Percent = true
	return c
}

func percents[T any](heading string, get func(T) float64) column[T] {
	return column[T]{heading: heading, cell: func(row T) doc.Cell { return percentCell(get(row)) }}
}

// provenOnly puts words in place of a saving that is not proven.
func provenOnly[T any](s *section, c column[T], isUnproven func(T) bool) column[T] {
	number := c.cell
	c.cell = func(row T) doc.Cell {
		if isUnproven(row) {
			return doc.Cell{Text: s.Say("not-proven", nil)}
		}
		return number(row)
	}
	return c
}

// under puts columns beneath one wider heading.
func under[T any](span string, columns ...column[T]) []column[T] {
	for i := range columns {
		columns[i].span = span
	}
	return columns
}

func estimates[T any](w *writer, span string, get func(T) analyses.Estimate) []column[T] {
	return under(span,
		figures(w.Say("col.estimate", nil), func(row T) float64 { return get(row).Estimate }),
		figures(w.Say("col.lower", nil), func(row T) float64 { return get(row).Lower }),
		figures(w.Say("col.upper", nil), func(row T) float64 { return get(row).Upper }))
}

// recorded gives a sum as it was recorded, and apart from it the range that such a period averages in the long run.
func recorded[T any](w *writer, name string, get func(T) analyses.Estimate) (sum column[T], likely []column[T]) {
	sum = figures(w.Say(name, nil), func(row T) float64 { return get(row).Estimate })
	return sum, under(w.Say(name+".long-run", nil),
		figures(w.Say("col.from", nil), func(row T) float64 { return get(row).Lower }),
		figures(w.Say("col.to", nil), func(row T) float64 { return get(row).Upper }))
}

func cols[T any](columns ...column[T]) []column[T] { return columns }

// tableOf takes its title and caption from a template, and leaves out the columns that hold nothing.
func tableOf[T any](w *writer, name string, data any, rows []T, groups ...[]column[T]) *doc.Table {
	t := &doc.Table{Rows: make([]doc.Row, len(rows))}
	t.Title, t.Caption = w.Pair(name, data)
	cells := make([]doc.Cell, len(rows))
	for _, c := range slices.Concat(groups...) {
		for i, row := range rows {
			cells[i] = c.cell(row)
			if cells[i].Number != nil {
				cells[i].Text = w.Respell(cells[i].Text)
			}
			cells[i].Text = w.Named(cells[i].Text)
		}
		if !slices.ContainsFunc(cells, func(c doc.Cell) bool { return c.Text != "" && (c.Number != nil || c.Text != text.None) }) {
			continue
		}
		for i, cell := range cells {
			t.Rows[i].Cells = append(t.Rows[i].Cells, cell)
		}
		at, last := len(t.Columns), len(t.Spans)-1
		t.Columns = append(t.Columns, doc.Column{Heading: c.heading, Numeric: !c.isText})
		if c.span == "" {
			continue
		}
		if last >= 0 && t.Spans[last].Text == c.span && t.Spans[last].Last == at-1 {
			t.Spans[last].Last = at
		} else {
			t.Spans = append(t.Spans, doc.Span{Text: c.span, First: at, Last: at})
		}
	}
	// A wider heading over one column becomes that column's own.
	t.Spans = slices.DeleteFunc(t.Spans, func(s doc.Span) bool {
		if c := &t.Columns[s.First]; s.First == s.Last && c.Heading == w.Say("col.estimate", nil) {
			c.Heading = s.Text
		} else if s.First == s.Last {
			c.Heading = s.Text + ": " + c.Heading
		}
		return s.First == s.Last
	})
	if len(t.Spans) == 0 {
		t.Spans = nil
	}
	if len(t.Columns) < 2 {
		t.Rows = nil
	}
	return t
}

func where[T any](all []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(all), func(item T) bool { return !keep(item) })
}
