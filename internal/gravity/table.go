package gravity

type row struct {
	code  string
	level Level
	hint  Level // of a finding that is not firm
}

// table holds every code, the gravest first.
var table = []row{
	// Warnings.
	{code: "stale-data", level: Alarm},
	{code: "short-data", level: News},
	{code: "skipped-rows", level: News},
	{code: "repeated-file", level: News},
	{code: "unmatched-status", level: News},
	{code: "unproven", level: News},
	{code: "extrapolated", level: News},
	{code: "mixed-basis", level: News},
	{code: "split-items", level: News},
	{code: "open-stops", level: News},
	{code: "missing-times", level: News},
	{code: "blank-asset", level: News},
	{code: "no-asset", level: News},
	{code: "missing-glyphs", level: News},
	{code: "no-fit", level: Background},
	{code: "not-ranked", level: Background},
	{code: "wide-limits", level: Background},
	{code: "no-limit", level: Background},
	{code: "few-failures", level: Background},
	{code: "no-spread", level: Background},
	{code: "means-differ", level: Background},
	{code: "trend", level: Background},
	{code: "zero-durations", level: Background},
	{code: "short-durations", level: Background},
	{code: "carried-over", level: Detail},
	{code: "no-failures", level: Detail},
	{code: "merged-stops", level: Detail},
	{code: "small-sample", level: Detail},
}
