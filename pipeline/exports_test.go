package pipeline

import (
	"strings"
	"testing"

	"upkeep/internal/testkit"
)

const (
	endStudy = "version: 2\nsources:\n  s:\n    file: a.csv\n    columns: {asset: Machine, start: From, end: To}\n" +
		"    #source\nanalyses:\n  d: {type: downtime, source: s, group_by: Cause}\n"
	endLog = "Machine,From,To,Cause\nP1,2025-03-03 06:00,2025-03-03 07:30,Leak\n" +
		"P2,2025-03-20 12:00,2025-03-20 15:00,Leak\n"
	jobStudy = "version: 2\nsources: {s: {file: a.csv, columns: {duration: Hours}}}\n" +
		"analyses: {m: {type: maintainability, source: s}}"
	flagStudy = "version: 2\nsources: {s: {file: a.csv, columns: {age: Age, status: Flag}}}\n" +
		"analyses: {l: {type: life, source: s}}"
)

func ending(keys ...string) string { return replace(endStudy, "#source", strings.Join(keys, "\n    ")) }

func TestTimesInOtherForms(t *testing.T) {
	want := at(analyse(t, endStudy, endLog), "analyses.d.groups")
	times := func(a, b, c, d string) string {
		return replace(endLog, "2025-03-03 06:00", a, "2025-03-03 07:30", b, "2025-03-20 12:00", c, "2025-03-20 15:00", d)
	}
	inParts := replace(endStudy, "From, end: To", "[Y, M, D, From], end: [Y, M, D, To]")
	for _, c := range [][2]string{
		{endStudy, times("1740981600", "1740987000", "1742472000", "1742482800")},
		{endStudy, times("45719.25", "45719.3125", "45736.5", "45736.625")},
		{"timezone: Europe/Berlin\n" + endStudy, replace(endLog, "0,", "0 CET,")},
		{inParts, "Machine,Y,M,D,From,To,Cause\nP1,2025,3,3,6:00,7:30,Leak\nP2,25,März,20,12:00,15:00,Leak\n"},
		{replace(inParts, "Y, M, ", ""), "Machine,D,From,To,Cause\nP1,45719,0.25,0.3125,Leak\nP2,45736,0.50,0.625,Leak\n"},
		{ending("swapped_dates: true"),
			times("2025-03-03 06:00", "2025-03-03 07:30", "20/03/2025 12:00", "20/03/2025 15:00")},
	} {
		holds(t, analyse(t, c[0], c[1]), "analyses.d.groups", want, "analyses.d.begins", `"2025-03-03"`)
	}
	refused(t, endStudy, times("1740981600", "1740987000", "45736.5", "45736.625"), "a.csv:2|one form")
	refused(t, endStudy, endLog+"P1,45740,45741,Leak\n", "a.csv:4|one form")
	refused(t, ending("bad_rows: skip"), endLog+"P1,2025-03-21 06:00 CET,,Leak\n", "a.csv:4|timezone")
	refused(t, "timezone: America/Denver\n"+endStudy, replace(endLog, "0,", "0 CET,"), "America/Denver does not use")
}

func TestSwappedDates(t *testing.T) {
	const swapped = "Machine,From,To,Cause\nP1,2025-05-03 06:00,2025-05-03 07:00,Leak\n" +
		"P1,2025-11-03 06:00,2025-11-03 07:00,Leak\nP1,16/03/2025 06:00,16/03/2025 07:00,Leak\n"
	refused(t, endStudy, swapped, "a.csv:2|swapped_dates")
	holds(t, analyse(t, ending("swapped_dates: true"), swapped), "analyses.d.begins", `"2025-03-05"`)
	holds(t, analyse(t, ending("swapped_dates: false"), swapped), "analyses.d.ends", `"2025-11-03"`)
	for _, sound := range []string{
		swapped + "P1,2025-04-13 06:00,,Leak\n", swapped + "P1,12/04/2025 06:00,,Leak\n",
		replace(swapped, "05-03", "03-05", "11-03", "03-11"),
	} {
		analyse(t, endStudy, sound)
	}
	refused(t, ending("swapped_dates: true"), endLog, "a.csv:3|past the 12th")
}

