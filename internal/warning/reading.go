package warning

import "upkeep/internal/codes"

var ofReading = codes.Table{
	{Code: "far-end", Values: &FarEnd{}},
	{Code: "stray-starts", Values: &StrayStarts{}},
	{Code: "old-open-stop", Values: &OldOpenStop{}},
	{Code: "durations-disagree", Values: &DurationsDisagree{}},
	{Code: "duplicate-rows", Values: &DuplicateRows{}},
	{Code: "mostly-merged", Values: &MostlyMerged{}},
	{Code: "low-availability", Values: &LowAvailability{}},
	{Code: "assumed-clock", Values: &AssumedClock{}},
	{Code: "assumed-status", Values: &AssumedStatus{}},
	{Code: "blank-status", Values: &BlankStatus{}},
	{Code: "placeholder-dates", Values: &PlaceholderDates{}},
	{Code: "subtotal-rows", Values: &SubtotalRows{}},
	{Code: "merged-cells", Values: &MergedCells{}},
	{Code: "repeated-rows", Values: &RepeatedRows{}},
	{Code: "filled-down", Values: &FilledDown{}},
}

// Rows counts some rows, and says where the first of them stands.
type Rows struct {
	Count int    `result:"count"`
	File  string `result:"file"`
	Line  int    `result:"line"`
}

// FarEnd says that stops end long after the log's last start.
type FarEnd struct {
	Rows
	End       string `result:"end"` // of the first of them
	LastStart string `result:"last_start"`
}

// StrayStarts says that a few stops begin far from all the others, whose first and last day it has.
type StrayStarts struct {
	Rows
	Start string `result:"start"` // of the first of the few
	From  string `result:"from"`
	To    string `result:"to"`
}

// OldOpenStop says that stops without an end have kept their assets down for long.
type OldOpenStop struct {
	Rows
	Days int `result:"days"` // of the first of them
}

// DurationsDisagree holds the totals, in hours, of the rows that have both an end and a duration.
type DurationsDisagree struct {
	Column     string  `result:"column"`
	ByEnds     float64 `result:"by_ends"`
	ByDuration float64 `result:"by_duration"`
}

// DuplicateRows counts the rows that repeat another's start, end and group.
type DuplicateRows struct {
	Rows
	Of int `result:"of"`
}

// MostlyMerged says that many rows joined an earlier stop.
type MostlyMerged struct {
	Count int `result:"count"`
	Of    int `result:"of"`
}

// LowAvailability says that the assets seem to be down for most of the time.
type LowAvailability struct {
	Availability float64 `result:"availability"`
}

// AssumedClock says that a duration such as 45:12 was taken for hours and minutes.
type AssumedClock struct {
	Column string `result:"column"`
	Value  string `result:"value"`
}

// AssumedStatus says that a flag was taken for a failure, although its heading does not say so.
type AssumedStatus struct {
	Column string `result:"column"`
	Value  string `result:"value"`
}

// BlankStatus counts the units that were taken for survivors because they have no status.
type BlankStatus struct {
	Count  int    `result:"count"`
	Column string `result:"column"`
}

// PlaceholderDates counts the rows with a date that stands for none.
type PlaceholderDates struct {
	Rows
	LeftOut int `result:"left_out"` // rows with neither a start nor an end, by a placeholder or a blank
}

// SubtotalRows counts the rows that were left out for being the sum of others.
type SubtotalRows struct{ Rows }

// MergedCells counts the rows below an amount that is merged down over them.
type MergedCells struct{ Rows }

// RepeatedRows counts the rows that one_row_per left out.
type RepeatedRows struct{ Rows }

// FilledDown counts the rows in which fill_down took a blank for the value above it.
type FilledDown struct{ Rows }
