package replacement

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"upkeep/analyses"
	"upkeep/analyses/internal/wear"
	"upkeep/internal/finding"
	"upkeep/internal/testkit"
)

func TestReadingsMustBeatAgeBy5PercentIn9TrialsOf10(t *testing.T) {
	testkit.Equal(t, "5% less", beatsAge(95, 100, 0.9), true)
	testkit.Equal(t, "4.9% less", beatsAge(95.1, 100, 1), false)
	testkit.Equal(t, "in too few trials", beatsAge(50, 100, 0.89), false)
}

func TestASavingHoldsIfFourFifthsOfItRemainOnHeldOutUnits(t *testing.T) {
	for heldOut, want := range map[float64]string{0.41: "holds", 0.39: "less", 0: "uncertain"} {
		testkit.Equal(t, fmt.Sprint(heldOut), heldOutCaveat(heldOut, 0.5), want)
	}
}

// evenly returns n lives that lie evenly on a Weibull distribution with a scale of 1,000, cut at an age.
func evenly(n int, shape, until float64) (units []Unit) {
	for i := range n {
		age := 1000 * math.Pow(-math.Log1p(-(float64(i)+0.5)/float64(n)), 1/shape)
		units = append(units, Unit{Life: analyses.Life{Age: min(age, until), Failed: age < until, Count: 1}})
	}
	return units
}

func advice(t *testing.T, units []Unit, basis string, policies ...Policy) (*Result, string) {
	costs := Costs{Planned: []Item{{Amount: 100}}, Failure: []Item{{Amount: 900}}}
	fleet := Fleet{Units: slices.Repeat([][]Unit{units}, len(policies))}
	r, err := Compare([]Fleet{fleet}, Options{Costs: costs, Policies: policies, Basis: basis}, testkit.InTurn)
	testkit.OK(t, err)
	return r, testkit.Said(r, "change-policy", "keep-policy", "promising-policy", "useless-readings", "no-policy")
}

func TestTheGateOfAnAgeRule(t *testing.T) {
	// Of lives 1, 2, 3 and 6, two fail after the age 2, in 5 of the 12 units of running.
	s := 5.0 / 12
	want := 1 - math.Pow(1-s, 4) - 4*s*(1-s)*(1-s)*(1-s)
	testkit.Near(t, "p", livesOf(lives(1, 2, 3, 6), Options{Confidence: 0.9, Distribution: onWeibull}).riseAfter(2), want,
		1e-12)
	for _, c := range []struct {
		p, rises float64
		groups   int
		passes   bool
	}{
		{0.009, 0, 1, true}, {0.011, 0, 1, false}, {0.009, 0, 2, false},
		{0.19, 1.7, 1, true}, {0.21, 1.7, 1, false}, {0.19, 1.6, 1, false},
	} {
		a := adviser{confidence: 0.9, groups: c.groups}
		rule := &trial{out: &Outcome{AgeP: c.p}, lives: &fleetLives{wear: wear.Check{Rises: c.rises}}}
		testkit.Equal(t, fmt.Sprint(c), a.passesGate(rule), c.passes)
	}
	_, said := advice(t, evenly(20, 1.15, never), automatic, toFailure, bestAge)
	testkit.Equal(t, "nearly random", said, "keep-policy promising-policy?")
	_, said = advice(t, evenly(20, 3, never), automatic, toFailure, bestAge)
	testkit.Equal(t, "worn", said, "change-policy")
}

func TestAutoTakesTheDataForAPoorFitThatIsSeenToAFifth(t *testing.T) {
	bathtub := append(lives(1, 2, 3, 5, 8, 12, 20, 30, 45, 60), evenly(30, 9, never)...)
	for survivors, want := range map[float64]string{10: onData, 11: onWeibull} {
		old := Unit{Life: analyses.Life{Age: 1300, Count: survivors}}
		r, _ := advice(t, append(slices.Clone(bathtub), old), automatic, toFailure, bestAge)
		testkit.Equal(t, fmt.Sprint(survivors), r.Groups[0].Basis, want)
	}
	r, _ := advice(t, evenly(30, 3, never), automatic, toFailure, bestAge)
	testkit.Equal(t, "a good fit", r.Groups[0].Basis, onWeibull)
}