func TestPlaceholders(t *testing.T) {
	for _, end := range []string{"00.00.0000", "1900-01-01 00:00:00", "2099-12-31 23:00:00", "9999-12-31"} {
		r := analyse(t, replace(endStudy, "To}", "To, duration: Hours}"),
			replace(endLog, "Cause", "Cause,Hours")+"P3,2025-03-20 13:00,"+end+",Jam,0\n")
		holds(t, r, "analyses.d.totals.failures", "3", "sources.s.warnings.0.values.line", "4")
		testkit.Equal(t, end, warns(r, "open-stops") && warns(r, "placeholder-dates"), true)
	}
	r := analyse(t, ending("bad_rows: skip"),
		endLog+"P1,1970-01-01,,Jam\nP1,,,Jam\nP1,soon,,Jam\nP1,2025-03-21,infinity,Jam\n")
	holds(t, r, "analyses.d.begins", `"2025-03-03"`, "sources.s.rows", "6", "sources.s.no_records", "2",
		"sources.s.skipped_rows.0.line", "6", "analyses.d.totals.failures", "3")
	refused(t, endStudy, endLog+"P1,1970-01-01,2025-03-21,Jam\n", "a.csv:4|start is missing")
	holds(t, analyse(t, ending("missing: [2050-01-01 00:00]"), endLog+"P3,2025-03-20 14:00,2050-01-01,Jam\n"),
		"analyses.d.ends", `"2025-03-20"`)

	twoColumns := replace(endStudy, "From, end: To", "[A, From], end: [B, To]")
	const head = "Machine,A,From,B,To,Cause\nP1,03.03.2025,22:00:00,04.03.2025,00:00:00,Leak\n"
	holds(t, analyse(t, twoColumns, head+"P2,03.03.2025,23:00:00,,00:00:00,Jam\n"), "analyses.d.totals.downtime", "3")
	refused(t, twoColumns, head+"P2,03.03.2025,23:00:00,,23:30:00,Jam\n", "a.csv:3|date of")
}

func TestMinutesOrHours(t *testing.T) {
	const mixed, mean = "Hours\n1:30:00\n45:00\n", "analyses.m.groups.0.duration.observed_mean"
	refused(t, jobStudy, mixed, "a.csv:3|clock")
	holds(t, analyse(t, replace(jobStudy, "Hours}", `{column: Hours, clock: "m:ss"}}`), mixed), mean, "1.125")
	holds(t, analyse(t, replace(jobStudy, "Hours}", `{column: Hours, clock: "h:mm"}}`), mixed), mean, "23.25")
	holds(t, analyse(t, replace(jobStudy, "Hours", "T (mm:ss)"), "T (mm:ss)\n45:00\n"), mean, "0.75")
	refused(t, replace(jobStudy, "Hours", "T (hh:mm:ss)"), replace(mixed, "Hours", "T (hh:mm:ss)"), "clock")
	refused(t, jobStudy, replace(mixed, "45:00", "59:59"), "clock")
	holds(t, analyse(t, jobStudy, replace(mixed, "45:00", "60:00")), mean, "30.75")
	holds(t, analyse(t, replace(jobStudy, "version: 2", "version: 1"), mixed), mean, "23.25",
		"sources.s.warnings.0.code", `"assumed-clock"`)
}

