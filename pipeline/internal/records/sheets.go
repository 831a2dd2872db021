package records

import (
	"slices"

	"upkeep/internal/fault"
	"upkeep/internal/text"
	"upkeep/pipeline/internal/table"
)

// checkSheetColumn refuses a sheet_column that would hide one of the file's own.
func (b *builder) checkSheetColumn(t *table.Table) error {
	c := b.plan.source.SheetColumn
	if !slices.ContainsFunc(t.Headings, func(heading string) bool { return text.Fold(heading) == text.Fold(c.Heading) }) {
		return nil
	}
	return fault.At(c.At, "%s already has a column %s", t.Name, text.Quote(c.Heading)).
		Hint("give sheet_column another heading")
}

// nameSheets fills the sheet_column, if the study uses it.
func (b *builder) nameSheets() {
	at := slices.IndexFunc(b.texts, b.plan.isSheetName)
	if at < 0 {
		return
	}
	column := b.columns[at]
	column.values = nil
	for i, file := range b.files {
		column.values = append(column.values, file.sheet)
		for row := file.from; row < file.to; row++ {
			column.codes[row] = int32(i)
		}
	}
}
