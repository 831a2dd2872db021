package finding

import (
	"upkeep/analyses"
	"upkeep/internal/codes"
)

var ofJobs = codes.Table{
	{Code: "typical-job", Values: &TypicalJob{}},
	{Code: "typical-effort", Values: &TypicalEffort{}},
	{Code: "no-typical-job", Values: &NoTypicalJob{}},
	{Code: "no-jobs", Values: &NoJobs{}},
	{Code: "requirement-missed", Values: &RequirementMissed{}},
	{Code: "requirement-open", Values: &RequirementOpen{}},
	{Code: "requirement-met", Values: &RequirementMet{}},
	{Code: "groups-miss-requirement", Values: &GroupsMissRequirement{}},
	{Code: "workload", Values: &Workload{}},
	{Code: "finish-chance", Values: &FinishChance{}},
	{Code: "job-spread", Values: &JobSpread{}},
	{Code: "slowest", Values: &Slowest{}},
}

// Jobs describes a group's job times or efforts. Figures without limits are observed ones.
type Jobs struct {
	Effort  bool              `result:"effort"`
	Jobs    float64           `result:"jobs,count"`
	Median  analyses.Estimate `result:"median"`
	Mean    analyses.Estimate `result:"mean"`
	P95     analyses.Estimate `result:"p95"`
	Manning float64           `result:"manning"`
	BestFit string            `result:"best_fit"` // lognormal, exponential or none; empty if no fit was tried
}

// TypicalJob describes the main measure: job time, or effort where there are no times.
type TypicalJob struct {
	Jobs
}

// TypicalEffort describes the effort, beside the job times.
type TypicalEffort struct {
	Jobs
}

// NoTypicalJob says that a table of classes gives no figures.
type NoTypicalJob struct{}

// NoJobs says that there is no job to analyse.
type NoJobs struct{}

// Ceiling is one figure of a requirement.
type Ceiling struct {
	Figure string  `result:"figure"` // mean, median, p95, p99 or p999
	Most   float64 `result:"most"`
	Effort bool    `result:"effort"`
	// Limits are those that the verdict rests on.
	Limits analyses.Estimate `result:"limits,null"`
}

// Verdicts sorts the figures of a requirement.
type Verdicts struct {
	Effort    bool      `result:"effort"`
	Met       []Ceiling `result:"met"`
	NotMet    []Ceiling `result:"not_met"`
	Undecided []Ceiling `result:"undecided"`
}

// RequirementMissed says that some figure of the requirement is not met.
type RequirementMissed struct {
	Verdicts
}

// RequirementOpen says that the records do not decide some figure of the requirement.
type RequirementOpen struct {
	Verdicts
}

// RequirementMet says that every figure of the requirement is met.
type RequirementMet struct {
	Verdicts
}

// GroupsMissRequirement names the groups that do not meet the requirement.
type GroupsMissRequirement struct {
	Effort bool     `result:"effort"`
	Groups []string `result:"groups"`
}

// Workload gives the work that a mission will need.
type Workload struct {
	Effort   bool    `result:"effort"`
	Length   float64 `result:"length"`
	Workload float64 `result:"workload"`
}

// Chance is the probability that a job is done within a time.
type Chance struct {
	Time        float64 `result:"time"`
	Probability float64 `result:"probability"`
}

// FinishChance gives the chances that the study asks for.
type FinishChance struct {
	Effort bool     `result:"effort"`
	Within []Chance `result:"within"`
}

// JobSpread says what the spread of the jobs suggests.
type JobSpread struct {
	Sigma       float64 `result:"sigma"`
	Spread      string  `result:"spread"`      // low or high
	Exponential bool    `result:"exponential"` // that distribution gives the figures
}

// Slowest says that this group's jobs take longer than the others'.
type Slowest struct {
	Effort      bool    `result:"effort"`
	Jobs        float64 `result:"jobs,count"`
	Median      float64 `result:"median"`
	MedianOfAll float64 `result:"median_of_all"`
	PValue      float64 `result:"p_value"`
}
