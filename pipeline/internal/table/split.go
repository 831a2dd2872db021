package table

import (
	"encoding/binary"
	"fmt"
	"math/bits"
	"strings"

	"upkeep/internal/fault"
)

// dialect is how a text file's cells are told apart.
//
// encoding/csv is not used here. It cannot split at runs of spaces or begin in
// the middle of a file, and its lenient mode lets one stray quote swallow rows
// without a word.
type dialect struct {
	name      string
	separator byte
	run       int  // with spaces: the fewest in a row that separate cells
	typed     bool // an unquoted cell is a number
	ruled     bool // it is a ruledList
}

var (
	delimiters = []dialect{
		{name: "tabs", separator: '\t'}, {name: "semicolons", separator: ';'},
		{name: "bars", separator: '|'}, {name: "commas", separator: ','},
	}
	spacings     = []dialect{{name: "runs of spaces", separator: ' ', run: 2}, {name: "spaces", separator: ' ', run: 1}}
	singleColumn = dialect{name: "one column", separator: '\n'}
)

// opens reports whether the quote at i begins a quoted cell. Elsewhere it is text, as in 6" pipe.
func (d dialect) opens(s string, i int) bool {
	j := i
	for j > 0 && s[j-1] == ' ' {
		j--
	}
	return j == 0 || s[j-1] == '\n' || s[j-1] == d.separator || d.run > 0 && (i-j >= d.run || s[j-1] == '\t')
}

// closing returns the position of the quote that ends the cell opened at i, or −1.
func closing(s string, i int) int {
	for i++; ; i += 2 {
		next := strings.IndexByte(s[i:], '"')
		if next < 0 {
			return -1
		}
		if i += next; i+1 == len(s) || s[i+1] != '"' {
			return i
		}
	}
}

// wholeRows returns the length of the rows in s, a run of lines, that do not end inside a quoted cell.
func (d dialect) wholeRows(s string) int {
	from, to := 0, 0 // the last stretch outside quotes that has a line end
	for at := 0; ; {
		next := strings.IndexByte(s[at:], '"')
		if next < 0 || d.ruled {
			return len(s)
		}
		quote := at + next
		if strings.IndexByte(s[at:quote], '\n') >= 0 {
			from, to = at, quote
		}
		if at = quote + 1; d.opens(s, quote) {
			if at = closing(s, quote) + 1; at == 0 {
				return from + strings.LastIndexByte(s[from:to], '\n') + 1
			}
		}
	}
}

// splitter walks whole rows.
type splitter struct {
	dialect
	file string
	rest string
	line int // of the next row
	row  Row
	open bool // the last row had no line end

	ragged  bool  // this file leaves out empty cells at the end of a row
	columns []int // of the bars in the header of a ruled list
}

// next moves to the next row that is not empty.
func (s *splitter) next() (bool, error) {
	for s.rest != "" {
		s.row = Row{Line: s.line, Cells: s.row.Cells[:0]}
		line, rest, ended := strings.Cut(s.rest, "\n")
		if s.ruled {
			s.rest, s.open = rest, !ended
			s.splitRuled(line)
		} else if s.run > 0 || s.typed || strings.IndexByte(line, '"') >= 0 {
			if err := s.carefully(); err != nil {
				return false, err
			}
		} else {
			s.rest, s.open = rest, !ended
			s.splitPlain(line)
		}
		s.line++
		if s.row.FirstFilled() != "" {
			return true, nil
		}
	}
	return false, nil
}

// splitPlain looks at eight bytes at once. Cells are too short for a call of IndexByte each to pay.
func (s *splitter) splitPlain(line string) {
	const eachByte, lowBits = 0x0101010101010101, 0x7f7f7f7f7f7f7f7f
	cells, separators := s.row.Cells, eachByte*uint64(s.separator)
	from, i := 0, 0
	for ; i+8 <= len(line); i += 8 {
		differing := binary.LittleEndian.Uint64([]byte(line[i:i+8])) ^ separators
		// The top bit of each byte that is zero.
		for found := ^(differing&lowBits + lowBits | differing | lowBits); found != 0; found &= found - 1 {
			at := i + bits.TrailingZeros64(found)/8
			cells = addCell(cells, line[from:at])
			from = at + 1
		}
	}
	for ; i < len(line); i++ {
		if line[i] == s.separator {
			cells = addCell(cells, line[from:i])
			from = i + 1
		}
	}
	s.row.Cells = addCell(cells, line[from:])
}

