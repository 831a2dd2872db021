package audit

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"upkeep/internal/results"
	"upkeep/pipeline/internal/compare"
)

// Verdict is what verifying a report found.
type Verdict struct {
	Reproduced bool
	Lines      []string
}

// Verify holds a report against the one that its study and data give now.
func Verify(old, fresh *Report) (Verdict, error) {
	if bytes.Equal(old.data, fresh.data) {
		return Verdict{true, []string{"Identical: the study and the data give this very report, byte for byte."}}, nil
	}
	tree, err := results.Parse(fresh.resultsText)
	if err != nil {
		return Verdict{}, err
	}
	made, now := old.manifest.Tool, fresh.manifest.Tool
	// A version without a commit can stand for several builds. It is this one only if it drew the same pages.
	sameBuild := made == now && (strings.Contains(now.Version, "+") || old.manifest.Body == fresh.manifest.Body)
	differences := compare.AcrossVersions
	if sameBuild {
		differences = compare.Results
	}
	changes := differences(old.results, tree)
	changes.Inputs = append(changes.Inputs, assetChanges(old.manifest, fresh.manifest)...)
	edits := editsOf(old, fresh, sameBuild && changes.Empty())
	versions := fmt.Sprintf("The report was made by upkeep %s (%s), and this is %s (%s).",
		made.Version, made.Build, now.Version, now.Build)
	remarks := compare.Headed("This version words or judges them otherwise:", changes.Remarks)
	if changes.Empty() && edits == nil {
		const same = "Same numbers, from another version of upkeep: the study and the data give the report's results. " +
			"The pages were not compared."
		return Verdict{true, append([]string{same, versions}, remarks...)}, nil
	}
	lines := []string{"Different: the study and the data do not give this report."}
	lines = slices.Concat(lines, changes.Whole(), compare.Headed("The file:", edits))
	if changes.Empty() {
		lines = append(lines, "The attached results do follow from the data.")
	}
	if made != now {
		lines = append(lines, versions)
	}
	if edits == nil && !sameBuild && changes.SameInputs() {
		named := correctionsSince(corrections, made.Version, old.results, tree, changes.Analyses())
		lines = append(lines, compare.Headed("Corrected since the report was made:", named)...)
	}
	return Verdict{Lines: lines}, nil
}

// editsOf lists the signs that a report was changed after it was made. mustMatch says that all else is the same, so
// that its bytes should be too.
func editsOf(old, fresh *Report, mustMatch bool) []string {
	edits := old.edits()
	if edits == nil && mustMatch {
		edits = pageChanges(old.pages, fresh.pages, bytes.Equal)
	}
	if edits == nil && (old.resaved() || mustMatch) {
		return []string{"its bytes are not those that upkeep wrote: another program has saved it again, " +
			"and may have added to it. Ask for the original"}
	}
	return edits
}
