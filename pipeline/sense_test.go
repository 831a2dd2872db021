package pipeline

import (
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"upkeep/internal/testkit"
)

// dailyStops is a log of one asset with a stop of an hour on each of some days from 1 March 2025.
func dailyStops(days int) string {
	data := "Machine,From,To,Cause,Hours\n"
	for day := range days {
		data += stopOf("P1", float64(day), 1.0/24, "1")
	}
	return data
}

// stopOf is a row that starts on a day from 1 March 2025, and lasts some days. With a length of NaN it is open.
func stopOf(machine string, day, length float64, hours string) string {
	on := func(day float64) string {
		return time.Date(2025, 3, 1, 0, int(math.Round(day*24*60)), 0, 0, time.UTC).Format(time.DateTime)
	}
	end := ""
	if !math.IsNaN(length) {
		end = on(day + length)
	}
	return fmt.Sprintf("%s,%s,%s,Leak,%s\n", machine, on(day), end, hours)
}

func TestEachCheckOfSenseOnBothSidesOfItsThreshold(t *testing.T) {
	const minute = 1.0 / 24 / 60
	both, noAsset := replace(endStudy, "To}", "To, duration: Hours}"), replace(endStudy, "asset: Machine, ", "")
	again := func(rows int) string { return strings.Repeat(stopOf("P1", 0, 1.0/24, "1"), rows) }
	twoStrays := stopOf("P1", -365, 1, "") + stopOf("P1", -360, 1, "")
	for _, c := range []struct{ code, study, within, beyond string }{
		{"far-end", endStudy, dailyStops(90) + stopOf("P2", 89, 30, ""), dailyStops(90) + stopOf("P2", 89, 30+minute, "")},
		{"stray-starts", endStudy, dailyStops(90) + stopOf("P1", -180, 1, ""),
			dailyStops(90) + stopOf("P1", -180-minute, 1, "")},
		{"stray-starts", endStudy, dailyStops(300) + stopOf("P1", 299+288, 1, ""), // the middle 96% span 288 days
			dailyStops(300) + stopOf("P1", 299+288+minute, 1, "")},
		{"stray-starts", endStudy, dailyStops(18) + stopOf("P1", -365, 1, ""), dailyStops(19) + stopOf("P1", -365, 1, "")},
		{"stray-starts", endStudy, dailyStops(97) + twoStrays, dailyStops(98) + twoStrays},
		{"old-open-stop", endStudy, dailyStops(90) + stopOf("P2", 59+1.0/24, math.NaN(), ""),
			dailyStops(90) + stopOf("P2", 59, math.NaN(), "")},
		{"old-open-stop", endStudy, dailyStops(90) + stopOf("P1", 0.5, math.NaN(), ""),
			dailyStops(90) + stopOf("P2", 0.5, math.NaN(), "")},
		{"durations-disagree", both, dailyStops(9) + stopOf("P1", 9, 1.0/24, "1.9"),
			dailyStops(9) + stopOf("P1", 9, 1.0/24, "2.1")},
		{"duplicate-rows", noAsset, dailyStops(18) + again(2), dailyStops(17) + again(2)},
		{"mostly-merged", endStudy, dailyStops(15) + again(5), dailyStops(14) + again(5)},
		{"low-availability", endStudy, "Machine,From,To,Cause,Hours\n" + stopOf("P1", 0, 1, "") + stopOf("P1", 3, 1, ""),
			"Machine,From,To,Cause,Hours\n" + stopOf("P1", 0, 1.1, "") + stopOf("P1", 3, 1, "")},
	} {
		within, beyond := analyse(t, c.study, c.within), analyse(t, c.study, c.beyond)
		testkit.Equal(t, c.code+" within", warns(within, c.code), false)
		testkit.Equal(t, c.code+" beyond", warns(beyond, c.code), true)
		testkit.Equal(t, c.code+" within: a doubt", strings.Contains(at(within, "findings"), `"doubt"`), false)
		doubted := regexp.MustCompile(`"firm": false,\s*"doubt": "` + c.code + `"`)
		testkit.Equal(t, c.code+" beyond: a doubt", doubted.MatchString(at(beyond, "findings")), true)
	}
}

func TestAStrayStartMattersWhereItVouchesForThePeriod(t *testing.T) {
	early, late := dailyStops(90)+stopOf("P1", -365, 1, ""), dailyStops(90)+stopOf("P1", 730, 1, "")
	for _, c := range []struct {
		period, data string
		matters      bool
	}{{"2025-04", early, false}, {"2025-Q1", early, true}, {"2025-04", late, false}, {"2025-08", late, true}} {
		r := analyse(t, "period: "+c.period+"\n"+endStudy, c.data)
		testkit.Equal(t, c.period, warns(r, "stray-starts"), c.matters)
	}
	for _, kind := range []string{"availability", "assets", "trend"} {
		study := replace(replace(endStudy, "type: downtime", "type: "+kind), ", group_by: Cause", "")
		testkit.Equal(t, kind, warns(analyse(t, study, early), "stray-starts"), true)
	}
	hasParts(t, pageOne(t, endStudy, early), "1 row is dated far from all the others|line 92")
}

