package guess

import (
	"context"
	"errors"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"upkeep/internal/cell"
	"upkeep/internal/fault"
	"upkeep/internal/text"
	"upkeep/internal/vocabulary"
	"upkeep/pipeline/internal/table"
	"upkeep/templates"
)

const (
	// sampleCells bounds what is kept of a sheet, and minSample and maxSample its rows.
	sampleCells, minSample, maxSample = 500_000, 2_000, 40_000
	// runLength is how many neighbouring rows are kept or dropped together, so that their order still shows.
	runLength = 100
	// skim says that of a large table's further batches, one in so many is looked at. The trial reads them all.
	skim = 10
	// probeRows is how many rows a comparison of two columns looks at.
	probeRows = 2_000
)

// sheet is a sample that is spread over a whole table, since exports are often sorted by kind.
type sheet struct {
	name     string
	columns  []*column
	rows     int   // in the sample
	allRows  int   // that were looked at
	probe    []int // some of the sample's rows, evenly spread
	noHeader bool
	from1904 bool
	skipLine int // a row of words beneath the header, or 0
	export   *export
	names    *column // of the sheets that it joins, or nil
}

// readSheets returns the sheets that have rows.
func readSheets(ctx context.Context, name string, r io.Reader, want table.Want) ([]*sheet, error) {
	tables, err := table.OpenAll(ctx, name, r, want)
	if err != nil {
		return nil, err
	}
	var sheets []*sheet
	for _, t := range tables {
		s, err := readSheet(ctx, t)
		if err != nil {
			return nil, err
		}
		if s.rows > 0 {
			sheets = append(sheets, s)
		}
	}
	if sheets == nil {
		return nil, fault.At(fault.Place{File: name}, "the table has no rows with numbers or dates").
			Hint("export it again, with its data")
	}
	return sheets, nil
}

// sampler keeps every stride-th run of rows, and doubles the stride whenever it is full.
type sampler struct {
	kept                [][]table.Cell
	seen, stride, limit int
}

func newSampler(columns int) *sampler {
	return &sampler{stride: 1, limit: min(max(sampleCells/max(columns, 1), minSample), maxSample)}
}

func (p *sampler) add(row *table.Row) {
	run := p.seen / runLength
	p.seen++
	if run%p.stride != 0 {
		return
	}
	cells := slices.Clone(row.Cells)
	for i := range cells {
		cells[i].Text = strings.Clone(cell.Trim(cells[i].Text))
	}
	p.kept = append(p.kept, cells)
	if len(p.kept) < p.limit || len(p.kept)%(2*runLength) != 0 {
		return
	}
	half := p.kept[:0]
	for from := 0; from < len(p.kept); from += 2 * runLength {
		half = append(half, p.kept[from:from+runLength]...)
	}
	p.kept, p.stride = half, 2*p.stride
}

// width leaves out the empty columns at the right of a very wide sheet. A spreadsheet's table that was laid over whole
// rows has 16,384 headings.
func (p *sampler) width(headings []string) int {
	const wide = 256
	width := wide
	for _, cells := range p.kept {
		for i := width; i < len(cells); i++ {
			if cells[i].Text != "" {
				width = i + 1
			}
		}
	}
	return min(width, len(headings))
}

func readSheet(ctx context.Context, t *table.Table) (*sheet, error) {
	s := &sheet{name: t.Sheet, noHeader: isData(t.Headings)}
	p := newSampler(len(t.Headings))
	if s.noHeader {
		first := table.Row{}
		for _, heading := range t.Headings {
			first.Cells = append(first.Cells, table.Cell{Text: heading})
		}
		p.add(&first)
	}
	visit := func(row *table.Row) {
		hasValue := func(c table.Cell) bool { return table.IsValue(c.Text) }
		if p.seen == 0 && s.skipLine == 0 && !slices.ContainsFunc(row.Cells, hasValue) {
			s.skipLine = row.Line
		} else {
			p.add(row)
		}
	}
	for batches := 0; ctx.Err() == nil; batches++ {
		batch, err := t.Next()
		if errors.Is(err, io.EOF) {
			s.describe(t, p)
			return s, nil
		}
		if err == nil && (p.seen <= largeTable || batches%skim == 0) {
			err = batch(visit)
		}
		if err != nil {
			return nil, err
		}
	}
	return nil, ctx.Err()
}

