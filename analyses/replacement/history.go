package replacement

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"upkeep/analyses"
	"upkeep/analyses/internal/stats"
)

// unit is a life under one policy. A rule is an age or a level; a falling parameter is mirrored, so that wear always raises it.
type unit struct {
	analyses.Life
	ages, values []float64
	stages       []stage // by rising rule; past the last, the unit is never replaced
	candidate    float64 // the rule that its failure suggests trying; NaN for none
}

// stage says that under a rule from `from` up to, and not including, `to`, the unit is replaced at age + slope × (rule − from).
type stage struct{ from, to, age, slope float64 }

func (s stage) at(rule float64) float64 {
	if s.slope == 0 {
		return s.age
	}
	return s.age + s.slope*(rule-s.from)
}

// end returns when the unit's cycle ends under a rule, and whether that is by replacement.
func (u *unit) end(rule float64) (age float64, replaced bool) {
	if i := sort.Search(len(u.stages), func(i int) bool { return u.stages[i].to > rule }); i < len(u.stages) {
		return u.stages[i].at(rule), true
	}
	return u.Age, false
}

// ordered puts units in an order that does not depend on that of the rows.
func ordered(units []Unit) []Unit {
	if len(units) > 0 && units[0].Name != "" {
		return slices.SortedFunc(slices.Values(units), func(a, b Unit) int { return cmp.Or(stats.CompareLives(a.Life, b.Life), cmp.Compare(a.Name, b.Name)) })
	}
	lives := make([]analyses.Life, len(units))
	for i, u := range units {
		lives[i] = u.Life
	}
	units = make([]Unit, 0, len(lives))
	for _, l := range stats.SortLives(lives) {
		units = append(units, Unit{Life: l})
	}
	return units
}

// byAge treats age as the parameter.
func byAge(l analyses.Life) unit {
	u := unit{Life: l, stages: []stage{{from: 0, to: l.Age, slope: 1}}, candidate: math.NaN()}
	if l.Failed {
		u.candidate = l.Age
	}
	return u
}

func (p Policy) sign() float64 {
	if p.Falling {
		return -1
	}
	return 1
}

// byCondition stages a unit by its readings. inUse is the level at which units were really replaced, or NaN.
func (p Policy) byCondition(in Unit, inUse float64) unit {
	u := unit{Life: in.Life, candidate: math.NaN()}
	u.ages, u.values = make([]float64, 0, len(in.Ages)+1), make([]float64, 0, len(in.Ages)+1)
	for i, age := range in.Ages {
		if v := p.reading(in.Values, i); !math.IsNaN(v) {
			u.ages, u.values = append(u.ages, age), append(u.values, p.sign()*v)
		}
	}
	// A survivor whose last reading is past the level in use was replaced on it, however soon its life then ended.
	wasReplaced := !u.Failed && u.endsAbove(inUse)
	if p.Raise != nil {
		u.raise(p.sign()*(p.Raise.To-p.Raise.From), p.sign()*p.Raise.Ceiling)
	}
	peak := math.Inf(-1)
	for i, v := range u.values {
		// A periodic reading prevents nothing unless the replacement can follow before the failure.
		if !p.Continuous && !wasReplaced && !stats.Above(u.Age, u.ages[i]+p.LeadTime) {
			break
		}
		if v > peak {
			s := stage{from: peak, to: v, age: u.ages[i] + p.LeadTime}
			if wasReplaced {
				s.age = min(s.age, u.Age)
			}
			if p.Continuous && i > 0 {
				s.slope = (u.ages[i] - u.ages[i-1]) / (v - u.values[i-1])
				s.age = u.ages[i-1] + s.slope*(peak-u.values[i-1])
			}
			u.stages, peak = append(u.stages, s), v
		}
		if u.candidate = peak; p.AtFailure {
			u.candidate = v
		}
	}
	if !u.Failed {
		u.candidate = math.NaN()
	}
	return u
}

func (u *unit) endsAbove(level float64) bool {
	return len(u.values) > 0 && u.values[len(u.values)-1] > level
}

// reading returns the parameter at one reading, or NaN if that is blank.
func (p Policy) reading(columns [][]float64, i int) float64 {
	if !p.Energy {
		return columns[0][i]
	}
	squares, blank := 0.0, true
	for _, column := range columns {
		if blank = blank && math.IsNaN(column[i]); column[i] > p.Floor {
			squares += column[i] * column[i]
		}
	}
	if blank {
		return math.NaN()
	}
	return math.Sqrt(squares)
}

// raise carries a history on at the least-squares slope of its last third, until it has
// grown by rise, reaches the ceiling, or has lived half as long again.
func (u *unit) raise(rise, ceiling float64) {
	n := len(u.ages)
	if n < 2 {
		return
	}
	from := n - max(2, (n+2)/3)
	meanAge, meanValue := stats.MomentsOf(u.ages[from:]).Mean, stats.MomentsOf(u.values[from:]).Mean
	var together, spread float64
	for i := from; i < n; i++ {
		d := u.ages[i] - meanAge
		together, spread = together+d*(u.values[i]-meanValue), spread+d*d
	}
	slope, age, value := together/spread, u.ages[n-1], u.values[n-1]
	if value+rise > ceiling {
		rise = ceiling - value
	}
	if !(slope > 0) || rise <= 0 || stats.MomentsOf(u.values[from:]).SD == 0 {
		return
	}
	more := min(rise/slope, 1.5*u.Age-age)
	u.ages, u.values = append(u.ages, age+more), append(u.values, value+min(rise, slope*more))
	u.Age = max(u.Age, age+more)
}
