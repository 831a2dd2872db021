package renewal

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"upkeep/analyses/internal/stats"
)

const (
	sparesSteps = 500
	// maxRenewals is the most failures of one item within the lead time that are followed.
	maxRenewals = 400
	negligible  = 1e-13
	// manySpares is the variance from which the count is as good as normal.
	manySpares = 1e5
)

// count is the chances of from, from + 1 and so on.
type count struct {
	from    float64
	chances []float64
}

// plus is the sum of two independent counts.
func (a count) plus(b count) count {
	sum := count{a.from + b.from, make([]float64, len(a.chances)+len(b.chances)-1)}
	for i, chance := range a.chances {
		floats.AddScaled(sum.chances[i:i+len(b.chances)], chance, b.chances)
	}
	for len(sum.chances) > 1 && sum.chances[0] < negligible {
		sum = count{sum.from + 1, sum.chances[1:]}
	}
	for len(sum.chances) > 1 && sum.chances[len(sum.chances)-1] < negligible {
		sum.chances = sum.chances[:len(sum.chances)-1]
	}
	floats.Scale(1/floats.Sum(sum.chances), sum.chances)
	return sum
}

// times is the sum of some like counts.
func (a count) times(n int64) count {
	sum := count{chances: []float64{1}}
	for ; n > 0; n /= 2 {
		if n%2 == 1 {
			sum = sum.plus(a)
		}
		if n > 1 {
			a = a.plus(a)
		}
	}
	return sum
}

// renewals returns, for k = 1, 2 …, the chance that a new item has had k failures by each step. It is nil if they
// are too many to follow.
func renewals(life *stats.Areas, step float64) (all [][]float64) {
	chances := lattice(life.To, step, sparesSteps)
	slices.Reverse(chances)
	by := make([]float64, sparesSteps+1)
	for i := range by {
		by[i] = -math.Expm1(life.LogSurvival(float64(i) * step))
	}
	for len(all) < maxRenewals {
		all = append(all, by)
		if by[sparesSteps] < negligible {
			return all
		}
		next := make([]float64, len(by))
		for i := range next {
			next[i] = floats.Dot(by[:i+1], chances[sparesSteps-i:])
		}
		by = next
	}
	return nil
}

// failuresOf returns the count of one item whose unit has an age now.
func failuresOf(life *stats.Areas, age, step float64, renewals [][]float64) count {
	now, first := life.LogSurvival(age), make([]float64, sparesSteps+1)
	failed := 0.0
	for i := 1; i <= sparesSteps; i++ {
		// What fails first within a step is shared between the times that are left from its two ends.
		by := -math.Expm1(life.LogSurvival(age+float64(i)*step) - now)
		first[sparesSteps-i] += (by - failed) / 2
		first[sparesSteps-i+1] += (by - failed) / 2
		failed = by
	}
	c := count{chances: []float64{1 - failed}}
	for _, more := range renewals {
		atLeast := floats.Dot(first, more)
		c.chances = append(c.chances, max(failed-atLeast, 0))
		failed = atLeast
	}
	return c
}

// Spares returns the failures that are expected within a lead time, those of replacements included, and the least
// stock that covers them with the chance service. Both are NaN if each item would fail hundreds of times.
func Spares(life *stats.Areas, units []Cohort, leadTime, service float64) (expected, stock float64) {
	step := leadTime / sparesSteps
	later := renewals(life, step)
	if later == nil {
		return math.NaN(), math.NaN()
	}
	units = fewer(units)
	counts, variance := make([]count, len(units)), 0.0
	for i, c := range units {
		counts[i] = failuresOf(life, c.Age, step, later)
		var mean, square float64
		for n, chance := range counts[i].chances {
			mean += float64(n) * chance
			square += float64(n*n) * chance
		}
		expected += c.Count * mean
		variance += c.Count * max(square-mean*mean, 0)
	}
	if variance > manySpares {
		return expected, math.Ceil(expected + stats.Z(service)*math.Sqrt(variance) - 0.5)
	}
	total := count{chances: []float64{1}}
	for i, c := range units {
		total = counts[i].times(int64(math.Ceil(c.Count))).plus(total)
	}
	stock = total.from
	for _, covered := range floats.CumSum(total.chances, total.chances) {
		if covered < service {
			stock++
		}
	}
	return expected, stock
}
