package table

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"upkeep/internal/cell"
	"upkeep/internal/fault"
	"upkeep/internal/text"
	"upkeep/specs"
)

// headerDepth is how many rows are searched for the header.
const headerDepth = 1000

func (w Want) skips(line int) bool { return slices.Contains(w.SkipLines, line) }

// named returns the wanted headings, folded.
func (w Want) named() []string {
	var names []string
	for _, c := range w.Columns {
		if c.Position == 0 {
			names = append(names, text.Fold(c.Heading))
		}
	}
	return names
}

func (w Want) lastPosition() (last int) {
	for _, c := range w.Columns {
		last = max(last, c.Position)
	}
	return last
}

func folded(r Row) []string {
	cells := make([]string, len(r.Cells))
	for i, c := range r.Cells {
		cells[i] = text.Fold(c.Text)
	}
	return cells
}

// header is one or two of a table's top rows, as one.
type header struct {
	Row             // its line is that of the last
	first, last int // their places among the rows
}

// findHeader returns the first row that has every wanted column, or else the first two that have them together.
// With no header, that is the first row.
func (w Want) findHeader(rows []Row) (header, bool) {
	isWideEnough := func(r Row) bool { return len(r.Cells) >= w.lastPosition() }
	switch {
	case len(rows) == 0:
		return header{}, false
	case w.NoHeader:
		return header{Row: rows[0]}, slices.ContainsFunc(rows, isWideEnough)
	case len(w.Columns) == 0:
		return likeliestHeader(rows), true
	}
	names := w.named()
	for i, r := range rows {
		if isWideEnough(r) && hasAll(r, names) {
			return header{r, i, i}, true
		}
	}
	for i := 1; i < len(rows); i++ {
		if !canBeJoined(rows[i-1], rows[i]) {
			continue
		}
		both := joined(rows[i-1], rows[i], names)
		if isWideEnough(both) && hasAll(both, names) {
			return header{both, i - 1, i}, true
		}
	}
	return header{}, false
}

func hasAll(r Row, names []string) bool {
	cells := folded(r)
	return !slices.ContainsFunc(names, func(name string) bool { return !slices.Contains(cells, name) })
}

func canBeJoined(upper, lower Row) bool {
	return lower.Line == upper.Line+1 && !slices.ContainsFunc(lower.Cells, isValue)
}

// joined makes one header of two rows. A heading above spans the blanks to its right, as a merged cell does, unless
// the heading below is named by itself.
func joined(upper, lower Row, names []string) Row {
	both := Row{Line: lower.Line, Cells: make([]Cell, max(len(upper.Cells), len(lower.Cells)))}
	spanning := ""
	for i := range both.Cells {
		above, below := text.Tidy(upper.At(i).Text), text.Tidy(lower.At(i).Text)
		switch {
		case below == "" || below == above:
			both.Cells[i].Text, spanning = above, ""
		case above != "":
			both.Cells[i].Text, spanning = above+" "+below, above
		case spanning == "" || slices.Contains(names, text.Fold(below)):
			both.Cells[i].Text = below
		default:
			both.Cells[i].Text = spanning + " " + below
		}
	}
	return both
}

// likeliestHeader joins the likeliest row to a neighbour if the lower of them parts the upper's headings.
func likeliestHeader(rows []Row) header {
	at, _ := likeliest(rows)
	for _, first := range []int{at, at - 1} {
		if first >= 0 && first+2 < len(rows) && partsHeadings(rows[first], rows[first+1]) &&
			slices.ContainsFunc(rows[first+2].Cells, isValue) {
			return header{joined(rows[first], rows[first+1], nil), first, first + 1}
		}
	}
	return header{rows[at], at, at}
}

// partsHeadings reports whether some heading spans two below it, while neither row is whole by itself.
func partsHeadings(upper, lower Row) bool {
	var spans, lowerLacks bool
	var seen []string
	for i := range max(len(upper.Cells), len(lower.Cells)) {
		above, below := cell.Trim(upper.At(i).Text), cell.Trim(lower.At(i).Text)
		spans = spans || above != "" && below != "" && upper.At(i+1).Text == "" && lower.At(i+1).Text != ""
		lowerLacks = lowerLacks || above != "" && (below == "" || lower.At(i).Repeat || slices.Contains(seen, below))
		seen = append(seen, below)
	}
	return spans && lowerLacks && filledIn(upper) > 1 && canBeJoined(upper, lower) &&
		!slices.ContainsFunc(upper.Cells, isValue)
}

func filledIn(r Row) (count int) {
	for _, c := range r.Cells {
		if cell.Trim(c.Text) != "" {
			count++
		}
	}
	return count
}

// likeliest returns the first row that is nearly as full as the table's fuller rows.
func likeliest(rows []Row) (int, bool) {
	if len(rows) == 0 {
		return 0, false
	}
	filled := make([]int, len(rows))
	for i, r := range rows {
		filled[i] = filledIn(r)
	}
	usual := slices.Sorted(slices.Values(filled))[len(filled)*2/3]
	at := slices.IndexFunc(filled, func(n int) bool { return 4*n >= 3*usual })
	// A title can be as full as a narrow table. Of the rows of words above the first value, the last is the header.
	for next := at + 1; usual <= 2 && next < min(len(rows)-1, at+6) && !slices.ContainsFunc(rows[next].Cells, isValue); next++ {
		if filled[next] >= usual {
			at = next
		}
	}
	return at, true
}

