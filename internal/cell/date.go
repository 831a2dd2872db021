package cell

import (
	"regexp"
	"strings"

	"upkeep/internal/vocabulary"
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
	Date      int64 // midnight, from 1970
	Clock     int64 // from midnight; may pass 24 hours
	Offset    int64 // ahead of UTC, if Zoned
	HasClock  bool
	Zoned     bool
	ZoneName  string // such as CET, which means an offset only in a known zone
	InNumbers bool   // day, month and year were written as numbers, the year last
	YearFirst bool   // it was written as ISO 8601 has it, as a workbook's date cells are
	Shows     Order
	// Short holds the first and last numbers of a date such as 25-03-14, if it could be read in reverse.
	Short [2]uint8
}

// Date reads a trimmed date, with or without a clock time. With NoOrder it
// follows the value itself, and the result means nothing if that shows EitherOrder.
func Date(s string, order Order) (Time, bool) {
	if wall, ok := PlainISO(s); ok {
		clock := (wall%Day + Day) % Day
		return Time{Date: wall - clock, Clock: clock, HasClock: true, YearFirst: true}, true
	}
	sc := newScanner(s)
	whole := sc
	sc.skipWords(" ,.-", "weekday", "in-date")
	skipped := sc != whole
	t, ok := sc.dateAndClock(order)
	if !ok && skipped { // mar is a Tuesday in some languages, and March in others
		t, ok = whole.dateAndClock(order)
	}
	if !ok && skipped {
		return yearAfterClock(s)
	}
	return t, ok
}

// unixForm is how C, Unix and Java print a time, as in "Fri Mar 14 06:30:00 CET 2025".
var unixForm = regexp.MustCompile(`^\w{3} (\w{3} +\d\d?) (\d\d:\d\d:\d\d(?: [A-Z]+)?) (\d{4})$`)

func yearAfterClock(s string) (Time, bool) {
	if !unixForm.MatchString(s) {
		return Time{}, false
	}
	reordered := newScanner(unixForm.ReplaceAllString(s, "$1 $3 $2"))
	return reordered.dateAndClock(NoOrder)
}

func (s *scanner) dateAndClock(order Order) (Time, bool) {
	t, ok := s.date(order)
	switch {
	case !ok || s.rest == "":
		return t, ok
	case isDigit(s.rest[0]): // 20250314063000
		return t, t.YearFirst && allDigits(s.rest) && s.clock(&t)
	case len(s.rest) > 1 && isDigit(s.rest[1]) && s.mark("Tt:_") != 0:
		return t, s.clock(&t)
	}
	parted := s.mark(" ,") != 0
	s.skip(" ,")
	if strings.HasPrefix(s.rest, "- ") {
		s.skip("- ")
	}
	before := s.rest
	s.skipWords(" ,.", "in-date", "weekday")
	if s.rest == "" {
		return t, before != ""
	}
	return t, (parted || before != s.rest) && s.clock(&t)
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

const firstYear, lastYear = 1800, 2999

// monthStarts holds the first day of each month from firstYear on, counted from 1970. In a log that is in no order, a
// processor cannot foresee which years are leap years, and a table is the quicker.
var monthStarts = func() (starts [12*(lastYear-firstYear+1) + 1]int32) {
	const firstDay = -62091 // 1 January 1800
	lengths := [12]int32{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31}
	starts[0] = firstDay
	for i := range len(starts) - 1 {
		starts[i+1] = starts[i] + lengths[i%12]
		year := firstYear + i/12
		if i%12 == 1 && year%4 == 0 && (year%100 != 0 || year%400 == 0) {
			starts[i+1]++
		}
	}
	return starts
}()

// civil returns the midnight of a Gregorian date. Years outside 1800 to 2999 are
// refused: in a log they are slips, or a database's stand-in for "no date".
func civil(y, m, d int) (int64, bool) {
	if y < firstYear || y > lastYear || m < 1 || m > 12 || d < 1 {
		return 0, false
	}
	month := 12*(y-firstYear) + m - 1
	day := int(monthStarts[month]) + d - 1
	if day >= int(monthStarts[month+1]) {
		return 0, false
	}
	return int64(day) * Day, true
}

// inDate holds the marks that part a date's day, month and year.
const inDate = " ,.-/"

func (s *scanner) date(order Order) (t Time, ok bool) {
	w := s.word()
	if w != "" {
		return s.dayAfter(vocabulary.Month(w))
	}
	a, n := s.digits(8)
	if n == 8 { // 20250303
		t.Date, ok = civil(a/10000, a/100%100, a%100)
		t.YearFirst = true
		return t, ok
	}
	if n == 3 || n > 4 {
		return t, false
	}
	s.ordinal()
	sep := s.mark(inDate)
	s.skip(" ")
	s.skipWords(" ", "in-date")
	named := s.word()
	var b int
	if named != "" {
		b = vocabulary.Month(named)
		s.skip(inDate)
		s.skipWords(" ", "in-date")
	} else {
		b, _ = s.digits(2)
		if sep == ' ' || sep == ',' || sep == 0 || s.mark(inDate) != sep {
			return t, false
		}
	}
	s.skip(" ")
	switch {
	case n == 4: // 2025-03-03
		d, _ := s.digits(2)
		t.Date, ok = civil(a, b, d)
		t.YearFirst = named == ""
	case named != "": // 3 Mar 2025
		t.Date, ok = civil(s.year(), b, a)
	default:
		t, ok = s.numericDate(a, b, sep, order)
		t.InNumbers = true
	}
	runsOn := n == 4 && s.rest != "" && isDigit(s.rest[0])
	return t, ok && !runsOn
}

// dayAfter finishes a date such as March 3rd, 2025.
func (s *scanner) dayAfter(month int) (t Time, ok bool) {
	s.skip(inDate)
	d, _ := s.digits(2)
	s.ordinal()
	if s.mark(inDate) == 0 {
		return t, false
	}
	s.skip(" ")
	t.Date, ok = civil(s.year(), month, d)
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
	case "st", "nd", "rd", "th", "er", "o", "°": // º folds to o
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
