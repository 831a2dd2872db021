package guess

import "slices"

// log is a reading of a table as stops, changes of state or work orders.
type log struct {
	*draft
	*timing
	rows, failures  []int // those with a start, and those of them that are failures
	asset           []*column
	sorting         *sorting
	cause, cost     *column
	effort          *column // of jobs that have no length
	isStates        bool    // each row lasts until its asset's next
	areInterleaved  bool    // the rows come in pairs, with those of other alarms between them
	isAssetOpen     bool
	hasUnknownKinds bool
}

func readLog(d *draft) float64 {
	t := d.bestTiming()
	if t == nil || t.start.asStart() < -4 && !d.isGiven("start") {
		return d.lacks("start", "Which column says when a stop began?", (*column).isDate)
	}
	d.preferDowntime(t)
	l := &log{draft: d, timing: t}
	l.rows = keep(indices(d.sheet.rows), func(row int) bool { return isKnown(t.start.at[row]) })
	d.take(t.start.columns...)
	d.take(once([]*column{t.duration})...)
	if t.end != nil {
		d.take(t.end.columns...)
	}
	l.cost = d.findCost()
	l.dropUnkeptDuration()
	if !l.hasLength() || l.isGiven("effort") {
		l.effort = d.pick("effort", (*column).asEffort)
	}
	if l.isSummary() {
		return l.askForCounts()
	}
	l.findAsset()
	l.findKinds()
	evidence := l.evidence() - pointsIf(l.isSampled() || l.isDailySheet() || l.isGuesswork(), 8)
	l.write()
	return evidence + pointsIf(l.cause != nil, 1)
}

func (l *log) mayBeStates() bool {
	isEnd := func(c *column) bool { return c.isDate() && c.says("ending") }
	return !l.hasLength() && l.start.hasClock && l.cost == nil && !slices.ContainsFunc(l.free(), isEnd)
}

// evidence weighs the whole reading. A date alone proves little: readings and sales have one too.
func (l *log) evidence() float64 {
	points := 1 + pointsIf(l.asset != nil && l.asset[0].recurs(), 1.5) + pointsIf(l.sorting != nil, 0.5)
	isMaintenance := l.isMaintenance()
	points += pointsIf(isMaintenance, 1.5) - pointsIf(!isMaintenance && !l.isStates && l.sheet.says("output"), 6)
	points += pointsIf(l.start.says("stopping"), 1) + pointsIf(l.start.hasClock, 0.5) + pointsIf(l.agrees, 1)
	points -= l.doubt()
	switch {
	case l.end != nil, l.isStates, l.duration != nil && l.duration.asDuration() >= namedDuration:
		return points + 5
	case l.duration != nil, l.cost != nil, l.effort != nil:
		return points + 3 - pointsIf(l.duration == nil && l.asset == nil && !isMaintenance, 1)
	}
	return points
}

func (l *log) isMaintenance() bool {
	namesSystem := func(c *column) bool { return c.is("part") && !c.says("materials") }
	return l.sheet.says("stopping", "repairing", "cause", "work-kind") || l.sheet.export != nil ||
		l.sorting != nil && l.sorting.amongKinds || l.asset != nil && slices.ContainsFunc(l.free(), namesSystem)
}

// doubt is the evidence that the times are those of something else than stops.
func (l *log) doubt() (points float64) {
	points += pointsIf(l.start.says("running-time") && !l.start.says("stopping", "repairing") && !l.hasLength(), 3)
	points += pointsIf(l.start.says("installed", "changed", "age"), 4)
	isRunningTime := l.agrees && l.duration.says("running-time") && !l.sheet.says("stopping", "cause", "repairing")
	isOfSums := l.duration == nil && !l.start.hasClock && slices.ContainsFunc(l.free(), (*column).countsSeveralStops)
	points += pointsIf(isRunningTime || isOfSums, 8)
	// Lengths of months are lives.
	points += pointsIf(l.duration != nil && l.duration.timed == 0 &&
		l.duration.median()*secondsIn(l.duration.unit()) > longestTypicalStop, 6)
	// The times of inspections or overhauls may be a list with no failure in it.
	points += pointsIf(l.start.says("routine") && !l.sheet.says("stopping", "cause"), 8)
	// Dates that are only planned, with nothing booked to them, are a schedule.
	points += pointsIf(l.start.says("intended") && !l.hasLength() && l.cost == nil, 4)
	return points
}

// isGuesswork reports whether the start and the end were chosen among more times, with no heading to go by.
func (l *log) isGuesswork() bool {
	isTime := func(c *column) bool { return c.isClock() || c.isDate() && c.clocked > 0 }
	return l.sheet.noHeader && !l.isGiven("start") && countOf(l.sheet.columns, isTime) > 2
}

