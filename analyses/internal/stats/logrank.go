package stats

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"upkeep/analyses"
)

// maxLogRankWork bounds the failures times the square of the groups, which is about a second's work.
const maxLogRankWork = 2e9

// LogRank tests whether groups of exact lives have the same risk at every age. It returns χ², its degrees, and each
// group's failures over those expected. The degrees are 0 if there is nothing to test, or the work would be too great.
func LogRank(groups [][]analyses.Life) (statistic float64, degrees int, ratios []float64) {
	type change struct {
		age, atRisk, failed float64
		group               int
	}
	var changes []change
	k, failures := len(groups), 0.0
	for g, lives := range groups {
		for _, l := range lives {
			end := change{l.Age, -l.Count, 0, g}
			if l.Failed {
				end.failed = l.Count
				failures++
			}
			changes = append(changes, change{l.Entry, l.Count, 0, g}, end)
		}
	}
	if max(failures, 10*float64(k))*float64(k*k) > maxLogRankWork {
		return 0, 0, nil
	}
	slices.SortStableFunc(changes, func(a, b change) int { return cmp.Compare(a.age, b.age) })
	atRisk, observed, expected := make([]float64, k), make([]float64, k), make([]float64, k)
	covariance := mat.NewSymDense(k, nil)
	for len(changes) > 0 {
		same, failed := 0, 0.0
		for ; same < len(changes) && changes[same].age == changes[0].age; same++ {
			failed += changes[same].failed
			observed[changes[same].group] += changes[same].failed
		}
		if failed > 0 {
			addFailures(failed, atRisk, expected, covariance)
		}
		for _, c := range changes[:same] {
			atRisk[c.group] += c.atRisk
		}
		changes = changes[same:]
	}
	ratios = floats.DivTo(make([]float64, k), observed, expected)
	floats.Sub(observed, expected)
	statistic, degrees = quadraticForm(observed, covariance)
	return statistic, degrees, ratios
}

// addFailures deals the failures of one age to the groups at risk, by the hypergeometric distribution.
func addFailures(failed float64, atRisk, expected []float64, covariance *mat.SymDense) {
	n := floats.Sum(atRisk)
	floats.AddScaled(expected, failed/n, atRisk)
	if n <= 1 {
		return
	}
	spread := failed * (n - failed) / (n - 1)
	covariance.SymRankOne(covariance, -spread/(n*n), mat.NewVecDense(len(atRisk), atRisk))
	for g, own := range atRisk {
		covariance.SetSym(g, g, covariance.At(g, g)+spread*own/n)
	}
}

// quadraticForm returns xᵀV⁻x and the rank of V.
func quadraticForm(x []float64, v *mat.SymDense) (sum float64, rank int) {
	var eigen mat.EigenSym
	var vectors mat.Dense
	if !eigen.Factorize(v, true) {
		return 0, 0
	}
	eigen.VectorsTo(&vectors)
	values := eigen.Values(nil)
	for k, value := range values {
		if value > 1e-9*max(slices.Max(values), 1) {
			along := floats.Dot(x, mat.Col(nil, k, &vectors))
			sum += along * along / value
			rank++
		}
	}
	return sum, rank
}
