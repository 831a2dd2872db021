package finding

import "upkeep/internal/codes"

var ofTrend = codes.Table{
	{Code: "trend-up", Values: &TrendUp{}},
	{Code: "trend-down", Values: &TrendDown{}},
	{Code: "no-trend", Values: &NoTrend{}},
	{Code: "trend-unjudged", Values: &TrendUnjudged{}},
	{Code: "many-tested", Values: &ManyTested{}},
}

// Drift describes a trend.
type Drift struct {
	PValue  float64 `result:"p_value"`
	Periods int     `result:"periods"` // in each of the two halves that are counted; 0 if those do not show it
	Early   int     `result:"early"`
	Late    int     `result:"late"`
	GapNow  float64 `result:"gap_now"` // between failures, by the power law
	GapMean float64 `result:"gap_mean"`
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
}

// TrendUnjudged says that no group could be tested.
type TrendUnjudged struct {
	Incomplete bool `result:"incomplete"` // the log is; otherwise there are too few failures
}

// ManyTested says that among so many groups some trends are chance.
type ManyTested struct {
	Groups int `result:"groups"`
}
