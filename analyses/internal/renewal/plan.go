package renewal

import (
	"math"
	"slices"

	"upkeep/analyses/internal/stats"
)

// Year is the replacements that are expected in one year.
type Year struct{ Failures, Planned float64 }

// rule is a life under replacement at an age. Until its first failure, an item is replaced at every multiple of it.
type rule struct {
	life       *stats.Areas
	age        float64 // +Inf for running to failure
	logR, area float64 // of one whole cycle
}

// tie lets work that falls due at a year's last moment stay in that year, whatever the rounding.
const tie = 1e-9

// cycles parts a time into whole cycles and the rest.
func (r rule) cycles(t float64) (whole, rest float64) {
	whole = math.Floor(t/r.age + tie)
	if whole == 0 {
		return 0, t
	}
	return whole, max(t-whole*r.age, 0)
}

// lasting returns 1 + R + … for some whole cycles: how many are begun without a failure.
func (r rule) lasting(whole float64) float64 {
	if r.logR == 0 || whole == 0 {
		return whole
	}
	return math.Expm1(whole*r.logR) / math.Expm1(r.logR)
}

// logSurvival is that of an item that has had no failure by a time.
func (r rule) logSurvival(t float64) float64 {
	whole, rest := r.cycles(t)
	return whole*r.logR + r.life.LogSurvival(rest)
}

func (r rule) areaTo(t float64) float64 {
	whole, rest := r.cycles(t)
	return r.area*r.lasting(whole) + math.Exp(whole*r.logR)*r.life.To(rest)
}

const planSteps = 2400

// Plan returns each year's work for units that are in order of age, and how many of them are due at once. age is
// +Inf for running to failure, and year is how much an item ages in one.
func Plan(life *stats.Areas, units []Cohort, age, year float64, years int) (plan []Year, due float64) {
	r := rule{life: life, age: age}
	if !math.IsInf(age, 1) {
		r.logR = life.LogSurvival(age)
		r.area = life.To(age)
	}
	var young []Cohort
	for _, c := range units {
		if c.Age >= age*(1-tie) {
			due += c.Count
		} else {
			young = append(young, c)
		}
	}
	young = slices.Insert(young, 0, Cohort{Count: due})
	perYear := (planSteps + years - 1) / years
	step := year / float64(perYear)
	first := make([]float64, years*perYear+1)
	for _, c := range append(young[:1:1], fewer(young[1:])...) {
		now := life.LogSurvival(c.Age)
		for i := 1; i < len(first) && c.Count > 0; i++ {
			first[i] -= c.Count * math.Expm1(r.logSurvival(c.Age+float64(i)*step)-now)
		}
	}
	failures := solve(first, lattice(r.areaTo, step, len(first)))
	unfailed, before := r.unfailed(young, year, years), Year{}
	for y := 1; y <= years; y++ {
		upTo := Year{failures[y*perYear], due + unfailed[y] + r.afterFailures(failures[:y*perYear+1], step)}
		plan = append(plan, Year{upTo.Failures - before.Failures, max(upTo.Planned-before.Planned, 0)})
		before = upTo
	}
	return plan, due
}

// unfailed returns the planned replacements by each year's end of items that have had no failure. These fall on exact
// dates, so each unit is taken by itself.
func (r rule) unfailed(units []Cohort, year float64, years int) []float64 {
	planned := make([]float64, years+1)
	// Units of nearly the same age have the same whole cycles, so each year's last is kept.
	wholes, begun := make([]float64, years+1), make([]float64, years+1)
	for i := 0; i < len(units) && !math.IsInf(r.age, 1); i++ {
		c := units[i]
		reaching := c.Count * math.Exp(r.logR-r.life.LogSurvival(c.Age))
		for y := 1; y <= years; y++ {
			whole, _ := r.cycles(c.Age + float64(y)*year)
			if whole != wholes[y] {
				wholes[y] = whole
				begun[y] = r.lasting(whole)
			}
			planned[y] += reaching * begun[y]
		}
	}
	return planned
}

// afterFailures returns the other planned replacements, Σ Rᵏ·N(t − k·age): the k-th follows a failure by k cycles.
// failures holds N up to t.
func (r rule) afterFailures(failures []float64, step float64) (planned float64) {
	// Cycles that are far shorter than a step are taken many at a time.
	stride := math.Ceil(step / r.age / 20)
	for k := 1.0; !math.IsInf(r.age, 1); k += stride {
		at := float64(len(failures)-1) - (k+(stride-1)/2)*r.age/step
		if at <= 0 {
			break
		}
		i := min(int(at), len(failures)-2)
		earlier := failures[i] + (at-float64(i))*(failures[i+1]-failures[i])
		planned += math.Exp(k*r.logR) * r.lasting(stride) * earlier
	}
	return planned
}
