package guess

import (
	"regexp"
	"slices"
	"strings"

	"upkeep/internal/cell"
	"upkeep/internal/vocabulary"
)

// words are those of a heading or a value, as the vocabulary has them.
type words []string

// dateForm is a heading's hint of how its dates are written, such as (dd/mm/yy hh:mm).
var dateForm = regexp.MustCompile(`(?i)\b(dd|mm|yy|yyyy|hh)([-/.: ](dd|mm|yy|yyyy|hh|ss))+\b`)

// headingWords leaves out what would mislead: "Breakdown time in minutes" is no "time in", and hh is no labour.
func headingWords(heading string) words {
	heading = strings.NewReplacer("(d)", " days", "[d]", " days").Replace(dateForm.ReplaceAllString(heading, " "))
	all := words(vocabulary.Parted(heading))
	at := slices.Index(all, "in")
	if at >= 0 && all[at+1:].unit() != "" {
		return slices.Delete(all, at, at+1)
	}
	return all
}

func (w words) says(lists ...vocabulary.List) bool {
	return slices.ContainsFunc(lists, func(l vocabulary.List) bool { return l.In(w) })
}

// is reports whether the words, all together, are in one of the lists.
func (w words) is(lists ...vocabulary.List) bool {
	return slices.ContainsFunc(lists, func(l vocabulary.List) bool { return l.Is(w) })
}

// without leaves out the single words that are in the lists.
func (w words) without(lists ...vocabulary.List) words {
	return keep(w, func(word string) bool { return !words{word}.is(lists...) })
}

// shared counts the words that two headings have in common, apart from short ones and those for a date or a time.
func (w words) shared(other words) int {
	const shortest = 3
	return countOf(w.without("when"), func(word string) bool {
		return len(word) >= shortest && slices.Contains(other, word)
	})
}

// weight is the evidence that a list's words give. A point is a hint, and four are as good as a plain statement.
type weight struct {
	list   vocabulary.List
	points float64
}

func (w words) weigh(weights []weight) (sum float64) {
	for _, x := range weights {
		sum += pointsIf(x.list.In(w), x.points)
	}
	return sum
}

// first returns the points of the first weight that applies, or 0.
func (w words) first(weights []weight) float64 {
	for _, x := range weights {
		if x.list.In(w) {
			return x.points
		}
	}
	return 0
}

func pointsIf(holds bool, points float64) float64 {
	if holds {
		return points
	}
	return 0
}

// Times are in seconds here.
const (
	minute = 60.0
	hour   = 60 * minute
	day    = 24 * hour
)

// stopUnits are those that the length of a stop may have.
var stopUnits = []string{"minutes", "hours", "seconds", "days"}

// unit returns the unit that the words name, as a study has it, or "". The last one counts, as in "Hours lost (min)".
func (w words) unit() string {
	named := []struct {
		list vocabulary.List
		unit string
	}{
		{"seconds", "seconds"}, {"minutes", "minutes"}, {"hours", "hours"}, {"days", "days"}, {"weeks", "weeks"},
		{"month", "months"}, {"years", "years"},
	}
	for i, word := range slices.Backward(w) {
		if word == "s" && i < len(w)-1 { // as in "Operator's time"
			continue
		}
		for _, n := range named {
			if n.list.Is(words{word}) {
				return n.unit
			}
		}
	}
	return ""
}

// useUnits are the labels of ages that are no times, by how their words begin.
var useUnits = [][2]string{
	{"km", "km"}, {"kilomet", "km"}, {"quilomet", "km"}, {"mile", "miles"}, {"cycl", "cycles"}, {"cicl", "cycles"},
	{"zykl", "cycles"}, {"cykl", "cycles"}, {"revolution", "revolutions"},
}

func (w words) ageUnit() string {
	for _, word := range w {
		for _, u := range useUnits {
			if strings.HasPrefix(word, u[0]) {
				return u[1]
			}
		}
	}
	if w.is("day") {
		return "days"
	}
	return w.unit()
}

func secondsIn(unit string) float64 {
	_, seconds := cell.Unit(unit)
	return seconds
}
