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

// rightReadings are tables that need no question, and parts of their studies.
var rightReadings = []struct{ name, data, want string }{
	{"a flag is no asset", tableOf(30, "Start,End,Line,Equipment damage", aStop+",{A|B|C},{0|0|0|1}"),
		"asset: Line|!damage"},
	{"a tag is finer than a type", tableOf(30, "Start,End,Equipment,Tag", aStop+",{Pump|Fan},{P-1|F-1|P-2|F-2}"),
		"asset: Tag"},
	{"a direction is no cause", tableOf(30, "Start,End,Machine,Bound,Depot,Yard",
		aStop+","+aMachine+",{North|South},{Oslo|Bergen},{Upper|Lower}"), "group_by: asset"},
	{"a column of faults is one, whatever its heading", tableOf(30, "Start,End,Machine,Bound,Depot,Zzz",
		aStop+","+aMachine+",{North|South},{Oslo|Bergen},"+aCause), "group_by: Zzz"},
	{"crews are no cause", tableOf(30, "Start,End,Machine,Group", aStop+","+aMachine+",{A|B}"), "group_by: asset"},
	{"the column that keeps the stops apart", "Start,End,Machine,Work center\n" + strings.Join([]string{
		tableOf(20, "", aStop+",{1|2},East"), tableOf(20, "", aStop+",{1|2},West")}, ""), "asset: Work center"},
	{"an id that keeps the stops apart", "Start,End,Id\n" + tableOf(4, "", aStop+",{1|2|3|1}") +
		tableOf(4, "", aStop+",{4|5|6|4}") + tableOf(4, "", aStop+",{7|8|9|10}") + tableOf(4, "", aStop+",{11|7|8|9}"),
		"asset: Id"},
	{"the time to a failure, not the age today", tableOf(30, "Serial,Age (days),Duration (days),Failed",
		"{i},{900,900,0|800,350,1|700,700,0|950,120,1}"), "age: Duration (days)"},
	{"a count of faults is no count of units", tableOf(30, "Serial,Age (days),Fault count,Failed",
		"{i},{900},{0,0|2,1|0,0|1,1}"), "age: Age (days)|!count:"},
	{"PM01 is not planned work", tableOf(30, "Date,Machine,PMType,Cost", "{day},"+aMachine+",{PM01|PM01|PM02},{900}"),
		"type: cost|!type: trend|!planned: [PM"},
	{"an abbreviation does not outweigh a fault", tableOf(30, "Start,End,Machine,Message",
		aStop+","+aMachine+",{PD Fault|Leak|Jam}"), "group_by: Message|!planned:"},
	{"planned or not, in so many words", tableOf(30, "Start,End,Machine,Work type,P/U,Part - check",
		aStop+","+aMachine+",{Setup,Planned|Adjust,Unplanned|Adjust,Planned|Repair,Unplanned},{OK|Empty|Empty}"),
		"column: P/U|!group_by: Part"},
	{"rows that only hold a formula", tableOf(20, "Date,Machine,Paid", "{day},"+aMachine+",{900}") + ",,0\n,,0\n",
		"cost: Paid|neither a date nor a cost"},
	{"a machine's class is no cause", tableOf(30, "Start,End,Machine,Category", aStop+",{A,Heavy|B,Heavy|C,Light}"),
		"group_by: asset"},
	{"numbers beneath Time are lengths", tableOf(20, "Fecha,Equipo,Tiempo", "{day},"+aMachine+",{5|15|10|120}"),
		"{column: Tiempo, unit: minutes}"},
	{"unless they may be times of day", tableOf(20, "Date,Machine,Time,Fault", "{day},"+aMachine+",{830|1415},"+aCause),
		"!duration:"},
	{"jobs that stopped nothing", tableOf(30, "Start,End,Machine,Maquina parada", aStop+","+aMachine+",{Sim|Não}"),
		"Maquina parada: {not: [Não]}"},
	{"an id within a place", "Start,End,LocationId,SocketId\n" + tableOf(20, "", aStop+",{1,11|2,21}") +
		tableOf(20, "", aStop+",{1,12|2,22}"), "asset: SocketId"},
	{"a stop's length is no age", tableOf(40, "Order,Machine,State,Process,Made,Start,End,Duration (min)",
		"{1|2|3},Kiln,{PLAY,Print|STOP,Plates|PLAY,Glue|STOP,Ink},{900},{day} 08:00,{day} 08:{10,10|25,25|40,40|55,55}"),
		"running: [PLAY]|group_by: Process|!item:"},
	{"Russian", tableOf(30, "Начало,Окончание,Оборудование,Причина простоя", aStop+",{Печь|Пресс},{Износ|Обрыв|Течь}"),
		"asset: Оборудование|end: Окончание|group_by: Причина простоя"},
	{"hours and minutes are parts of one length", tableOf(20, "Machine,Start,End,Hours,Minutes",
		aMachine+",{day} 08:00,{day} {08:10,0,10|08:25,0,25|08:40,0,40|08:15,0,15|19:05,11,5}"), "end: End|!duration:"},
	{"a bare timestamp is no rival to a duration", tableOf(20, "Timestamp,Machine,Breakdown time,Duration (min)",
		"{day} 1{9}:00,"+aMachine+",{day} 08:00,{40}"), "start: Breakdown time|Duration (min)|! end:"},
	{"a vehicle moves between lines", tableOf(99, "Vehicle,Line,Start,End", "44{3}{9},{A|B|C},"+aStop),
		"asset: Vehicle "},
	{"censored on the right", "Hours,Censoring\n10,Failed\n12,Right\n15,Failed\n", "failed: [Failed]"},
	{"a colour is no cause", tableOf(30, "Start,End,Machine,Alarm color", aStop+","+aMachine+",{red|amber}"),
		"group_by: asset"},
	{"the hours until it was restored", tableOf(30, "Reported,Machine,Restoration hours", "{day} 08:00,"+aMachine+",{9}"),
		"duration: Restoration hours"},
	{"only breakdowns have a duration", tableOf(30,
		"Notification,Notification type,Equipment,Malfunction start,Breakdown duration",
		"{i},{Z1|Z2},"+aMachine+",{day} 08:00,{0|2}"), "planned: [Z1]"},
	{"a place's description is no cause", tableOf(40, "Start,End,Equipment,Location,Description",
		aStop+",E{30},{L1,Packing|L2,Mixing|L3,Yard}"), "group_by: asset"},
	{"an outage's number is no length", tableOf(20, "Outage,Machine,Start,End", "7910{i},"+aMachine+","+aStop),
		"end: End|!duration:"},
	{"values that say they are machines", tableOf(30, "Name,Depot,Start,End", "machine{3},{Oslo|Bergen},"+aStop),
		"asset: Name"},
	{"a class called Normal is no running", tableOf(30, "Start,End,Machine,Class", aStop+","+aMachine+",{Normal|Hub}"),
		"!Class: {not"},
	{"a plain log", plainLog, "asset: Machine|start: Stopped|duration: Hours|group_by: Cause|!language"},
	{"German, with a date and a time", "Störungen;;\nAnlage;Datum;Uhrzeit;Dauer (min);Grund\n" +
		"A;14.03.25;06:30;12,5;Stau\nB;15.03.25;07:00;9;Leck\n",
		"start: [Datum, Uhrzeit]|unit: minutes|group_by: Grund|#language: de"},
	{"one date and two clocks", "Day,From,To,Line\n14/03/2025,22:00,01:00,1\n15/03/2025,06:00,07:00,1\n",
		"end: [Day, To]"},
	{"a date in parts", tableOf(20, "Year,Month,Day,Machine,Downtime (min)", "2025,{9},{28},"+aMachine+",{90}"),
		"start: [Year, Month, Day]"},
	{"the actual times, not the planned", tableOf(20, "Planned start,Planned end,Actual start,Actual end,Asset",
		"{day} 06:00,{day} 0{7|8|9}:00,"+aStop+","+aMachine), "start: Actual start|end: Actual end"},
	{"an order's dates are no stop", tableOf(20, "Created,Closed,Machine,Cost",
		"{day} 09:00,{day5} 10:00,"+aMachine+",{900}"),
		"start: Created|type: cost|! end:|!downtime"},
	{"a call that is closed within hours is one", tableOf(20, "Reported,Closed,Machine", aStop+","+aMachine),
		"end: Closed"},
	{"a copy of the start is no end", tableOf(20, "Time,Time UTC,Machine,Fault",
		"{day} 08:00,{day} 07:00,"+aMachine+","+aCause),
		"! end:|type: trend"},
	{"the unit from the end", tableOf(20, "Start,End,Length,Machine", "{day} 08:00,{day} {09:00,60|10:30,150},"+aMachine) +
		"2025-03-01 08:00,,45,Fan\n", "end: End|{column: Length, unit: minutes}"},
	{"the unit from its own column", tableOf(20, "Start,Downtime,UOM,Machine", "{day} 08:00,{50},minutes,"+aMachine),
		"unit: minutes"},
	{"hours, as whole minutes over 60", tableOf(20, "Start,Duration", "{day} 08:00,{0.42|2.07|1.25}"), "in hours"},
	{"costs need no kinds", tableOf(20, "Date,Equipment,Order type,Cost", "{day},"+aMachine+",{ZA|ZB},{900}"),
		"type: cost|!type: trend"},
	{"the plain date", tableOf(20, "Sales date,Date,Machine,Minutes", "{day2},{day},"+aMachine+",{90}"), "start: Date"},
	{"minutes, typed in fives", tableOf(20, "Start,Duration", "{day} 08:00,{150|95|240}"), "unit: minutes"},
	{"running time is no length", tableOf(20, "Date,Asset,Running hours,Cost", "{day},"+aMachine+",{90},{900}"),
		"!duration:|type: cost"},
	{"a week is no asset", tableOf(40, "Block,Start,End,Cause", "B{week},"+aStop+","+aCause), "!asset:|assets: 1"},
	{"tags are", tableOf(20, "Block,Start,End,Cause", "B{4},"+aStop+","+aCause), "asset: Block"},
	{"the finer asset", tableOf(30, "Line,Machine type,Machine,Start,End", "{A|A|B},{X|Y|X},"+aMachine+","+aStop),
		"asset: Machine "},
	{"a name on two lines", tableOf(30, "Line,Machine,Start,End", "{A|B},"+aMachine+","+aStop), "asset: [Machine, Line]"},
	{"parts of one machine", tableOf(30, "Machine,Equipment,Start,End", "P4,{Clutch|Brake|Main bearing},"+aStop),
		"asset: Machine|group_by: Equipment"},
	{"a shift is no cause", tableOf(30, "Shift,Machine,Start,End,Category",
		"{Early|Late},"+aMachine+","+aStop+",{|Belt||Seal}"),
		"group_by: Category"},
	{"planned work and running", tableOf(40, "Machine,Start,End,State",
		aMachine+","+aStop+",{Running|Breakdown|Maintenance|OK}"),
		"planned: [Maintenance]|running: [Running, OK]"},
	{"departments are no kinds", tableOf(40, "Machine,Start,End,Category", aMachine+","+aStop+",{Production|Maintenance}"),
		"!kinds:"},
	{"unplanned is not planned", tableOf(40, "Máquina,Inicio,Fin,Tipo", aMachine+","+aStop+",{No programado|Programado}"),
		"planned: [Programado]"},
	{"changes of state", tableOf(40, "Time,Machine,State", "{day} 08:00,Kiln,{Running|Running|Fault}"), "ends: next-row"},
	{"Maximo", tableOf(40, "WONUM,STATUS,REPORTDATE,WORKTYPE,ASSETNUM,ACTSTART,ACTFINISH,ACTLABHRS",
		"{i},{CLOSE|CLOSE|CLOSE|CAN|CLOSE},{day} 01:00,{PM|CM|SD|CM},11{3},"+aStop+",{9}"),
		"start: ACTSTART|end: ACTFINISH|asset: ASSETNUM|failure: [CM]|otherwise: planned|STATUS: {not: [CAN]}"},
	{"a word for no end", tableOf(60, "Machine,Start,End", aMachine+","+aStop) + "Fan,2025-05-20 08:00,open\n",
		"missing: [open]|!bad_rows"},
	{"one bad row in 50", tableOf(49, "Machine,Start,End", aMachine+","+aStop) + "Fan,2025-02-31 08:00,\n",
		"bad_rows: skip"},
	{"lives", "km,State,Qty\n100,Failed,1\n300,Failed,2\n500,Running,9\n",
		"time_unit: km|status: State|count: Qty|type: life"},
	{"lives as two dates", tableOf(20, "Serial,Installed,Removed", "S{i},{day},{|2026-03-01|2026-09-14}"),
		"between: [Installed, Removed]"},
	{"repairs by age", "Pump,Days,Event\nA,10,Fix\nA,90,Fix\nA,99,End\nB,40,Fix\nB,70,Fix\nB,80,End\n",
		"failed: [Fix]|type: trend"},
	{"readings", readings, "item: Pump|time_unit: weeks|parameter: Vibration"},
	{"job times", "minutes\n12\n30\n7\n", "unit: minutes|type: maintainability"},
	{"an odd heading", "\"Time: \"\"net\"\" #1 (h)\",Man hours\n2,4\n3,9\n", "effort: Man hours|duration:"},
	{"times", "Part,TBF (h),TTR (h)\na,10,1\na,20,2\nb,30,1\nb,9,3\n", "time_between_failures|uptime"},
	{"totals", "Cause,Stops,Hours lost\nSeals,30,45\nGears,2,120\n", "count: Stops|downtime: Hours lost"},
}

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

