package pipeline

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"upkeep/internal/testkit"
	"upkeep/internal/text"
	"upkeep/specs"
)

// tableOf makes a file of n rows. In row, {day} is the row's own date, {N} a number from 1 to N that wanders, and
// {a|b|c} each of its texts in turn.
func tableOf(n int, header, row string) string {
	field := regexp.MustCompile(`\{[^}]*\}`)
	random := rand.New(rand.NewPCG(1, 2))
	lines := []string{header}
	for i := range n {
		date := time.Date(2025, 1, 13+2*i, 0, 0, 0, 0, time.UTC)
		lines = append(lines, field.ReplaceAllStringFunc(row, func(f string) string {
			f = strings.Trim(f, "{}")
			most, err := strconv.Atoi(f)
			days, isDate := strings.CutPrefix(f, "day")
			switch {
			case err == nil:
				return strconv.Itoa(1 + random.IntN(most))
			case f == "i":
				return strconv.Itoa(i + 1)
			case f == "week":
				return strconv.Itoa(2 * i / 7)
			case isDate:
				later, _ := strconv.Atoi(days)
				return date.AddDate(0, 0, later+min(later, i%3)).Format(time.DateOnly)
			}
			texts := strings.Split(f, "|")
			return texts[i%len(texts)]
		}))
	}
	return strings.Join(lines, "\n") + "\n"
}

// initStudy runs init on data, and returns the folder, the study and what it said.
func initStudy(t *testing.T, data string, opts InitOptions) (dir, study, said string) {
	t.Helper()
	dir = testkit.Folder(t, "data/a [1].csv", data)
	lines, err := InitWith(t.Context(), filepath.Join(dir, "data", "a [1].csv"), filepath.Join(dir, "s.yaml"), opts)
	testkit.OK(t, err)
	return dir, testkit.Read(t, filepath.Join(dir, "s.yaml")), strings.Join(lines, "\n")
}

// hasParts wants each of the parts, which bars divide, in text. One that begins with ! must not be there.
func hasParts(t *testing.T, text, parts string) {
	t.Helper()
	testkit.Has(t, text, strings.Split(parts, "|")...)
}

const (
	aStop    = "{day} 08:0{9},{day} 1{9}:30"
	aCause   = "{Seal leak|Belt torn|Blockage|Seal leak|Sensor}"
	aMachine = "{Kiln|Mill|Fan}"
)

var readings = "Pump,Week,Vibration\nA,1,1.0\nA,2,1.2\nA,3,1.9\nA,4,3.1\nB,2,1.1\nB,3,1.4\nB,4,2.2\nB,5,4.0\n" +
	"C,3,0.9\nC,4,1.3\nC,5,1.5\nC,6,2.8\n"

func TestInitReadsWhatTheTableTells(t *testing.T) {
	for _, c := range rightReadings {
		t.Run(c.name, func(t *testing.T) {
			dir, study, _ := initStudy(t, c.data, InitOptions{})
			hasParts(t, study, c.want)
			// The lines that it offers as comments must run too.
			offered := replace(study, "\n#  ", "\n  ", "\n#costs", "\ncosts", "\n#policies", "\npolicies",
				"# calendar", "calendar", "# currency", "currency")
			for _, text := range []string{study, offered} {
				testkit.Write(t, filepath.Join(dir, "s.yaml"), text)
				_, err := run(t, dir, Options{})
				if err != nil {
					t.Errorf("%v\n%s", err, text)
				}
			}
		})
	}
}

func TestInitAsksWhatTheTableDoesNotTell(t *testing.T) {
	for _, c := range openQuestions {
		t.Run(c.question, func(t *testing.T) {
			dir, _, said := initStudy(t, c.data, InitOptions{})
			hasParts(t, said, "fill in this line|!Is this your plant")
			_, err := run(t, dir, Options{})
			hasParts(t, text.Tidy(fmt.Sprint(err)), "is still FILL IN|"+c.question)

			replies := strings.Split(c.replies, "|")
			ask := func(prompt string) (string, error) {
				if len(replies) == 0 {
					return "", errors.New("one more question: " + prompt)
				}
				reply := replies[0]
				replies = replies[1:]
				return reply, nil
			}
			dir, study, said := initStudy(t, c.data, InitOptions{Ask: ask})
			hasParts(t, study, "!FILL IN|"+c.want)
			hasParts(t, said, "Is this your plant")
			_, err = run(t, dir, Options{})
			testkit.OK(t, err)
		})
	}
}

