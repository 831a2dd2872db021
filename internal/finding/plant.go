package finding

import "upkeep/internal/codes"

var ofPlant = codes.Table{
	{Code: "availability", Values: &Availability{}},
	{Code: "no-time", Values: &NoTime{}},
	{Code: "target-missed", Values: &TargetMissed{}},
	{Code: "targets-met", Values: &TargetsMet{}},
	{Code: "bad-actor", Values: &BadActor{}},
	{Code: "no-bad-actor", Values: &NoBadActor{}},
	{Code: "most-down", Values: &MostDown{}},
	{Code: "repeats", Values: &Repeats{}},
	{Code: "longest-stop", Values: &LongestStop{}},
}

// Availability says where the scheduled time went.
type Availability struct {
	Availability float64 `result:"availability"`
	Scheduled    float64 `result:"scheduled"`
	Failure      float64 `result:"failure"`
	Planned      float64 `result:"planned"`
	Idle         float64 `result:"idle"`
	Assets       int     `result:"assets"`
	LowestGroup  string  `result:"lowest_group,omit"`
	Lowest       float64 `result:"lowest,omit"`
}

// NoTime says that there is no time to account for.
type NoTime struct {
	Incomplete bool `result:"incomplete"` // the log holds nothing of the period; otherwise nothing was scheduled
}

// Target is a figure of all assets, beside its target.
type Target struct {
	Figure string  `result:"figure"` // availability, mtbf or mttr
	Target float64 `result:"target"`
	Value  float64 `result:"value"`
}

// Miss is a group's figure that misses the target.
type Miss struct {
	Group  string  `result:"group"`
	Figure string  `result:"figure"`
	Value  float64 `result:"value"`
}

// TargetMissed says that all assets together, or some groups, miss a target.
type TargetMissed struct {
	Target
	InAll  bool   `result:"in_all"`
	Groups []Miss `result:"groups"`
}

// TargetsMet names the targets that every group meets.
type TargetsMet struct {
	Targets []Target `result:"targets"`
}

// BadActor says that this asset fails more than its peers.
type BadActor struct {
	Failures int     `result:"failures"`
	AtPeers  float64 `result:"at_peers_rate"` // the failures that their rate gives in its running time
	Peers    string  `result:"peers"`         // their group; empty if all assets are peers
	Downtime float64 `result:"downtime"`
	Cost     float64 `result:"cost"`
	Since    string  `result:"since"`
	Doubt    bool    `result:"doubt,omit"` // assets joined or left, and there is no register
}

// NoBadActor says that no asset stands out from its peers.
type NoBadActor struct {
	Assets   int `result:"assets"` // that have peers
	Failures int `result:"failures"`
}

// Down is one asset's downtime.
type Down struct {
	Name     string  `result:"name"`
	Downtime float64 `result:"downtime"`
}

// MostDown names the assets with the most downtime.
type MostDown struct {
	Assets []Down  `result:"assets"`
	Share  float64 `result:"share"`
	Since  string  `result:"since"`
}

// Repeats counts the failures that soon followed another, beside what chance gives.
type Repeats struct {
	Repeats   int      `result:"repeats"`
	Failures  int      `result:"failures"`
	ByChance  float64  `result:"by_chance"`
	Within    float64  `result:"within"` // days
	SameCause bool     `result:"same_cause"`
	TooMany   bool     `result:"too_many"` // for chance
	Assets    []string `result:"assets"`   // with the most beyond chance
}

// LongestStop gives the period's longest failure. The finding's group is its asset.
type LongestStop struct {
	Date   string  `result:"date"`
	Length float64 `result:"length"`
	Cause  string  `result:"cause"`
}
