package pipeline

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"upkeep/internal/testkit"
)

func replace(s string, pairs ...string) string { return strings.NewReplacer(pairs...).Replace(s) }

func gzipped(s string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, _ = w.Write([]byte(s))
	_ = w.Close()
	return b.String()
}

func TestEveryWayOfSavingALogGivesTheSameResults(t *testing.T) {
	plain := analyse(t, logStudy, plainLog)
	holds(t, plain, "analyses.d.groups.0.observed_downtime", "32.25", "analyses.d.groups.1.name", `"Öl"`, "analyses.d.groups.1.failures", "3")
	legacy, _ := charmap.Windows1252.NewEncoder().String(plainLog)
	dos, _ := charmap.CodePage850.NewEncoder().String(plainLog)
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(replace(plainLog, ",", "\t", "\n", "\r\n"))
	dated := func(a, b, c, d string) string {
		return replace(plainLog, "2025-03-03 06:00", a, "2025-03-04 13:30", b, "2025-03-20 00:00", c, "2025-04-02 23:00", d)
	}
	for name, c := range map[string][2]string{
		"mark and CRLF":       {logStudy, "\uFEFF" + replace(plainLog, "\n", "\r\n") + "\x1a"},
		"old Mac line ends":   {logStudy, replace(plainLog, "\n", "\r")},
		"no last line end":    {logStudy, strings.TrimSpace(plainLog)},
		"Windows-1252":        {logStudy, legacy},
		"a named code page":   {with("encoding: ibm850"), dos},
		"UTF-16 with tabs":    {logStudy, wide},
		"gzip":                {logStudy, gzipped(plainLog)},
		"decimal commas":      {logStudy, replace(plainLog, ",", ";", ".", ",")},
		"a sep line":          {logStudy, "sep=|\n" + replace(plainLog, ",", "|")},
		"aligned columns":     {logStudy, replace(plainLog, ",", "    ")},
		"all in quotes":       {logStudy, `"` + strings.TrimSuffix(replace(plainLog, ",", `", "`, "\n", "\"\n\""), `"`)},
		"titles and gaps":     {logStudy, "Stops, by Machine\n,,,\n" + replace(plainLog, "Belt\n", "Belt\n\n,,,\nMACHINE,stopped ,Hours,Cause\n")},
		"careless spelling":   {logStudy, replace(plainLog, "0.25,Öl", " 0.25 , O\u0308L ", "P1,2025-03-20", "p1 ,2025-03-20")},
		"remarks":             {logStudy, replace(plainLog, "Cause", "Cause,Remark", "Belt", "Belt,\"said \"\"no\"\",\nthen left\"", "1.5,Öl", "1.5,Öl,6\" pipe")},
		"durations in words":  {logStudy, replace(plainLog, "1.5", "1h 30m", "0.25", "15 min", "32.25", "32:15")},
		"day first":           {logStudy, dated("03/03/2025 06:00", "04/03/2025 13:30", "20/03/2025", "02/04/2025 23:00")},
		"month first":         {logStudy, dated("3/3/25 6:00 AM", "3/4/25 1:30 PM", "3/20/25 12:00 AM", "4/2/25 11:00 PM")},
		"year first":          {with("date_order: ymd"), replace(plainLog, "2025-", "25-")},
		"offsets":             {logStudy, dated("2025-03-03T07:00+01:00", "2025-03-04T13:30Z", "2025-03-19T19:00-05:00", "2025-04-02T23:00Z")},
		"date and clock":      {replace(logStudy, "start: Stopped", "start: [Day, Clock]"), replace(plainLog, "Stopped", "Day,Clock", " ", ",")},
		"minutes":             {replace(logStudy, "duration: Hours", "duration: {column: Hours, unit: minutes}"), replace(plainLog, "1.5", "90", "0.25", "15", "32.25", `"1,935.0"`, ",2,", ",120,")},
		"a skipped line":      {with("skip_lines: [2]"), replace(plainLog, "Cause\n", "Cause\nname,\"date,h,\n")},
		"rows that are out":   {with("where: {Machine: {not: P9}}"), plainLog + "P9,soon,-1,Belt\n"},
		"a range of dates":    {with("where: {Stopped: {to: 2025-04-02}}"), plainLog + "P1,2025-04-03 00:00,-1,Belt\n"},
		"a range of numbers":  {with("where: {Hours: {from: 15 min, to: 40}}"), plainLog + "P1,2025-03-05 00:00,100,Belt\nP1,2025-03-06 00:00,NA,Belt\n"},
		"a label":             {with("labels: {cause: {column: Cause, map: {Öl: [Leak, Drip]}}}"), replace(plainLog, "1.5,Öl", "1.5,leak", "0.25,Öl", "0.25,Drip")},
		"which column is set": {with("labels: {Cause: {which_of: [Öl, Belt]}}"), replace(plainLog, "Cause", "Öl,Belt", "Öl", "x,", "Belt", ",x")},
	} {
		t.Run(name, func(t *testing.T) {
			holds(t, analyse(t, c[0], c[1]), "analyses.d.groups", at(plain, "analyses.d.groups"), "analyses.d.availability", at(plain, "analyses.d.availability"))
		})
	}
	lines := strings.SplitAfter(plainLog, "\n")
	joined := analyse(t, replace(logStudy, "a.csv", `"?.csv"`), strings.Join(lines[:4], ""), "b.csv", "Cause;Hours;Stopped;Machine\nÖl;2;02.04.2025 23:00;P2\n")
	holds(t, joined, "analyses.d.groups", at(plain, "analyses.d.groups"), "sources.s.files.1.path", `"b.csv"`)
}

