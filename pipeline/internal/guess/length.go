package guess

import (
	"cmp"
	"fmt"
	"slices"

	"upkeep/internal/text"
)

// length is the key of the question whether the end, the duration or neither gives a stop's length.
const length = "length"

// writeLength names the end, the duration or both, and leaves out the rows that have nothing to go by.
func (l *log) writeLength() {
	if l.duration != nil {
		l.unit = l.unitOf(l.duration, l.unit)
	}
	if l.duration != nil && l.unit == "" {
		l.unit = cmp.Or(l.unitByRoom(), l.unitByHabit())
	}
	q := l.chooseLength()
	switch {
	case !l.hasLength() && !l.isStates && l.cost == nil && l.effort == nil:
		l.askForDuration()
	case q != nil && l.end != nil:
		l.roles.ask("end:", l.end.name(), q)
	case q != nil:
		l.roles.ask("duration:", l.quantityOf(l.duration, cmp.Or(l.unit, "hours")), q)
	default:
		if l.end != nil {
			l.role("end", "when it ran again", l.end.columns...)
		}
		l.quantity("duration", "how long it stood", l.duration, l.unit)
	}
	l.leaveOutBlanks()
}

// dropUnkeptDuration is for orders whose costs are booked, and whose downtime hardly ever is.
func (l *log) dropUnkeptDuration() {
	const hardlyEver = 0.02
	if l.cost == nil || l.duration == nil || l.end != nil && l.end.hasClock || l.isGiven("duration") || l.isGiven("end") {
		return
	}
	isBooked := func(row int) bool { return l.duration.at(row).number > 0 }
	if share(countOf(l.rows, isBooked), len(l.rows)) < hardlyEver {
		l.guessed("%s is hardly ever filled in, so there is no downtime", l.duration.name())
		l.duration, l.end = nil, nil
	}
}

// askForDuration is for a log that could only be counted, although some of its numbers speak of time or of stops. If
// they are lengths, the rows without one may be no failures at all.
func (l *log) askForDuration() {
	mayBe := keep(l.measures(), func(c *column) bool {
		return c.median() > 0 && (c.says("stopping", "duration") || c.says("time") && !c.is("time")) &&
			!c.says("intended", "running-time", "between", "count", "cost", "cause", "age", "starting", "ending", "output")
	})
	if len(mayBe) > 0 && !l.isGiven("duration") && !l.isGiven(length) {
		q := l.whichColumn("duration", "Which column says how long the asset was down?", mayBe)
		q.choices = append(q.choices, choice{label: "none", shows: "each row is one failure: remove the line"})
		l.roles.ask("duration:", "", q)
	}
}

// chooseLength drops what is not needed of the end and the duration. It returns a question if that is not clear.
func (l *log) chooseLength() *Question {
	answer, isAnswered := l.answers[length]
	switch {
	case isAnswered:
		l.keepLength(answer[0])
		return nil
	case l.isGiven("end") || l.isGiven("duration"):
		l.keepGivenLength()
		return nil
	case l.doubts[length] != "" && l.hasLength():
		return l.whichLength(l.doubts[length])
	case l.end == nil || l.duration == nil:
		return nil
	}
	return l.chooseEndOrDuration()
}

func (l *log) chooseEndOrDuration() *Question {
	isNamed := l.duration.asDuration() >= namedDuration
	switch {
	case !l.end.hasClock || l.agrees && (!l.totalsAgree() || l.hasBadEnds()):
		// Whole days say less than a duration does, and a slip in a clock time makes a stop a day long.
		l.end = nil
	case !l.agrees && isNamed && !l.end.says("ending", "starting", "stopping") && l.end.knownAs("end") <= 0:
		l.end = nil // a bare timestamp, likely that of the entry
	case !l.agrees && isNamed && l.isBookedWithinCall():
		l.guessed("%s is the downtime, since the times say only how long the call was open", l.duration.name())
		l.end = nil
	case !l.agrees && isNamed:
		return l.whichLength(fmt.Sprintf("%s is not %s minus %s.", l.duration.key(), l.end.name(), l.start.name()))
	case !l.agrees || !slices.ContainsFunc(l.rows, l.hasOnlyDuration):
		l.duration = nil
	}
	return nil
}