func TestSubtotals(t *testing.T) {
	const head, kiln, mill = "Machine,Work,Hours\n", "Kiln,a,1\nKiln,b,2.5\n", "Mill,a,4\nMill,b,0.25\nMill,c,1\n"
	for data, leftOut := range map[string]string{
		kiln + "Kiln Total,,3.5\n" + mill + "Mill Total,,5.25\nGrand Total,,8.75\n": "3",
		kiln + "Razem,,3.5\n" + mill + "*,,5.25\n":                                  "2",
		"Kiln (2),,3.5\n" + kiln + "Mill (3),,5.25\n" + mill + "Total,,8.75\n":      "3",
		"Kiln,,3.5\n" + kiln + "Mill,,5.25\n" + mill:                                "2",
		kiln + ",,3.5\n" + mill + ",,5.25\n,,8.75\n":                                "3",
		kiln + mill + "Toplam,,8.75\n":                                              "1",
	} {
		holds(t, analyse(t, jobStudy, head+data), "analyses.m.groups.0.duration.n", "5", "sources.s.no_records", leftOut)
	}
	for _, row := range []string{"Kiln,c,3.5\n", "Kiln,,3.5\n", "Total flow meter,c,3.5\n", "Mill (1),,3.5\n",
		"Total,x,7\n"} {
		holds(t, analyse(t, jobStudy, head+kiln+row+mill), "analyses.m.groups.0.duration.n", "6")
	}
	refused(t, jobStudy, head+kiln+mill+"Total,,8.8\n", "a.csv:7: the row is a total|skip_lines")
	refused(t, jobStudy, head+kiln+"Kiln Total,,3.5\n"+mill+"Mill Total,,6\nFan,a,1\n", "a.csv:8: the row is a total")
	// The study reads no number here, and the total is that of the ends less the starts.
	holds(t, analyse(t, endStudy, endLog+"Total,,,270\n"), "sources.s.warnings.0.code", `"subtotal-rows"`)
	refused(t, endStudy, endLog+"Total,,,280\n", "a.csv:4: the row is a total")
}

func TestAnAmountThatIsMergedDownCountsOnce(t *testing.T) {
	const page = "<table><tr><td>Machine<td>Hours<td>Cost<tr><td rowspan=2>P1<td rowspan=2>3<td>10<tr><td>20" +
		"<tr><td>P2<td>1<td rowspan=2>5<tr><td>P3<td>2</table>"
	holds(t, analyse(t, jobStudy, page), "analyses.m.groups.0.duration.n", "3", "sources.s.warnings.0.values.line", "3")
	costs := replace(jobStudy, "duration: Hours", "duration: Hours, cost: Cost", "maintainability", "cost")
	holds(t, analyse(t, costs, page), "analyses.m.total", "35")
}

func TestABlankMayMeanTheSameAsAbove(t *testing.T) {
	const full = "Machine,Stopped,Hours,Cause\nP1,2025-03-03,2,Belt\nP1,2025-03-03,1,Oil\nP2,2025-03-03,4,Oil\n" +
		"P2,2025-03-13,8,Belt\n"
	const log = "Machine,Stopped,Hours,Cause\nP1,2025-03-03,2,Belt\n,,1,Oil\nP1 total,,3,\nP2,,4,Oil\n" +
		",2025-03-13,8,Belt\n"
	study := with("fill_down: [Machine, Stopped]")
	holds(t, analyse(t, study, log), "analyses.d.groups", at(analyse(t, logStudy, full), "analyses.d.groups"))
	holds(t, analyse(t, study, log), "sources.s.warnings.1.code", `"filled-down"`,
		"sources.s.warnings.1.values.count", "3")
	refused(t, logStudy, log, "a.csv:3")

	// Neither the rest of a remark nor a bare sum becomes a stop, and nothing is carried into another file.
	refused(t, study, log+",,,and its pulley\n", "a.csv:7")
	holds(t, analyse(t, study, replace(log, "P1 total,,3,\n", "")+",,15,\n"), "analyses.d.totals.downtime",
		at(analyse(t, logStudy, full), "analyses.d.totals.downtime"))
	skipping := replace(with("fill_down: Stopped", "bad_rows: skip"), "a.csv", `"?.csv"`)
	holds(t, analyse(t, skipping, full, "b.csv", "Machine,Stopped,Hours,Cause\nP3,,5,Oil\n"), "sources.s.skipped", "1")

	// The value reaches across the batches of a long file.
	long := "Machine,Stopped,Hours,Cause\nP0,2025-03-13,1,Belt\n" + strings.Repeat("P1,,1,Oil\n", 300_000)
	holds(t, analyse(t, with("fill_down: Stopped"), long), "sources.s.warnings.0.values.count", "300000")
}