func TestWhatCanBeReadInTwoWaysIsRefused(t *testing.T) {
	const head = "Machine,Stopped,Hours,Cause\n"
	for data, words := range map[string]string{
		head + "P1,03/04/2025,1,x\n":                                        "a.csv:2|date_order",
		head + "P1,13/04/2025,1,x\nP1,04/13/2025,1,x\n":                     "a.csv:3|a.csv:2|date_order",
		head + "P1,2025-03-03,\"1,250\",x\n":                                "a.csv:2|decimal",
		head + "P1,2025-03-03,\"1,5\",x\nP1,2025-03-04,1.5,x\n":             "decimal",
		replace(head, ",", ";") + "P1;2025-03-03;1.250;x\n":                 "decimal",
		"Machine|Stopped|Hours|Cause|Cost\nP1|2025-03-03|1.250|x|2,5\n":     "decimal",
		head + "P1,2025-03-03 06:00Z,1,x\nP1,2025-03-04 06:00,1,x\n":        "a.csv:3|timezone",
		head + "P1,2025-03-03,1,\xcf\xee\xe4\xf8\xe8\xef\n":                 "a.csv:2|encoding",
		head + "P1,2025-03-03,1,Öl\nP1,2025-03-04,1,Öl\xff\n":               "a.csv:3|not UTF-8",
		"Machine,Stopped,Hours,Cause,cause\nP1,2025-03-03,1,x,y\n":          "positions 4 and 5",
		"Title\nMachine,Stoped,Hours,Cause\nP1,2025-03-03,1,x\n":            `s.yaml:6:38|did you mean "Stoped"`,
		plainLog + "P1,2025-05-03,1,5,x\n":                                  "a.csv:6|shifted",
		plainLog + "P1,2025-05-03":                                          "a.csv:6|cut short",
		plainLog + "P1,2025-05-03,1,\"x\nP1,2025-05-04,1,x\n":               "a.csv:6|quote",
		plainLog + "P1,2025-05-03,1,\"x\nP1,2025-05-04,1,pipe 6\"\n":        "a.csv:6|quote",
		plainLog + "Total:,2025-05-03,37,\nPrinted today\n":                 "a.csv:6: the row is a total",
		plainLog + "P1,2025-05-03,NaN,x\nP1,,1,x\nP1,2025-05-03,-2,x\n":     `a.csv:6: column "Hours": "NaN"|a.csv:7|a.csv:8|bad_rows: skip`,
		plainLog + strings.Repeat("P1,soon,1,x\n", 25):                      "a.csv:25|and 5 more bad rows",
		plainLog + "P1,2025-05-03,1," + strings.Repeat("x", 1<<20+9) + "\n": "a.csv:6|1 MB",
		gzipped(plainLog)[:60]:                                              "cut short",
		"\xD0\xCF\x11\xE0\xA1\xB1":                                          "damaged",
		head:                                                                "no rows",
		"":                                                                  "empty",
	} {
		refused(t, logStudy, data, words)
	}
	refused(t, logStudy, replace(plainLog, "2025-", "25-"), "a.csv:2|year first|date_order")
	refused(t, with("where: {Machine: P7}"), plainLog, "P7|P1, P2")
	refused(t, with("where: {Cause: Öl}"), plainLog+"P1,2025-05-03,1,5,Öl\n", "shifted")
	refused(t, with("where: {Cause: {from: 1}}"), plainLog, "cannot be held against the range")
	refused(t, with("bad_rows: skip"), head+"P1,soon,1,x\n", "no row can be used")
	refused(t, replace(logStudy, "a.csv", "[a.csv, '*.csv']"), plainLog, "named twice")
	refused(t, replace(logStudy, "Cause}", "Cause, assets: 1}"), plainLog, "the log has 2")

	const byPosition = "version: 1\nsources: {s: {file: a.csv, columns: {age: 1}}}\nanalyses: {l: {type: life, source: s}}"
	refused(t, byPosition, "12\n14\n", "header: false")
	refused(t, replace(byPosition, "a.csv,", "a.csv, header: false,"), "12,5\n14,25\n", "separator")
}

