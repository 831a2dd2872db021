package replacement

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"upkeep/analyses"
	"upkeep/internal/testkit"
)

var (
	toFailure = Policy{Name: "breakdown", Type: "breakdown", Rule: math.NaN()}
	bestAge   = Policy{Name: "age", Type: "age", Rule: math.NaN()}
	bestLevel = Policy{Name: "level", Type: condition, Rule: math.NaN()}
)

type fataler interface {
	Helper()
	Fatal(...any)
}

func compare(t fataler, units []Unit, c1, c2 float64, basis string, policies ...Policy) Group {
	r, err := Compare([]Fleet{{Name: "all", Units: slices.Repeat([][]Unit{units}, len(policies))}},
		Options{Costs: Costs{Planned: []Item{{Amount: c1}}, Failure: []Item{{Amount: c2}}}, Policies: policies, Basis: basis}, testkit.InTurn)
	testkit.OK(t, err)
	return r.Groups[0]
}

func lives(ages ...float64) (units []Unit) {
	for _, age := range ages {
		units = append(units, Unit{Life: analyses.Life{Age: math.Abs(age), Failed: age > 0, Count: 1}})
	}
	return units
}

func TestAlNajjarsFirstExample(t *testing.T) {
	g := compare(t, lives(8.7, 11.6, 21.3, 26.1, 37.4, 38.2, 49.8, 67.5), 1000, 10000, "", toFailure, bestAge)
	for i, total := range []float64{0, 69.6, 89.9, 148.1, 172.1, 217.3, 219.7, 242.9, 260.6} {
		testkit.Near(t, "T_i", g.Policies[1].TTT[i].TotalTime, total, 1e-12)
	}
	testkit.Near(t, "running to failure", g.Policies[0].Cost, 11000/(260.6/8), 1e-12)
	testkit.Near(t, "the best age's cost", g.Policies[1].Cost, (1000+10000*3.0/8)/(148.1/8), 1e-12)
	if g.Best != "age" || g.Policies[1].Age != 21.3 || *g.Proven {
		t.Errorf("%+v", g)
	}
	if free := compare(t, lives(8.7, 11.6, 21.3), 1000, 0, "", bestAge).Policies[0]; !free.RunToFailure {
		t.Errorf("with c2 = 0: %+v", free)
	}
}

// The best age is the shortest life. Before it every unit is replaced at the age t, at a cost of (100 + 900/4)/t.
func TestTheCostCurveRunsPastItsBestOnBothSides(t *testing.T) {
	best := compare(t, lives(60, 61, 62, 63), 100, 900, "data", bestAge).Policies[0]
	rules, costs := best.Plot.Rules, best.Plot.Costs
	at := slices.Index(rules, 60)
	testkit.Equal(t, "it has rules on both sides", at > 5 && rules[len(rules)-1] > 63 && slices.IsSorted(rules), true)
	for i, age := range rules[:at+1] {
		testkit.Near(t, "the cost", costs[i], 325/age, 1e-12)
	}
	testkit.Near(t, "running to failure", costs[len(costs)-1], 1000/61.5, 1e-12)
	testkit.Near(t, "the least", slices.Min(costs), best.Cost, 1e-12)
}

func drawHistories(t *rapid.T) (units []Unit) {
	for i := range rapid.IntRange(2, 12).Draw(t, "units") {
		u := Unit{Name: fmt.Sprint(i), Life: analyses.Life{Failed: true, Count: 1}, Values: [][]float64{nil}}
		for range rapid.IntRange(1, 7).Draw(t, "readings") {
			u.Age += float64(rapid.IntRange(1, 9).Draw(t, "step"))
			u.Ages, u.Values[0] = append(u.Ages, u.Age), append(u.Values[0], float64(rapid.IntRange(-5, 25).Draw(t, "value")))
		}
		units = append(units, u)
	}
	return units
}

// plainEnd follows one history as the method describes it. It also returns the level that the unit suggests.
func plainEnd(p Policy, u Unit, level float64) (age float64, failed bool, candidate float64) {
	age, failed, candidate = u.Age, true, math.NaN()
	for i, v := range u.Values[0] {
		if !p.Continuous && u.Ages[i]+p.LeadTime >= u.Age {
			break
		}
		if p.AtFailure || !(candidate > v) {
			candidate = v
		}
		if failed && v > level {
			if age, failed = u.Ages[i]+p.LeadTime, false; p.Continuous && i > 0 {
				age -= (u.Ages[i] - u.Ages[i-1]) * (v - level) / (v - u.Values[0][i-1])
			}
		}
	}
	return age, failed, candidate
}

