// Package maintainability finds how long jobs take and how much labour they need,
// by Venton's lognormal analysis.
package maintainability

import (
	"cmp"

	"upkeep/analyses"
	"upkeep/analyses/internal/options"
	"upkeep/analyses/internal/stats"
)

// Options are the analysis's settings.
type Options struct {
	Confidence  float64
	MinSample   int
	MinDuration float64
	Within      []float64
	Duration    Figures[float64] // the most that each may be; 0 for no requirement
	Effort      Figures[float64]
	Mission     *Mission
	CatchAll    []string // the names that say nothing of a job; nil for the usual words
	Hours       float64  // in the unit of job times; NaN if that is no unit of time
}

// usualMinSample is a study's default.
const usualMinSample = 32

// settle fills in what is not set, and refuses what is wrong.
func (o *Options) settle() error {
	options.Positive(&o.Hours)
	if o.MinSample <= 0 {
		o.MinSample = usualMinSample
	}
	if o.Mission != nil {
		mission := *o.Mission
		options.Positive(&mission.FailureRate)
		options.Positive(&mission.ObservedFor)
		o.Mission = &mission
	}
	return options.Confidence(&o.Confidence)
}

// Figures holds one value for each figure that a requirement can name.
type Figures[T any] struct {
	Mean   T `result:"mean,omit"`
	Median T `result:"median,omit"`
	P95    T `result:"p95,omit"`
	P99    T `result:"p99,omit"`
	P999   T `result:"p999,omit"`
}

// Mission is a stretch of running. One of FailureRate and ObservedFor is NaN.
type Mission struct {
	Length      float64 `result:"length"`
	FailureRate float64 `result:"failure_rate,omit"`
	ObservedFor float64 `result:"observed_for,omit"`
}

// Result is a maintainability analysis.
type Result struct {
	Input            string           `result:"input"` // jobs, classes or models
	MinSample        int              `result:"min_sample"`
	Mission          *Mission         `result:"mission,omit"`
	DurationRequired Figures[float64] `result:"duration_required,omit"`
	EffortRequired   Figures[float64] `result:"effort_required,omit"`
	Groups           []Group          `result:"groups"`
	Grades           []Grades         `result:"grades"`
	analyses.Notes

	confidence float64
	catchAll   []string
}

// Group is the whole plant, or a part of it.
type Group struct {
	Name     string   `result:"name"`
	Label    string   `result:"label,omit"` // tells it from other groups of its name
	Level    string   `result:"level"`      // all, or the level's headings
	By       []By     `result:"by,keyed"`
	Splits   int      `result:"splits"` // how many of By come from split_by
	Manning  float64  `result:"manning"`
	Duration *Measure `result:"duration"`
	Effort   *Measure `result:"effort"`
}

// Title is what findings, warnings and pages call the group. No two groups share it.
func (g Group) Title() string { return cmp.Or(g.Label, g.Name) }

// By is a heading's value in a group.
type By struct{ Heading, Value string }

// Measure is the distribution of a group's job times, or of its efforts.
type Measure struct {
	N              float64           `result:"n,count"`
	EffectiveN     float64           `result:"effective_n"`
	Mu             float64           `result:"mu"`
	Sigma          float64           `result:"sigma"`
	Score          float64           `result:"score"`
	Grade          string            `result:"grade"`
	BestFit        string            `result:"best_fit"`
	Spread         string            `result:"spread"`
	ObservedMean   float64           `result:"observed_mean"`
	ObservedMedian float64           `result:"observed_median"`
	ObservedP95    float64           `result:"observed_p95"`
	ObservedP99    float64           `result:"observed_p99"`
	Mean           analyses.Estimate `result:"mean,null"`
	Median         analyses.Estimate `result:"median,null"`
	P95            analyses.Estimate `result:"p95,null"`
	P99            analyses.Estimate `result:"p99,null"`
	P999           analyses.Estimate `result:"p999,null"`
	Within         []Within          `result:"within,omit"`
	Workload       float64           `result:"workload"`
	Requirement    Figures[string]   `result:"requirement,omit"` // met, not-met or undecided
	// Tested holds the limits that those verdicts rest on. They allow for a fit that is wrong.
	Tested Figures[analyses.Estimate] `result:"requirement_limits,omit"`
	Plot   *Plot                      `result:"plot,omit"`

	logs    stats.Sums // of the times' logarithms; empty if they are not known
	weight  float64    // Σw
	meanJob float64    // for the workload
	caveat  string     // small-sample or no-spread
}

// Within is a point of the maintainability function M(t).
type Within struct {
	Time        float64 `result:"time"`
	Probability float64 `result:"probability"`
}

// Plot is what a measure's charts show.
type Plot struct {
	Shares []float64  `result:"shares"` // of the jobs done within each of Times
	Times  []float64  `result:"times"`
	Line   []Quantile `result:"line"` // the lognormal, with its band
	Curve  []Within   `result:"curve,omit"`
}

// Quantile is the time within which a share of the jobs is done.
type Quantile struct {
	Share float64 `result:"share"`
	analyses.Estimate
}

// Grades counts the grades at one level, for job time or effort.
type Grades struct {
	Level    string `result:"level"`
	Measure  string `result:"measure"`
	Good     int    `result:"good"`
	Fair     int    `result:"fair"`
	Poor     int    `result:"poor"`
	Ungraded int    `result:"ungraded"`
}
