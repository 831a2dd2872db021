package records

import (
	"cmp"
	"math"
	"slices"

	"upkeep/internal/fault"
	"upkeep/internal/text"
	"upkeep/pipeline/internal/table"
	"upkeep/specs"
)

// builder joins decoded batches into Records.
type builder struct {
	plan    *Plan
	records *Records
	fields  []numberField
	texts   []specs.Column

	layout     *layout    // of the file being read
	files      []fileRows // the last is that one
	numbers    [][]float64
	columns    []*coded
	codes      []map[string]int32
	doubtful   []doubtfulRow
	clues      clues
	semicolons bool
	mixesForms bool // an earlier reading found times of several forms in a column
	specialRows
}

// layout is where a plan's columns stand in one file.
type layout struct {
	table      *table.Table
	file       int
	start, end []int
	numbers    []int
	texts      []int
	clocks     []string // by field: what the study or the heading says of a duration of two parts
	filler     *filler
	sharedDate bool // the start and the end have one date, and a clock column each
}

// doubtfulRow waits until the whole source has shown how to read it.
type doubtfulRow struct {
	index  int32
	row    table.Row
	layout *layout
}

func newBuilder(p *Plan) *builder {
	b := &builder{plan: p, fields: p.numberFields()}
	b.records = &Records{numbers: map[string][]float64{}, texts: map[string]*coded{}, headings: map[string]string{},
		lacks: map[string]bool{}}
	b.numbers = make([][]float64, len(b.fields))
	b.clues = newClues(len(b.fields))
	return b
}

func (b *builder) addTexts(columns []specs.Column) {
	for _, c := range columns {
		if b.records.texts[keyOf(c)] == nil {
			column := &coded{}
			b.records.texts[keyOf(c)] = column
			b.texts, b.columns, b.codes = append(b.texts, c), append(b.columns, column), append(b.codes, map[string]int32{})
		}
	}
}

// nowhere is the position of a column that a file lacks. Every row is empty there.
const nowhere = math.MaxInt32

// position finds a column in a file. One that is not wanted is optional, but then in all of a source's files or none.
func (b *builder) position(t *table.Table, wanted []specs.Column, c specs.Column, file int) (int, error) {
	if b.plan.isSheetName(c) {
		return nowhere, b.checkSheetColumn(t)
	}
	key := keyOf(c)
	i := slices.IndexFunc(wanted, func(w specs.Column) bool { return keyOf(w) == key })
	if i >= 0 {
		return t.Positions[i], nil
	}
	isIt := func(heading string) bool { return text.Fold(heading) == text.Fold(c.Heading) }
	at := slices.IndexFunc(t.Headings, isIt)
	if file == 0 {
		b.records.lacks[key] = at < 0
	}
	switch {
	case b.records.lacks[key] != (at < 0):
		return 0, fault.At(c.At, "column %s is in only some of the source's files: see %s", text.Quote(c.Heading), t.Name).
			Hint("give all the files the same headings")
	case at < 0:
		return nowhere, nil
	case slices.ContainsFunc(t.Headings[at+1:], isIt):
		return 0, fault.At(c.At, "the heading %s stands twice in %s", text.Quote(c.Heading), t.Name).
			Hint("rename one of them")
	}
	return at, nil
}

func (b *builder) beginFile(t *table.Table, wanted []specs.Column, file int) error {
	var faults []error
	find := func(columns ...specs.Column) (positions []int) {
		for _, c := range columns {
			at, err := b.position(t, wanted, c, file)
			if file == 0 && err == nil && at != nowhere {
				b.records.headings[keyOf(c)] = t.Headings[at]
			}
			positions = append(positions, at)
			faults = append(faults, err)
		}
		return positions
	}
	if file == 0 {
		b.records.allHeadings = t.Headings
	}
	roles := b.plan.source.Columns
	b.layout = &layout{table: t, file: file, start: find(roles.Start...), end: find(roles.End...), texts: find(b.texts...)}
	for _, f := range b.fields {
		b.layout.numbers = append(b.layout.numbers, find(f.column)...)
	}
	b.layout.filler = b.layout.newFiller(find(b.plan.source.FillDown...))
	err := fault.Join(faults...)
	if err == nil {
		b.layout.describe(b.fields)
	}
	b.files = append(b.files, fileRows{from: int32(b.records.N), unordered: t.Unordered, sheet: t.Sheet})
	b.semicolons = b.semicolons || t.Semicolons
	b.records.from1904 = t.From1904
	return err
}

