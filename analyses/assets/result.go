// Package assets finds the assets that need attention: those that fail more than their peers by more than chance,
// failures that come back, and the longest stops.
package assets

import (
	"time"

	"upkeep/analyses"
	"upkeep/analyses/coverage"
	"upkeep/analyses/internal/stats"
)

// Options are the analysis's settings. The peers are the groups of the log's Plant, and the log's own groups are
// causes.
type Options struct {
	Confidence   float64
	Period       *analyses.Window  // nil: the whole log
	Periods      []analyses.Period // that are looked at, ending with Period
	Coverage     *coverage.Log     // nil: the log is whole
	HasCauses    bool
	RepeatWithin time.Duration // 0 for a week
	Cost         []float64     // by row; nil if the log has none
	// Locate tells where a row of the log stands. It may be nil.
	Locate func(row int) (file string, line int)
}

// Result is an analysis of assets.
type Result struct {
	Begins       string   `result:"begins"` // the first day that is looked at
	Ends         string   `result:"ends"`
	RepeatWithin float64  `result:"repeat_within"`
	Dispersion   float64  `result:"dispersion"` // that the counts are divided by
	Periods      []string `result:"periods"`
	Groups       []Group  `result:"groups"`
	Assets       []Asset  `result:"assets"` // the bad actors first, and then by downtime
	LongestStops []Stop   `result:"longest_stops"`
	analyses.Notes
}

// Group is some peers.
type Group struct {
	Name     string  `result:"name"`
	Assets   int     `result:"assets"`
	Failures int     `result:"failures"`
	Running  float64 `result:"running"`
	Funnel   []Bound `result:"plot,omit"`
}

// Bound is the rate of failure above which an asset with so much running is a bad actor.
type Bound struct {
	Running float64 `result:"running"`
	Rate    float64 `result:"rate"`
}

// Asset is one machine. Its overlapping failures are one, whatever their cause.
type Asset struct {
	Name            string  `result:"name"`
	Group           string  `result:"group"`
	Failures        int     `result:"failures"`
	Expected        float64 `result:"expected"` // its group's failures, times its share of the group's running time
	Downtime        float64 `result:"downtime"` // the whole length of its failures
	Cost            float64 `result:"cost"`
	Running         float64 `result:"running"`
	Repeats         int     `result:"repeats"`
	RepeatsByChance float64 `result:"repeats_by_chance"`
	BadActor        bool    `result:"bad_actor"`
	Series          []int   `result:"failures_by_period,omit"` // of the worst assets

	group      int
	repeatable int // the failures that repeats are counted among
	scatter    stats.Scatter
	p          float64 // of so many failures among its peers; NaN if it has none
}

// Stop is one long failure.
type Stop struct {
	Date   string  `result:"date"`
	Asset  string  `result:"asset"`
	Cause  string  `result:"cause"`
	Length float64 `result:"length"`
	File   string  `result:"file"`
	Line   int     `result:"line"`

	at  int64
	row int32
}
