package finding

import "upkeep/internal/codes"

var ofPolicies = codes.Table{
	{Code: "change-policy", Values: &ChangePolicy{}},
	{Code: "promising-policy", Values: &PromisingPolicy{}},
	{Code: "keep-policy", Values: &KeepPolicy{}},
	{Code: "policy-cost", Values: &PolicyCost{}},
	{Code: "no-policy", Values: &NoPolicy{}},
	{Code: "policy-margin", Values: &PolicyMargin{}},
	{Code: "useless-readings", Values: &UselessReadings{}},
	{Code: "budget", Values: &Budget{}},
	{Code: "spares", Values: &Spares{}},
	{Code: "weibull-basis", Values: &WeibullBasis{}},
}

// Rule is a policy and its rule. Age and Level are NaN where they do not apply.
type Rule struct {
	Policy       string  `result:"policy"`
	Age          float64 `result:"age"`
	Level        float64 `result:"level"`
	Interval     float64 `result:"interval,omit"` // of a block policy
	RunToFailure bool    `result:"run_to_failure"`
	Parameter    string  `result:"parameter,omit"`
	Energy       bool    `result:"energy,omit"`
	Unit         string  `result:"unit,omit"`
	Falling      bool    `result:"falling,omit"`
}

// Offer is a policy beside the baseline. Costs are per item and unit of time.
type Offer struct {
	Rule
	Cost         float64 `result:"cost"`
	Baseline     string  `result:"baseline"`
	BaselineCost float64 `result:"baseline_cost"`
}

// ChangePolicy says that changing from the baseline to this policy saves money.
type ChangePolicy struct {
	Offer
	Saving        float64   `result:"saving"` // as a share of the baseline's cost
	SavingPerYear float64   `result:"saving_per_year"`
	Items         float64   `result:"items"`
	Caveat        string    `result:"caveat"` // given, poor-fit, survivors, uncertain, less or holds; or empty
	HeldOutSaving float64   `result:"held_out_saving"`
	Next          *RunnerUp `result:"next_best,omit"` // the cheapest other policy whose saving is proven
	Rivals        int       `result:"rivals,omit"`    // the policies beside this one and the baseline
}

// RunnerUp is the policy to fall back on.
type RunnerUp struct {
	Rule
	Saving        float64 `result:"saving"`
	SavingPerYear float64 `result:"saving_per_year"`
}

// PromisingPolicy says that this policy may be cheaper.
type PromisingPolicy struct {
	Offer
	Failures float64 `result:"failures,count"`
	// Lacks is what is not shown: wear, readings, a clear margin, or records beyond the rule in use.
	Lacks string `result:"lacks"`
}

// KeepPolicy says that no other policy is shown to be cheaper.
type KeepPolicy struct {
	Offer
	Unproven bool `result:"unproven"` // its rule was sought, and is not shown to beat running to failure
}

// PolicyCost gives the cost of a policy that has nothing to be compared with.
type PolicyCost struct {
	Offer
	Unproven bool `result:"unproven"` // as in KeepPolicy
}

// NoPolicy says that no policy can be costed.
type NoPolicy struct {
	MarkedFailed bool `result:"marked_failed"` // because replacements seem to be marked as failures
}

// PolicyMargin says how sure the choice is, and how exact its rule must be.
type PolicyMargin struct {
	Rule
	ChanceBest float64 `result:"chance_best"`
	From       float64 `result:"from"` // the rules that cost nearly the least; NaN where they reach running to failure
	To         float64 `result:"to"`
	Within     float64 `result:"within"` // the share by which those may cost more
}

// UselessReadings names the condition policies that are not shown to be worth monitoring.
type UselessReadings struct {
	Policies []string `result:"policies"`
}

// WeibullBasis gives the distribution that the costs stand on.
type WeibullBasis struct {
	Shape float64 `result:"shape"`
	Scale float64 `result:"scale"`
}

// Budget gives next year's work and cost under the policy that is advised or kept.
type Budget struct {
	Policy       string  `result:"policy"`
	Items        float64 `result:"items"`
	Failures     float64 `result:"failures"`
	Planned      float64 `result:"planned"`
	DueNow       float64 `result:"due_now"`
	Cost         float64 `result:"cost"`
	BaselineCost float64 `result:"baseline_cost,omit"` // where another policy is advised
	UnknownAge   int     `result:"unknown_age,omit"`   // items that are not included
}

// Spares gives the stock that covers the failures within the lead time.
type Spares struct {
	Stock    float64 `result:"stock,count"`
	Expected float64 `result:"expected"`
	Service  float64 `result:"service"`
	LeadTime float64 `result:"lead_time"` // as running
}
