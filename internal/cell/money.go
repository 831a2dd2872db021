package cell

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/currency"
)

// signs holds the currencies that each sign or short word may stand for.
var signs = map[string]string{
	"€": "EUR", "euro": "EUR", "euros": "EUR", "£": "GBP EGP", "¥": "JPY CNY", "₹": "INR", "₺": "TRY", "₩": "KRW",
	"₽": "RUB",
	"$": "USD CAD AUD NZD MXN ARS CLP COP SGD HKD TWD BRL", "us$": "USD", "r$": "BRL", "a$": "AUD", "au$": "AUD",
	"c$": "CAD", "ca$": "CAD", "nz$": "NZD", "s$": "SGD", "hk$": "HKD", "mx$": "MXN",
	"kr": "SEK NOK DKK ISK", "zł": "PLN", "zl": "PLN", "rp": "IDR", "tl": "TRY", "fr": "CHF", "sfr": "CHF", "kč": "CZK",
	"rs": "INR PKR LKR", "ft": "HUF", "rm": "MYR", "r": "ZAR",
}

// currenciesOf returns the currencies that a sign or an ISO code may stand for, or nil if it is neither.
func currenciesOf(mark string) []string {
	mark = strings.TrimSuffix(strings.ToLower(mark), ".")
	if signs[mark] != "" {
		return strings.Fields(signs[mark])
	}
	unit, err := currency.ParseISO(mark)
	if err == nil {
		return []string{unit.String()}
	}
	sign, size := utf8.DecodeRuneInString(mark)
	if size == len(mark) && unicode.Is(unicode.Sc, sign) {
		return []string{mark}
	}
	return nil
}

// CurrenciesDiffer reports whether two signs or codes cannot stand for one currency. A word that is neither may.
func CurrenciesDiffer(a, b string) bool {
	x, y := currenciesOf(a), currenciesOf(b)
	return x != nil && y != nil && !slices.ContainsFunc(x, func(code string) bool { return slices.Contains(y, code) })
}

// SplitMoney parts a trimmed amount from its currency sign or code, and writes the negative forms 5- and (5) as -5.
// What it does not understand is left for Number to refuse.
func SplitMoney(s string) (number, mark string) {
	if s == "" || isDigit(s[len(s)-1]) && isDigit(s[0]) {
		return s, ""
	}
	first := strings.IndexAny(s, "0123456789")
	if first < 0 {
		return s, ""
	}
	last := strings.LastIndexAny(s, "0123456789")
	if first > 0 && (s[first-1] == '.' || s[first-1] == ',') && (first == 1 || !unicode.IsLetter(rune(s[first-2]))) {
		first-- // as in $.50, but not in kr.50
	}
	before, after := s[:first], s[last+1:]
	// In 5,- and 5.– the dash stands for no cents.
	for _, whole := range []string{",-", ".-", ",–", ".–"} {
		after = strings.TrimPrefix(after, whole)
	}
	mark, negatives := readAround(before, after)
	switch {
	case negatives > 1 || mark != "" && currenciesOf(mark) == nil:
		return s, ""
	case negatives == 1:
		return "-" + s[first:last+1], mark
	}
	return s[first : last+1], mark
}

// readAround reads what stands before and after the digits: the currency, and how often it says negative.
func readAround(before, after string) (mark string, negatives int) {
	around := strings.Join(strings.Fields(otherMarks.Replace(before+after)), "")
	negatives = strings.Count(around, "-")
	if strings.Count(before, "(") == 1 && strings.Count(after, ")") == 1 {
		negatives++
		around = strings.NewReplacer("(", "", ")", "").Replace(around)
	}
	return strings.Trim(around, "+-"), negatives
}