func (l *log) write() {
	l.writeAsset()
	l.role("start", "when it began", l.start.columns...)
	l.writeLength()
	l.quantity("effort", "its labour", l.effort, "hours")
	l.role("cost", "what the job cost", l.cost)
	l.leaveOutStrays()
	l.leaveOutCancelled()
	l.leaveOutRunning()
	if l.isAllPlanned() {
		l.writePlannedWork()
		return
	}
	l.failures = l.rows
	otherwise := planned
	switch {
	case l.isStates:
		l.holds, otherwise = "a log of changes of state", running
		l.source.add("ends:", "next-row", "a row lasts until its asset's next")
	case l.hasLength():
		l.holds = "a log of stops"
		if l.sorting != nil && !l.sorting.says("work-kind") && !l.sorting.namesItsFailures() {
			otherwise = running
		}
	default:
		l.holds = "a list of jobs or failures, with no lengths"
	}
	if l.sorting != nil {
		l.failures = l.writeKinds(l.sorting, l.rows, otherwise)
	}
	l.sortByRemarks()
	l.findCause()
	l.leaveOutCopies()
	l.findRegister(l.asset)
	l.writeAnalyses()
	l.offerNextKeys()
	l.noteForTrial()
}

func (l *log) writeAnalyses() {
	const fewestPeers, fewestJobs = 3, 32
	hasAmounts := l.hasLength() || l.isStates || l.cost != nil
	by := ""
	if hasAmounts || l.isGiven("group_by") {
		by = l.grouping()
	}
	if l.hasLength() || l.isStates {
		l.writeDowntime(by)
		if l.assets() >= fewestPeers && len(l.failures) >= fewestJobs {
			l.extra("assets", "assets", l.withoutStandIns(), "which assets need attention")
		}
	}
	if l.cost != nil {
		l.analysis("cost", "cost", by, "where the money goes")
	}
	if !l.hasUnknownKinds {
		l.analysis("trend", "trend", "", "is it getting worse?")
		l.analyses[len(l.analyses)-1].isExtra = len(l.analyses) > 1
	}
	if !hasAmounts && by != "" {
		l.analysis("groups", "trend", by, "which groups are getting worse")
	}
	if (l.hasLength() || l.effort != nil) && len(l.failures) >= fewestJobs {
		l.extra("repairs", "maintainability", "", "how long jobs take")
	}
}

// assets counts the names in the asset's first column, if it is settled.
func (l *log) assets() int {
	if l.asset == nil || l.isAssetOpen {
		return 0
	}
	return l.asset[0].distinct
}

func (l *log) grouping() string {
	if l.cause != nil || l.isGiven("group_by") || l.assets() < 2 || l.assets() > mostGroups {
		return l.groupBy(l.cause)
	}
	l.guessed("groups are by asset, since no column looks like a cause")
	return ", group_by: asset"
}

func (l *log) writeDowntime(by string) {
	if l.sorting != nil && l.asset != nil {
		l.extra("availability", "availability", "", "where the time went")
	}
	if l.asset == nil && !l.isAssetOpen {
		by += ", assets: 1"
		l.guessed("no column names a machine, so all rows are taken to be of one")
	}
	l.analysis("downtime", "downtime", by, "where downtime comes from")
}

func (l *log) offerNextKeys() {
	l.top.add("# period:", "last-month", "or 2025, 2025-Q1, 2025-03. Without it, the whole log")
	if l.cost != nil {
		l.top.add("# currency:", "EUR", "as it is to be printed")
	}
	if l.hasLength() || l.isStates {
		l.top.add("# calendars:", "{shifts: {week: {mon-fri: 06:00-22:00}}}", "if the assets do not run round the clock")
		l.source.add("# calendar:", "shifts", "with calendars above")
	}
}

// noteForTrial keeps what the checks of sense and the reading back need to know of this reading.
func (l *log) noteForTrial() {
	var lengths []float64
	for _, row := range l.failures {
		if l.length(row) > 0 {
			lengths = append(lengths, l.length(row))
		}
		if l.length(row) > 0 || l.start.hasClock {
			l.stops = append(l.stops, stop{l.start.at[row], pointsIf(!l.start.hasClock, l.length(row))})
		}
	}
	l.typical, l.starts = median(lengths), keep(l.start.at, isKnown)
	l.hasKinds, l.lacksAsset = l.sorting != nil, l.asset == nil
	// Rows that only touch are one stop that was split, as at the end of a shift. Merging them is right.
	l.overlaps = !l.isStates && l.overlap(l.failures, l.asset) > oftenOverlap
	l.mayHaveFinerAsset = l.overlaps && (l.asset == nil || slices.ContainsFunc(l.sheet.columns, l.keepsApart))
	l.farEndsWeigh = l.weightOfFarEnds() > 0.25
}

// weightOfFarEnds returns the share of the downtime that is in stops which end long after the log's last start.
func (l *log) weightOfFarEnds() float64 {
	horizon := slices.Max(append([]float64{0}, l.starts...)) + longestTypicalStop
	far := keep(l.failures, func(row int) bool { return l.start.at[row]+l.length(row) > horizon })
	return sumOver(far, l.length) / sumOver(l.failures, l.length)
}
