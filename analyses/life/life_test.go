package life

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"upkeep/analyses"
	"upkeep/internal/testkit"
)

func settings() Options {
	return Options{Confidence: 0.9, Distribution: weibull, Shape: math.NaN(), BLives: []float64{10}, Forecast: math.NaN()}
}

func analyse(t testing.TB, lives []analyses.Life, opts Options) (Group, []analyses.Warning) {
	r, err := Analyse([]Units{{Name: "all", Lives: lives}}, opts, testkit.InTurn)
	testkit.OK(t, err)
	return r.Groups[0], r.Warnings
}

func failures(ages ...float64) (lives []analyses.Life) {
	for _, age := range ages {
		lives = append(lives, analyses.Life{Age: age, Failed: true, Count: 1})
	}
	return lives
}

// Lieblein and Zelen's 23 ball bearings, in millions of revolutions. Lawless gives shape 2.102 and scale 81.88.
func TestBallBearings(t *testing.T) {
	g, _ := analyse(t, failures(17.88, 28.92, 33.00, 41.52, 42.12, 45.60, 48.48, 51.84, 51.96, 54.12, 55.56, 67.80,
		68.64, 68.64, 68.88, 84.12, 93.12, 98.64, 105.12, 105.84, 127.92, 128.04, 173.40), settings())
	testkit.Near(t, "the shape", g.Weibull.Shape.Estimate, 2.102, 3e-4)
	testkit.Near(t, "the scale", g.Weibull.Scale.Estimate, 81.88, 1e-4)
	testkit.Near(t, "μ", g.Lognormal.Mu.Estimate, 4.150, 2e-4)
	if g.Pattern != "wear-out" || g.Best != lognormal {
		t.Errorf("%s, %s", g.Pattern, g.Best)
	}
}

type distribution interface {
	Survival(float64) float64
	LogProb(float64) float64
}

func logLikelihood(lives []analyses.Life, d distribution) (sum float64) {
	for _, l := range lives {
		switch {
		case !l.Failed:
			sum += l.Count * math.Log(d.Survival(l.Age))
		case l.Before > 0:
			sum += l.Count * math.Log(d.Survival(max(l.Age, 1e-300))-d.Survival(l.Before))
		default:
			sum += l.Count * d.LogProb(l.Age)
		}
		sum -= l.Count * math.Log(d.Survival(max(l.Entry, 1e-300)))
	}
	return sum
}

// greatest searches a fine grid of spreads, with gonum's distributions.
func greatest(lives []analyses.Life, at func(spread float64) distribution) float64 {
	best := math.Inf(-1)
	for spread := 0.15; spread < 8; spread *= 1.0005 {
		if l := logLikelihood(lives, at(spread)); l > best {
			best = l
		}
	}
	return best
}

func TestLimitsLieWhereThePlainLikelihoodHasFallen(t *testing.T) {
	lives := append(failures(12, 19, 31, 40), analyses.Life{Age: 35, Count: 6}, analyses.Life{Age: 55, Entry: 20, Count: 2},
		analyses.Life{Before: 10, Failed: true, Count: 1}, analyses.Life{Age: 20, Before: 30, Entry: 5, Failed: true, Count: 2})
	opts := settings()
	opts.ReliabilityAt, opts.Forecast = []float64{25}, 10
	g, _ := analyse(t, lives, opts)
	w := distuv.Weibull{K: g.Weibull.Shape.Estimate, Lambda: g.Weibull.Scale.Estimate}
	testkit.Near(t, "the likelihood", g.Weibull.LogLikelihood, logLikelihood(lives, w), 1e-10)
	testkit.Near(t, "the forecast", g.ExpectedFailures, 6*(1-w.Survival(45)/w.Survival(35))+2*(1-w.Survival(65)/w.Survival(55)), 1e-10)
	const fall = 2.705543 / 2 // χ²(0.9, 1)/2
	check := func(what string, e analyses.Estimate, top float64, at func(value, spread float64) distribution) {
		for value, want := range map[float64]float64{e.Estimate: top, e.Lower: top - fall, e.Upper: top - fall} {
			testkit.Near(t, what, greatest(lives, func(spread float64) distribution { return at(value, spread) }), want, 1e-6)
		}
	}
	top := g.Weibull.LogLikelihood
	check("the scale", g.Weibull.Scale, top, func(v, k float64) distribution { return distuv.Weibull{K: k, Lambda: v} })
	check("the shape", g.Weibull.Shape, top, func(v, s float64) distribution { return distuv.Weibull{K: v, Lambda: 50 * s} })
	check("B10", g.BLives[0].Estimate, top, func(v, k float64) distribution {
		return distuv.Weibull{K: k, Lambda: v / math.Pow(-math.Log(0.9), 1/k)}
	})
	check("the mean", g.MeanLife, top, func(v, k float64) distribution { return distuv.Weibull{K: k, Lambda: v / math.Gamma(1+1/k)} })
	check("R(25)", g.ReliabilityAt[0].Estimate, top, func(v, k float64) distribution { return distuv.Weibull{K: k, Lambda: 25 / math.Pow(-math.Log(v), 1/k)} })
	check("μ", g.Lognormal.Mu, g.Lognormal.LogLikelihood, func(v, s float64) distribution { return distuv.LogNormal{Mu: v, Sigma: s} })
}

