// Package golden holds the report and the results of every example. They show change, never correctness.
package golden

import (
	"math"
	"os"
	"strings"
	"testing"

	"upkeep/internal/results"
	"upkeep/internal/testkit"
	"upkeep/pipeline"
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