// openQuestions are tables that leave something open, a part of the question, the replies, and what they give.
var openQuestions = []struct{ data, question, replies, want string }{
	{"Machine,Stopped,Hours\nP1,03/04/2025,2\nP1,05/06/2025,3\n", "In which order", "2", "date_order: mdy"},
	{tableOf(20, "Machine,Start,Duration", aMachine+",{day} 08:00,{15}"), "In which unit is Duration", "minutes",
		"unit: minutes"},
	{"Age (h),Censored\n10,0\n12,1\n14,0\n", "Which values of Censored", "1", `failed: ["0"]`},
	{"Age,Failed\n10,0\n12,1\n14,1\n", "In which unit is Age", "landings", "time_unit: landings"},
	{"a,b\n1,2\n3,4\n", "What does a row hold", "2|b|2", "duration: b|maintainability"},
	{tableOf(20, "Machine,Start,End,Downtime (h)", aMachine+",{day} 08:00,{day1} 09:00,{4}"), "is not End minus Start",
		"2",
		"duration: Downtime (h)|! end:"},
	{tableOf(20, "Date,Equipment,Order type", "{day},"+aMachine+",{ZA|ZB|ZC|ZB}"), "Which values of Order type", "1 3",
		"failure: [ZB, ZC]|otherwise: planned"},
	{tableOf(30, "Machine,Start,End,Type", aMachine+","+aStop+",{RS|U1|RS|PD}"), "Which values of Type", "U1",
		"failure: [U1]"},
	{tableOf(30, "Notification,Notification type,Equipment,Malfunction start,Breakdown duration",
		"{i},{Z1,Kiln|Z2,Mill|Z1,Fan},{day} 08:00,{0|2|0|0}"), "Which values of Notification type", "Z2", "failure: [Z2]"},
	{tableOf(30, "Start,Hours,Type,Address", "2025-03-1{3} 08:00,{9}0,{Planned|Unplanned},Street {i}"),
		"Which column names the machine", "Address", "asset: Address"},
	{tableOf(30, "Foo,Bar,Start,End", aMachine+",{Red|Green},"+aStop), "Which column names the machine", "Foo",
		"asset: Foo"},
	{tableOf(20, "Machine,Start,End", "Kiln,{day} 00:0{9},{day} 23:00") +
		tableOf(20, "", "Kiln,{day} 23:30,{day1} 00:00")[1:],
		"Availability is only", "neither", "!downtime"},
	{tableOf(48, "Machine,Start,End", aMachine+","+aStop) + "Fan,2025-02-31 08:00,\n", "1 of the 49 rows", "skip",
		"bad_rows: skip"},
	{"Wear,Unit,Hours\n1.1,A,1\n2.2,A,2\n3.3,A,3\n1.4,B,1\n2.5,B,2\n3.6,B,3\n", "At which level of Wear", "3", "level: 3"},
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
	dir, study, said := initStudy(t, bookOf(t, "New", replace(later, "2025", "2026"), "Old", stops), InitOptions{})
	hasParts(t, study, "sheet: [Old, New]")
	hasParts(t, said, "30 failures of 4 assets")
	r, err := run(t, dir, Options{})
	testkit.OK(t, err)
	holds(t, r, "sources.records.rows", "30", "sources.records.files.1", "absent")
	testkit.Equal(t, "a repeated file", warns(r, "repeated-file"), false)
	hasParts(t, verify(t, filepath.Join(dir, "s.pdf"), Options{Data: dir}), "Identical")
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
	dir, _, _ := initStudy(t, data, InitOptions{})
	_, err := run(t, dir, Options{})
	testkit.OK(t, err)
	hasParts(t, testkit.Read(t, filepath.Join(dir, "s.json")), "empty-stretch")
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
