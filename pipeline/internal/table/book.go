package table

import (
	"io"
	"math"
	"slices"

	"upkeep/internal/fault"
	"upkeep/internal/text"
)

// book is a file of sheets, in any format.
type book struct {
	format string // as the appendix names it
	sheets []sheet
}

type sheet struct {
	name   string
	hidden bool
	// load reads at least some rows that are not empty. Only a whole sheet is sure to have its merged ranges.
	load func(rows int) (*grid, error)
}

const wholeSheet = math.MaxInt

// addGrid adds a sheet that has been read already.
func (b *book) addGrid(name string, hidden bool, g *grid) error {
	if len(b.sheets) == maxSheets {
		return errManySheets
	}
	b.sheets = append(b.sheets, sheet{name, hidden, func(int) (*grid, error) { return g, nil }})
	return g.finish()
}

// table opens the named sheet, or the only one that has the wanted columns.
func (b *book) table(name string, want Want) (*Table, error) {
	sheets, err := b.named(name, want.Sheet)
	if err == nil && len(sheets) > 1 {
		sheets, err = chooseSheet(name, sheets, want)
	}
	if err != nil {
		return nil, err
	}
	return b.open(name, sheets[0], want)
}

func (b *book) named(file, name string) ([]sheet, error) {
	whole := fault.Place{File: file}
	if len(b.sheets) == 0 {
		return nil, fault.At(whole, "the file has no table").Hint("open it in a spreadsheet and save it as .xlsx or .csv")
	}
	var names []string
	for i, s := range b.sheets {
		if text.Fold(s.name) == text.Fold(name) && name != "" {
			return b.sheets[i : i+1], nil
		}
		names = append(names, s.name)
	}
	if name == "" {
		return b.sheets, nil
	}
	return nil, fault.At(whole, "there is no sheet %s", text.Quote(name)).
		Hint("%s", text.Suggest(name, names, "The workbook has:"))
}

// chooseSheet keeps the one sheet that has the wanted columns. A hidden one counts only if no other has them.
func chooseSheet(name string, sheets []sheet, want Want) ([]sheet, error) {
	var found []sheet
	var readings [][]Row
	for _, s := range sheets {
		g, err := s.load(headerDepth)
		if err != nil {
			return nil, unreadable(name, err)
		}
		top := g.top(want)
		_, hasHeader := want.findHeader(top)
		if hasHeader {
			found = append(found, s)
		}
		readings = append(readings, slices.Clone(top[:min(len(top), 100)]))
	}
	visible := slices.DeleteFunc(slices.Clone(found), func(s sheet) bool { return s.hidden })
	if len(visible) > 0 {
		found = visible
	}
	var names []string
	for _, s := range found {
		names = append(names, s.name)
	}
	switch {
	case len(found) == 0:
		return nil, want.noHeader(name, readings...)
	case len(found) > 1 && len(want.Columns) > 0:
		return nil, fault.At(fault.Place{File: name}, "several sheets have the named columns: %s", text.Some(names, 12)).
			Hint("set sheet on the source: one of them, or a list of those to join")
	}
	return found, nil
}

func (b *book) open(name string, s sheet, want Want) (*Table, error) {
	g, err := s.load(wholeSheet)
	if err != nil {
		return nil, unreadable(name, err)
	}
	format := b.format
	if s.name != "" {
		format += ", sheet " + text.Quote(s.name)
	}
	t := newTable(name, format)
	t.Sheet, t.From1904, t.Rows = s.name, g.from1904, g.rows
	f, err := t.follow(g.top(want), want)
	if err != nil {
		return nil, err
	}
	chunks := g.chunks
	t.Next = func() (Batch, error) {
		if len(chunks) == 0 {
			return nil, io.EOF
		}
		c := chunks[0]
		chunks = chunks[1:]
		return func(visit func(*Row)) (err error) {
			g.visit(c, func(row *Row) {
				if !want.skips(row.Line) && f.isData(row, &err) {
					visit(f.arrange(row))
				}
			})
			return err
		}, nil
	}
	return t, nil
}
