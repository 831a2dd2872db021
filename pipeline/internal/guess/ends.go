package guess

import (
	"math"
	"slices"
	"strings"

	"upkeep/internal/vocabulary"
)

// isLikely reports whether a start and an end can bound a stop. Unless a duration bears them out, a time whose heading
// does not say so is passed over for one whose heading does.
func (d *draft) isLikely(t *timing, all []*moment) bool {
	has := func(lists ...vocabulary.List) bool {
		return slices.ContainsFunc(all, func(m *moment) bool { return m.says(lists...) && !m.says("intended") })
	}
	isVagueEnd := !t.end.says("ending", "stopping", "starting") && t.end.knownAs("end") <= 0 && has("ending")
	isVagueStart := t.start.isMute() && !d.isGiven("start") && has("starting", "entered")
	isEnd := t.start.says("ending") && !t.start.says("starting", "stopping", "entered") && !d.isGiven("start")
	return (t.agrees || !isVagueEnd && !isVagueStart && !isEnd) &&
		t.isStop(d.sheet.mayBeSparse(t)) && d.sheet.mayStopForDays(t)
}

// isStop holds a start and an end against each other. A copy, or a date that is a fixed time later, is no end.
func (t *timing) isStop(mayBeSparse bool) bool {
	const inOrder, enoughToVary = 0.8, 8
	var lengths []float64
	backwards, counts := 0, map[float64]int{}
	for row := range t.start.at {
		length := t.byEnd(row)
		if isKnown(length) {
			lengths = append(lengths, length)
			counts[length]++
		}
		if t.end.at[row] < t.start.at[row] {
			backwards++
		}
	}
	isFixed := len(lengths) >= enoughToVary && (len(counts) == 1 || t.isOtherZone(lengths)) && t.end.asEnd() < 3
	isSparse := share(len(lengths), countOf(t.start.at, isKnown)) < 1-mostly && !mayBeSparse || len(lengths) == 0
	isBackwards := share(backwards, len(lengths)) > 1-inOrder+pointsIf(t.sharesDate(), 0.3)
	return !isFixed && !isSparse && !isBackwards && share(counts[0], len(lengths)) <= mostly &&
		t.isLikelyStop(median(lengths), lengths[len(lengths)*3/4])
}

// isOtherZone reports whether the end is the start again, by a clock that is whole hours away.
func (t *timing) isOtherZone(lengths []float64) bool {
	isWhole := func(length float64) bool { return math.Abs(math.Remainder(length, hour)) <= 2*minute }
	starts := keep(t.start.at, isKnown)
	return share(countOf(lengths, isWhole), len(lengths)) > alike && share(countOf(starts, isWhole), len(starts)) < mostly
}

// isLikelyStop takes the median length and the upper quartile.
func (t *timing) isLikelyStop(typical, long float64) bool {
	isMidnight := t.start.hasClock != t.end.hasClock // one of them is only the other's day
	switch {
	case t.start.says("intended", "age") || t.end.says("intended") || typical > longestTypicalStop:
		return false
	case t.start.says("running-time") && t.end.says("running-time") && !t.start.says("stopping", "repairing"):
		return false
	case isMidnight && (t.start.columns[0] == t.end.columns[0] || typical < day):
		return false
	}
	return t.agrees || t.soundsLikeEnd() && !t.isPaperwork(long)
}

// mayStopForDays reports whether two bare dates can bound a stop. Among work orders they are mostly plans.
func (s *sheet) mayStopForDays(t *timing) bool {
	return t.start.hasClock || t.agrees || t.start.says("actual") || s.says("stopping")
}

// soundsLikeEnd goes by the headings. A start ends only what was a stop, and a bare date needs to be called an end.
func (t *timing) soundsLikeEnd() bool {
	switch {
	case t.end.asEnd() < 1:
		return false
	case t.end.says("ending") || t.end.knownAs("end") > 0:
		return true
	}
	return t.end.hasClock && (!t.end.says("starting") || t.start.says("stopping"))
}

// isPaperwork reports whether the two times only say how long an order was open.
func (t *timing) isPaperwork(long float64) bool {
	switch {
	case t.end.says("stopping") || t.start.says("stopping") && !t.end.says("closing"):
		return false
	case t.start.says("entered") || t.end.says("closing"):
		return !t.start.hasClock || long > longPaperwork
	}
	return t.start.hasClock && long > longJob
}

// hasBadEnds reports whether more ends are before their starts, or are no times, than may be skipped.
func (t *timing) hasBadEnds() bool {
	isBad := func(row int) bool {
		written := t.end.columns[0].at(row)
		isGarbled := !isKnown(t.end.at[row]) && !written.isBlank && strings.ContainsAny(written.text, "0123456789")
		return isGarbled || t.byEnd(row) < 0
	}
	return share(countOf(indices(len(t.start.at)), isBad), len(t.start.at)) > mostSkipped
}

// isSparse reports whether few of the rows have an end.
func (t *timing) isSparse() bool { return t.end.fill < (1-mostly)*t.start.fill }

// mayBeSparse allows for a list of alarms of which most are only messages, or are not yet cleared. The rows of a list
// of orders would be lost with their costs or their lengths.
func (s *sheet) mayBeSparse(t *timing) bool {
	hasAmounts := slices.ContainsFunc(s.columns, func(c *column) bool { return c.asCost() > 0 || c.asDuration() > 0 })
	return t.end.says("ending") && !t.end.says("closing") && t.end.hasClock && !hasAmounts &&
		countOf(t.end.at, isKnown) >= manyRows
}
