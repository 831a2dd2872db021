// Package cost finds where the money goes, by Knights's cost jack-knife: cost = events × mean cost, with the limits of
// the gamma method. Nothing is merged, and a job needs no length.
package cost

import (
	"time"

	"upkeep/analyses"
	"upkeep/analyses/coverage"
	"upkeep/analyses/internal/jackknife"
)

// Options are the analysis's settings.
type Options struct {
	Confidence float64
	Top        int
	CatchAll   []string          // the names that say nothing of a cause; nil for the usual words
	Period     *analyses.Window  // nil: the whole log
	Previous   *analyses.Window  // nil: no comparison
	Earlier    []analyses.Window // the periods before Previous, the earliest first
	Coverage   *coverage.Log     // nil: the log is whole
	Zone       *time.Location    // for the days of the week; nil: UTC
}

// Result is a cost analysis.
type Result struct {
	Begins   string  `result:"begins"` // the window's first day, if the jobs have dates
	Ends     string  `result:"ends"`
	Events   int     `result:"events"`
	Total    float64 `result:"total"`   // net
	Planned  float64 `result:"planned"` // the part of planned work, if the kinds are known
	Compared bool    `result:"compared"`
	Groups   []Group `result:"groups"` // greatest cost first
	Dividers *Point  `result:"dividers"`
	Top      int     `result:"top"`
	analyses.Notes
}

// Point is a place on the diagram.
type Point struct {
	MeanCost float64 `result:"mean_cost"`
	Events   float64 `result:"events"`
}

// Group is one cause, part or asset.
type Group struct {
	Name         string            `result:"name"`
	Events       int               `result:"events"` // its rows with a positive cost
	Cost         analyses.Estimate `result:"cost"`   // the net sum
	MeanCost     float64           `result:"mean_cost"`
	Share        float64           `result:"share"`
	Quadrant     string            `result:"quadrant"`
	Driver       string            `result:"driver"`
	Previous     *Previous         `result:"previous"`
	Change       string            `result:"change"`
	Usual        *Usual            `result:"usual,omit"`
	AgainstUsual string            `result:"against_usual,omit"`

	number int // as the log numbers it
	noise  jackknife.Noise
}

// Previous is a group in the period before.
type Previous struct {
	Events int               `result:"events"`
	Cost   analyses.Estimate `result:"cost,null"`
}

// Usual is what a group's earlier periods give for a period with this one's exposure. Credits are left aside.
type Usual struct {
	Periods int     `result:"periods"`
	Events  float64 `result:"events"`
	Cost    float64 `result:"cost"`
}
