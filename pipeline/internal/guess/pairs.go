package guess

import (
	"cmp"
	"slices"
)

// bestPairing is for a log in which an alarm or a stop has two rows, one when it comes and one when it goes. It returns
// nil if no column takes turns in that way.
func (l *log) bestPairing() *sorting {
	if !l.mayBeStates() || l.isGiven("kind") || len(l.rows) < manyRows {
		return nil
	}
	rows := slices.Clone(l.rows)
	slices.SortStableFunc(rows, func(a, b int) int { return cmp.Compare(l.start.at[a], l.start.at[b]) })
	for _, c := range keep(l.free(), (*column).mayTakeTurns) {
		turns, lasted := l.turns(c, rows, l.asset)
		if turns > alike {
			return l.pairing(c, lasted)
		}
		// Alarms that overlap take turns only with themselves. The next row is then no end, and they can only be counted.
		for _, message := range keep(l.free(), func(other *column) bool { return other != c && other.isName() }) {
			turns, lasted = l.turns(c, rows, append([]*column{message}, l.asset...))
			if turns > alike && message.recurs() && c.hasComingAndGoing() {
				l.areInterleaved = true
				return l.pairing(c, lasted)
			}
		}
	}
	return l.stepsOfAlarms()
}

// stepsOfAlarms is for a log with further rows, such as one when an alarm is acknowledged. Only those of its coming are
// failures.
func (l *log) stepsOfAlarms() *sorting {
	const mostSteps = 6
	isSeen := func(v value) bool { return v.words().says("seen") }
	for _, c := range l.free() {
		if c.distinct > mostSteps || !c.isText() || !slices.ContainsFunc(c.values, isSeen) {
			continue
		}
		isRaised := func(v value) bool { return v.comes() && !isSeen(v) }
		if countOf(c.values, isRaised) == 0 || c.isPaperwork() {
			continue
		}
		s := newSorting(c, l.rows)
		for i, v := range c.values {
			s.reassign(i, running)
			if isRaised(v) {
				s.reassign(i, failure)
			}
		}
		s.isPaired, l.areInterleaved = true, true
		return s
	}
	return nil
}

func (c *column) mayTakeTurns() bool {
	isPlanned := func(v value) bool { return v.kind(true) == planned }
	return c.distinct == 2 && c.fill() > alike && c.isName() && !c.says("bystander") && c.asAsset() < namedAsset &&
		(c.says("state", "worth", "sort") || c.hasComingAndGoing()) && !slices.ContainsFunc(c.values, isPlanned)
}

func (c *column) hasComingAndGoing() bool {
	return slices.ContainsFunc(c.values, value.comes) && slices.ContainsFunc(c.values, value.goes)
}

func (v value) goes() bool {
	return v.number == 0 || !isKnown(v.number) && v.words().says("going", "ending")
}

func (v value) comes() bool {
	return v.number == 1 || !v.goes() && v.words().says("coming", "starting")
}

// turns returns the share of rows, in order of time, whose value is not that of the same thing's row before. It also
// returns how long each value lasted in all.
func (l *log) turns(c *column, rows []int, thing []*column) (float64, []float64) {
	before, lasted := map[[2]int32]int{}, make([]float64, len(c.values))
	steps, changes := 0, 0
	for _, row := range rows {
		last, hasBefore := before[assetAt(thing, row)]
		before[assetAt(thing, row)] = row
		if !hasBefore {
			continue
		}
		steps++
		if c.codes[last] != c.codes[row] {
			changes++
		}
		lasted[c.codes[last]] += l.start.at[row] - l.start.at[last]
	}
	return pointsIf(2*steps > len(rows), share(changes, steps)), lasted
}

// pairing takes the value that comes for the failure. "On" may as well be said of the machine, so it must also be the
// shorter, and the table must speak of faults. Otherwise the sorting is open.
func (l *log) pairing(c *column, lasted []float64) *sorting {
	s := newSorting(c, l.rows)
	comes, goes := slices.IndexFunc(c.values, value.comes), slices.IndexFunc(c.values, value.goes)
	s.isPaired = true
	if !c.hasComingAndGoing() {
		return s
	}
	isPlain := c.values[goes].words().is("cleared")
	if lasted[comes] < lasted[goes] && (isPlain || l.sheet.says("stopping", "cause")) {
		s.reassign(comes, failure)
		s.reassign(goes, running)
	}
	return s
}
