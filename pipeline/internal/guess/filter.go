package guess

import (
	"cmp"
	"slices"

	"upkeep/internal/cell"
	"upkeep/internal/sense"
	"upkeep/internal/text"
	"upkeep/internal/vocabulary"
)

// valuesOf returns the values of one kind.
func (s *sorting) valuesOf(kind string) (texts []string) {
	for _, i := range s.present() {
		if s.kinds[i] == kind {
			texts = append(texts, s.values[i].text)
		}
	}
	return texts
}

// settle makes failures of just the values that a person has named.
func (s *sorting) settle(failures []string, otherwise string) {
	for i, v := range s.values {
		if slices.ContainsFunc(failures, func(name string) bool { return text.Fold(name) == text.Fold(v.text) }) {
			s.kinds[i] = failure
		} else if s.kinds[i] == "" || s.kinds[i] == failure {
			s.kinds[i] = otherwise
		}
	}
}

// writeKinds writes the key kinds, and returns the rows that are failures. If a person names the failures, the values
// that say nothing are of the kind otherwise.
func (d *draft) writeKinds(s *sorting, rows []int, otherwise string) []int {
	listed := []string{planned, idle, running}
	failures, isAnswered := d.answers[failure]
	mustAsk := s.isOpen() || d.doubts[failure] != "" || d.isGiven("kind") && s.rows[""] == s.total
	d.source.add("kinds:", "", "which rows are failures")
	d.source.add("  column:", s.name(), "")
	if isAnswered || mustAsk || s.namesItsFailures() && s.rows[""] > 0 {
		switch {
		case isAnswered:
			d.source.add("  failure:", listOf(failures), "")
		case mustAsk:
			failures = slices.Concat(s.valuesOf(failure), s.valuesOf(""))
			d.source.ask("  failure:", listOf(failures), d.whichValues(failure, s.column, "are failures"))
		default:
			failures = s.valuesOf(failure)
			d.source.add("  failure:", listOf(failures), "check the others: "+some(s.valuesOf("")))
			d.guessed("failures in %s: %s, and not %s", s.name(), some(failures), some(s.valuesOf("")))
		}
		d.source.add("  otherwise:", otherwise, "the kind of the values that are not listed")
		listed = keep(listed, func(kind string) bool { return kind != otherwise })
		s.settle(failures, otherwise)
	}
	for _, kind := range listed {
		if s.valuesOf(kind) != nil {
			d.source.add("  "+kind+":", listOf(s.valuesOf(kind)), "")
			d.guessed("%s in %s: %s", kind, s.name(), some(s.valuesOf(kind)))
		}
	}
	return keep(rows, func(row int) bool { return s.kinds[s.codes[row]] == failure || s.kinds[s.codes[row]] == "" })
}

// leaveOutOtherKinds drops rows that pass for failures although their cause is planned work or the like.
// With byMeaning, a cause need not be just the name of such work, but may have more words.
func (d *draft) leaveOutOtherKinds(cause *column, failures []int, byMeaning bool) {
	if cause.distinct > mostGroups {
		return
	}
	s := newSorting(cause, failures)
	var others []string
	for _, i := range s.present() {
		isNamed := vocabulary.Of(s.values[i].text, nil) == vocabulary.NotFailures ||
			byMeaning && (s.kinds[i] == planned || s.kinds[i] == idle)
		isGrade := s.values[i].kind(false) == running && !cause.mayHoldStates() // as a class called Normal is
		if isNamed && !isGrade && 2*s.counts[i] > s.values[i].count {
			others = append(others, s.values[i].text)
		}
	}
	d.leaveOut(cause, others, "these are no failures")
}

// leaveOutCancelled drops the orders that were never carried out.
func (d *draft) leaveOutCancelled() {
	for _, c := range d.free() {
		if c.says("state") && c.isText() && c.distinct <= mostKinds {
			cancelled := keep(c.values, value.isCancelled)
			d.leaveOut(c, textsOf(cancelled), "cancelled orders")
		}
	}
}

// isCancelled allows for more words after the first, as in "Cancelled by the planner", unless that is as short as CAN.
func (v value) isCancelled() bool {
	const shortest = 5
	w := v.words()
	return w.is("cancelled") || len(w) > 0 && len(w[0]) >= shortest && w[:1].is("cancelled")
}

// leaveOutRunning drops the jobs during which the asset ran on, by a yes or a no beneath "Machine stopped".
func (l *log) leaveOutRunning() {
	for _, c := range l.free() {
		isKinds := l.sorting != nil && c == l.sorting.column
		saysStopped := c.without("asset", "line").is("stopping") && !c.says("cause", "count")
		if l.hasLength() && !isKinds && saysStopped && c.isText() && c.isFlag() && c.shareOf(value.isYes) > 0 {
			l.leaveOut(c, textsOf(keep(c.values, value.isNo)), "jobs that did not stop the asset")
		}
	}
}

// some names a few values to a person.
func some(values []string) string {
	var names []string
	for _, v := range values {
		names = append(names, cmp.Or(v, text.Blank))
	}
	return text.Some(names, 6)
}

func textsOf(values []value) (texts []string) {
	for _, v := range values {
		texts = append(texts, v.text)
	}
	return texts
}

// leaveOutStrays drops the rows that run would warn of as stray. They would stretch the window, and flatter every rate.
func (l *log) leaveOutStrays() {
	startOf := func(row int) int64 { return int64(l.start.at[row]) * cell.Second }
	var starts []int64
	for _, row := range l.rows {
		starts = append(starts, startOf(row))
	}
	first, last, hasStrays := sense.Core(starts)
	if !hasStrays || len(l.start.columns) > 2 { // a year by itself may be that of other rows too
		return
	}
	dates := l.start.columns[0]
	isStray := func(row int) bool { return startOf(row) < first || startOf(row) > last }
	var strays []string
	for _, row := range withoutCopies(keep(l.rows, isStray), []*column{dates}) {
		strays = append(strays, dates.at(row).text)
	}
	l.leaveOut(dates, strays, "far from all other dates: is the year mistyped?")
	l.rows = slices.DeleteFunc(l.rows, isStray)
}
