package guess

import (
	"math"
	"slices"
)

// isSampled reports whether an asset's rows follow one another at a fixed short step, with no length. A row is then a
// slice of time, and to count it as a failure would be wrong.
func (l *log) isSampled() bool {
	isSliced := func(m *moment) bool { return m.hasClock && l.usualStep(m) <= hour }
	return l.isOnlyCounted() && slices.ContainsFunc(l.sheet.moments(), isSliced)
}

// isDailySheet reports whether each asset has a row nearly every day, which then says nothing of a failure.
func (l *log) isDailySheet() bool {
	hasCause := slices.ContainsFunc(l.free(), func(c *column) bool { return c.says("cause", "stopping") })
	return l.isOnlyCounted() && l.sorting == nil && !hasCause && l.usualStep(l.start) == day
}

// isOnlyCounted reports whether nothing but the number of the rows would be reported.
func (l *log) isOnlyCounted() bool {
	return !l.hasLength() && l.cost == nil && l.effort == nil && !l.isStates && len(l.rows) >= manyRows
}

// usualStep returns the time from an asset's row to its next, if that is mostly the same, or else NaN.
func (l *log) usualStep(m *moment) float64 {
	byAsset := map[[2]int32][]float64{}
	for _, row := range keep(l.rows, func(row int) bool { return isKnown(m.at[row]) }) {
		name := assetAt(l.asset, row)
		byAsset[name] = append(byAsset[name], m.at[row])
	}
	var steps []float64
	for _, starts := range byAsset {
		slices.Sort(starts)
		starts = slices.Compact(starts)
		for i := 1; i < len(starts); i++ {
			steps = append(steps, starts[i]-starts[i-1])
		}
	}
	usual := median(steps)
	if share(countOf(steps, func(step float64) bool { return step == usual }), len(steps)) <= mostly {
		return math.NaN()
	}
	return usual
}

// isSummary reports whether a row is the sum of a month, a day or a shift, and not one stop.
func (l *log) isSummary() bool {
	if l.duration == nil || l.isGiven("start") {
		return false
	}
	hasOutput := slices.ContainsFunc(l.free(), func(c *column) bool { return c.isNumber() && c.says("output") })
	hasRunning := slices.ContainsFunc(l.free(), func(c *column) bool { return c.isNumber() && c.says("running-time") })
	hasCause := slices.ContainsFunc(l.free(), func(c *column) bool { return c.isName() && c.says("cause") })
	hasQuietDays := l.duration.shareOf(func(v value) bool { return v.number == 0 }) > 0.2
	isOfDays := !l.start.hasClock && (hasOutput || hasQuietDays)
	isCounted := !l.start.hasClock && slices.ContainsFunc(l.free(), (*column).countsSeveralStops)
	return l.start.isMonthly() || l.end == nil && (isCounted || (isOfDays || hasOutput && hasRunning) && !hasCause)
}

// countsSeveralStops reports whether rows often stand for several stops. A bare quantity may be that of a spare part.
func (c *column) countsSeveralStops() bool {
	const often = 0.1
	isSeveral := func(v value) bool { return v.number > 1 }
	return c.asStopCount() > 0 && c.says("stopping", "occurrences") && !c.says("intended") &&
		c.shareOf(isSeveral) > often
}

// askForCounts reads a summary as totals, which need the number of stops in each row.
func (l *log) askForCounts() float64 {
	l.holds = "a table of totals for each day or month"
	count := l.pick("count", (*column).asStopCount)
	if count == nil {
		l.roles.ask("count:", "", l.whichColumn("count", "Each row seems to add up a day or a month. Which column "+
			"counts its stops? If each row is one stop, run init again with --column start=HEADING.",
			keep(l.free(), (*column).isNumber)))
	}
	l.role("count", "the number of stops", count)
	l.quantity("downtime", "their total downtime", l.duration, "")
	group := l.groupOfTotals()
	l.analysis("downtime", "downtime", l.groupBy(group), "where downtime comes from")
	return 5
}
