// Package availability says where the assets' scheduled time went, by period, and holds it against targets. Its
// figures are records, so they have no limits.
package availability

import (
	"upkeep/analyses"
	"upkeep/analyses/coverage"
)

// Options are the analysis's settings.
type Options struct {
	Period   *analyses.Window  // nil: the whole log
	Periods  []analyses.Period // of the series, ending with Period
	Coverage *coverage.Log     // nil: the log is whole
	Targets  Targets[float64]  // 0 for none
}

// Targets holds a value for each figure that can have a target. Availability and MTBF are floors, and MTTR a ceiling.
type Targets[T any] struct {
	Availability T `result:"availability"`
	MTBF         T `result:"mtbf"`
	MTTR         T `result:"mttr"`
}

// Result is an availability analysis.
type Result struct {
	Begins     string           `result:"begins"` // the window's first day
	Ends       string           `result:"ends"`
	Incomplete bool             `result:"incomplete"` // the log does not cover the window
	Targets    Targets[float64] `result:"targets"`
	Totals     Group            `result:"totals"`
	Groups     []Group          `result:"groups"` // the least available first
	analyses.Notes
}

// Group is some assets.
type Group struct {
	Name   string `result:"name,omit"`
	Assets int    `result:"assets"`
	Figures
	Targets Targets[string] `result:"targets"` // met or missed
	Series  []Entry         `result:"series"`
}

// Entry is one period.
type Entry struct {
	Period string `result:"period"`
	Figures
}

// Figures describe a stretch of time.
type Figures struct {
	Time         Time    `result:"time"`
	Availability float64 `result:"availability"`  // 1 − (failure + planned) / scheduled
	Utilisation  float64 `result:"utilisation"`   // running / (running + idle)
	PlannedShare float64 `result:"planned_share"` // planned / (planned + failure)
	MTBF         float64 `result:"mtbf"`          // running / failures
	Failures     int     `result:"failures"`      // an asset's overlapping failures are one
	MTTR         float64 `result:"mttr"`          // their mean whole length
}

// Time is the scheduled time, and the four states that it is made of.
type Time struct {
	Scheduled float64 `result:"scheduled"`
	Running   float64 `result:"running"`
	Idle      float64 `result:"idle"`
	Planned   float64 `result:"planned"`
	Failure   float64 `result:"failure"`
}
