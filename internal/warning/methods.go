package warning

import "upkeep/internal/codes"

var ofMethods = codes.Table{
	{Code: "bad-option", Values: &BadOption{}},
	{Code: "no-failures", Values: &NoFailures{}},
	{Code: "carried-over", Values: &CarriedOver{}},
	{Code: "not-ranked", Values: &NotRanked{}},
	{Code: "few-failures", Values: &FewFailures{}},
	{Code: "small-sample", Values: &SmallSample{}},
	{Code: "no-spread", Values: &NoSpread{}},
	{Code: "wide-limits", Values: &WideLimits{}},
	{Code: "no-limit", Values: &NoLimit{}},
	{Code: "trend", Values: &Trend{}},
	{Code: "no-fit", Values: &NoFit{}},
	{Code: "means-differ", Values: &MeansDiffer{}},
	{Code: "extrapolated", Values: &Extrapolated{}},
	{Code: "unproven", Values: &Unproven{}},
	{Code: "mixed-basis", Values: &MixedBasis{}},
}

// NoFailures says that there is nothing to analyse.
type NoFailures struct {
	Analysis string `result:"analysis"` // downtime, maintainability or trend
}

// CarriedOver says that a group was down only from a stop that began before the period.
type CarriedOver struct{}

// NotRanked says that a group has no downtime to rank.
type NotRanked struct {
	Reason string `result:"reason"` // no-repair-time, no-gap, zero, no-cost or baseline
}

// FewFailures says that there are too few values for a method's full rule.
type FewFailures struct {
	Needed  int    `result:"needed"`
	Purpose string `result:"purpose"` // fit, spread, life or trend
}

// SmallSample says that a group has too few jobs to fit.
type SmallSample struct {
	Needed int `result:"needed"`
}

// NoSpread says that a group's values are all alike.
type NoSpread struct {
	Of string `result:"of"` // repairs, gaps, duration or effort
}

// WideLimits says that a group's limits are too far apart to judge by.
type WideLimits struct {
	Ratio      float64 `result:"ratio"`       // that they exceed
	BriefStops bool    `result:"brief_stops"` // some stops lasted under a minute
}

// NoLimit says that some limit of a life does not exist.
type NoLimit struct{}

// Trend says that a group's failures did not come at the steady rate that its limits assume.
type Trend struct {
	Rising bool `result:"rising"`
}

// NoFit says that a distribution does not fit or has no maximum, or that a policy has no cost.
type NoFit struct {
	Reason        string   `result:"reason"` // the last part of its template's name
	Distributions []string `result:"distributions,omit"`
	Measure       string   `result:"measure,omit"` // duration or effort
	Policy        string   `result:"policy,omit"`
}

// MeansDiffer says that the fitted and the observed mean of a group's jobs lie apart.
type MeansDiffer struct {
	Measure string  `result:"measure"` // duration or effort
	Share   float64 `result:"share"`   // of the observed mean, that the difference exceeds
}

// Extrapolated says that a figure lies far beyond the data.
type Extrapolated struct {
	Policy   string `result:"policy,omit"`   // whose histories were extended
	Overhaul bool   `result:"overhaul,omit"` // it is the interval between overhauls
}

// Unproven says that the cheapest policy's saving does not hold on held-out units.
type Unproven struct {
	Policy    string `result:"policy"`
	Overruled bool   `result:"overruled,omit"` // a stronger test has shown the saving, so reports do not print this
}

// MixedBasis says that a policy stands on another basis than its rivals.
type MixedBasis struct {
	Policy string `result:"policy"`
}

// BadOption tells a Go program of a wrong setting, where the method has no error to return.
type BadOption struct {
	Option string `result:"option"`
}
