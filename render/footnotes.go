package render

import (
	"strconv"

	"upkeep/internal/results"
	"upkeep/render/internal/doc"
)

func (s *section) footnotes() []doc.Block {
	const maxOfAKind = 8
	var (
		notes []doc.Block
		shown = map[string]int{}
		more  int
	)
	for _, c := range results.Caveats(s.WarningList()) {
		shown[c.Code]++
		if shown[c.Code] > maxOfAKind {
			more++
			continue
		}
		lead, text := s.Pair("caveat", c)
		marker := strconv.Itoa(len(notes) + 1)
		for _, g := range c.Groups {
			s.notes[g] += " " + marker
		}
		notes = append(notes, doc.Footnote{Marker: marker, Lead: lead, Text: text})
	}
	if more > 0 {
		notes = append(notes, doc.Footnote{Text: s.Say("caveat.more", more)})
	}
	if notes == nil || !s.file.FullDetail {
		return notes
	}
	return append([]doc.Block{doc.Heading{Level: 2, Text: s.Say("section.notes", nil)}}, notes...)
}

// groupColumn names each row's group, and points to its footnotes.
func groupColumn[T any](s *section, name func(T) string) column[T] {
	return column[T]{heading: s.Say("col.group", nil), isText: true, cell: func(row T) doc.Cell {
		return doc.Cell{Text: s.nameOf(name(row)), Notes: s.notes[name(row)]}
	}}
}