func plainBest(p Policy, units []Unit, c1, c2 float64) (level, cost float64) {
	levels := []float64{math.Inf(1)}
	for _, u := range units {
		if _, _, c := plainEnd(p, u, 0); !math.IsNaN(c) {
			levels = append(levels, c)
		}
	}
	slices.Sort(levels[1:])
	cost = math.Inf(1)
	for _, x := range levels {
		var spent, time float64
		for _, u := range units {
			age, failed, _ := plainEnd(p, u, x)
			if spent, time = spent+c1, time+age; failed {
				spent += c2
			}
		}
		if spent/time < cost*(1-1e-10) {
			level, cost = x, spent/time
		}
	}
	return level, cost
}

func TestTheSweepEqualsAPlainLoop(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		units, p, c2 := drawHistories(t), bestLevel, float64(rapid.IntRange(0, 40).Draw(t, "c2"))
		if p.AtFailure, p.Continuous = rapid.Bool().Draw(t, "at failure"), rapid.Bool().Draw(t, "continuous"); !p.Continuous {
			p.LeadTime = float64(rapid.IntRange(0, 3).Draw(t, "lead"))
		}
		got := compare(t, units, 1, c2, "", p).Policies[0]
		level, cost := plainBest(p, units, 1, c2)
		if testkit.Near(t, "the cost", got.Cost, cost, 1e-9); got.RunToFailure != math.IsInf(level, 1) || !got.RunToFailure && got.Level != level {
			t.Fatalf("level %v, want %v", got.Level, level)
		}
		var spent, time float64
		for i, u := range units {
			level, _ := plainBest(p, slices.Delete(slices.Clone(units), i, i+1), 1, c2)
			age, failed, _ := plainEnd(p, u, level)
			if spent, time = spent+1, time+age; failed {
				spent += c2
			}
		}
		testkit.Near(t, "the held-out cost", got.HeldOutCost, spent/time, 1e-9)

		for _, u := range units {
			for i := range u.Values[0] {
				u.Values[0][i] *= -1
			}
		}
		p.Falling = true
		testkit.Near(t, "the mirrored level", compare(t, units, 1, c2, "", p).Policies[0].Level, -got.Level, 0)
	})
}

func TestAgeAsAParameterEqualsTheAgePolicy(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		var units []Unit
		for i, age := range rapid.SliceOfNDistinct(rapid.IntRange(1, 500), 2, 25, rapid.ID).Draw(t, "lives") {
			x := float64(age)
			units = append(units, Unit{fmt.Sprint(i), analyses.Life{Age: x, Failed: i == 0 || rapid.Bool().Draw(t, "failed") || age%2 == 0, Count: 1}, []float64{0, x / 2, x}, [][]float64{{0, x / 2, x}}})
		}
		p := bestLevel
		p.Continuous = true
		g := compare(t, units, 1, float64(rapid.IntRange(1, 30).Draw(t, "c2")), "", bestAge, p)
		testkit.Near(t, "the rule", g.Policies[1].Level, g.Policies[0].Age, 1e-12)
		testkit.Near(t, "the cost", g.Policies[1].Cost, g.Policies[0].Cost, 1e-9)
		testkit.Near(t, "the held-out cost", g.Policies[1].HeldOutCost, g.Policies[0].HeldOutCost, 1e-9)
	})
}

func TestScalingTimeScalesTheAgeAndLeavesTheChoice(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		k, basis := rapid.SampledFrom([]float64{1e-4, 60, 1e15}).Draw(t, "factor"), rapid.SampledFrom([]string{onData, onWeibull}).Draw(t, "basis")
		var ages, scaled []float64
		for _, age := range rapid.SliceOfN(rapid.IntRange(1, 90), 3, 8).Draw(t, "lives") {
			ages, scaled = append(ages, float64(age)), append(scaled, k*float64(age))
		}
		a := compare(t, lives(ages...), 1, 8, basis, toFailure, bestAge)
		b := compare(t, lives(scaled...), 1, 8, basis, toFailure, bestAge)
		if testkit.Near(t, "the age", b.Policies[1].Age, k*a.Policies[1].Age, 1e-7); a.Best != b.Best {
			t.Fatalf("%s became %s", a.Best, b.Best)
		}
	})
}

