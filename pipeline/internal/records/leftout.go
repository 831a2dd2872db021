package records

import (
	"slices"

	"upkeep/internal/cell"
	"upkeep/specs"
)

// Tally counts some rows, and says where the first of them stands.
type Tally struct {
	Count      int
	File, Line int // File is its number among Files
}

// Remarks are what reading did beyond taking each row as it stands.
type Remarks struct {
	Placeholders Tally // rows with a date that stands for none
	Timeless     Tally // rows that were left out for having neither a start nor an end
	Subtotals    Tally // rows that were left out for being the sum of others
	Repeats      Tally // rows below a merged amount, which counts once
	Copies       Tally // rows that were left out by one_row_per
	FilledDown   Tally // rows that took a value from above
	LeftOut      int   // all the rows that are not among the records
	Clocks       []ClockDoubt
	BareAges     bool // some age is a number with no unit
}

func (r *Records) tally(rows Rows) Tally {
	t := Tally{Count: len(rows)}
	if len(rows) > 0 {
		t.File, t.Line = r.Locate(rows[0])
	}
	return t
}

// leaveOut takes away the rows that are no records.
func (b *builder) leaveOut() {
	r := b.records
	var subtotals Rows
	var wrong []Problem
	for _, file := range b.files {
		wrong = append(wrong, b.findTotals(file)...)
		for _, c := range file.candidates {
			if c.accepted {
				subtotals = append(subtotals, c.row)
			}
		}
	}
	r.problems = inOrder(slices.Concat(wrong, r.problems))
	timeless := b.timeless.Without(wrong).Keep(func(row int32) bool {
		_, isSubtotal := slices.BinarySearch(subtotals, row)
		return !isSubtotal
	})
	r.Placeholders, r.Timeless = r.tally(b.placeholders), r.tally(timeless)
	r.Subtotals, r.Repeats = r.tally(subtotals), r.tally(b.repeats)
	r.FilledDown = r.tally(b.filledDown)
	gone := slices.Concat(subtotals, timeless, b.onlyRepeats)
	slices.Sort(gone)
	copies := b.findCopies(gone)
	r.Copies = r.tally(copies)
	gone = append(gone, copies...)
	slices.Sort(gone)
	b.remove(slices.Compact(gone))
}

// findCopies returns the rows that agree with an earlier one in the columns of one_row_per. A bad row, one that is gone
// and one that is blank in all of them is not known to be the same as another.
func (b *builder) findCopies(gone Rows) (copies Rows) {
	columns := b.plan.source.OneRowPer
	if columns == nil {
		return nil
	}
	v := View{Records: b.records, plan: b.plan}
	rows := v.All().Without(v.problems).Keep(func(row int32) bool {
		_, isGone := slices.BinarySearch(gone, row)
		isFilled := func(c specs.Column) bool {
			value := cell.Trim(v.column(c).values[v.column(c).codes[row]])
			return !cell.IsMissing(value) && !cell.IsError(value)
		}
		return !isGone && slices.ContainsFunc(columns, isFilled)
	})
	records := v.Identify(rows, columns)
	seen := make([]bool, len(records.Names))
	for i, record := range records.Of {
		if seen[record] {
			copies = append(copies, rows[i])
		}
		seen[record] = true
	}
	return copies
}

// inOrder sorts problems, and keeps the first of each row.
func inOrder(problems []Problem) []Problem {
	slices.SortStableFunc(problems, func(a, b Problem) int { return int(a.Row - b.Row) })
	return slices.CompactFunc(problems, func(a, b Problem) bool { return a.Row == b.Row })
}

func (b *builder) remove(gone Rows) {
	if len(gone) == 0 {
		return
	}
	r := b.records
	renumber := func(row int32) (int32, bool) {
		before, isGone := slices.BinarySearch(gone, row)
		return row - int32(before), !isGone
	}
	r.marks = r.marksWithout(gone, renumber)
	problems, shifted := r.problems[:0], r.shifted[:0]
	for _, p := range r.problems {
		row, stays := renumber(p.Row)
		if stays {
			problems = append(problems, Problem{row, p.Message})
		}
	}
	for _, old := range r.shifted {
		row, stays := renumber(old)
		if stays {
			shifted = append(shifted, row)
		}
	}
	r.problems, r.shifted = problems, shifted
	r.Start, r.End, r.Stated = without(r.Start, gone), without(r.End, gone), without(r.Stated, gone)
	for i := range b.numbers {
		b.numbers[i] = without(b.numbers[i], gone)
	}
	for _, column := range b.columns {
		column.codes = without(column.codes, gone)
	}
	r.N -= len(gone)
	r.LeftOut = len(gone)
}

// marksWithout gives a mark to each row that had one, or that follows a row that goes.
func (r *Records) marksWithout(gone Rows, renumber func(int32) (int32, bool)) (marks []mark) {
	var marked Rows
	for _, m := range r.marks {
		marked = append(marked, m.row)
	}
	for _, row := range gone {
		marked = append(marked, row+1)
	}
	slices.Sort(marked)
	for _, old := range slices.Compact(marked) {
		row, stays := renumber(old)
		if stays && int(old) < r.N {
			file, line := r.Locate(old)
			marks = append(marks, mark{row, int32(file), int32(line)})
		}
	}
	return marks
}

// without closes up a column, in its own memory.
func without[T any](column []T, gone Rows) []T {
	if column == nil {
		return nil
	}
	kept := column[:gone[0]]
	for i, row := range gone {
		until := len(column)
		if i+1 < len(gone) {
			until = int(gone[i+1])
		}
		kept = append(kept, column[row+1:until]...)
	}
	return kept
}