// isBookedWithinCall reports whether the start is only that of a report, and a downtime in a known unit fits between
// it and the end.
func (l *log) isBookedWithinCall() bool {
	const rounding = 15 * minute
	both := keep(l.rows, func(row int) bool { return l.byEnd(row) > 0 && l.byDuration(row) > 0 })
	fits := func(row int) bool { return l.byDuration(row) <= l.byEnd(row)+rounding }
	return l.start.says("entered") && !l.start.says("stopping") && l.duration.says("stopping") &&
		len(both) >= manyRows && share(countOf(both, fits), len(both)) > alike
}

func (l *log) hasOnlyDuration(row int) bool { return !isKnown(l.byEnd(row)) && l.byDuration(row) > 0 }

func (l *log) keepLength(role string) {
	if role != "end" {
		l.end = nil
	}
	if role != "duration" {
		l.duration = nil
	}
}

func (l *log) keepGivenLength() {
	if l.columnsOf("end") != nil && !l.isGiven("duration") {
		l.duration = nil
	}
	if l.columnsOf("duration") != nil && !l.isGiven("end") {
		l.end = nil
	}
}

func (l *log) whichLength(why string) *Question {
	q := &Question{key: length, text: why + "\nWhat says how long the asset was down?", wholeLines: true}
	if l.end != nil {
		q.choices = append(q.choices, choice{"end: " + l.end.name(), l.end.columns[0].examples(), []string{"end"}})
	}
	if l.duration != nil {
		written := l.quantityOf(l.duration, cmp.Or(l.unit, toFill))
		q.choices = append(q.choices, choice{"duration: " + written, l.duration.examples(), []string{"duration"}})
	}
	q.choices = append(q.choices, choice{"neither", "run init again with --column end= --column duration=", []string{""}})
	return q
}

// leaveOutBlanks deals with rows that run would refuse, or take for a stop that has not ended.
func (l *log) leaveOutBlanks() {
	first := l.start.columns[0]
	switch {
	case l.end == nil && l.duration != nil && l.hasEmptyRows(l.duration):
		l.leaveOut(first, blanksOf(first), "rows with neither a start nor a length")
	case !l.hasLength() && l.cost != nil && l.hasEmptyRows(l.cost):
		l.leaveOut(first, blanksOf(first), "rows with neither a date nor a cost")
	}
	switch {
	case l.end == nil && l.duration != nil && (l.duration.fill()*l.duration.numbers < mostly || l.neverEnded):
		l.leaveOut(l.duration, append(blanksOf(l.duration), l.duration.strayWords()...), "rows with no length")
	case l.end != nil && (l.neverEnded || l.isSparse()):
		last := l.end.columns[len(l.end.columns)-1]
		if !l.sharesDate() {
			last = l.end.columns[0]
		}
		l.leaveOut(last, append(blanksOf(last), last.strayWords()...), "stops that were never closed")
	case l.end != nil:
		l.noValue(l.end.columns...)
	default:
		l.noValue(l.duration)
	}
}

// hasEmptyRows reports whether some rows have no start, and none of them has an amount. If one has, it is a stop
// whose date was left out, and must not vanish.
func (l *log) hasEmptyRows(amount *column) bool {
	for row, start := range l.start.at {
		if !isKnown(start) && amount.at(row).number > 0 {
			return false
		}
	}
	return len(l.rows) < len(l.start.at)
}

func blanksOf(c *column) []string {
	return textsOf(keep(c.values, func(v value) bool { return v.isBlank }))
}

// noValue lists the words, such as "open", that stand in place of a time.
func (d *draft) noValue(columns ...*column) {
	var missing []string
	for _, c := range columns {
		if c != nil {
			missing = append(missing, c.strayWords()...)
		}
	}
	if missing != nil {
		d.source.add("missing:", listOf(missing), "these stand for no value")
		d.guessed("%s stands for no value", text.Some(missing, 3))
	}
}
