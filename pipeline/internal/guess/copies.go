package guess

import (
	"encoding/binary"
	"slices"

	"upkeep/internal/text"
)

// withoutCopies returns the rows that do not agree with an earlier one in all of some columns.
func withoutCopies(rows []int, columns []*column) []int {
	seen := map[string]bool{}
	var key []byte
	return keep(rows, func(row int) bool {
		key = key[:0]
		for _, c := range columns {
			key = binary.AppendVarint(key, int64(c.codes[row]))
		}
		isNew := !seen[string(key)]
		seen[string(key)] = true
		return isNew
	})
}

// figures returns the columns that say of a row which asset it is, when, how long and how costly.
func (l *log) figures() []*column {
	all := slices.Concat(l.asset, l.start.columns)
	if l.end != nil {
		all = append(all, l.end.columns...)
	}
	return once(append(all, l.duration, l.cost))
}

// once returns each of some columns once, the parts in place of a sum, and no nil.
func once(all []*column) (columns []*column) {
	for _, c := range all {
		switch {
		case c == nil || slices.Contains(columns, c):
		case c.parts != nil:
			columns = append(columns, c.parts...)
		default:
			columns = append(columns, c)
		}
	}
	return columns
}

// weightOf returns the share of the failures, or of their downtime or cost if that is more, that is not in some rows.
func (l *log) weightOf(others []int) float64 {
	amounts := []func(int) float64{func(int) float64 { return 1 }, l.length}
	if l.cost != nil {
		amounts = append(amounts, func(row int) float64 { return l.cost.at(row).number })
	}
	most := 0.0
	for _, amount := range amounts {
		all := sumOver(l.failures, amount)
		most = max(most, pointsIf(all > 0, 1-sumOver(others, amount)/all))
	}
	return most
}

// sumOver adds up the amounts above 0.
func sumOver(rows []int, amount func(row int) float64) (sum float64) {
	for _, row := range rows {
		sum += pointsIf(amount(row) > 0, amount(row))
	}
	return sum
}

// leaveOutCopies counts a job once that has several rows. Two short stops of one day may well be alike, so that takes
// a witness: an order's number, or a time to the minute, that is the same in such rows and seldom in others.
func (l *log) leaveOutCopies() {
	const telling = 0.05
	firsts := withoutCopies(l.failures, l.figures())
	if l.isStates || l.isAssetOpen || l.weightOf(firsts) < telling {
		return
	}
	witness := l.findWitness(firsts)
	key := append(l.figures(), witness)
	if witness == nil || witness.isDate() { // two faults may begin at one time
		key = append(key, l.cause)
	}
	if l.sorting != nil {
		key = append(key, l.sorting.column)
	}
	key = once(key)
	if witness == nil {
		l.pointOutRepeats(key)
		return
	}
	firsts = withoutCopies(l.failures, key)
	// An order may well have two items at one price, which differ only in what they are.
	areItems := !l.hasLength() && l.cost != nil && len(withoutCopies(l.failures, l.sheet.columns)) > len(firsts)
	if l.weightOf(firsts) >= telling && !areItems {
		l.countOnce(key, "another, even in "+witness.name())
	}
}

// countOnce writes one_row_per. repeated says what the copies repeat.
func (l *log) countOnce(key []*column, repeated string) {
	l.source.add("one_row_per:", namesOf(key), "copies count once")
	l.guessed("rows that repeat %s, are copies, and count once", repeated)
	l.failures = withoutCopies(l.failures, key)
}

// findWitness returns the column that best tells one job from another, or nil.
func (l *log) findWitness(firsts []int) *column {
	isOwn := func(c *column) bool { return share(len(withoutCopies(firsts, []*column{c})), len(firsts)) > mostly }
	ids := keep(l.sheet.columns, func(c *column) bool {
		return c.fill() > alike && c.isName() && c.says("number") && !c.says("part", "asset") && isOwn(c)
	})
	stamps := keep(l.sheet.columns, func(c *column) bool {
		return c.fill() > alike && c.isDate() && c.clocked > alike && !c.says("changed") && isOwn(c)
	})
	// Without an asset, stops at one time may be those of several machines.
	if l.asset == nil {
		stamps = nil
	}
	witnesses := slices.Concat(keep(ids, func(c *column) bool { return !c.countsRows() }), stamps)
	if len(witnesses) == 0 {
		return nil
	}
	return best(witnesses, 1, func(c *column) float64 { return float64(c.distinct) })[0]
}

// countsRows reports whether a column is the 1, 2, 3 that an export may put before its rows.
func (c *column) countsRows() bool {
	isNext := func(row int) bool { return row == 0 || c.at(row).number == c.at(row-1).number+1 }
	return c.at(0).number <= 1 && share(countOf(indices(len(c.codes)), isNext), len(c.codes)) > always
}

// pointOutRepeats acts, or speaks up, where rows with a bare date repeat the one before, and may count a job twice.
// Stops with a clock time are merged.
func (l *log) pointOutRepeats(key []*column) {
	const suspect = 0.2
	if l.start.hasClock || l.duration == nil {
		return
	}
	var repeats []int
	for i := 1; i < len(l.failures); i++ {
		if len(withoutCopies(l.failures[i-1:i+1], key)) == 1 {
			repeats = append(repeats, l.failures[i])
		}
	}
	repeated := sumOver(repeats, l.length) / sumOver(l.failures, l.length)
	switch {
	case repeated <= suspect:
	case l.areOddlyAlike(repeats):
		l.countOnce(key, "the one before, even in a length that no other day has")
	default:
		l.source.add("# one_row_per:", namesOf(key), "if a job has a row for each spare part")
		l.guessed("each row is a stop of its own. But rows that repeat the one before hold %s of the downtime: "+
			"if they are copies, remove the # before one_row_per", text.Percent(repeated))
	}
}

// areOddlyAlike reports whether many repeats have a length that is found on no other day. Two stops may both last half
// an hour, or a whole shift, but hardly 114.72 hours.
func (l *log) areOddlyAlike(repeats []int) bool {
	const many = 10
	if l.duration.parts != nil {
		return false
	}
	days := make([]int, len(l.duration.values))
	for _, row := range withoutCopies(l.rows, []*column{l.duration, l.start.columns[0]}) {
		days[l.duration.codes[row]]++
	}
	odd := keep(repeats, func(row int) bool { return days[l.duration.codes[row]] == 1 })
	return len(withoutCopies(odd, []*column{l.duration})) >= many
}
