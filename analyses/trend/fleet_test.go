package trend

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"upkeep/internal/finding"
	"upkeep/internal/testkit"

	"pgregory.net/rapid"
)

// wearing returns systems that expect (t/100)^shape failures by age t, observed over ages of their own.
func wearing(seed uint64, count int, shape float64) (systems []System) {
	rng := rand.New(rand.NewPCG(seed, 1))
	for i := range count {
		s := System{From: float64(i%2) * 50 * rng.Float64(), To: 150 + 200*rng.Float64()}
		for sum := rng.ExpFloat64(); sum < math.Pow(s.To/100, shape); sum += rng.ExpFloat64() {
			age := math.Ceil(100 * math.Pow(sum, 1/shape)) // whole numbers make ties
			if age > s.From && age <= s.To {
				s.Failures = append(s.Failures, Failures{age, 1})
			}
		}
		systems = append(systems, s)
	}
	return systems
}

func analyseFleet(t *testing.T, systems []System, opts AgeOptions) *Result {
	t.Helper()
	r, err := FromFleets([]Fleet{{"all", systems}}, opts, nil)
	testkit.OK(t, err)
	return r
}

// plainMCF is the mean cumulative function and Lawless and Nadeau's variance, term by term.
func plainMCF(systems []System, upTo float64) (mean, variance float64) {
	own := make([]float64, len(systems))
	for age := 1.0; age <= upTo; age++ {
		failures := map[int]float64{} // of those at risk
		total := 0.0
		for i, s := range systems {
			if age > s.From && age <= s.To {
				failures[i] = float64(len(slices.DeleteFunc(slices.Clone(s.Failures),
					func(f Failures) bool { return f.Age != age })))
				total += failures[i]
			}
		}
		atRisk := float64(len(failures))
		mean += total / atRisk
		for i, n := range failures {
			own[i] += (n - total/atRisk) / atRisk
		}
	}
	for _, u := range own {
		variance += u * u
	}
	return mean, variance
}

func logLikelihood(systems []System, shape, scale float64) (sum float64) {
	for _, s := range systems {
		sum -= math.Pow(s.To/scale, shape) - math.Pow(s.From/scale, shape)
		for _, f := range s.Failures {
			sum += math.Log(shape / f.Age * math.Pow(f.Age/scale, shape))
		}
	}
	return sum
}

// greatest searches a range by thirds.
func greatest(f func(float64) float64, from, to float64) float64 {
	for range 70 {
		a, b := from+(to-from)/3, to-(to-from)/3
		if f(a) < f(b) {
			from = a
		} else {
			to = b
		}
	}
	return f(from)
}

func TestAFleetsFiguresAreThoseOfPlainLoops(t *testing.T) {
	const z = 1.6448536269514722
	testkit.Property(t, func(t2 *rapid.T) {
		systems := wearing(rapid.Uint64().Draw(t2, "seed"), 12, rapid.Float64Range(0.8, 2).Draw(t2, "shape"))
		g := analyseFleet(t, systems, AgeOptions{Ages: []float64{150}}).Groups[0]
		mean, variance := plainMCF(systems, 150)
		testkit.Near(t2, "mcf", g.MCF[0].Estimate.Estimate, mean, 1e-9)
		testkit.Near(t2, "its upper limit", g.MCF[0].Upper, mean*math.Exp(z*math.Sqrt(variance)/mean), 1e-9)
		shape, scale := g.PowerLaw.Shape, *g.PowerLaw.Scale
		ofShape := func(b float64) float64 {
			return greatest(func(eta float64) float64 { return logLikelihood(systems, b, eta) }, 1, 1000)
		}
		ofScale := func(eta float64) float64 {
			return greatest(func(b float64) float64 { return logLikelihood(systems, b, eta) }, 0.05, 12)
		}
		best := logLikelihood(systems, shape.Estimate, scale.Estimate)
		testkit.Near(t2, "the maximum", min(ofShape(shape.Estimate), ofScale(scale.Estimate)), best, 1e-9)
		testkit.Near(t2, "the shape's limit", 2*(best-ofShape(shape.Upper)), z*z, 1e-4)
		testkit.Near(t2, "the scale's limit", 2*(best-ofScale(scale.Lower)), z*z, 1e-4)
	})
}

func TestAFleetsLaplaceLeavesOutAFailureThatWasBoundToBeThere(t *testing.T) {
	l := fleetLaplace([]System{
		{To: 12, Failures: []Failures{{9, 1}, {12, 1}}, EndsInFailure: true},
		{From: 4, To: 10, Failures: []Failures{{8, 1}}},
	})
	testkit.Near(t, "statistic", l.Statistic, (3+1)/math.Sqrt(12+3), 1e-12)
}

func TestAnOverhaulIsAdvisedOnlyWhereItIsShownToPay(t *testing.T) {
	advise := func(shape, cost float64) *Result {
		return analyseFleet(t, wearing(3, 40, shape), AgeOptions{Overhaul: &OverhaulCosts{Overhaul: cost, Repair: 1}})
	}
	r := advise(2, 4)
	law := r.Groups[0].PowerLaw
	saving := func(every float64) float64 {
		return -(4 + math.Pow(every/law.Scale.Estimate, law.Shape.Estimate)) / every
	}
	testkit.Near(t, "cost", r.Groups[0].Overhaul.Cost, -greatest(saving, 1, 1000), 1e-9)
	testkit.Near(t, "interval", saving(r.Groups[0].Overhaul.Interval), greatest(saving, 1, 1000), 1e-9)
	testkit.Equal(t, "steady", testkit.ValuesOf[finding.Overhaul](advise(1, 4)), nil)
	// This cost puts the interval at twice the greatest age.
	edge := (law.Shape.Estimate - 1) * math.Pow(2*r.Window/law.Scale.Estimate, law.Shape.Estimate)
	testkit.Equal(t, "within reach", testkit.Warned(advise(2, 0.99*edge), "extrapolated"), false)
	testkit.Equal(t, "beyond it", testkit.Warned(advise(2, 1.01*edge), "extrapolated"), true)
}

func TestASmallFleetIsWarnedOf(t *testing.T) {
	for count, want := range map[int]bool{9: true, 10: false} {
		testkit.Equal(t, "warned", testkit.Warned(analyseFleet(t, wearing(1, count, 1), AgeOptions{}), "few-assets"), want)
	}
}
