package sense

import (
	"slices"

	"upkeep/analyses"
)

const (
	// leastGap is longer than a season's shutdown, and shorter than the slip of one year.
	leastGap = 180 * day
	// maxStrays is the share of the rows, at either end of a log, that may be slips. More are a part of the log.
	maxStrays = 0.02
	// fewestStarts is the number from which one start can be said to lie far from the rest.
	fewestStarts = 20
)

// Core returns the first and the last start of a log, but for a few that lie further from all the others than those
// reach, as a mistyped year does. It reports whether there are any such strays.
func Core(starts []int64) (first, last int64, hasStrays bool) {
	if len(starts) < fewestStarts || !mayHaveGap(starts) {
		return 0, 0, false
	}
	starts = slices.Sorted(slices.Values(starts))
	few := max(int(maxStrays*float64(len(starts))), 1)
	from, to := few, len(starts)-1-few
	gap := max(starts[to]-starts[from], leastGap)
	for from > 0 && starts[from]-starts[from-1] <= gap {
		from--
	}
	for to < len(starts)-1 && starts[to+1]-starts[to] <= gap {
		to++
	}
	return starts[from], starts[to], from > 0 || to < len(starts)-1
}

// mayHaveGap spares nearly every log the sorting: a gap leaves a whole slot of half its length empty.
func mayHaveGap(starts []int64) bool {
	const slot = leastGap / 2
	earliest := slices.Min(starts)
	isUsed := make([]bool, (slices.Max(starts)-earliest)/slot+1)
	for _, start := range starts {
		isUsed[(start-earliest)/slot] = true
	}
	return slices.Contains(isUsed, false)
}

// Strays returns the rows outside a log's core that make it seem to cover more of a window than it does, and the core.
func Strays(starts []int64, window analyses.Window) (rows []int, first, last int64) {
	first, last, hasStrays := Core(starts)
	for row := 0; hasStrays && row < len(starts); row++ {
		if starts[row] < first && window.From < first || starts[row] > last && window.To > last {
			rows = append(rows, row)
		}
	}
	return rows, first, last
}
