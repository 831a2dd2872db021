package guess

import "slices"

// always is the share of rows from which one column follows from another but for slips.
const always = 0.97

// findCause prefers another column to that of the kinds, which seldom has more than one value for a failure.
func (l *log) findCause() {
	if l.sorting != nil {
		l.take(l.sorting.column)
	}
	l.take(keep(l.free(), l.describesAsset)...)
	l.take(keep(l.free(), l.spellsOutPlace)...)
	l.cause = l.draft.cause(l.failures)
	if l.sorting != nil && !l.isGiven("group_by") {
		own := l.asCause(l.sorting.column, l.failures)
		if l.isStates && l.sorting.distinct > 6 && l.sorting.isText() {
			own = max(own, 2)
		}
		if own >= 2 && (l.cause == nil || own > l.asCause(l.cause, l.failures)) {
			l.cause = l.sorting.column
		}
	}
	if l.cause == nil && l.sorting != nil && l.sorting.rows[running] > 0 {
		l.cause = l.pick("group_by", l.asFinerState)
	}
	if l.cause != nil && (l.sorting == nil || l.cause != l.sorting.column) {
		l.leaveOutOtherKinds(l.cause, l.failures)
	}
}

// asFinerState weighs whether a column says more closely what an asset was doing: its values for stops are its own.
func (l *log) asFinerState(c *column) float64 {
	const mostStates = 60
	isFiner := c.isText() && c.recurs() && c.distinct > l.sorting.distinct && c.distinct <= mostStates
	isLopsided := share(l.sorting.commonest()[0].count, l.sorting.filled) > alike // any column would then do
	return pointsIf(isFiner && !isLopsided && !c.says("bystander") && c.determines(l.sorting.column) > always, 1)
}

// describesAsset reports whether a column with a vague heading has one value for each asset, as its class has.
func (l *log) describesAsset(c *column) bool {
	const rowsEach = 3
	if l.asset == nil || l.isAssetOpen || l.asset[0].filled < rowsEach*l.asset[0].distinct {
		return false
	}
	return !c.says("cause", "part", "stopping") && c.isText() && c.distinct < l.asset[0].distinct &&
		l.asset[0].determines(c) > always
}

// spellsOutPlace reports whether a description only puts the code of an asset or a place into words.
func (l *log) spellsOutPlace(c *column) bool {
	isTwin := func(code *column) bool {
		return code != c && code.asAsset() >= namedAsset && code.recurs() && code.distinct > 1 && c.goesWith(code)
	}
	return c.says("note") && !c.says("cause", "stopping") && c.recurs() && slices.ContainsFunc(l.sheet.columns, isTwin)
}
