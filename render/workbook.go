package render

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/xuri/excelize/v2"

	"upkeep/internal/text"
	"upkeep/render/internal/doc"
	"upkeep/render/internal/font"
)

// book writes tables as sheets. Text is always stored as text, so none can become a formula.
type book struct {
	file                 *excelize.File
	bold, plain, percent int
	err                  error
}

func (r *Report) workbook() ([]byte, error) {
	b := &book{file: excelize.NewFile()}
	defer b.file.Close()
	const asText, asPercent = 49, 10 // built-in formats. Text stays text even if the cell is edited.
	b.bold = b.style(&excelize.Style{Font: &excelize.Font{Bold: true}, NumFmt: asText})
	b.plain, b.percent = b.style(&excelize.Style{NumFmt: asText}), b.style(&excelize.Style{NumFmt: asPercent})
	sheets, section := 0, ""
	var blocks []doc.Block
	for _, s := range r.sections {
		blocks = append(blocks, s.blocks...)
	}
	for _, block := range append(blocks, r.appendix...) {
		if h, ok := block.(doc.Heading); ok && h.Level == 1 {
			section = h.Text
		}
		if t, ok := block.(*doc.Table); ok && len(t.Rows) > 0 {
			sheets++
			name := fmt.Sprintf("%d %s", sheets, strings.ReplaceAll(slug(t.Title), "-", " "))
			b.sheet(strings.TrimSpace(name[:min(len(name), excelize.MaxSheetNameLength)]), sheets == 1, section, t)
		}
	}
	var out bytes.Buffer
	err := errors.Join(b.err, b.file.Write(&out))
	return out.Bytes(), err
}

var looksEscaped = regexp.MustCompile(`_(x[0-9A-Fa-f]{4})`)

// storedText keeps a spreadsheet from reading _x0041_ as the letter A, which the library does not.
func storedText(s string) string {
	return looksEscaped.ReplaceAllString(strings.ReplaceAll(s, font.NoBreak, " "), "_x005F_$1")
}

func (b *book) note(err error) { b.err = cmp.Or(b.err, err) }

func (b *book) style(s *excelize.Style) int {
	id, err := b.file.NewStyle(s)
	b.note(err)
	return id
}

func (b *book) sheet(name string, first bool, section string, t *doc.Table) {
	if first {
		b.note(b.file.SetSheetName(b.file.GetSheetName(0), name))
	} else {
		_, err := b.file.NewSheet(name)
		b.note(err)
	}
	put := func(column, row, style int, c doc.Cell) {
		at, err := excelize.CoordinatesToCellName(column+1, row)
		b.note(err)
		switch {
		case c.Number != nil:
			b.note(b.file.SetCellFloat(name, at, *c.Number, -1, 64))
			style = 0 // the general format
			if c.Percent {
				style = b.percent
			}
		case c.Text != "" && c.Text != text.None:
			b.note(b.file.SetCellStr(name, at, storedText(c.Text)))
		default:
			return
		}
		b.note(b.file.SetCellStyle(name, at, at, style))
	}
	put(0, 1, b.bold, doc.Cell{Text: section + ": " + t.Title})
	for i, c := range t.Columns {
		for _, s := range t.Spans {
			if i >= s.First && i <= s.Last {
				c.Heading = s.Text + ": " + c.Heading
			}
		}
		put(i, 3, b.bold, doc.Cell{Text: c.Heading})
	}
	for i, row := range t.Rows {
		put(0, i+4, b.bold, doc.Cell{Text: row.Title})
		for j, c := range row.Cells {
			put(j, i+4, b.plain, c)
		}
	}
	put(0, len(t.Rows)+5, b.plain, doc.Cell{Text: t.Caption})
	last, err := excelize.ColumnNumberToName(len(t.Columns))
	b.note(errors.Join(err, b.file.SetColWidth(name, "A", last, 22)))
}