func TestInitTakesAnswersBeforehand(t *testing.T) {
	data := tableOf(20, "A,B,C,D,E", aMachine+",{day},0{9}:00,{15},"+aCause)
	_, study, _ := initStudy(t, data, InitOptions{
		Columns: []string{"asset=a", "start=B", "start=3", "duration=D"}, GroupBy: "E", Unit: "min",
	})
	hasParts(t, study, "asset: A|start: [B, C]|{column: D, unit: minutes}|group_by: E|!FILL IN")
	_, study, _ = initStudy(t, plainLog, InitOptions{Columns: []string{"asset="}})
	hasParts(t, study, "!asset:|assets: 1")

	dir := testkit.Folder(t, "a.csv", plainLog)
	for columns, want := range map[string]string{
		"strat=Stopped": `did you mean "start"`, "start=Stoped": `did you mean "Stopped"`,
		"start=Stopped|age=Hours": "no kind of table", "cost=Hours|cost=Cause": "too many columns",
	} {
		_, err := InitWith(t.Context(), filepath.Join(dir, "a.csv"), dir, InitOptions{Columns: strings.Split(columns, "|")})
		hasParts(t, fmt.Sprint(err), want)
	}
}

func TestInitSpeaksOfGroupsOnlyWhereItUsesThem(t *testing.T) {
	data := tableOf(30, "Date,Machine,Fault", "{day},"+aMachine+","+aCause)
	_, _, said := initStudy(t, data, InitOptions{})
	hasParts(t, said, "!groups are by")
	_, study, said := initStudy(t, data, InitOptions{GroupBy: "Fault"})
	hasParts(t, study+said, "groups are by Fault|type: trend, source: records, group_by: Fault")
}

func TestInitReadsBack(t *testing.T) {
	_, _, said := initStudy(t, plainLog+"P2,2025-04-05 10:00,2,Belt\n", InitOptions{})
	// 34.25 of the 38 hours are the belt's.
	hasParts(t, said, "5 rows|5 failures of 2 assets, from 2025-03-03 to 2025-04-05|"+
		"a typical stop of 2 h, and a longest of 32.3 h|Belt (90%), Öl (10%)")
}

func bookOf(t *testing.T, sheets ...string) string {
	f := excelize.NewFile()
	for pair := range slices.Chunk(sheets, 2) {
		_, err := f.NewSheet(pair[0])
		testkit.OK(t, err)
		for i, line := range strings.Split(pair[1], "\n") {
			cells := strings.Split(line, ",")
			testkit.OK(t, f.SetSheetRow(pair[0], "A"+strconv.Itoa(i+1), &cells))
		}
	}
	written, err := f.WriteToBuffer()
	testkit.OK(t, err)
	return written.String()
}

func TestInitWeighsTheSheets(t *testing.T) {
	stops := tableOf(20, "Machine,Start,End", aMachine+","+aStop)
	register := tableOf(90, "Machine,Installed", "M{i},2020-01-0{9}") + "Kiln,2019-05-02\nMill,\nFan,"
	_, study, _ := initStudy(t, bookOf(t, "All", register, "Log", stops), InitOptions{})
	hasParts(t, study, "sheet: Log|register: assets|sheet: All|in_service: Installed")

	// A register by which the mill's stops could not have happened is dropped.
	_, study, _ = initStudy(t, bookOf(t, "All", replace(register, "Mill,", "Mill,2026-01-05"), "Log", stops),
		InitOptions{})
	hasParts(t, study, "sheet: Log|!register|!bad_rows")

	months := bookOf(t, "Jan", stops, "Feb", stops)
	_, study, _ = initStudy(t, months, InitOptions{})
	hasParts(t, study, "sheet: FILL IN|Feb  (20 rows")
	_, study, _ = initStudy(t, months, InitOptions{Sheet: "feb"})
	hasParts(t, study, "sheet: Feb|!FILL IN")

	// A sheet that repeats some rows under other headings is passed over. One with stops of its own is not.
	repeated := tableOf(12, "Asset,From,To", aMachine+","+aStop)
	_, study, _ = initStudy(t, bookOf(t, "Part", repeated, "Log", stops), InitOptions{})
	hasParts(t, study, "sheet: Log")
	_, study, _ = initStudy(t, bookOf(t, "Part", replace(repeated, " 08:", " 07:"), "Log", stops), InitOptions{})
	hasParts(t, study, "sheet: FILL IN")

	later := tableOf(10, "Start,End,Machine", aStop+",Saw")
	_, study, _ = initStudy(t, bookOf(t, "New", replace(later, "2025", "2026"), "Old", stops, "Older",
		replace(stops, "2025", "2024", "Machine", "Asset")), InitOptions{})
	hasParts(t, study, "sheet: FILL IN|Older  (20 rows")

	dir, study, said := initStudy(t, bookOf(t, "New", replace(later, "2025", "2026"), "Old", stops), InitOptions{})
	hasParts(t, study, "sheet: [Old, New]")
	hasParts(t, said, "30 failures of 4 assets")
	r, err := run(t, dir, Options{})
	testkit.OK(t, err)
	holds(t, r, "sources.records.rows", "30", "sources.records.files.1", "absent")
	testkit.Equal(t, "a repeated file", warns(r, "repeated-file"), false)
	hasParts(t, verify(t, filepath.Join(dir, "s.pdf"), Options{Data: dir}), "Identical")
}

