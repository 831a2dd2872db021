package cell

import (
	"slices"
	"strings"

	"upkeep/internal/vocabulary"
)

// Status is how a unit's record ended.
type Status struct {
	Failed bool
	Flag   bool // written as yes/no or 0/1, which takes its meaning from the heading
}

// StatusWords lists what ReadStatus knows.
const StatusWords = "failed, failure, fail, F, 1, true and yes are failures; " +
	"censored, suspended, suspension, running, S, C, 0, false and no are survivors"

// ReadStatus reads a folded status word.
func ReadStatus(s string) (Status, bool) {
	switch s {
	case "failed", "failure", "fail", "f":
		return Status{Failed: true}, true
	case "censored", "suspended", "suspension", "running", "s", "c":
		return Status{}, true
	case "true", "yes", "false", "no":
		return Status{Failed: s == "true" || s == "yes", Flag: true}, true
	}
	v, _, ok := Number(strings.Replace(s, ",", ".", 1), Dot)
	return Status{Failed: v == 1, Flag: true}, ok && (v == 0 || v == 1)
}

// SpeaksOfSurvival reports whether a heading makes a flag ambiguous: under "Censored", programs disagree on what 1
// means.
func SpeaksOfSurvival(heading string) bool {
	isIn := func(stem string) bool { return strings.Contains(vocabulary.Plain(heading), stem) }
	return vocabulary.List("surviving").In(vocabulary.HeadingWords(heading)) ||
		slices.ContainsFunc([]string{"cens", "susp", "surviv"}, isIn) // as in uncensored
}

// SpeaksOfFailing reports whether a heading says that a flag of 1 is a failure.
func SpeaksOfFailing(heading string) bool {
	return vocabulary.List("failing").In(vocabulary.HeadingWords(heading))
}
