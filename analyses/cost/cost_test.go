package cost

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"upkeep/analyses"
	"upkeep/internal/testkit"
)

func analyse(t *testing.T, groups []int32, costs []float64) *Result {
	t.Helper()
	r, err := FromJobs(analyses.Log{Group: groups, Groups: []string{"Belt", "Gearbox", "Motor"}}, costs, Options{}, nil)
	testkit.OK(t, err)
	return r
}

func TestCostsWorkedByHand(t *testing.T) {
	r := analyse(t, []int32{0, 0, 0, 0, 0, 1, 1, 2, 2}, []float64{100, 100, 100, 100, math.NaN(), 2000, -400, 50, -50})
	testkit.Equal(t, "total", r.Total, 2000)
	gearbox, belt, motor := r.Groups[0], r.Groups[1], r.Groups[2]
	testkit.Equal(t, "events", gearbox.Events, 1)
	testkit.Equal(t, "mean", gearbox.MeanCost, 1600)
	testkit.Equal(t, "share", gearbox.Share, 0.8)
	testkit.Equal(t, "dividers", *r.Dividers, Point{MeanCost: 400, Events: 2.5})
	testkit.Equal(t, "quadrants", gearbox.Quadrant+" "+belt.Quadrant+" "+motor.Quadrant, "acute chronic ")
	// Four equal costs are a Poisson count, whose exact lower limit is χ²(0.05, 8)/2 = 1.3663.
	testkit.Near(t, "lower", belt.Cost.Lower, 136.63, 1e-4)
	testkit.Equal(t, "unranked", math.IsNaN(motor.Cost.Upper) && testkit.Warned(r, "not-ranked"), true)
	testkit.Equal(t, "missing", testkit.Warned(r, "missing-costs"), true)
}

func TestTheLimitsHoldTheCostAndScaleWithIt(t *testing.T) {
	testkit.Property(t, func(t2 *rapid.T) {
		costs := rapid.SliceOfN(rapid.Float64Range(1, 1e6), 1, 30).Draw(t2, "costs")
		groups := make([]int32, len(costs))
		one := analyse(t, groups, costs).Groups[0].Cost
		testkit.Equal(t2, "in order", one.Lower < one.Estimate && one.Estimate < one.Upper, true)
		floats.Scale(100, costs)
		testkit.Near(t2, "upper", analyse(t, groups, costs).Groups[0].Cost.Upper, 100*one.Upper, 1e-7)
	})
}
