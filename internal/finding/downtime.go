package finding

import (
	"upkeep/analyses"
	"upkeep/internal/codes"
)

var ofDowntime = codes.Table{
	{Code: "downtime", Values: &Downtime{}},
	{Code: "largest", Values: &Largest{}},
	{Code: "also-large", Values: &AlsoLarge{}},
	{Code: "next-largest", Values: &NextLargest{}},
	{Code: "catch-all", Values: &CatchAll{}},
	{Code: "no-cause", Values: &NoCause{}},
	{Code: "stable-order", Values: &StableOrder{}},
	{Code: "unstable-order", Values: &UnstableOrder{}},
	{Code: "no-downtime", Values: &NoDowntime{}},
	{Code: "still-down", Values: &StillDown{}},
	{Code: "long-stop", Values: &LongStop{}},
	{Code: "time-lost", Values: &TimeLost{}},
	{Code: "over-limit", Values: &OverLimit{}},
	{Code: "not-over-limit", Values: &NotOverLimit{}},
	{Code: "choose-design", Values: &ChooseDesign{}},
	{Code: "no-better-design", Values: &NoBetterDesign{}},
	{Code: "risky-design", Values: &RiskyDesign{}},
	{Code: "worse", Values: &Worse{}},
	{Code: "better", Values: &Better{}},
	{Code: "no-change", Values: &NoChange{}},
	{Code: "new-group", Values: &NewGroup{}},
	{Code: "gone", Values: &Gone{}},
	{Code: "not-compared", Values: &NotCompared{}},
}

// Burden is a group's downtime, and what it is made of.
type Burden struct {
	Downtime       analyses.Estimate `result:"downtime"`
	Failures       float64           `result:"failures"` // as recorded, or as expected in the uptime
	MTTR           float64           `result:"mttr"`
	Uptime         float64           `result:"uptime,omit"` // that the study projects to
	Fitted         bool              `result:"fitted,omit"` // the downtime comes from a fit, and is no recorded sum
	WideLimits     bool              `result:"wide_limits"`
	LostProduction float64           `result:"lost_production,omit"`
}

// Downtime gives the downtime of the only group.
type Downtime struct {
	Burden
}

// Ranked is a group among several.
type Ranked struct {
	Burden
	Share  float64 `result:"share"`
	Second bool    `result:"second,omit"` // another group comes first
	Driver string  `result:"driver"`      // reliability or maintainability; empty if chance could turn it
}

// Largest says that this group causes the most, and is where to look first.
type Largest struct {
	Ranked
	Behind        []string `result:"behind,omit"` // the larger groups whose names are no cause
	Rival         string   `result:"rival,omit"`  // a group that is a little larger, but stops production less often
	RivalDowntime float64  `result:"rival_downtime,omit"`
}

// AlsoLarge says that the second group is worth acting on too.
type AlsoLarge struct {
	Ranked
}

// Runner is a group that follows those to act on.
type Runner struct {
	Name string `result:"name"`
	Ranked
}

// NextLargest completes the head of the ranking.
type NextLargest struct {
	Groups    []Runner `result:"groups"`
	Rest      int      `result:"rest"` // how many groups follow them
	RestShare float64  `result:"rest_share"`
}

// CatchAll says that so much is booked as Other, or left blank, that the coding needs work.
type CatchAll struct {
	Groups   []string `result:"groups"`
	Share    float64  `result:"share"`
	Downtime float64  `result:"downtime"`
}

// NoCause says that no group's name is a cause of failure.
type NoCause struct{}

// Order is the head of the ranking.
type Order struct {
	Groups []string `result:"groups"`
	Chance float64  `result:"chance"` // the share of resamples that keep it
}

// StableOrder says that the order at the top is no accident.
type StableOrder struct {
	Order
}

// UnstableOrder says that it may be one.
type UnstableOrder struct {
	Order
	FirstHolds bool `result:"first_holds"`
}

// NoDowntime says that nothing can be ranked.
type NoDowntime struct {
	Failures   int  `result:"failures"`
	Incomplete bool `result:"incomplete"` // the log does not cover the period
}

// StillDown says that a group was down from a stop that began before the period.
type StillDown struct {
	Downtime float64 `result:"downtime"`
}

// LongStop names the groups in which one stop is a large part of the downtime.
type LongStop struct {
	Groups []string `result:"groups"`
}

// TimeLost says that the ranking differs from the time lost inside the period.
type TimeLost struct {
	Lost    float64  `result:"lost"`
	Ranked  float64  `result:"ranked"`
	Visible bool     `result:"visible"` // in the totals on page 1
	Groups  []string `result:"groups"`
}

// Limit sorts the groups by max_downtime.
type Limit struct {
	Limit     float64  `result:"limit"`
	Exceed    []string `result:"exceed"`
	MayExceed []string `result:"may_exceed"`
	Unsure    []string `result:"unsure"` // their limits are too wide to judge by
}

// OverLimit says that some group exceeds max_downtime.
type OverLimit struct {
	Limit
}

// NotOverLimit says that no group is shown to exceed max_downtime.
type NotOverLimit struct {
	Limit
}

// Design sets an alternative against the baseline.
type Design struct {
	Downtime         analyses.Estimate `result:"downtime"`
	Baseline         string            `result:"baseline"`
	BaselineDowntime float64           `result:"baseline_downtime"`
	Reduction        float64           `result:"reduction"`
	Uptime           float64           `result:"uptime,omit"`
}

// ChooseDesign says that this alternative cuts downtime.
type ChooseDesign struct {
	Design
	Needed float64 `result:"needed"` // how many times the present records would settle a hint
}

// NoBetterDesign says that even the safest alternative is no improvement.
type NoBetterDesign struct {
	Design
}

// RiskyDesign names the alternatives whose worst case lies above the baseline's.
type RiskyDesign struct {
	Groups    []string `result:"groups"`
	Baseline  string   `result:"baseline"`
	WorstCase float64  `result:"worst_case"`
}

// Change sets a group against its usual.
type Change struct {
	Failures      int     `result:"failures"`
	UsualFailures float64 `result:"usual_failures"`
	Downtime      float64 `result:"downtime"`
	UsualDowntime float64 `result:"usual_downtime"`
	MTTR          float64 `result:"mttr"`
	UsualMTTR     float64 `result:"usual_mttr"`
	Typical       float64 `result:"typical_repair"` // the geometric mean, which is what is tested
	UsualTypical  float64 `result:"usual_typical_repair"`
	Periods       int     `result:"periods"`     // that the usual is taken from
	Frequency     string  `result:"frequency"`   // worse, better or unclear
	RepairTime    string  `result:"repair_time"` // likewise
}

// Worse says that this period is worse by more than chance.
type Worse struct {
	Change
}

// Better says that this period is better by more than chance.
type Better struct {
	Change
}

// NoChange says that no group differs by more than chance.
type NoChange struct {
	Periods int `result:"periods"`
}

// NewGroup says that a group has no earlier failure anywhere in the log.
type NewGroup struct {
	Failures int     `result:"failures"`
	Downtime float64 `result:"downtime"`
}

// Gone names the groups that failed in the period before, and not in this one.
type Gone struct {
	Groups []string `result:"groups"`
}

// NotCompared says that the log does not cover the periods to compare.
type NotCompared struct{}
