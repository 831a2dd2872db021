package audit

import (
	"bytes"
	"fmt"
	"os"

	"upkeep/internal/fault"
	"upkeep/internal/results"
	"upkeep/pipeline/internal/compare"
	"upkeep/pipeline/internal/pdf"
)

// Diff returns what changed from one report or results file to another, or nothing.
func Diff(before, after string) ([]string, error) {
	a, errA := openEither(before)
	b, errB := openEither(after)
	err := fault.Join(errA, errB)
	if err != nil {
		return nil, err
	}
	changes := compare.Results(a.results, b.results)
	if a.file != nil && b.file != nil {
		changes.Inputs = append(changes.Inputs, assetChanges(a.manifest, b.manifest)...)
		if a.Version() != b.Version() && !changes.Empty() {
			changes.Inputs = append(changes.Inputs, fmt.Sprintf("upkeep: %s → %s", a.Version(), b.Version()))
		}
	}
	lines := changes.Brief()
	for _, r := range []*Report{a, b} {
		if r.file != nil {
			heading := r.path + " has been edited, so its pages may not show these results:"
			lines = append(lines, compare.Headed(heading, r.edits())...)
		}
	}
	return lines, nil
}

// AgainstGolden returns how a fresh report differs from its golden, and from the results file at beside.
// A key that the golden lacks is no difference, unless the golden is to be updated.
func AgainstGolden(golden, fresh *Report, beside string, updating bool) ([]string, error) {
	tree, err := results.Parse(fresh.resultsText)
	if err != nil {
		return nil, err
	}
	differences := compare.WithGolden
	if updating {
		differences = compare.Strictly
	}
	changes := differences(golden.results, tree)
	changes.Inputs = append(changes.Inputs, assetChanges(golden.manifest, fresh.manifest)...)
	same := bytes.Equal
	if golden.manifest.Tool.Build != fresh.manifest.Tool.Build {
		same = pdf.Alike
	}
	lines := append(changes.Brief(), compare.Headed("Pages:", pageChanges(golden.pages, fresh.pages, same))...)
	_, err = os.Stat(beside)
	isAbsent := err != nil
	if lines != nil || isAbsent && !updating {
		return lines, nil
	}
	// The results file is what a pull request shows, so it must be the report's own.
	file, err := openEither(beside)
	if err != nil {
		return nil, err
	}
	changes = differences(file.results, tree)
	if changes.Empty() {
		return nil, nil
	}
	return append([]string{beside + " is not that of the report beside it."}, changes.Brief()...), nil
}
