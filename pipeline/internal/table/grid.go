package table

import (
	"context"
	"encoding/binary"
	"errors"
	"math"
	"slices"
	"sort"
)

// The limits of a file that is held in memory as sheets.
const (
	maxUnpacked = 2 << 30   // bytes of XML in a zip archive
	maxWhole    = 512 << 20 // bytes of a file that must be read before it can be parsed
	maxHeld     = 512 << 20 // bytes of cells, packed as in a grid: about 80 million
	maxColumns  = 16384
	maxSheets   = 10_000
)

var (
	errTooLarge   = limitError("its cells take more than the limit of 512 MB")
	errTooWide    = limitError("it has more than the limit of 16,384 columns")
	errTooLong    = limitError("it has more than the limit of 50 million rows")
	errManySheets = limitError("it has more than the limit of 10,000 sheets or tables")
	errOutOfOrder = errors.New("its rows or cells are out of order")
)

// limitError is a limit that a whole file has passed.
type limitError string

func (e limitError) Error() string { return string(e) }

// budget counts the memory that a file's sheets take.
type budget struct {
	ctx   context.Context
	spent int64
}

func (b *budget) spend(bytes int64) error {
	b.spent += bytes
	if b.spent > maxHeld || bytes < 0 {
		return errTooLarge
	}
	return b.ctx.Err()
}

// grid is a sheet's cells, packed. Every format but text is read into one, because a sheet tells its merged ranges
// only after its rows, and JSON its headings only with its last.
//
// A chunk holds whole rows. A row is its line, its cells and a zero. A cell is its distance from the cell before,
// times 8, plus its kind, and then a number's 8 bytes, a shared string's place, or a text's length and bytes. All
// whole numbers are varints.
type grid struct {
	chunks   []chunk
	merges   []merge
	shared   []string
	from1904 bool
	lastLine int
	rows     int
	headings []string // if they stand in no row, as in JSON

	budget *budget
	packed []byte // the chunk in hand
	first  int    // its first line
	line   int    // of the row in hand
	column int    // of its last cell, from 1
	err    error
}

type chunk struct {
	firstLine int
	packed    string
}

// merge is a range of cells that shows as one. Lines count from 1, and columns from 0.
type merge struct {
	top, bottom, left, right int
	value                    Cell
}

const (
	chunkSize = 128 << 10
	kindBits  = 3
	mergeSize = 64 // in memory
)

// beginRow must be given lines in rising order. A row that gets no cell takes no room.
func (g *grid) beginRow(line int) {
	g.endRow()
	switch {
	case line <= g.line:
		g.fail(errOutOfOrder)
	case line > MaxRows:
		g.fail(errTooLong)
	}
	g.line = line
}

func (g *grid) fail(err error) {
	if g.err == nil {
		g.err = err
	}
}

func (g *grid) endRow() {
	if g.column > 0 {
		g.packed = append(g.packed, 0)
		g.column = 0
	}
	if len(g.packed) >= chunkSize {
		g.endChunk()
	}
}

func (g *grid) endChunk() {
	if len(g.packed) > 0 {
		g.fail(g.budget.spend(int64(len(g.packed))))
		g.chunks = append(g.chunks, chunk{g.first, string(g.packed)})
		g.packed = g.packed[:0]
	}
}

// beginCell must be given a row's columns, from 0, in rising order.
func (g *grid) beginCell(column int, kind cellKind) bool {
	switch {
	case column >= maxColumns:
		g.fail(errTooWide)
	case column < g.column || g.line == 0:
		g.fail(errOutOfOrder)
	case len(g.packed) > maxHeld/16:
		g.fail(limitError("a row is longer than the limit of 32 MB"))
	}
	if g.err != nil {
		return false
	}
	if len(g.packed) == 0 {
		g.first = g.line
	}
	if g.column == 0 {
		g.packed = binary.AppendUvarint(g.packed, uint64(g.line))
		g.lastLine = g.line
		g.rows++
	}
	g.packed = binary.AppendUvarint(g.packed, uint64(column+1-g.column)<<kindBits|uint64(kind))
	g.column = column + 1
	return true
}

func (g *grid) putText(column int, text []byte) {
	if len(text) > 0 && g.beginCell(column, textCell) {
		g.packed = binary.AppendUvarint(g.packed, uint64(len(text)))
		g.packed = append(g.packed, text...)
	}
}

// putError takes what a spreadsheet shows in place of a value. #N/A is its way to say that there is none.
func (g *grid) putError(column int, text []byte) {
	if string(text) != "#N/A" {
		g.putText(column, text)
	}
}

func (g *grid) putShared(column, place int) {
	if place < 0 || place >= len(g.shared) {
		g.fail(errors.New("a cell names a text that the workbook lacks"))
	}
	if g.beginCell(column, sharedCell) {
		g.packed = binary.AppendUvarint(g.packed, uint64(place))
	}
}

func (g *grid) putNumber(column int, kind cellKind, value float64) {
	if g.beginCell(column, kind) {
		g.packed = binary.LittleEndian.AppendUint64(g.packed, math.Float64bits(value))
	}
}

