package table

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"upkeep/internal/cell"
	"upkeep/internal/fault"
	"upkeep/internal/testkit"
	"upkeep/internal/text"
	"upkeep/specs"
)

// readAll returns a table's rows, with cells joined by bars. Numbers are rounded, since formulas differ in the last
// bits.
func readAll(ctx context.Context, data string, headings ...string) (string, error) {
	want := Want{InOrder: true}
	for _, h := range headings {
		want.Columns = append(want.Columns, specs.Column{Heading: h})
	}
	table, err := Open(ctx, "a", strings.NewReader(data), want)
	var rows []string
	for err == nil {
		var batch Batch
		batch, err = table.Next()
		if err == nil {
			err = batch(func(r *Row) { rows = append(rows, shown(r, table.Positions)) })
		}
	}
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return strings.Join(rows, "\n"), err
}

func shown(r *Row, positions []int) string {
	var cells []string
	for _, at := range positions {
		s := text.Tidy(r.At(at).Text)
		date, isDate := cell.Date(s, cell.NoOrder)
		span, isSpan := cell.Duration(s, cell.Dot)
		if isDate {
			s = cell.In(date.Date+date.Clock, nil).Format(time.DateTime)
		} else if isSpan {
			s = fmt.Sprintf("%.7g", span.Value)
		}
		cells = append(cells, s)
	}
	return strings.Join(cells, "|") + r.Fault
}

func savedFiles(t testing.TB) (paths []string) {
	paths, err := filepath.Glob("testdata/*.[^m]*")
	testkit.OK(t, err)
	return paths
}

func TestWhatSpreadsheetProgramsSaveReadsAsItsCSV(t *testing.T) {
	headings := []string{"Machine", "Stopped", "Running", "Down", "Hours", "Cause"}
	want, err := readAll(t.Context(), testkit.Read(t, "testdata/stops.csv"), headings...)
	testkit.OK(t, err)
	testkit.Equal(t, "the last row", want[strings.LastIndex(want, "P3"):],
		"P3|2025-04-05 08:15:30|2025-04-08 11:15:30|270000|75|泵")
	testkit.Equal(t, "files", len(savedFiles(t)) > 12, true)
	for _, path := range savedFiles(t) {
		got, err := readAll(t.Context(), testkit.Read(t, path), headings...)
		testkit.OK(t, err)
		if strings.Contains(path, "uncalculated") {
			testkit.Equal(t, path, strings.Count(got, NoStoredValue), 5)
		} else {
			testkit.Equal(t, path, got, want)
		}
	}
}

func TestAFileThatIsCutShortIsRefused(t *testing.T) {
	for _, path := range savedFiles(t) {
		data := testkit.Read(t, path)
		_, err := readAll(t.Context(), data[:max(strings.LastIndex(data, "P3"), len(data)/2)*9/10], "Machine", "Cause")
		if err == nil && !strings.HasSuffix(path, ".csv") {
			t.Errorf("%s was read", path)
		}
	}
}

func zipped(t testing.TB, parts ...string) string {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for part := range slices.Chunk(parts, 2) {
		into, err := w.Create(part[0])
		testkit.OK(t, err)
		_, err = io.WriteString(into, part[1])
		testkit.OK(t, err)
	}
	testkit.OK(t, w.Close())
	return out.String()
}

const headerAB = `<row><c t="inlineStr"><is><t>a</t></is></c><c t="s"><v>0</v></c></row>`

// worksheetOf has the styles 1: the workbook's own duration under an id of a date; 2: its plain number under another;
// and 3: a built-in Thai date.
func worksheetOf(t testing.TB, rows, after string) string {
	link := func(kind, target string) string {
		return `<R><Relationship Id="r" Type="x/` + kind + `" Target="` + target + `"/></R>`
	}
	return zipped(t, "_rels/.rels", link("officeDocument", "xl/w.xml"), "xl/_rels/w.xml.rels", link("worksheet", "/s.xml"),
		"xl/w.xml", `<workbook><sheets><sheet name="S" r:id="r"/></sheets></workbook>`,
		"xl/sharedStrings.xml", `<sst><si><r><t>b</t></r><rPh><t>ビー</t></rPh></si>`+
			`<si><t>x_x000D_y_x005F_x0041_</t></si></sst>`,
		"xl/styles.xml", `<s><numFmts><numFmt numFmtId="31" formatCode="[h]:mm"/><numFmt numFmtId="50" formatCode="0.0"/>`+
			`</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>`+
			`<cellXfs><xf/><xf numFmtId="31"/><xf numFmtId="50"/><xf numFmtId="77"/></cellXfs></s>`,
		"s.xml", "<worksheet><sheetData>"+rows+"</sheetData>"+after+"</worksheet>")
}

