// Package results is the results file: all that a report prints, as data.
package results

import "upkeep/analyses"

// Version is the version of the format. Keys are only ever added to it.
const Version = 1

// File is one study's results.
type File struct {
	Version  int                `result:"version"`
	Title    string             `result:"title"`
	Author   string             `result:"author,omit"`
	TimeUnit string             `result:"time_unit"`
	Currency string             `result:"currency,omit"`
	Timezone string             `result:"timezone,omit"`
	Period   *Period            `result:"period"`
	Settings []Setting          `result:"settings,keyed"`
	Sources  []Source           `result:"sources,keyed"`
	Analyses []Analysis         `result:"analyses,keyed"`
	Warnings []analyses.Warning `result:"warnings"`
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
	Note       string          `result:"note,omit"`
	Confidence float64         `result:"confidence"`
	GroupBy    []string        `result:"group_by"`
	Result     analyses.Result `result:",inline"`
}

// AllWarnings returns the warnings of the file, its sources and its analyses.
func (f *File) AllWarnings() []analyses.Warning {
	all := append([]analyses.Warning{}, f.Warnings...)
	for _, s := range f.Sources {
		all = append(all, s.Warnings...)
	}
	for _, a := range f.Analyses {
		all = append(all, a.Result.Common().Warnings...)
	}
	return all
}

// Caveat is one message, and all the groups that it concerns.
type Caveat struct {
	Code, Message string
	Groups        []string
}

// Caveats joins the warnings that say the same of different groups.
func Caveats(warnings []analyses.Warning) []Caveat {
	var all []Caveat
	index, seen := map[[2]string]int{}, map[[3]string]bool{}
	for _, w := range warnings {
		at, ok := index[[2]string{w.Code, w.Message}]
		if !ok {
			at, all = len(all), append(all, Caveat{Code: w.Code, Message: w.Message})
			index[[2]string{w.Code, w.Message}] = at
		}
		key := [3]string{w.Code, w.Message, w.Group}
		if w.Group != "" && !seen[key] {
			seen[key] = true
			all[at].Groups = append(all[at].Groups, w.Group)
		}
	}
	for i, c := range all {
		if len(c.Groups) == 1 && c.Groups[0] == "all" {
			all[i].Groups = nil
		}
	}
	return all
}
