// Package results is the results file: all that a report prints, as data.
package results

import (
	"reflect"

	"upkeep/analyses"
	"upkeep/specs"
)

// Version is the version of the format. Keys are only ever added to it.
const Version = 1

// File is one study's results.
type File struct {
	Version      int                `result:"version"`
	StudyVersion int                `result:"study_version"`
	Title        string             `result:"title"`
	Author       string             `result:"author,omit"`
	Language     string             `result:"language,omit"`    // of the messages, if the study names one
	FullDetail   bool               `result:"full_detail,omit"` // the pages hold every chart and table
	TimeUnit     string             `result:"time_unit"`
	Currency     string             `result:"currency,omit"`
	Timezone     string             `result:"timezone,omit"`
	Period       *Period            `result:"period"`
	PeriodKind   string             `result:"period_kind,omit"` // week, month, quarter, year or days
	Findings     []analyses.Finding `result:"findings"`
	Settings     []Setting          `result:"settings,keyed"`
	Sources      []Source           `result:"sources,keyed"`
	Analyses     []Analysis         `result:"analyses,keyed"`
	Warnings     []analyses.Warning `result:"warnings"`
}

// Period is the time under review. Both days are included.
type Period struct {
	From string `result:"from"`
	To   string `result:"to"`
}

// Setting is a value of the study, as it was written.
type Setting struct{ Key, Value string }

// Source accounts for a source's rows.
type Source struct {
	Name        string
	Files       []Input            `result:"files"`
	ReadAs      []string           `result:"read_as"`
	Rows        int                `result:"rows"`
	NoRecords   int                `result:"no_records,omit"` // subtotals and the like, which are left out
	FilteredOut int                `result:"filtered_out"`
	Skipped     int                `result:"skipped"`
	SkippedRows []SkippedRow       `result:"skipped_rows,omit"`
	Settings    []Setting          `result:"settings,keyed"`
	Warnings    []analyses.Warning `result:"warnings"`
}

// Input is a file, or the rows of a query.
type Input struct {
	Path       string `result:"path"`
	SHA256     string `result:"sha256"`
	UnixSHA256 string `result:"sha256_lf,omit"` // with Unix line ends, if the file has others
	Size       int64  `result:"size"`
}

// SkippedRow is a bad row that was left out on request.
type SkippedRow struct {
	Path   string `result:"path"`
	Line   int    `result:"line"`
	Reason string `result:"reason"`
}

// Analysis is one analysis and its result.
type Analysis struct {
	ID         string
	Type       string          `result:"type"`
	Title      string          `result:"title,omit"`
	Part       string          `result:"part,omit"` // what its units are
	Read       []Read          `result:"read,omit"` // of the sources that it speaks for
	Note       string          `result:"note,omit"`
	Confidence float64         `result:"confidence"`
	GroupBy    []string        `result:"group_by"`
	WholeGroup string          `result:"whole_group"` // the group that is all the rows, if there is one
	Result     analyses.Result `result:",inline"`
}

// Read is what a source was taken to hold, so that a reader can tell at once whether that is their plant.
type Read struct {
	Source string  `result:"source"`
	Holds  string  `result:"holds"` // failures, jobs, units or rows
	Count  float64 `result:"count,count"`
	Failed float64 `result:"failed,count,omit"` // of the units
	Assets int     `result:"assets,omit"`
	From   string  `result:"from,omit"`
	To     string  `result:"to,omit"`
	Clock  string  `result:"clock,omit"` // always or calendar: when a log's assets are taken to run
	// The ages are bare numbers, and the study names no unit.
	AssumedHours bool `result:"assumed_hours,omit"`
}

// IsWhole reports whether a finding's or a warning's group is all the analysis's rows, and has no name to print.
// A real group may be called all too, so the name alone does not tell.
func (a Analysis) IsWhole(group string) bool {
	return a.WholeGroup != "" && (group == "" || group == a.WholeGroup)
}

// GatherFindings lists the findings of all analyses, rounded as the file will hold them.
func (f *File) GatherFindings() {
	f.Findings = nil
	for _, a := range f.Analyses {
		for _, found := range a.Result.Common().Findings {
			found.Analysis = a.ID
			f.Findings = append(f.Findings, found)
		}
	}
	treeOf(reflect.ValueOf(f.Findings), nil)
}

// SettingsOf lists a study's or a source's settings.
func SettingsOf(all []specs.Setting) (list []Setting) {
	for _, s := range all {
		list = append(list, Setting(s))
	}
	return list
}

// New returns a file that holds what the study itself says, and no source or analysis yet.
func New(s *specs.Study) *File {
	f := &File{
		Version: Version, StudyVersion: s.Version(), Title: s.Title, Author: s.Author,
		TimeUnit: s.TimeUnit, Currency: s.Currency, Settings: SettingsOf(s.Settings),
		Language: s.Language, FullDetail: s.Detail == "full",
	}
	if s.Zone != nil {
		f.Timezone = s.Zone.String()
	}
	if !s.Period.IsZero() {
		f.Period = &Period{From: s.Period.First(), To: s.Period.Last()}
		f.PeriodKind = s.Period.Kind()
	}
	return f
}