func TestOneRowPerRecord(t *testing.T) {
	const log = "Order,Machine,Stopped,Hours,Cause\n7,P1,2025-03-03,2,Belt\n8,P1,2025-03-05,1,Oil\n" +
		" 7,p1,2025-03-03,3,Bolt\n7,P2,2025-03-09,4,Oil\n,,2025-03-11,8,Oil\n,,2025-03-12,16,Oil\n"
	const hours = "analyses.d.totals.downtime"
	holds(t, analyse(t, logStudy, log), hours, "34")
	holds(t, analyse(t, with("one_row_per: Order"), log), hours, "27", "sources.s.no_records", "2")
	r := analyse(t, with("one_row_per: [Order, Machine]"), log)
	holds(t, r, hours, "31", "sources.s.rows", "6", "sources.s.warnings.0.code", `"repeated-rows"`,
		"sources.s.warnings.0.values.line", "4")

	// A bad row hides no sound one, and is not hidden by one.
	holds(t, analyse(t, with("one_row_per: Order", "bad_rows: skip"), replace(log, ",2,", ",soon,")), hours, "28")
	refused(t, with("one_row_per: Order"), replace(log, ",3,", ",soon,"), "a.csv:4")

	// Two sources of one file keep their own rules.
	both := replace(with("one_row_per: Order"), "analyses:\n",
		"  all: {file: a.csv, columns: {asset: Machine, start: Stopped, duration: Hours}}\n"+
			"analyses:\n  all: {type: downtime, source: all}\n")
	holds(t, analyse(t, both, log), hours, "27", "analyses.all.totals.downtime", "34")
}

func TestASumOfColumns(t *testing.T) {
	const log = "Machine,Stopped,Hours,Min,Cause,Labour,Parts\nP1,2025-03-03 06:00,1,30,Oil,10,\"1,5\"\n" +
		"P1,2025-03-04 06:00,,15,Oil,,200\nP1,2025-03-05 06:00,2,,Oil,\"3,25\",(5)\n"
	const hours = "duration: {sum: [Hours, {column: Min, unit: minutes}]}"
	times := replace(logStudy, "duration: Hours", hours)
	holds(t, analyse(t, times, log), "analyses.d.totals.downtime", "3.75")
	costs := replace(logStudy, "duration: Hours", "cost: {sum: [Labour, Parts]}", "downtime", "cost")
	holds(t, analyse(t, costs, log), "analyses.d.total", "209.75")
	testkit.Equal(t, "all blank", warns(analyse(t, costs, log+"P1,2025-03-06 06:00,1,,Oil,,\n"), "missing-costs"), true)

	refused(t, costs, replace(log, "200", "many"), `a.csv:3: column "Parts"`)
	refused(t, replace(costs, "Parts]", "labour]"), log, "stands twice")
	refused(t, replace(times, hours, hours+", end: Min"), log, "cannot fill in for end")
	refused(t, replace(times, hours, hours+", age: {sum: [Hours, Min]}"), log, "age cannot be a sum")
	refused(t, replace(times, "{sum:", "{unit: days, sum:"), log, "unit cannot be used with sum")
}

func TestASheetsNameAsAColumn(t *testing.T) {
	const head = "Stopped,Hours,Cause\n"
	book := bookOf(t, "Kiln", head+"2025-03-03 06:00,2,Oil\nTotal,2,", "Mill", head+"2025-03-03 06:00,5,Oil")
	study := replace(with("sheet: [kiln, Mill]", "sheet_column: Machine"), "group_by: Cause", "group_by: Machine")
	holds(t, analyse(t, study, book), "analyses.d.assets", "2", "analyses.d.groups.0.name", `"Mill"`,
		"analyses.d.groups.1.name", `"Kiln"`, "analyses.d.totals.downtime", "7")
	refused(t, study, bookOf(t, "Kiln", plainLog, "Mill", plainLog), `already has a column "Machine"|another heading`)
	refused(t, with("sheet_column: Machine"), book, "sheet_column|without sheet")
	refused(t, with("sheet: Kiln", "sheet_column: 1"), book, "write a new heading")
}

