// Package text compares, cleans and formats the words and numbers that people read.
package text

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// Tidy returns s as it is shown: composed, with single spaces, and without
// surrounding spaces, control characters or invisible marks.
func Tidy(s string) string {
	if isPlain(s) {
		return s
	}
	s = strings.Map(func(r rune) rune {
		switch {
		case unicode.IsControl(r):
			return ' '
		case isInvisible(r):
			return -1
		}
		return r
	}, strings.ToValidUTF8(s, "\uFFFD"))
	return norm.NFC.String(strings.Join(strings.Fields(s), " "))
}

// Fold returns the key under which two spellings of a name match: it ignores
// letter case, spacing and Unicode form.
func Fold(s string) string {
	if isPlain(s) {
		return strings.ToLower(s)
	}
	return Tidy(norm.NFKC.String(cases.Fold().String(norm.NFKC.String(Tidy(s)))))
}

// isPlain reports whether s is printable ASCII that Tidy would leave alone.
func isPlain(s string) bool {
	for i := range len(s) {
		c := s[i]
		if c < ' ' || c > '~' || c == ' ' && (i == 0 || i == len(s)-1 || s[i-1] == ' ') {
			return false
		}
	}
	return true
}

// isInvisible covers byte-order marks, zero-width spaces, soft hyphens and the
// marks that reorder text.
func isInvisible(r rune) bool {
	return r == 0xFEFF || r == 0x200B || r == 0x2060 || r == 0xAD || unicode.Is(unicode.Bidi_Control, r)
}

// Printable makes s safe for a terminal. Line breaks stay.
func Printable(s string) string {
	return strings.Map(func(r rune) rune {
		if r != '\n' && unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
			return '\uFFFD'
		}
		return r
	}, s)
}

// Shorten cuts s to at most n characters, and marks the cut.
func Shorten(s string, n int) string {
	if len(s) <= n {
		return s
	}
	if r := []rune(s); len(r) > n {
		return string(r[:n-1]) + "…"
	}
	return s
}

// Quote shows a user's value in a message.
func Quote(s string) string { return `"` + Shorten(Tidy(s), 80) + `"` }

// Nearest returns the name that s is most likely a slip for, or "".
func Nearest(s string, names []string) string {
	key := Fold(Shorten(s, 200))
	best, least := "", max(2, len(key)/3)+1
	for _, name := range names {
		other := Fold(Shorten(name, 200))
		d := levenshtein.ComputeDistance(key, other)
		if min(len(key), len(other)) >= 3 && (strings.Contains(other, key) || strings.Contains(key, other)) {
			d = min(d, 2)
		}
		if d < least && d < max(len(key), len(other)) {
			best, least = name, d
		}
	}
	return best
}

// Suggest words a hint: the nearest of names, if there is one, and then the names after lead.
func Suggest(s string, names []string, lead string) string {
	if len(names) == 0 {
		return ""
	}
	all := lead + " " + Some(names, 30)
	if near := Nearest(s, names); near != "" {
		return fmt.Sprintf("did you mean %s? %s", Quote(near), all)
	}
	return all
}

// Some lists at most n names and counts the rest.
func Some(names []string, n int) string {
	shown := make([]string, min(n, len(names)))
	for i := range shown {
		shown[i] = Shorten(Tidy(names[i]), 60)
	}
	if len(names) > n {
		return fmt.Sprintf("%s and %s more", strings.Join(shown, ", "), Count(len(names)-n))
	}
	return strings.Join(shown, ", ")
}

// And lists names as a sentence does, "A, B and C", with at most n of them.
func And(names []string, n int) string {
	if len(names) < 2 || len(names) > n {
		return Some(names, n)
	}
	last := len(names) - 1
	return Some(names[:last], n) + " and " + Some(names[last:], 1)
}

// Plural returns "1 stop" or "2 stops".
func Plural[N int | int64](n N, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return Count(n) + " " + noun + "s"
}

// Blank names the group whose cells are empty.
const Blank = "(blank)"

// Capital returns s with its first letter in upper case.
func Capital(s string) string {
	first, size := utf8.DecodeRuneInString(s)
	if size == 0 {
		return s
	}
	return string(unicode.ToUpper(first)) + s[size:]
}
