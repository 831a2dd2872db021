package render

import (
	"cmp"

	"upkeep/render/internal/doc"
)

// How many rows of a table the pages show. A workbook has them all.
const maxBriefRows, maxFullRows = 25, 500

// add puts blocks in the section. A brief report leaves out a table of one row, whose finding says the same.
func (s *section) add(blocks ...doc.Block) {
	s.blocks = append(s.blocks, blocks...)
	if s.inDetail && !s.file.FullDetail {
		return
	}
	for _, b := range blocks {
		t, isTable := b.(*doc.Table)
		switch {
		case !isTable:
			s.printed = append(s.printed, b)
		case s.file.FullDetail:
			s.print(t, maxFullRows)
		case len(where(t.Rows, func(r doc.Row) bool { return r.Cells != nil })) > 1:
			s.print(t, cmp.Or(t.Printed, maxBriefRows))
		}
	}
}

func (s *section) print(t *doc.Table, maxRows int) {
	s.printed = append(s.printed, t)
	t.Printed = maxRows
	if len(t.Rows) <= maxRows {
		return
	}
	if t.Rows[maxRows-1].Cells == nil { // a subheading does not stand last
		t.Printed--
	}
	s.printed = append(s.printed, doc.Paragraph{Aside: s.Say("section.rows", len(t.Rows)-t.Printed), Small: true})
}

// detail adds what only an engineer needs: it is exported, and printed with detail: full.
func (s *section) detail(add func()) { s.detailIf(true, add) }

// detailIf is detail on a condition. Otherwise it adds as usual.
func (s *section) detailIf(isDetail bool, add func()) {
	outer := s.inDetail
	s.inDetail = outer || isDetail
	add()
	s.inDetail = outer
}