func TestErrorCellsAreBadRowsOnlyWhereTheyAreUsed(t *testing.T) {
	data := replace(endLog, "Cause", "Cause,Kind,Note", "Leak", "Leak,CM,#REF!")
	analyse(t, ending("where: {Kind: CM}"), data+"P1,2025-03-21,,#VALUE!,PM,\n")
	refused(t, ending("where: {Kind: CM}"), data+"P1,2025-03-21,,Jam,#BEZUG!,\n", `a.csv:4: column "Kind"|formula`)
	refused(t, ending("labels: {k: {column: Kind}}", "where: {k: CM}"), data+"P1,2025-03-21,,Jam,#REF!,\n", "a.csv:4")
	refused(t, endStudy, data+"P1,2025-03-21,,#DIV/0!,CM,\n", `a.csv:4: column "Cause"`)
}

func TestALaterHeaderIsFollowedAcrossBatches(t *testing.T) {
	data := "Machine,Hours\n" + strings.Repeat("P1,1\n", 60_000) + "Hours,Crew,Machine\n" +
		strings.Repeat("3,7,P1\n", 60_000)
	holds(t, analyse(t, jobStudy, data), "analyses.m.groups.0.duration.observed_mean", "2")
}

func TestWhatAStatusIsTakenFor(t *testing.T) {
	const flags = "Age,Flag\n10,1\n12,0\n15,1\n"
	under := func(heading string) (string, string) {
		return replace(flagStudy, "Flag", heading), replace(flags, "Flag", heading)
	}
	for _, heading := range []string{"CNSR", "c", "StillRunning", "Alive", "not failed", "Zensiert", "En servicio"} {
		study, data := under(heading)
		refused(t, study, data, "failed: [0]")
	}
	for heading, assumes := range map[string]bool{"Flag": true, "Status": true, "is_failed": false, "Ausfall": false} {
		study, data := under(heading)
		testkit.Equal(t, heading, warns(analyse(t, study, data), "assumed-status"), assumes)
	}
	listed := replace(flagStudy, "status: Flag", "status: {column: Flag, failed: [1]}")
	holds(t, analyse(t, listed, flags+"9,\n8,\n"), "analyses.l.warnings.0.values.count", "2")
	testkit.Equal(t, "a blank", warns(analyse(t, listed, flags), "blank-status"), false)
	holds(t, analyse(t, replace(flagStudy, "Age, status: Flag", "{from: A, to: B}"), "A,B\n1,2\n3,inf\n2,4\n"),
		"analyses.l.groups.0.survivors", "1")
}

func TestHintsLeadToTheRightAnswer(t *testing.T) {
	refused(t, endStudy, endLog+"P3,2025-03-21,open,Jam\nP4,2025-03-22,open,Jam\n", `missing: ["open"]|biased`)
	refused(t, endStudy, endLog+strings.Repeat("P3,2025-03-21 23:00,2025-03-21 01:00,Jam\n", 2), "past midnight|biased")
	refused(t, flagStudy, "Age,Flag\n10,F\n12,\n15,\n", "a blank is a survivor|biased")
	refused(t, endStudy, endLog+"P3,2025-03-21,,\xd8\xf3\xec\n", `windows-1251, in which the file has "Шум"`)
}

func TestYAMLAsEditorsWriteIt(t *testing.T) {
	data := replace(endLog, "Cause", "Cause,Planned?", "Leak", "Leak,no") + "P3,2025-03-21,,,no\nP4,2025-03-21,,null,yes\n"
	for where, failures := range map[string]string{
		"{Cause: {not: null}}": "3", "{Cause: {not: ~}}": "3", "{Cause: {not: 'null'}}": "3", "{Cause: null}": "1",
		"{Cause: {not: NULL}}": "2", "{Planned?: no}": "3", "{'Planned?': yes}": "1",
	} {
		holds(t, analyse(t, "%YAML 1.2\n---\n"+ending("where: "+where), data), "analyses.d.totals.failures", failures)
	}
}