// isData reports whether the likeliest header is half numbers and dates. A wide table may have numbers for most of
// its headings, or dates, so several words settle it.
func isData(headings []string) bool {
	const enoughWords = 6
	values := countOf(headings, table.IsValue)
	words := countOf(headings, func(h string) bool { return h != "" }) - values
	dates := countOf(headings, func(h string) bool {
		_, isDate := cell.Date(h, cell.NoOrder)
		return isDate
	})
	isRecord := dates > 0 && values > dates+1 && 2*values >= words // a date beside numbers or times
	return isRecord || values >= words && words < enoughWords
}

func (s *sheet) describe(t *table.Table, p *sampler) {
	s.rows, s.allRows, s.from1904 = len(p.kept), p.seen, t.From1904
	headings := map[string]int{}
	for _, heading := range t.Headings {
		headings[text.Fold(heading)]++
	}
	for i, heading := range t.Headings[:p.width(t.Headings)] {
		c := &column{position: i + 1}
		if !s.noHeader {
			c.heading, c.words = heading, headingWords(heading)
			c.unique = heading != "" && headings[text.Fold(heading)] == 1
		}
		s.columns = append(s.columns, c)
	}
	s.export = recognise(s.columns)
	for _, c := range s.columns {
		c.describe(p.kept, t.From1904)
	}
	s.fillDown()
	s.dropFiller()
	for row := 0; row < s.rows; row += 1 + s.rows/probeRows {
		s.probe = append(s.probe, row)
	}
	isDay := func(c *column) bool { return c.isDate() && c.clocked == 0 }
	for i := 0; i < len(s.columns) && slices.ContainsFunc(s.columns, isDay); i++ {
		s.columns[i].readPlainClocks()
	}
}

// find returns the column with a heading, or else at a position from 1, or nil.
func (s *sheet) find(name string) *column {
	for _, c := range s.columns {
		if c.unique && text.Fold(c.heading) == text.Fold(name) {
			return c
		}
	}
	position, err := strconv.Atoi(name)
	if err != nil || position < 1 || position > len(s.columns) {
		return nil
	}
	return s.columns[position-1]
}

func (s *sheet) headings() (headings []string) {
	for _, c := range s.columns {
		if c.filled > 0 {
			headings = append(headings, c.key())
		}
	}
	return headings
}

// says reports whether the sheet's name or any heading has a word of the lists.
func (s *sheet) says(lists ...vocabulary.List) bool {
	return s.nameWords().says(lists...) ||
		slices.ContainsFunc(s.columns, func(c *column) bool { return c.filled > 0 && c.says(lists...) })
}

func (s *sheet) nameWords() words { return vocabulary.HeadingWords(s.name) }

func countOf[T any](all []T, test func(T) bool) (n int) {
	for _, x := range all {
		if test(x) {
			n++
		}
	}
	return n
}

func keep[T any](all []T, test func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(all), func(x T) bool { return !test(x) })
}

func share(part, whole int) float64 { return float64(part) / float64(max(whole, 1)) }

// median sorts its argument. It is NaN for no values.
func median(values []float64) float64 {
	if len(values) == 0 {
		return math.NaN()
	}
	slices.Sort(values)
	return values[len(values)/2]
}

// offerLanguage suggests the language of the headings for the report. It is left to the user to take up: those who
// read a report need not be those who keep the log.
func (s *sheet) offerLanguage(top *section) {
	var headings []string
	for _, c := range s.columns {
		headings = append(headings, c.heading)
	}
	language := vocabulary.Language(headings)
	if language != templates.English && slices.Contains(templates.Languages(), language) {
		top.add("#language:", language, "that of the headings: remove the # to get the report in it")
	}
}
