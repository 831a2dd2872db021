package cell

import (
	"math"
	"strings"
)

// Units names the units of time, shortest first.
var Units = []string{"seconds", "minutes", "hours", "days", "weeks", "years"}

// Unit returns the proper name of a unit of time and its length in seconds.
// Any other word is a label, such as km or cycles, and has length 0.
func Unit(word string) (name string, seconds float64) {
	switch strings.ToLower(word) {
	case "s", "sec", "secs", "second", "seconds":
		return "seconds", 1
	case "min", "mins", "minute", "minutes":
		return "minutes", 60
	case "h", "hr", "hrs", "hour", "hours":
		return "hours", 3600
	case "d", "day", "days":
		return "days", 86400
	case "w", "wk", "wks", "week", "weeks":
		return "weeks", 7 * 86400
	case "y", "yr", "yrs", "year", "years":
		return "years", 365.25 * 86400
	}
	return word, 0
}

// Span is a duration as it was written.
type Span struct {
	Value   float64
	Seconds bool // the value named its unit, and is in seconds
	Shows   Mark
}

// Duration reads a trimmed number, h:mm, h:mm:ss, "1h 30m", "1 day, 2:15:00" or
// an ISO 8601 duration. mark is as for Number.
func Duration(s string, mark Mark) (Span, bool) {
	if v, shows, ok := Number(s, mark); ok {
		return Span{Value: v, Shows: shows}, true
	}
	sc, span := newScanner(s), Span{Seconds: true}
	negative := sc.mark("-") != 0
	iso := sc.mark("P") != 0
	inDate := iso               // before the T of an ISO duration, M means months, which have no fixed length
	previous := math.MaxFloat64 // units must get smaller, so that "2h 2h" is no duration
	for sc.rest != "" {
		if iso && sc.mark("T") != 0 {
			inDate = false
		}
		ahead := sc
		if t, ok := ahead.hoursMinutes(6); ok && ahead.rest == "" && previous > 3600 {
			span.Value, previous = span.Value+float64(t)/float64(Second), 0
			break
		}
		digits := sc.rest[:len(sc.rest)-len(strings.TrimLeft(sc.rest, "0123456789.,' "))]
		sc.rest = sc.rest[len(digits):]
		v, shows, ok := Number(strings.TrimSpace(digits), mark)
		word := sc.word()
		if iso && word == "dt" {
			word, inDate = "d", false
		}
		if word == "m" && !inDate {
			word = "min"
		}
		_, unit := Unit(word)
		if !ok || unit == 0 || unit >= previous {
			return Span{}, false
		}
		span.Value, span.Shows, previous = span.Value+v*unit, max(span.Shows, shows), unit
		sc.skip(" ,.")
	}
	if negative {
		span.Value = -span.Value
	}
	return span, previous != math.MaxFloat64 && !math.IsInf(span.Value, 0)
}
