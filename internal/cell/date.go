package cell

import (
	"strings"
	"time"
)

// Times are counted in microseconds.
const (
	Second int64 = 1e6
	Hour         = 3600 * Second
	Day          = 24 * Hour
)

// Order says whether the day or the month comes first, or what a date shows about that.
type Order uint8

// A date such as 03/04/2025 shows EitherOrder.
const (
	NoOrder Order = iota
	DayFirst
	MonthFirst
	YearFirst // only ever given, for dates such as 25-03-14
	EitherOrder
)

// Time is a date, a clock time or both, as it was written.
type Time struct {
	Date     int64 // midnight, from 1970
	Clock    int64 // from midnight; may pass 24 hours
	Offset   int64 // ahead of UTC, if Zoned
	HasClock bool
	Zoned    bool
	Shows    Order
	// Short holds the first and last numbers of a date such as 25-03-14, if it could be read in reverse.
	Short [2]uint8
}

// Date reads a trimmed date, with or without a clock time. With NoOrder it
// follows the value itself, and the result means nothing if that shows EitherOrder.
func Date(s string, order Order) (Time, bool) {
	if wall, ok := PlainISO(s); ok {
		clock := (wall%Day + Day) % Day
		return Time{Date: wall - clock, Clock: clock, HasClock: true}, true
	}
	sc := newScanner(s)
	t, ok := sc.date(order)
	if !ok || sc.rest == "" {
		return t, ok
	}
	if sc.mark("Tt:") == 0 {
		if sc.mark(" ,") == 0 {
			return t, false
		}
		sc.skip(" ,")
		sc.rest = strings.TrimPrefix(sc.rest, "at ")
	}
	return t, sc.clock(&t)
}

// Clock reads a trimmed time of day.
func Clock(s string) (Time, bool) {
	var t Time
	sc := newScanner(s)
	return t, sc.clock(&t)
}

// PlainISO is the quick way for 2006-01-02 15:04 and 2006-01-02 15:04:05. It returns the date plus the clock time.
func PlainISO(s string) (int64, bool) {
	if len(s) != 16 && len(s) != 19 || s[4] != '-' || s[7] != '-' || s[10] != ' ' && s[10] != 'T' || s[13] != ':' {
		return 0, false
	}
	hundreds, year, hour, minute, second := pair(s, 0), pair(s, 2), pair(s, 11), pair(s, 14), 0
	if len(s) == 19 {
		if second = pair(s, 17); s[16] != ':' {
			return 0, false
		}
	}
	date, ok := civil(100*hundreds+year, pair(s, 5), pair(s, 8))
	ok = ok && year < 100 && hour < 24 && minute < 60 && second < 60
	return date + int64(3600*hour+60*minute+second)*Second, ok
}

// pair reads two digits, or returns 100.
func pair(s string, i int) int {
	a, b := s[i]-'0', s[i+1]-'0'
	if a > 9 || b > 9 {
		return 100
	}
	return 10*int(a) + int(b)
}

var daysBefore = [...]int{0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365}

// civil returns the midnight of a Gregorian date. Years outside 1800 to 2999 are
// refused: in a log they are slips, or a database's stand-in for "no date".
func civil(y, m, d int) (int64, bool) {
	if y < 1800 || y > 2999 || m < 1 || m > 12 || d < 1 {
		return 0, false
	}
	leap := y%4 == 0 && (y%100 != 0 || y%400 == 0)
	if d > daysBefore[m]-daysBefore[m-1] && (!leap || m != 2 || d != 29) {
		return 0, false
	}
	const daysTo1970 = 719162
	past := uint(y - 1)
	days := int(365*past+past/4-past/100+past/400) + daysBefore[m-1] + d - 1 - daysTo1970
	if leap && m > 2 {
		days++
	}
	return int64(days) * Day, true
}

var monthNumbers, weekdays = func() (map[string]int, map[string]bool) {
	months, days := map[string]int{"sept": 9}, map[string]bool{"tues": true, "thur": true, "thurs": true}
	for m := time.January; m <= time.December; m++ {
		name := strings.ToLower(m.String())
		months[name], months[name[:3]] = int(m), int(m)
	}
	for d := time.Sunday; d <= time.Saturday; d++ {
		name := strings.ToLower(d.String())
		days[name], days[name[:3]] = true, true
	}
	return months, days
}()

