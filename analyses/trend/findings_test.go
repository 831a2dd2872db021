package trend

import (
	"fmt"
	"testing"

	"upkeep/internal/testkit"
)

// shifted returns 12 ages, evenly spaced in a window of 100, whose Laplace statistic is z: their mean is 50 + z·100/12.
func shifted(name string, z float64) Ages {
	g := Ages{Name: name}
	mean := 50 + z*100/12
	step := min(mean, 100-mean) / 6
	for i := range 12 {
		g.Ages = append(g.Ages, mean+(float64(i)-5.5)*step)
	}
	return g
}

func TestTheVerdictIsTwoSided(t *testing.T) {
	for z, want := range map[float64]string{1.63: noTrend, 1.66: worsening, -1.63: noTrend, -1.66: improving} {
		g := FromAges([]Ages{shifted("A", z)}, 100, 0.9).Groups[0]
		testkit.Near(t, "the statistic", g.Laplace.Adjusted, z, 1e-9)
		testkit.Equal(t, fmt.Sprint(z), g.Verdict, want)
	}
}

// At z = −2, p is 0.0455: under 0.1 for two groups, and over it for three.
func TestAFirmTrendStandsOutAmongAllTheGroups(t *testing.T) {
	groups := []Ages{shifted("A", -2), shifted("B", 0), shifted("C", 0)}
	testkit.Equal(t, "of two", testkit.Said(FromAges(groups[:2], 100, 0.9), "trend-down"), "trend-down:A")
	testkit.Equal(t, "of three", testkit.Said(FromAges(groups, 100, 0.9), "trend-down"), "trend-down:A?")
}

func TestFourFailuresAreTheFewestThatAreTested(t *testing.T) {
	ages := []float64{96, 97, 98, 99}
	testkit.Equal(t, "three", testkit.Said(FromAges([]Ages{{Ages: ages[1:]}}, 100, 0.9), "trend-unjudged"),
		"trend-unjudged")
	testkit.Equal(t, "four", testkit.Said(FromAges([]Ages{{Ages: ages}}, 100, 0.9), "trend-unjudged"), "")
}
