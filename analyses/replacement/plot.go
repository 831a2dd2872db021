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