func TestUnitsThatTheAgeInUseReplacedAreNoFailures(t *testing.T) {
	for rule, want := range map[float64]float64{100: 0.25, 109: 0.25, 111: 1} {
		g := compare(t, lives(40, -100, -100, -100), 1, 9, onData, Policy{Name: "in use", Type: byAgeAlone, Rule: rule})
		testkit.Near(t, fmt.Sprint(rule), g.Policies[0].FailureProbability, want, 1e-12)
	}
}

// The best age for these lives is about 380.
func TestAdviceStaysNearTheRecords(t *testing.T) {
	for rule, want := range map[float64]string{
		450: "keep-policy", 520: "change-policy", 340: "keep-policy", 250: "keep-policy promising-policy?",
	} {
		inUse := Policy{Name: "in use", Type: byAgeAlone, Rule: rule}
		r, said := advice(t, evenly(2000, 3, rule), onWeibull, inUse, bestAge, toFailure)
		testkit.Equal(t, fmt.Sprint(rule, r.Groups[0].Policies[1].CostEffectiveness), said, want)
		if rule == 250 {
			testkit.Near(t, "the age to try", testkit.ValuesOf[finding.PromisingPolicy](r).Age, 300, 1e-12)
		}
	}
	marked := evenly(40, 3, 500)
	for i := range marked {
		marked[i].Failed = true
	}
	r, said := advice(t, marked, onData, Policy{Name: "in use", Type: byAgeAlone, Rule: 500}, bestAge)
	testkit.Equal(t, "with replacements marked as failed", said, "no-policy")
	testkit.Equal(t, "their warning", testkit.Warned(r, "marked-failed"), true)
}

// watched reads each unit every 50 hours, and at its end.
func watched(units []Unit, reading func(age, life float64) float64) []Unit {
	for i := range units {
		u := &units[i]
		u.Name = fmt.Sprint(i)
		u.Values = [][]float64{nil}
		for age := 50.0; age < u.Age+50; age += 50 {
			u.Ages = append(u.Ages, min(age, u.Age))
			u.Values[0] = append(u.Values[0], reading(min(age, u.Age), u.Age))
		}
	}
	return units
}

func TestReadingsMustForetellFailure(t *testing.T) {
	worn := func(age, life float64) float64 { return age / life }
	// The unit that fails next always reads highest. Among n, that scores ½ − 1/2n, with variance (1 − 1/n²)/12.
	for n, foretells := range map[int]bool{4: false, 5: true} {
		var sum, variance float64
		for k := 1.0; k <= float64(n); k++ {
			sum += 0.5 - 0.5/k
			variance += (1 - 1/(k*k)) / 12
		}
		r, _ := advice(t, watched(evenly(n, 3, never), worn), "", toFailure, bestLevel)
		testkit.Near(t, "z", r.Groups[0].Policies[1].ReadingsZ, sum/math.Sqrt(variance), 1e-12)
		testkit.Equal(t, fmt.Sprint(n), r.Groups[0].Policies[1].SavingProven, foretells)
	}
	clock := func(age, _ float64) float64 { return age }
	_, said := advice(t, watched(evenly(30, 3, never), clock), "", toFailure, bestLevel)
	testkit.Equal(t, "a clock", said, "keep-policy useless-readings")
}

func TestUnitsThatTheLevelInUseReplacedAreNoFailures(t *testing.T) {
	unit := func(name string, failed bool, last float64) Unit {
		life := analyses.Life{Age: 100, Failed: failed, Count: 1}
		return Unit{Name: name, Life: life, Ages: []float64{50, 100}, Values: [][]float64{{1, last}}}
	}
	inUse := Policy{Name: "in use", Type: condition, Rule: 6}
	r, _ := advice(t, []Unit{unit("a", false, 7), unit("b", false, 8), unit("c", false, 7), unit("d", true, 2)}, "", inUse)
	testkit.Near(t, "the share that fails", r.Groups[0].Policies[0].FailureProbability, 0.25, 1e-12)
	for last, want := range map[float64]bool{6: false, 6.1: true} {
		r, _ = advice(t, []Unit{unit("a", true, 7), unit("b", true, last), unit("c", true, 2)}, "", inUse)
		testkit.Equal(t, fmt.Sprint(last), testkit.Warned(r, "marked-failed"), want)
	}
}
