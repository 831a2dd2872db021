package guess

import (
	"cmp"
	"math"
	"slices"

	"upkeep/internal/text"
	"upkeep/internal/vocabulary"
	"upkeep/pipeline/internal/table"
)

// chooseSheets takes the sheets' drafts, the best first. It returns the sheets to read together, and a question if
// others are as likely.
func chooseSheets(drafts []*draft) (names []string, q *Question) {
	first := drafts[0]
	isTwin := func(d *draft) bool { return hasHeadingsOf(d.sheet, first.sheet) }
	twins := keep(drafts, isTwin)
	rivals := keep(drafts, func(d *draft) bool {
		return isTwin(d) || d.points > first.points-tie && !d.repeats(first)
	})
	if len(twins) > 1 && (followOneAnother(twins) || len(rivals) == len(twins) && areParts(twins)) {
		for _, d := range twins {
			names = append(names, d.sheet.name)
		}
		return names, askOfOtherTimes(drafts, twins)
	}
	rows := 0
	for _, d := range rivals[1:] {
		rows += d.sheet.allRows
	}
	// A sheet that is as long as several others together is most likely their sum.
	if rows > first.sheet.allRows+first.sheet.allRows/10 || len(rivals) == 2 && 5*rows > first.sheet.allRows {
		return []string{first.sheet.name}, whichSheet(rivals)
	}
	return []string{first.sheet.name}, askOfOtherTimes(drafts, []*draft{first})
}

// askOfOtherTimes returns a question if a sheet that is not read has most of the same headings, and other days. It is
// likely more of the same log.
func askOfOtherTimes(drafts, read []*draft) *Question {
	var starts []float64
	for _, d := range read {
		starts = append(starts, d.starts...)
	}
	if len(starts) == 0 {
		return nil
	}
	first, last := slices.Min(starts), slices.Max(starts)
	headings := read[0].sheet.headings()
	others := keep(drafts, func(d *draft) bool {
		shared := countOf(headings, func(heading string) bool { return d.sheet.find(heading) != nil })
		if d.sheet.noHeader || 2*shared <= len(headings) {
			return false
		}
		middle := median(d.starts)
		return middle < first || middle > last
	})
	if len(others) == 0 {
		return nil
	}
	return whichSheet(slices.Concat(read, others))
}

// areParts reports whether logs of the same days have stops of their own, and names of their own, as those of several
// machines do.
func areParts(drafts []*draft) bool {
	seen := map[stop]bool{}
	withStops := keep(drafts, func(d *draft) bool { return len(d.stops) > 0 })
	if 2*len(withStops) <= len(drafts) {
		return false
	}
	for _, d := range drafts {
		repeated := countOf(d.stops, func(s stop) bool { return seen[s] })
		if share(repeated, len(d.stops)) > 1-mostly || d.sheet.nameWords().says("no-name") {
			return false
		}
		for _, s := range d.stops {
			seen[s] = true
		}
	}
	return true
}

// stop tells one failure from another: by when it began, and by its length if that is only a date.
type stop struct{ start, length float64 }

// repeats reports whether nearly every failure of a log began at the very time of one in a longer log. Bare dates would
// be alike by chance.
func (d *draft) repeats(longer *draft) bool {
	if d.sheet.allRows >= longer.sheet.allRows {
		return false
	}
	times := map[float64]bool{}
	for _, t := range longer.starts {
		times[t] = true
	}
	isRepeated := func(t float64) bool { return times[t] && math.Mod(t, hour) != 0 }
	return share(countOf(d.starts, isRepeated), len(d.starts)) > alike
}

// hasHeadingsOf reports whether s has every heading of the other that has values beneath it.
func hasHeadingsOf(s, other *sheet) bool {
	return !s.noHeader && s.skipLine == other.skipLine &&
		!slices.ContainsFunc(other.headings(), func(heading string) bool { return s.find(heading) == nil })
}

// followOneAnother sorts logs by time, and reports whether most of each ends before most of the next begins.
func followOneAnother(drafts []*draft) bool {
	if slices.ContainsFunc(drafts, func(d *draft) bool { return d.starts == nil }) {
		return false
	}
	slices.SortFunc(drafts, func(a, b *draft) int { return cmp.Compare(median(a.starts), median(b.starts)) })
	for i := 1; i < len(drafts); i++ {
		before, after := drafts[i-1].starts, drafts[i].starts // median has sorted them
		if before[len(before)*9/10] >= after[len(after)/10] {
			return false
		}
	}
	return true
}

func whichSheet(drafts []*draft) *Question {
	q := &Question{key: "sheet", text: "Several sheets could be read. Which are meant?", takesSeveral: true}
	for _, d := range drafts {
		shows := text.Plural(d.sheet.allRows, "row") + ": " + text.Some(d.sheet.headings(), 4)
		q.choices = append(q.choices, choice{quoted(d.sheet.name), shows, []string{d.sheet.name}})
	}
	return q
}

// pooled returns one sheet with the samples of several, so that a study of them all knows the values of each.
// If they are of the same days, its last column holds their names.
func pooled(sheets []*sheet, areSideBySide bool) *sheet {
	first := sheets[0]
	t := &table.Table{Sheet: first.name, From1904: first.from1904}
	for _, c := range first.columns {
		t.Headings = append(t.Headings, c.heading)
	}
	own := "Sheet"
	for slices.ContainsFunc(sheets, func(s *sheet) bool { return s.find(own) != nil }) {
		own += " name"
	}
	t.Headings = append(t.Headings, own)
	p := newSampler(len(t.Headings))
	for _, s := range sheets {
		var columns []*column
		for _, c := range first.columns {
			columns = append(columns, s.find(c.key()))
		}
		for row := range s.rows {
			cells := make([]table.Cell, len(columns))
			for i, c := range columns {
				if c != nil {
					cells[i] = table.Cell{Text: c.at(row).text, Number: c.at(row).isStored}
				}
			}
			p.add(&table.Row{Cells: append(cells, table.Cell{Text: s.name})})
		}
	}
	all := &sheet{name: first.name, noHeader: first.noHeader, skipLine: first.skipLine}
	all.describe(t, p)
	for i, c := range first.columns { // the samples came with their blanks filled
		wasFilled := func(s *sheet) bool { return s.find(c.key()) != nil && s.find(c.key()).isFilledDown }
		all.columns[i].isFilledDown = all.columns[i].isFilledDown || slices.ContainsFunc(sheets, wasFilled)
	}
	all.names = all.columns[len(all.columns)-1]
	if !areSideBySide || all.noHeader {
		all.columns, all.names = all.columns[:len(all.columns)-1], nil
		return all
	}
	all.names.words = all.meaningOfNames()
	return all
}

// meaningOfNames returns the heading that the names of joined sheets would have. They are machines, unless they say
// otherwise, or a column names more machines than there are sheets.
func (s *sheet) meaningOfNames() words {
	say := func(lists ...vocabulary.List) bool {
		return 2*countOf(s.names.values, func(v value) bool { return v.words().says(lists...) }) >= s.names.distinct
	}
	isFiner := func(c *column) bool { return c.asAsset() >= namedAsset && c.distinct >= s.names.distinct }
	switch {
	case say("bystander", "no-name") || s.names.holdsMonths() || s.names.median() > 1900:
		return words{"shift"}
	case say("damage", "planned", "unplanned"):
		return words{"category"}
	case slices.ContainsFunc(s.columns, isFiner):
		return words{"line"}
	}
	return words{"machine"}
}