func TestInitJoinsSheetsOfTheSameDays(t *testing.T) {
	early := tableOf(20, "Start,End,Cause", aStop+","+aCause)
	late := tableOf(20, "Start,End,Cause", "{day} 21:0{9},{day} 22:30,"+aCause)
	for names, want := range map[[2]string]string{
		{"Kiln", "Mill"}:             "sheet: [Kiln, Mill]|sheet_column: Sheet|asset: Sheet|!FILL IN",
		{"Day shift", "Night shift"}: "sheet: [Day shift, Night shift]|!asset:",
		{"Electrical", "Mechanical"}: "sheet: [Electrical, Mechanical]|!asset: Sheet",
		{"Kiln", "Copy of Kiln"}:     "sheet: FILL IN",
	} {
		_, study, _ := initStudy(t, bookOf(t, names[0], early, names[1], late), InitOptions{})
		hasParts(t, study, want)
	}
	_, _, said := initStudy(t, bookOf(t, "Kiln", early, "Mill", late), InitOptions{})
	hasParts(t, said, "40 failures of 2 assets")
}

func TestInitAsksOfRowsThatAreNoStops(t *testing.T) {
	var daily strings.Builder
	for day := range 28 {
		fmt.Fprintf(&daily, "Kiln,2025-02-%02d,%d\n", day+1, day%5)
	}
	for name, data := range map[string]string{
		"a row for each day": "Machine,Maintenance date,Xyz\n" + daily.String(),
		"a shift's totals": tableOf(20, "Start,End,Total time,Running time,Downtime,Good pieces",
			"{day} 08:00,{day} {09:00,1:00:00|10:30,2:30:00},0:4{9}:00,0:0{9}:00,{900}"),
		"runs":          tableOf(20, "Machine,Run start,Run end,Stop reason", aMachine+","+aStop+","+aCause),
		"production":    tableOf(20, "Machine,Start,End,Quantity produced", aMachine+","+aStop+",{900}"),
		"a schedule":    tableOf(20, "Machine,Last maintenance,Next maintenance,Cost", "M{i},{day},{day90},{900}"),
		"last failures": tableOf(20, "Serial,Installed,Last failure date", "S{i},{day},{|2026-03-01|2026-09-14}"),
		"cycles": tableOf(20, "Machine,Start,End,Cycle minutes",
			aMachine+",{day} 08:00,{day} {09:00,60|10:30,150|11:00,180}"),
		"weeks' costs":    tableOf(20, "Date,No of breakdowns,Repair cost", "{day},{9},{900}"),
		"purchases":       tableOf(20, "Date,Amount", "{day},{900}"),
		"unnamed columns": tableOf(20, "", "Kiln,{day},08:0{9},1{9}:30,0:1{9}:00,Mill,Jam,A,B,C,D")[1:],
	} {
		t.Run(name, func(t *testing.T) {
			_, study, _ := initStudy(t, data, InitOptions{})
			hasParts(t, study, "FILL IN")
		})
	}
}

