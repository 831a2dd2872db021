package cell

import (
	"math"
	"strings"

	"upkeep/internal/vocabulary"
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
	// Parts is 2 for a value that is just h:mm, which may also be m:ss, and 3 for one that has h:mm:ss.
	Parts uint8
}

// Duration reads a trimmed number, h:mm, h:mm:ss, "1h 30m", "1 day, 2:15:00", 1.02:15:00 or an ISO 8601 duration.
// A month has 30 days, as in PostgreSQL. mark is as for Number.
func Duration(s string, mark Mark) (Span, bool) {
	v, shows, ok := Number(s, mark)
	if ok {
		return Span{Value: v, Shows: shows}, true
	}
	r := spanReader{scanner: newScanner(s), Span: Span{Seconds: true}, previous: math.MaxFloat64}
	negative := r.mark("-") != 0
	r.iso = r.mark("P") != 0
	r.inDate = r.iso
	for r.rest != "" && !r.clockPart() {
		if !r.part(mark) {
			return Span{}, false
		}
	}
	if negative {
		r.Value = -r.Value
	}
	return r.Span, r.previous != math.MaxFloat64 && !math.IsInf(r.Value, 0)
}

const secondsInDay = 86400

// spanReader adds up the parts of a duration.
type spanReader struct {
	scanner
	Span
	iso      bool
	inDate   bool    // before the T of an ISO duration, where M means months
	previous float64 // units must get smaller, so that "2h 2h" is no duration
}

// clockPart takes h:mm or h:mm:ss, if that is all that is left, and the days that .NET writes before it.
func (r *spanReader) clockPart() bool {
	ahead, isFirst := r.scanner, r.previous == math.MaxFloat64
	colons := strings.Count(r.rest, ":")
	days, n := ahead.digits(6)
	hourDigits := 2
	if !isFirst || n == 0 || colons != 2 || ahead.mark(".") == 0 {
		ahead, days, hourDigits = r.scanner, 0, 6
	}
	t, ok := ahead.hoursMinutes(hourDigits, ":")
	if !ok || ahead.rest != "" || r.previous <= 3600 {
		return false
	}
	r.Value += float64(days)*secondsInDay + float64(t)/float64(Second)
	r.previous = 0
	if isFirst || colons == 2 {
		r.Parts = uint8(colons + 1)
	}
	return true
}

// part takes a number and its unit.
func (r *spanReader) part(mark Mark) bool {
	if r.iso && r.mark("T") != 0 {
		r.inDate = false
	}
	digits := r.rest[:len(r.rest)-len(strings.TrimLeft(r.rest, "0123456789.,' "))]
	r.rest = r.rest[len(digits):]
	v, shows, ok := Number(strings.TrimSpace(digits), mark)
	unit := r.unit()
	if !ok || unit == 0 || unit >= r.previous {
		return false
	}
	r.Value += v * unit
	r.Shows, r.previous = max(r.Shows, shows), unit
	r.skip(" ,.")
	ahead := r.scanner
	ahead.skipWords(" ", "and")
	if ahead.rest != "" {
		r.scanner = ahead
	}
	return true
}

func (r *spanReader) unit() (seconds float64) {
	word, inDate := r.word(), r.inDate
	if r.iso && len(word) == 2 && word[1] == 't' {
		word, r.inDate = word[:1], false
	}
	switch {
	case word == "m" && inDate, word == "mon", word == "mons", word == "month", word == "months":
		return 30 * secondsInDay
	case word == "m":
		return 60
	}
	_, seconds = Unit(word)
	for i := 0; seconds == 0 && word != "" && i < len(unitWords); i++ {
		if unitWords[i].list.Has(word) {
			seconds = unitWords[i].seconds
		}
	}
	return seconds
}

// unitWords are the units in the other languages.
var unitWords = []struct {
	list    vocabulary.List
	seconds float64
}{{"seconds", 1}, {"minutes", 60}, {"hours", 3600}, {"one-hour", 3600}, {"days", secondsInDay}, {"day", secondsInDay}}
