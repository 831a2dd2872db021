// Package guess works out what a table holds, from its headings and values, and drafts a study for it.
package guess

import (
	"context"
	"errors"
	"io"
	"math"
	"regexp"
	"slices"
	"strings"

	"upkeep/internal/cell"
	"upkeep/internal/text"
	"upkeep/pipeline/internal/table"
)

const sampleRows = 5000

// column is what the first rows show of one column.
type column struct {
	position int // from 1
	heading  string
	unique   bool // no other column has its heading
	words    []string
	values   []string // trimmed; empty where there is none
	numbers  []float64
	times    []float64 // NaN where a value is not a number, or not a date

	filled, distinct                              int
	dates, clocked, clocks, spans, whole, ofState float64 // shares of the filled values
	taken                                         bool
}

// sample is the top of a table.
type sample struct {
	columns  []*column
	rows     int
	sheet    string
	noHeader bool
	skip     []int // a row of units beneath the header
}

func read(ctx context.Context, name string, r io.Reader) (*sample, error) {
	t, err := table.Open(ctx, name, r, table.Want{InOrder: true})
	if err != nil {
		return nil, err
	}
	s := &sample{sheet: t.Sheet}
	for i, h := range t.Headings {
		s.columns = append(s.columns, &column{position: i + 1, heading: h})
	}
	add := func(row *table.Row) {
		for i, c := range s.columns {
			value := strings.Clone(cell.Trim(row.At(i).Text))
			if cell.IsMissing(value) {
				value = ""
			}
			c.values = append(c.values, value)
		}
		s.rows++
	}
	values := len(slices.DeleteFunc(slices.Clone(t.Headings), func(h string) bool { return !table.IsValue(h) }))
	if s.noHeader = 2*values >= len(t.Headings); s.noHeader {
		first := table.Row{}
		for _, c := range s.columns {
			first.Cells, c.heading = append(first.Cells, table.Cell{Text: c.heading}), ""
		}
		add(&first)
	}
	for s.rows < sampleRows {
		batch, err := t.Next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		if err := batch(func(row *table.Row) {
			if s.rows == 0 && s.skip == nil && !slices.ContainsFunc(row.Cells, func(c table.Cell) bool { return table.IsValue(c.Text) }) {
				s.skip = []int{row.Line}
			} else if s.rows < sampleRows {
				add(row)
			}
		}); err != nil {
			return nil, err
		}
	}
	for _, c := range s.columns {
		c.unique = c.heading != "" && len(s.all(func(o *column) bool { return text.Fold(o.heading) == text.Fold(c.heading) })) == 1
		c.describe()
	}
	return s, nil
}

var (
	camelCase = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)
	letters   = regexp.MustCompile(`\pL+`)
)

func (c *column) describe() {
	c.words = letters.FindAllString(text.Fold(camelCase.ReplaceAllString(c.heading, "$1 $2")), -1)
	order := cell.DayFirst
	if slices.ContainsFunc(c.values, func(v string) bool { t, ok := cell.Date(v, cell.NoOrder); return ok && t.Shows == cell.MonthFirst }) {
		order = cell.MonthFirst
	}
	seen := map[string]bool{}
	count := func(share *float64, is bool) {
		if is {
			*share++
		}
	}
	for _, v := range c.values {
		c.numbers, c.times = append(c.numbers, math.NaN()), append(c.times, math.NaN())
		if v == "" {
			continue
		}
		c.filled++
		seen[text.Fold(v)] = true
		span, isSpan := cell.Duration(v, cell.NoMark)
		if isSpan {
			c.numbers[len(c.numbers)-1] = span.Value
		}
		// Eight digits may be a date, but are more often the number of an order.
		t, isDate := cell.Date(v, order)
		if isDate = isDate && (!isSpan || c.says(dateWords)); isDate {
			c.times[len(c.times)-1] = float64(t.Date + t.Clock - t.Offset)
		}
		clock, isClock := cell.Clock(v)
		_, isStatus := cell.ReadStatus(text.Fold(v))
		count(&c.dates, isDate)
		count(&c.clocked, isDate && t.Clock != 0)
		count(&c.clocks, isClock && strings.Contains(v, ":") && clock.Clock <= cell.Day)
		count(&c.spans, isSpan && !isDate)
		count(&c.whole, isSpan && !span.Seconds && span.Value == math.Trunc(span.Value))
		count(&c.ofState, isStatus)
	}
	c.distinct = len(seen)
	for _, share := range []*float64{&c.dates, &c.clocked, &c.clocks, &c.spans, &c.whole, &c.ofState} {
		*share /= float64(max(c.filled, 1))
	}
}

// mostly leaves room for a few slips, a repeated header and a total.
const mostly = 0.7

func (c *column) isDate() bool   { return c.dates >= mostly }
func (c *column) isNumber() bool { return c.spans >= mostly }
func (c *column) isText() bool {
	return c.filled > 0 && !c.isDate() && !c.isNumber() && c.clocks < mostly
}

func (c *column) mean() float64 {
	var sum, n float64
	for _, v := range c.numbers {
		if !math.IsNaN(v) {
			sum, n = sum+v, n+1
		}
	}
	return sum / n
}

// says reports whether the heading has one of the words. A word that ends in * is a stem.
func (c *column) says(words string) bool {
	for word := range strings.FieldsSeq(words) {
		stem, isStem := strings.CutSuffix(word, "*")
		if slices.ContainsFunc(c.words, func(w string) bool { return w == stem || isStem && strings.HasPrefix(w, stem) }) {
			return true
		}
	}
	return false
}

// all returns the columns that have no role yet and pass a test.
func (s *sample) all(test func(*column) bool) []*column {
	return slices.DeleteFunc(slices.Clone(s.columns), func(c *column) bool { return c.taken || !test(c) })
}

// take gives a role to the first free column that passes the first test that any passes.
func (s *sample) take(tests ...func(*column) bool) *column {
	for _, test := range tests {
		if found := s.all(test); len(found) > 0 {
			found[0].taken = true
			return found[0]
		}
	}
	return nil
}

func number(words string) func(*column) bool {
	return func(c *column) bool { return c.isNumber() && c.says(words) }
}