func TestAFarEndKeepsItsLengthButNotTheWindow(t *testing.T) {
	data := dailyStops(10) + stopOf("P2", 9, 200, "")
	holds(t, analyse(t, endStudy, data), "analyses.d.ends", `"2025-03-10"`, "analyses.d.groups.0.observed_downtime",
		"4810")
	testkit.Equal(t, "stale", warns(analyse(t, "period: 2025-06\n"+endStudy, data), "stale-data"), true)
	analyse(t, endStudy, dailyStops(10)+stopOf("P2", 9, 1826, ""))
	refused(t, endStudy, dailyStops(10)+stopOf("P2", 9, 1827, ""), "a.csv:12|2030-03-11|year")
	// It is held against the whole log, and not against what where keeps.
	kept := analyse(t, ending("where: {Machine: P2}"), dailyStops(90)+stopOf("P2", 0, 1, "")+stopOf("P2", 45, 35, ""))
	holds(t, kept, "analyses.d.ends", `"2025-05-20"`)
}

func TestDuplicatesAreCountedInFullInALargeLog(t *testing.T) {
	var data strings.Builder
	for i := range 120_000 {
		data.WriteString(stopOf("P1", float64(i%100_000)/100, 0.005, ""))
	}
	r := analyse(t, replace(endStudy, "asset: Machine, ", ""), dailyStops(0)+data.String())
	holds(t, r, "analyses.d.warnings.0.values.count", "20000", "analyses.d.warnings.0.values.line", "100002")
}

func pageOne(t *testing.T, study, data string) string {
	testkit.Need(t, "pdftotext")
	dir := testkit.Folder(t, "s.yaml", study, "a.csv", data)
	_, err := run(t, dir, Options{})
	testkit.OK(t, err)
	out, err := exec.Command("pdftotext", "-l", "1", filepath.Join(dir, "s.pdf"), "-").Output()
	testkit.OK(t, err)
	return strings.Join(strings.Fields(string(out)), " ")
}

func TestPageOneSaysWhatWasRead(t *testing.T) {
	bad := func(rows int) string { return strings.Repeat("P1,soon,,Leak,\n", rows) }
	for _, c := range [][3]string{
		{endStudy, dailyStops(40) + stopOf("P2", 3, 1, ""),
			"41 failures of 2 assets, 1 March to 9 April, taken to run round the clock"},
		{replace(endStudy, "type: downtime", "type: trend"), dailyStops(400),
			"400 failures of 1 asset, 1 March 2025 to 4 April 2026"},
		{jobStudy, dailyStops(7), "Read: 7 jobs."},
		{flagStudy, "Age,Flag\n10,1\n12,0\n15,1\n", "Read: 3 units, of which 2 failed, with ages assumed to be hours."},
		{"time_unit: hours\n" + flagStudy, "Age,Flag\n10,1\n12,0\n15,1\n", "Read: 3 units, of which 2 failed."},
		{flagStudy, "Age,Flag\n10 d,1\n12 d,0\n15 d,1\n", "Read: 3 units, of which 2 failed."},
		{replace(flagStudy, "age: Age", "age: {column: Age, unit: years}"), "Age,Flag\n10,1\n12,0\n15,1\n",
			"Read: 3 units, of which 2 failed."},
		{flagStudy, "Age,Flag\n10,1\n12,0\n15,1\n", `Check the records first ! In the column "Flag", 1 was taken`},
		{ending("bad_rows: skip"), dailyStops(15) + bad(4), "More than a fifth"},
	} {
		page := pageOne(t, c[0], c[1])
		if !strings.Contains(page, c[2]) {
			t.Errorf("%q is not in %q", c[2], page)
		}
	}
	testkit.Equal(t, "a fifth", strings.Contains(pageOne(t, ending("bad_rows: skip"), dailyStops(16)+bad(4)), "a fifth"),
		false)
}

func TestVerifyNamesTheCorrectionsOfReading(t *testing.T) {
	const farEnd, misread = "an end far in the future", "were misread"
	got := verify(t, "testdata/corrected/0.1.0-far-end.pdf", Options{Version: "0.2.0"})
	if !strings.HasPrefix(got, "Different") || !strings.Contains(got, farEnd) || strings.Contains(got, misread) {
		t.Error(got)
	}
	got = verify(t, "testdata/corrected/0.1.0-placeholder.pdf", Options{Version: "0.2.0"})
	if !strings.HasPrefix(got, "Different") || !strings.Contains(got, misread) || strings.Contains(got, farEnd) {
		t.Error(got)
	}
}
