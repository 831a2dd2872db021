package finding

import (
	"upkeep/analyses"
	"upkeep/internal/codes"
)

var ofLife = codes.Table{
	{Code: "b-life", Values: &BLife{}},
	{Code: "wear-out", Values: &WearOut{}},
	{Code: "early-failures", Values: &EarlyFailures{}},
	{Code: "poor-fit", Values: &PoorFit{}},
	{Code: "groups-differ", Values: &GroupsDiffer{}},
	{Code: "no-difference", Values: &NoDifference{}},
	{Code: "populations", Values: &Populations{}},
	{Code: "design-out", Values: &DesignOut{}},
	{Code: "life-bound", Values: &LifeBound{}},
	{Code: "life-unknown", Values: &LifeUnknown{}},
	{Code: "forecast", Values: &Forecast{}},
	{Code: "life-fit", Values: &LifeFit{}},
	{Code: "no-units", Values: &NoUnits{}},
}

// Records counts the units that a finding rests on.
type Records struct {
	Failures  float64 `result:"failures,count"`
	Survivors float64 `result:"survivors,count"`
	Replaced  float64 `result:"replaced,count,omit"` // of the survivors
}

// BLife gives the age by which a percentage of the units has failed.
type BLife struct {
	Percent float64           `result:"percent"`
	Age     analyses.Estimate `result:"age"`
	Records
	GreatestAge float64 `result:"greatest_age"`
	Recorded    bool    `result:"recorded"`   // the age is Kaplan–Meier's, and NaN if fewer have failed by the greatest
	NoPattern   bool    `result:"no_pattern"` // the fit shows neither wear-out nor early failures
	KnownShape  float64 `result:"known_shape,omit"`
}

// LifeBound gives the least B-life, where no unit has failed.
type LifeBound struct {
	Percent    float64 `result:"percent"`
	AtLeast    float64 `result:"at_least"`
	KnownShape float64 `result:"known_shape"`
}

// LifeUnknown says that no B-life can be estimated.
type LifeUnknown struct {
	Records
	RandomMean analyses.Estimate `result:"random_mean,null"` // the mean life, if failures come at random
}

// Forecast gives the failures to expect among the survivors.
type Forecast struct {
	Time       float64 `result:"time"`
	Failures   float64 `result:"failures"`
	Survivors  float64 `result:"survivors,count"`
	UnknownAge int     `result:"unknown_age,omit"`
}

// LifeFit says which distribution the figures use.
type LifeFit struct {
	Distribution string            `result:"distribution"`
	Best         string            `result:"best"` // by AIC
	MeanLife     analyses.Estimate `result:"mean_life,null"`
}

// NoUnits says that there is no unit to analyse.
type NoUnits struct{}

// Pattern is the shape of a group's lives, or of one mode's.
type Pattern struct {
	Shape analyses.Estimate `result:"shape"`
	Mode  string            `result:"mode,omit"`
}

// WearOut says that the risk of failure rises with age.
type WearOut struct{ Pattern }

// EarlyFailures says that the risk of failure falls with age.
type EarlyFailures struct{ Pattern }

// PoorFit says that the fitted distribution does not describe these lives.
type PoorFit struct {
	Distribution string  `result:"distribution"`
	PValue       float64 `result:"p_value"`
	SomeRandom   bool    `result:"some_random"` // some failures come at random, before the others wear out
	BetterFit
}

// BetterFit names the distribution with the lowest AIC, if that is not the one in use.
type BetterFit struct {
	Better string  `result:"better"`
	Share  float64 `result:"share,omit"` // of its limited or short-lived population
}

// GroupsDiffer says that the groups do not last equally long.
type GroupsDiffer struct {
	Longest  string  `result:"longest"`
	Shortest string  `result:"shortest"`
	Ratio    float64 `result:"ratio"` // of their B-lives
	Percent  float64 `result:"percent"`
	PValue   float64 `result:"p_value"`
	Groups   int     `result:"groups"`
}

// NoDifference says that the groups are not shown to differ.
type NoDifference struct {
	PValue float64 `result:"p_value"`
	Groups int     `result:"groups"`
}

// Populations says that only a share of the units can fail, or that a share is short-lived.
type Populations struct {
	Share       analyses.Estimate `result:"share"`
	FirstScale  float64           `result:"first_scale"`
	SecondScale float64           `result:"second_scale"` // NaN if the rest do not fail
}

// DesignOut names the mode whose removal would lengthen the mean life the most.
type DesignOut struct {
	Mode        string  `result:"mode"`
	Failures    float64 `result:"failures,count"`
	AllFailures float64 `result:"all_failures,count"`
	MeanLife    float64 `result:"mean_life"`
	Without     float64 `result:"mean_life_without"`
	GreatestAge float64 `result:"greatest_age"`
}
