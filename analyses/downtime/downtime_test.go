package downtime

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"upkeep/analyses"
	"upkeep/internal/testkit"
)

var methods = []string{robust, "fitted", grayLewis, approximate}

func settings(method string, uptime float64) Options {
	return Options{Method: method, Confidence: 0.9, Uptime: uptime, MaxDowntime: math.NaN()}
}

func TestGrayLewisQuantiles(t *testing.T) {
	for _, c := range [][4]float64{{10, 10, 8.895848, 39.424981}, {10, 15, 9.450950, 36.895855}, {9, 12.12, 8.004948, 34.794881}} {
		testkit.Near(t, "a", grayLewisQuantile(0.05, c[0], c[1]), c[2], 2e-7)
		testkit.Near(t, "b", grayLewisQuantile(0.95, c[0], c[1]), c[3], 2e-7)
	}
	testkit.Near(t, "χ²(0.05, 20)", grayLewisQuantile(0.05, 10, math.Inf(1)), 10.8508, 1e-5)
}

func TestThePapersComponent(t *testing.T) {
	r, err := FromModels([]Model{{Name: "A", Shape: 0.83, Scale: 850.89, Gaps: 9, Mu: 1.17, Sigma: 0.91, Repairs: 10}},
		settings(grayLewis, 8000), testkit.InTurn)
	testkit.OK(t, err)
	g := r.Groups[0]
	testkit.Near(t, "downtime", g.Downtime.Estimate, 41.487, 2e-5)
	testkit.Near(t, "lower", g.Downtime.Lower, 18.44, 3e-4)
	testkit.Near(t, "upper", g.Downtime.Upper, 80.24, 3e-4)
	testkit.Near(t, "the upper point's downtime", g.Points.Upper.TimeToRepair*g.Points.Upper.Failures, g.Downtime.Upper, 1e-12)
}

func TestConclusionsByHand(t *testing.T) {
	opts := settings("", math.NaN())
	opts.MaxDowntime, opts.Baseline = 140, "belts"
	// Dividers: 470 h / 80 failures = 5.875 h, and 80 / 5 = 16 failures.
	r := FromTotals([]Total{{"Belts", 1, 18, 150}, {"Chains", 1, 26, 140}, {"Gears", 1, 2, 130}, {"Seals", 1, 30, 45}, {"Lamps", 1, 4, 5}, {"Idle", 1, 0, 0}}, opts)
	if *r.Dividers != (Point{5.875, 16}) || !slices.Equal(r.Priority, []string{"Chains", "Belts", "Gears", "Seals", "Lamps"}) || r.Recommended != "Lamps" {
		t.Errorf("dividers %v, priority %v, recommended %s", r.Dividers, r.Priority, r.Recommended)
	}
	for i, want := range []string{"acute-and-chronic maintainability exceeds ", "chronic reliability within design-for-maintenance",
		"acute maintainability within design-out", "chronic reliability within design-for-maintenance", "neither reliability within both", "   "} {
		if g := r.Groups[i]; g.Quadrant+" "+g.Driver+" "+g.AgainstMax+" "+g.Strategy != want {
			t.Errorf("%+v, want %s", g, want)
		}
	}
}

func TestALogByHand(t *testing.T) {
	// Two assets for 100 h. Stops of 2 h and 4 h; the second runs 1 h past the end.
	log := analyses.Log{Start: []int64{10, 97}, End: []int64{12, 101}, Asset: []int32{0, 1}, Assets: 2, Group: []int32{0, 0}, Groups: []string{"all"}, Unit: 1}
	r, err := FromLog(log, LogOptions{Options: settings(robust, math.NaN()), Period: &analyses.Window{To: 100}},
		testkit.InTurn)
	testkit.OK(t, err)
	g := r.Groups[0]
	testkit.Near(t, "availability", r.Availability, 195.0/200, 1e-12)
	testkit.Near(t, "downtime", g.Downtime.Estimate, 6, 1e-12)
	testkit.Near(t, "MTBF's lower limit", g.MTBF.Lower, 2*195/12.591587, 1e-6) // χ²(0.95, 6)
	testkit.Near(t, "MTBF's upper limit", g.MTBF.Upper, 2*195/0.710723, 1e-6)  // χ²(0.05, 4)
	testkit.Near(t, "MTTR's upper limit", g.MTTR.Upper, math.Sqrt(8)*math.Exp(1.4*1.4/2+1.644854*1.4/math.Sqrt2), 1e-6)
}

