package cell

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Form is a way to write a time as one number.
type Form uint8

// The forms. Their ranges do not overlap, and each holds the years in which such records were kept.
const (
	NoForm       Form = iota
	Serial            // a spreadsheet's days, from 1954 to 2099
	EpochSeconds      // from 1980 to 2099
	EpochMillis       // likewise
)

// FormOf tells which form a trimmed number may have, by its size, and returns the number.
func FormOf(s string) (Form, float64) {
	if s == "" || !isDigit(s[0]) {
		return NoForm, 0
	}
	const from1980, to2100 = 315532800, 4102444800
	v, err := strconv.ParseFloat(strings.Replace(s, ",", ".", 1), 64)
	switch {
	case err != nil || strings.ContainsAny(s, "eE_xX"): // an exponent has lost the digits that tell the time
	case v >= 20000 && v < 73051:
		return Serial, v
	case v >= from1980 && v < to2100:
		return EpochSeconds, v
	case v >= 1e3*from1980 && v < 1e3*to2100:
		return EpochMillis, v
	}
	return NoForm, 0
}

// FromNumber returns the time that a serial number or an epoch stands for. An epoch is in UTC.
func FromNumber(form Form, v float64, from1904 bool) Time {
	const daysFrom1900, daysFrom1904 = 25569, 24107
	var at int64
	switch {
	case form == EpochSeconds:
		at = int64(math.Round(v*1e3)) * Second / 1e3
	case form == EpochMillis:
		at = int64(math.Round(v)) * Second / 1e3
	case from1904:
		at = ClockOfDays(v - daysFrom1904)
	default:
		at = ClockOfDays(v - daysFrom1900)
	}
	clock := (at%Day + Day) % Day
	return Time{Date: at - clock, Clock: clock, HasClock: true, Zoned: form != Serial}
}

// ClockOfDays rounds a spreadsheet's days to the second, since text seldom has the digits for more.
func ClockOfDays(days float64) int64 { return int64(math.Round(days*86400)) * Second }

// placeholders are the days that programs write for "no date".
var placeholders = func() (days []int64) {
	for _, d := range [][3]int{{1899, 12, 30}, {1900, 1, 1}, {1970, 1, 1}, {2099, 12, 31}, {2999, 12, 31}} {
		day, _ := civil(d[0], d[1], d[2])
		days = append(days, day)
	}
	return days
}()

// IsPlaceholder reports whether a time is on a day that stands for no date.
func (t Time) IsPlaceholder() bool { return slices.Contains(placeholders, t.Date) }

// IsOrdinary is the quick way to tell that a moment is on none of those days.
func IsOrdinary(wall int64) bool {
	const to2099 = 47481 * Day
	return wall >= Day && wall < to2099
}

var (
	zeroDate = regexp.MustCompile(`^(0{1,4}[./-]0{1,2}[./-]0{1,4}([ T].*)?|0+([.,]0+)?)$`)
	farYears = strings.NewReplacer("9999", "2999", "0001", "1900")
)

// IsNoDate reports whether trimmed text that is no date stands for none: it is zeros, or a placeholder in the year 1
// or 9999.
func IsNoDate(s string) bool {
	const shortest = len("00010101")
	t, ok := Date(farYears.Replace(s), NoOrder)
	return zeroDate.MatchString(s) || ok && len(s) >= shortest && t.IsPlaceholder()
}

// IsEndless reports whether trimmed text says that something has no end.
func IsEndless(s string) bool {
	s = strings.TrimPrefix(s, "+")
	return strings.EqualFold(s, "inf") || strings.EqualFold(s, "infinity") || s == "∞"
}