func TestTheWeibullOptimumEqualsASearchOfTheCostCurve(t *testing.T) {
	w, p := Weibull{2.5, 1000}, prices{planned: 1, extra: 4}
	var area, bestAge float64
	least := math.Inf(1)
	for age := 0.01; age < 2000; age += 0.01 {
		area += 0.01 * math.Exp(-math.Pow((age-0.005)/1000, 2.5))
		if cost := (1 + 4*-math.Expm1(-math.Pow(age/1000, 2.5))) / area; cost < least {
			least, bestAge = cost, age
		}
	}
	best := w.best(p, math.NaN())
	testkit.Near(t, "the age", best.rule, bestAge, 5e-5)
	testkit.Near(t, "the cost", p.rate(best), least, 1e-8)
	near := w.nearBest(p, best, 1.05*least)
	testkit.Near(t, "the cost at the low end", p.rate(w.cycle(near.From)), 1.05*least, 1e-8)
	testkit.Near(t, "the cost at the high end", p.rate(w.cycle(near.To)), 1.05*least, 1e-8)
	for _, shape := range []float64{0.8, 1, 1.1} {
		if c := (Weibull{shape, 1000}).best(p, math.NaN()); c.rule != never {
			t.Errorf("shape %v: replace at %v", shape, c.rule)
		}
	}
}

func TestSurvivorsByHand(t *testing.T) {
	// Replacing at 6: S(2) = 3/4, and after the survivor at 4, S(5) = 3/8.
	p := bestAge
	p.Rule = 6
	got := compare(t, lives(2, -4, 5, 9), 1, 1, onData, p).Policies[0]
	testkit.Near(t, "the chance of failure", got.FailureProbability, 5.0/8, 1e-12)
	testkit.Near(t, "the mean cycle", got.MeanCycle, 2+3*0.75+3.0/8, 1e-12)
	if g := compare(t, lives(2, -4, 5, 9), 1, 1, "", p); g.Basis != onWeibull {
		t.Errorf("the basis is %s", g.Basis)
	}
}

func TestRaiseAndDefectEnergyByHand(t *testing.T) {
	p := bestLevel
	p.Energy, p.Floor = true, 1
	testkit.Near(t, "the energy", p.reading([][]float64{{3}, {4}, {1}, {math.NaN()}}, 0), 5, 0)
	// The last two readings rise by 0.5 in each unit of time.
	for _, c := range [][4]float64{{1, math.NaN(), 12, 4}, {2, 3.5, 11, 3.5}, {9, math.NaN(), 15, 5.5}, {1, 3, 10, 3}} {
		u := unit{Life: analyses.Life{Age: 10}, ages: []float64{0, 8, 10}, values: []float64{1, 2, 3}}
		if u.raise(c[0], c[1]); u.Age != c[2] || u.values[len(u.values)-1] != c[3] {
			t.Errorf("a rise of %v under %v ends at age %v with %v", c[0], c[1], u.Age, u.values)
		}
	}
}

func TestCountsAreWeights(t *testing.T) {
	for _, count := range []int{3, 700} { // the second is held out in folds
		weighted, ages := lives(5, 9, 14, 30), []float64{}
		for i, u := range weighted {
			weighted[i].Count, ages = float64(count), append(ages, slices.Repeat([]float64{u.Age}, count)...)
		}
		a := compare(t, weighted, 1, 3, "", toFailure, bestAge).Policies[1]
		b := compare(t, lives(ages...), 1, 3, "", toFailure, bestAge).Policies[1]
		if a.Cost != b.Cost || a.HeldOutCost != b.HeldOutCost || a.ChanceBest != b.ChanceBest {
			t.Errorf("%+v and %+v", a, b)
		}
		if count == 700 { // every fold finds the same rule
			testkit.Near(t, "the held-out cost", a.HeldOutCost, a.Cost, 1e-9)
		}
	}
}

// engines have a parameter that tells of wear, or pure noise.
func engines(n int, telling bool) (units []Unit) {
	rng := rand.New(rand.NewPCG(7, uint64(n)))
	for i := range n {
		u := Unit{Name: fmt.Sprint(i), Life: analyses.Life{Age: math.Round(130 + 80*rng.ExpFloat64()), Failed: true, Count: 1}, Values: [][]float64{nil}}
		for age := 1.0; age <= u.Age; age++ {
			v := rng.NormFloat64()
			if telling {
				v += 12 * math.Exp((age-u.Age)/30)
			}
			u.Ages, u.Values[0] = append(u.Ages, age), append(u.Values[0], v)
		}
		units = append(units, u)
	}
	return units
}

func TestOnlyATellingParameterBeatsAge(t *testing.T) {
	for _, telling := range []bool{true, false} {
		if got := compare(t, engines(60, telling), 1, 10, "", bestLevel).Policies[0]; *got.BeatsAge != telling {
			t.Errorf("telling %v: beats age %v", telling, *got.BeatsAge)
		}
	}
}

func BenchmarkPolicies(b *testing.B) {
	for _, n := range []int{100, 1000, 10000} {
		b.Run(fmt.Sprint(n, "-units"), func(b *testing.B) {
			units := engines(n, true)
			for b.Loop() {
				compare(b, units, 1, 10, "", toFailure, bestAge, bestLevel, bestLevel)
			}
		})
	}
}
