package calibrate

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/life"
	"upkeep/analyses/replacement"
)

// fleet is some units with a known distribution of life.
type fleet struct {
	units  int
	groups int // 0 for one
	life   func(*rand.Rand) float64
	until  float64 // the greatest age to which a unit is watched, each to its own; 0 for all to fail
	rule   float64 // the age at which units are already replaced; 0 for none
	// reading gives a unit's reading at an age, from the life that it has in it. It is nil for none.
	reading func(rng *rand.Rand, age, life float64) float64
}

func weibull(shape float64) func(*rand.Rand) float64 {
	return func(rng *rand.Rand) float64 { return 1000 * math.Pow(rng.ExpFloat64(), 1/shape) }
}

// weakBatch is a fifth that wears out early, among units that hardly fail.
func weakBatch(rng *rand.Rand) float64 {
	if rng.IntN(5) == 0 {
		return weibull(4)(rng) / 5
	}
	return 30 * weibull(1)(rng)
}

func noise(rng *rand.Rand, _, _ float64) float64 { return 5 + rng.NormFloat64() }

func trueWear(rng *rand.Rand, age, life float64) float64 {
	return 1 + 5*age*age/(life*life) + 0.3*rng.NormFloat64()
}

func (f fleet) draw(rng *rand.Rand) (units []replacement.Unit) {
	const interval = 60
	for i := range f.units {
		life := f.life(rng)
		end := cmp.Or(f.until*(0.1+0.9*rng.Float64()), f.rule, life)
		u := replacement.Unit{Life: analyses.Life{Age: min(life, end), Failed: life <= end, Count: 1}}
		if f.reading != nil {
			u.Name = fmt.Sprint(i)
			u.Values = [][]float64{nil}
		}
		for age := float64(interval); f.reading != nil && age < u.Age; age += interval {
			u.Ages = append(u.Ages, age)
			u.Values[0] = append(u.Values[0], f.reading(rng, age, life))
		}
		units = append(units, u)
	}
	return units
}

func (f fleet) lives(rng *rand.Rand) (analyses.Result, error) {
	groups := make([]life.Units, max(f.groups, 1))
	for i := range groups {
		for _, u := range f.draw(rng) {
			groups[i].Lives = append(groups[i].Lives, u.Life)
		}
	}
	return life.Analyse(groups, life.Options{}, nil)
}

// policies compares the policy in use with the best age, and the best level if there are readings. A failure costs
// ten times as much as a planned replacement.
func (f fleet) policies(rng *rand.Rand) (analyses.Result, error) {
	policies := []replacement.Policy{{Name: "to failure", Type: "breakdown"}, {Name: "best age", Type: "age"}}
	if f.rule > 0 {
		policies = slices.Insert(policies, 0, replacement.Policy{Name: "in use", Type: "age", Rule: f.rule})
	}
	if f.reading != nil {
		policies = append(policies, replacement.Policy{Name: "best level", Type: "condition", Rule: math.NaN()})
	}
	units := slices.Repeat([][]replacement.Unit{f.draw(rng)}, len(policies))
	return replacement.Compare([]replacement.Fleet{{Units: units}}, replacement.Options{
		Policies: policies, Basis: "auto",
		Costs: replacement.Costs{Planned: []replacement.Item{{Amount: 1}}, Failure: []replacement.Item{{Amount: 9}}},
	}, nil)
}
