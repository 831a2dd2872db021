// Package stoplog turns a log of stops into each group's failures in a window.
package stoplog

import (
	"cmp"
	"math"
	"slices"

	"upkeep/analyses"
	"upkeep/internal/warning"
)

// Group is one group's failures. All times are in the log's unit, but for Starts.
type Group struct {
	Starts  []int64   // of the failures in the window, in no order
	Lengths []float64 // of each of them; NaN if it has no end
	Tally
}

// Tally is what is summed over a group's assets.
type Tally struct {
	InPeriod   float64 // its downtime inside the window
	Assets     int     // that it has any stop on
	AssetsDown float64 // their downtime inside the window, for any reason
}

// Failures is a log after merging.
type Failures struct {
	Groups []Group
	Counts
}

// Counts tells what merging did inside the window.
type Counts struct {
	Down                      float64 // all assets' downtime, each moment once
	Merged, Zero, Short, Open int
	Carried                   int // stops from before the window that reach into it
}

// Span returns the window from the first start to the latest time, which it includes.
func Span(log analyses.Log) (w analyses.Window, lastStart int64) {
	if len(log.Start) == 0 {
		return w, -1
	}
	w = analyses.Window{From: slices.Min(log.Start), To: slices.Max(log.Start)}
	if log.End != nil {
		w.To = max(w.To, slices.Max(log.End))
	}
	return w, w.To
}

// Options are the window and the rules.
type Options struct {
	Window    analyses.Window
	LastStart int64   // the latest start that belongs to the window
	MinLength float64 // shorter stops, after merging, are left out
}

// Within returns the options for a period, or for the whole log if there is none.
func Within(period *analyses.Window, log analyses.Log) Options {
	if period != nil {
		return Options{Window: *period, LastStart: period.To - 1}
	}
	w, last := Span(log)
	return Options{Window: w, LastStart: last}
}

// shards is fixed, so that sums are taken in one order whatever the number of workers.
const shards = 16

type stop struct {
	start, end int64
	group      int32
}

// Merge joins the stops of one asset and group that overlap or touch, and keeps the failures that start in the window.
func Merge(log analyses.Log, opts Options, each analyses.Each) (*Failures, error) {
	assets := max(log.Assets, 1)
	order, first := byAsset(log, assets)
	parts := make([]*sweep, min(shards, assets))
	perPart := (assets + len(parts) - 1) / len(parts)

	// Each shard writes to its own stretch of each group's arrays, sized before merging.
	room := make([]int, len(parts)*len(log.Groups))
	for i, g := range log.Group {
		if start := log.Start[i]; start >= opts.Window.From && start <= opts.LastStart {
			part := 0
			if log.Asset != nil {
				part = int(uint32(log.Asset[i]) / uint32(perPart))
			}
			room[int(g)*len(parts)+part]++
		}
	}
	out := &Failures{Groups: make([]Group, len(log.Groups))}
	for p := range parts {
		parts[p] = newSweep(log, opts)
	}
	for g := range out.Groups {
		total := 0
		for p, part := range parts {
			part.groups[g].from, part.groups[g].next = total, total
			total += room[g*len(parts)+p]
		}
		out.Groups[g].Starts, out.Groups[g].Lengths = make([]int64, total), make([]float64, total)
	}
	err := each(len(parts), func(p int) {
		for a := p * perPart; a < min(assets, (p+1)*perPart); a++ {
			parts[p].asset(a, order[first[a]:first[a+1]], out.Groups)
		}
		parts[p].stops, parts[p].sorted = nil, nil
	})
	if err != nil {
		return nil, err
	}
	out.gather(parts)
	return out, nil
}

// byAsset orders the rows by asset. Asset a has order[first[a]:first[a+1]].
func byAsset(log analyses.Log, assets int) (order []int32, first []int32) {
	order, first = make([]int32, len(log.Start)), make([]int32, assets+2)
	if log.Asset == nil {
		for i := range order {
			order[i] = int32(i)
		}
		return order, []int32{0, int32(len(order))}
	}
	for _, a := range log.Asset {
		first[a+2]++
	}
	for a := 2; a < len(first); a++ {
		first[a] += first[a-1]
	}
	for i, a := range log.Asset {
		order[first[a+1]] = int32(i)
		first[a+1]++
	}
	return order, first
}

func (f *Failures) gather(parts []*sweep) {
	for g := range f.Groups {
		group, n := &f.Groups[g], 0
		for _, part := range parts {
			own := part.groups[g]
			copy(group.Starts[n:], group.Starts[own.from:own.next])
			n += copy(group.Lengths[n:], group.Lengths[own.from:own.next])
			group.InPeriod += own.InPeriod
			group.Assets += own.Assets
			group.AssetsDown += own.AssetsDown
		}
		group.Starts, group.Lengths = group.Starts[:n], group.Lengths[:n]
	}
	for _, part := range parts {
		f.Down += part.Down
		f.Merged += part.Merged
		f.Zero += part.Zero
		f.Short += part.Short
		f.Open += part.Open
		f.Carried += part.Carried
	}
}

// Note accounts for the log's rows, and warns of those that were not taken as they stand.
func (f *Failures) Note(notes *analyses.Notes, rows int) {
	a := analyses.Account{Given: rows, Merged: f.Merged, LeftOut: f.Zero + f.Short, Used: f.Carried}
	for _, g := range f.Groups {
		a.Used += len(g.Starts)
	}
	a.OutsidePeriod = rows - a.Merged - a.LeftOut - a.Used
	notes.Rows = &a
	warning.AddLeftOut(notes, "stop", f.Zero, f.Short)
	if f.Merged > 0 {
		warning.Add(notes, "", &warning.MergedStops{Count: f.Merged})
	}
}

func compareStops(a, b stop) int {
	if a.start != b.start {
		return cmp.Compare(a.start, b.start)
	}
	// An open stop comes after the others that start with it.
	ending := func(s stop) int64 {
		if s.end == analyses.Open {
			return math.MaxInt64
		}
		return s.end
	}
	return cmp.Or(cmp.Compare(ending(a), ending(b)), cmp.Compare(a.group, b.group))
}
