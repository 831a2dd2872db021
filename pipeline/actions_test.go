package pipeline

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"upkeep/internal/results"
	"upkeep/internal/testkit"
)

// acted returns the results of an action on a date, in a year with so many failures in each month.
func acted(t *testing.T, date string, byMonth ...int) *results.Node {
	t.Helper()
	log := "Stopped\n"
	for month, count := range byMonth {
		for i := range count {
			log += fmt.Sprintf("2025-%02d-%02d 10:00\n", month+1, 1+27*i/count)
		}
	}
	return analyse(t, `version: 2
period: 2025-12
sources: {s: {file: a.csv, columns: {start: Stopped}, complete_until: period}}
analyses: {t: {type: trend, source: s, actions: [{date: `+date+`, what: New seal}]}}
`, log)
}

func TestAnActionIsJudgedWithoutTheBadSpellThatLedToIt(t *testing.T) {
	r := acted(t, "2025-07-01", 10, 10, 10, 10, 10, 27, 10, 10, 10, 10, 10, 10)
	holds(t, r.Get("analyses").Get("t"), "actions.0.before.failures", "50", "actions.0.before.exposure", "3624",
		"actions.0.after.failures", "60", "actions.0.after.exposure", "4416", "actions.0.verdict", `"no-effect"`)
	says(t, r, "New seal", "no clear effect")
}

func TestAnActionWorkedIfTheUpperLimitIsBelowOne(t *testing.T) {
	// With none after, the exact upper limit of their share is 1 − 0.05^(1/n).
	for _, c := range []struct {
		date, verdict string
		before, days  float64
	}{{"2025-12-21", `"worked"`, 100, 11}, {"2025-12-24", `"too-early"`, 100, 8}} {
		r := acted(t, c.date, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 1)
		share := 1 - math.Pow(0.05, 1/c.before)
		testkit.Near(t, "upper", numberAt(r, "analyses.t.actions.0.ratio.upper"), share/(1-share)*304/c.days, 1e-8)
		holds(t, r, "analyses.t.actions.0.verdict", c.verdict)
	}
}

func TestAnActionWithNothingBeforeItIsNotJudged(t *testing.T) {
	steady := slices.Repeat([]int{10}, 12)
	holds(t, acted(t, "2025-02-28", steady...), "analyses.t.actions.0.verdict", `"aged-out"`,
		"analyses.t.actions.0.ratio", "null")
	holds(t, acted(t, "2025-03-01", steady...), "analyses.t.actions.0.before.failures", "10")
	says(t, acted(t, "2026-01-05", steady...), "too early")
	// One that is yet to come is not news.
	for date, minor := range map[string]bool{"2026-01-05": true, "2025-12-30": false} {
		testkit.Equal(t, date, strings.Contains(at(acted(t, date, steady...), "findings"), `"minor": true`), minor)
	}
}
