// Package golden holds the report and the results of every example. They show change, never correctness.
package golden

import (
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"upkeep/internal/results"
	"upkeep/internal/testkit"
	"upkeep/pipeline"
	"upkeep/render"
	"upkeep/specs"
)

func TestExamplesMatchTheirGoldens(t *testing.T) {
	outcomes, err := pipeline.Check(t.Context(), []string{"../specs/examples"}, pipeline.Options{Golden: "."})
	testkit.OK(t, err)
	for _, o := range outcomes {
		if o.Err != nil || o.Differences != nil {
			t.Errorf("%s: %v\n%s\nLook at the new pages, then run make golden.", o.Study, o.Err, strings.Join(o.Differences, "\n"))
		}
	}
	if len(outcomes) != len(specs.ExampleNames()) {
		t.Errorf("%d of %d examples were checked", len(outcomes), len(specs.ExampleNames()))
	}
}

// A golden of the examples must also hold every key, so that a pull request shows them all.
func TestGoldensAreCurrent(t *testing.T) {
	out := t.TempDir()
	_, err := pipeline.Run(t.Context(), []string{"../specs/examples"}, pipeline.Options{Out: out})
	testkit.OK(t, err)
	for _, name := range specs.ExampleNames() {
		lines, err := pipeline.Diff(name+".json", filepath.Join(out, name+".json"))
		if err != nil || lines != nil {
			t.Errorf("%s: %v\n%s", name, err, strings.Join(lines, "\n"))
		}
	}
}

// pagesOf returns the text and the drawing of each page.
func pagesOf(t *testing.T, file string) (pages string) {
	testkit.Need(t, "pdftocairo")
	dir := t.TempDir()
	testkit.OK(t, exec.Command("pdftocairo", "-png", "-r", "50", file, filepath.Join(dir, "page")).Run())
	pictures, err := filepath.Glob(filepath.Join(dir, "page*"))
	if err != nil || pictures == nil {
		t.Fatal(file, "has no pages", err)
	}
	for _, picture := range pictures {
		pages += testkit.Read(t, picture)
	}
	text, err := exec.Command("pdftotext", file, "-").Output()
	testkit.OK(t, err)
	return pages + string(text)
}

func TestEachReportCanBeDrawnFromItsResultsFile(t *testing.T) {
	out := t.TempDir()
	_, err := pipeline.Run(t.Context(), []string{"../specs/examples"}, pipeline.Options{Out: out, Version: "any"})
	testkit.OK(t, err)
	for _, name := range specs.ExampleNames() {
		stored := testkit.Read(t, name+".json")
		tree, err := results.Parse([]byte(stored))
		testkit.OK(t, err)
		file, err := results.Decode(tree)
		testkit.OK(t, err)
		if string(file.Tree().JSON()) != stored {
			t.Errorf("%s does not read back whole", name)
		}
		study, err := specs.Load(name, []byte(testkit.Read(t, "../specs/examples/"+name+".yaml")), specs.Options{})
		testkit.OK(t, err)
		look, err := render.NewLook(render.LookOptions{Paper: study.Paper, Accent: study.Accent})
		testkit.OK(t, err)
		recipe := render.Recipe{StudyName: name + ".yaml", StudyText: study.Text, Period: study.Period.String(),
			Version: "any"}
		report, err := render.New(file, look, recipe)
		testkit.OK(t, err)
		drawn, err := report.PDF()
		testkit.OK(t, err)
		testkit.Write(t, filepath.Join(out, "drawn.pdf"), string(drawn))
		if pagesOf(t, filepath.Join(out, "drawn.pdf")) != pagesOf(t, filepath.Join(out, name+".pdf")) {
			t.Errorf("%s is drawn otherwise from its results file", name)
		}
	}
}

// The constructed histories are only of use while they give Al-Najjar's costs, to the digits that he prints.
func TestThePapersCosts(t *testing.T) {
	for name, costs := range map[string][]float64{"paper-techniques": {2.4, 2.1, 3.2}, "paper-levels": {679.8, 590.6}} {
		data, err := os.ReadFile(name + ".json")
		testkit.OK(t, err)
		file, err := results.Parse(data)
		testkit.OK(t, err)
		for i, want := range costs {
			cost := file.Get("analyses").Get("policy").Get("groups").Items[0].Get("policies").Items[i].Get("cost").Value.(float64)
			testkit.Near(t, name, math.Round(10*cost)/10, want, 0)
		}
	}
}
