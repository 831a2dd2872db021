package table

import (
	"bytes"
	"strconv"

	"upkeep/internal/cell"
	"upkeep/pipeline/internal/xmlscan"
)

// ods reads an OpenDocument spreadsheet, zipped or flat.
type ods struct {
	*xmlscan.Scanner
	budget  *budget
	book    *book
	hidden  map[string]bool     // the styles of sheets that are not shown
	shownAs map[string]cellKind // by style, for those of dates and times
	cells   []odsCell           // of the row in hand
	text    []byte              // of all of them
}

// odsCell stands for a run of like cells.
type odsCell struct {
	column, repeat int
	across, down   int
	kind           cellKind // textCell for all that is not a number
	isISO          bool     // its value is a date
	from, to       int      // in text
}

func newODS(b *budget) *ods {
	return &ods{
		budget: b, book: &book{format: "OpenDocument workbook"}, hidden: map[string]bool{}, shownAs: map[string]cellKind{},
	}
}

func (a *archive) readODS() (*book, error) {
	o := newODS(a.budget)
	var err error
	if a.has("styles.xml") {
		err = a.scan("styles.xml", o.read)
	}
	if err == nil {
		err = a.scan("content.xml", o.read)
	}
	return o.book, err
}

func readFlatODS(s *xmlscan.Scanner, b *budget) (*book, error) {
	o := newODS(b)
	return o.book, o.read(s)
}

func (o *ods) read(s *xmlscan.Scanner) (err error) {
	o.Scanner = s
	var style string
	for err == nil && s.Next() {
		switch {
		case s.Opens("style"), s.Opens("time-style"), s.Opens("date-style"):
			style = string(s.Attribute("name"))
			o.shownAs[style] = o.kindOfStyle()
			err = o.budget.spend(int64(len(style) + mergeSize))
		case s.Opens("table-properties"):
			o.hidden[style] = string(s.Plain("display")) == "false"
		case s.Opens("table"):
			err = o.readSheet()
		}
	}
	return err
}

// kindOfStyle tells what a plain number is under the style in hand. Some writers store a time as one.
func (o *ods) kindOfStyle() cellKind {
	switch {
	case o.Opens("date-style"):
		return dateCell
	case o.Opens("time-style") && string(o.Plain("truncate-on-overflow")) == "false":
		return elapsedCell
	case o.Opens("time-style"):
		return clockCell
	}
	return o.shownAs[string(o.Attribute("data-style-name"))]
}

func (o *ods) readSheet() error {
	name, hidden := string(o.Attribute("name")), o.hidden[string(o.Attribute("style-name"))]
	g := &grid{budget: o.budget}
	line := 1
	for depth := o.Depth; g.err == nil && o.Within(depth); {
		if o.Opens("table-row") {
			repeat := max(o.Number("number-rows-repeated", 1), 1)
			o.readRow(g)
			o.putRows(g, line, repeat)
			line += repeat
		}
	}
	return o.book.addGrid(name, hidden, g)
}

func (o *ods) readRow(g *grid) {
	o.cells, o.text = o.cells[:0], o.text[:0]
	column := 0
	for depth := o.Depth; g.err == nil && o.Within(depth); {
		if o.Kind != xmlscan.Start {
			continue
		}
		c := odsCell{
			column: column, repeat: max(o.Number("number-columns-repeated", 1), 1), from: len(o.text),
			across: o.Number("number-columns-spanned", 1), down: o.Number("number-rows-spanned", 1),
		}
		column += c.repeat
		if o.Opens("table-cell") {
			o.readValue(&c)
		} else {
			o.Skip() // it is covered by a merged range
		}
		c.to = len(o.text)
		if c.to > c.from {
			o.cells = append(o.cells, c)
		}
		if c.to > c.from && column > maxColumns {
			g.fail(errTooWide)
		}
	}
}

// readValue takes a cell's value, and its text only if it has no other.
func (o *ods) readValue(c *odsCell) {
	var value []byte
	switch string(o.Plain("value-type")) {
	case "float", "percentage", "currency":
		c.kind, value = max(o.shownAs[string(o.Attribute("style-name"))], numberCell), o.Plain("value")
	case "date":
		c.isISO, value = true, o.Plain("date-value")
	case "boolean":
		value = o.Plain("boolean-value")
	case "time":
		span, ok := cell.Duration(string(o.Plain("time-value")), cell.Dot)
		if ok {
			c.kind, value = elapsedCell, strconv.AppendFloat(nil, span.Value/(24*3600), 'g', -1, 64)
		}
	case "string":
		value = o.Attribute("string-value")
	}
	isFormula := o.Plain("formula") != nil
	o.text = append(o.text, value...)
	stored := len(o.text)
	paragraphs := o.appendParagraphs()
	shown := o.text[stored:]
	switch {
	case string(shown) == "#N/A":
		o.text = o.text[:c.from]
	case isFormula && cell.IsError(string(shown)):
		c.kind, c.isISO, o.text = textCell, false, append(o.text[:c.from], shown...)
	case isFormula && bytes.HasPrefix(shown, []byte("Err:")): // LibreOffice's errors that have only a number
		c.kind, c.isISO, o.text = textCell, false, append(o.text[:c.from], "#VALUE!"...)
	case stored > c.from:
		o.text = o.text[:stored]
	case isFormula && paragraphs == 0:
		o.text = append(o.text, NoStoredValue...)
	}
}

// appendParagraphs appends the text of a cell, without its comments and drawings.
func (o *ods) appendParagraphs() (count int) {
	for depth := o.Depth; o.Within(depth); {
		switch {
		case o.Opens("p") && o.Depth == depth+1:
			if count > 0 {
				o.text = append(o.text, '\n')
			}
			count++
		case o.Kind == xmlscan.Start && o.Depth == depth+1, o.Opens("annotation"):
			o.Skip()
		case o.Opens("s"), o.Opens("tab"), o.Opens("line-break"):
			o.text = append(o.text, ' ')
		case o.Depth > depth:
			o.text = o.AppendText(o.text)
		}
	}
	return count
}

func (o *ods) putRows(g *grid, line, repeat int) {
	const leastCell = 3 // bytes
	var size int64
	for _, c := range o.cells {
		size += int64(c.repeat) * int64(max(c.to-c.from, leastCell))
	}
	// A few bytes can stand for billions of cells, so they are counted before they are made.
	if size > (maxHeld-o.budget.spent)/int64(repeat) {
		g.fail(errTooLarge)
	}
	for i := 0; i < repeat && len(o.cells) > 0 && g.err == nil; i++ {
		g.beginRow(line + i)
		for _, c := range o.cells {
			c.put(g, o.text[c.from:c.to])
		}
	}
}

func (c odsCell) put(g *grid, value []byte) {
	g.addMerge(merge{top: g.line, bottom: g.line + c.down - 1, left: c.column, right: c.column + c.across - 1})
	for column := c.column; column < c.column+c.repeat; column++ {
		switch {
		case c.isISO:
			g.putISODate(column, dateCell, value, 0)
		case c.kind == textCell:
			g.putText(column, value)
		default:
			g.putStored(column, c.kind, value)
		}
	}
}
