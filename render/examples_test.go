package render_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"upkeep/internal/results"
	"upkeep/internal/testkit"
	"upkeep/pipeline"
	"upkeep/templates"
)

// example runs one of the examples with more keys, and returns its outputs' path without the extension.
func example(t *testing.T, name, keys string, export bool) string {
	dir := t.TempDir()
	study := filepath.Join(dir, name+".yaml")
	_, err := pipeline.InitExample(name, study)
	testkit.OK(t, err)
	testkit.Write(t, study, testkit.Read(t, study)+keys)
	outcomes, err := pipeline.Run(t.Context(), []string{study}, pipeline.Options{Out: dir, Export: export})
	testkit.OK(t, err)
	testkit.OK(t, outcomes[0].Err)
	return filepath.Join(dir, name)
}

func textOf(t *testing.T, pdf string, options ...string) string {
	text := output(t, "pdftotext", append(options, "-raw", pdf, "-")...)
	return strings.Join(strings.Fields(text), " ")
}

func analysesOf(t *testing.T, base string) *results.Node {
	tree, err := results.Parse([]byte(testkit.Read(t, base+".json")))
	testkit.OK(t, err)
	return tree.Get("analyses")
}

func TestTheMonthlyReviewIsBrief(t *testing.T) {
	base := example(t, "monthly-review", "", false)
	testkit.Equal(t, "it has at most 8 pages", checkPages(t, base+".pdf", 380) <= 8, true)
	testkit.Has(t, textOf(t, base+".pdf", "-l", "1"), "The worst assets since", "Downtime by Cause: 89.6 h in all",
		"The key figure of 87.7 h counts each hour", "Pump bearings: Replace when Vibration exceeds",
		"The next best, to replace at 4,060 h, would save 39,600 EUR", "against 39 min for all jobs",
		"Sensor fault got worse", "!have jumped", "!limits", "!periods")
	testkit.Has(t, textOf(t, base+".pdf"), "have jumped", "in the last 6 months", "Nov 2025", "so counts 78",
		"!Laplace statistic")
}

func TestDetailChangesOnlyThePages(t *testing.T) {
	brief, full := example(t, "log-to-budget", "", true), example(t, "log-to-budget", "detail: full\n", true)
	engineers := []string{"Share surviving", "The fitted distributions", "What went into the costs", "The study:"}
	testkit.Has(t, textOf(t, full+".pdf"), append(engineers, "!For every chart and table")...)
	testkit.Has(t, textOf(t, brief+".pdf"), "For every chart and table")
	for _, title := range engineers {
		testkit.Has(t, textOf(t, brief+".pdf"), "!"+title+" ")
	}
	testkit.Equal(t, "the analyses", string(analysesOf(t, brief).JSON()), string(analysesOf(t, full).JSON()))
	exported, err := os.ReadDir(full)
	testkit.OK(t, err)
	testkit.Equal(t, "there is an export", len(exported) > 10, true)
	for _, file := range exported {
		isSame := testkit.Read(t, filepath.Join(brief, file.Name())) == testkit.Read(t, filepath.Join(full, file.Name()))
		testkit.Equal(t, file.Name()+" is the same", isSame, true)
	}
}

var (
	englishWord = regexp.MustCompile(`\b(and|is|with|than|from|failures|jobs|chance|likely|rows|commas|November 2025,)\b`)
	// What the example itself says, which stays as it is, and the study at the end.
	examplesOwn = regexp.MustCompile(`Job times run on[^.]*\.|# A month's review.*`)
)

func TestEveryLanguageFitsThePagesAndLeavesNoEnglish(t *testing.T) {
	english := analysesOf(t, example(t, "monthly-review", "", false)).Get("hours").Get("totals").JSON()
	for _, language := range slices.DeleteFunc(templates.Languages(), func(l string) bool { return l == "en" }) {
		t.Run(language, func(t *testing.T) {
			t.Parallel()
			for _, detail := range []string{"brief", "full"} {
				base := example(t, "monthly-review", "language: "+language+"\ndetail: "+detail+"\n", false)
				checkPages(t, base+".pdf", 0)
				text := examplesOwn.ReplaceAllString(textOf(t, base+".pdf"), "")
				testkit.Has(t, text, "95,9", "!95.9", "!□", "!<no value>")
				testkit.Equal(t, "English", strings.Join(englishWord.FindAllString(text, -1), " "), "")
				figures := analysesOf(t, base).Get("hours").Get("totals").JSON()
				testkit.Equal(t, "the figures", string(figures), string(english))
				testkit.Has(t, output(t, "qpdf", "--json", base+".pdf"), `"/Lang": "u:`+language+`"`)
			}
		})
	}
}

func TestAVerdictShowsItsLimits(t *testing.T) {
	base := example(t, "ship", "", false)
	testkit.Has(t, textOf(t, base+".pdf", "-l", "1"), "the mean within 6 h (likely 3.85 to 5.9 h)",
		"Required: the mean within 6 h")
	testkit.Has(t, textOf(t, base+".pdf"), "Deck 2.05 7.29 undecided")
}
