package audit

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/mod/semver"

	"upkeep/internal/fault"
	"upkeep/internal/results"
	"upkeep/internal/text"
)

// RefuseNewer returns a fault if a later release than this one made the report. This one would call its
// corrections differences. A version that is not major.minor.patch is not taken for a later one.
func (r *Report) RefuseNewer(version string) error {
	if !isBefore(version, r.Version()) {
		return nil
	}
	return fault.At(fault.Place{File: r.path}, "the report was made by upkeep %s, which is newer than this one (%s)",
		r.Version(), version).Hint("upgrade upkeep, and verify it again")
}

func isBefore(a, b string) bool {
	a, b = "v"+strings.TrimPrefix(a, "v"), "v"+strings.TrimPrefix(b, "v")
	return semver.IsValid(a) && semver.IsValid(b) && semver.Compare(a, b) < 0
}

// correction is a fault in the figures of earlier releases.
type correction struct {
	since string // the first release without it
	what  string
	// shows reports whether one analysis, as it was and as it is now, bears the marks of this correction.
	// It is nil for a correction of reading, which shows in the sources.
	shows func(before, after *results.Node) bool
}

// corrections holds every one that the manual lists.
var corrections = []correction{
	{"0.2.0", "units that the rule in use replaced were costed as failures", hasFixedRule},
	{"0.2.0", "whole logs were called stale or short, for instance after a weekend", differsInCoverage},
	{"0.2.0", "stops that have only a date were merged, as if all began at midnight", hasDatesOnly},
	{"0.2.0", "an end far in the future stretched the log's window", hasFarEnd},
	{"0.2.0", "subtotals, placeholders, merged cells, mm:ss or null were misread", nil},
}

func hasFixedRule(before, _ *results.Node) bool {
	isFixed := func(policy *results.Node) bool { return policy.Get("fixed_rule").IsTrue() }
	return slices.ContainsFunc(before.Get("groups").Elements(), func(g *results.Node) bool {
		return slices.ContainsFunc(g.Get("policies").Elements(), isFixed)
	})
}

func differsInCoverage(before, after *results.Node) bool {
	return warns(before, "stale-data") != warns(after, "stale-data") ||
		warns(before, "short-data") != warns(after, "short-data")
}

func hasDatesOnly(_, after *results.Node) bool { return warns(after, "date-only") }

func hasFarEnd(_, after *results.Node) bool { return warns(after, "far-end") }

var misreadSetting = regexp.MustCompile(`(?i)\bnull\b|\bmm?:ss\b`)

// wasMisread reports whether some source, or the study, bears the marks of what is now read otherwise.
func wasMisread(before, after *results.Node) bool {
	if misreadSetting.Match(after.Get("settings").JSON()) {
		return true
	}
	for i, source := range after.Get("sources").Elements() {
		was := before.Get("sources").Get(after.Get("sources").Keys[i])
		if was == nil || misreadSetting.Match(source.Get("settings").JSON()) ||
			!bytes.Equal(was.Get("skipped").JSON(), source.Get("skipped").JSON()) ||
			warns(source, "subtotal-rows") || warns(source, "placeholder-dates") || warns(source, "merged-cells") {
			return true
		}
	}
	return false
}

func (c correction) explains(before, after *results.Node, id string) bool {
	if c.shows == nil {
		return wasMisread(before, after)
	}
	return c.shows(before.Get("analyses").Get(id), after.Get("analyses").Get(id))
}

func warns(analysis *results.Node, code string) bool {
	hasCode := func(warning *results.Node) bool { return warning.Get("code").Text() == code }
	return slices.ContainsFunc(analysis.Get("warnings").Elements(), hasCode)
}

// correctionsSince names the corrections after a release that explain why some analyses differ.
func correctionsSince(all []correction, made string, before, after *results.Node, differing []string) (lines []string) {
	for _, c := range all {
		var ids []string
		for _, id := range differing {
			if isBefore(made, c.since) && c.explains(before, after, id) {
				ids = append(ids, id)
			}
		}
		if ids != nil {
			lines = append(lines, fmt.Sprintf("%s: %s (in upkeep %s)", text.And(ids, len(ids)), c.what, c.since))
		}
	}
	return lines
}
