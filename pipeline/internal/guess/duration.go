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
	var points float64
	switch {
	case !c.isMeasure() && !c.isLengthOrWord() || c.isOtherTime() || unit != "" && !hasUnit || !(c.median() > 0):
		return 0
	case c.says("duration"), isOfStop && (hasUnit || c.says("when", "length") && !c.looksLikeTimeOfDay()):
		points = namedDuration
	case c.isBareLength(hasUnit) && c.median()*secondsIn(unit) <= longestTypicalStop:
		points = 2.5
	}
	// Of one length in two units, the coarser may be cut off to 0.
	detail := c.fill()/2 - c.shareOf(func(v value) bool { return v.number == 0 })/10
	return points + pointsIf(points > 0, pointsIf(c.says("stopping"), 1)+max(detail, 0)) + c.knownAs("duration")
}

// isOtherTime reports whether the heading speaks of something known that is not the length of a stop.
func (c *column) isOtherTime() bool {
	return c.says("effort", "between", "cost", "count", "age", "starting", "intended") ||
		c.says("running-time", "ending") && !c.says("stopping", "repairing")
}

// isOnlyLength reports whether a column is the only one in minutes or hours beside a cause of failure. Its heading may
// then be the plant's own.
func (s *sheet) isOnlyLength(c *column) bool {
	const longest = 3 * day // a meter's readings are longer
	hasUnit := func(c *column) bool { return c.isMeasure() && (c.unit() == "minutes" || c.unit() == "hours") }
	isCause := func(c *column) bool { return c.isText() && c.says("cause", "part") }
	endsInUnit := len(c.words) > 0 && c.words[len(c.words)-1:].unit() != "" && !strings.Contains(c.heading, "/")
	return hasUnit(c) && endsInUnit && !c.isOtherTime() && !c.says("asset", "when") && !c.looksLikeTimeOfDay() &&
		c.median()*secondsIn(c.unit()) < longest && countOf(s.columns, hasUnit) == 1 &&
		slices.ContainsFunc(s.columns, isCause)
}

// isMeanOfOne reports whether a column is called a mean repair time, although each row is one stop with its cause.
func (s *sheet) isMeanOfOne(c *column) bool {
	has := func(test func(*column) bool) bool { return slices.ContainsFunc(s.columns, test) }
	return c.without("minutes", "hours").is("mean-repair") && c.isNumber() && c.unit() != "" &&
		has(func(c *column) bool { return c.isText() && c.says("cause") }) &&
		!has(func(c *column) bool { return c.asStopCount() > 0 })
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
	if !c.without("asset", "pieces").is("time") || !c.isMeasure() || c.timed > 0 || !(c.median() > 0) {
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

// looksLikeLengths reports whether most values such as 0:45 are too early to be times of day.
func (c *column) looksLikeLengths() bool {
	return c.timed >= mostly && c.filled >= manyRows && c.median() < morning*hour/2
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
	isPart := func(c *column) bool { return c.is("hours", "minutes", "seconds") && c.whole > alike }
	if !isPart(c) {
		return false
	}
	parts := keep(s.columns, isPart)
	isUnder60 := func(c *column) bool { return c.shareOf(func(v value) bool { return v.number < 60 }) > alike }
	minutes := slices.IndexFunc(parts, func(c *column) bool { return c.is("minutes") && isUnder60(c) })
	hours := slices.IndexFunc(parts, func(c *column) bool { return c.is("hours") })
	if minutes < 0 || hours < 0 {
		return false
	}
	// The minutes are the whole length where no stop lasts an hour, or where the hours are only their whole part.
	addsHours := func(row int) bool { return parts[hours].at(row).number > 0 && parts[minutes].at(row).number < 60 }
	return slices.ContainsFunc(indices(s.rows), addsHours)
}

// isHourOfDay reports whether a column only repeats the hour of some time.
func (s *sheet) isHourOfDay(c *column) bool {
	isHourOf := func(other *column) bool {
		same := countOf(s.probe, func(row int) bool {
			v := other.at(row)
			return c.at(row).number == math.Floor(v.clock/hour) || c.at(row).number == math.Floor(math.Mod(v.date, day)/hour)
		})
		return (other.isClock() || other.clocked > 0) && share(same, len(s.probe)) > alike
	}
	return c.whole == 1 && c.mayBeHoursOfDay() && slices.ContainsFunc(s.columns, isHourOf)
}

// findDuration adds the likeliest column of lengths, and returns its evidence.
func (d *draft) findDuration(t *timing) (points float64) {
	for _, c := range d.candidates("duration") {
		if !d.isGiven("duration") && !d.mayBeDuration(c, t) {
			continue
		}
		trial := timing{start: t.start, end: t.end, duration: c}
		trial.agrees = trial.findUnit(d.sheet.probe) && (c.asDuration() > 0 || c.varies())
		p := max(c.asDuration(), pointsIf(c.isPlainTime() || t.end == nil && d.sheet.isOnlyLength(c), 2),
			pointsIf(d.sheet.isMeanOfOne(c), 2))
		p += pointsIf(trial.agrees, 6) + pointsIf(d.isGiven("duration"), 10)
		if p >= 2 && p > points {
			points, t.duration, t.unit, t.agrees = p, c, trial.unit, trial.agrees
		}
	}
	parts := keep(d.sheet.columns, d.sheet.isPartOfLength)
	if t.duration == nil && t.end == nil && len(parts) > 1 && !d.isGiven("duration") {
		t.duration, points = summed(parts, true), 2
	}
	return points
}

func (d *draft) mayBeDuration(c *column, t *timing) bool {
	return c.numbers > 0 && !c.isDate() && !t.uses(c) && !c.says("effort", "cost") && !d.sheet.isPartOfLength(c) &&
		!d.sheet.isHourOfDay(c)
}

// preferDowntime drops a start and an end that only bound a job or a shift. One column then says how long that was, and
// another how much of it was downtime.
func (d *draft) preferDowntime(t *timing) {
	if !t.agrees || t.duration.says("stopping") || d.isGiven("duration") || d.isGiven("end") {
		return
	}
	named := keep(d.free(), func(c *column) bool {
		return c.says("stopping") && c.asDuration() > namedDuration && d.mayBeDuration(c, t)
	})
	for _, c := range best(named, 1, (*column).asDuration) {
		trial := timing{start: t.start, end: t.end, duration: c}
		if !trial.findUnit(d.sheet.probe) {
			t.end, t.duration, t.unit, t.agrees = nil, c, "", false
		}
	}
}