func (g *grid) addMerge(m merge) {
	m.right = min(m.right, maxColumns-1)
	if m.left >= 0 && m.left <= m.right && m.top <= m.bottom && (m.top < m.bottom || m.left < m.right) {
		g.fail(g.budget.spend(mergeSize))
		g.merges = append(g.merges, m)
	}
}

// finish makes the grid ready to be read.
func (g *grid) finish() error {
	g.endRow()
	g.endChunk()
	g.packed = nil
	for _, m := range g.merges {
		// A range is never stored cell by cell, but reading it takes as long as if it were.
		g.fail(g.budget.spend(int64(max(min(m.bottom, g.lastLine)-m.top, 0)) * int64(1+(m.right-m.left)/16)))
	}
	if g.err == nil {
		g.valueMerges()
	}
	return g.err
}

// valueMerges gives each range the value that it shows, which is that of its first cell.
func (g *grid) valueMerges() {
	slices.SortStableFunc(g.merges, func(a, b merge) int { return a.top - b.top })
	waiting := g.merges
	for i := 0; i < len(g.chunks) && len(waiting) > 0; i++ {
		g.unpack(g.chunks[i], func(row *Row) {
			for ; len(waiting) > 0 && waiting[0].top <= row.Line; waiting = waiting[1:] {
				if waiting[0].top == row.Line {
					waiting[0].value = row.At(waiting[0].left)
				}
			}
		})
	}
}

func takeUvarint(packed string) (int, string) {
	var n, i int
	for ; packed[i] >= 0x80; i++ {
		n |= int(packed[i]&0x7F) << (7 * i)
	}
	return n | int(packed[i])<<(7*i), packed[i+1:]
}

// unpack visits a chunk's rows as they are stored.
func (g *grid) unpack(c chunk, visit func(*Row)) {
	var row Row
	for packed := c.packed; packed != ""; packed = packed[1:] {
		row = Row{Cells: row.Cells[:0]}
		row.Line, packed = takeUvarint(packed)
		for packed[0] != 0 {
			var head int
			head, packed = takeUvarint(packed)
			row.Cells = append(row.Cells, make([]Cell, head>>kindBits)...)
			row.Cells[len(row.Cells)-1], packed = g.takeCell(cellKind(head&(1<<kindBits-1)), packed)
		}
		visit(&row)
	}
}

func (g *grid) takeCell(kind cellKind, packed string) (Cell, string) {
	if kind != textCell && kind != sharedCell {
		value := math.Float64frombits(binary.LittleEndian.Uint64([]byte(packed[:8])))
		return typedCell(value, kind, g.from1904), packed[8:]
	}
	n, packed := takeUvarint(packed)
	if kind == sharedCell {
		return Cell{Text: g.shared[n]}, packed
	}
	return Cell{Text: packed[:n]}, packed[n:]
}

// visit gives a chunk's rows as a reader sees them, and leaves out the empty ones.
func (g *grid) visit(c chunk, visit func(*Row)) {
	begun := sort.Search(len(g.merges), func(i int) bool { return g.merges[i].top >= c.firstLine })
	waiting := g.merges[begun:]
	var open []merge
	for _, m := range g.merges[:begun] {
		if m.bottom >= c.firstLine {
			open = append(open, m)
		}
	}
	g.unpack(c, func(row *Row) {
		for ; len(waiting) > 0 && waiting[0].top <= row.Line; waiting = waiting[1:] {
			open = append(open, waiting[0])
		}
		open = slices.DeleteFunc(open, func(m merge) bool { return m.bottom < row.Line })
		for _, m := range open {
			m.hide(row)
		}
		if row.FirstFilled() == "" {
			return
		}
		for _, m := range open {
			m.repeat(row)
		}
		visit(row)
	})
}

// hide empties the cells that the range covers. They may hold old values, which nobody sees.
func (m merge) hide(row *Row) {
	from := m.left
	if row.Line == m.top {
		from++
	}
	clear(row.Cells[min(from, len(row.Cells)):min(m.right+1, len(row.Cells))])
}

// repeat shows the range's value in a row below its first.
func (m merge) repeat(row *Row) {
	if row.Line > m.top && m.value.Text != "" {
		row.Cells = append(row.Cells, make([]Cell, max(m.left+1-len(row.Cells), 0))...)
		row.Cells[m.left] = m.value
		row.Cells[m.left].Repeat = true
	}
}

// top returns the rows that may be the header.
func (g *grid) top(want Want) (rows []Row) {
	if g.headings != nil {
		rows = append(rows, rowOf(0, g.headings))
	}
	for i := 0; i < len(g.chunks) && len(rows) < headerDepth; i++ {
		g.visit(g.chunks[i], func(row *Row) {
			if len(rows) < headerDepth && !want.skips(row.Line) {
				rows = append(rows, Row{Line: row.Line, Cells: slices.Clone(row.Cells)})
			}
		})
	}
	return rows
}
