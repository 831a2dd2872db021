package life

import (
	"cmp"
	"fmt"
	"math"
	"testing"

	"upkeep/analyses"
	"upkeep/analyses/internal/wear"
	"upkeep/internal/finding"
	"upkeep/internal/testkit"
)

// quantiles returns n failures that lie evenly on a Weibull distribution with a scale of 100.
func quantiles(n int, shape float64) (lives []analyses.Life) {
	for i := range n {
		age := 100 * math.Pow(-math.Log1p(-(float64(i)+0.5)/float64(n)), 1/shape)
		lives = append(lives, analyses.Life{Age: age, Failed: true, Count: 1})
	}
	return lives
}

func TestAPatternIsJudgedOnTheLimitsOfTheShape(t *testing.T) {
	for _, c := range []struct {
		failures int
		shape    float64
		want     string
	}{
		{20, 1.25, "unclear"}, {20, 1.45, "wear-out"}, {20, 0.8, "unclear"}, {20, 0.68, "early-failures"},
		{4, 9, "unclear"}, {5, 9, "wear-out"},
	} {
		r := analysed(t, quantiles(c.failures, c.shape))
		testkit.Equal(t, fmt.Sprint(c), r.Groups[0].Pattern, c.want)
		testkit.Equal(t, fmt.Sprint(c), cmp.Or(testkit.Said(r, "wear-out", "early-failures"), "unclear"), c.want)
	}
}

func analysed(t *testing.T, groups ...[]analyses.Life) *Result {
	var units []Units
	for _, lives := range groups {
		units = append(units, Units{Lives: lives})
	}
	r, err := Analyse(units, Options{}, testkit.InTurn)
	testkit.OK(t, err)
	return r
}

func TestAPatternMustStandOutAmongTheGroups(t *testing.T) {
	random := quantiles(20, 1)
	testkit.Equal(t, "weak", testkit.Said(analysed(t, quantiles(20, 1.4), random, random), "wear-out"), "wear-out?")
	testkit.Equal(t, "strong", testkit.Said(analysed(t, quantiles(20, 2), random, random), "wear-out"), "wear-out")
}

func TestAPoorFitClaimsNoPatternAndReadsItsBLifeFromTheRecords(t *testing.T) {
	batch := append(quantiles(30, 4), analyses.Life{Age: 200, Count: 70})
	r := analysed(t, batch)
	testkit.Equal(t, "the key keeps its rule", r.Groups[0].Pattern, "wear-out")
	testkit.Equal(t, "the findings", testkit.Said(r, "wear-out", "poor-fit", "life-fit"), "poor-fit")
	testkit.Equal(t, "the tenth of a hundred", testkit.ValuesOf[finding.BLife](r).Age.Estimate, batch[9].Age)
	testkit.Equal(t, "just under 5%", wear.IsMisfit(0.0499, 0.9), true)
	testkit.Equal(t, "just over", wear.IsMisfit(0.0501, 0.9), false)
}

// A few early failures among many worn ones leave the five bands content.
func TestADoglegIsSoughtFrom100Failures(t *testing.T) {
	for worn, want := range map[int]string{96: "wear-out", 97: "poor-fit wear-out"} {
		r := analysed(t, append(quantiles(worn, 4), failures(2, 6, 12)...))
		testkit.Equal(t, fmt.Sprint(worn, r.Groups[0].FitP), testkit.Said(r, "poor-fit", "wear-out"), want)
	}
	testkit.Equal(t, "with none", testkit.Said(analysed(t, quantiles(100, 4)), "poor-fit"), "")
}
