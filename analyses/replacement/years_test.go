package replacement

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"upkeep/analyses"
	"upkeep/analyses/internal/stats"
	"upkeep/internal/testkit"

	"pgregory.net/rapid"
)

// costed returns the outcome of one policy at c1 = 1 and c2 = 4, where a year is 1.
func costed(t *testing.T, p Policy, units []Unit, opts Options) Outcome {
	t.Helper()
	opts.Costs = Costs{Planned: []Item{{Amount: 1}}, Failure: []Item{{Amount: 4}}}
	p.Given = units == nil
	opts.Policies = []Policy{p}
	opts.UsePerYear = 1
	r, err := Compare([]Fleet{{Name: "all", Units: [][]Unit{units}}}, opts, nil)
	testkit.OK(t, err)
	return r.Groups[0].Policies[0]
}

func TestTheBlockCostIsThatOfASimulation(t *testing.T) {
	const runs, interval = 300_000, 7.0
	for _, rate := range []float64{0, 0.15} {
		rng, paid := rand.New(rand.NewPCG(5, 6)), 0.0
		for range runs {
			for at := 4 * math.Cbrt(rng.ExpFloat64()); at < interval; at += 4 * math.Cbrt(rng.ExpFloat64()) {
				paid += 5 * math.Pow(1+rate, -at)
			}
			paid += 0.5 * math.Pow(1+rate, -interval)
		}
		time := interval
		if rate > 0 {
			time = (1 - math.Pow(1+rate, -interval)) / math.Log1p(rate)
		}
		policy := Policy{Type: block, Rule: interval, Planned: []Item{{Amount: 0.5}}}
		got := costed(t, policy, nil, Options{Weibull: &Weibull{3, 4}, DiscountRate: rate})
		testkit.Near(t, "cost", got.Cost, paid/runs/time, 0.003)
	}
}

func TestNoOtherRuleIsCheaperThanTheBest(t *testing.T) {
	testkit.Property(t, func(t2 *rapid.T) {
		opts := Options{Weibull: &Weibull{rapid.Float64Range(0.6, 8).Draw(t2, "shape"), 4}}
		opts.DiscountRate = rapid.SampledFrom([]float64{0, 0.05, 0.6}).Draw(t2, "rate")
		kind := rapid.SampledFrom([]string{block, byAgeAlone}).Draw(t2, "type")
		best := costed(t, Policy{Type: kind}, nil, opts)
		other := costed(t, Policy{Type: kind, Rule: rapid.Float64Range(0.1, 15).Draw(t2, "rule")}, nil, opts)
		testkit.Equal(t2, "least", best.Cost*(1-leastSaving) <= other.Cost, true)
	})
}

func TestTheCheapestOfSeveralValleysIsTaken(t *testing.T) {
	law := stats.Law{Parts: []stats.Part{stats.WeibullPart(8, 1), stats.WeibullPart(8, 10)}, Shares: []float64{0.2, 0.8}}
	for _, extra := range []float64{5, 500} { // the late valley is the cheaper, and then the early one
		p := prices{planned: 1, extra: extra}
		least, area := math.Inf(1), 0.0
		for age := 0.0005; age < 20; age += 0.001 {
			area += 0.001 * math.Exp(law.LogSurvival(age))
			least = min(least, (1-extra*math.Expm1(law.LogSurvival(age+0.0005)))/area)
		}
		testkit.Near(t, "cost", p.rate(newAgeCurve(law, p).best(p, math.NaN())), least, 1e-4)
	}
}

func TestDiscountingOnTheDataWorkedByHand(t *testing.T) {
	var units []Unit
	for i, age := range []float64{1, 3} {
		units = append(units, Unit{
			Name: fmt.Sprint(i), Life: analyses.Life{Age: age, Failed: true, Count: 1},
			Ages: []float64{0.5, age - 1}[:i+1], Values: [][]float64{{1, 9}},
		})
	}
	// At 25% a year, one fails at 1 for 5 × 0.8, and one is replaced at 2 for 0.64. They run (0.2 + 0.36)/δ.
	want := 4.64 * math.Log(1.25) / 0.56
	for _, p := range []Policy{{Type: byAgeAlone, Rule: 2}, {Type: condition, Rule: 5}} {
		testkit.Near(t, p.Type, costed(t, p, units, Options{Basis: onData, DiscountRate: 0.25}).Cost, want, 1e-12)
	}
}

func TestUnitsThatNeverFailCostNothing(t *testing.T) {
	units := []Unit{{Life: analyses.Life{Age: 100, Count: 500}}}
	for age := range 20 {
		units = append(units, Unit{Life: analyses.Life{Age: float64(1 + age%7), Failed: true, Count: 1}})
	}
	got := costed(t, Policy{Type: byAgeAlone}, units, Options{Distribution: "limited", Basis: onWeibull})
	testkit.Equal(t, "free", got.RunToFailure && got.Cost == 0, true)
}

func TestPoolingKeepsTheUnitsAndTheirFit(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 9))
	lives := make([]analyses.Life, 20_000)
	for i := range lives {
		life, seen := 4*math.Cbrt(rng.ExpFloat64()), 6*rng.Float64()
		lives[i] = analyses.Life{Age: min(life, seen), Failed: life < seen, Count: 1}
	}
	whole, few := stats.NewSample(lives), stats.NewSample(pooled(lives))
	testkit.Equal(t, "failures", few.Failures, whole.Failures)
	testkit.Equal(t, "fewer", len(pooled(lives)) < len(lives)/10, true)
	testkit.Near(t, "shape", few.Fit(stats.Weibull).Sigma, whole.Fit(stats.Weibull).Sigma, 1e-4)
}
