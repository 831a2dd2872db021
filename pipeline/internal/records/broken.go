package records

import (
	"cmp"
	"slices"
	"strconv"

	"upkeep/internal/cell"
	"upkeep/internal/fault"
	"upkeep/internal/text"
	"upkeep/pipeline/internal/table"
	"upkeep/specs"
)

const isAnError = " is an error from a formula"

// brokenRows returns the rows whose cell in a text column is an error such as #REF!.
func (c *coded) brokenRows() (rows Rows) {
	isError := func(s string) bool { return cell.IsError(cell.Trim(s)) }
	if c == nil || !slices.ContainsFunc(c.values, isError) {
		return nil
	}
	for row, code := range c.codes {
		if isError(c.values[code]) {
			rows = append(rows, int32(row))
		}
	}
	return rows
}

// brokenCells returns a problem for each error in the text columns that the view's plan reads. The records may have
// more columns, for other studies.
func (v View) brokenCells() (problems []Problem) {
	for _, c := range distinct(slices.Concat(v.plan.texts, v.plan.optional)) {
		column := v.texts[keyOf(c)]
		for _, row := range column.brokenRows() {
			problems = append(problems, v.Bad(row, c, "%s%s", text.Quote(column.values[column.codes[row]]), isAnError))
		}
	}
	return problems
}

// unknownUnder returns the rows of which a condition can say nothing: their cells may have shifted, or it would read
// an error.
func (v View) unknownUnder(c *specs.Condition) Rows {
	s, parts := v.plan.source, []specs.Column{c.Column}
	switch {
	case isKind(s, c.Column):
		parts = []specs.Column{s.Kinds.Column}
	case isAsset(s, c.Column):
		parts = s.Columns.Asset
	}
	made := labelOf(s, parts[0])
	if made != nil {
		parts = partsOf(made)
	}
	rows := slices.Clone(v.shifted)
	for _, part := range parts {
		rows = append(rows, v.column(part).brokenRows()...)
	}
	slices.Sort(rows)
	return rows
}

// uncalculated refuses a column with a formula that was never calculated. Skipping such rows would leave none.
func uncalculated(at fault.Place, heading string) error {
	return fault.At(at, "column %s holds a formula without a stored value", text.Quote(heading)).
		Hint("open the workbook in a spreadsheet and save it again")
}

// noteUncalculated looks for such a formula among the times and numbers of a bad row.
func (d *decoder) noteUncalculated() {
	for _, at := range slices.Concat(d.layout.start, d.layout.end, d.layout.numbers) {
		if d.row.At(at).Text == table.NoStoredValue {
			d.note(&d.clues.uncalculated, cmp.Or(d.layout.table.Headings[at], strconv.Itoa(at+1)))
		}
	}
}

func (b *builder) checkCalculated() error {
	r := b.records
	if b.clues.uncalculated.seen() {
		return uncalculated(b.clues.uncalculated.at, b.clues.uncalculated.value)
	}
	for i, column := range b.columns {
		code, isThere := b.codes[i][table.NoStoredValue]
		if isThere {
			return uncalculated(r.Place(int32(slices.Index(column.codes, code))), r.Heading(b.texts[i]))
		}
	}
	return nil
}
