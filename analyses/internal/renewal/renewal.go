// Package renewal counts the failures of items that are replaced by new ones: for block replacement, the yearly plan
// and spares.
package renewal

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"upkeep/analyses/internal/stats"
)

// lattice returns a life as chances at 0, 1, 2 … steps. Each moment is shared between its two neighbours, which keeps
// the mean exact however long a step is. area is ∫R from 0.
func lattice(area func(age float64) float64, step float64, steps int) []float64 {
	chances := make([]float64, steps+1)
	before, share := 0.0, 1.0
	for k := range chances {
		upTo := area(float64(k+1) * step)
		mean := (upTo - before) / step
		chances[k] = share - mean
		before, share = upTo, mean
	}
	return chances
}

// solve returns N = first + N∗life at each step. first is the expected number of first failures by then, from 0.
func solve(first, life []float64) []float64 {
	total := make([]float64, len(first))
	reversed := slices.Clone(life)
	slices.Reverse(reversed)
	last := len(life) - 1
	for i := 1; i < len(total); i++ {
		total[i] = (first[i] + floats.Dot(total[:i], reversed[last-i:last])) / (1 - life[0])
	}
	return total
}

// Failures returns the renewal function M = F + F∗M at 0 and at each of some equal steps up to a time.
func Failures(life *stats.Areas, upTo float64, steps int) []float64 {
	step := upTo / float64(steps)
	first := make([]float64, steps+1)
	for i := range first {
		first[i] = -math.Expm1(life.LogSurvival(float64(i) * step))
	}
	return solve(first, lattice(life.To, step, steps))
}

// Cohort is some units of one age.
type Cohort struct{ Age, Count float64 }

// maxCohorts is about how many ages stand for a large fleet.
const maxCohorts = 200

// fewer joins cohorts, which are in order of age, into their means. None gets much of the units or of the ages.
func fewer(all []Cohort) (joined []Cohort) {
	if len(all) <= 2*maxCohorts {
		return all
	}
	width, from, rows := (all[len(all)-1].Age-all[0].Age)/maxCohorts, math.Inf(-1), 0
	for _, c := range all {
		if c.Age > from+width || rows > len(all)/maxCohorts {
			joined = append(joined, Cohort{})
			from, rows = c.Age, 0
		}
		mean := &joined[len(joined)-1]
		mean.Count += c.Count
		mean.Age += (c.Age - mean.Age) * c.Count / mean.Count
		rows++
	}
	return joined
}

// Count returns how many units there are.
func Count(units []Cohort) (count float64) {
	for _, c := range units {
		count += c.Count
	}
	return count
}
