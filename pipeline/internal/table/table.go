// Package table turns text files, workbooks and queries into rows of cells.
// It finds the header, and knows nothing of what the cells mean.
package table

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"io"

	"golang.org/x/text/encoding"

	"upkeep/internal/cell"
	"upkeep/internal/fault"
	"upkeep/specs"
)

// Cell is one value. Its text is only valid during the visit of its row.
type Cell struct {
	Text   string
	Number bool // stored as a number, so that its dot is a decimal mark for certain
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
}

// Table is an open table whose header has been found.
type Table struct {
	Name       string
	Headings   []string
	HeaderLine int
	Positions  []int // of Want.Columns, from 0
	Sheet      string
	Semicolons bool
	Unordered  bool // the rows have no order of their own, so a total may stand anywhere

	// Next returns the next rows, or io.EOF.
	Next func() (Batch, error)
	// Format says how the file was read. It is complete after the last batch.
	Format func() string
	// Close frees what the table holds, but not the reader that it was opened on.
	Close func()
}

func newTable(name, format string) *Table {
	return &Table{Name: name, Format: func() string { return format }, Close: func() {}}
}

// Open reads a file by what it holds, whatever its name says.
func Open(ctx context.Context, name string, r io.Reader, want Want) (*Table, error) {
	whole := fault.Place{File: name}
	buffered := bufio.NewReader(r)
	head, err := buffered.Peek(1024)
	if bytes.HasPrefix(head, []byte("\x1f\x8b")) {
		var unpacked io.Reader
		if unpacked, err = gzip.NewReader(buffered); err == nil {
			buffered = bufio.NewReader(unpacked)
			head, err = buffered.Peek(1024)
		}
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, unreadable(name, err)
	}
	start := bytes.ToLower(bytes.TrimLeft(head, "\uFEFF \t\r\n"))
	switch {
	case bytes.HasPrefix(head, []byte("PK\x03\x04")):
		return openWorkbook(ctx, name, buffered, want)
	case bytes.HasPrefix(head, []byte("\xD0\xCF\x11\xE0")):
		return nil, fault.At(whole, "this is an old .xls workbook, or one with a password").Hint("open it and save it as .xlsx, without a password")
	case bytes.HasPrefix(head, []byte("SQLite format 3")):
		return nil, fault.At(whole, "this is a SQLite database").Hint("name it with sqlite: in place of file:, and add a query")
	case hasAnyPrefix(start, "<?xml", "<html", "<!doctype", "<table", "%pdf-"):
		return nil, fault.At(whole, "this is a web page, XML or PDF, and not a table").Hint("open it in a spreadsheet and save it as .xlsx or .csv")
	}
	return openText(name, buffered, head, want)
}

func hasAnyPrefix(b []byte, prefixes ...string) bool {
	for _, p := range prefixes {
		if bytes.HasPrefix(b, []byte(p)) {
			return true
		}
	}
	return false
}

func unreadable(name string, err error) error {
	return fault.At(fault.Place{File: name}, "cannot be read to its end: %s", fault.Reason(err)).Hint("the file may be cut short or damaged: export or copy it again")
}

// Inline returns the table that stands in a study.
func Inline(name string, rows []specs.Row, want Want) (*Table, error) {
	var kept []Row
	for i, r := range rows {
		row := Row{Line: r.Line}
		for _, s := range r.Cells {
			row.Cells = append(row.Cells, Cell{Text: s})
		}
		// skip_lines counts the table's own rows: the study's lines shift with every edit.
		if row.FirstFilled() != "" && !want.skips(i+1) {
			kept = append(kept, row)
		}
	}
	t := newTable(name, "rows in the study")
	at, ok := want.findHeader(kept)
	if !ok {
		return nil, want.noHeader(name, kept)
	}
	if err := t.setHeader(kept[at], want); err != nil {
		return nil, err
	}
	if !want.NoHeader {
		at++
	}
	done := false
	t.Next = func() (Batch, error) {
		if done {
			return nil, io.EOF
		}
		done = true
		return func(visit func(*Row)) error {
			for _, row := range kept[at:] {
				row.Fault = surplus(&row, len(t.Headings))
				visit(&row)
			}
			return nil
		}, nil
	}
	return t, nil
}
