// Package pdf reads a report's pages and attachments, and adds attachments to one.
//
// A report may come from anyone, so the reader is small, bounds all that it
// unpacks, and follows only what a report needs. It reads files that another
// program has saved again, with cross-reference and object streams.
package pdf

import (
	"bytes"
	"encoding/hex"
	"errors"
	"strconv"
	"strings"
	"unicode/utf16"
)

// An object is nil, a float64, or one of these.
type (
	object any
	name   string
	chars  string // a string object's bytes
	ref    int
	array  []object
	dict   map[name]object
	stream struct {
		dict
		rest []byte // the file, from the stream's first byte on
	}
	keyword string
)

var errDamaged = errors.New("the PDF is damaged or cut short")

type lexer struct {
	rest   []byte
	budget *int // of objects
}

func isSpace(c byte) bool {
	return c == ' ' || c == '\n' || c == '\r' || c == '\t' || c == '\f' || c == 0
}

func (l *lexer) skipSpace() {
	for comment := false; len(l.rest) > 0; l.rest = l.rest[1:] {
		c := l.rest[0]
		if comment = c == '%' || comment && c != '\n' && c != '\r'; !comment && !isSpace(c) {
			return
		}
	}
}

func (l *lexer) take(prefix string) bool {
	l.skipSpace()
	rest, ok := bytes.CutPrefix(l.rest, []byte(prefix))
	l.rest = rest
	return ok
}

func (l *lexer) word() string {
	n := 0
	for n < len(l.rest) && n < 256 && !isSpace(l.rest[n]) && strings.IndexByte("()<>[]{}/%", l.rest[n]) < 0 {
		n++
	}
	w := string(l.rest[:n])
	l.rest = l.rest[n:]
	return w
}

// count takes a whole number that is not negative.
func (l *lexer) count() (int, bool) {
	l.skipSpace()
	n, err := strconv.ParseUint(l.word(), 10, 31)
	return int(n), err == nil
}

func (l *lexer) object(depth int) (object, error) {
	if *l.budget--; *l.budget < 0 || depth > 64 {
		return nil, errTooLarge
	}
	switch {
	case l.take("<<"):
		return l.dict(depth)
	case l.take("["):
		var list array
		for !l.take("]") {
			item, err := l.object(depth + 1)
			if err != nil {
				return nil, err
			}
			list = append(list, item)
		}
		return list, nil
	case l.take("/"):
		return name(l.word()), nil
	case l.take("("):
		return l.literal()
	case l.take("<"):
		digits, rest, ok := bytes.Cut(l.rest, []byte(">"))
		digits = bytes.Join(bytes.Fields(digits), nil)
		raw, err := hex.DecodeString(string(digits) + "0"[:len(digits)%2])
		if l.rest, *l.budget = rest, *l.budget-len(raw)/16; !ok || err != nil {
			return nil, errDamaged
		}
		return chars(raw), nil
	}
	return l.bare()
}

func (l *lexer) dict(depth int) (object, error) {
	d := dict{}
	for !l.take(">>") {
		if !l.take("/") {
			return nil, errDamaged
		}
		key := name(l.word())
		value, err := l.object(depth + 1)
		if err != nil {
			return nil, err
		}
		d[key] = value
	}
	return d, nil
}

func (l *lexer) bare() (object, error) {
	w := l.word()
	if w == "" {
		return nil, errDamaged
	}
	if id, err := strconv.ParseUint(w, 10, 31); err == nil {
		ahead := *l
		if _, ok := ahead.count(); ok {
			if ahead.skipSpace(); ahead.word() == "R" {
				*l = ahead
				return ref(id), nil
			}
		}
	}
	if number, err := strconv.ParseFloat(w, 64); err == nil {
		return number, nil
	}
	return keyword(w), nil
}

func (l *lexer) literal() (object, error) {
	var out []byte
	for i, depth := 0, 1; i < len(l.rest); i++ {
		c := l.rest[i]
		switch {
		case c == '(':
			depth++
		case c == ')':
			if depth--; depth == 0 {
				l.rest, *l.budget = l.rest[i+1:], *l.budget-i/16
				return chars(out), nil
			}
		case c == '\\' && i+1 < len(l.rest):
			i++
			if c = l.rest[i]; c == '\n' {
				continue
			} else if at := strings.IndexByte("nrtbf", c); at >= 0 {
				c = "\n\r\t\b\f"[at]
			} else if c-'0' < 8 {
				c -= '0'
				for n := 1; n < 3 && i+1 < len(l.rest) && l.rest[i+1]-'0' < 8; n++ {
					i++
					c = 8*c + l.rest[i] - '0'
				}
			}
		}
		out = append(out, c)
	}
	return nil, errDamaged
}

// text decodes a string that is meant for people.
func (c chars) text() string {
	if wide, ok := strings.CutPrefix(string(c), "\xFE\xFF"); ok {
		return fromUTF16(wide)
	}
	var b strings.Builder
	for i := range len(c) {
		b.WriteRune(rune(c[i]))
	}
	return b.String()
}

func fromUTF16(s string) string {
	units := make([]uint16, len(s)/2)
	for i := range units {
		units[i] = uint16(s[2*i])<<8 | uint16(s[2*i+1])
	}
	return string(utf16.Decode(units))
}

// whole returns a number that can be an offset or a count, or −1.
func whole(o object) int {
	if v, ok := o.(float64); ok && v >= 0 && v < 1<<31 {
		return int(v)
	}
	return -1
}
