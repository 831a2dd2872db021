// Package warning holds the warnings as data: each code, and the values that its message is made from.
//
// The words are in templates, under the name "warning." and the code. How grave a code is stands in package gravity.
package warning

import (
	"slices"

	"upkeep/analyses"
	"upkeep/internal/gravity"
	"upkeep/internal/wording"
)

// Kinds lists every warning.
var Kinds = slices.Concat(ofReading, ofRecords, ofMethods)

// New returns the warning that values belong to. group is empty where it concerns the whole analysis.
//
// The message is English, because Go programs that call a method have no other. A report words it again.
func New(group string, values analyses.Values) analyses.Warning {
	code := Kinds.Of(values).Code
	return analyses.Warning{Code: code, Group: group, Values: values, Message: wording.English(Template(code), values)}
}

// Add adds New(group, values) to an analysis's notes.
func Add(notes *analyses.Notes, group string, values analyses.Values) {
	notes.Warnings = append(notes.Warnings, New(group, values))
}

// AddLeftOut warns of the things, such as stops, that had no length or too little.
func AddLeftOut(notes *analyses.Notes, thing string, zero, short int) {
	if zero > 0 {
		Add(notes, "", &ZeroDurations{Count: zero, Thing: thing})
	}
	if short > 0 {
		Add(notes, "", &ShortDurations{Count: short, Thing: thing})
	}
}

// Template names a code's message.
func Template(code string) string { return "warning." + code }

// IsOverruled reports whether a finding has answered a warning. It then stays in the results, and is not printed.
func IsOverruled(w analyses.Warning) bool {
	unproven, ok := w.Values.(*Unproven)
	return ok && unproven.Overruled
}

// IsMinor reports whether this case of a warning is too slight for page 1, whatever its code.
func IsMinor(w analyses.Warning) bool {
	outside, ok := w.Values.(*OutsideSchedule)
	return ok && !outside.Doubt
}

// LevelOf returns how grave this case of a warning is.
func LevelOf(w analyses.Warning) gravity.Level {
	skipped, ok := w.Values.(*SkippedRows)
	if ok && skipped.Many {
		return gravity.Alarm
	}
	return gravity.Of(w.Code)
}
