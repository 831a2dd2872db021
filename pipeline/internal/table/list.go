package table

import (
	"regexp"
	"slices"
	"strings"
)

// ruledList is a list as SAP prints it: bars between the cells and at both edges, rules of dashes, and a head on each
// page. It has no quotes, so a bar inside a text is told from the others by its column.
var ruledList = dialect{name: "a list with bars and rules", separator: '|', ruled: true}

var ruledHeader = regexp.MustCompile(`(?m)^ *\|?-{10,}\|? *\n *\|.*\|.*\| *\n *\|?[-+|]{10,} *$`)

func isRuledList(start string) bool {
	return strings.Contains(start, "----------") && ruledHeader.MatchString(start[:min(len(start), 64<<10)])
}

// splitRuled splits a line of a ruled list. One that does not begin with a bar gets no cells: it is a page's head.
func (s *splitter) splitRuled(line string) {
	line = strings.TrimRight(strings.TrimLeft(line, "\f"), " ")
	if !strings.HasPrefix(strings.TrimLeft(line, " "), "|") {
		return
	}
	bars := barsIn(line)
	isThere := func(b bar) bool { return slices.Contains(s.columns, b.column) }
	aligned := slices.DeleteFunc(slices.Clone(bars), func(b bar) bool { return !isThere(b) })
	if len(aligned) == len(s.columns) && len(aligned) > 0 {
		bars = aligned
	}
	// The empty cell before the first bar stays, so that columns have the positions of any text with bars.
	from := 0
	for _, b := range bars {
		s.row.Cells = append(s.row.Cells, Cell{Text: line[from:b.offset]})
		from = b.offset + 1
	}
	s.row.Cells = append(s.row.Cells, Cell{Text: line[from:]})
}

type bar struct{ offset, column int }

func barsIn(line string) (bars []bar) {
	column := 0
	for offset, r := range line {
		if r == '|' {
			bars = append(bars, bar{offset, column})
		}
		column++
	}
	return bars
}

// columnsOfBars returns where the bars stand in one of some lines, which count from 1.
func columnsOfBars(lines string, number int) (columns []int) {
	for line := range strings.Lines(lines) {
		number--
		if number == 0 {
			for _, b := range barsIn(strings.TrimLeft(line, "\f")) {
				columns = append(columns, b.column)
			}
			break
		}
	}
	return columns
}
