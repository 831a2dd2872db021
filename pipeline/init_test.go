package pipeline

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"upkeep/internal/testkit"
	"upkeep/specs"
)

func TestInitWritesAStudyThatRuns(t *testing.T) {
	readings := "Pump,Week,Vibration\n"
	for i, v := range strings.Fields("1.0 1.2 1.9 3.1 1.1 1.4 2.2 4.0 0.9 1.3 1.5 2.8") {
		readings += string(rune('A'+i/4)) + "," + string(rune('1'+i%4+i/4)) + "," + v + "\n"
	}
	for data, want := range map[string]string{
		plainLog: "asset: Machine|start: Stopped|duration: Hours|group_by: Cause",
		workbook(t, false, func(*excelize.File) {}):                                                                                                                 "sheet: Log|duration: Hours",
		"Störungen;;\nAnlage;Datum;Uhrzeit;Dauer (min);Grund\nA;14.03.25;06:30;12,5;x\nB;15.03.25;07:00;9;y\n":                                                      "start: [Datum, Uhrzeit]|unit: minutes|group_by: Grund",
		"door,why,shut,promised (estimate),seen_open\n" + strings.Repeat("D1,Jam,2025-01-02,2025-01-09,2025-01-03\nD2,Motor,2025-01-05,2025-01-09,2025-01-06\n", 3): "asset: door|start: shut|end: seen_open|group_by: why",
		"Day,From,To,Line\n14/03/2025,22:00,01:00,1\n15/03/2025,06:00,07:00,1\n":                                                                                    "end: [Day, To]",
		plainLog + "Total,,37,\n":                                   "bad_rows: skip",
		"km,State,Qty\n100,Failed,1\n300,Failed,2\n500,Running,9\n": "time_unit: km|status: State|count: Qty|type: life",
		"minutes\n12\n30\n7\n":                                      "unit: minutes|type: maintainability",
		"\"Time: \"\"net\"\" #1\",Man hours\n2,4\n3,9\n":            "effort: Man hours|duration:",
		"Part,TBF,TTR\na,10,1\na,20,2\nb,30,1\nb,9,3\n":             "time_between_failures|uptime",
		"Cause,Stops,Hours lost\nSeals,30,45\nGears,2,120\n":        "count: Stops|downtime: Hours lost",
		readings: "item: Pump|time_unit: weeks|parameter: Vibration",
	} {
		dir := testkit.Folder(t, "data/a [1].csv", data)
		_, err := Init(t.Context(), filepath.Join(dir, "data", "a [1].csv"), filepath.Join(dir, "s.yaml"))
		testkit.OK(t, err)
		study := testkit.Read(t, filepath.Join(dir, "s.yaml"))
		for part := range strings.SplitSeq(want, "|") {
			if !strings.Contains(study, part) {
				t.Errorf("%q is not in:\n%s", part, study)
			}
		}
		// The lines that it offers as comments must run too.
		for _, text := range []string{study, replace(study, "\n#  ", "\n  ", "\n#costs", "\ncosts", "\n#policies", "\npolicies")} {
			testkit.Write(t, filepath.Join(dir, "s.yaml"), text)
			if _, err := run(t, dir, Options{}); err != nil {
				t.Errorf("%v\n%s", err, text)
			}
		}
	}
}

func TestInitSaysWhichLineToFillIn(t *testing.T) {
	for data, want := range map[string]string{
		"Machine,Stopped,Hours\nP1,03/04/2025,1\n": "s.yaml:9: fill in this line: date_order",
		"Age,Censored\n10,0\n12,1\n":               "s.yaml:13: fill in this line: failed",
		"a,b\n1,2\n3,4\n":                          "fill in this line: duration",
	} {
		dir := testkit.Folder(t, "a.csv", data)
		lines, err := Init(t.Context(), filepath.Join(dir, "a.csv"), filepath.Join(dir, "s.yaml"))
		if err != nil || !strings.Contains(strings.Join(lines, "\n"), want) {
			t.Errorf("%v, %v", lines, err)
		}
		if _, err := run(t, dir, Options{}); err == nil {
			t.Errorf("a study with a gap ran:\n%s", testkit.Read(t, filepath.Join(dir, "s.yaml")))
		}
	}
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
