package replacement

import "upkeep/analyses"

// Result is a replacement analysis.
type Result struct {
	Costs          CostTable `result:"costs"`
	Baseline       string    `result:"baseline"`
	ItemsInService float64   `result:"items_in_service"`
	UsePerYear     float64   `result:"use_per_year"`
	DiscountRate   float64   `result:"discount_rate,omit"`
	FromLog        bool      `result:"from_log,omit"` // each job of a log was taken for a renewal
	Groups         []Group   `result:"groups"`
	analyses.Notes
}

// CostTable is what went into c1 and c2.
type CostTable struct {
	Name           string  `result:"name"`
	Planned        float64 `result:"planned"`
	FailureExtra   float64 `result:"failure_extra"`
	FailureTotal   float64 `result:"failure_total"`
	Ratio          float64 `result:"ratio"` // c1/c2
	PlannedItems   []Item  `result:"planned_items"`
	FailureItems   []Item  `result:"failure_items"`
	FailureIsTotal bool    `result:"failure_given_as_total"`
}

// Group is the comparison for one kind of unit.
type Group struct {
	Name       string    `result:"name"`
	Basis      string    `result:"basis"`
	Best       string    `result:"best"`
	Proven     *bool     `result:"proven"` // the best policy's held-out cost is below the baseline's
	Policies   []Outcome `result:"policies"`
	Spares     *Spares   `result:"spares"`
	UnknownAge int       `result:"unknown_age,omit"`
}

// Spares cover the failures within a lead time, if nothing is replaced on plan.
type Spares struct {
	Expected float64 `result:"expected"`
	Stock    float64 `result:"stock,count"`
}

// Year is one year of a plan. Its cost is not discounted, and leaves out overheads.
type Year struct {
	Period   int     `result:"period"`
	Failures float64 `result:"failures"`
	Planned  float64 `result:"planned"`
	Cost     float64 `result:"cost"`
}

// Outcome is what a policy costs, and what that is worth.
type Outcome struct {
	Name         string   `result:"name"`
	Type         string   `result:"type"`
	Basis        string   `result:"basis"`
	Weibull      *Weibull `result:"weibull,omit"`
	Distribution string   `result:"distribution,omit"`  // of the fitted life, if that is no Weibull
	PlannedItems []Item   `result:"planned_items,omit"` // its own c1
	Failures     float64  `result:"failures,count"`
	Survivors    float64  `result:"survivors,count"`

	Parameter string `result:"parameter,omit"`
	Energy    bool   `result:"energy,omit"` // the parameter is the root sum of squares of several columns
	Unit      string `result:"unit,omit"`
	Direction string `result:"direction,omit"`
	Raised    bool   `result:"raised,omit"`

	Fixed        bool    `result:"fixed_rule"`
	RunToFailure bool    `result:"run_to_failure"`
	Age          float64 `result:"age"`
	Level        float64 `result:"level"`
	Interval     float64 `result:"interval"`

	FailureProbability float64 `result:"failure_probability"`
	MeanCycle          float64 `result:"mean_cycle"`
	Cost               float64 `result:"cost"`
	PlannedCost        float64 `result:"planned_cost"` // of the replacements that are made in time
	FailureCost        float64 `result:"failure_cost"` // of those after a failure, c1 included
	Overhead           float64 `result:"overhead"`
	HiddenOverhead     float64 `result:"hidden_overhead"`
	OverheadItems      []Item  `result:"overhead_items,omit"`
	HiddenItems        []Item  `result:"hidden_overhead_items,omit"`

	Saving            float64 `result:"saving"`
	SavingPerYear     float64 `result:"saving_per_year"`
	CostEffectiveness float64 `result:"cost_effectiveness"`
	HeldOutCost       float64 `result:"held_out_cost"`
	ChanceBest        float64 `result:"chance_best"`
	NearBest          *Range  `result:"near_best"`
	NearDiagonal      *bool   `result:"near_diagonal"`
	BeatsAge          *bool   `result:"beats_age"`
	// the findings advise it, or would if there were no cheaper one
	SavingProven bool `result:"saving_proven"`
	// that failures are no more frequent after its age than before
	AgeP       float64     `result:"age_p,omit"`
	ReadingsZ  float64     `result:"readings_z,omit"` // how much higher the units read that were about to fail
	Foretells  *bool       `result:"foretells_failure,omit"`
	CrossCheck *CrossCheck `result:"cross_check,omit"`

	Plan   []Year  `result:"plan,omit"`
	DueNow float64 `result:"due_now"` // units at or past the rule's age

	TTT  []TTT `result:"ttt"`
	Plot *Plot `result:"plot,omit"`

	resampled []float64 // the least cost in each resample
}

// Range is the rules within 5% of the least cost. An end is NaN where they reach running to failure.
type Range struct {
	From float64 `result:"from"`
	To   float64 `result:"to"`
}

// CrossCheck is the same policy on the other basis.
type CrossCheck struct {
	Basis string  `result:"basis"`
	Age   float64 `result:"age"`
	Cost  float64 `result:"cost"`
}

// TTT is a point of the total-time-on-test plot.
type TTT struct {
	FailedShare float64 `result:"failed_share"`
	TimeShare   float64 `result:"time_share"`
	TotalTime   float64 `result:"total_time"`
}

// Plot is what a policy's other charts show.
type Plot struct {
	Touch     TTT       `result:"touch"` // where the tangent meets the plot
	Rules     []float64 `result:"rules"`
	Costs     []float64 `result:"costs"`
	Histories []History `result:"histories,omit"`
}

// History is one unit's readings, thinned.
type History struct {
	Failed bool      `result:"failed"`
	Ages   []float64 `result:"ages"`
	Values []float64 `result:"values"`
}
