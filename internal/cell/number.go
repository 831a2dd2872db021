// Package cell reads one value as people and programs write it: a number, a date or a duration.
//
// A value that can be read in two ways is never settled here. Each parser says
// what the value shows, and the caller weighs that over the whole column.
package cell

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Mark is a decimal mark, or what a value shows about it.
type Mark uint8

// A value such as 1,250 shows CommaInDoubt, and 1.250 shows DotInDoubt.
const (
	NoMark Mark = iota
	Dot
	Comma
	DotInDoubt
	CommaInDoubt
)

// InDoubt reports whether the mark may be a decimal or a thousands mark.
func (m Mark) InDoubt() bool { return m >= DotInDoubt }

// Trim removes the spaces around s.
func Trim(s string) string {
	if n := len(s); n > 0 && s[0] > ' ' && s[0] < utf8.RuneSelf && s[n-1] > ' ' && s[n-1] < utf8.RuneSelf {
		return s
	}
	return strings.Trim(strings.TrimSpace(s), "\uFEFF\u200B")
}

// IsMissing reports whether a trimmed number or time cell means "no value".
func IsMissing(s string) bool {
	switch {
	case s == "" || s == "-":
		return true
	case len(s) > 4 || isDigit(s[0]):
		return false
	}
	switch strings.ToUpper(s) {
	case "NA", "N/A", "#N/A", "NULL":
		return true
	}
	return false
}

// Number reads a trimmed number under the column's decimal mark. With NoMark it
// follows the value itself, and the result means nothing if shows is in doubt.
func Number(s string, mark Mark) (v float64, shows Mark, ok bool) {
	if v, shows, ok := plainNumber(s); ok && mark != Comma {
		return v, shows, true
	}
	asDot, dotOK := numberWith(s, '.', ',')
	asComma, commaOK := numberWith(s, ',', '.')
	switch {
	case dotOK && commaOK && strings.Contains(s, ","):
		shows = CommaInDoubt
	case dotOK && commaOK && strings.Contains(s, "."):
		shows = DotInDoubt
	case dotOK && !commaOK:
		shows = Dot
	case commaOK && !dotOK:
		shows = Comma
	}
	if mark == Comma || mark == NoMark && shows == Comma {
		return asComma, shows, commaOK
	}
	return asDot, shows, dotOK
}

// plainNumber is the quick way for digits with at most one dot. Up to 15 digits
// and their power of ten are exact, so the division rounds as ParseFloat does.
func plainNumber(s string) (v float64, shows Mark, ok bool) {
	if len(s) == 0 || len(s) > 15 || s == "." {
		return 0, NoMark, false
	}
	n, dot := int64(0), -1
	for i := range len(s) {
		switch {
		case isDigit(s[i]):
			n = 10*n + int64(s[i]-'0')
		case s[i] == '.' && dot < 0:
			dot = i
		default:
			return 0, NoMark, false
		}
	}
	if dot < 0 {
		return float64(n), NoMark, true
	}
	shows = Dot
	if len(s)-dot == 4 && dot >= 1 && dot <= 3 && s[0] != '0' {
		shows = DotInDoubt
	}
	return float64(n) / math.Pow10(len(s)-dot-1), shows, true
}

var otherMarks = strings.NewReplacer("\u00A0", " ", "\u202F", " ", "\u2009", " ", "’", "'", "−", "-")

func numberWith(s string, decimal, thousands byte) (float64, bool) {
	s = otherMarks.Replace(s)
	sign, exponent := "", ""
	if s != "" && (s[0] == '-' || s[0] == '+') {
		sign, s = s[:1], s[1:]
	}
	if i := strings.IndexAny(s, "eE"); i >= 0 {
		s, exponent = s[:i], s[i:]
	}
	whole, fraction, _ := strings.Cut(s, string(rune(decimal)))
	if i := strings.IndexAny(whole, string(rune(thousands))+" '"); i >= 0 {
		groups := strings.Split(whole, whole[i:i+1])
		if exponent != "" || !isGrouped(groups) {
			return 0, false
		}
		whole = strings.Join(groups, "")
	}
	if whole+fraction == "" || !allDigits(whole) || !allDigits(fraction) || strings.Contains(exponent, "_") {
		return 0, false
	}
	v, err := strconv.ParseFloat(sign+whole+"."+fraction+exponent, 64)
	return v, err == nil
}

// isGrouped accepts 1,234,567 and the Indian 12,34,567.
func isGrouped(groups []string) bool {
	first, last := groups[0], groups[len(groups)-1]
	if first == "" || len(first) > 3 || first[0] == '0' || len(last) != 3 {
		return false
	}
	for _, g := range groups[1 : len(groups)-1] {
		if len(g) != len(groups[1]) || len(g) < max(2, len(first)) || len(g) > 3 {
			return false
		}
	}
	return true
}

func isDigit(c byte) bool { return c-'0' <= 9 }

func allDigits(s string) bool {
	for i := range len(s) {
		if !isDigit(s[i]) {
			return false
		}
	}
	return true
}

// spreadsheetErrors are what spreadsheets show in place of a value, in the languages that they come in. #N/A is not
// among them: it means that there is no value.
var spreadsheetErrors = regexp.MustCompile(`^(#[\p{Lu}¡¿][\p{Lu}/0_. ]+[!?]|#{4,}|#GETTING_DATA)$`)

// IsError reports whether a trimmed cell is an error such as #REF!.
func IsError(s string) bool {
	return strings.HasPrefix(s, "#") && spreadsheetErrors.MatchString(s)
}
