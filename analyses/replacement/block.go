package replacement

import (
	"math"

	"upkeep/analyses/internal/renewal"
)

// The steps that the renewal function is found in: for a result, and for a resample.
const fineSteps, roughSteps = 1000, 100

// blockCurve replaces all items at an interval, and each failure as it comes. It costs (c1 + (c1 + c2)·M(T))/T.
type blockCurve struct {
	ageCurve
	steps int
}

// upTo returns the cycles of equal steps of the interval. An interval holds 1 + M of an item's cycles, of which M fail.
func (b *blockCurve) upTo(longest float64) (cycles []cycle) {
	renewals := renewal.Failures(b.plain, longest, b.steps)
	step, failures := longest/float64(b.steps), 0.0
	for i, m := range renewals[1:] {
		interval := float64(i+1) * step
		middle, _ := b.discount(interval - step/2)
		failures += (m - renewals[i]) * middle
		factor, time := b.discount(interval)
		cycles = append(cycles, cycle{interval, m / (1 + m), interval / (1 + m), worth{factor + failures, failures, time}})
	}
	return cycles
}

func (b *blockCurve) at(interval float64) cycle {
	c := b.upTo(interval)[b.steps-1]
	c.rule = interval
	return c
}

// longest is the longest interval that is tried. By then failures come at their long-run rate.
func (b *blockCurve) longest() float64 {
	_, most := b.span()
	return min(most, 4*b.plain.To(never))
}

func (b *blockCurve) best(p prices, fixed float64) cycle {
	if fixed == never {
		return b.cycle(never)
	}
	if !math.IsNaN(fixed) {
		return b.at(fixed)
	}
	var cycles []cycle
	at, longest := 0, b.longest()
	for range 6 { // it closes in on an interval that is short beside the life
		cycles = b.upTo(longest)
		at = cheapest(len(cycles), func(i int) float64 { return p.rate(cycles[i]) })
		if at < 0 || at >= b.steps/4 {
			break
		}
		longest = 2 * cycles[at].rule
	}
	toFailure := b.cycle(never)
	switch {
	case at < 0 || at == b.steps-1 || p.rate(cycles[at]) > (1-leastSaving)*p.rate(toFailure):
		return toFailure
	case at == 0:
		return cycle{} // replacing is free
	case b.steps < fineSteps:
		return cycles[at]
	}
	before, least, after := p.rate(cycles[at-1]), p.rate(cycles[at]), p.rate(cycles[at+1])
	shift := (before - after) / (2 * (before - 2*least + after)) // to the foot of the parabola through these
	return b.at(cycles[at].rule + cycles[0].rule*min(max(shift, -1), 1))
}

func (b *blockCurve) nearBest(p prices, best cycle, most float64) *Range {
	if best.rule == never {
		return nil
	}
	cycles := b.upTo(5 * best.rule)
	from, to := b.steps/5-1, b.steps/5-1
	for from > 0 && p.rate(cycles[from-1]) <= most {
		from--
	}
	for to+1 < len(cycles) && p.rate(cycles[to+1]) <= most {
		to++
	}
	if to == len(cycles)-1 {
		return &Range{cycles[from].rule, math.NaN()}
	}
	return &Range{cycles[from].rule, cycles[to].rule}
}

func (b *blockCurve) trace(best cycle) []cycle {
	longest := b.longest()
	if best.rule != never {
		longest = 3 * best.rule
	}
	return append(b.upTo(longest)[b.steps/20:], b.cycle(never))
}
