package replacement

import (
	"math"
	"slices"
)

// spread picks at most n of count indexes, evenly, with the first and the last.
func spread(count, n int) []int {
	n = min(n, count)
	picks := make([]int, n)
	for i := range picks {
		picks[i] = i * (count - 1) / max(n-1, 1)
	}
	return picks
}

// chart fills in the TTT plot and the cost curve. cycles end with running to failure; units is NaN for a distribution.
func (t *trial) chart(cycles []cycle, best cycle, units float64) {
	whole := cycles[len(cycles)-1].length
	point := func(c cycle) TTT { return TTT{c.failure, c.length / whole, c.length * units} }
	picks := spread(len(cycles), 150)
	if at := slices.IndexFunc(cycles, func(c cycle) bool { return c.rule == best.rule }); at >= 0 {
		picks = append(picks, at)
		slices.Sort(picks)
	}
	o := t.out
	o.TTT, o.Plot = []TTT{{TotalTime: 0 * units}}, &Plot{Touch: point(best)}
	for _, k := range slices.Compact(picks) {
		c := cycles[k]
		if last := o.TTT[len(o.TTT)-1]; c.rule != never || last.FailedShare < 1 {
			o.TTT = append(o.TTT, point(c))
		}
		if rate := t.rate(c); c.rule != never && !math.IsInf(rate, 0) && t.Type != breakdown {
			o.Plot.Rules, o.Plot.Costs = append(o.Plot.Rules, t.sign()*c.rule), append(o.Plot.Costs, rate+t.overheads())
		}
	}
}

// widenCurve carries the cost curve beyond the rules that the units suggest, so that a best rule that is the first or
// the last of them is seen to lie in a valley. cycles are those of the suggested rules, and of running to failure.
func (t *trial) widenCurve(l *search, cycles []cycle) {
	const (
		steps  = 12
		beyond = 0.15 // of the curve's width, where no unit is replaced in time any more
	)
	p := t.out.Plot
	if len(p.Rules) == 0 {
		return
	}
	first, last := cycles[0].rule, cycles[len(cycles)-2].rule
	lowest := 0.0
	if t.Type == condition {
		lowest = usualFirstReading(l.units)
	}
	var lower []float64
	for i := 1; i < steps && lowest < first; i++ {
		lower = append(lower, lowest+(first-lowest)*float64(i)/steps)
	}
	for _, c := range slices.Backward(l.with(append(lower, never)).sweep(nil)[:len(lower)]) {
		// No recorded unit fails below the first rule, but a new one might. So the risk is taken to stay as it is there.
		c.failure, c.failures = cycles[0].failure, cycles[0].failures
		if t.rate(c) < math.Inf(1) {
			p.Rules = slices.Insert(p.Rules, 0, t.sign()*c.rule)
			p.Costs = slices.Insert(p.Costs, 0, t.rate(c)+t.overheads())
		}
	}
	if l.complete { // or else nobody knows what the survivors would have done
		p.Rules = append(p.Rules, t.sign()*(last+beyond*(last-min(lowest, first))))
		p.Costs = append(p.Costs, t.rate(cycles[len(cycles)-1])+t.overheads())
	}
}

// usualFirstReading is the median reading of a new unit. A level below it would replace most units at once.
func usualFirstReading(units []unit) float64 {
	var firsts []float64
	for _, u := range units {
		if len(u.values) > 0 {
			firsts = append(firsts, u.values[0])
		}
	}
	slices.Sort(firsts)
	return firsts[len(firsts)/2]
}

// histories returns a spread of short and long lives.
func (t *trial) histories(units []unit) []History {
	var all []History
	for _, i := range spread(len(units), 16) {
		u := units[i]
		h := History{Failed: u.Failed}
		for _, k := range spread(len(u.ages), 50) {
			h.Ages, h.Values = append(h.Ages, u.ages[k]), append(h.Values, t.sign()*u.values[k])
		}
		if h.Ages != nil {
			all = append(all, h)
		}
	}
	return all
}
