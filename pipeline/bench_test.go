package pipeline

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"upkeep/internal/synthetic"
	"upkeep/internal/testkit"
)

func fleet(b *testing.B, rows int) string {
	var data strings.Builder
	testkit.OK(b, synthetic.Fleet(&data, rows))
	return data.String()
}

func benchmark(b *testing.B, name string, files ...string) {
	b.Run(name, func(b *testing.B) {
		dir := testkit.Folder(b, files...)
		for b.Loop() {
			outcomes, err := Run(b.Context(), []string{dir}, Options{Out: filepath.Join(dir, "out")})
			testkit.OK(b, err)
			for _, o := range outcomes {
				testkit.OK(b, o.Err)
			}
		}
	})
}

func BenchmarkMillionRows(b *testing.B) {
	data, study := fleet(b, 1e6), synthetic.FleetStudy
	benchmark(b, "downtime", "stops.csv", data, "s.yaml", study)
	benchmark(b, "nothing-to-detect", "stops.csv", data, "s.yaml", replace(study, "stops.csv", "stops.csv\n    separator: comma\n    encoding: utf-8\n    decimal: dot\n    date_order: dmy"))
	benchmark(b, "maintainability", "stops.csv", data, "s.yaml", replace(study, "downtime", "maintainability"))

	files := []string{"stops.csv", data}
	for i := range 50 {
		files = append(files, fmt.Sprintf("%d.yaml", i), replace(study, "group_by: Cause", fmt.Sprintf("group_by: Crew, where: {Cause: Cause %03d}", i)))
	}
	benchmark(b, "1-study-of-a-cause", files[:4]...)
	benchmark(b, "50-studies-of-a-cause", files...)
}

func BenchmarkWorkbookOf200000Rows(b *testing.B) {
	rows, err := csv.NewReader(strings.NewReader(fleet(b, 200_000))).ReadAll()
	testkit.OK(b, err)
	f := excelize.NewFile()
	for i, row := range rows {
		testkit.OK(b, f.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row))
	}
	var book bytes.Buffer
	testkit.OK(b, f.Write(&book))
	benchmark(b, "downtime", "stops.csv", book.String(), "s.yaml", synthetic.FleetStudy)
}

func BenchmarkVerify(b *testing.B) {
	dir := testkit.Folder(b, "stops.csv", fleet(b, 1e6), "s.yaml", synthetic.FleetStudy)
	_, err := run(b, dir, Options{})
	testkit.OK(b, err)
	for b.Loop() {
		if v, err := Verify(b.Context(), filepath.Join(dir, "s.pdf"), Options{}); err != nil || !v.Reproduced {
			b.Fatal(v, err)
		}
	}
}
