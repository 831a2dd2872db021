package plant

import "upkeep/analyses"

// Time is where an asset's scheduled time went, in microseconds. Each moment is in the first of the states failure,
// planned and idle that applies, and otherwise running.
type Time struct {
	Scheduled int64
	Stopped   [analyses.Running]int64 // by kind
}

// Running returns the time that is left.
func (t Time) Running() int64 {
	return t.Scheduled - t.Stopped[analyses.Failure] - t.Stopped[analyses.Planned] - t.Stopped[analyses.Idle]
}

// Account fills times, one for each period of a series, from an asset's merged stops.
func (p *Plant) Account(asset int, stops []Stop, series Series, times []Time) {
	var few [16]int64 // spares an allocation for each asset
	edges := few[:0]
	for _, edge := range series.Edges {
		edges = append(edges, p.InService(asset, edge))
	}
	for i := range times {
		times[i] = Time{Scheduled: edges[i+1] - edges[i]}
	}
	// First each kind's entry holds the time in that kind or in one before it.
	for kind := range analyses.Running {
		switch {
		case kind > analyses.Failure && p.Kind == nil:
			for i := range times {
				times[i].Stopped[kind] = times[i].Stopped[analyses.Failure]
			}
		case p.DateOnly:
			sumByDate(stops, kind, series, edges, times)
		default:
			unite(stops, kind, edges, times)
		}
	}
	for i := range times {
		stopped := &times[i].Stopped
		stopped[analyses.Idle] -= stopped[analyses.Planned]
		stopped[analyses.Planned] -= stopped[analyses.Failure]
	}
}

// unite adds up the time that stops up to a kind cover in each period, each moment once.
func unite(stops []Stop, kind analyses.Kind, edges []int64, times []Time) {
	covered, period := edges[0], 0
	for i := range stops {
		s := &stops[i]
		to := min(s.To, edges[len(times)])
		if s.Kind > kind || to <= covered {
			continue
		}
		for covered = max(covered, s.From); covered < to; {
			for edges[period+1] <= covered {
				period++
			}
			until := min(to, edges[period+1])
			times[period].Stopped[kind] += until - covered
			covered = until
		}
	}
}

// sumByDate is unite for stops that have only a date. Each counts whole in the period that it starts in, until the
// scheduled time is used up.
func sumByDate(stops []Stop, kind analyses.Kind, series Series, edges []int64, times []Time) {
	for i, s := range stops {
		switch {
		case s.Kind > kind:
		case s.Open:
			unite(stops[i:i+1], kind, edges, times)
		case series.Holds(s.At):
			t := &times[series.PeriodOf(s.At)]
			t.Stopped[kind] = min(t.Stopped[kind]+s.To-s.From, t.Scheduled)
		}
	}
	for i := range times {
		times[i].Stopped[kind] = min(times[i].Stopped[kind], times[i].Scheduled)
	}
}

// Total adds up microseconds exactly, so that the order does not matter. A large fleet's would overflow one integer.
type Total struct{ days, rest int64 }

// Add adds some microseconds.
func (t *Total) Add(microseconds int64) {
	t.days += microseconds / Day
	t.rest += microseconds % Day
}

// In returns the total in a unit of so many microseconds.
func (t Total) In(unit float64) float64 {
	return (float64(t.days+t.rest/Day)*float64(Day) + float64(t.rest%Day)) / unit
}

// Totals is the Time of many assets.
type Totals struct {
	Scheduled, Running Total
	Stopped            [analyses.Running]Total
}

// Add adds one asset's time.
func (t *Totals) Add(time Time) {
	t.Scheduled.Add(time.Scheduled)
	t.Running.Add(time.Running())
	for kind, stopped := range time.Stopped {
		t.Stopped[kind].Add(stopped)
	}
}
