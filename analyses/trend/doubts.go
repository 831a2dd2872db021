package trend

import (
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"

	"upkeep/analyses"
	"upkeep/analyses/internal/stats"
	"upkeep/internal/warning"
)

// What makes a log show a trend that the plant does not have.
const (
	endsEarly    = "incomplete"
	beginsLate   = "begins-late"
	startsSlowly = "starts-slowly"
	fleetChanged = "fleet-changed"
)

const (
	// hardlyShare is the share of the median rate under which the first period was hardly filled in.
	hardlyShare = 1.0 / 3
	// fleetP is the chance below which the assets that are missing from a third of the failures were not there.
	fleetP = 0.005
	week   = int64(7 * 24 * time.Hour / time.Microsecond)
)

// doubtOf returns the reason why no trend in this log can be firm, or nothing.
func (r *Result) doubtOf(log analyses.Log, window analyses.Window, exposures []float64, late, incomplete bool) string {
	fleet := fleetChange(log, window)
	if fleet != nil {
		warning.Add(&r.Notes, "", fleet)
	}
	switch {
	case incomplete:
		return endsEarly
	case late:
		return beginsLate
	case fleet != nil:
		return fleetChanged
	case isHardlyFilledIn(r.totals(len(exposures)), exposures):
		return startsSlowly
	}
	return ""
}

// totals returns the failures of all groups in each period.
func (r *Result) totals(periods int) []float64 {
	totals := make([]float64, periods)
	for _, g := range r.Groups {
		floats.Add(totals, g.counts())
	}
	return totals
}

func isHardlyFilledIn(counts, exposures []float64) bool {
	var rates []float64
	for i, exposure := range exposures {
		if exposure > 0 {
			rates = append(rates, counts[i]/exposure)
		}
	}
	if rates == nil {
		return false
	}
	sorted := slices.Sorted(slices.Values(rates))
	median := (sorted[len(sorted)/2] + sorted[(len(sorted)-1)/2]) / 2
	return stats.Above(hardlyShare*median, rates[0])
}

// fleetChange counts the assets that are missing from the first third of the failures, and from the last. An asset
// that failed in n different weeks is missing from a third with chance (2/3)ⁿ. Weeks are counted, and not failures,
// because those come in bursts. It returns nil if chance explains both counts.
func fleetChange(log analyses.Log, window analyses.Window) *warning.FleetChanged {
	if log.Asset == nil {
		return nil
	}
	var starts, weeks []int64 // weeks holds the asset, and then the week
	first := slices.Repeat([]int64{math.MaxInt64}, log.Assets)
	last := slices.Repeat([]int64{math.MinInt64}, log.Assets)
	for i, start := range log.Start {
		if start >= window.From && start <= window.To {
			asset := log.Asset[i]
			first[asset] = min(first[asset], start)
			last[asset] = max(last[asset], start)
			starts = append(starts, start)
			weeks = append(weeks, int64(asset)<<32|(start-window.From)/week)
		}
	}
	third := len(starts) / 3
	if third == 0 {
		return nil
	}
	starts = stats.Sort(starts)
	active := make([]float64, log.Assets)
	for _, key := range slices.Compact(stats.Sort(weeks)) {
		active[key>>32]++
	}
	change, expected := &warning.FleetChanged{}, 0.0
	for asset, n := range active {
		if n == 0 {
			continue
		}
		change.Assets++
		expected += math.Pow(2.0/3, n)
		if first[asset] > starts[third-1] {
			change.Joined++
		}
		if last[asset] < starts[len(starts)-third] {
			change.Left++
		}
	}
	return beyondChance(change, expected)
}

func beyondChance(change *warning.FleetChanged, expected float64) *warning.FleetChanged {
	for _, missing := range []*int{&change.Joined, &change.Left} {
		if stats.PoissonTail(float64(*missing), expected) >= fleetP {
			*missing = 0
		}
	}
	if change.Joined+change.Left == 0 {
		return nil
	}
	return change
}
