package finding

import "upkeep/internal/codes"

var ofTrend = codes.Table{
	{Code: "trend-up", Values: &TrendUp{}},
	{Code: "trend-down", Values: &TrendDown{}},
	{Code: "no-trend", Values: &NoTrend{}},
	{Code: "trend-unjudged", Values: &TrendUnjudged{}},
}

// Drift describes a trend.
type Drift struct {
	PValue   float64  `result:"p_value"`
	Periods  int      `result:"periods"` // in each of the two halves that are counted; 0 if those do not show it
	Early    int      `result:"early"`
	Late     int      `result:"late"`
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
	Reason string `result:"reason"` // few-failures, incomplete, begins-late, starts-slowly or fleet-changed
}
