// Package locale writes numbers, dates, units, lists and plurals as a language does.
//
// Its words and marks come from the language's locale.json in templates. Which digits to show is the same in
// every language, and is left to package text.
package locale

import (
	"cmp"
	"encoding/json"
	"errors"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/feature/plural"
	"golang.org/x/text/language"

	"upkeep/internal/text"
)

// Locale is one language's habits.
type Locale struct {
	habits
	Language       language.Tag
	marks, phrases *strings.Replacer
}

// habits is locale.json. A pattern names its parts in braces.
type habits struct {
	Decimal, Thousands, Percent string
	Quoted, Comma, And, More    string
	Months, ShortMonths         [12]string
	ShortDay, ShortMonth        string // for axes and tables
	Week, Quarter               string
	Blank                       string // the name of the group whose cells are empty
	FirstDay                    string // of a month, as {day} writes it
	DayOfYear                   string
	Day, Month, Days            string
	Per                         string
	// a title that names parts in the plural, unless it holds one of these words
	Parts, NotParts *regexp.Regexp
	Units           map[string][2]string // for one, and for several
	Labels          map[string]string    // the singular of labels that users often count life in
	Phrases         map[string]string    // for the English ones in which the results say how a file was read
}

// maxHabits is the most bytes of a locale. Its patterns multiply the text that is put into them.
const maxHabits = 1 << 13

// New reads a locale.json. Any that follow change what they name.
func New(tag language.Tag, layers ...string) (*Locale, error) {
	l := &Locale{Language: tag}
	for _, layer := range layers {
		if len(layer) > maxHabits {
			return nil, errors.New("it is longer than the limit of 8 kB")
		}
		decoder := json.NewDecoder(strings.NewReader(layer))
		decoder.DisallowUnknownFields()
		err := decoder.Decode(&l.habits)
		if err != nil {
			return nil, err
		}
	}
	if l.Decimal == "" || l.Decimal == l.Thousands {
		return nil, errors.New("its decimal mark must be given, and differ from that of the thousands")
	}
	l.marks = strings.NewReplacer(".", l.Decimal, ",", l.Thousands, "%", l.habits.Percent)
	longestFirst := func(a, b string) int { return cmp.Or(len(b)-len(a), strings.Compare(a, b)) }
	var pairs []string
	for _, english := range slices.SortedFunc(maps.Keys(l.Phrases), longestFirst) {
		pairs = append(pairs, english, l.Phrases[english])
	}
	l.phrases = strings.NewReplacer(pairs...)
	return l, nil
}

// ReadAs translates how a file was read. What stands in quotes is the user's, and stays.
func (l *Locale) ReadAs(english string) string {
	ours, _, _ := strings.Cut(english, `"`)
	return l.phrases.Replace(ours) + english[len(ours):]
}

// Named gives the group whose cells are empty its name in the language, wherever a text holds it.
func (l *Locale) Named(s string) string { return strings.ReplaceAll(s, text.Blank, l.Blank) }

// fill puts values into a pattern. pairs holds each part's name, in braces, and its value.
func fill(pattern string, pairs ...string) string {
	return strings.NewReplacer(pairs...).Replace(pattern)
}

// Respell gives a number that package text has written the language's own marks.
func (l *Locale) Respell(number string) string { return l.marks.Replace(number) }

// Number writes three significant digits, without trailing zeros.
func (l *Locale) Number(x float64) string { return l.Respell(text.Number(x)) }

// Digits is Number with another count of significant digits.
func (l *Locale) Digits(x float64, digits int) string { return l.Respell(text.Digits(x, digits)) }

// Figure writes three significant digits, with trailing zeros.
func (l *Locale) Figure(x float64) string { return l.Respell(text.Figure(x)) }

// Count writes a whole number in full.
func (l *Locale) Count(n float64) string {
	if math.IsNaN(n) {
		return text.None
	}
	return l.Respell(text.Count(int64(n)))
}

