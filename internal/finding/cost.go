package finding

import "upkeep/internal/codes"

// OfCost marks the values of a finding that shares its code with one on downtime.
const OfCost = "cost"

var ofCosts = codes.Table{
	{Code: "total-cost", Values: &TotalCost{}},
	{Code: "largest", Of: OfCost, Values: &LargestCost{}},
	{Code: "catch-all", Of: OfCost, Values: &CatchAllCost{}},
	{Code: "worse", Of: OfCost, Values: &WorseCost{}},
	{Code: "better", Of: OfCost, Values: &BetterCost{}},
}

// TotalCost gives what all the jobs cost.
type TotalCost struct {
	Cost       float64 `result:"cost"`
	Events     int     `result:"events"`
	Planned    float64 `result:"planned"`    // the part of planned work; NaN without kinds
	Incomplete bool    `result:"incomplete"` // the log does not cover the period
}

// LargestCost says that this group costs the most.
type LargestCost struct {
	Of       string   `result:"of"`
	Cost     float64  `result:"cost"`
	Events   int      `result:"events"`
	MeanCost float64  `result:"mean_cost"`
	Share    float64  `result:"share"`
	Driver   string   `result:"driver"` // as in Ranked
	Behind   []string `result:"behind,omit"`
}

// CatchAllCost is CatchAll for costs.
type CatchAllCost struct {
	Of     string   `result:"of"`
	Groups []string `result:"groups"`
	Share  float64  `result:"share"`
	Cost   float64  `result:"cost"`
}

// CostChange sets a group's jobs against its usual. Credits are left aside.
type CostChange struct {
	Of           string  `result:"of"`
	Events       int     `result:"events"`
	UsualEvents  float64 `result:"usual_events"`
	Cost         float64 `result:"cost"`
	UsualCost    float64 `result:"usual_cost"`
	Typical      float64 `result:"typical_cost"` // the geometric mean, which is what is tested
	UsualTypical float64 `result:"usual_typical_cost"`
	Frequency    string  `result:"frequency"` // worse, better or unclear
	Size         string  `result:"size"`      // likewise
}

// WorseCost is Worse for costs.
type WorseCost struct{ CostChange }

// BetterCost is Better for costs.
type BetterCost struct{ CostChange }
