package pipeline

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"time"

	"upkeep/analyses"
	"upkeep/analyses/cost"
	"upkeep/analyses/downtime"
	"upkeep/internal/gravity"
	"upkeep/internal/results"
	"upkeep/internal/text"
	"upkeep/pipeline/internal/guess"
	"upkeep/pipeline/internal/inputs"
)

// trial is a run of init's draft that writes nothing.
type trial struct {
	guess.Outcome
	results *results.File
}

func try(ctx context.Context, path string, study []byte) (t trial, err error) {
	j := &job{Outcome: Outcome{Study: path}, written: study, finder: inputs.Beside(path)}
	j.load("", time.Now())
	_, err = runAll(ctx, []*job{j}, Options{}, func(_ context.Context, j *job) error {
		t.results = j.results
		return nil
	})
	t.Err = j.Err
	if t.results == nil {
		return t, err
	}
	t.Warnings = map[string]string{}
	var warnings []analyses.Warning
	for _, s := range t.results.Sources {
		t.Rows, t.Skipped = t.Rows+s.Rows, t.Skipped+s.Skipped
		if len(s.SkippedRows) > 0 {
			t.FirstSkipped = fmt.Sprintf("line %d: %s", s.SkippedRows[0].Line, s.SkippedRows[0].Reason)
		}
		warnings = append(warnings, s.Warnings...)
	}
	for _, a := range t.results.Analyses {
		warnings = append(warnings, a.Result.Common().Warnings...)
	}
	for _, w := range warnings {
		t.Warnings[w.Code] = w.Message
	}
	return t, err
}

// readBack says what a study sees, so that a person knows at once whether that is their plant.
func (t trial) readBack(typicalStop float64) []string {
	s := t.results.Sources[0]
	rows := text.Plural(s.Rows, "row")
	if s.FilteredOut+s.Skipped > 0 {
		rows += ", less " + text.Count(s.FilteredOut+s.Skipped) + " left out"
	}
	if s.Skipped > 0 {
		rows += ". The first bad one is " + t.FirstSkipped
	}
	lines := []string{rows}
	for _, a := range t.results.Analyses {
		for _, read := range a.Read {
			lines = append(lines, whatWasRead(read))
		}
	}
	for _, a := range t.results.Analyses {
		switch r := a.Result.(type) {
		case *downtime.Result:
			lines = append(lines, stopsRead(r, typicalStop)...)
		case *cost.Result:
			lines = append(lines, costsRead(r)...)
		}
	}
	for _, code := range slices.Sorted(maps.Keys(t.Warnings)) {
		if gravity.Of(code) == gravity.Doubt {
			lines = append(lines, "a doubt: "+t.Warnings[code])
		}
	}
	return lines
}

func whatWasRead(read results.Read) string {
	line := text.Plural(int(read.Count), strings.TrimSuffix(read.Holds, "s"))
	if read.Holds == "units" {
		line += ", of which " + text.Count(int(read.Failed)) + " failed"
	}
	if read.Assets > 0 {
		line += " of " + text.Plural(read.Assets, "asset")
	}
	if read.From != "" {
		line += ", from " + read.From + " to " + read.To
	}
	return line
}

// groupsRead is how many groups are read back.
const groupsRead = 3

func stopsRead(r *downtime.Result, typical float64) (lines []string) {
	longest := 0.0
	var largest []string
	for _, g := range r.Groups {
		if g.LongestStop > longest {
			longest = g.LongestStop
		}
		if len(largest) < groupsRead && g.Share > 0 {
			largest = append(largest, text.Tidy(g.Name)+" ("+text.Percent(g.Share)+")")
		}
	}
	if longest > 0 && typical > 0 {
		lines = append(lines, "a typical stop of "+inHours(typical)+", and a longest of "+inHours(longest))
	} else if longest > 0 {
		lines = append(lines, "a longest stop of "+inHours(longest))
	}
	if len(r.Groups) > 1 && largest != nil {
		lines = append(lines, "the most downtime from "+strings.Join(largest, ", "))
	}
	return lines
}

func costsRead(r *cost.Result) []string {
	line := "costs of " + text.Count(int64(math.Round(r.Total)))
	if len(r.Groups) > 1 {
		var largest []string
		for _, g := range r.Groups[:min(len(r.Groups), groupsRead)] {
			largest = append(largest, text.Tidy(g.Name))
		}
		line += ", the most from " + strings.Join(largest, ", ")
	}
	return []string{line}
}

func inHours(hours float64) string {
	if hours < 1 {
		return text.Digits(60*hours, 2) + " min"
	}
	return text.Number(hours) + " h"
}
