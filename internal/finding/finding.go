// Package finding holds the findings as data: each code, and the values that its sentence is made from.
//
// An analysis decides which findings to make. The words are in templates, under the name "finding." and the
// code, and a sentence is made from the finding alone. How grave a code is stands in package gravity.
// Times are in the study's time unit, and a number that cannot be given is NaN.
package finding

import (
	"slices"
	"strings"

	"upkeep/analyses"
)

// Kinds lists every finding.
var Kinds = slices.Concat(ofDowntime, ofTrend, ofJobs, ofLife, ofPolicies, ofPlant, ofCosts)

// Firm adds a recorded fact, or a claim that has passed its test. group is empty for the whole analysis.
func Firm(notes *analyses.Notes, group string, values analyses.Values) {
	Add(notes, analyses.Finding{Group: group, Values: values, Firm: true})
}

// Add adds a finding under the code that its values belong to.
func Add(notes *analyses.Notes, f analyses.Finding) {
	f.Code = Kinds.Of(f.Values).Code
	notes.Findings = append(notes.Findings, f)
}

// Template names the sentence of some values.
func Template(values analyses.Values) string {
	kind := Kinds.Of(values)
	return strings.TrimSuffix("finding."+kind.Code+"."+kind.Of, ".")
}
