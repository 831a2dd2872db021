package trend

import (
	"math"
	"testing"

	"upkeep/analyses"
	"upkeep/internal/testkit"
)

func TestByHand(t *testing.T) {
	// Mean time 87.5 of 100. The gaps 70, 20, 3 and 4 have mean 24.25 and variance 990.917.
	g := FromAges([]Ages{{Name: "all", Ages: []float64{97, 70, 90, 93}}}, 100, 0.9).Groups[0]
	statistic, s := 37.5/(100/math.Sqrt(48)), math.Log(1e8/(70*90*93*97))
	testkit.Near(t, "the statistic", g.Laplace.Statistic, statistic, 1e-12)
	testkit.Near(t, "adjusted", g.Laplace.Adjusted, statistic*24.25/math.Sqrt(990.916667), 1e-8)
	testkit.Near(t, "p", g.Laplace.PValue, 0.0453, 2e-3)
	testkit.Near(t, "the shape", g.PowerLaw.Shape.Estimate, 4/s, 1e-12)
	testkit.Near(t, "its lower limit", g.PowerLaw.Shape.Lower, 2.732637/(2*s), 1e-6) // χ²(0.05, 8)
	testkit.Near(t, "the present rate", g.PowerLaw.Rate, 4*4/s/100, 1e-12)
	if g.Verdict != "worsening" {
		t.Error(g.Verdict)
	}
	if few := FromAges([]Ages{{Ages: []float64{0, 98, 99}}}, 100, 0.9).Groups[0]; few.Verdict != "" || math.IsInf(few.PowerLaw.Shape.Estimate, 0) {
		t.Errorf("%+v", few)
	}
}

func TestAnIncompleteLogHasASeriesButNoVerdict(t *testing.T) {
	log := analyses.Log{Start: []int64{1, 2, 3, 4, 10, 25}, End: []int64{2, 3, 4, 5, 13, 26}, Group: make([]int32, 6), Groups: []string{"all"}, Unit: 1}
	r, err := FromLog(log, Options{Confidence: 0.9, Window: &analyses.Window{To: 20},
		Periods: []Period{{Name: "a"}, {Name: "b", From: 10}}, Incomplete: true}, testkit.InTurn)
	testkit.OK(t, err)
	if g := r.Groups[0]; g.Verdict != "" || g.Series[0] != (Entry{"a", 4, 4}) || g.Series[1] != (Entry{"b", 1, 3}) {
		t.Errorf("%+v", g)
	}
}
