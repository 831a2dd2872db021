package trend

import (
	"upkeep/analyses"
	"upkeep/analyses/internal/plant"
	"upkeep/internal/finding"
)

// Result is a trend analysis.
type Result struct {
	Begins  string    `result:"begins"`      // the day, for a log
	Window  float64   `result:"window"`      // for a fleet, its greatest age
	ByAge   bool      `result:"by_age,omit"` // it is of a fleet
	Groups  []Group   `result:"groups"`      // most failures first
	Actions []Outcome `result:"actions,omit"`
	analyses.Notes
}

// Group is one cause, part or asset.
type Group struct {
	Name     string    `result:"name"`
	Failures int       `result:"failures"`
	Assets   int       `result:"assets,omit"` // of a fleet
	Verdict  string    `result:"verdict"`     // worsening, improving or no-trend
	Laplace  *Laplace  `result:"laplace"`
	PowerLaw *PowerLaw `result:"power_law"`
	MeanRate float64   `result:"mean_rate"` // failures per unit of time over the window
	Series   []Entry   `result:"series"`
	Plot     []Step    `result:"plot"`
	MCF      []ByAge   `result:"mcf,omit"`
	Curve    []ByAge   `result:"mcf_plot,omit"`
	Overhaul *Overhaul `result:"overhaul"`

	z           float64 // the adjusted Laplace statistic of its finding; NaN if it is not tested
	logged      float64 // the failures that the power law was fitted to
	greatestAge float64
	// Of a log.
	exposure  *plant.Exposure
	exposures []float64 // by period
	starts    []int64   // ascending
}

// Laplace is the test for a trend.
type Laplace struct {
	Statistic float64 `result:"statistic"`
	Adjusted  float64 `result:"adjusted"`
	PValue    float64 `result:"p_value"`
}

// PowerLaw expects n·(t/T)^shape failures by time t, or (t/scale)^shape by an age.
type PowerLaw struct {
	Shape analyses.Estimate  `result:"shape"`
	Rate  float64            `result:"present_rate"`
	Scale *analyses.Estimate `result:"scale,omit"`
}

// Entry is the failures that start in one period.
type Entry struct {
	Period   string  `result:"period"`
	Failures int     `result:"failures"`
	Downtime float64 `result:"downtime"`
}

// Step is the count of failures up to a time from the window's start, beside the fit's.
type Step struct {
	At       float64 `result:"at"`
	Failures int     `result:"failures"`
	Fitted   float64 `result:"fitted"`
	Steady   float64 `result:"steady,omit"` // at a steady rate, where that is no straight line
}

// ByAge is how many failures an asset has had by an age, on average: the mean cumulative function.
type ByAge struct {
	Time float64 `result:"time"`
	analyses.Estimate
}

// Overhaul is the cheapest interval between overhauls, and the cost per asset and unit of time there.
type Overhaul struct {
	Interval float64 `result:"interval"`
	Cost     float64 `result:"cost"`
}

// Outcome is an action, and what came of it.
type Outcome struct {
	Date    string             `result:"date"`
	Group   string             `result:"group"`
	What    string             `result:"what"`
	Before  *Spell             `result:"before"` // nil where the action has aged out of the window
	After   *Spell             `result:"after"`
	Ratio   *analyses.Estimate `result:"ratio"`   // of the rate after to that before
	Verdict string             `result:"verdict"` // worked, no-effect, too-early, too-few, unjudged or aged-out
	At      float64            `result:"at"`      // from the window's start
	Place   float64            `result:"place"`   // the same, in periods

	judged finding.Action
}

// Spell is some failures, and the scheduled time of their assets.
type Spell struct {
	Failures int     `result:"failures"`
	Exposure float64 `result:"exposure"`
}
