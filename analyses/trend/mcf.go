package trend

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"upkeep/analyses"
	"upkeep/analyses/internal/stats"
)

// mcf is a fleet's mean cumulative function, Σ dN/Y, where Y is the assets that are observed at a failure's age.
type mcf struct {
	systems  []System
	greatest float64
	ages     []float64 // of the failures, each once
	observed []float64 // Y at each of them
	// Up to each of them, after a leading 0: Σ dN/Y, and Σ dN/Y².
	mean, weight []float64
	own          [][]float64 // by system, up to each of its failures after a leading 0: Σ dNᵢ/Y
}

func newMCF(systems []System) *mcf {
	m := &mcf{systems: systems, mean: []float64{0}, weight: []float64{0}}
	var all []Failures
	var entries, exits []float64
	for _, s := range systems {
		all = append(all, s.Failures...)
		entries = append(entries, s.From)
		exits = append(exits, s.To)
		m.greatest = max(m.greatest, s.To)
	}
	slices.Sort(entries)
	slices.Sort(exits)
	slices.SortFunc(all, func(a, b Failures) int { return cmp.Compare(a.Age, b.Age) })
	for i, f := range all {
		if i == 0 || f.Age != all[i-1].Age {
			m.ages = append(m.ages, f.Age)
			m.observed = append(m.observed, float64(sort.SearchFloat64s(entries, f.Age)-sort.SearchFloat64s(exits, f.Age)))
			m.mean = append(m.mean, m.mean[len(m.mean)-1])
			m.weight = append(m.weight, m.weight[len(m.weight)-1])
		}
		last := len(m.ages)
		y := m.observed[last-1]
		m.mean[last] += f.Count / y
		m.weight[last] += f.Count / (y * y)
	}
	for _, s := range systems {
		own := []float64{0}
		for i, f := range s.Failures {
			own = append(own, own[i]+f.Count/m.observed[m.upTo(f.Age)-1])
		}
		m.own = append(m.own, own)
	}
	return m
}

func (m *mcf) ownUpTo(system int, age float64) float64 {
	failures := m.systems[system].Failures
	return m.own[system][sort.Search(len(failures), func(i int) bool { return failures[i].Age > age })]
}

// upTo counts the distinct ages at failure up to an age.
func (m *mcf) upTo(age float64) int {
	return sort.Search(len(m.ages), func(i int) bool { return m.ages[i] > age })
}

// at returns the function at an age, with Lawless and Nadeau's variance Σᵢ[Σₜ (Yᵢ/Y)(dNᵢ − dN/Y)]² and limits on the
// log scale. It is NaN beyond the greatest age.
func (m *mcf) at(age, confidence float64) ByAge {
	if stats.Above(age, m.greatest) {
		return ByAge{age, analyses.Point(math.NaN())}
	}
	e := analyses.Point(m.mean[m.upTo(age)])
	if e.Estimate == 0 {
		return ByAge{age, e}
	}
	var variance float64
	for i, s := range m.systems {
		if s.From < age {
			own := m.ownUpTo(i, age) - (m.weight[m.upTo(min(age, s.To))] - m.weight[m.upTo(s.From)])
			variance += own * own
		}
	}
	factor := math.Exp(stats.Z(1-stats.Alpha(confidence)) * math.Sqrt(variance) / e.Estimate)
	return ByAge{age, analyses.Estimate{Estimate: e.Estimate, Lower: e.Estimate / factor, Upper: e.Estimate * factor}}
}
