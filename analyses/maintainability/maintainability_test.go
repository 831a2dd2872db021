package maintainability

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"upkeep/analyses/internal/stats"
	"upkeep/internal/testkit"
)

var plain = Options{Confidence: 0.9, MinSample: 32, Hours: 1}

func measureOf(jobs Jobs, opts Options) *Measure {
	rows := make([]int32, len(jobs.Duration.Value))
	for i := range rows {
		rows[i] = int32(i)
	}
	return jobs.measure(jobs.Duration, rows, opts, opts.Duration, detail{})
}

func draw(n int, one func() float64) Jobs {
	jobs := Jobs{N: n, MaxGroups: 100}
	for range n {
		jobs.Duration.Value = append(jobs.Duration.Value, one())
	}
	return jobs
}

func TestTrueLognormalSamplesAreGradedGoodNineTimesInTen(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for _, n := range []int{32, 128, 512} {
		var goods, mixedGoods int
		for range 500 {
			if measureOf(draw(n, func() float64 { return math.Exp(1.2 * rng.NormFloat64()) }), plain).Grade == good {
				goods++
			}
			if measureOf(draw(n, func() float64 { return math.Exp(0.4*rng.NormFloat64() + 3*float64(rng.IntN(2))) }), plain).Grade == good {
				mixedGoods++
			}
		}
		t.Logf("n = %d: %d of 500 lognormal samples and %d mixtures were graded good", n, goods, mixedGoods)
		if goods < 430 || goods > 470 || mixedGoods > 5 {
			t.Errorf("n = %d: %d lognormal samples and %d mixtures were graded good", n, goods, mixedGoods)
		}
	}
}

// Venton read his values off plots, so they agree to a few per cent.
func TestVentonsLines(t *testing.T) {
	for _, c := range [][5]float64{{2.87, 27.0, 1.34, 7.06, 70}, {0.79, 12.5, 1.66, 3.13, 40}} {
		m := FromModels([]Model{{Effort: &Line{c[0], c[1], math.NaN()}}}, plain).Groups[0].Effort
		testkit.Near(t, "σ", m.Sigma, c[2], 0.02)
		testkit.Near(t, "the mean", m.Mean.Estimate, c[3], 0.04)
		testkit.Near(t, "p99", m.P99.Estimate, c[4], 0.03)
	}
}

func TestDistanceAndPercentilesAgreeWithPlainLoops(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		var jobs Jobs
		var expanded []float64
		var rows []int32
		for i := range rapid.IntRange(2, 60).Draw(t, "rows") {
			v, count := float64(rapid.IntRange(1, 40).Draw(t, "value"))/2, rapid.IntRange(1, 4).Draw(t, "count")
			jobs.Duration.Value, jobs.Count, rows = append(jobs.Duration.Value, v), append(jobs.Count, float64(count)), append(rows, int32(i))
			expanded = append(expanded, slices.Repeat([]float64{v}, count)...)
		}
		slices.Sort(expanded)
		s, cdf, n, want := jobs.sample(jobs.Duration, rows), exponentialCDF(7), float64(len(expanded)), 0.0
		for _, x := range expanded {
			below, _ := slices.BinarySearch(expanded, x)
			through, _ := slices.BinarySearch(expanded, x+0.1)
			want = max(want, float64(below)/n-cdf(x), cdf(x)-float64(through)/n)
		}
		testkit.Near(t, "the distance", s.distance(cdf), want, 1e-12)
		at, fraction := math.Modf(0.95 * (n - 1))
		testkit.Near(t, "p95", s.percentile(0.95), expanded[int(at)]*(1-fraction)+expanded[int(at)+1]*fraction, 1e-12)
	})
}

