package pipeline

import (
	"fmt"
	"strings"
	"testing"

	"upkeep/internal/testkit"
)

const (
	// 3 March 2025 is a Monday.
	plantStudy = `version: 2
period: {from: 2025-03-03, to: 2025-03-16}
currency: EUR
calendars: {days: {week: {mon-fri: 06:00-22:00}}}
sources:
  machines:
    rows: [[Machine, Line, Since, Until], [P1, North, "", ""], [P2, North, 2025-03-10, ""], [P3, South, "", ""]]
    columns: {asset: Machine, in_service: Since, out_of_service: Until}
  s:
    file: a.csv
    columns: {asset: Machine, start: From, end: To, cost: Cost}
    complete_until: period
    register: machines
    calendar: days
    kinds: {column: Type, planned: [Service], idle: [No orders]}
analyses:
  hours: {type: availability, source: s, group_by: Line, targets: {availability: 97.5%, mttr: 2}}
  causes: {type: downtime, source: s, group_by: Cause, downtime_cost: 100}
  assets: {type: assets, source: s, history: 1}
  spend: {type: cost, source: s, group_by: Cause}
  year: {type: trend, source: s, group_by: Cause, history: 1}
`
	plantLog = `Machine,From,To,Type,Cause,Cost
P1,2025-03-03 06:00,2025-03-03 09:00,Service,Oil,€300
P1,2025-03-07 21:00,2025-03-10 07:00,Breakdown,Belt,"1,000.50 EUR"
P2,2025-03-12 08:00,2025-03-12 10:00,Breakdown,Belt,(0.50)
P2,2025-03-12 09:00,2025-03-12 14:00,No orders,,
`
)

func TestAPlantWorkedByHand(t *testing.T) {
	r := analyse(t, plantStudy, plantLog)
	// P1 and P3 have 10 days of 16 hours, and P2 has 5. P1's breakdown has an hour on each side of the weekend.
	holds(t, r.Get("analyses").Get("hours"),
		"totals.time.scheduled", "400", "totals.time.failure", "4", "totals.time.planned", "3", "totals.time.idle", "4",
		"totals.availability", "0.9825", "totals.mtbf", "194.5", "totals.mttr", "2",
		"totals.targets.availability", `"met"`, "totals.targets.mttr", `"met"`, "totals.targets.mtbf", "null",
		"groups.0.name", `"North"`, "groups.0.targets.availability", `"missed"`,
		"groups.1.availability", "1", "groups.1.mttr", "null", "groups.1.targets.mttr", "null")
	holds(t, r.Get("analyses"),
		"causes.groups.0.downtime.estimate", "4", "causes.groups.0.lost_production.estimate", "400",
		"causes.rows.other_kinds", "2",
		"assets.assets.0.name", `"P1"`, "assets.assets.0.running", "155", "assets.assets.2.failures", "0",
		"assets.longest_stops.0.line", "3",
		"spend.total", "1300", "spend.planned", "300", "spend.groups.0.events", "1", "spend.groups.0.cost.estimate", "1000")
	says(t, r, "North (97.1%) missed the target of 97.5%", "worth 400")
	stricter := analyse(t, replace(plantStudy, "mttr: 2", "mttr: 1.99", "97.5%", "98.25%"), plantLog)
	holds(t, stricter.Get("analyses").Get("hours"), "totals.targets.mttr", `"missed"`, "totals.targets.availability",
		`"met"`)
}

func TestABadPlantIsRefusedWithThePlaceAndTheCure(t *testing.T) {
	const action = "group_by: Cause, actions: [{date: 2025-03-10, group: Belts, what: New}], history"
	for _, c := range [][3]string{
		{"06:00-22:00", "6-22", "s.yaml:4:|not a shift|06:00-22:00"},
		{"06:00-22:00", "06:00-06:00", "s.yaml:4:|no hours|00:00-24:00"},
		{"06:00-22:00", "06:00-25:00", "s.yaml:4:|no day has"},
		{"{mon-fri: 06:00-22:00}", "{}", "s.yaml:4:"},
		{"mon-fri", "workdays", "s.yaml:4:|not a day of the week|mon-fri"},
		{"22:00}}}", "22:00}, closed: [Easter]}}", "s.yaml:4:|2025-05-01"},
		{"calendar: days", "calendar: nights", "s.yaml:14:|nights|days"},
		{"calendar: days", "calendar: {column: Line}", "North|not defined under calendars"},
		{"idle: [No orders]", "idle: [service]", "s.yaml:15:|under both planned and idle|keep it under one"},
		{"group_by: Cause, history", action, "s.yaml:21:|Belts|did you mean"},
		{"[P3, South", "['---', South", "---|no name of an asset"},
		{"[P3, South", "[P1, South", "P1|already listed"},
		{"[P2, North, 2025-03-10", "[P4, North, 2025-03-10", "a.csv:4|P2|not in the register"},
		{"2025-03-10, \"\"", "2025-03-13, \"\"", "a.csv:4|entered service only on"},
		{"2025-03-10, \"\"", "2025-03-10, 2025-03-12", "a.csv:4|had left service"},
		{"2025-03-10, \"\"", "2025-03-10, 2025-03-09", "left service before it entered"},
		{"group_by: Line", "group_by: Cause", "s.yaml:17:|groups the assets|group by asset"},
		{"downtime_cost: 100", "assets: 3", "s.yaml:18:|register"},
		{"currency: EUR", "currency: USD", "a.csv:2|not in the study's currency"},
	} {
		refused(t, replace(plantStudy, c[0], c[1]), plantLog, c[2])
	}
	refused(t, plantStudy, replace(plantLog, "€300", "£300"), "a.csv:3|another currency|convert")
}

