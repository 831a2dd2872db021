package table

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"upkeep/internal/fault"
	"upkeep/internal/text"
)

const maxUnpacked = 2 << 30

// workbook is an open .xlsx file.
type workbook struct {
	name     string
	archive  *zip.Reader
	file     *excelize.File
	from1904 bool
	formats  map[int]cellKind // by style
}

func openWorkbook(ctx context.Context, name string, r io.Reader, want Want) (*Table, error) {
	whole := fault.Place{File: name}
	tooLarge := fault.At(whole, "the workbook is larger than the limit of 2 GB unpacked").Hint("export the sheet as .csv")
	data, err := io.ReadAll(io.LimitReader(r, maxUnpacked+1))
	if err != nil {
		return nil, unreadable(name, err)
	}
	if len(data) > maxUnpacked {
		return nil, tooLarge
	}
	w := &workbook{name: name, formats: map[int]cellKind{}}
	if w.archive, err = zip.NewReader(bytes.NewReader(data), int64(len(data))); err != nil {
		return nil, unreadable(name, err)
	}
	var unpacked uint64
	for _, f := range w.archive.File {
		if unpacked += min(f.UncompressedSize64, maxUnpacked+1); unpacked > maxUnpacked {
			return nil, tooLarge
		}
	}
	// With both limits equal, excelize writes no temporary files.
	w.file, err = excelize.OpenReader(bytes.NewReader(data), excelize.Options{RawCellValue: true, UnzipSizeLimit: maxUnpacked, UnzipXMLSizeLimit: maxUnpacked})
	if err != nil || len(w.file.GetSheetList()) == 0 {
		return nil, fault.At(whole, "this is a zip archive, but not an .xlsx workbook that can be read").Hint("unpack it, or open it in a spreadsheet and save it as .xlsx")
	}
	t, err := w.table(ctx, want)
	if err != nil {
		_ = w.file.Close() // it holds only memory
		return nil, err
	}
	t.Close = func() { _ = w.file.Close() }
	return t, nil
}

func (w *workbook) table(ctx context.Context, want Want) (*Table, error) {
	props, err := w.file.GetWorkbookProps()
	if err != nil {
		return nil, unreadable(w.name, err)
	}
	w.from1904 = props.Date1904 != nil && *props.Date1904
	sheet, header, err := w.chooseSheet(want)
	if err != nil {
		return nil, err
	}
	t := newTable(w.name, fmt.Sprintf("workbook, sheet %s", text.Quote(sheet)))
	t.Sheet = sheet
	if err := t.setHeader(header, want); err != nil {
		return nil, err
	}
	rows, err := w.rows(sheet, want)
	if err != nil {
		return nil, err
	}
	if rows.outline, err = w.outline(ctx, sheet); err != nil {
		return nil, err
	}
	rows.below = t.HeaderLine
	t.Next = func() (Batch, error) {
		batch, err := rows.take(2000)
		if err == nil && len(batch) == 0 {
			err = io.EOF
		}
		return func(visit func(*Row)) error {
			for i := range batch {
				visit(&batch[i])
			}
			return nil
		}, err
	}
	return t, nil
}

// chooseSheet returns the named sheet, or the only one that has the wanted columns, and its header.
func (w *workbook) chooseSheet(want Want) (string, Row, error) {
	whole := fault.Place{File: w.name}
	sheets := w.file.GetSheetList()
	if want.Sheet != "" {
		i := slices.IndexFunc(sheets, func(s string) bool { return text.Fold(s) == text.Fold(want.Sheet) })
		if i < 0 {
			return "", Row{}, fault.At(whole, "there is no sheet %s", text.Quote(want.Sheet)).Hint("%s", text.Suggest(want.Sheet, sheets, "The workbook has:"))
		}
		sheets = sheets[i : i+1]
	}
	var (
		found    []string
		header   Row
		readings [][]Row
		most     int
	)
	for _, sheet := range sheets {
		rows, err := w.rows(sheet, want)
		if err != nil {
			return "", Row{}, err
		}
		top, err := rows.take(headerDepth)
		if err != nil {
			return "", Row{}, err
		}
		readings = append(readings, top)
		at, ok := want.findHeader(top)
		if !ok {
			continue
		}
		if size := (len(top) - at) * len(top[at].Cells); len(want.Columns) > 0 {
			found, header = append(found, sheet), top[at]
		} else if size > most { // with nothing named, the largest table is meant
			found, header, most = []string{sheet}, top[at], size
		}
	}
	switch len(found) {
	case 0:
		return "", Row{}, want.noHeader(w.name, readings...)
	case 1:
		return found[0], header, nil
	}
	return "", Row{}, fault.At(whole, "several sheets have the named columns: %s", text.Some(found, 12)).Hint("set sheet on the source")
}

// sheetRows streams a sheet.
type sheetRows struct {
	book    *workbook
	rows    *excelize.Rows
	want    Want
	outline *outline // nil: every cell is text
	below   int      // the header's row
	line    int
	merged  []mergedRange
}

func (w *workbook) rows(sheet string, want Want) (*sheetRows, error) {
	rows, err := w.file.Rows(sheet)
	if err != nil {
		return nil, unreadable(w.name, err)
	}
	return &sheetRows{book: w, rows: rows, want: want}, nil
}

// take returns up to n rows that are not empty.
func (s *sheetRows) take(n int) ([]Row, error) {
	var rows []Row
	for len(rows) < n && s.rows.Next() {
		s.line++
		values, err := s.rows.Columns()
		if err != nil {
			return nil, unreadable(s.book.name, err)
		}
		if s.line <= s.below || s.want.skips(s.line) {
			continue
		}
		row := Row{Line: s.line, Cells: make([]Cell, len(values))}
		for i, v := range values {
			row.Cells[i] = typedCell(v, s.outline.kind(s.line, i), s.book.from1904)
		}
		if row.FirstFilled() != "" {
			s.fillMerged(&row)
			rows = append(rows, row)
		}
	}
	if err := s.rows.Error(); err != nil && !errors.Is(err, io.EOF) {
		return nil, unreadable(s.book.name, err)
	}
	return rows, nil
}

// fillMerged repeats a cell that is merged down over several rows, since a reader sees it in each of them.
func (s *sheetRows) fillMerged(row *Row) {
	for s.outline != nil && len(s.outline.merges) > 0 && s.outline.merges[0].top <= row.Line {
		m := s.outline.merges[0]
		if s.outline.merges = s.outline.merges[1:]; m.top == row.Line {
			m.value = row.At(m.column)
			s.merged = append(s.merged, m)
		}
	}
	s.merged = slices.DeleteFunc(s.merged, func(m mergedRange) bool { return m.bottom < row.Line })
	for _, m := range s.merged {
		for len(row.Cells) <= m.column {
			row.Cells = append(row.Cells, Cell{})
		}
		if strings.TrimSpace(row.Cells[m.column].Text) == "" {
			row.Cells[m.column] = m.value
		}
	}
}
