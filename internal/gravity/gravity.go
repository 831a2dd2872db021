// Package gravity says how grave each code of a finding or a warning is.
//
// Page 1 and diff both go by the one table here. It knows nothing of a particular plant: whether a finding is
// made at all, and whether it is firm, is for its analysis to say.
package gravity

import "slices"

// Level is how far towards page 1 a finding or a warning comes.
type Level int

// The levels, from the least grave.
const (
	// Detail stays in its section. A warning is a detail if a finding says the same, or if it only tells
	// what a rule did.
	Detail Level = iota
	// Background findings reach page 1 of a report with one analysis. Background warnings reach page 1 if
	// they concern a group that page 1 is about.
	Background
	// News reaches page 1 as far as there is room. For a warning it means that it could change a decision.
	News
	// Action is a finding that asks for something to be done.
	Action
	// Doubt is a warning that the records may have been misread. It stands on page 1 before the findings.
	Doubt
	// Alarm is a warning that stands above everything else on page 1.
	Alarm
)

// Of returns the level of a warning, or of a firm finding. A code that is not in the table, which a Go
// program or a newer upkeep may have given, is Background.
func Of(code string) Level {
	rank := Rank(code)
	if rank == len(table) {
		return Background
	}
	return table[rank].level
}

// OfHint returns the level of a finding that is not firm. It is never Action.
func OfHint(code string) Level {
	rank := Rank(code)
	if rank == len(table) {
		return Background
	}
	return min(table[rank].hint, News)
}

// Rank orders codes: the lower, the graver. Unknown codes come last.
func Rank(code string) int {
	rank := slices.IndexFunc(table, func(r row) bool { return r.code == code })
	if rank < 0 {
		return len(table)
	}
	return rank
}

// Codes returns every code, the gravest first.
func Codes() []string {
	codes := make([]string, len(table))
	for i, r := range table {
		codes[i] = r.code
	}
	return codes
}
