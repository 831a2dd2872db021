package guess

import (
	"slices"
	"strings"

	"upkeep/internal/text"
	"upkeep/internal/vocabulary"
)

// remarks is a column of free text in which some rows call themselves planned work.
type remarks struct {
	*column
	planned, faults []string // the words that say so, and those that overrule them
	rows            []int    // that are planned work
}

// sortByRemarks is for a log with no column of kinds. It writes a label that finds the planned work by its words.
func (l *log) sortByRemarks() {
	const fewest, ofRows, ofDowntime = 3, 0.03, 0.1
	if l.sorting != nil || l.isGiven("kind") || l.hasUnknownKinds {
		return
	}
	var all []*remarks
	for _, c := range keep(l.free(), (*column).holdsRemarks) {
		all = append(all, newRemarks(c, l.failures))
	}
	for _, r := range best(all, 1, func(r *remarks) float64 { return float64(len(r.rows)) }) {
		isLong := l.hasLength() && sumOver(r.rows, l.length) >= ofDowntime*sumOver(l.failures, l.length)
		if len(r.rows) >= fewest && (isLong || share(len(r.rows), len(l.failures)) >= ofRows) {
			l.writeRemarks(r)
		}
	}
}

func (c *column) holdsRemarks() bool {
	return c.isText() && c.says("note", "cause", "stopping", "repairing") && !c.says("bystander", "asset", "place")
}

func newRemarks(c *column, rows []int) *remarks {
	r := &remarks{column: c}
	marks := make([][]string, len(c.values))
	isOtherPM := slices.ContainsFunc(c.values, value.numbersPM)
	for i, v := range c.values {
		marks[i] = keep(phrasesOf(v.text, "preventive"), func(phrase string) bool { return phrase != "pm" || !isOtherPM })
		if len(marks[i]) == 0 {
			continue
		}
		r.planned = append(r.planned, marks[i]...)
		faults := phrasesOf(v.text, "overruling")
		if faults != nil {
			r.faults, marks[i] = append(r.faults, faults...), nil
		}
	}
	r.planned, r.faults = sortedOnce(r.planned), sortedOnce(r.faults)
	r.rows = keep(rows, func(row int) bool { return len(marks[c.codes[row]]) > 0 })
	return r
}

// phrasesOf returns those of a list's phrases, of one word or two, that a text has.
func phrasesOf(s string, list vocabulary.List) (found []string) {
	all := vocabulary.Words(s)
	for from := range all {
		for to := from + 1; to <= min(len(all), from+2); to++ {
			if list.Is(all[from:to]) {
				found = append(found, strings.Join(all[from:to], " "))
			}
		}
	}
	return found
}

// numbersPM reports whether PM stands beside a number, as in "3:30 PM" or in "PM 2" for a paper machine.
func (v value) numbersPM() bool {
	const longestClock = 2
	all := vocabulary.Words(v.text)
	isSmallNumber := func(at int) bool {
		return at >= 0 && at < len(all) && len(all[at]) <= longestClock && strings.Trim(all[at], "0123456789") == ""
	}
	at := slices.Index(all, "pm")
	return at >= 0 && (isSmallNumber(at-1) || isSmallNumber(at+1))
}

func sortedOnce(texts []string) []string { return slices.Compact(slices.Sorted(slices.Values(texts))) }

func (l *log) writeRemarks(r *remarks) {
	name := "work"
	for l.sheet.find(name) != nil {
		name += "_"
	}
	l.source.add("labels:", "", "")
	l.source.add("  "+name+":", "", "no column tells planned work from failures, but its words do")
	l.source.add("    column:", r.name(), "")
	l.source.add("    mentions:", "", "the first that fits wins")
	if r.faults != nil {
		l.source.add("      failure:", listOf(r.faults), "")
	}
	l.source.add("      planned:", listOf(r.planned), "add the plant's own words")
	l.source.add("    otherwise:", failure, "")
	l.source.add("kinds:", "{column: "+name+", planned: [planned]}", "")
	l.guessed("planned work is where %s mentions %s", r.name(), text.Some(r.planned, 6))
	l.failures = keep(l.failures, func(row int) bool {
		_, isPlanned := slices.BinarySearch(r.rows, row)
		return !isPlanned
	})
}

// tellByRemarks sorts the plant's own codes by what their rows' remarks speak of. It returns the column of the remarks,
// or nil if none of them makes nearly every row's code clear.
func (l *log) tellByRemarks() *column {
	const mostUnclear = 0.03
	s := l.sorting
	for _, c := range keep(l.free(), func(c *column) bool { return c != s.column && c.holdsRemarks() }) {
		kinds, rows := s.kindsByRemarks(c, l.rows), map[string]int{}
		for _, i := range s.present() {
			rows[kinds[i]] += s.counts[i]
		}
		if rows[failure] > 0 && rows[planned] > 0 && share(rows[""], s.total) <= mostUnclear {
			for _, i := range s.present() {
				s.reassign(i, kinds[i])
			}
			return c
		}
	}
	return nil
}

// kindsByRemarks returns a kind for each value. Most remarks say nothing that is known, so it takes a fair share of
// them to speak of one kind, and few of the other.
func (s *sorting) kindsByRemarks(c *column, rows []int) []string {
	const fewest, often, lead = 10, 0.25, 4
	said := make([]string, len(c.values))
	for i, v := range c.values {
		w := v.words()
		switch {
		case w.says("breakdown", "damage", "unplanned") && !w.says("preventive"):
			said[i] = failure
		case w.says("preventive", "planned", "routine"):
			said[i] = planned
		}
	}
	faults, plans := make([]int, len(s.values)), make([]int, len(s.values))
	for _, row := range rows {
		switch said[c.codes[row]] {
		case failure:
			faults[s.codes[row]]++
		case planned:
			plans[s.codes[row]]++
		}
	}
	kinds := slices.Clone(s.kinds)
	for i := range kinds {
		wins := func(n, against int) bool { return n >= fewest && share(n, s.counts[i]) >= often && n >= lead*against }
		switch {
		case kinds[i] != "":
		case wins(faults[i], plans[i]):
			kinds[i] = failure
		case wins(plans[i], faults[i]):
			kinds[i] = planned
		}
	}
	return kinds
}
