// Package table turns text files, workbooks and queries into rows of cells.
// It finds the header, and knows nothing of what the cells mean.
package table

import (
	"io"

	"golang.org/x/text/encoding"

	"upkeep/internal/cell"
	"upkeep/specs"
)

// Cell is one value. Its text is only valid during the visit of its row.
type Cell struct {
	Text   string
	Number bool // stored as a number, so that its dot is a decimal mark for certain
	Repeat bool // it shows a value that is merged down from a row above
	// DayZero marks a date at a workbook's epoch. That is a time of day, or else stands for no date.
	DayZero bool
}

// Row is a line of a file or a row of a sheet.
type Row struct {
	Line  int
	Cells []Cell
	Fault string // why the cells cannot be trusted, if so
}

// At returns the cell at a position from 0, which is empty past the row's end.
func (r *Row) At(i int) Cell {
	if i < len(r.Cells) {
		return r.Cells[i]
	}
	return Cell{}
}

// FirstFilled returns the text of the first cell that has any.
func (r *Row) FirstFilled() string {
	for _, c := range r.Cells {
		if s := cell.Trim(c.Text); s != "" {
			return s
		}
	}
	return ""
}

// Batch visits a run of rows, once. Batches may be visited at the same time.
type Batch func(visit func(*Row)) error

// Want says what to look for, and settles what detection cannot.
type Want struct {
	Columns   []specs.Column // none: take the likeliest header
	NoHeader  bool
	SkipLines []int
	Sheet     string
	Encoding  encoding.Encoding
	Separator string
	// InOrder promises that batches are visited one after another. Only then can a later header move the columns.
	InOrder bool
}

// Table is an open table whose header has been found.
type Table struct {
	Name       string
	Headings   []string
	HeaderLine int
	Positions  []int // of Want.Columns, from 0
	Sheet      string
	Semicolons bool
	From1904   bool     // its serial numbers count the days from 1904
	Rows       int      // about how many there are; 0 if that is not known
	Titles     []string // the lines above the header
	Unordered  bool     // the rows have no order of their own, so a total may stand anywhere

	// Next returns the next rows, or io.EOF.
	Next func() (Batch, error)
	// Format says how the file was read. It is complete after the last batch.
	Format func() string
}

func newTable(name, format string) *Table {
	return &Table{Name: name, Format: func() string { return format }}
}

func rowOf(line int, texts []string) Row {
	row := Row{Line: line, Cells: make([]Cell, len(texts))}
	for i, s := range texts {
		row.Cells[i].Text = s
	}
	return row
}

// Inline returns the table that stands in a study.
func Inline(name string, rows []specs.Row, want Want) (*Table, error) {
	var kept []Row
	for i, r := range rows {
		row := rowOf(r.Line, r.Cells)
		// skip_lines counts the table's own rows: the study's lines shift with every edit.
		if row.FirstFilled() != "" && !want.skips(i+1) {
			kept = append(kept, row)
		}
	}
	t := newTable(name, "rows in the study")
	f, err := t.follow(kept, want)
	if err != nil {
		return nil, err
	}
	below := kept[f.rowsAbove:]
	f.lastLine = 0 // rows may share a line of the study
	done := false
	t.Next = func() (Batch, error) {
		if done {
			return nil, io.EOF
		}
		done = true
		return func(visit func(*Row)) (err error) {
			for _, row := range below {
				if f.isData(&row, &err) {
					row.Fault = surplus(&row, f.width)
					visit(f.arrange(&row))
				}
			}
			return err
		}, nil
	}
	return t, nil
}
