package pipeline

import "testing"

const (
	renewalStudy = `version: 2
time_unit: days
period: {from: 2025-01-01, to: 2025-01-30}
sources:
  pumps:
    rows: [[Pump, Line, In, Out], [Old, A, "", ""], [New, A, 2025-01-05, ""],
      [Gone, B, 2025-01-03, 2025-01-21], [Idle, B, "", ""]]
    columns: {asset: Pump, in_service: In, out_of_service: Out}
  s:
    file: a.csv
    columns: {asset: Pump, start: From, end: To, mode: Why}
    complete_until: period
    register: pumps
    kinds: {column: Type, planned: Service}
costs: {c: {planned: 1, failure_extra: 9}}
policies: {run: {type: breakdown}, age: {type: age, age: 9}}
analyses:
  l: {type: life, source: s, group_by: Part}
  r: {type: replacement, source: s, costs: c, plan: {years: 2, spares: {lead_time: 10 days}}}
`
	renewalLog = `Pump,From,To,Type,Part,Why
Old,2025-01-02,2025-01-03,Breakdown,Seal,Wear
Old,2025-01-11,2025-01-12,Service,Seal,
Old,2025-01-12,2025-01-13,Breakdown,Seal,Dry
Old,2025-01-23,2025-01-23,Service,Seal,
Gone,2025-01-08,,Breakdown,Seal,Wear
Old,2025-02-08,2025-02-09,Breakdown,Seal,Wear
`
)

func TestLivesFromALogWorkedByHand(t *testing.T) {
	r := analyse(t, renewalStudy, renewalLog)
	// Old: failed at 8, replaced at 10, running at 8. Gone: failed at 5, retired at 13. New: running at 26.
	holds(t, r.Get("analyses").Get("l"), "groups.0.failures", "2", "groups.0.survivors", "4", "groups.0.in_service", "2",
		"groups.0.unknown_age", "2", "groups.0.exponential.mean.estimate", "35", "groups.0.modes.0.name", `"Dry"`,
		"rows.merged", "1", "rows.outside_period", "1")
	holds(t, r, "analyses.r.groups.0.policies.1.due_now", "1")
	says(t, r, "on 2 items", "1 item of unknown age")
	// A group that is by line too has only that line's pumps.
	r = analyse(t, replace(renewalStudy, "group_by: Part", "group_by: [Line, Part]"), renewalLog)
	holds(t, r.Get("analyses").Get("l"), "groups.0.exponential.mean.estimate", "52", "groups.1.exponential.mean.estimate",
		"18")
}

func TestACalendarsTimeHasNoYearOfItsOwn(t *testing.T) {
	study := replace(renewalStudy, "sources:", "calendars: {c: {week: {mon-fri: 06:00-18:00}}}\nsources:",
		"    register:", "    calendar: c\n    register:")
	refused(t, study, renewalLog, "plan needs use_per_year")
	r := analyse(t, replace(study, ", plan: {years: 2, spares: {lead_time: 10 days}}", ""), renewalLog)
	holds(t, r, "analyses.r.groups.0.policies.1.saving_per_year", "null")
}

const lifeStudy = `version: 2
time_unit: days
#period
sources: {s: {file: a.csv, columns: {COLUMNS}}}
analyses: {l: {type: life, title: Pump bearings, source: s}}
`

func TestAnAgeBetweenTwoDates(t *testing.T) {
	study := replace(lifeStudy, "COLUMNS", "age: {between: [In, Out]}")
	const data = "In,Out\n2025-01-01,2025-01-11\n2025-01-06,\n2025-01-21,2025-02-10\n2025-02-05,\n"
	holds(t, analyse(t, study, data), "analyses.l.groups.0.exponential.mean.estimate", "35") // 10 + 35 + 20 + 5 for two
	// At the end of January, the third was still running and the fourth not yet fitted.
	r := analyse(t, replace(study, "#period", "period: 2025-01"), data)
	holds(t, r, "analyses.l.groups.0.exponential.mean.estimate", "47", "analyses.l.rows.outside_period", "1")
	says(t, r, "10% of pump bearings fail")
	refused(t, study, data+"2025-03-01,2025-02-01\n", "a.csv:6|before the first")
	refused(t, study, data+",2025-02-01\n", "a.csv:6|missing")
}

func TestAnItemFailsWhereItsReadingsReachTheLevel(t *testing.T) {
	study := replace(lifeStudy, "COLUMNS", "item: Pad, age: Age", "source: s",
		"source: s, fails_at: {parameter: Wear, level: 10}")
	const data = "Pad,Age,Wear\nA,10,4\nA,20,\nA,30,12\nA,40,8\nB,10,9.9\nB,50,\nC,5,1\nC,15,10\n"
	holds(t, analyse(t, study, data), "analyses.l.groups.0.exponential.mean.estimate", "25") // 25 + 10 + 15 for two
	refused(t, study, data+"D,0,11\n", "a.csv:10|age 0")
	refused(t, study, data+"D,5,\n", "a.csv:10|no reading")
}

func TestMistakesWithLivesAreRefused(t *testing.T) {
	const data = "Age,To,State,Day\n1,2,F,2025-01-01\n"
	for _, c := range [][3]string{
		{"start: Day", "", "asset"},
		{"age: Age, status: {column: State, failed: [F, X], replaced: [x]}", "", `"x"|both failed and replaced`},
		{"age: Age", ", fails_at: {parameter: To, level: 1}", "item"},
		{"age: {from: Age, to: To}, mode: State", "", "mode"},
		{"age: Age, mode: State", ", shape: 2", "mode"},
		{"age: Age, mode: State", ", distribution: best", "mode"},
		{"age: {between: Day}", "", "two columns"},
	} {
		refused(t, replace(lifeStudy, "COLUMNS", c[0], "source: s", "source: s"+c[1]), data, "s.yaml:|"+c[2])
	}
	for key, words := range map[string]string{
		"discount_rate: 4": "discount_rate", "discount_rate: -1%": "discount_rate", "plan: {years: 101}": "100 years",
		"plan: {spares: {lead_time: 1, service: 100%}}": "service",
	} {
		refused(t, replace(renewalStudy, "plan: {years: 2, spares: {lead_time: 10 days}}", key), renewalLog,
			"s.yaml:19:|"+words)
	}
}

func TestGroupsDifferAtTheStudysConfidence(t *testing.T) {
	// All of A fail before any of B. The log-rank χ² is 5.05, and p is 0.0246.
	const data = "Make,Age\nA,1\nA,2\nA,3\nB,4\nB,5\nB,6\n"
	for confidence, want := range map[string]string{"97%": "B lasts longer than A", "98%": "not shown to differ"} {
		keys := "source: s, group_by: Make, confidence: " + confidence
		says(t, analyse(t, replace(lifeStudy, "COLUMNS", "age: Age", "source: s", keys), data), want)
	}
}
