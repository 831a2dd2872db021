package downtime

import (
	"cmp"
	"math"
	"slices"
	"time"

	"upkeep/analyses"
	"upkeep/analyses/internal/stats"
	"upkeep/analyses/internal/stoplog"
)

// The gamma method assumes no distribution. It treats downtime as a sum of independent bursts, one a day (after Fay
// and Feuer's interval for weighted counts), and lets the upper limit allow for one long stop not yet met.

const (
	day = int64(24 * time.Hour / time.Microsecond)
	// unmetFactor and unmetWeight shape the stop not yet met: half as long again as the longest so far, and nearer to
	// the plant's long stops the fewer the group has had.
	unmetFactor = 1.5
	unmetWeight = 10
)

// days cuts a window into days of 24 hours from its start. A last part of under half a day joins the day before.
type days struct {
	from    int64
	count   int64
	working float64 // D: those on a day of the week on which any failure starts
}

func daysOf(window analyses.Window, groups []stoplog.Group, zone *time.Location) days {
	d := days{from: window.From, count: max((window.To-window.From+day/2)/day, 1)}
	calendar := weekdays{zone: cmp.Or(zone, time.UTC)}
	var worked [7]bool
	for _, g := range groups {
		for i := 0; i < len(g.Starts) && slices.Contains(worked[:], false); i++ {
			worked[calendar.of(g.Starts[i])] = true
		}
	}
	for i := range d.count {
		if worked[calendar.of(d.from+i*day)] {
			d.working++
		}
	}
	d.working = max(d.working, 1)
	return d
}

// weekdays finds the local day of the week. It keeps the day last asked about, since starts come in runs.
type weekdays struct {
	zone     *time.Location
	from, to int64
	last     time.Weekday
}

func (w *weekdays) of(at int64) time.Weekday {
	if at < w.from || at >= w.to {
		t := time.UnixMicro(at).In(w.zone)
		year, month, date := t.Date()
		w.from = time.Date(year, month, date, 0, 0, 0, 0, w.zone).UnixMicro()
		w.to = time.Date(year, month, date+1, 0, 0, 0, 0, w.zone).UnixMicro()
		w.last = t.Weekday()
	}
	return w.last
}

// bursts is how a group's count and downtime vary, given that failures on one day may belong together.
type bursts struct {
	countVariance float64 // u = max(m, Σc² − m²/D)
	sumVariance   float64 // v = max(Σd², ΣT² − y²/D)
	squares       float64 // Σd²
}

// burstsOf sums a group's failures by day.
func (d days) burstsOf(g stoplog.Group) (b bursts) {
	keys := make([]int64, len(g.Starts)) // the day, and then the failure's place
	for i, start := range g.Starts {
		keys[i] = min((start-d.from)/day, d.count-1)<<32 | int64(i)
	}
	keys = stats.Sort(keys)
	var count, lost, sum, countSquares, lostSquares float64
	for i, key := range keys {
		count++
		length := g.Lengths[int32(key)]
		if !math.IsNaN(length) {
			lost += length
			b.squares += length * length
		}
		if i+1 == len(keys) || keys[i+1]>>32 != key>>32 {
			countSquares += count * count
			lostSquares += lost * lost
			sum += lost
			count, lost = 0, 0
		}
	}
	m := float64(len(keys))
	b.countVariance = max(m, countSquares-m*m/d.working)
	b.sumVariance = max(b.squares, lostSquares-sum*sum/d.working)
	return b
}

// typicalLongStop is P = Σd²/Σd over all groups: the length of the stop that a moment of downtime belongs to.
func typicalLongStop(groups []groupData) float64 {
	var squares, sum float64
	for _, g := range groups {
		squares += g.bursts.squares
		sum += g.ObservedDowntime
	}
	return squares / sum
}

// meanQuantile is R(p) for k values with a mean and a sum of squared deviations: Q(p; z̄, (Σ(z − z̄)² + z̄²)/k²).
func meanQuantile(p, k, mean, deviations float64) float64 {
	return stats.GammaQuantile(p, mean, (deviations+mean*mean)/(k*k))
}

// gammaLimits returns the time between failures, the repair time and their ratio. longStop is P.
func (e *groupData) gammaLimits(longStop, alpha float64) (gap, repair, ratio analyses.Estimate) {
	none := analyses.Point(math.NaN())
	gap = none
	if e.gaps.usable > 0 {
		m, u := float64(e.Failures), e.bursts.countVariance
		fewest := stats.GammaQuantile(alpha, m, u)
		most := stats.GammaQuantile(1-alpha, m+u/m, u+u*u/(m*m))
		gap = analyses.Estimate{Estimate: 1, Lower: m / most, Upper: m / fewest}.Times(e.gaps.plain.Mean)
	}
	if e.Repairs == 0 {
		return gap, none, none
	}
	n, mean := e.repairs.plain.N, e.repairs.plain.Mean
	y, v, longest := e.ObservedDowntime, e.bursts.sumVariance, e.LongestStop
	w := unmetFactor * longest * math.Pow(max(1, longStop/longest), unmetWeight/(unmetWeight+n))
	deviations := (n - 1) * e.repairs.plain.SD * e.repairs.plain.SD
	repair = analyses.Estimate{
		Estimate: mean,
		Lower:    meanQuantile(alpha, n, mean, deviations),
		Upper:    meanQuantile(1-alpha, n+1, (y+w)/(n+1), deviations+(w-mean)*(w-mean)*n/(n+1)),
	}
	sum := analyses.Estimate{
		Estimate: y, Lower: stats.GammaQuantile(alpha, y, v), Upper: stats.GammaQuantile(1-alpha, y+w, v+w*w),
	}
	return gap, repair, sum.Times(mean / gap.Estimate / y)
}
