package pipeline

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os"
	"path"
	"path/filepath"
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

// Verify makes a report again from the study inside it, and compares the two. It writes
// nothing, reads only beneath the data folder, and opens a database only if that is allowed.
func Verify(ctx context.Context, report string, opts Options) (Verdict, error) {
	old, err := openReport(report)
	if err != nil {
		return Verdict{}, err
	}
	dir := cmp.Or(opts.Data, filepath.Dir(report))
	root, err := os.OpenRoot(dir)
	if err != nil {
		return Verdict{}, unreadable(dir, err).Hint("name the folder that holds the data with --data")
	}
	defer root.Close()
	data := &evidence{report: old, root: root, dir: dir, preferFolder: opts.Data != "", allowDatabase: opts.AllowDatabase}

	j := &job{Outcome: Outcome{Study: path.Base(strings.ReplaceAll(old.manifest.Study.Path, `\`, "/"))}, written: old.study, finder: data}
	j.load(old.manifest.Period, opts.Now)
	var fresh *product
	if _, err := runAll(ctx, []*job{j}, opts, func(_ context.Context, j *job) (err error) {
		fresh, err = j.produce(opts.Version)
		return err
	}); err != nil {
		return Verdict{}, err
	}
	if j.Err != nil {
		if edits := old.edits(); !data.lacking && (data.changed != nil || edits != nil) {
			return Verdict{Lines: slices.Concat([]string{"Different: the report cannot be made again from these inputs."},
				headed("Inputs:", data.changed), headed("The file:", edits), []string{j.Err.Error()})}, nil
		}
		return Verdict{}, j.Err
	}
	verdict, err := judge(old, fresh)
	verdict.Lines = append(verdict.Lines, data.notes...)
	return verdict, err
}

func judge(old *storedReport, fresh *product) (Verdict, error) {
	if bytes.Equal(old.data, fresh.pdf) {
		return Verdict{true, []string{"Identical: the study and the data give this very report, byte for byte."}}, nil
	}
	tree, err := results.Parse(fresh.results)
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
	edits := old.edits()
	if edits == nil && sameBuild && changes.Empty() {
		edits = pageChanges(old.pages, fresh.pages, bytes.Equal)
	}
	if edits == nil && (old.resaved() || sameBuild && changes.Empty()) {
		edits = []string{"its bytes are not those that upkeep wrote: another program has saved it again, and may have added to it. Ask for the original"}
	}
	versions := fmt.Sprintf("The report was made by upkeep %s (%s), and this is %s (%s).", made.Version, made.Build, now.Version, now.Build)
	if changes.Empty() && edits == nil {
		lines := []string{"Same numbers, from another version of upkeep: the study and the data give the report's results. The pages were not compared.", versions}
		return Verdict{true, append(lines, headed("This version words or judges them otherwise:", changes.Remarks)...)}, nil
	}
	lines := slices.Concat([]string{"Different: the study and the data do not give this report."}, changes.Whole(), headed("The file:", edits))
	if changes.Empty() {
		lines = append(lines, "The attached results do follow from the data.")
	}
	if made != now {
		lines = append(lines, versions)
	}
	return Verdict{Lines: lines}, nil
}
