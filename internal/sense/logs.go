package sense

import (
	"cmp"
	"slices"

	"upkeep/analyses"
)

func isOfKind(log analyses.Log, row int, upTo analyses.Kind) bool {
	return log.Kind == nil || log.Kind[row] <= upTo
}

// OldOpenStops returns the rows without an end that have kept an asset down for long by some moment, and for how
// many days the first of them has. A log that does not know its assets is taken to be of one.
func OldOpenStops(log analyses.Log, until int64) (rows []int, days int) {
	if !slices.Contains(log.End, analyses.Open) {
		return nil, 0
	}
	assetOf := func(row int) int32 {
		if log.Asset == nil {
			return 0
		}
		return log.Asset[row]
	}
	last := slices.Repeat([]int{-1}, max(log.Assets, 1))
	for row, start := range log.Start {
		known := &last[assetOf(row)]
		if *known < 0 || start > log.Start[*known] || start == log.Start[*known] && log.End[row] == analyses.Open {
			*known = row
		}
	}
	slices.Sort(last)
	for _, row := range last {
		if row < 0 || log.End[row] != analyses.Open || !isOfKind(log, row, analyses.Planned) {
			continue
		}
		lasts := min(until, serviceOf(log, assetOf(row)).To) - log.Start[row]
		if lasts > oldOpenStop {
			rows, days = append(rows, row), cmp.Or(days, int(lasts/day))
		}
	}
	return rows, days
}

func serviceOf(log analyses.Log, asset int32) analyses.Window {
	if log.Plant == nil {
		return analyses.Always()
	}
	return log.Plant.Assets[asset].Service
}

// Duplicates returns the failures in a window that repeat an earlier row's start, end and group, if they are too
// many, and how many failures there are.
func Duplicates(log analyses.Log, window analyses.Window) (rows []int, of int) {
	// Copies share their start, so a sample by the start holds all of a row's copies or none. In a large log it
	// shows in a moment that there is nothing to count.
	const sampleSize, odd = 50_000, 0x9E3779B97F4A7C15
	every := uint64(len(log.Start)/sampleSize + 1)
	rows, of = duplicates(log, window, func(start int64) bool { return (uint64(start)*odd>>32)%every == 0 })
	if every > 1 && (of < sampleSize/10 || float64(len(rows)) > maxDuplicates/2*float64(of)) {
		rows, of = duplicates(log, window, func(int64) bool { return true })
	}
	if float64(len(rows)) <= maxDuplicates*float64(of) {
		return nil, 0
	}
	return rows, of
}

func duplicates(log analyses.Log, window analyses.Window, takes func(start int64) bool) (rows []int, of int) {
	type stop struct {
		start, end int64
		group      int32
	}
	seen := map[stop]bool{}
	for row, start := range log.Start {
		if start < window.From || start >= window.To || !takes(start) || !isOfKind(log, row, analyses.Failure) {
			continue
		}
		s := stop{start, log.End[row], log.Group[row]}
		if seen[s] {
			rows = append(rows, row)
		}
		seen[s] = true
		of++
	}
	return rows, of
}
