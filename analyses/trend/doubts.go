package trend

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"upkeep/analyses"
	"upkeep/analyses/internal/plant"
	"upkeep/analyses/internal/stats"
	"upkeep/internal/warning"
)

// What makes a log show a trend that the plant does not have.
const (
	endsEarly    = "incomplete"
	beginsLate   = "begins-late"
	startsSlowly = "starts-slowly"
	emptyStretch = "empty-stretch"
	fleetChanged = "fleet-changed"
)

// hardlyShare is the share of the median rate under which the first period was hardly filled in.
const hardlyShare = 1.0 / 3

// doubtOf returns the reason why no trend in this log can be firm, or nothing.
func (r *Result) doubtOf(p *plant.Plant, window analyses.Window, exposures []float64, late, incomplete bool) string {
	fleet := p.FleetChange(window)
	if fleet != nil {
		warning.Add(&r.Notes, "", fleet)
	}
	totals := r.totals(len(exposures))
	switch {
	case incomplete:
		return endsEarly
	case late:
		return beginsLate
	case fleet != nil:
		return fleetChanged
	case isHardlyFilledIn(totals, exposures):
		return startsSlowly
	case hasEmptyStretch(totals, exposures):
		return emptyStretch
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

// hasEmptyStretch reports whether some periods in a row have no failure, although they are a large part of the log
// and would have had many at its mean rate. One row with a mistyped year makes such a stretch.
func hasEmptyStretch(counts, exposures []float64) bool {
	const fewestPeriods, leastShare, fewestExpected = 3, 0.25, 20
	failures, whole := floats.Sum(counts), floats.Sum(exposures)
	periods, empty := 0, 0.0
	for i, count := range counts {
		if count > 0 {
			periods, empty = 0, 0
			continue
		}
		periods++
		empty += exposures[i]
		if periods >= fewestPeriods && empty >= leastShare*whole && failures*empty >= fewestExpected*whole && whole > 0 {
			return true
		}
	}
	return false
}
