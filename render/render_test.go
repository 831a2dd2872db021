package render_test

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image"
	"image/png"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"upkeep/internal/testkit"
	"upkeep/pipeline"
)

const study = "version: 1\nsources: {s: {file: a.csv, columns: {count: Stops, downtime: Hours}}}\nanalyses: {d: {type: downtime, source: s, group_by: Cause}}\n"

// report runs s.yaml, and returns its folder and its outcome.
func report(t *testing.T, export bool, files ...string) (string, pipeline.Outcome) {
	dir := testkit.Folder(t, files...)
	outcomes, err := pipeline.Run(t.Context(), []string{dir}, pipeline.Options{Out: dir, Export: export})
	testkit.OK(t, err)
	return dir, outcomes[0]
}

func output(t *testing.T, program string, args ...string) string {
	testkit.Need(t, program)
	out, err := exec.Command(program, args...).Output()
	testkit.OK(t, err)
	return string(out)
}

func TestUsersTextStaysText(t *testing.T) {
	names := []string{"=1+1", "@SUM(A1)", "{{.Title}} 100%s", `a) Tj (b\`, "<script>&", "泵 🔧", "-2", "a ¦ b ~"}
	data := "Cause,Stops,Hours\n"
	for i, name := range names {
		data += fmt.Sprintf("%s,%d,%d.123456\n", name, 1+i, 90-i)
	}
	dir, o := report(t, true, "s.yaml", study, "a.csv", data)
	if testkit.OK(t, o.Err); !strings.Contains(strings.Join(o.Warnings, ""), "U+6CF5, U+1F527") {
		t.Errorf("warnings: %q", o.Warnings)
	}

	book, err := excelize.OpenFile(filepath.Join(dir, "s", "tables.xlsx"))
	testkit.OK(t, err)
	sheet := book.GetSheetName(0)
	for i, name := range names {
		value, _ := book.GetCellValue(sheet, fmt.Sprint("B", 4+i))
		formula, _ := book.GetCellFormula(sheet, fmt.Sprint("B", 4+i))
		number, _ := book.GetCellValue(sheet, fmt.Sprint("D", 4+i), excelize.Options{RawCellValue: true})
		kind, _ := book.GetCellType(sheet, fmt.Sprint("D", 4+i))
		if value != name || formula != "" || number != fmt.Sprintf("%d.123456", 90-i) || kind == excelize.CellTypeSharedString {
			t.Errorf("row %d has %q, %q and %q", i, value, formula, number)
		}
	}

	charts, _ := filepath.Glob(filepath.Join(dir, "s", "*.svg"))
	for _, chart := range charts {
		var svg struct {
			Texts []string `xml:"text"`
		}
		err := xml.Unmarshal([]byte(testkit.Read(t, chart)), &svg)
		if err != nil || !slices.Contains(svg.Texts, "<script>&") {
			t.Errorf("%s: %v", chart, err)
		}
		if _, err := png.Decode(strings.NewReader(testkit.Read(t, strings.TrimSuffix(chart, "svg")+"png"))); err != nil {
			t.Error(err)
		}
	}
	if len(charts) != 3 {
		t.Errorf("charts: %q", charts)
	}

	text := output(t, "pdftotext", "-raw", filepath.Join(dir, "s.pdf"), "-")
	for _, name := range names {
		if !strings.Contains(text, strings.Replace(name, "泵 🔧", "□ □", 1)) {
			t.Errorf("%q is not in the report", name)
		}
	}
}

func TestLogoAccentAndPaper(t *testing.T) {
	var logo bytes.Buffer
	testkit.OK(t, png.Encode(&logo, image.NewNRGBA64(image.Rect(0, 0, 60, 20))))
	const data = "Cause,Stops,Hours\na,1,2\n"
	for key, want := range map[string]string{"logo: a.csv": "s.yaml:1:7: the logo is not", "font: a.csv": "s.yaml:1:7: the font is not", "logo: none.png": "none.png"} {
		if _, o := report(t, false, "s.yaml", key+"\n"+study, "a.csv", data); o.Err == nil || !strings.Contains(o.Err.Error(), want) {
			t.Errorf("%s: %v", key, o.Err)
		}
	}
	dir, o := report(t, true, "s.yaml", "logo: l.png\naccent: '#800000'\npaper: letter\n"+study, "a.csv", data, "l.png", logo.String())
	testkit.OK(t, o.Err)
	pdf := filepath.Join(dir, "s.pdf")
	charts, _ := filepath.Glob(filepath.Join(dir, "s", "*.svg"))
	if !strings.Contains(testkit.Read(t, charts[0]), "(128,0,0") || !strings.Contains(output(t, "pdfimages", "-list", pdf), "60    20") || !strings.Contains(output(t, "pdfinfo", pdf), "letter") {
		t.Error("the look was not followed")
	}
	testkit.Write(t, filepath.Join(dir, "l.png"), logo.String()+" ")
	if v, err := pipeline.Verify(t.Context(), pdf, pipeline.Options{}); err != nil || v.Reproduced || !strings.Contains(strings.Join(v.Lines, ""), "logo: l.png") {
		t.Errorf("a changed logo: %v, %v", v, err)
	}
}

type word struct {
	Left   float64 `xml:"xMin,attr"`
	Top    float64 `xml:"yMin,attr"`
	Right  float64 `xml:"xMax,attr"`
	Bottom float64 `xml:"yMax,attr"`
	Text   string  `xml:",chardata"`
}

// A real reader gives the box of every word.
func TestPagesAreFilledAndNoWordsOverlap(t *testing.T) {
	data := "Cause,Stops,Hours\n"
	for i := range 130 {
		data += fmt.Sprintf("%s %d,%d,%d\n", strings.Repeat("A long name", 1+i%9), i, 1+i%17, 500-i)
	}
	keys := "title: " + strings.Repeat("Long title ", 14) + "\ndetail: full\n"
	dir, o := report(t, false, "s.yaml", keys+study, "a.csv", data)
	testkit.OK(t, o.Err)
	goldens, _ := filepath.Glob("../golden/*.pdf")
	for _, pdf := range append(goldens, filepath.Join(dir, "s.pdf")) {
		checkPages(t, pdf, 380)
	}
	text := output(t, "pdftotext", "-raw", filepath.Join(dir, "s.pdf"), "-")
	if strings.Count(text, "Quadrant Driver") < 3 {
		t.Error("the table's heading is not repeated on its later pages")
	}
}

// checkPages returns how many pages there are. Each must have text below a depth, in points.
func checkPages(t *testing.T, pdf string, depth float64) int {
	var doc struct {
		Pages []struct {
			Words []word `xml:"word"`
		} `xml:"body>doc>page"`
	}
	testkit.OK(t, xml.Unmarshal([]byte(output(t, "pdftotext", "-nodiag", "-bbox", pdf, "-")), &doc))
	for n, page := range doc.Pages {
		lowest := 0.0
		for i, a := range page.Words {
			if a.Bottom < 795 {
				lowest = max(lowest, a.Bottom)
			}
			if a.Left < 49 || a.Right > 546.5 {
				t.Errorf("%s, page %d: %q is in the margin", pdf, n+1, a.Text)
			}
			for _, b := range page.Words[:i] {
				if min(a.Right, b.Right)-max(a.Left, b.Left) > 0.5 && min(a.Bottom, b.Bottom)-max(a.Top, b.Top) > 1 {
					t.Errorf("%s, page %d: %q overlaps %q", pdf, n+1, a.Text, b.Text)
				}
			}
		}
		if lowest < depth {
			t.Errorf("%s, page %d is mostly empty", pdf, n+1)
		}
	}
	return len(doc.Pages)
}