func TestAStopOfAnUnlistedAssetIsCountedWhenSkipped(t *testing.T) {
	study := replace(plantStudy, "    register:", "    bad_rows: skip\n    register:")
	r := analyse(t, study, plantLog+"P9,2025-03-13 08:00,2025-03-13 10:00,Breakdown,Belt,5\n")
	holds(t, r, "sources.s.skipped", "1", "analyses.hours.totals.failures", "2")
}

func TestAMisspeltKindIsToldAndAnUnusedOneIsNot(t *testing.T) {
	for listed, want := range map[string]bool{"Servcie": true, "Inspection": false} {
		r := analyse(t, replace(plantStudy, "[Service]", "["+listed+"]"), plantLog)
		testkit.Equal(t, listed, warns(r, "unmatched-kind"), want)
	}
}

func TestTheCalendarIsDoubtedAboveATenthOfTheFailures(t *testing.T) {
	for inside, want := range map[int]bool{9: false, 8: true} {
		log := "Machine,From,To,Type,Cause,Cost\n"
		for hour := range inside {
			log += fmt.Sprintf("P1,2025-03-03 %d:00,2025-03-03 %[1]d:10,Breakdown,Belt,1\n", 10+hour)
		}
		r := analyse(t, plantStudy, log+"P1,2025-03-08 10:00,2025-03-08 11:00,Breakdown,Belt,1\n")
		holds(t, r, "analyses.causes.rows.left_out", "1")
		testkit.Equal(t, "doubted", strings.Contains(at(r, "analyses.causes.warnings"), "may be wrong"), want)
	}
}

func TestARowLastsUntilItsAssetsNext(t *testing.T) {
	const study = `version: 2
sources:
  s: {file: a.csv, columns: {asset: Machine, start: At}, ends: next-row, kinds: {column: State, running: OK}}
analyses: {d: {type: downtime, source: s, group_by: State}}
`
	r := analyse(t, study, `Machine,At,State
P1,2025-03-03 06:00,Jam
P2,2025-03-03 06:30,OK
P1,2025-03-03 08:00,OK
P2,2025-03-03 09:00,Jam
P2,2025-03-03 09:30,OK
`)
	holds(t, r, "analyses.d.groups.0.observed_downtime", "2.5", "analyses.d.groups.1", "absent")
	testkit.Equal(t, "open", warns(r, "open-stops"), false)
}

const datesOnly = "Machine,Stopped,Hours,Cause\nP1,2025-03-03,2,Belt\nP1,2025-03-03,3,Belt\nP1,2025-03-09,1,Belt\n"

func TestStopsWithOnlyADateAreNotMerged(t *testing.T) {
	r := analyse(t, logStudy, datesOnly)
	holds(t, r, "analyses.d.groups.0.failures", "3", "analyses.d.groups.0.observed_downtime", "6")
	testkit.Equal(t, "warned", warns(r, "date-only"), true)
	r = analyse(t, logStudy, replace(datesOnly, "03-03,", "03-03 00:00,", "03-09,", "03-09 00:01,"))
	holds(t, r, "analyses.d.groups.0.failures", "2")
}

func TestVerifyNamesTheCorrectionOfStopsWithOnlyADate(t *testing.T) {
	got := verify(t, "testdata/corrected/0.1.0-dates-only.pdf", Options{Version: "0.2.0"})
	if !strings.HasPrefix(got, "Different") || !strings.Contains(got, "stops that have only a date were merged") {
		t.Error(got)
	}
}

func TestALogOfOnlyOpenStopsHasItsMonths(t *testing.T) {
	study := replace(logStudy, "downtime, source: s, group_by: Cause", "availability, source: s")
	r := analyse(t, study, "Machine,Stopped,Hours\nP1,2025-03-01 08:00,\nP2,2025-04-02 08:00,\n")
	holds(t, r, "analyses.d.totals.series.1.period", `"2025-04"`, "analyses.d.totals.series.2", "absent")
}
