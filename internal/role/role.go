// Package role lists the roles that a column of numbers can play.
//
// A new one is one entry in Numeric. From that, a study takes it under columns, the schema describes it, and the
// records read it in its unit.
package role

// The keys of the roles that the code names.
const (
	Duration = "duration"
	Between  = "time_between_failures"
	Downtime = "downtime"
	Effort   = "effort"
	Age      = "age"
	EntryAge = "entry_age"
	Count    = "count"
	Cost     = "cost"
)

// Upper names the upper end of a role that is given as an interval.
func Upper(key string) string { return key + ".to" }

// Measure is what a role's numbers are.
type Measure int

// The measures.
const (
	Time   Measure = iota // in the study's time unit
	Labour                // in hours
	Whole                 // a whole number, which takes no unit
	Money                 // of either sign, perhaps with its currency
)

// Role is one role.
type Role struct {
	Key      string
	Measure  Measure
	Required bool // a blank makes the row bad
	Interval bool // it may be given by from and to
	AddsUp   bool // the rows' values have a sum, so one that is merged over several counts once
	Doc      string
}

// Numeric holds every role that is read as numbers.
var Numeric = []Role{
	{Key: Duration, AddsUp: true, Interval: true, Doc: "How long the stop or job took. It fills in where end is missing."},
	{Key: Between, AddsUp: true, Doc: "The running time between two failures, in a table of times."},
	{Key: Downtime, AddsUp: true, Required: true, Doc: "A group's total downtime, in a table of totals."},
	{Key: Effort, AddsUp: true, Measure: Labour, Interval: true,
		Doc: "A job's labour, in hours unless the column has a unit."},
	{Key: Age, Required: true, Interval: true, Doc: "The age at failure, at the end of observation, or at a reading."},
	{Key: EntryAge, Doc: "The age at which records of the unit begin."},
	{Key: Count, AddsUp: true, Measure: Whole, Required: true, Doc: "How many stops, jobs or units the row stands for."},
	{Key: Cost, AddsUp: true, Measure: Money,
		Doc: "What the job cost. It may carry a currency sign or code, and a credit is negative."},
}