func isValue(c Cell) bool { return IsValue(c.Text) }

// IsValue reports whether text is a number, a duration or a date, and so hardly a heading.
func IsValue(s string) bool {
	s = cell.Trim(s)
	_, isDuration := cell.Duration(s, cell.NoMark)
	_, isDate := cell.Date(s, cell.NoOrder)
	return isDuration || isDate
}

func (t *Table) setHeader(header Row, want Want) error {
	t.Headings = make([]string, len(header.Cells))
	if !want.NoHeader {
		t.HeaderLine = header.Line
		for i, c := range header.Cells {
			t.Headings[i] = strings.Clone(text.Tidy(c.Text))
		}
	}
	for len(t.Headings) < want.lastPosition() {
		t.Headings = append(t.Headings, "")
	}
	cells := folded(header)
	var faults []error
	for _, c := range want.Columns {
		at := c.Position - 1
		if c.Position == 0 {
			at = slices.Index(cells, text.Fold(c.Heading))
		}
		switch {
		case c.Position == 0 && want.NoHeader:
			faults = append(faults, fault.At(c.At, "%s has no header, so no column is called %s", t.Name, text.Quote(c.Heading)).
				Hint("name the column by its position, such as 3"))
		case c.Position == 0:
			if again := slices.Index(cells[at+1:], cells[at]); again >= 0 {
				faults = append(faults, fault.At(c.At, "the heading %s stands twice in %s:%d, at positions %d and %d",
					text.Quote(c.Heading), t.Name, header.Line, at+1, at+again+2).Hint("name the column by its position: %d or %d", at+1, at+again+2))
			}
		case !want.NoHeader && len(want.named()) == 0 && isValue(header.At(at)):
			return fault.At(fault.Place{File: t.Name, Line: header.Line}, "this row would be the header, but %s looks like data", text.Quote(header.At(at).Text)).
				Hint("set header: false on the source if it is data. If it is the header, add skip_lines: [%d] as well", header.Line)
		}
		t.Positions = append(t.Positions, at)
	}
	return fault.Join(faults...)
}

var errEmpty = errors.New("the table is empty")

// emptyFault is errEmpty in its place.
type emptyFault struct{ *fault.Fault }

func (e emptyFault) Is(target error) bool { return target == errEmpty }
func (e emptyFault) Unwrap() error        { return e.Fault }

// noHeader explains which columns are missing from the row, among several readings of the file, that comes nearest.
func (w Want) noHeader(name string, readings ...[]Row) error {
	var best Row
	names, most := w.named(), -1
	for _, rows := range readings {
		usual, _ := likeliest(rows)
		if len(rows) > 0 {
			rows = slices.Clone(rows)
			rows[usual] = likeliestHeader(rows).Row
		}
		for i, r := range rows {
			cells, score := folded(r), 0
			for _, n := range names {
				if slices.Contains(cells, n) {
					score += 1000
				}
			}
			if i == usual {
				score += min(len(cells), 999)
			}
			if score > most {
				best, most = r, score
			}
		}
	}
	if most < 0 {
		return emptyFault{fault.At(fault.Place{File: name}, "the table is empty").Hint("check the export")}
	}
	var headings []string
	for _, c := range best.Cells {
		if s := text.Tidy(c.Text); s != "" {
			headings = append(headings, s)
		}
	}
	var faults []error
	for _, c := range w.Columns {
		if f := missing(name, c, best, headings); f != nil {
			faults = append(faults, f)
		}
	}
	return fault.Join(faults...)
}

func missing(name string, c specs.Column, header Row, headings []string) error {
	cells := folded(header)
	switch {
	case c.Position > len(cells):
		f := fault.At(c.At, "%s has no column %d: it has %d", name, c.Position, len(cells))
		if slices.Contains(cells, strconv.Itoa(c.Position)) {
			return f.Hint(`a whole number is a position. For the heading, write "%d" in quotes`, c.Position)
		}
		return f.Hint("positions count from 1. If the cells were not told apart, set separator")
	case c.Position == 0 && !slices.Contains(cells, text.Fold(c.Heading)):
		return fault.At(c.At, "column %s is not in %s", text.Quote(c.Heading), name).Hint("%s", text.Suggest(c.Heading, headings, "The file has:"))
	}
	return nil
}

// surplus describes a row with values past the last heading, whose cells have probably shifted.
func surplus(r *Row, width int) string {
	for i := len(r.Cells) - 1; i >= width; i-- {
		if cell.Trim(r.Cells[i].Text) != "" {
			return fmt.Sprintf("the row has %d cells and the table %d columns, so a separator inside a value may have shifted them (such a value goes in quotes)", i+1, width)
		}
	}
	return ""
}
