package xmlscan

import (
	"bytes"
	"strconv"
	"unicode/utf8"
)

// Attribute returns the value of a start tag's first attribute with a name, or nil. It is valid until the next call.
func (s *Scanner) Attribute(name string) []byte {
	value := s.Plain(name)
	if bytes.IndexByte(value, '&') < 0 {
		return value
	}
	s.scratch = appendUnescaped(s.scratch[:0], value)
	return s.scratch
}

// Plain is Attribute for a value that has no entity in it, such as a number.
func (s *Scanner) Plain(name string) []byte {
	for i := range s.attributes {
		if string(s.attributes[i].name) == name {
			return s.attributes[i].value
		}
	}
	return nil
}

// Number returns an attribute that is a whole number of up to 9 digits. One that is longer gives 10⁹, which is past
// every limit of a sheet, and anything else gives otherwise.
func (s *Scanner) Number(name string, otherwise int) int {
	digits, n := s.Plain(name), 0
	for _, c := range digits {
		if c < '0' || c > '9' {
			return otherwise
		}
		n = min(10*n+int(c-'0'), 1e9)
	}
	if len(digits) == 0 {
		return otherwise
	}
	return n
}

// IsTrue reports whether an attribute is 1 or true.
func (s *Scanner) IsTrue(name string) bool {
	value := string(s.Plain(name))
	return value == "1" || value == "true"
}

// AppendText appends the text that the scanner stands on, if it stands on any.
func (s *Scanner) AppendText(to []byte) []byte {
	switch {
	case s.Kind != Text:
		return to
	case len(to) > maxToken:
		s.err = ErrLong
		return to
	case s.verbatim:
		return append(to, s.text...)
	}
	return appendUnescaped(to, s.text)
}

// AppendContent appends all the text of the element that has just been opened, and moves to its end.
func (s *Scanner) AppendContent(to []byte) []byte {
	for depth := s.Depth; s.Within(depth); {
		to = s.AppendText(to)
	}
	return to
}

var entities = map[string]rune{"amp": '&', "lt": '<', "gt": '>', "quot": '"', "apos": '\''}

// appendUnescaped leaves an ampersand that begins no entity as it is, since some exports forget to escape it.
func appendUnescaped(to, text []byte) []byte {
	const longest = len("#x0010FFFF;")
	for {
		at := bytes.IndexByte(text, '&')
		if at < 0 {
			return append(to, text...)
		}
		to, text = append(to, text[:at]...), text[at+1:]
		name, _, ends := bytes.Cut(text[:min(len(text), longest)], []byte(";"))
		r, isKnown := entityOf(name)
		if ends && isKnown {
			to, text = utf8.AppendRune(to, r), text[len(name)+1:]
		} else {
			to = append(to, '&')
		}
	}
}

func entityOf(name []byte) (rune, bool) {
	digits, isNumber := bytes.CutPrefix(name, []byte("#"))
	if !isNumber {
		r, isKnown := entities[string(name)]
		return r, isKnown
	}
	base := 10
	if bytes.HasPrefix(digits, []byte("x")) {
		digits, base = digits[1:], 16
	}
	code, err := strconv.ParseUint(string(digits), base, 21)
	return rune(code), err == nil
}
