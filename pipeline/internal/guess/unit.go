package guess

import (
	"math"
	"slices"
)

// unitByRoom rules out the units in which the assets would have stood for more than twice the time that there was.
// It returns "" unless one unit is left.
func (l *log) unitByRoom() string {
	const longestTypical = 240 // in minutes. Above that, seconds are as likely
	c := l.duration
	if l.asset == nil || l.isAssetOpen || c.timed > 0 || c.filled < manyRows || l.start.span() < day {
		return ""
	}
	room := 2 * float64(len(withoutCopies(l.rows, l.asset))) * l.start.span()
	total := sumOver(l.rows, func(row int) float64 { return c.at(row).number })
	hasSeconds := slices.ContainsFunc(l.start.at, func(t float64) bool { return math.Mod(t, minute) > 0 })
	mayBeMilliseconds := c.median() > hour
	switch {
	case total*minute > room && total < room/2 && c.median() >= minute && !mayBeMilliseconds:
		return "seconds"
	case total*hour > room && total*minute < room/2 && l.start.hasClock && !hasSeconds && c.median() < longestTypical:
		return "minutes" // nobody who notes a start to the minute times its stop to the second
	}
	return ""
}

// unitByHabit goes by how lengths are written: minutes in fives, and hours as whole minutes over 60.
func (l *log) unitByHabit() string {
	const fewest, slack = 10, 0.31 // in minutes: two decimals of an hour are within it
	c := l.duration
	aboveZero := c.shareOf(func(v value) bool { return v.number > 0 })
	inFives := c.shareOf(func(v value) bool { return v.number > 0 && math.Mod(v.number, 5) == 0 })
	inMinutes := c.shareOf(func(v value) bool { return math.Abs(60*v.number-math.Round(60*v.number)) < slack })
	inTenths := c.shareOf(func(v value) bool { return math.Abs(10*v.number-math.Round(10*v.number)) < 1e-6 })
	switch {
	case aboveZero*float64(c.filled) < fewest:
	case inFives > mostly*aboveZero && c.median() >= 10:
		return "minutes"
	case inMinutes > 0.97 && inTenths < mostly && c.median() < 12:
		return "hours"
	}
	return ""
}
