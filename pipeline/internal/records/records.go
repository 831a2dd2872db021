// Package records turns rows of cells into compact typed columns, and selects and groups their rows.
//
// Reading takes no account of where, so studies that filter one file in
// different ways can share it. A row that cannot be used keeps its place and
// gets a Problem, which matters only to those who select the row.
package records

import (
	"fmt"
	"math"
	"slices"
	"sort"
	"strconv"

	"upkeep/internal/fault"
	"upkeep/internal/text"
	"upkeep/specs"
)

// NoTime stands for a missing time. A missing number is NaN.
const NoTime = math.MinInt64

// Records is a source's rows, by column. It does not change once it is read.
type Records struct {
	N          int
	Start, End []int64   // microseconds from 1970; a missing end is the start plus the duration
	Stated     []float64 // the durations of the rows that also have an end, if both are named; NaN in the others
	Files      []File
	Readings   []string // what detection settled, in words
	Remarks

	from1904    bool                 // serial numbers count from there
	numbers     map[string][]float64 // by role, or by column for parameters
	texts       map[string]*coded    // by column
	headings    map[string]string    // by column, as the first file spells them
	allHeadings []string             // of the first file
	lacks       map[string]bool      // the optional columns that it does not have
	problems    []Problem            // by row
	shifted     Rows                 // the rows whose cells may stand under the wrong headings
	marks       []mark
	settled     settled
}

// File is one file, query or sheet that was read.
type File struct {
	Input      int    // its place among the inputs
	Sheet      string // if several are joined
	Name       string
	Format     string
	Size       int64
	SHA256     string
	UnixSHA256 string
}

// Within adds the sheet to the name of its workbook, where a line's number alone would not find a row.
func (f File) Within(name string) string {
	if f.Sheet == "" {
		return name
	}
	return name + "[" + f.Sheet + "]"
}

// coded is a text column that keeps each distinct spelling once.
type coded struct {
	codes  []int32
	values []string
}

// mark gives the line of a row. The rows after it follow line by line until the next mark.
type mark struct{ row, file, line int32 }

// Problem is why a row cannot be used.
type Problem struct {
	Row     int32
	Message string
}

// Role returns a role's values in the study's time unit (hours for effort), or nil if it is not played.
// In a log, the duration is as it was given, and NaN in the rows that have an end of their own.
func (r *Records) Role(key string) []float64 { return r.numbers[key] }

// Parameter returns the values of a column of readings.
func (r *Records) Parameter(c specs.Column) []float64 { return r.numbers[keyOf(c)] }

// Trusted returns a column of times with NoTime in the bad rows, where a slip may have put any date.
func (r *Records) Trusted(times []int64) []int64 {
	if times != nil && len(r.problems) > 0 {
		times = slices.Clone(times)
		for _, p := range r.problems {
			times[p.Row] = NoTime
		}
	}
	return times
}

// Heading returns a column's heading in the file, or its position if it has none.
func (r *Records) Heading(c specs.Column) string {
	if h := r.headings[keyOf(c)]; h != "" {
		return h
	}
	return c.String()
}

// Locate returns the number of a row's file among Files, and its line.
func (r *Records) Locate(row int32) (file, line int) {
	m := r.marks[sort.Search(len(r.marks), func(i int) bool { return r.marks[i].row > row })-1]
	return int(m.file), int(m.line + row - m.row)
}

// Lines returns records that can only locate rows, so that the columns can go.
func (r *Records) Lines() *Records { return &Records{marks: r.marks} }

// Place returns where a row stands.
func (r *Records) Place(row int32) fault.Place {
	file, line := r.Locate(row)
	return fault.Place{File: r.Files[file].Name, Line: line}
}

// Bad returns a problem with one cell of a row.
func (r *Records) Bad(row int32, c specs.Column, format string, args ...any) Problem {
	return Problem{row, inColumn(r.headings[keyOf(c)], c, fmt.Sprintf(format, args...))}
}

func inColumn(heading string, c specs.Column, what string) string {
	if heading == "" {
		return fmt.Sprintf("%s: %s", c, what)
	}
	return fmt.Sprintf("column %s: %s", text.Quote(heading), what)
}

// keyOf is equal for two ways of writing the same heading or position.
func keyOf(c specs.Column) string {
	if c.Position > 0 {
		return "#" + strconv.Itoa(c.Position)
	}
	return "=" + text.Fold(c.Heading)
}

// Rows is a set of rows in ascending order.
type Rows []int32

// Gather returns a column's values in the given rows. The result may be the column itself.
func Gather[T any](column []T, rows Rows) []T {
	if column == nil || len(rows) == len(column) {
		return column
	}
	values := make([]T, len(rows))
	for i, row := range rows {
		values[i] = column[row]
	}
	return values
}

// Keep returns the rows for which keep is true.
func (rows Rows) Keep(keep func(row int32) bool) Rows {
	for i, row := range rows {
		if keep(row) {
			continue
		}
		kept := append(make(Rows, 0, len(rows)), rows[:i]...)
		for _, row := range rows[i+1:] {
			if keep(row) {
				kept = append(kept, row)
			}
		}
		return kept
	}
	return rows
}

// Without returns the rows that have none of the problems.
func (rows Rows) Without(problems []Problem) Rows {
	if len(problems) == 0 {
		return rows
	}
	bad := make(map[int32]bool, len(problems))
	for _, p := range problems {
		bad[p.Row] = true
	}
	return rows.Keep(func(row int32) bool { return !bad[row] })
}

// Problems returns what reading found wrong with the given rows.
func (r *Records) Problems(rows Rows) []Problem { return rows.Among(r.problems) }

// Among returns the problems that concern these rows.
func (rows Rows) Among(problems []Problem) []Problem {
	var found []Problem
	for _, p := range problems {
		if _, ok := slices.BinarySearch(rows, p.Row); ok {
			found = append(found, p)
		}
	}
	return found
}

// HasRows reports whether one of Files gave any row.
func (r *Records) HasRows(file int) bool {
	return slices.ContainsFunc(r.marks, func(m mark) bool { return int(m.file) == file })
}
