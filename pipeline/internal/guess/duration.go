package guess

import (
	"math"
	"slices"
	"strings"
)

// morning is the hour after which most times of day lie, and few lengths do.
const morning = 6

// asDuration weighs whether a column holds how long a stop or a job lasted.
func (c *column) asDuration() float64 {
	unit := c.unit()
	hasUnit := slices.Contains(stopUnits, unit)
	isOfStop := c.says("stopping", "repairing")
	isOther := c.says("effort", "between", "cost", "count", "age", "starting", "intended") ||
		c.says("running-time", "ending") && !c.says("stopping") && !c.says("repairing")
	var points float64
	switch {
	case !c.isMeasure() && !c.isLengthOrWord() || isOther || unit != "" && !hasUnit || !(c.median() > 0):
		return 0
	case c.says("duration"), isOfStop && (hasUnit || c.says("when", "length") && !c.looksLikeTimeOfDay()):
		points = namedDuration
	case c.isBareLength(hasUnit) && c.median()*secondsIn(unit) <= longestTypicalStop:
		points = 2.5
	}
	return points + pointsIf(points > 0, pointsIf(c.says("stopping"), 1)+c.fill()/2) + c.knownAs("duration")
}

// isBareLength reports whether the heading is only a unit, or "Down", or "Total" above values such as 1:30.
func (c *column) isBareLength(hasUnit bool) bool {
	rest := c.without("seconds", "minutes", "hours", "days", "when", "total", "stopping", "actual", "length")
	if len(rest) > 0 || c.looksLikeTimeOfDay() || !hasUnit && c.looksLikeTickets() {
		return false
	}
	return hasUnit || c.is("stopping", "length") || c.timed >= mostly
}

// looksLikeTickets reports whether the values are long whole numbers that hardly come back, as beneath "Outage".
func (c *column) looksLikeTickets() bool {
	const least = 10_000
	isLong := func(v value) bool { return v.number >= least }
	return c.whole == 1 && !c.recurs() && c.shareOf(isLong) == 1
}

// isPlainTime reports whether numbers beneath "Time" are lengths, and no times of day such as 14, 14.3 or 1430.
func (c *column) isPlainTime() bool {
	if !c.is("time") || !c.isMeasure() || c.timed > 0 || !(c.median() > 0) {
		return false
	}
	isClock := func(v value) bool { return v.number <= 2400 && math.Mod(v.number, 100) < 60 }
	mayBeClocks := c.median() > 100*morning && c.shareOf(isClock) > alike
	return !c.mayBeHoursOfDay() && !mayBeClocks && c.median()*minute < day
}

// isLengthOrWord allows for a card on which the days without a stop say "OK".
func (c *column) isLengthOrWord() bool {
	return c.numbers > 0 && c.says("stopping", "duration") && !c.isDate() && len(c.strayWords()) == 1
}

// looksLikeTimeOfDay reports whether the values are spread over the day, as lengths are not.
func (c *column) looksLikeTimeOfDay() bool {
	if c.isClock() {
		return c.median() > morning*hour
	}
	return c.whole == 1 && c.mayBeHoursOfDay() && len(c.words) == 1 &&
		!strings.HasSuffix(c.words[0], "s") && c.unit() != "minutes"
}

func (c *column) mayBeHoursOfDay() bool {
	return c.median() > morning && c.shareOf(func(v value) bool { return v.number <= 24 }) == 1
}

// isPartOfLength reports whether a column is one of Hours, Minutes and Seconds, which give a length only together.
func (s *sheet) isPartOfLength(c *column) bool {
	parts := keep(s.columns, func(c *column) bool { return c.is("hours", "minutes", "seconds") && c.whole == 1 })
	isUnder60 := func(c *column) bool { return c.shareOf(func(v value) bool { return v.number < 60 }) == 1 }
	minutes := slices.IndexFunc(parts, func(c *column) bool { return c.is("minutes") && isUnder60(c) })
	hours := slices.IndexFunc(parts, func(c *column) bool { return c.is("hours") })
	if minutes < 0 || hours < 0 || !slices.Contains(parts, c) {
		return false
	}
	// Where no stop lasts an hour, the minutes are the whole length.
	return parts[hours].median() > 0
}
