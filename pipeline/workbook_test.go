package pipeline

import (
	"archive/zip"
	"bytes"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"upkeep/internal/testkit"
)

// workbook holds plainLog in typed cells on its second sheet, under a merged title.
func workbook(t testing.TB, from1904 bool, change func(*excelize.File)) string {
	f := excelize.NewFile()
	testkit.OK(t, f.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904}))
	_, err := f.NewSheet("Log")
	testkit.OK(t, err)
	testkit.OK(t, f.SetCellStr("Log", "A1", "Stops of the spring"))
	testkit.OK(t, f.MergeCell("Log", "A1", "D1"))
	at := func(month time.Month, day, hour, minute int) time.Time {
		return time.Date(2025, month, day, hour, minute, 0, 0, time.UTC)
	}
	for i, row := range [][]any{{"Machine", "Stopped", "Hours", "Cause"}, {"P1", at(3, 3, 6, 0), 1.5, "Öl"}, {"P2", at(3, 4, 13, 30), "15 min"},
		{"P1", at(3, 20, 0, 0), 32.25 / 24, "Belt"}, {"P2", "2025-04-02 23:00", 2, "Öl"}} {
		testkit.OK(t, f.SetSheetRow("Log", "A"+string(rune('3'+i)), &row))
	}
	testkit.OK(t, f.MergeCell("Log", "D4", "D5"))
	elapsed, err := f.NewStyle(&excelize.Style{CustomNumFmt: new("[h]:mm")})
	testkit.OK(t, err)
	testkit.OK(t, f.SetCellStyle("Log", "C6", "C6", elapsed))
	change(f)
	data, err := f.WriteToBuffer()
	testkit.OK(t, err)
	return data.String()
}

// rezip changes the XML of a workbook's parts.
func rezip(t *testing.T, book string, change func(name, xml string) string) string {
	r, err := zip.NewReader(strings.NewReader(book), int64(len(book)))
	testkit.OK(t, err)
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for _, f := range r.File {
		part, err := f.Open()
		testkit.OK(t, err)
		xml, err := io.ReadAll(part)
		testkit.OK(t, err)
		into, err := w.Create(f.Name)
		testkit.OK(t, err)
		_, err = io.WriteString(into, change(f.Name, string(xml)))
		testkit.OK(t, err)
	}
	testkit.OK(t, w.Close())
	return out.String()
}

func TestWorkbooks(t *testing.T) {
	want, plain := at(analyse(t, logStudy, plainLog), "analyses"), workbook(t, false, func(*excelize.File) {})
	formula := rezip(t, plain, func(_, xml string) string { return replace(xml, "<v>1.5</v>", "<f>3/2</f><v>1.5</v>") })
	twice := workbook(t, false, func(f *excelize.File) {
		testkit.OK(t, f.SetSheetRow("Sheet1", "A1", &[]any{"Machine", "Stopped", "Hours", "Cause"}))
	})
	for _, book := range []string{plain, workbook(t, true, func(*excelize.File) {}), gzipped(plain), formula} {
		holds(t, analyse(t, logStudy, book), "analyses", want)
	}
	holds(t, analyse(t, with("sheet: log"), twice), "analyses", want)
	// A stored number is never in doubt, whatever the source's decimal mark.
	holds(t, analyse(t, with("decimal: comma"), workbook(t, false, func(f *excelize.File) { testkit.OK(t, f.SetCellValue("Log", "C7", 1.125)) })),
		"analyses.d.groups.1.observed_downtime", "2.875")

	refused(t, logStudy, twice, "Sheet1, Log|set sheet")
	refused(t, with("sheet: Logg"), plain, `did you mean "Log"`)
	refused(t, logStudy, replace(plain[:len(plain)/2]), "cut short")
	refused(t, logStudy, rezip(t, plain, func(_, xml string) string { return replace(xml, "<v>1.5</v>", "<f>3/2</f>") }), "a.csv:4|stored value")
	refused(t, logStudy, rezip(t, plain, func(_, xml string) string { return replace(xml, `<row r="7"`, `<row r="7" <`) }), "cannot be read to its end")
}

func TestAWorkbookThatWouldUnpackTooFarIsRefused(t *testing.T) {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	_, err := w.CreateRaw(&zip.FileHeader{Name: "xl/worksheets/sheet1.xml", Method: zip.Deflate, UncompressedSize64: 3 << 30})
	testkit.OK(t, err)
	testkit.OK(t, w.Close())
	refused(t, logStudy, out.String(), "2 GB")
}
