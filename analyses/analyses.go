// Package analyses holds what the methods beneath it have in common.
//
// A method takes numbers and gives results. It does no I/O and starts no
// goroutine. In results, a number that cannot be given is NaN and a word that
// cannot be given is empty; both are null in the results file, whose keys are the result tags.
package analyses

import (
	"fmt"
	"math"

	"upkeep/internal/text"
)

// Estimate is a figure with its confidence limits.
type Estimate struct {
	Estimate float64 `result:"estimate"`
	Lower    float64 `result:"lower"`
	Upper    float64 `result:"upper"`
}

// Point returns an estimate without limits.
func Point(x float64) Estimate { return Estimate{x, math.NaN(), math.NaN()} }

// Times returns e multiplied by a positive factor.
func (e Estimate) Times(k float64) Estimate {
	return Estimate{e.Estimate * k, e.Lower * k, e.Upper * k}
}

// Values are what the message of a warning or a finding is made from: a pointer to a struct, of one type for
// each code. Its result tags are the keys under values in the results file.
type Values any

// Warning is a caveat that travels with a result.
type Warning struct {
	Code    string `result:"code"`
	Message string `result:"message"`
	Group   string `result:"group,omit"`
	Values  Values `result:"values,omit"`
}

// Finding is a statement about the plant, as data. A method gives its code, group and values, and says how sure
// it is. A report adds the rest.
type Finding struct {
	Code     string `result:"code"`
	Analysis string `result:"analysis"`
	Group    string `result:"group"` // empty for the whole analysis
	Firm     bool   `result:"firm"`  // a recorded fact, or a claim that passed its test; otherwise a hint
	// Doubt is the code of a check of sense that has taken its firmness.
	Doubt   string `result:"doubt,omit"`
	Minor   bool   `result:"minor,omit"` // in this case it is too slight for page 1, whatever its code
	Page1   bool   `result:"page1"`
	Values  Values `result:"values"`
	Message string `result:"message"`
}

// Account tells what became of the rows that an analysis was given.
type Account struct {
	Given         int `result:"given"`
	OutsidePeriod int `result:"outside_period"`
	Merged        int `result:"merged"`
	LeftOut       int `result:"left_out"`
	OtherKinds    int `result:"other_kinds,omit"` // rows of a kind that it does not count
	Used          int `result:"used"`
}

// Notes is the part of a result that every method has.
type Notes struct {
	Rows     *Account  `result:"rows,omit"`
	Warnings []Warning `result:"warnings"`
	// Focus names the groups that the findings are mainly about. Every warning on them matters.
	Focus []string `result:"focus,omit"`
	// Findings are in the order of the report, and there is always one. The results file lists those of all
	// analyses together.
	Findings []Finding
}

// Result is the result of any method.
type Result interface{ Common() *Notes }

// Common returns n itself, so that embedding Notes makes a Result.
func (n *Notes) Common() *Notes { return n }

// Warn adds a warning in the caller's own words. group is empty where it concerns the whole analysis.
// The methods themselves give codes and values, which any language can word.
func (n *Notes) Warn(code, group, format string, args ...any) {
	n.Warnings = append(n.Warnings, Warning{Code: code, Message: fmt.Sprintf(format, args...), Group: group})
}

// WarnLeftOut warns, in English, of the things, such as stops, that had no length or too little.
func (n *Notes) WarnLeftOut(thing string, zero, short int) {
	if zero > 0 {
		n.Warn("zero-durations", "", "Left out: %s of zero length.", text.Plural(zero, thing))
	}
	if short > 0 {
		n.Warn("short-durations", "", "Left out: %s shorter than min_duration.", text.Plural(short, thing))
	}
}

// Each calls do for 0 to n−1, in any order and perhaps at once. It fails only if the run is given up.
// A method takes nil for a plain loop.
type Each func(n int, do func(i int)) error

// Open is the end of a stop that has none.
const Open = math.MinInt64

// Log is a log of stops, by column. Times are microseconds from 1970.
type Log struct {
	Start  []int64
	End    []int64 // Open where it is not known; nil if no stop has one
	Asset  []int32 // numbered from 0; nil if the assets are not known
	Assets int
	Group  []int32
	Groups []string
	Unit   float64 // microseconds in the unit of the results

	Kind []Kind // nil: every row is a failure. Group is read only for failures
	// ByDuration marks the rows whose End is only their start plus a duration. Under a calendar, that is the
	// scheduled time which they lost. It may be nil.
	ByDuration []bool
	DateOnly   bool // the starts have no clock time, so the order within a day is not known
	// Horizon is the latest end that may stretch the log's window. A later one is likely a slip. 0 means any.
	Horizon int64
	Plant   *Plant // nil: every asset runs round the clock, throughout
}

// Kind is what a row of a log tells. Where rows overlap, the first of these kinds holds.
type Kind uint8

// The kinds.
const (
	Failure Kind = iota
	Planned
	Idle
	Running
)

// Plant is what is known of a log's assets beyond their stops.
type Plant struct {
	Assets     []Asset    // as the log numbers them; one if it does not know its assets
	Calendars  [][]Window // each one's shifts, in order and apart
	Registered bool       // these are all the assets there are, with their true service
	Groups     []string   // that Asset.Group numbers; nil if the assets are not parted into groups
}

// Asset is one machine.
type Asset struct {
	Name     string
	Service  Window // Always where no date is known
	Calendar int32  // its place in Calendars, from 1; 0 for round the clock
	Group    int32
}

// Always returns the window that holds all time.
func Always() Window { return Window{math.MinInt64, math.MaxInt64} }

// Period is one of a series of periods. It lasts until the next begins.
type Period struct {
	Name string
	From int64
}

// Window is the time from From up to, and not including, To.
type Window struct{ From, To int64 }

// Life is one unit, or Count like units.
type Life struct {
	Age    float64 // at failure, or when last seen running
	Before float64 // above Age: it failed at some time between the two
	Failed bool
	Count  float64
	Entry  float64 // the age at which its records begin

	Mode    string // how it failed; empty if modes are not recorded
	Removed bool   // a survivor that is no longer in service
}
