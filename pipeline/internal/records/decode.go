package records

import (
	"slices"
	"strings"

	"upkeep/internal/cell"
	"upkeep/internal/role"
	"upkeep/internal/text"
	"upkeep/pipeline/internal/table"
)

// decoder is one worker's means of turning rows into typed values.
type decoder struct {
	plan    *Plan
	fields  []numberField
	layout  *layout
	missing []string
	// duration is the field that fills in for a missing end, or −1.
	duration int
	hasEnd   bool

	known   settled // what the study says, and what this worker has seen
	clues   clues
	words   []dictionary
	segment segment

	// The row in hand.
	row        *table.Row
	start, end int64
	values     []float64
	inDoubt    bool
}

// segment is the rows of one batch. Row numbers in it count from the batch's first.
type segment struct {
	n          int
	start, end []int64
	numbers    [][]float64
	texts      [][]int32
	marks      []mark
	lastLine   int
	problems   []Problem
	shifted    []int32
	totals     []int32
	doubtful   []doubtfulRow
}

func (b *builder) newDecoder() *decoder {
	s := b.plan.source
	d := &decoder{
		plan: b.plan, fields: b.fields, layout: b.layout, duration: -1, hasEnd: s.Columns.End != nil,
		known:   settled{order: s.DateOrder, marks: slices.Repeat([]cell.Mark{s.Decimal}, len(b.fields))},
		clues:   newClues(len(b.fields)),
		words:   make([]dictionary, len(b.texts)),
		values:  make([]float64, len(b.fields)),
		segment: segment{numbers: make([][]float64, len(b.fields)), texts: make([][]int32, len(b.texts))},
	}
	if s.Columns.Start != nil && s.Columns.Duration != nil && !s.Columns.Duration.IsInterval() {
		d.duration = d.field(role.Duration)
		d.hasEnd = true
	}
	for _, word := range s.Missing {
		d.missing = append(d.missing, text.Fold(word))
	}
	for i := range d.words {
		d.words[i] = newDictionary()
	}
	return d
}

// field returns the place of a role among the fields, or −1 if it is not played.
func (d *decoder) field(name string) int {
	return slices.IndexFunc(d.fields, func(f numberField) bool { return f.name == name })
}

// endBatch finishes the rows that have been added.
func (d *decoder) endBatch() {
	for i := range d.words {
		d.words[i].resolve(d.segment.texts[i])
	}
}

func (d *decoder) reset() {
	s := &d.segment
	for i := range s.numbers {
		s.numbers[i] = s.numbers[i][:0]
	}
	for i := range s.texts {
		s.texts[i] = s.texts[i][:0]
	}
	*s = segment{start: s.start[:0], end: s.end[:0], numbers: s.numbers, texts: s.texts}
}

func (d *decoder) add(row *table.Row) {
	s := &d.segment
	index := int32(s.n)
	problem := d.decode(row)
	if problem != "" && d.isHeader(row) {
		return
	}
	switch namesTotal(row.FirstFilled()) {
	case maybeTotal:
		s.totals = append(s.totals, index)
	case surelyTotal:
		problem, d.inDoubt = totalRow, false
	}
	if row.Fault != "" {
		s.shifted = append(s.shifted, index)
	}
	if d.inDoubt {
		s.doubtful = append(s.doubtful, doubtfulRow{index, d.keep(row), d.layout})
	} else if problem != "" {
		s.problems = append(s.problems, Problem{index, problem})
	}
	if s.n == 0 || row.Line != s.lastLine+1 {
		s.marks = append(s.marks, mark{index, int32(d.layout.file), int32(row.Line)})
	}
	s.n, s.lastLine = s.n+1, row.Line
	if d.layout.start != nil {
		s.start = append(s.start, d.start)
	}
	if d.hasEnd {
		s.end = append(s.end, d.end)
	}
	for i, v := range d.values {
		s.numbers[i] = append(s.numbers[i], v)
	}
	for i, at := range d.layout.texts {
		s.texts[i] = append(s.texts[i], d.words[i].note(row.At(at).Text))
	}
}

// keep copies the cells that decode reads, since a row's text does not outlive its visit.
func (d *decoder) keep(row *table.Row) table.Row {
	positions := slices.Concat(d.layout.start, d.layout.end, d.layout.numbers)
	kept := table.Row{Line: row.Line, Fault: row.Fault, Cells: make([]table.Cell, slices.Max(positions)+1)}
	for _, at := range positions {
		kept.Cells[at] = table.Cell{Text: strings.Clone(row.At(at).Text), Number: row.At(at).Number}
	}
	return kept
}

// isHeader reports whether a row repeats the header, as in joined or paged exports.
func (d *decoder) isHeader(row *table.Row) bool {
	t := d.layout.table
	for i, h := range t.Headings {
		if h != "" && text.Fold(row.At(i).Text) != text.Fold(h) {
			return false
		}
	}
	return t.HeaderLine > 0
}

const totalRow = "the row is a total, which is never read as data"

const (
	noTotal = iota
	maybeTotal
	surelyTotal
)

func namesTotal(first string) int {
	if len(first) < 3 || len(first) > 14 || !strings.ContainsRune("tsg", rune(first[0]|0x20)) || !strings.ContainsRune("oure", rune(first[1]|0x20)) {
		return noTotal
	}
	switch strings.TrimRight(text.Fold(first), ": ") {
	case "total", "totals", "sum", "summe", "summa", "totalt", "totaal", "totale", "gesamt":
		return maybeTotal
	case "grand total", "subtotal", "sub-total", "sub total":
		return surelyTotal
	}
	return noTotal
}
