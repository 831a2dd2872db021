package warning

import "upkeep/internal/codes"

var ofRecords = codes.Table{
	{Code: "stale-data", Values: &StaleData{}},
	{Code: "short-data", Values: &ShortData{}},
	{Code: "not-failures", Values: &NotFailures{}},
	{Code: "fleet-changed", Values: &FleetChanged{}},
	{Code: "marked-failed", Values: &MarkedFailed{}},
	{Code: "outside-schedule", Values: &OutsideSchedule{}},
	{Code: "date-only", Values: &DateOnly{}},
	{Code: "unmatched-kind", Values: &UnmatchedKind{}},
	{Code: "missing-costs", Values: &MissingCosts{}},
	{Code: "unknown-age", Values: &UnknownAge{}},
	{Code: "few-assets", Values: &FewAssets{}},
	{Code: "skipped-rows", Values: &SkippedRows{}},
	{Code: "repeated-file", Values: &RepeatedFile{}},
	{Code: "unmatched-status", Values: &UnmatchedStatus{}},
	{Code: "split-items", Values: &SplitItems{}},
	{Code: "blank-asset", Values: &BlankAsset{}},
	{Code: "no-asset", Values: &NoAsset{}},
	{Code: "zero-durations", Values: &ZeroDurations{}},
	{Code: "short-durations", Values: &ShortDurations{}},
	{Code: "missing-times", Values: &MissingTimes{}},
	{Code: "merged-stops", Values: &MergedStops{}},
	{Code: "open-stops", Values: &OpenStops{}},
	{Code: "missing-glyphs", Values: &MissingGlyphs{}},
	{Code: "untranslated", Values: &Untranslated{}},
}

// StaleData says that a log stops short of the period's end. Dates in warnings are ISO dates.
type StaleData struct {
	Last      string `result:"last"` // the last day that the log covers
	PeriodEnd string `result:"period_end"`
	Declared  bool   `result:"declared"` // the study's complete_until gave that day
}

// ShortData says that a log begins after the time that an analysis looks at.
type ShortData struct {
	First  string `result:"first"`  // the log's first day
	From   string `result:"from"`   // the first day that is looked at
	Window string `result:"window"` // period, previous, trend or history
}

// SkippedRows says that bad rows were left out on request.
type SkippedRows struct {
	Count  int    `result:"count"`
	Rows   int    `result:"rows"`
	Source string `result:"source"`
	Many   bool   `result:"many,omit"` // they are so many that the rest may mislead
}

// RepeatedFile says that two files of a source have the same bytes.
type RepeatedFile struct {
	First  string `result:"first"`
	Second string `result:"second"`
}

// UnmatchedStatus says that no row has a status that the study lists as a failure.
type UnmatchedStatus struct {
	Failed []string `result:"failed"`
}

// SplitItems counts the items whose readings fall in several groups.
type SplitItems struct {
	Count int `result:"count"`
}

// BlankAsset says that some stops name no asset.
type BlankAsset struct{}

// NoAsset says that a log has no asset column.
type NoAsset struct {
	TakenAsOne bool `result:"taken_as_one,omit"`
}

// ZeroDurations counts the rows that were left out for having no length.
type ZeroDurations struct {
	Count int    `result:"count"`
	Thing string `result:"thing"` // stop, repair or job
}

// ShortDurations counts the rows that were left out for being shorter than min_duration.
type ShortDurations struct {
	Count int    `result:"count"`
	Thing string `result:"thing"` // stop, repair or job
}

// MissingTimes counts the rows that were left out for being blank.
type MissingTimes struct {
	Count int    `result:"count"`
	Thing string `result:"thing"` // repair or job
}

// MergedStops counts the rows that joined an earlier stop.
type MergedStops struct {
	Count int `result:"count"`
}

// OpenStops counts the stops that have no end.
type OpenStops struct {
	Count  int `result:"count"`
	Others int `result:"others,omit"` // planned or idle rows
}

// Untranslated names the messages that a department's own language lacks.
type Untranslated struct {
	Messages []string `result:"messages"`
}

// MissingGlyphs names the characters that the font lacks.
type MissingGlyphs struct {
	Characters []string `result:"characters"` // as U+6CF5
}

// NotFailures says that a group's name means planned work or normal running.
type NotFailures struct{}

// FleetChanged says that assets plainly joined or left while a trend was tested.
type FleetChanged struct {
	Joined int `result:"joined"` // those missing from the first third of the failures, if they are too many
	Left   int `result:"left"`   // likewise from the last third
	Assets int `result:"assets"`
}

// MarkedFailed says that most failed units end where the rule in use would have replaced them.
type MarkedFailed struct {
	Policy   string  `result:"policy"`
	Marked   float64 `result:"marked,count"`
	Failures float64 `result:"failures,count"`
	ByAge    bool    `result:"by_age"`
}

// OutsideSchedule counts the failures that were left out for holding no scheduled time.
type OutsideSchedule struct {
	Count    int  `result:"count"`
	Failures int  `result:"failures"` // with them
	Doubt    bool `result:"doubt"`    // they are so many that the calendar may be wrong
}

// DateOnly says that a log's starts have no clock times.
type DateOnly struct{}

// UnmatchedKind says that no row has a value that kinds lists, but some have one that is spelled nearly alike.
type UnmatchedKind struct {
	Listed string `result:"listed"`
	Kind   string `result:"kind"`
	Found  string `result:"found"`
}

// MissingCosts counts the failures and planned jobs that have no cost.
type MissingCosts struct {
	Count int `result:"count"`
	Rows  int `result:"rows"`
}

// UnknownAge names the assets that were left out for having no date of entering service.
type UnknownAge struct {
	Assets     []string `result:"assets,omit"`
	FirstLives int      `result:"first_lives,omit"` // of a log, how many are left out
}

// FewAssets says that a fleet is too small for the limits of its failures by age.
type FewAssets struct {
	Needed int `result:"needed"`
}