func (s *scanner) date(order Order) (t Time, ok bool) {
	const between = " ,.-/"
	w := s.word()
	if weekdays[w] {
		s.skip(" ,.")
		w = s.word()
	}
	if w != "" { // March 3rd, 2025
		s.skip(between)
		d, _ := s.digits(2)
		s.ordinal()
		if s.mark(between) == 0 {
			return t, false
		}
		s.skip(" ")
		t.Date, ok = civil(s.year(), monthNumbers[w], d)
		return t, ok
	}
	a, n := s.digits(8)
	if n == 8 { // 20250303
		t.Date, ok = civil(a/10000, a/100%100, a%100)
		return t, ok
	}
	if n == 3 || n > 4 {
		return t, false
	}
	s.ordinal()
	sep := s.mark(between)
	s.skip(" ")
	named := s.word()
	b := monthNumbers[named]
	if named != "" {
		s.skip(between)
	} else if b, _ = s.digits(2); sep == ' ' || sep == ',' || sep == 0 || s.mark(between) != sep {
		return t, false
	}
	s.skip(" ")
	switch {
	case n == 4: // 2025-03-03
		d, _ := s.digits(2)
		t.Date, ok = civil(a, b, d)
	case named != "": // 3 Mar 2025
		t.Date, ok = civil(s.year(), b, a)
	default:
		return s.numericDate(a, b, sep, order)
	}
	return t, ok
}

// numericDate finishes a date that began with the numbers a and b.
func (s *scanner) numericDate(a, b int, sep byte, order Order) (t Time, ok bool) {
	ahead := *s
	c, digits := ahead.digits(4)
	switch {
	case order == YearFirst:
		*s = ahead
		t.Date, ok = civil(century(a), b, c)
		return t, ok
	case sep == '.' && order != MonthFirst:
		t.Date, ok = civil(s.year(), b, a)
	default:
		t, ok = dayOrMonthFirst(a, b, s.year(), order)
	}
	if _, reversible := civil(century(a), b, c); digits == 2 && reversible {
		t.Short = [2]uint8{uint8(a), uint8(c)}
	}
	return t, ok
}

func dayOrMonthFirst(a, b, year int, order Order) (Time, bool) {
	dayFirst, dayOK := civil(year, b, a)
	monthFirst, monthOK := civil(year, a, b)
	var shows Order
	switch {
	case dayOK && monthOK && a != b:
		shows = EitherOrder
	case dayOK && !monthOK:
		shows = DayFirst
	case monthOK && !dayOK:
		shows = MonthFirst
	}
	if order == MonthFirst || order == NoOrder && shows == MonthFirst {
		return Time{Date: monthFirst, Shows: shows}, monthOK
	}
	return Time{Date: dayFirst, Shows: shows}, dayOK
}

func (s *scanner) ordinal() {
	ahead := *s
	switch ahead.word() {
	case "st", "nd", "rd", "th":
		*s = ahead
	}
}

// year takes a year of four digits or of two. It returns 0 for anything else.
func (s *scanner) year() int {
	switch y, n := s.digits(4); n {
	case 4:
		return y
	case 2:
		return century(y)
	}
	return 0
}

// century makes 69 to 99 into 19xx, and the rest into 20xx.
func century(y int) int {
	if y >= 69 {
		return 1900 + y
	}
	return 2000 + y
}

// clock takes all that is left: a time of day, AM or PM, and an offset.
func (s *scanner) clock(t *Time) bool {
	start := *s
	clock, whole := s.hoursMinutes(2)
	if !whole {
		*s = start
		v, n := s.digits(6)
		if n == 4 {
			v *= 100
		}
		switch {
		case n == 1 || n == 2: // 3 PM
			clock = int64(v) * Hour
		case (n == 4 || n == 6) && v/10000 <= 24 && v/100%100 < 60 && v%100 < 60: // 1235, 123500
			clock, whole = int64(v/10000*3600+v/100%100*60+v%100)*Second, true
		default:
			return false
		}
	}
	s.skip(" ")
	if half := s.mark("aApP"); half != 0 {
		s.mark(".")
		if s.mark("mM") == 0 || clock >= 13*Hour {
			return false
		}
		s.skip(". ")
		clock, whole = clock%(12*Hour), true
		if half|0x20 == 'p' {
			clock += 12 * Hour
		}
	}
	t.Clock, t.HasClock = clock, true
	return whole && s.offset(t)
}

func (s *scanner) offset(t *Time) bool {
	switch s.word() {
	case "z", "utc", "gmt":
		t.Zoned = true
	case "":
	default:
		return false // abbreviations such as CST name several zones
	}
	if sign := s.mark("+-"); sign != 0 {
		h, n := s.digits(2)
		s.mark(":")
		m, k := s.digits(2)
		if n == 0 || k == 1 || h > 14 || m > 59 {
			return false
		}
		t.Zoned, t.Offset = true, int64(3600*h+60*m)*Second
		if sign == '-' {
			t.Offset = -t.Offset
		}
	}
	return s.rest == ""
}
