package pipeline

import (
	"fmt"
	"strings"
	"testing"

	"upkeep/internal/results"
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
	for _, word := range words {
		word, banned := strings.CutPrefix(word, "!")
		if strings.Contains(messages(r), word) == banned {
			t.Errorf("%q is wanted: %v, in\n%s", word, !banned, messages(r))
		}
	}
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
