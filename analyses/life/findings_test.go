package life

import (
	"fmt"
	"math"
	"testing"

	"upkeep/analyses"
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
		g, _ := analyse(t, quantiles(c.failures, c.shape), settings())
		testkit.Equal(t, fmt.Sprint(c, g.Weibull.Shape), g.Pattern, c.want)
	}
}