// If t is Weibull, so is η·t^(1/k), with k times the shape. The fit must follow exactly, at any scale.
func TestTheFitHoldsAtAnyScaleAndShape(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for _, end := range []float64{math.Inf(1), 0.01} { // the second leaves 99% survivors
		var base []analyses.Life
		for range 3000 {
			age := rng.ExpFloat64()
			base = append(base, analyses.Life{Age: min(age, end), Failed: age < end, Count: 1})
		}
		want, _ := analyse(t, base, settings())
		for _, c := range [][2]float64{{0.2, 1e-4}, {0.2, 1e20}, {3, 1e-4}, {15000, 1e20}, {15000, 1e-4}} {
			k, scale := c[0], c[1]
			lives := make([]analyses.Life, len(base))
			for i, l := range base {
				lives[i] = analyses.Life{Age: scale * math.Pow(l.Age, 1/k), Failed: l.Failed, Count: 1}
			}
			g, _ := analyse(t, lives, settings())
			testkit.Near(t, "the shape's upper limit", g.Weibull.Shape.Upper, k*want.Weibull.Shape.Upper, 1e-6)
			testkit.Near(t, "B10's lower limit", math.Pow(g.BLives[0].Lower/scale, k), want.BLives[0].Lower, 1e-6)
			testkit.Near(t, "σ", g.Lognormal.Sigma.Lower, want.Lognormal.Sigma.Lower/k, 1e-6)
		}
	}
}

func TestWhereThereIsNoMaximum(t *testing.T) {
	for name, lives := range map[string][]analyses.Life{
		"equal ages":            failures(10, 10, 10),
		"one late failure":      append(failures(10), analyses.Life{Age: 9, Count: 4}),
		"no failure":            {{Age: 9, Count: 4}},
		"one inspection":        {{Before: 5, Failed: true, Count: 3}, {Age: 5, Count: 9}},
		"fewer failed when old": {{Before: 5, Failed: true, Count: 6}, {Age: 5, Count: 4}, {Before: 9, Failed: true, Count: 2}, {Age: 9, Count: 8}},
	} {
		if g, warnings := analyse(t, lives, settings()); g.Weibull != nil || g.Lognormal != nil || len(warnings) == 0 ||
			warnings[0].Code != "no-fit" {
			t.Errorf("%s: %+v, %+v, %v", name, g.Weibull, g.Lognormal, warnings)
		}
	}
}

func TestAKnownShapeByHand(t *testing.T) {
	opts := settings()
	opts.Shape = 2
	running := []analyses.Life{{Age: 30, Count: 4}, {Age: 50, Entry: 10, Count: 1}} // E = 3600 + 2400
	g, _ := analyse(t, running, opts)
	testkit.Near(t, "the least scale", g.Weibull.Scale.Lower, math.Sqrt(6000/math.Ln10), 1e-12)
	g, _ = analyse(t, append(running, failures(20, 40)...), opts)
	testkit.Near(t, "the scale", g.Weibull.Scale.Estimate, math.Sqrt(8000.0/2), 1e-12)
}

func BenchmarkFitOf100000Units(b *testing.B) {
	rng := rand.New(rand.NewPCG(5, 5))
	lives := make([]analyses.Life, 100_000)
	for i := range lives {
		age, seen := 1000*math.Pow(rng.ExpFloat64(), 1/1.8), 2000*rng.Float64()
		lives[i] = analyses.Life{Age: min(age, seen), Failed: age < seen, Count: 1}
	}
	for b.Loop() {
		analyse(b, lives, settings())
	}
}