func TestUnitAndOrderChangeNoConclusion(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		method, k := rapid.SampledFrom(methods).Draw(t, "method"), rapid.SampledFrom([]float64{1.0 / 24, 60, 3600}).Draw(t, "factor")
		var groups, changed []Times
		for _, name := range []string{"a", "b", "c"} {
			g, other := Times{Name: name}, Times{Name: name}
			for range rapid.IntRange(1, 14).Draw(t, "rows") {
				gap, repair := float64(rapid.IntRange(0, 900).Draw(t, "gap")), float64(rapid.IntRange(1, 300).Draw(t, "repair"))/10
				g.Between, g.Repairs = append(g.Between, gap), append(g.Repairs, repair)
				other.Between, other.Repairs = slices.Insert(other.Between, 0, k*gap), slices.Insert(other.Repairs, 0, k*repair)
			}
			groups, changed = append(groups, g), slices.Insert(changed, 0, other)
		}
		a, err := FromTimes(groups, settings(method, 8000), testkit.InTurn)
		testkit.OK(t, err)
		b, err := FromTimes(changed, settings(method, 8000*k), testkit.InTurn)
		testkit.OK(t, err)
		if !slices.Equal(a.Priority, b.Priority) || !slices.Equal(a.Rankings.ByLower, b.Rankings.ByLower) {
			t.Fatalf("%v became %v", a.Priority, b.Priority)
		}
		for i, g := range a.Groups {
			if g.Quadrant != b.Groups[i].Quadrant || g.Driver != b.Groups[i].Driver {
				t.Fatalf("%+v became %+v", g, b.Groups[i])
			}
			testkit.Near(t, "the lower limit", b.Groups[i].Downtime.Lower, k*g.Downtime.Lower, 1e-6)
			for _, e := range []analyses.Estimate{g.Downtime, g.MTBF, g.MTTR} {
				if !math.IsNaN(e.Estimate) && !(e.Lower <= e.Estimate && e.Estimate <= e.Upper) {
					t.Fatalf("%+v", e)
				}
			}
		}
	})
}

func TestASteadyPlantIsRarelyCalledChanged(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 6))
	const month = 720_000
	for _, perMonth := range []float64{4, 15, 60} {
		var judged, called float64
		for range 250 {
			log := analyses.Log{Groups: []string{"a", "b"}, Unit: 1000}
			for g := range int32(2) {
				for at := rng.ExpFloat64() * month / perMonth; at < 2*month; at += rng.ExpFloat64() * month / perMonth {
					log.Start, log.End, log.Group = append(log.Start, int64(at)), append(log.End, int64(at+1+1000*math.Exp(rng.NormFloat64()))), append(log.Group, g)
				}
			}
			r, err := FromLog(log, LogOptions{Options: settings(robust, math.NaN()),
				Period: &analyses.Window{From: month, To: 2 * month}, Previous: &analyses.Window{To: month}}, testkit.InTurn)
			testkit.OK(t, err)
			for _, g := range r.Groups {
				if judged++; g.Change == better || g.Change == worse {
					called++
				}
			}
		}
		t.Logf("%v failures a month: %.1f%% called changed", perMonth, 100*called/judged)
		if called > 0.1*judged || called == 0 && perMonth > 10 {
			t.Errorf("%v failures a month: %v of %v were called better or worse", perMonth, called, judged)
		}
	}
}
