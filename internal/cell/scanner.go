package cell

import (
	"slices"
	"strings"
	"unicode/utf8"

	"upkeep/internal/vocabulary"
)

// scanner takes digits, words and marks off the front of a value.
type scanner struct{ rest string }

func newScanner(s string) scanner {
	for i := range len(s) {
		if s[i] >= 0x80 {
			// Spreadsheets put a narrow no-break space before AM and PM.
			return scanner{otherMarks.Replace(s)}
		}
	}
	return scanner{s}
}

// digits takes up to most digits, and returns their value and count.
func (s *scanner) digits(most int) (value, n int) {
	for n < most && n < len(s.rest) && isDigit(s.rest[n]) {
		value = 10*value + int(s.rest[n]-'0')
		n++
	}
	s.rest = s.rest[n:]
	return value, n
}

// word takes letters, and returns them in lower case and without accents.
func (s *scanner) word() string {
	n := 0
	for n < len(s.rest) && ((s.rest[n]|0x20)-'a' < 26 || s.rest[n] >= utf8.RuneSelf) {
		n++
	}
	if n == 0 {
		return ""
	}
	w := s.rest[:n]
	s.rest = s.rest[n:]
	return vocabulary.Plain(w)
}

// skipWords takes the words of some lists, and the marks after each.
func (s *scanner) skipWords(marks string, lists ...vocabulary.List) {
	for {
		ahead := *s
		w := ahead.word()
		if w == "" || !slices.ContainsFunc(lists, func(l vocabulary.List) bool { return l.Has(w) }) {
			return
		}
		ahead.skip(marks)
		*s = ahead
	}
}

// mark takes one character if it is among set, and returns it, or else 0.
func (s *scanner) mark(set string) byte {
	if s.rest == "" || strings.IndexByte(set, s.rest[0]) < 0 {
		return 0
	}
	c := s.rest[0]
	s.rest = s.rest[1:]
	return c
}

// skip takes every leading character that is among set.
func (s *scanner) skip(set string) {
	s.rest = strings.TrimLeft(s.rest, set)
}

// hoursMinutes takes h:mm, h:mm:ss or h:mm:ss.fff, with one of some marks for the colons, and returns microseconds.
func (s *scanner) hoursMinutes(hourDigits int, colons string) (int64, bool) {
	h, n := s.digits(hourDigits)
	colon := s.mark(colons)
	if n == 0 || colon == 0 {
		return 0, false
	}
	m, n := s.digits(2)
	if n != 2 || m > 59 {
		return 0, false
	}
	t := int64(h)*Hour + int64(m)*60*Second
	if s.mark(string(rune(colon))) == 0 {
		return t, true
	}
	sec, n := s.digits(2)
	if n != 2 || sec > 60 { // 60 is a leap second
		return 0, false
	}
	t += int64(sec) * Second
	if len(s.rest) > 1 && isDigit(s.rest[1]) && s.mark(".,") != 0 {
		micro, n := s.digits(6)
		for ; n < 6; n++ {
			micro *= 10
		}
		s.skip("0123456789")
		t += int64(micro)
	}
	return t, true
}
