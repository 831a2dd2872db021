package finding

import (
	"upkeep/analyses"
	"upkeep/internal/codes"
)

var ofTrend = codes.Table{
	{Code: "trend-up", Values: &TrendUp{}},
	{Code: "trend-down", Values: &TrendDown{}},
	{Code: "action-worked", Values: &ActionWorked{}},
	{Code: "action-failed", Values: &ActionFailed{}},
	{Code: "action-open", Values: &ActionOpen{}},
	{Code: "failures-by-age", Values: &FailuresByAge{}},
	{Code: "overhaul", Values: &Overhaul{}},
	{Code: "no-overhaul", Values: &NoOverhaul{}},
	{Code: "no-trend", Values: &NoTrend{}},
	{Code: "trend-unjudged", Values: &TrendUnjudged{}},
}

// Drift describes a trend.
type Drift struct {
	PValue      float64 `result:"p_value"`
	Periods     int     `result:"periods"` // in each of the two halves that are counted; 0 if those do not show it
	Early       int     `result:"early"`
	Late        int     `result:"late"`
	Uneven      bool    `result:"uneven,omit"`        // the assets or their hours changed
	AtEarlyRate float64 `result:"at_early_rate,omit"` // the failures that the first half's rate gives in the last
	// Of a fleet by age: an asset's failures in the first and the second half of the greatest age.
	ByAge      bool    `result:"by_age,omit"`
	Age        float64 `result:"age,omit"`
	EarlyMean  float64 `result:"early_mean,omit"`
	LateMean   float64 `result:"late_mean,omit"`
	HalvesShow bool    `result:"halves_show,omit"`

	GapNow   float64  `result:"gap_now"` // between failures, by the power law
	GapMean  float64  `result:"gap_mean"`
	Last     []Count  `result:"last,omit"`      // the last two periods, where it is a jump
	Usual    float64  `result:"usual,omit"`     // failures a period before that
	Together []string `result:"together,omit"`  // the groups that share it, where it is the whole plant's
	CatchAll bool     `result:"catch_all,omit"` // the group names no cause
}

// Count is the failures in one period.
type Count struct {
	Period   string `result:"period"`
	Failures int    `result:"failures"`
}

// TrendUp says that failures are becoming more frequent.
type TrendUp struct {
	Drift
}

// TrendDown says that failures are becoming less frequent.
type TrendDown struct {
	Drift
}

// NoTrend names the groups that show no trend.
type NoTrend struct {
	Groups   []string `result:"groups"`
	Failures int      `result:"failures"`
	All      bool     `result:"all"` // no group has a firm trend
}

// TrendUnjudged says that no trend can be told.
type TrendUnjudged struct {
	// Reason is few-failures, incomplete, begins-late, starts-slowly, empty-stretch or fleet-changed.
	Reason string `result:"reason"`
}

// Action sets the failures after an action against those that the rate before would have given.
type Action struct {
	Date     string            `result:"date"`
	What     string            `result:"what"`
	Verdict  string            `result:"verdict"`
	Failures int               `result:"failures"`
	Expected float64           `result:"expected"`
	Ratio    analyses.Estimate `result:"ratio,null"`  // its limits allow for bursts
	Weeks    float64           `result:"weeks,omit"`  // until it can be told
	Reason   string            `result:"reason,omit"` // why it is not judged, as in TrendUnjudged
}

// ActionWorked says that failures became rarer after this action.
type ActionWorked struct{ Action }

// ActionFailed says that they did not.
type ActionFailed struct{ Action }

// ActionOpen says that it cannot be told, or not yet.
type ActionOpen struct{ Action }

// FailuresByAge gives the failures that an asset has had by an age, on average.
type FailuresByAge struct {
	Age      float64           `result:"age"`
	Failures analyses.Estimate `result:"failures"`
	Assets   int               `result:"assets"`
}

// Overhaul advises an interval between overhauls.
type Overhaul struct {
	Interval    float64 `result:"interval"`
	Cost        float64 `result:"cost"`
	GreatestAge float64 `result:"greatest_age"`
}

// NoOverhaul says that overhauls are not shown to pay.
type NoOverhaul struct{}
