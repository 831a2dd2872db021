package records

import (
	"slices"
	"strings"

	"upkeep/internal/cell"
	"upkeep/pipeline/internal/table"
)

// filler gives the blank cells of some columns the value above them. It must see one file's rows in order.
type filler struct {
	positions []int
	own       []int // of the times and amounts that are not filled down
	above     []table.Cell
	row       table.Row // a copy, since other sources may read the same row
}

// newFiller returns nil if no column is filled down.
func (l *layout) newFiller(positions []int) *filler {
	if positions == nil {
		return nil
	}
	isFilledDown := func(at int) bool { return slices.Contains(positions, at) }
	own := slices.DeleteFunc(slices.Concat(l.start, l.end, l.numbers), isFilledDown)
	return &filler{positions: positions, own: own, above: make([]table.Cell, len(positions))}
}

func (d *decoder) fillDown(row *table.Row, index int32) *table.Row {
	row, isFilled := d.layout.filler.fill(row)
	if isFilled {
		d.segment.filledDown = append(d.segment.filledDown, index)
	}
	return row
}

// fill returns the row as it is to be read, and whether that differs from the row as it stands.
func (f *filler) fill(row *table.Row) (*table.Row, bool) {
	if row.Fault != "" { // its values may stand anywhere, so what is above the next row is not known
		clear(f.above)
		return row, false
	}
	hasGap := false
	for i, at := range f.positions {
		if hasText(row.At(at)) {
			f.above[i] = row.At(at)
			f.above[i].Text = strings.Clone(f.above[i].Text)
		} else if hasText(f.above[i]) {
			hasGap = true
		}
	}
	if !hasGap || !f.isRecord(row) {
		return row, false
	}
	f.row = table.Row{Line: row.Line, Cells: f.row.Cells[:0]}
	for at := range max(len(row.Cells), slices.Max(f.positions)+1) {
		f.row.Cells = append(f.row.Cells, row.At(at))
	}
	for i, at := range f.positions {
		if hasText(f.above[i]) {
			f.row.Cells[at] = f.above[i]
		}
	}
	return &f.row, true
}

// isRecord tells a record from the rest of a long remark, which has no time or amount, and from a sum, which has only
// numbers or says what it is. With a date from above, either would pass for a stop.
func (f *filler) isRecord(row *table.Row) bool {
	hasOwn := len(f.own) == 0 || slices.ContainsFunc(f.own, func(at int) bool { return hasText(row.At(at)) })
	isMoreThanNumber := func(c table.Cell) bool {
		_, isAmount := cell.Duration(cell.Trim(c.Text), cell.NoMark)
		return hasText(c) && !isAmount
	}
	return hasOwn && !hasTotalsWord(row) && slices.ContainsFunc(row.Cells, isMoreThanNumber)
}

func hasText(c table.Cell) bool { return cell.Trim(c.Text) != "" }

func hasTotalsWord(row *table.Row) bool {
	first := row.FirstFilled()
	return first != "" && labelIn(first) >= totalFirst
}
