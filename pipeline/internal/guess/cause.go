package guess

import (
	"slices"

	"upkeep/internal/vocabulary"
)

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
	if l.sorting != nil && !l.isGiven("group_by") && l.kindsAreTheCauses() {
		l.cause = l.sorting.column
	}
	if l.cause == nil && l.sorting != nil && l.sorting.says("state") {
		l.cause = l.pick("group_by", l.asFinerState)
	}
	if l.cause != nil && (l.sorting == nil || l.cause != l.sorting.column) {
		l.leaveOutOtherKinds(l.cause, l.failures, l.sorting != nil && l.sorting.saysLittle())
	}
}

func (l *log) kindsAreTheCauses() bool {
	own := l.asCause(l.sorting.column, l.failures)
	if l.isStates && l.sorting.distinct > 6 && l.sorting.isText() {
		own = max(own, 2)
	}
	return own >= 2 && (l.cause == nil || own > l.asCause(l.cause, l.failures))
}

// asFinerState weighs whether a column says more closely what an asset was doing: its values for stops are its own.
func (l *log) asFinerState(c *column) float64 {
	isFiner := c.isText() && c.recurs() && c.distinct > l.sorting.distinct && c.distinct <= mostKinds
	isLopsided := share(l.sorting.commonest()[0].count, l.sorting.filled) > alike // any column would then do
	follows := c.determines(l.sorting.column) > always || c.says("state") && !c.isPaperwork()
	return pointsIf(isFiner && !isLopsided && !c.says("bystander") && follows, 1)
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

var causeWeights = []weight{{"cause", 4}, {"part", 3}, {"sort", 2}, {"stopping", 2}, {"note", 1}}

// asCause weighs whether a column is worth grouping some rows by.
func (d *draft) asCause(c *column, rows []int) float64 {
	const handy, mostGroups, leastFilled = 60, 2000, 0.1
	points := d.headingAsCause(c)
	if points == 0 || !c.isName() || c.isFlag() || c.isOpaque() || c.isLettered() || c.isCheck() || c.isGrade() {
		return 0
	}
	seen, filled := map[int32]bool{}, 0
	for _, row := range rows {
		if !c.at(row).isBlank {
			seen[c.codes[row]] = true
			filled++
		}
	}
	if len(seen) < 2 || len(seen) > mostGroups || share(filled, len(rows)) < leastFilled {
		return 0
	}
	isFreeText := areRemarks(len(seen), filled, len(rows)) || points < 2 && len(seen) == filled
	points += c.knownAs("cause") + pointsIf(c.says("stopping"), 0.4) - pointsIf(isFreeText, 3.5)
	points += 0.3 * min(float64(len(seen))/5, 1) // two groups tell little
	return points - pointsIf(c.isNumber(), 0.7) - pointsIf(len(seen) > handy, 0.6) - 5*max(0.6-share(filled, len(rows)), 0)
}

func (d *draft) headingAsCause(c *column) float64 {
	if c.namesNoCause() && !d.namesParts(c) {
		return 0
	}
	// "Name of" something unknown is more often a person's than a fault's.
	isStrange := c.first(causeWeights) == 1 && len(c.without("note", "number", "repairing", "pieces")) > 0
	if isStrange && !c.wordsStates() && !c.soundsLikeCauses() {
		return pointsIf(d.namesParts(c), 3)
	}
	isVague := c.is("code", "mode") || c.wordsStates()
	return max(c.first(causeWeights), pointsIf(d.namesParts(c), 3), pointsIf(isVague, 2),
		pointsIf(d.mayHoldCauses(c), 1.25))
}

// areRemarks reports whether so many different values, in so many filled cells of some rows, are free text.
func areRemarks(different, filled, rows int) bool {
	isSparse := 2*filled <= rows
	return different > 8 && 2*different > filled || isSparse && different > 5 && share(different, filled) > mostly
}

// mayHoldCauses is for a heading that says nothing. The column may as well hold regions or directions, so some of its
// values must sound like causes, unless the table has hardly another column.
func (d *draft) mayHoldCauses(c *column) bool {
	const fewColumns = 2
	return c.isUnexplained() && !c.looksLikeTags() && (len(d.free()) <= fewColumns || c.soundsLikeCauses())
}

func (c *column) soundsLikeCauses() bool {
	const some = 0.1
	isCause := func(v value) bool {
		return v.words().says("breakdown", "damage", "parts", "idle", "routine", "planned") ||
			vocabulary.Of(v.text, nil) == vocabulary.CatchAll
	}
	return c.shareOf(isCause) >= some
}

// isCheck reports whether the column only says that something is in order, or is not.
func (c *column) isCheck() bool {
	isOK := func(v value) bool { return v.words().is("running") }
	return c.distinct == 2 && !c.says("cause", "state") && slices.ContainsFunc(c.values, isOK)
}

func (c *column) isGrade() bool {
	const grades = 6
	return c.distinct <= grades && c.shareOf(func(v value) bool { return v.words().is("grade") }) > alike
}

// isLettered reports whether a few single letters stand beneath a vague heading, as those of crews do.
func (c *column) isLettered() bool {
	const crews = 5
	return c.isText() && c.distinct <= crews && !c.says("cause", "code", "stopping") &&
		c.shareOf(func(v value) bool { return len(v.text) == 1 }) == 1
}

// namesNoCause reports whether the heading speaks of a person, an order's state, the asset or a measure.
func (c *column) namesNoCause() bool {
	isMeasure := c.isNumber() && (c.says("when", "duration", "count", "cost", "ratio") || c.unit() != "" ||
		!c.says("cause", "part", "number"))
	isState := c.says("state") && !c.wordsStates()
	isAsset := c.says("asset", "place", "line") && !c.says("part")
	isOther := isState || isAsset || c.says("model", "work-kind", "weeks", "month", "day")
	return isMeasure || c.says("bystander") || isOther && !c.says("cause")
}

// wordsStates reports whether a column is such as a turbine's "Status text", which says why it stands.
func (c *column) wordsStates() bool {
	const fewest = 6
	return c.says("state") && c.says("note") && c.distinct >= fewest && c.recurs() && !c.isPaperwork()
}

// cause returns the column to group some rows by, or nil.
func (d *draft) cause(rows []int) *column {
	return d.pick("group_by", func(c *column) float64 { return d.asCause(c, rows) - 1.05 })
}
