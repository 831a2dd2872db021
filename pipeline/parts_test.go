package pipeline

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"upkeep/internal/finding"
	"upkeep/internal/gravity"
	"upkeep/internal/testkit"
	"upkeep/internal/warning"
	"upkeep/internal/wording"
	"upkeep/specs"
)

// A new type of analysis has a part in several rooms. This names the one that was forgotten.
func TestEveryTypeOfAnalysisHasAllItsParts(t *testing.T) {
	schema, err := specs.Schema()
	testkit.OK(t, err)
	listed := regexp.MustCompile(`The kind of analysis: ([^.]+)\.`).FindSubmatch(schema)
	goldens, err := filepath.Glob("../golden/*.json")
	testkit.OK(t, err)
	var results string
	for _, golden := range goldens {
		results += testkit.Read(t, golden)
	}
	words, err := wording.New("en", wording.Setting{})
	testkit.OK(t, err)
	for _, name := range regexp.MustCompile(`, | or `).Split(string(listed[1]), -1) {
		for file, part := range map[string]string{
			"internal/bind/bind.go":         `"` + name + `":`,
			"../internal/results/decode.go": `"` + name + `":`,
			"../render/section.go":          `"` + name + `":`,
			"../docs/study.md":              "`" + name + "`",
			"../README.md":                  "docs/" + name + ".md",
			"chaos_test.go":                 name,
		} {
			if !strings.Contains(testkit.Read(t, file), part) {
				t.Errorf("%s is missing from %s", name, file)
			}
		}
		for _, template := range []string{name + ".kind", "method." + name} {
			testkit.Equal(t, "there is a template "+template, words.Has(template), true)
		}
		testkit.Equal(t, "an example has "+name, strings.Contains(results, `"type": "`+name+`"`), true)
	}
}

func TestEveryCodeHasItsWordsAndItsGravity(t *testing.T) {
	words, err := wording.New("en", wording.Setting{})
	testkit.OK(t, err)
	var all []string
	for _, k := range finding.Kinds {
		testkit.Equal(t, "the finding "+k.Code+" has a template", words.Has(finding.Template(k.Values)), true)
		all = append(all, k.Code)
	}
	for _, k := range warning.Kinds {
		testkit.Equal(t, "the warning "+k.Code+" has a template", words.Has(warning.Template(k.Code)), true)
		all = append(all, k.Code)
	}
	for _, code := range all {
		testkit.Equal(t, code+" is in the table of gravity", slices.Contains(gravity.Codes(), code), true)
	}
	testkit.Equal(t, "the codes in that table", len(gravity.Codes()),
		len(slices.Compact(slices.Sorted(slices.Values(all)))))
}