func odsOf(t testing.TB, rows string) string {
	return zipped(t, "content.xml", `<d><time-style name="N"/><style name="T" data-style-name="N"/>`+
		`<table name="S"><table-row><table-cell><p>a</p></table-cell>`+
		`<table-cell><p>b</p></table-cell></table-row>`+rows+`</table></d>`)
}

const sapRule = "---------------\n"

func TestEachFormatsOwnWays(t *testing.T) {
	for _, c := range [][2]string{
		{worksheetOf(t, headerAB+`<row><c s="1"><v>1.5 </v></c><c s="2"><v>45730</v></c></row>`+
			`<row r="9"><c s="3"><v>45730</v></c><c t="s"><v>1</v></c></row>`+
			`<row><c t="e"><v>#N/A</v></c><c t="b"><v>1</v></c></row>`, ""),
			"129600|45730\n2025-03-14 00:00:00|x y_x0041_\n|true"},
		{worksheetOf(t, headerAB+`<row><c><v>1</v></c><c><v>2</v></c></row><row><c><v>9</v></c><c><v>3</v></c></row>`+
			`<row><c><v>9</v></c></row>`, `<mergeCells><mergeCell ref="A2:A4"/></mergeCells>`), "1|2\n1|3"},
		{odsOf(t, `<table-row number-rows-repeated="2">`+
			`<table-cell number-columns-repeated="2" value-type="float" value="1.5">`+
			`<p>2</p></table-cell></table-row><table-row><table-cell><annotation><p>note</p></annotation><p>x<s/>y</p><p>z</p>`+
			`</table-cell><table-cell formula="=1/0"><p>Err:502</p></table-cell></table-row>`+
			`<table-row number-rows-repeated="1048000"><table-cell number-columns-repeated="16384"/></table-row>`),
			"1.5|1.5\n1.5|1.5\nx y z|#VALUE!"},
		{odsOf(t, `<table-row><table-cell style-name="T" value-type="float" value="0.5"/></table-row>`), "43200|"},
		{`<?xml version="1.0" encoding="ISO-8859-1"?><Workbook><Worksheet><Table><Row><Cell><Data>a</Data></Cell>` +
			`<Cell ss:Index="3"><Data>b</Data></Cell></Row><Row><Cell ss:MergeAcross="1" ss:MergeDown="1"><Data>R&D ` + "\xD6l" +
			`</Data><Comment><Data>no</Data></Comment></Cell>` +
			`<Cell><Data ss:Type="DateTime">1900-01-01T08:00:00.000</Data></Cell>` +
			`</Row><Row><Cell ss:Index="3"><Data ss:Type="Number">2</Data></Cell></Row></Table></Worksheet></Workbook>`,
			"R&D Öl|115200\nR&D Öl|2"},
		{`<meta charset=windows-1251><table><tr><td><table><tr><th>a<th>b<tr><td rowspan=2>x<br>y<td>` + "\xC4\xE0" +
			`<script>1</script><tr><td><table><tr><td>2</table></table></table><table><tr><td>b<td>a<tr><td>3<td>z</table>`,
			"x y|Да\nx y|2\nz|3"},
		{"MIME-Version: 1.0\nContent-Type: multipart/related; boundary=B\n\n--B\nContent-Type: text/html\n" +
			"Content-Transfer-Encoding: quoted-printable\n\n<table><tr><td>a<td>b<tr><td>=C3=\n=96l<td>1=\n2</table>\n--B--\n",
			"Öl|12"},
		{`[{"a": 1.50}, {"b": ["x", {"y": 2}], "a": 12345678901234567890, "c": null}]`, "1.5|\n1.234568e+19|x, y, 2"},
		{`{"count": 1, "d": {"results": [{"a": true, "b": "x"}]}}`, "true|x"},
		{"{\"a\": 1, \"b\": 2}\n\n{\"b\": 4, \"a\": 3}\n", "1|2\n3|4"},
		{"List 1\n" + sapRule + "|a     |b     |\n|-------------|\n|\"x|y  |  1,50|\n" + sapRule + "\fOther 2\n" + sapRule +
			"|a     |b     |\n|z     |     2|\n|z|z|z|\n" + sapRule,
			"\"x|y|1,50\nz|2\nz|zthe row's bars do not stand where the header's do"},
		{"Stops\tpage 1\n\na\tb\tc\td\n---\t---\n1\t2\t\t\nStops\tpage 2\na\tb\tc\td\n3\t4\t\t\n", "1|2\n3|4"},
		{"a,b\n1,2\nb,c,a\n3,x,4\na,5,6\na,b\n7,8\n", "1|2\n4|3\n6|a\n7|8"},
	} {
		got, err := readAll(t.Context(), c[0], "a", "b")
		if err != nil || got != c[1] {
			t.Errorf("got %q and %v, want %q", got, err, c[1])
		}
	}
}

