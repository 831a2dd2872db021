// Package bursts is the gamma method, which assumes no distribution. It treats a total, such as downtime or cost, as
// a sum of independent bursts, one a day (after Fay and Feuer's interval for weighted counts). The upper limit allows
// for one large value that has not yet been met.
package bursts

import (
	"cmp"
	"math"
	"slices"
	"time"

	"upkeep/analyses"
	"upkeep/analyses/internal/plant"
	"upkeep/analyses/internal/stats"
	"upkeep/analyses/internal/stoplog"
)

const (
	day = plant.Day
	// unmetFactor and unmetWeight shape the value not yet met: half as large again as the largest so far, and nearer
	// to the large values of all groups the fewer the group has had.
	unmetFactor = 1.5
	unmetWeight = 10
)

// Unmet returns w = 1.5 L · max(1, P/L)^(10/(10 + n)), for n values of which L is the largest. P is Σd²/Σd over all
// groups: the size of the value that a unit of the total belongs to.
func Unmet(n, largest, typicalLarge float64) float64 {
	return unmetFactor * largest * math.Pow(max(1, typicalLarge/largest), unmetWeight/(unmetWeight+n))
}

// Sum returns a sum y with its limits: Q(α; y, v) to Q(1 − α; y + w, v + w²).
func Sum(y, variance, unmet, alpha float64) analyses.Estimate {
	return analyses.Estimate{
		Estimate: y,
		Lower:    stats.GammaQuantile(alpha, y, variance),
		Upper:    stats.GammaQuantile(1-alpha, y+unmet, variance+unmet*unmet),
	}
}

// Days cuts a window into days of 24 hours from its start. A last part of under half a day joins the day before.
type Days struct {
	from    int64
	count   int64
	working float64 // D: those on a day of the week on which any failure starts
}

// DaysOf takes the failures of all groups. zone may be nil for UTC.
func DaysOf(window analyses.Window, groups []stoplog.Group, zone *time.Location) Days {
	d := Days{from: window.From, count: max((window.To-window.From+day/2)/day, 1)}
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

// Spread is how a group's count and downtime vary, given that failures on one day may belong together.
type Spread struct {
	CountVariance float64 // u = max(m, Σc² − m²/D)
	SumVariance   float64 // v = max(Σd², ΣT² − y²/D)
	Squares       float64 // Σd²
}

// SpreadOf sums a group's failures by day.
func (d Days) SpreadOf(g stoplog.Group) (b Spread) {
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
			b.Squares += length * length
		}
		if i+1 == len(keys) || keys[i+1]>>32 != key>>32 {
			countSquares += count * count
			lostSquares += lost * lost
			sum += lost
			count, lost = 0, 0
		}
	}
	m := float64(len(keys))
	b.CountVariance = max(m, countSquares-m*m/d.working)
	b.SumVariance = max(b.Squares, lostSquares-sum*sum/d.working)
	return b
}
