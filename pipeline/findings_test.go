package pipeline

import (
	"fmt"
	"strings"
	"testing"

	"upkeep/internal/results"
	"upkeep/internal/testkit"
)

// messages returns the sentences of all findings, a line each.
func messages(r *results.Node) (all string) {
	for _, f := range r.Get("findings").Items {
		all += strings.ReplaceAll(f.Get("message").Text(), "\u00A0", " ") + "\n"
	}
	return all
}

// says fails unless the findings hold each of the words, and none of those that begin with an exclamation mark.
func says(t *testing.T, r *results.Node, words ...string) {
	t.Helper()
	testkit.Has(t, messages(r), words...)
}

func TestARealGroupMayBeCalledAll(t *testing.T) {
	data := strings.ReplaceAll(plainLog, "Belt", "all")
	says(t, analyse(t, logStudy, data), "all caused 32.3 h", "!Failures caused")
	says(t, analyse(t, replace(logStudy, ", group_by: Cause", ""), data), "Failures caused 36 h")
	jobs := analyse(t, replace(logStudy, "downtime", "maintainability"), data)
	holds(t, jobs, "analyses.d.groups.0.label", "absent", "analyses.d.groups.1.label", `"all (Cause)"`)
}

const givenWeibull = `version: 1
currency: EUR
costs: {seal: {planned: 100, failure_total: 900}}
policies: {run: {type: breakdown}, age: {type: age}}
analyses: {x: {type: replacement, costs: seal, weibull: {shape: 2.5, scale: 9000}}}
`

func TestAGivenWeibullSpeaksOfNoUnits(t *testing.T) {
	says(t, analyse(t, givenWeibull, ""), "Replace at", "!still running")
}

func TestALabelKeepsItsSpelling(t *testing.T) {
	for unit, want := range map[string]string{"batches": "EUR/batch,", "cycles": "EUR/cycle,", "passus": "EUR/passus,"} {
		says(t, analyse(t, "time_unit: "+unit+"\n"+givenWeibull, ""), want)
	}
}

func TestTheShortestLivesComeFirst(t *testing.T) {
	data := "Part,Age\n"
	for part := 'A'; part <= 'P'; part++ {
		scale := 5000
		if part == 'P' {
			scale = 30
		}
		for i := range 6 {
			data += fmt.Sprintf("%c,%d\n", part, scale*(3+i))
		}
	}
	study := "version: 1\nsources: {s: {file: a.csv, columns: {age: Age}}}\n" +
		"analyses: {x: {type: life, source: s, group_by: Part}}"
	r := analyse(t, study, data)
	holds(t, r, "findings.0.group", `"P"`, "findings.0.page1", "true")
	says(t, r, "A: 10%", "O: 10%")
}

func TestBothVersionsOfAStudyRun(t *testing.T) {
	holds(t, analyse(t, logStudy, plainLog), "study_version", "1")
	holds(t, analyse(t, replace(logStudy, "version: 1", "version: 2"), plainLog), "study_version", "2", "version", "1")
	refused(t, replace(logStudy, "version: 1", "version: 3"), plainLog, "s.yaml:1:10|newer upkeep")
}

func TestVersion2ChangesTheDefaults(t *testing.T) {
	second := replace(logStudy, "version: 1", "version: 2")
	holds(t, analyse(t, logStudy, plainLog), "analyses.d.method", `"robust"`)
	holds(t, analyse(t, second, plainLog), "analyses.d.method", `"gamma"`)
	holds(t, analyse(t, replace(logStudy, "Cause}", "Cause, method: gamma}"), plainLog), "analyses.d.method", `"gamma"`)
	lives := replace(givenWeibull, "weibull: {shape: 2.5, scale: 9000}", "source: s") +
		"sources: {s: {file: a.csv, columns: {age: Age}}}"
	const data, basis = "Age\n5\n7\n8\n11\n", "analyses.x.groups.0.basis"
	holds(t, analyse(t, lives, data), basis, `"data"`)
	holds(t, analyse(t, replace(lives, "version: 1", "version: 2"), data), basis, `"weibull"`)
	times := "version: 2\nsources: {s: {file: a.csv, columns: {time_between_failures: Age, duration: Age}}}\n" +
		"analyses: {x: {type: downtime, source: s, uptime: 9, method: gamma}}"
	refused(t, times, data, "s.yaml:3|needs a log")
}

func TestAHintOfChangeStaysOffPage1(t *testing.T) {
	data := daily("2024-10-01", "2025-03-31")
	for day := 1; day <= 14; day++ {
		data += fmt.Sprintf("P2,2025-03-%02d 12:00,2,Belt\n", day)
	}
	r := analyse(t, reviewOf("2025-03"), data)
	hints := 0
	for _, f := range r.Get("findings").Items {
		if f.Get("code").Text() == "worse" {
			hints++
			holds(t, f, "firm", "false", "page1", "false")
		}
	}
	testkit.Equal(t, "hints", hints, 1)
	says(t, r, "Belt may have got worse", "would settle it", "No clear change")
}

func TestVerifyNamesTheCorrectionOfAPolicyInUse(t *testing.T) {
	got := verify(t, "testdata/corrected/0.1.0-age-in-use.pdf", Options{Version: "0.2.0"})
	if !strings.HasPrefix(got, "Different") || !strings.Contains(got, "x: units that the rule in use replaced") {
		t.Error(got)
	}
}

func TestAChangeOfPolicyNamesThePartAndTheNextBest(t *testing.T) {
	says(t, analyse(t, givenWeibull, ""), "Seal: Replace at", "a year on each item", "!next best", "!No other")
	says(t, analyse(t, replace(givenWeibull, "seal", "part"), ""), "!Part:")
	named := replace(givenWeibull, "costs: seal,", "costs: seal, part: shaft seals,")
	says(t, analyse(t, named, ""), "Shaft seals: Replace")
	rivals := replace(givenWeibull, "age: {type: age}", "age: {type: age}, late: {type: age, age: 7000}, "+
		"later: {type: age, age: 9000}")
	r := analyse(t, rivals, "")
	says(t, r, "The next best, to replace at 7,000 h, would save")
	holds(t, r, "findings.0.values.next_best.saving_per_year", at(r, "analyses.x.groups.0.policies.2.saving_per_year"))
	dear := replace(givenWeibull, "age: {type: age}", "age: {type: age}, soon: {type: age, age: 10}")
	says(t, analyse(t, dear, ""), "No other policy is shown to save anything")
}
