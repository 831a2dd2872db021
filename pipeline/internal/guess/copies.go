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

// whatIsRead returns the columns that the study takes a row's figures and names from.
func (l *log) whatIsRead() (columns []*column) {
	all := slices.Concat(l.asset, l.start.columns, []*column{l.duration, l.cost, l.cause})
	if l.end != nil {
		all = append(all, l.end.columns...)
	}
	if l.sorting != nil {
		all = append(all, l.sorting.column)
	}
	for _, c := range all {
		if c != nil && !slices.Contains(columns, c) {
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
	read := l.whatIsRead()
	firsts := withoutCopies(l.failures, read)
	if l.isStates || l.isAssetOpen || l.weightOf(firsts) < telling {
		return
	}
	witness := l.findWitness(firsts)
	if witness == nil {
		l.pointOutRepeats(read)
		return
	}
	if !slices.Contains(read, witness) {
		read = append(read, witness)
	}
	firsts = withoutCopies(l.failures, read)
	if l.weightOf(firsts) >= telling {
		l.source.add("one_row_per:", namesOf(read), "copies count once")
		l.guessed("rows that repeat another, even in %s, are copies, and count once", witness.name())
		l.failures = firsts
	}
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
	witnesses := slices.Concat(ids, stamps)
	if len(witnesses) == 0 {
		return nil
	}
	return witnesses[0]
}

// pointOutRepeats speaks up where rows with a bare date repeat the one before, and may count a job twice. Stops with
// a clock time are merged.
func (l *log) pointOutRepeats(read []*column) {
	const suspect = 0.2
	if l.start.hasClock || l.duration == nil {
		return
	}
	var repeats []int
	for i := 1; i < len(l.failures); i++ {
		if len(withoutCopies(l.failures[i-1:i+1], read)) == 1 {
			repeats = append(repeats, l.failures[i])
		}
	}
	repeated := sumOver(repeats, l.length) / sumOver(l.failures, l.length)
	if repeated > suspect {
		l.source.add("# one_row_per:", namesOf(read), "if a job has a row for each spare part")
		l.guessed("each row is a stop of its own. But rows that repeat the one before hold %s of the downtime: "+
			"if they are copies, remove the # before one_row_per", text.Percent(repeated))
	}
}