// Percent writes a share.
func (l *Locale) Percent(share float64) string { return l.Respell(text.Percent(share)) }

// ExactPercent writes a share that the user gave, such as the confidence.
func (l *Locale) ExactPercent(share float64) string {
	return l.Respell(text.Digits(100*share, 6) + "%")
}

// Availability writes a share close to 1.
func (l *Locale) Availability(share float64) string { return l.Respell(text.Availability(share)) }

// Signed writes a relative change.
func (l *Locale) Signed(share float64) string { return l.Respell(text.Signed(share)) }

// Form chooses the singular or the plural for an amount, by the language's rule.
func (l *Locale) Form(amount float64, one, several string) string {
	// The rules look at the whole part and at the decimals that are shown. Beyond ten million, only the last
	// digits of the whole part matter.
	whole, fraction := math.Modf(math.Abs(text.Round(amount, 3)))
	if !(whole < 1e7) {
		return several
	}
	decimals := 0
	if fraction > 0 {
		decimals = 1
	}
	if plural.Cardinal.MatchPlural(l.Language, int(whole), decimals, decimals, decimals, decimals) == plural.One {
		return one
	}
	return several
}

// maxName is how many characters of a name a list shows.
const maxName = 60

// tidy is text.Tidy, but keeps the spaces that tie a figure to its unit.
func tidy(name string) string {
	const noBreak = "\u00A0"
	parts := strings.Split(name, noBreak)
	for i, part := range parts {
		parts[i] = text.Tidy(part)
	}
	return strings.Join(parts, noBreak)
}

// Some lists at most limit names, and counts the rest.
func (l *Locale) Some(names []string, limit int) string {
	shown := make([]string, min(limit, len(names)))
	for i := range shown {
		shown[i] = text.Shorten(tidy(names[i]), maxName)
	}
	joined := strings.Join(shown, l.Comma)
	if len(names) <= limit {
		return joined
	}
	return fill(l.More, "{names}", joined, "{count}", l.Count(float64(len(names)-limit)))
}

// List is Some as a sentence has it: "A, B and C".
func (l *Locale) List(names []string, limit int) string {
	if len(names) < 2 || len(names) > limit {
		return l.Some(names, limit)
	}
	last := len(names) - 1
	return fill(l.And, "{others}", l.Some(names[:last], limit), "{last}", l.Some(names[last:], 1))
}

// Quote shows a user's text in a message.
func (l *Locale) Quote(s string) string {
	return fill(l.Quoted, "{text}", text.Shorten(text.Tidy(s), 80))
}

// Unit returns a study's time_unit as it stands after one, and after several. A label is the user's own word, so
// it is changed only where its singular is known.
func (l *Locale) Unit(name string) (one, several string) {
	forms, isTime := l.Units[name]
	if isTime {
		return forms[0], forms[1]
	}
	singular, known := l.Labels[strings.ToLower(name)]
	switch {
	case !known:
		return name, name
	case len(singular) <= len(name) && strings.EqualFold(name[:len(singular)], singular):
		return name[:len(singular)], name // in the user's own capitals
	}
	return singular, name
}

// PerUnit writes the unit of a rate that has no currency.
func (l *Locale) PerUnit(unit string) string { return fill(l.Per, "{unit}", unit) }

// PartsIn returns a title as it would stand in a sentence, if it is just the name of some parts: "pump bearings".
// Otherwise, and in a language that has no pattern for that, it returns nothing.
func (l *Locale) PartsIn(title string) string {
	if l.Parts == nil || l.NotParts == nil || len([]rune(title)) < 2 ||
		!l.Parts.MatchString(title) || l.NotParts.MatchString(title) {
		return ""
	}
	letters := []rune(title)
	if unicode.IsLower(letters[1]) { // not so in an abbreviation
		letters[0] = unicode.ToLower(letters[0])
	}
	return string(letters)
}
