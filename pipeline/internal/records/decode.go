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

	missingTimes []int64 // those of missing that are dates, which a workbook may spell otherwise
	mixesForms   bool    // so no number is read as a time
	quick        bool    // plainTimes may be tried
	labels       map[string]label
	someWords    [3]string

	rowReading
	values []float64 // of the row in hand
}

// rowReading is what has been read of the row in hand.
type rowReading struct {
	row        *table.Row
	start, end int64
	stated     float64
	inDoubt    bool

	placeholder  bool // a date stands for none
	endless      bool // its end is infinity
	timeless     bool // it has neither a start nor an end
	repeats      bool // an amount is merged down from a row above
	hasOwnAmount bool
}

// specialRows are rows that are not simply records.
type specialRows struct {
	placeholders, timeless Rows
	repeats, onlyRepeats   Rows // with a merged amount; and those of them that have no other
	filledDown             Rows
}

func (s *specialRows) add(later specialRows, offset int32) {
	s.placeholders = appendFrom(s.placeholders, later.placeholders, offset)
	s.timeless = appendFrom(s.timeless, later.timeless, offset)
	s.filledDown = appendFrom(s.filledDown, later.filledDown, offset)
	s.repeats = appendFrom(s.repeats, later.repeats, offset)
	s.onlyRepeats = appendFrom(s.onlyRepeats, later.onlyRepeats, offset)
}

func appendFrom(rows, later Rows, offset int32) Rows {
	for _, row := range later {
		rows = append(rows, row+offset)
	}
	return rows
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
	stated     []float64
	shifted    Rows
	candidates []candidate
	doubtful   []doubtfulRow
	specialRows
}

func (b *builder) newDecoder() *decoder {
	s := b.plan.source
	d := &decoder{
		plan: b.plan, fields: b.fields, layout: b.layout, duration: -1, hasEnd: s.Columns.End != nil,
		known:      settled{order: s.DateOrder, marks: slices.Repeat([]cell.Mark{s.Decimal}, len(b.fields))},
		mixesForms: b.mixesForms, labels: map[string]label{},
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
		t, isDate := cell.Date(word, s.DateOrder)
		if isDate && (t.Shows != cell.EitherOrder || s.DateOrder != cell.NoOrder) {
			d.missingTimes = append(d.missingTimes, t.Date+t.Clock)
		}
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
	*s = segment{start: s.start[:0], end: s.end[:0], stated: s.stated[:0], numbers: s.numbers, texts: s.texts}
}

func (d *decoder) add(row *table.Row) {
	s := &d.segment
	index := int32(s.n)
	if d.layout.filler != nil {
		row = d.fillDown(row, index)
	}
	problem := d.decode(row)
	if problem != "" {
		d.noteUncalculated()
	}
	d.noteSpecial(index)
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
	if d.duration >= 0 && d.layout.end != nil {
		s.stated = append(s.stated, d.stated)
	}
	for i, v := range d.values {
		s.numbers[i] = append(s.numbers[i], v)
	}
	for i, at := range d.layout.texts {
		s.texts[i] = append(s.texts[i], d.words[i].note(row.At(at).Text))
	}
}

func (d *decoder) noteSpecial(index int32) {
	s := &d.segment
	if d.row.Fault != "" {
		s.shifted = append(s.shifted, index)
		return
	}
	first := namesTotal(d.row.FirstFilled())
	if first != plainLabel || d.start == NoTime {
		c, isCandidate := d.asCandidate(first)
		if isCandidate {
			c.row = index
			s.candidates = append(s.candidates, c)
		}
	}
	if d.placeholder {
		s.placeholders = append(s.placeholders, index)
	}
	if d.timeless && (d.placeholder || !d.plan.skipsBlankTimes) {
		s.timeless = append(s.timeless, index)
	}
	if d.repeats {
		s.repeats = append(s.repeats, index)
	}
	if d.repeats && !d.hasOwnAmount {
		s.onlyRepeats = append(s.onlyRepeats, index)
	}
}

// keep copies the cells that decode reads, since a row's text does not outlive its visit.
func (d *decoder) keep(row *table.Row) table.Row {
	positions := slices.Concat(d.layout.start, d.layout.end, d.layout.numbers)
	kept := table.Row{Line: row.Line, Fault: row.Fault, Cells: make([]table.Cell, slices.Max(positions)+1)}
	for _, at := range positions {
		kept.Cells[at] = row.At(at)
		kept.Cells[at].Text = strings.Clone(row.At(at).Text)
	}
	return kept
}
