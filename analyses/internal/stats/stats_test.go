package stats

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
	"pgregory.net/rapid"

	"upkeep/analyses"
	"upkeep/internal/testkit"
)

func TestSolve(t *testing.T) {
	x, ok := Solve(func(x float64) float64 { return math.Exp(x) - 2 }, 500, 1, -1000, 1000)
	if testkit.Near(t, "ln 2", x, math.Ln2, 1e-10); !ok {
		t.Error("no root")
	}
	if _, ok := Solve(func(x float64) float64 { return -math.Exp(-x) }, 0, 1, -1e4, 1e4); ok {
		t.Error("an underflow was taken for a root")
	}
}

// One-sided tolerance factors k = t′/√n, as the standard tables give them.
func TestNoncentralT(t *testing.T) {
	for _, c := range []struct{ n, share, confidence, k float64 }{{10, 0.95, 0.95, 2.911}, {20, 0.99, 0.95, 3.295}, {50, 0.90, 0.95, 1.646}, {3, 0.9, 0.9, 4.258}, {1000, 0.95, 0.95, 1.727}} {
		root := math.Sqrt(c.n)
		testkit.Near(t, "k", NewNoncentralT(c.n-1).Quantile(c.confidence, Z(c.share)*root)/root, c.k, 4e-4)
	}
	testkit.Near(t, "the central case", NewNoncentralT(7).Quantile(0.95, 0), 1.894578605, 1e-8)
	const n = 1e6 // so large that k is normal
	z := Z(0.999)
	testkit.Near(t, "k of a million", NewNoncentralT(n-1).Quantile(0.95, z*1e3)/1e3, z+Z(0.95)*math.Sqrt((1+z*z/2)/n), 1e-5)
}

func TestLargeSampleQuantilesJoinTheExactOnes(t *testing.T) {
	testkit.Near(t, "χ²", ChiSquare(0.05, 1.01e7), distuv.ChiSquared{K: 1.01e7}.Quantile(0.05), 1e-9)
	testkit.Near(t, "t", Student(0.95, 1.01e5), distuv.StudentsT{Sigma: 1, Nu: 1.01e5}.Quantile(0.95), 1e-8)
}

func TestHallAndZouByHand(t *testing.T) {
	// 1, 2, 3, 4, 10: mean 4, s² = 12.5, mean cubed deviation 36, t(0.95, 4) = 2.131847.
	e, g, tq := math.Sqrt(12.5/5), 36/math.Pow(12.5, 1.5)/math.Sqrt(5), 2.131846786
	h := func(y float64) float64 { return 3 / g * (math.Cbrt(1+g*(y-g/6)) - 1) }
	hall := MomentsOf([]float64{1, 2, 3, 4, 10}).Hall(0.05)
	testkit.Near(t, "Hall's lower", hall.Lower, max(4-e*h(tq), 4*math.Exp(-tq*e/4)), 1e-8)
	testkit.Near(t, "Hall's upper", hall.Upper, 4-e*h(-tq), 1e-8)

	// μ 1, σ 1, n 10: χ²(0.95, 9) = 16.918978 and χ²(0.05, 9) = 3.325113.
	zou := Moments{N: 10, Mean: 1, SD: 1}.Zou(0.05)
	testkit.Near(t, "Zou's lower", zou.Lower, math.Exp(1.5-math.Hypot(1.644854/math.Sqrt(10), 0.5-4.5/16.918978)), 1e-6)
	testkit.Near(t, "Zou's upper", zou.Upper, math.Exp(1.5+math.Hypot(1.644854/math.Sqrt(10), 4.5/3.325113-0.5)), 1e-6)
}

func weibullTimes(rng *rand.Rand, n int, shape, scale float64) []float64 {
	times := make([]float64, n)
	for i := range times {
		times[i] = scale * math.Pow(rng.ExpFloat64(), 1/shape)
	}
	return times
}

func TestACondensedFitSolvesThePlainEquations(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, shape := range []float64{0.3, 1, 3, 40} {
		times := weibullTimes(rng, 20000, shape, 70)
		fit := CompleteSample(slices.Clone(times)).Fit(Weibull)
		if len(fit.sample.failed.y) > 1000 {
			t.Errorf("shape %v: %d points are left", shape, len(fit.sample.failed.y))
		}
		var powers, weighted, logs float64
		for _, x := range times {
			p := math.Pow(x/70, 1/fit.Sigma)
			powers, weighted, logs = powers+p, weighted+p*math.Log(x), logs+math.Log(x)
		}
		testkit.Near(t, "1/β", fit.Sigma, weighted/powers-logs/20000, 1e-9)
		testkit.Near(t, "η", math.Exp(fit.Mu), 70*math.Pow(powers/20000, fit.Sigma), 1e-9)
	}
}

func TestConditionalLimitsHoldTheMeanAsOftenAsTheySay(t *testing.T) {
	rng, held := rand.New(rand.NewPCG(2, 2)), 0
	for range 1000 {
		if e := CompleteSample(weibullTimes(rng, 8, 0.7, 1)).Fit(Weibull).ConditionalMean(0.05); e.Lower < WeibullMean(0.7, 1) && WeibullMean(0.7, 1) < e.Upper {
			held++
		}
	}
	if held < 875 || held > 925 {
		t.Errorf("%d of 1000 held, want about 900", held)
	}
}

func TestKaplanMeierByHand(t *testing.T) {
	// At 2, the unit that enters at 2 is not yet at risk: 1 of 3 fails. At 5, 1 of 2.
	steps := KaplanMeier(SortLives([]analyses.Life{{Age: 2, Failed: true, Count: 1}, {Age: 3, Count: 1}, {Age: 5, Failed: true, Count: 1}, {Age: 6, Entry: 2, Count: 1}}))
	testkit.Near(t, "S(2)", steps[0].Share, 2.0/3, 1e-12)
	testkit.Near(t, "S(5)", steps[2].Share, 1.0/3, 1e-12)
	testkit.Near(t, "the area", steps[3].Area, 2+3*2.0/3+1.0/3, 1e-12)
}

func TestSortAndThin(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		keys := rapid.SliceOfN(rapid.Int64(), 60, 300).Draw(t, "keys")
		if !slices.Equal(Sort(keys), slices.Sorted(slices.Values(keys))) {
			t.Fatal("not sorted")
		}
		n := rapid.IntRange(1, 1e7).Draw(t, "n")
		if r := Thin(n, 40); len(r) > 40 || r[0] != 0 || r[len(r)-1] != n-1 || !slices.IsSorted(r) {
			t.Fatalf("thinned to %v", r)
		}
	})
}
