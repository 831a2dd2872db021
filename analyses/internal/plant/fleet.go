package plant

import (
	"math"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/internal/stats"
	"upkeep/internal/warning"
)

// fleetP is the chance below which the assets that are missing from a third of the failures were not there.
const fleetP = 0.005

// FleetChange counts the assets that are missing from the first third of the failures, and from the last. An asset
// that failed in n different weeks is missing from a third with chance (2/3)ⁿ. Weeks are counted, and not failures,
// because those come in bursts. It returns nil if chance explains both counts, or if there is a register.
func (p *Plant) FleetChange(window analyses.Window) *warning.FleetChanged {
	if p.Asset == nil || p.IsRegistered() {
		return nil
	}
	var starts, weeks []int64 // weeks holds the asset, and then the week
	first := slices.Repeat([]int64{math.MaxInt64}, p.Assets)
	last := slices.Repeat([]int64{math.MinInt64}, p.Assets)
	for i, start := range p.Start {
		if start >= window.From && start <= window.To {
			asset := p.Asset[i]
			first[asset] = min(first[asset], start)
			last[asset] = max(last[asset], start)
			starts = append(starts, start)
			weeks = append(weeks, int64(asset)<<32|(start-window.From)/(7*Day))
		}
	}
	third := len(starts) / 3
	if third == 0 {
		return nil
	}
	starts = stats.Sort(starts)
	active := make([]float64, p.Assets)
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
