package records

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"upkeep/internal/text"
)

// quotedValue is a value in a problem's message. The first is the heading of its column.
var quotedValue = regexp.MustCompile(`"[^"]*"`)

// kindOf returns a problem's message without its values, and the first of these.
func (p Problem) kindOf() (kind, value string) {
	column, what, inColumn := strings.Cut(p.Message, ": ")
	if !inColumn {
		return p.Message, ""
	}
	return column + ": " + quotedValue.ReplaceAllString(what, ""), strings.Trim(quotedValue.FindString(what), `"`)
}

// Cure says what to do about some bad rows. Where they are of one kind, they may be all the survivors or all the long
// stops, and skipping them is no cure.
func Cure(problems []Problem, source string) string {
	const mostly = 0.8
	kinds, values := map[string]int{}, map[string]bool{}
	var commonest string
	for _, p := range problems {
		kind, value := p.kindOf()
		kinds[kind]++
		values[value] = true
		if kinds[kind] > kinds[commonest] {
			commonest = kind
		}
	}
	skip := "bad_rows: skip on the source " + text.Quote(source)
	cure := cureOf(commonest, slices.Sorted(maps.Keys(values)))
	switch {
	case float64(kinds[commonest]) < mostly*float64(len(problems)) || len(problems) == 1 && cure == "":
		return "correct the rows, or leave them out and have them listed with " + skip
	case len(problems) == 1:
		return cure + ". Otherwise correct the row, or leave it out with " + skip
	}
	return cmp.Or(cure, "correct them in the export") + ". These rows are alike, so the figures may be biased " +
		"without them: only if they are a few slips, leave them out with " + skip
}

func cureOf(kind string, values []string) string {
	const mostWords = 3
	isWord := func(value string) bool { return value != "" && !strings.ContainsAny(value, "0123456789") }
	switch {
	case strings.Contains(kind, totalRow):
		return "if it is a total, remove it, or name its line under skip_lines"
	case strings.Contains(kind, isAnError):
		return "mend the formula, and save the workbook again"
	case strings.Contains(kind, beforeTheStart):
		return "if the stop ran past midnight and the date was not moved on, give start and end one date column, " +
			"as in start: [Date, From], end: [Date, To]. If day and month were mixed up, set date_order"
	case strings.Contains(kind, " is not a ") && len(values) <= mostWords && !slices.ContainsFunc(values,
		func(value string) bool { return !isWord(value) }):
		return fmt.Sprintf(`if that means no value, as for a stop that has not ended, set missing: ["%s"] on the source`,
			strings.Join(values, `", "`))
	case strings.Contains(kind, "the status is missing"):
		return "list the values that are failures under failed, and a blank is a survivor"
	}
	return ""
}
