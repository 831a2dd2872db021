// Package warning holds the warnings as data: each code, and the values that its message is made from.
//
// The words are in templates, under the name "warning." and the code. How grave a code is stands in package gravity.
package warning

import (
	"reflect"
	"slices"

	"upkeep/analyses"
	"upkeep/internal/wording"
)

// kind ties a code to the type of its values.
type kind struct {
	code   string
	values analyses.Values
}

var kinds = slices.Concat(ofRecords, ofMethods)

// New returns the warning that values belong to. group is empty where it concerns the whole analysis.
// It panics on values that are not of this package, which is a mistake in the program.
//
// The message is English, because Go programs that call a method have no other. A report words it again.
func New(group string, values analyses.Values) analyses.Warning {
	at := slices.IndexFunc(kinds, func(k kind) bool { return reflect.TypeOf(k.values) == reflect.TypeOf(values) })
	code := kinds[at].code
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

// Codes returns every code.
func Codes() (codes []string) {
	for _, k := range kinds {
		codes = append(codes, k.code)
	}
	return codes
}

// Blank returns new, empty values for a code, or nil if the code is not known.
func Blank(code string) analyses.Values {
	at := slices.IndexFunc(kinds, func(k kind) bool { return k.code == code })
	if at < 0 {
		return nil
	}
	return reflect.New(reflect.TypeOf(kinds[at].values).Elem()).Interface()
}