func TestAHeaderOfTwoRows(t *testing.T) {
	const header = "Machine,Stopped,,,Cause\n,Date,Time,Note,\n"
	got, err := readAll(t.Context(), header+"P1,3,4,x,y\n"+header+"P2,5,6,,z\n", "Machine", "Stopped Time", "Note",
		"Cause")
	testkit.OK(t, err)
	testkit.Equal(t, "rows", got, "P1|4|x|y\nP2|6||z")
}

func TestLimitsAreRefusedInLittleMemory(t *testing.T) {
	for data, want := range map[string]string{
		odsOf(t, `<table-row number-rows-repeated="1000000"><table-cell number-columns-repeated="1024"><p>x</p>`+
			`</table-cell></table-row>`): "512 MB",
		odsOf(t, `<table-row><table-cell number-columns-repeated="999999999"><p>x</p></table-cell></table-row>`): "16,384",
		worksheetOf(t, headerAB+`<row><c r="ZZZZ2"><v>1</v></c></row>`, ""):                                      "16,384",
		worksheetOf(t, headerAB+`<row r="2000000000"><c><v>1</v></c></row>`,
			""): "50 million",
		worksheetOf(t, headerAB+`<row r="1"/>`,
			""): "out of order",
		worksheetOf(t, headerAB+`<row><c t="s"><v>7</v></c></row>`, ""): "lacks",
		worksheetOf(t, strings.Repeat("<a>", 1e6),
			""): "limit of 100",
		strings.Repeat("<table><tr><td>",
			1e5): "limit of 100",
		"<table><tr>" + strings.Repeat("<td colspan=1000>", 20): "16,384",
		"[" + strings.Repeat(`{"a":`, 1e6):                      "limit of 32",
		`[{"a":` + strings.Repeat("[",
			1e6): "limit of 32",
		`[{"a": 1, "b": 2, "a": 3}]`:                                    "twice",
		"[{\"a\": 1, \"b\": 2},\n{\"a\": 1}":                            "line 2",
		compoundMark + "\xA1\xB1\x1A\xE1" + strings.Repeat("\xFE", 600): "damaged",
		zipped(t, "stops.csv", "a,b"):                                   "unpack it",
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := readAll(t.Context(), data, "a", "b")
		runtime.ReadMemStats(&after)
		if err == nil || !strings.Contains(err.Error(), want) || after.TotalAlloc-before.TotalAlloc > 64<<20 {
			t.Errorf("%.40q: %v, in %d MB; want %q", data, err, (after.TotalAlloc-before.TotalAlloc)>>20, want)
		}
	}
}

// survives fails unless a file is read, or refused with a fault that a user can act on.
func survives(t *testing.T, data string) {
	for _, headings := range [][]string{nil, {"a", "b"}, {"Machine"}} {
		_, err := readAll(t.Context(), data, headings...)
		if err != nil && fault.All(err) == nil {
			t.Errorf("no fault: %v", err)
		}
	}
}

func FuzzOpen(f *testing.F) {
	for _, path := range savedFiles(f) {
		data := testkit.Read(f, path)
		if len(data) < 8000 && !strings.HasPrefix(data, "PK") {
			f.Add(data)
		}
	}
	f.Add(`{"d": [{"a": 1, "b": {"c": [1, {}]}}]}`)
	f.Add(sapRule + "|a     |b     |\n|-------------|\n|x     |1     |\n")
	f.Add("MIME-Version: 1.0\nContent-Type: multipart/related; boundary=B\n\n" +
		"--B\n\n<table><td rowspan=2>a<td>b</table>\n--B--")
	f.Add(`<?xml?><document><t:table><table-row number-rows-repeated="2"><table-cell value-type="time" time-value="PT1H"` +
		` number-rows-spanned="2"><p>a</p></table-cell></table-row></t:table></document>`)
	f.Fuzz(survives)
}

func FuzzWorksheet(f *testing.F) {
	f.Add(`<row r="2"><c r="A2" s="3"><f>1</f><v>45730.5</v></c><c t="d"><v>2025-03-14</v></c><c t="s"><v>1</v></c></row>`,
		`<mergeCells><mergeCell ref="A1:B3"/></mergeCells>`)
	f.Fuzz(func(t *testing.T, rows, after string) { survives(t, worksheetOf(t, headerAB+rows, after)) })
}

func FuzzBIFF(f *testing.F) {
	for _, name := range []string{"sheetjs.xls", "libreoffice.xls"} {
		stream, err := workbookStream([]byte(testkit.Read(f, "testdata/"+name)))
		testkit.OK(f, err)
		f.Add(string(stream))
	}
	f.Fuzz(survives)
}
