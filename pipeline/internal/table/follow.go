package table

import (
	"errors"
	"math"
	"slices"
	"strings"
	"unicode"

	"upkeep/internal/cell"
	"upkeep/internal/text"
)

// ErrHeaderMoves says that a later header has the columns in other places, so the table must be read InOrder.
var ErrHeaderMoves = errors.New("a later header moves the columns")

// follower passes over the rows below a header that are not data, and follows a later header. It changes only if
// the table is read in order.
type follower struct {
	table     *Table
	inOrder   bool
	names     []string   // the wanted headings, folded
	headings  []string   // all of them, folded
	copies    [][]string // the rows that a header of two was made from, folded
	pageHeads []string   // the lines above the header, without their digits
	lastLine  int        // of the header
	rowsAbove int        // of the data

	width    int   // of the header in force
	places   []int // where each of the table's columns stands under it; nil under the first
	arranged Row
}

// follow finds the header among a table's top rows.
func (t *Table) follow(top []Row, want Want) (*follower, error) {
	h, ok := want.findHeader(top)
	if !ok {
		return nil, want.noHeader(t.Name, top)
	}
	err := t.setHeader(h.Row, want)
	f := &follower{table: t, inOrder: want.InOrder, width: len(t.Headings)}
	if want.NoHeader {
		return f, err
	}
	f.names, f.headings = want.named(), folded(h.Row)
	f.lastLine, f.rowsAbove = h.Line, h.last+1
	for _, row := range top[:h.first] {
		t.Titles = append(t.Titles, lineOf(&row))
		// A line that is as full as a row of the table may be one.
		if 2*filledIn(row) <= f.width {
			f.pageHeads = append(f.pageHeads, withoutDigits(lineOf(&row)))
		}
	}
	if h.first < h.last {
		f.copies = [][]string{folded(top[h.first]), folded(top[h.last])}
	}
	return f, err
}

func lineOf(row *Row) string {
	var line strings.Builder
	for _, c := range row.Cells {
		line.WriteString(c.Text + " ")
	}
	return strings.TrimSpace(text.Tidy(line.String()))
}

func withoutDigits(s string) string {
	return strings.Join(strings.FieldsFunc(s, func(r rune) bool { return unicode.IsDigit(r) || r == ' ' }), " ")
}

// isData is false for every row once there is an error, which it sets.
func (f *follower) isData(row *Row, err *error) bool {
	switch {
	case *err != nil || row.Line <= f.lastLine:
		return false
	case f.places == nil && f.hasPlainValue(row):
		return true
	case isRule(row) || f.isPageHead(row):
		return false
	case f.headings == nil || !f.mayBeHeader(row):
		return true
	}
	cells := folded(*row)
	isCopy := func(of []string) bool { return beginsWith(cells, of) }
	switch {
	case isCopy(f.headings):
		f.move(nil, len(f.table.Headings))
		return false
	case slices.ContainsFunc(f.copies, isCopy):
		return false
	}
	places := f.placesIn(row, cells)
	if places != nil && !f.move(places, len(cells)) {
		*err = ErrHeaderMoves
	}
	return places == nil
}

// hasPlainValue is the quick way to tell that a row is data: a wanted cell is a number or a date, and not its heading.
func (f *follower) hasPlainValue(row *Row) bool {
	const longest = len("2006-01-02T15:04:05.000000+00:00")
	for _, at := range f.table.Positions {
		s := cell.Trim(row.At(at).Text)
		if s != "" && s[0]-'0' <= 9 && len(s) <= longest && (at >= len(f.headings) || !startsWithDigit(f.headings[at])) {
			return f.pageHeads == nil || !f.isPageHead(row)
		}
	}
	return false
}

func startsWithDigit(s string) bool { return s != "" && s[0]-'0' <= 9 }

// isRule reports whether a row is a line of dashes, as programs draw beneath a header.
func isRule(row *Row) bool {
	const shortest = 3
	for _, c := range row.Cells {
		if strings.Trim(c.Text, "-=+|:_ ") != "" {
			return false
		}
	}
	return len(row.FirstFilled()) >= shortest
}

// isPageHead reports whether a row repeats a line above the header, but for its date and its page number.
func (f *follower) isPageHead(row *Row) bool {
	if f.pageHeads == nil || 2*filledIn(*row) > f.width {
		return false
	}
	line := withoutDigits(lineOf(row))
	return strings.ContainsFunc(line, unicode.IsLetter) && slices.Contains(f.pageHeads, line)
}

// mayBeHeader spares most rows the folding of all their cells.
func (f *follower) mayBeHeader(row *Row) bool {
	return f.copies != nil || slices.ContainsFunc(row.Cells, func(c Cell) bool {
		return c.Text != "" && slices.Contains(f.headings, text.Fold(c.Text))
	})
}

// beginsWith reports whether cells has each of the headings that is not blank in its place.
func beginsWith(cells, headings []string) bool {
	for i, h := range headings {
		if h != "" && (i >= len(cells) || cells[i] != h) {
			return false
		}
	}
	return true
}

// placesIn returns where a later header has each column, or nil if the row is none. One word is not enough, since a
// state may be called Down as a column is.
func (f *follower) placesIn(row *Row, cells []string) []int {
	isNewValue := func(c Cell) bool { return isValue(c) && !slices.Contains(f.headings, text.Fold(c.Text)) }
	if len(f.names) < len(f.table.Positions) || !hasAll(*row, f.names) || slices.ContainsFunc(row.Cells, isNewValue) {
		return nil
	}
	places, found := make([]int, len(f.headings)), 0
	for i, h := range f.headings {
		places[i] = slices.Index(cells, h)
		if h == "" || places[i] < 0 {
			places[i] = math.MaxInt
		} else {
			found++
		}
	}
	if found < 2 || f.names == nil && 2*found <= len(f.headings) {
		return nil
	}
	return places
}

// move puts a header in force, and reports whether it could.
func (f *follower) move(places []int, width int) bool {
	if f.inOrder {
		f.places, f.width = places, width
	}
	return f.inOrder
}

// arrange returns a row with its cells where the first header has them.
func (f *follower) arrange(row *Row) *Row {
	if f.places == nil {
		return row
	}
	f.arranged = Row{Line: row.Line, Fault: row.Fault, Cells: f.arranged.Cells[:0]}
	for _, at := range f.places {
		f.arranged.Cells = append(f.arranged.Cells, row.At(at))
	}
	return &f.arranged
}
