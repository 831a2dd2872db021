// Package sense holds the checks of sense: signs that a table is not what its study takes it for.
//
// None of them changes a figure. Each gives a warning for page 1, and takes the firmness from what rests on it.
package sense

import (
	"math"
	"slices"
	"time"

	"upkeep/analyses"
	"upkeep/internal/gravity"
	"upkeep/internal/warning"
)

const day = int64(24 * time.Hour / time.Microsecond)

// The thresholds.
const (
	// An export is made soon after its last start, so a later end is a plan or a slip, and one much later a typed year.
	farEnd    = 30 * day
	typedYear = 1826 * day
	// oldOpenStop is longer than nearly any repair.
	oldOpenStop = 30 * day

	// These are shares.
	maxDisagreement = 0.1
	maxDuplicates   = 0.1
	maxMerged       = 0.25
	minAvailability = 0.5
	maxSkipped      = 0.2
)

// Horizon returns the latest end that counts for a log's window and for the test of staleness.
func Horizon(lastStart int64) int64 { return lastStart + farEnd }

// IsTypedYear reports whether an end is too late to be believed at all.
func IsTypedYear(end, lastStart int64) bool { return end > lastStart+typedYear }

// LatestEnd returns the latest end up to a horizon, or analyses.Open.
func LatestEnd(ends []int64, horizon int64) int64 {
	latest := int64(analyses.Open)
	for _, end := range ends {
		if end <= horizon {
			latest = max(latest, end)
		}
	}
	return latest
}

// Disagree reports whether the total of some stops' durations is too far from that of their ends less their starts.
func Disagree(byEnds, byDuration float64) bool {
	return math.Abs(byEnds-byDuration) > maxDisagreement*byEnds
}

// SkipsTooMany reports whether the rows that are left may no longer stand for the whole.
func SkipsTooMany(skipped, rows int) bool { return float64(skipped) > maxSkipped*float64(rows) }

// OfMerging returns a warning if too many of an analysis's rows joined an earlier stop.
func OfMerging(a analyses.Account) *warning.MostlyMerged {
	rows := a.Merged + a.Used + a.LeftOut
	if float64(a.Merged) <= maxMerged*float64(rows) {
		return nil
	}
	return &warning.MostlyMerged{Count: a.Merged, Of: rows}
}

// IsLow reports whether an availability is too low for a plant that is in use. NaN is not.
func IsLow(availability float64) bool { return availability < minAvailability }

// ofTime are the findings that an asset which is wrongly kept down can make.
var ofTime = []string{
	"availability", "target-missed", "targets-met", "still-down", "most-down", "time-lost", "downtime", "longest-stop",
}

// undermines reports whether a warning puts a finding of some type of analysis in doubt.
func undermines(code, analysis, finding string) bool {
	switch code {
	case "far-end", "durations-disagree":
		return slices.Contains([]string{"downtime", "availability", "assets", "maintainability"}, analysis) &&
			finding != "bad-actor" && finding != "no-bad-actor" && finding != "repeats"
	case "old-open-stop":
		return slices.Contains(ofTime, finding)
	case "stray-starts":
		return slices.Contains(ofTime, finding) || finding == "repeats" || analysis == "trend"
	case "duplicate-rows", "mostly-merged", "low-availability":
		return true
	}
	return false
}

// Undermine takes the firmness from an analysis's findings that its warnings put in doubt.
func Undermine(notes *analyses.Notes, analysis string) {
	for _, w := range notes.Warnings {
		for i := 0; gravity.Of(w.Code) == gravity.Doubt && i < len(notes.Findings); i++ {
			f := &notes.Findings[i]
			if f.Firm && undermines(w.Code, analysis, f.Code) {
				f.Firm, f.Doubt = false, w.Code
			}
		}
	}
}
