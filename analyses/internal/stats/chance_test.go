package stats

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/optimize"
	"gonum.org/v1/gonum/stat/combin"
	"gonum.org/v1/gonum/stat/distuv"
	"pgregory.net/rapid"

	"upkeep/analyses"
	"upkeep/internal/testkit"
)

func TestTailsAgainstPlainSums(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 40).Draw(t, "n")
		k, share := rapid.IntRange(0, n).Draw(t, "k"), rapid.Float64Range(0.01, 0.99).Draw(t, "share")
		var binomial, poisson float64
		for i := k; i <= n; i++ {
			binomial += float64(combin.Binomial(n, i)) * math.Pow(share, float64(i)) * math.Pow(1-share, float64(n-i))
		}
		for i := float64(k); i < 200; i++ {
			poisson += math.Exp(i*math.Log(10*share) - 10*share - LogGamma(i+1))
		}
		testkit.Near(t, "binomial", BinomialTail(float64(k), float64(n-k), share), binomial, 1e-9)
		testkit.Near(t, "Poisson", PoissonTail(float64(k), 10*share), poisson, 1e-9)
	})
}

func TestTestsByHand(t *testing.T) {
	// 1, 2, 3 against 4, 6, 8: s² = (2 + 8)/4, so t = 4/√(2.5 × 2/3) = 3.098 on 4 degrees, whose tail is
	// ½ − ¾x(1 − x²/3) with x = t/√(4 + t²).
	x := math.Sqrt(9.6 / 13.6)
	testkit.Near(t, "t", StudentTail(Sums{3, 18, 116}, Sums{3, 6, 14}), 0.5-0.75*x*(1-x*x/3), 1e-9)
	testkit.Near(t, "equal values", StudentTail(Sums{3, 3, 3}, Sums{9, 9 + 1e-14, 9}), 0.5, 1e-6)
	testkit.Near(t, "two-sided", BinomialTest(9, 1, 0.5), 22.0/1024, 1e-12)
	testkit.Near(t, "an exponential's median", GammaQuantile(0.5, 3, 9), 3*math.Ln2, 1e-9)
	// 2, 10 and 6 about 6: χ² = 32/6 on 2 degrees.
	counts := []float64{2, 10, 6}
	testkit.Near(t, "dispersion", ScatterAbout(counts, Steady(counts, []float64{1, 1, 1}), 1).Dispersion(), 8.0/3, 1e-12)
}

// χ² with 10 degrees exceeds 23.21 once in a hundred.
func TestAGroupThatPlainlyScattersMoreKeepsItsOwnDispersion(t *testing.T) {
	pooled := Scatter{200, 100}
	testkit.Near(t, "just within", Scatter{46.3, 10}.DispersionAmong(pooled), 2, 0)
	testkit.Near(t, "just beyond", Scatter{46.5, 10}.DispersionAmong(pooled), 4.65, 1e-12)
}

func drawLives(rng *rand.Rand, n int, life func() float64) (lives []analyses.Life) {
	for range n {
		age, entry, until := life(), 0.3*rng.Float64(), 0.5+rng.Float64()
		if age > entry {
			lives = append(lives, analyses.Life{Age: min(age, until), Failed: age <= until, Entry: entry, Count: 1})
		}
	}
	return SortLives(lives)
}

func TestGoodnessOfFitAgainstAPlainLoop(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	lives := drawLives(rng, 90, func() float64 { return math.Sqrt(rng.ExpFloat64()) })
	fit := NewSample(lives).Fit(Weibull)
	failed := slices.DeleteFunc(slices.Clone(lives), func(l analyses.Life) bool { return !l.Failed })
	hazard := func(age float64) float64 { return math.Pow(age/math.Exp(fit.Mu), 1/fit.Sigma) }
	var deviance, from float64
	for k := 1; k <= 5; k++ {
		rank, to := k*len(failed)/5, 99.0
		if k < 5 {
			to = (failed[rank-1].Age + failed[rank].Age) / 2
		}
		observed, expected := float64(rank-(k-1)*len(failed)/5), 0.0
		for _, l := range lives {
			expected += max(0, hazard(min(l.Age, to))-hazard(max(l.Entry, from)))
		}
		deviance += 2 * (observed*math.Log(observed/expected) - observed + expected)
		from = to
	}
	testkit.Near(t, "p", fit.GoodnessOfFit(lives), distuv.ChiSquared{K: 3}.Survival(deviance), 1e-9)
	testkit.Equal(t, "14 failures are too few", math.IsNaN(fit.GoodnessOfFit(failed[:14])), true)
	testkit.Equal(t, "15 failures are too few", math.IsNaN(fit.GoodnessOfFit(failed[:15])), false)
}

func TestRandomFailuresGainAgainstAPlainSearch(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	lives := drawLives(rng, 2000, func() float64 { return min(9*rng.ExpFloat64(), math.Pow(rng.ExpFloat64(), 0.2)) })
	sample := NewSample(lives)
	fit := sample.Fit(Weibull)
	loss := func(x []float64) (sum float64) {
		random, a, shape := math.Exp(x[0]), math.Exp(x[1]), x[2]
		for _, l := range lives {
			sum += random*(l.Age-l.Entry) + a*(math.Pow(l.Age, shape)-math.Pow(l.Entry, shape))
			if l.Failed {
				sum -= math.Log(random + a*shape*math.Pow(l.Age, shape-1))
			}
		}
		return sum
	}
	best, err := optimize.Minimize(optimize.Problem{Func: loss}, []float64{-2, 0, 5}, nil, &optimize.NelderMead{})
	testkit.OK(t, err)
	testkit.Near(t, "the gain", sample.RandomFailuresGain(fit), 2*(-best.F-fit.LogLikelihood), 5e-3)
}

func TestAgeAtShareByHand(t *testing.T) {
	var lives []analyses.Life
	for age := range 20 {
		lives = append(lives, analyses.Life{Age: float64(age + 1), Failed: age < 15, Count: 1})
	}
	// The limits are S^exp(±1.645·√(F/(20·S))/ln S). The lower passes ½ at 6 (0.496), and the upper at 14.
	steps := KaplanMeier(lives)
	testkit.Equal(t, "the median", AgeAtShare(steps, 0.5, 0.9), analyses.Estimate{Estimate: 10, Lower: 6, Upper: 14})
	testkit.Near(t, "a share that is not reached", AgeAtShare(steps, 0.8, 0.9).Estimate, math.NaN(), 0)
}