func TestExactClassesGiveBackTheirLognormal(t *testing.T) {
	bounds := []float64{0, 0.5, 1, 3, 10, math.NaN()}
	cdf := func(x float64) float64 { return stats.Phi((math.Log(x) - 0.6) / 1.3) }
	jobs := Jobs{Duration: Times{bounds[:5], bounds[1:]}, Count: []float64{cdf(0.5), cdf(1) - cdf(0.5), cdf(3) - cdf(1), cdf(10) - cdf(3), 1 - cdf(10)}}
	for i := range jobs.Count {
		jobs.Count[i] = math.Round(1e9 * jobs.Count[i])
	}
	m := measureOf(jobs, plain)
	testkit.Near(t, "μ", m.Mu, 0.6, 1e-7)
	testkit.Near(t, "σ", m.Sigma, 1.3, 1e-7)
	if m.Grade != good || !math.IsNaN(m.ObservedMean) {
		t.Errorf("%+v", m)
	}
}

func TestABlendByHand(t *testing.T) {
	opts := plain
	opts.MinSample = 2
	// Logarithms 0, 1 and 2 with weights 2, 1 and 1: n′ = 16/6, μ = 0.75, weighted variance 0.6875.
	m := measureOf(Jobs{Duration: Times{Value: []float64{1, math.E, math.E * math.E}}, Weight: []float64{2, 1, 1}}, opts)
	testkit.Near(t, "n′", m.EffectiveN, 16.0/6, 1e-12)
	testkit.Near(t, "μ", m.Mu, 0.75, 1e-12)
	testkit.Near(t, "σ", m.Sigma, math.Sqrt(0.6875*1.6), 1e-12)
}

func TestOrderStatisticsMatchTheTables(t *testing.T) {
	next := 0.0
	count := func() float64 { next++; return next }
	limits := func(n int, share, alpha float64) (float64, float64) {
		next = 0
		e := sample{values: draw(n, count).Duration.Value, total: float64(n), n: float64(n)}.orderLimits(share, alpha)
		return e.Lower, e.Upper
	}
	if lower, upper := limits(100, 0.5, 0.025); lower != 40 || upper != 61 {
		t.Errorf("the median of 100 lies between ranks %v and %v, want 40 and 61", lower, upper)
	}
	// Wilks: the greatest of 59 bounds the 95th percentile with 95% confidence, and that of 58 does not.
	_, enough := limits(59, 0.95, 0.05)
	if _, tooFew := limits(58, 0.95, 0.05); enough != 59 || !math.IsNaN(tooFew) {
		t.Errorf("got %v and %v", enough, tooFew)
	}
}

func TestGroupsManningAndWorkloadByHand(t *testing.T) {
	opts := plain
	opts.Mission = &Mission{Length: 100, FailureRate: math.NaN(), ObservedFor: 50}
	r, err := FromJobs(Jobs{
		N: 4, MaxGroups: 100, Duration: Times{Value: []float64{1, 3, 2, 0}}, Effort: Times{Value: []float64{2, 3, math.NaN(), 0}},
		Headings: []Heading{{"Section", []int32{0, 0, 1, 1}, []string{"Deck", "Hull"}}, {"Work", []int32{0, 1, 0, 0}, []string{"Defect", "Routine"}}},
		Levels:   [][]int{{0}}, SplitBy: []int{1},
	}, opts, testkit.InTurn)
	testkit.OK(t, err)
	var names []string
	for _, g := range r.Groups {
		names = append(names, g.Name)
	}
	if want := []string{"all", "Defect", "Routine", "Deck", "Deck / Defect", "Deck / Routine", "Hull", "Hull / Defect"}; !slices.Equal(names, want) {
		t.Errorf("groups %q", names)
	}
	testkit.Near(t, "manning", r.Groups[0].Manning, 5.0/4, 1e-12)
	testkit.Near(t, "Deck's workload", r.Groups[3].Duration.Workload, 2.0/50*100*2, 1e-12)
	if r.Rows.Used != 3 || r.Warnings[0].Code != "zero-durations" || r.Groups[0].Duration.Grade != "" {
		t.Errorf("%+v, %+v", r.Rows, r.Warnings)
	}
}
