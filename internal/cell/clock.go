package cell

import (
	"regexp"
	"strings"
)

// Clock reads a trimmed time of day.
func Clock(s string) (Time, bool) {
	var t Time
	sc := newScanner(s)
	return t, sc.clock(&t)
}

// clock takes all that is left: a time of day, AM or PM, and an offset.
func (s *scanner) clock(t *Time) bool {
	start := *s
	clock, whole := s.hoursMinutes(2, ":.hH")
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
	noon, isHalved := s.halfOfDay()
	if isHalved {
		clock, whole = clock%(12*Hour)+noon, clock < 13*Hour
	}
	s.skipWords(" .", "in-date")
	t.Clock, t.HasClock = clock, true
	return whole && s.offset(t)
}

// halfOfDay takes AM or PM, also written a. m., and returns when that half begins.
func (s *scanner) halfOfDay() (begins int64, ok bool) {
	ahead := *s
	half := ahead.mark("aApP")
	ahead.skip(". ")
	if half == 0 || ahead.word() != "m" {
		return 0, false
	}
	ahead.skip(". ")
	*s = ahead
	if half|0x20 == 'p' {
		return 12 * Hour, true
	}
	return 0, true
}

var zoneName = regexp.MustCompile(`^([a-z]{1,4}t|mes?z|msk|wib|wita)$`)

func (s *scanner) offset(t *Time) bool {
	word := s.word()
	switch {
	case word == "z" || word == "utc" || word == "gmt":
		t.Zoned = true
	case word != "":
		t.ZoneName = strings.ToUpper(word)
		return s.rest == "" && zoneName.MatchString(word)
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