func (l *layout) describe(fields []numberField) {
	for i, f := range fields {
		l.clocks = append(l.clocks, cmp.Or(f.clock, clockIn(l.table.Headings[l.numbers[i]])))
	}
	l.sharedDate = l.end != nil && hasClockColumn(l.start) && hasClockColumn(l.end) &&
		slices.Equal(datePart(l.start), datePart(l.end))
}

// merge moves what a decoder holds to the end of the records. share is how much of the file has been read.
func (b *builder) merge(d *decoder, share float64) error {
	r, s := b.records, &d.segment
	offset := int32(r.N)
	if r.N += s.n; r.N > table.MaxRows {
		return fault.At(fault.Place{File: b.layout.table.Name}, "%v", table.ErrTooManyRows).Hint("export a shorter span of time")
	}
	file := &b.files[len(b.files)-1]
	file.to = int32(r.N)
	if file.from > 0 {
		share = 1 // the share is of this file alone, and says nothing of the whole
	}
	r.Start, r.End = reserve(r.Start, s.start, share), reserve(r.End, s.end, share)
	r.Stated = reserve(r.Stated, s.stated, share)
	for i := range b.numbers {
		b.numbers[i] = reserve(b.numbers[i], s.numbers[i], share)
	}
	for i, column := range b.columns {
		words := &d.words[i]
		for _, value := range words.values[len(words.shared):] {
			code, ok := b.codes[i][value]
			if !ok {
				code = int32(len(column.values))
				b.codes[i][value], column.values = code, append(column.values, value)
			}
			words.shared = append(words.shared, code)
		}
		for j, own := range s.texts[i] {
			s.texts[i][j] = words.shared[own]
		}
		column.codes = reserve(column.codes, s.texts[i], share)
	}
	for _, m := range s.marks {
		r.marks = append(r.marks, mark{m.row + offset, m.file, m.line})
	}
	for _, p := range s.problems {
		r.problems = append(r.problems, Problem{p.Row + offset, p.Message})
	}
	r.shifted = appendFrom(r.shifted, s.shifted, offset)
	b.add(s.specialRows, offset)
	for _, c := range s.candidates {
		c.row += offset
		file.candidates = append(file.candidates, c)
	}
	for _, row := range s.doubtful {
		row.index += offset
		b.doubtful = append(b.doubtful, row)
	}
	b.clues.add(&d.clues)
	d.reset()
	return nil
}

func (b *builder) finish() error {
	r := b.records
	err := b.checkCalculated()
	if err == nil {
		r.settled, r.Readings, err = b.settle()
	}
	if err != nil {
		return err
	}
	d := b.newDecoder()
	d.known = r.settled
	for _, row := range b.doubtful {
		d.layout, d.quick = row.layout, false
		if problem := d.decode(&row.row); problem != "" {
			r.problems = append(r.problems, Problem{row.index, problem})
		}
		if r.Start != nil {
			r.Start[row.index] = d.start
		}
		if r.End != nil {
			r.End[row.index] = d.end
		}
		for i, column := range b.numbers {
			if column != nil {
				column[row.index] = d.values[i]
			}
		}
	}
	r.Clocks = b.clockDoubts()
	r.BareAges = b.clues.bareAges
	b.nameSheets()
	b.leaveOut()
	for i, f := range b.fields {
		r.numbers[f.name] = b.numbers[i]
	}
	return nil
}