// Many batches, with what settles the dates and the decimal mark only in the last row.
func TestLateEvidenceAndLineNumbersInALargeFile(t *testing.T) {
	var data strings.Builder
	data.WriteString("Machine;Stopped;Hours;Cause;Remark\r\n")
	const rows = 12000
	for i := range rows {
		fmt.Fprintf(&data, "A machine with a rather long name %d;02/03/2025 06:00;1.250;Cause %d;\"two\r\nlines\"\r\n", i, i%3)
	}
	data.WriteString("P1;soon;1;x\r\nP1;20/03/2025 06:00;0,5;Cause 0\r\n")
	dir := testkit.Folder(t, "s.yaml", with("bad_rows: skip"), "a.csv", data.String())
	var first string
	for _, jobs := range []int{1, 5} {
		r, err := run(t, dir, Options{Jobs: jobs})
		testkit.OK(t, err)
		holds(t, r, "analyses.d.begins", `"2025-03-02"`, "analyses.d.groups.0.observed_downtime", "5000000.5", "analyses.d.assets", "12001",
			"sources.s.rows", "12002", "sources.s.skipped_rows.0.line", fmt.Sprint(2*rows+2))
		if pdf := testkit.Read(t, filepath.Join(dir, "s.pdf")); first != "" && pdf != first {
			t.Error("the report depends on -j")
		} else {
			first = pdf
		}
	}
}

func TestClockRules(t *testing.T) {
	shift := replace(logStudy, "start: Stopped, duration: Hours", "start: [Day, From], end: [Day, To], duration: Hours")
	const head = "Machine,Day,From,To,Hours,Cause\n"
	for row, hours := range map[string]string{"2025-03-03,23:00,01:30,9": "2.5", "2025-03-03,23:00,25:00,": "2", "2025-03-03,23:00,,4": "4",
		"2020-03-29,01:00,04:00,": "2", "2020-10-25,01:00,04:00,": "4", "2020-10-25,02:40,02:10,": "0.5"} {
		holds(t, analyse(t, "timezone: Europe/Paris\n"+shift, head+"P1,"+row+",x\n"), "analyses.d.groups.0.observed_downtime", hours)
	}
}

func TestLivesAndReadings(t *testing.T) {
	const study = "version: 1\nsources: {s: {file: a.csv, columns: {age: Age, status: State}}}\nanalyses: {l: {type: life, source: s}}"
	holds(t, analyse(t, study, "Age State\n10 F\n12 1.0\n20 Suspended\n0 no\n"), "analyses.l.groups.0.failures", "2", "analyses.l.groups.0.survivors", "2")
	listed := replace(study, "status: State", "status: {column: State, failed: [Broken, 1]}")
	holds(t, analyse(t, listed, "Age,State\n10,broken\n12,1.0\n20,F\n30,\n"), "analyses.l.groups.0.failures", "2")
	if !warns(analyse(t, listed, "Age,State\n10,Broke\n"), "unmatched-status") {
		t.Error("a list of failures that matches nothing passed in silence")
	}
	refused(t, study, "Age,State\n10,F\n12,Scrapped\n", "a.csv:3|Scrapped|failed")
	refused(t, study, "Age,State\n10,F\n0,F\n", "a.csv:3|age 0")
	refused(t, replace(study, "State", "Censored"), "Age,Censored\n10,0\n", "failed")
	refused(t, replace(study, "status: State", "entry_age: In"), "Age,In\n10,2\n10,10\n", "a.csv:3|entry age")

	readings := replace(study, "age: Age", "item: Unit, age: Age")
	holds(t, analyse(t, readings, "Unit,Age,State\nA,9,F\nB,0,\nA,0,\nB,7,S\n"), "analyses.l.groups.0.failures", "1", "analyses.l.groups.0.greatest_age", "9")
	refused(t, readings, "Unit,Age,State\nA,9,F\na,9,F\n", "a.csv:3|line 2")

	const classes = "version: 1\nsources: {s: {file: a.csv, columns: {duration: {from: A, to: B}, count: N}}}\nanalyses: {m: {type: maintainability, source: s}}"
	refused(t, classes, "A,B,N\n0,2,5\n1,3,5\n", "a.csv:3|overlaps")
	refused(t, classes, "A,B,N\n0,2,5\n4,3,5\n", "a.csv:3|backwards")
	refused(t, classes, "A,B,N\n0,2,5\n2,3,0.5\n", "a.csv:3|whole number")
}

func TestTooManyGroupsAreRefused(t *testing.T) {
	var data strings.Builder
	for i := range 10_001 {
		fmt.Fprintf(&data, "P1,2025-03-03,1,c%d\n", i)
	}
	refused(t, logStudy, plainLog+data.String(), "limit is 10,000")
	refused(t, replace(logStudy, "downtime", "maintainability"), plainLog+data.String(), "limit is 10,000")
}