func TestABadRowOfJoinedSheetsIsPlacedOnItsOwn(t *testing.T) {
	book := bookOf(t, "A", plainLog, "B", replace(plainLog, "0.25", "soon"))
	_, err := run(t, testkit.Folder(t, "s.yaml", with("sheet: [A, B]"), "a.csv", book), Options{})
	hasParts(t, fmt.Sprint(err), "a.csv[B]:3")
	_, err = run(t, testkit.Folder(t, "s.yaml", with("sheet: [A, a]"), "a.csv", book), Options{})
	hasParts(t, fmt.Sprint(err), "listed twice")
}

func TestInitSeesKindsFarDownALongFile(t *testing.T) {
	const header = "Machine,Start,Minutes,Type"
	data := tableOf(45_000, header, "M{900},2025-01-1{9} 08:00,{5},Breakdown") +
		tableOf(3000, header, "M{900},2025-02-1{9} 08:00,{5},Preventive")
	_, study, _ := initStudy(t, data, InitOptions{})
	hasParts(t, study, "planned: [Preventive]")
}

func TestEveryExampleComesWithItsData(t *testing.T) {
	for _, name := range specs.ExampleNames() {
		dir := t.TempDir()
		_, err := InitExample(name, dir)
		testkit.OK(t, err)
		if o, err := Vet(t.Context(), []string{dir}, Options{}); err != nil || o[0].Err != nil {
			t.Errorf("%s: %v, %v", name, o, err)
		}
	}
}

func TestAMistypedYearMakesNoTrend(t *testing.T) {
	data := tableOf(90, "Machine,Start,End", aMachine+","+aStop) + "Kiln,2024-01-01 08:00,2024-01-01 09:00\n"
	const study = "version: 2\nsources:\n  s: {file: a.csv, columns: {asset: Machine, start: Start, end: End}}\n" +
		"analyses:\n  t: {type: trend, source: s}\n"
	hasParts(t, string(analyse(t, study, data).JSON()), "empty-stretch")
}

func TestInitLeavesOutAStrayYear(t *testing.T) {
	log := tableOf(90, "Machine,Start,End", aMachine+","+aStop) // from 13 January to 10 July
	for stray, want := range map[string]string{
		"2024-07-10": "is the year mistyped?|less 1 left out|from 2025-01-13",
		"2024-07-25": "!mistyped|from 2024-07-25",
		"2052-01-01": "is the year mistyped?|to 2025-07-10",
	} {
		_, _, said := initStudy(t, log+"Kiln,"+stray+" 08:00,"+stray+" 09:00\n", InitOptions{})
		hasParts(t, said, want)
	}
	// More than may be skipped are an earlier part of the log.
	_, _, said := initStudy(t, log+tableOf(3, "", "Kiln,2020-03-0{i} 08:00,2020-03-0{i} 09:00"), InitOptions{})
	hasParts(t, said, "!mistyped")
}

func TestSlicesOfTimeAreNoFailures(t *testing.T) {
	const header = "Machine,Interval,Outage type"
	_, study, _ := initStudy(t, tableOf(23, header, "Kiln,2025-03-14 {i}:00,{Forced|Planned}"), InitOptions{})
	hasParts(t, study, "What does a row hold")
	_, study, _ = initStudy(t, tableOf(24, header, "Kiln,{day} 0{9}:00,{Forced|Planned}"), InitOptions{})
	hasParts(t, study, "type: trend|!FILL IN")
}

func TestInitPointsOutRepeatedJobs(t *testing.T) {
	for hours, want := range map[string]string{"11": "hold 22% of the downtime", "9": "!repeat"} {
		job := "2025-06-20,Fan," + hours + "\n"
		_, _, said := initStudy(t, tableOf(28, "Date,Machine,Downtime (h)", "{day},"+aMachine+",1")+job+job, InitOptions{})
		hasParts(t, said, want)
	}
}

func TestInitPassesOverEmptyColumnsAtTheRight(t *testing.T) {
	header := "Note,Note 2"
	for i := range 400 {
		header += fmt.Sprintf(",Column%d", i)
	}
	row := "1,2" + strings.Repeat(",", 400)
	_, study, _ := initStudy(t, tableOf(20, header+",Machine,Start,End,Spare", row+","+aMachine+","+aStop+","),
		InitOptions{})
	hasParts(t, study, "asset: Machine|end: End")

	dir := testkit.Folder(t, "a.csv", tableOf(20, header, row))
	_, err := InitWith(t.Context(), filepath.Join(dir, "a.csv"), filepath.Join(dir, "s.yaml"),
		InitOptions{GroupBy: "Column399"})
	hasParts(t, fmt.Sprint(err), "Column399")
}
