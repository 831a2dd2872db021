package renewal

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"upkeep/analyses/internal/stats"
	"upkeep/internal/testkit"

	"pgregory.net/rapid"
)

func weibull(shape, scale float64) *stats.Areas {
	return stats.Law{Parts: []stats.Part{stats.WeibullPart(shape, scale)}}.Areas(0)
}

// simulate returns one item's failures and planned replacements in each year, with lives of scale 4.
func simulate(rng *rand.Rand, shape, age, rule float64, years []Year) {
	for now := 0.0; ; age = 0 {
		life := 4 * math.Pow(math.Pow(age/4, shape)+rng.ExpFloat64(), 1/shape)
		now += max(min(life, rule)-age, 0)
		year := max(int(math.Ceil(now-1e-9))-1, 0)
		switch {
		case year >= len(years):
			return
		case life < rule:
			years[year].Failures++
		default:
			years[year].Planned++
		}
	}
}

func TestThePlanIsThatOfASimulation(t *testing.T) {
	const runs = 40_000
	units := []Cohort{{0, 2}, {1, 1}, {1.7, 1}, {5, 1}}
	for _, c := range [][2]float64{{3, 2}, {3, math.Inf(1)}, {0.7, 2.6}, {1.5, 0.3}} {
		shape, rule := c[0], c[1]
		rng, want := rand.New(rand.NewPCG(1, 2)), make([]Year, 7)
		for range runs {
			for _, age := range []float64{0, 0, 1, 1.7, 5} {
				simulate(rng, shape, age, rule, want)
			}
		}
		plan, _ := Plan(weibull(shape, 4), units, rule, 1, len(want))
		for y, got := range plan {
			if math.Abs(got.Failures-want[y].Failures/runs) > 0.025 || math.Abs(got.Planned-want[y].Planned/runs) > 0.025 {
				t.Errorf("%v, year %d: got %v, and %d runs gave %v", c, y+1, got, runs, want[y])
			}
		}
	}
}

func TestSparesAreThoseOfASimulation(t *testing.T) {
	const runs = 20_000
	for _, shape := range []float64{0.8, 3} {
		rng, counts := rand.New(rand.NewPCG(3, 4)), make([]float64, runs)
		for i := range counts {
			years := make([]Year, 5)
			for unit := range 20 {
				simulate(rng, shape, float64(3*(unit%2)), math.Inf(1), years)
			}
			for _, y := range years {
				counts[i] += y.Failures
			}
		}
		slices.Sort(counts)
		expected, stock := Spares(weibull(shape, 4), []Cohort{{0, 10}, {3, 10}}, 5, 0.9)
		testkit.Near(t, "expected", expected, stats.MomentsOf(counts).Mean, 0.005)
		testkit.Equal(t, "stock", stock, counts[runs*9/10])
	}
}

// Failures at random are a Poisson process, whatever the ages and however long a step is beside a life.
func TestRandomFailuresArePoisson(t *testing.T) {
	testkit.Property(t, func(t2 *rapid.T) {
		mean := math.Exp(rapid.Float64Range(-2, 6).Draw(t2, "log mean"))
		units := make([]Cohort, rapid.SampledFrom([]int{1, 5, 500}).Draw(t2, "ages"))
		for i := range units {
			units[i] = Cohort{mean * float64(i) / 100, 1}
		}
		life, rate := weibull(1, mean), float64(len(units))/mean
		testkit.Near(t2, "renewals", Failures(life, 50, 100)[100], 50/mean, 1e-6)
		expected, stock := Spares(life, units, 0.3, 0.95)
		testkit.Near(t2, "expected", expected, 0.3*rate, 1e-4)
		testkit.Equal(t2, "least", stats.PoissonTail(stock+1, expected) < 0.0505 &&
			stats.PoissonTail(stock, expected) > 0.0495, true)
	})
}

func TestAVastFleetNeedsNoVastSum(t *testing.T) {
	expected, stock := Spares(weibull(1, 10), []Cohort{{0, 1e9}}, 1, 0.95)
	testkit.Near(t, "margin", stock-expected, 1.6449*1e4, 1e-3)
}