// addCell sets the text in place, which is quicker than to build a Cell and copy it.
func addCell(cells []Cell, text string) []Cell {
	cells = append(cells, Cell{})
	cells[len(cells)-1].Text = text
	return cells
}

// splitBeforeQuote takes, the quick way, the cells before the first with a quote. The row's first line has one.
func (s *splitter) splitBeforeQuote() {
	last := strings.LastIndexByte(s.rest[:strings.IndexByte(s.rest, '"')], s.separator)
	if last >= 0 {
		s.splitPlain(s.rest[:last])
		s.rest = s.rest[last+1:]
	}
}

// carefully splits a row that may hold quoted cells.
func (s *splitter) carefully() error {
	blank := " "
	if s.run > 0 {
		blank = " \t"
	}
	start := s.rest
	if s.run == 0 && !s.typed {
		s.splitBeforeQuote()
	}
	for {
		rest := strings.TrimLeft(s.rest, blank)
		quoted := strings.HasPrefix(rest, `"`)
		from := 0
		if quoted {
			if from = closing(rest, 0) + 1; from == 0 {
				return s.strayQuote()
			}
		}
		end := from + s.cellEnd(rest[from:])
		c := Cell{Text: rest[:end], Number: s.typed && !quoted}
		if breaks := strings.Count(rest[:from], "\n"); quoted && strings.TrimLeft(rest[from:end], blank) == "" {
			c.Text = strings.ReplaceAll(rest[1:from-1], `""`, `"`)
			s.line += breaks
		} else if breaks > 0 {
			return s.strayQuote()
		}
		if s.run == 0 || end > 0 {
			s.row.Cells = append(s.row.Cells, c)
		}
		if s.open = end == len(rest); s.open || rest[end] == '\n' {
			s.rest = rest[min(end+1, len(rest)):]
			if s.line > s.row.Line && s.swallowsRows(start[:len(start)-len(s.rest)]) {
				return s.strayQuote()
			}
			return nil
		}
		s.rest = rest[end+1:]
	}
}

func (s *splitter) cellEnd(rest string) int {
	for i := range len(rest) {
		switch c := rest[i]; {
		case c == '\n', c == '\t' && s.run > 0:
			return i
		case c == s.separator && (s.run < 2 || i+1 < len(rest) && rest[i+1] == ' '):
			return i
		}
	}
	return len(rest)
}

// swallowsRows reports whether every line of a row that spans several has just the
// separators of a whole row. Then two stray quotes have joined rows, and no remark has a line break.
func (s *splitter) swallowsRows(row string) bool {
	if s.run > 0 || s.typed || len(s.row.Cells) < 3 {
		return false
	}
	for line := range strings.Lines(row) {
		if line != "\n" && strings.Count(line, string(rune(s.separator))) < len(s.row.Cells)-1 {
			return false
		}
	}
	return true
}

func (s *splitter) strayQuote() error {
	return fault.At(fault.Place{File: s.file, Line: s.row.Line}, "a quote opens here and is not closed in this row, so the rows after it would be lost").
		Hint(`remove the quote, or put the whole cell in quotes and write the inner one twice ("")`)
}

// judgeWidth says why a row that is not as wide as the header cannot be trusted, if so.
func (s *splitter) judgeWidth(width int) {
	n := len(s.row.Cells)
	switch {
	case s.ruled:
		s.row.Fault = "the row's bars do not stand where the header's do"
	case n > width:
		s.row.Fault = surplus(&s.row, width)
	case s.run > 0:
		s.row.Fault = fmt.Sprintf("the row has %d of %d cells, and spaces do not show which are missing", n, width)
	case s.open && !s.ragged:
		s.row.Fault = fmt.Sprintf("the file ends after %d of this row's %d cells, so it may be cut short "+
			"(if it is whole, end it with a line break)", n, width)
	default:
		s.ragged = true
	}
}
