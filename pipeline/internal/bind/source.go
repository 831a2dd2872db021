package bind

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/coverage"
	"upkeep/internal/fault"
	"upkeep/internal/period"
	"upkeep/internal/results"
	"upkeep/internal/sense"
	"upkeep/internal/text"
	"upkeep/internal/warning"
	"upkeep/pipeline/internal/inputs"
	"upkeep/pipeline/internal/records"
	"upkeep/pipeline/internal/table"
	"upkeep/specs"
)

const (
	maxBadRowsTold   = 20   // in an error
	maxBadRowsListed = 1000 // in the results
)

// errSourceFailed stops an analysis whose source has an error of its own.
var errSourceFailed = errors.New("the source could not be read")

// source is one of a study's sources while it is read and checked.
type source struct {
	owner    *Study
	spec     *specs.Source
	plan     *records.Plan
	inputs   []inputs.Input
	since    period.Period // the earliest period that an analysis needs
	wholeLog bool          // some analysis needs all of it, up to the period's end
	err      error

	files    []records.File // they outlast the view
	view     records.View
	kept     records.Rows      // by its own where
	unsure   []records.Problem // of that where
	used     bool
	problems []records.Problem // in rows that some analysis wants
	warnings []analyses.Warning
	covered  *coverage.Log
	logFacts
}

func (b *Study) newSource(spec *specs.Source) *source {
	s := &source{owner: b, spec: spec, plan: records.NewPlan(b.study, spec), since: b.study.Period}
	switch {
	case spec.Rows != nil:
		s.inputs = []inputs.Input{{Input: records.Input{Name: b.path}, Path: filepath.Base(b.path)}}
	case spec.Files != nil:
		s.inputs, s.err = b.finder.Files(spec)
	}
	for i := 0; b.study.EmbedData && spec.Files != nil && i < len(s.inputs); i++ {
		s.inputs[i].Identity = "" // its bytes are kept for this study
	}
	return s
}

// fetch runs the query, and reads into memory what is to be embedded, so that it is the very bytes that are analysed.
func (s *source) fetch(ctx context.Context) error {
	study := s.owner.study
	if s.spec.IsDatabase() {
		q := table.Query{Text: s.spec.Query, From: "1800-01-01", To: "3000-01-01", Zone: study.Zone}
		q.MayWiden = s.spec.Columns.Start != nil && study.Zone != nil && !study.Period.IsZero()
		if !study.Period.IsZero() {
			q.To = study.Period.Next().First()
		}
		if !study.Period.IsZero() && !s.wholeLog {
			q.From = s.since.First()
		}
		in, err := s.owner.finder.Query(ctx, s.spec, q)
		s.inputs = []inputs.Input{in}
		return err
	}
	for i, in := range s.inputs {
		if study.EmbedData && in.Open != nil && in.Data == nil {
			data, err := in.Bytes(inputs.MaxEmbedded)
			if err != nil {
				return err
			}
			s.inputs[i] = inputs.InMemory(in.Name, in.Path, data)
		}
	}
	return nil
}

// open applies the source's own where.
func (s *source) open() error {
	if s.err != nil {
		return s.err
	}
	vouched := !s.owner.study.Period.IsZero() && s.spec.Columns.Start != nil &&
		(s.spec.CoversPeriod || !s.spec.CompleteUntil.IsZero())
	if s.view.N == 0 && s.view.Timeless.Count > 0 {
		s.err = fault.At(fault.Place{File: s.inputs[0].Name}, "no row has a start or an end").
			Hint("check the columns of the source %s", text.Quote(s.spec.Name))
		return s.err
	}
	if s.view.N == 0 && !vouched {
		s.err = fault.At(fault.Place{File: s.inputs[0].Name}, "the table has a header but no rows").
			Hint("check the export. If a log is rightly empty for a period, say so with complete_until on the source")
		return s.err
	}
	s.err = cmp.Or(s.passOnRemarks(), s.readLog())
	if s.err != nil {
		return s.err
	}
	var kept *selection
	kept, s.unsure, s.err = s.narrow(s.allRows(), s.register.allowed(), s.spec.Where)
	s.kept, s.keptAssets = kept.rows, kept.assets
	for i, a := range s.view.Files {
		k := slices.IndexFunc(s.view.Files[:i], func(b records.File) bool {
			return b.SHA256 == a.SHA256 && b.Sheet == a.Sheet
		})
		if k >= 0 && s.view.HasRows(i) {
			s.warn(&warning.RepeatedFile{First: s.pathOf(k), Second: s.pathOf(i)})
		}
	}
	return s.err
}

// pathOf names one of the files that were read, as the results do.
func (s *source) pathOf(file int) string {
	return s.files[file].Within(s.inputs[s.files[file].Input].Path)
}

func (s *source) warn(values analyses.Values) {
	s.warnings = append(s.warnings, warning.New("", values))
}

// reportBadRows reports the bad rows that analyses have met, unless they are to be skipped.
func (s *source) reportBadRows() error {
	if !s.used {
		s.problems = append(s.view.Problems(s.kept), s.unsure...)
	}
	slices.SortStableFunc(s.problems, func(a, b records.Problem) int { return cmp.Compare(a.Row, b.Row) })
	s.problems = slices.CompactFunc(s.problems, func(a, b records.Problem) bool { return a.Row == b.Row })
	// With every row bad, the study is wrong and not the rows.
	hopeless := len(s.problems) == len(s.kept)
	if len(s.problems) == 0 || s.spec.SkipBad && !hopeless {
		return nil
	}
	var faults []error
	last := &fault.Fault{}
	for _, p := range s.problems[:min(len(s.problems), maxBadRowsTold)] {
		last = fault.At(s.view.Place(p.Row), "%s", p.Message)
		faults = append(faults, last)
	}
	more := len(s.problems) - maxBadRowsTold
	if more > 0 {
		last = fault.At(fault.Place{File: last.Place.File}, "and %s, %s in all", text.Plural(more, "more bad row"),
			text.Count(len(s.problems)))
		faults = append(faults, last)
	}
	last.Cure = records.Cure(s.problems, s.spec.Name)
	last.Key = "bad_rows"
	if hopeless {
		last.Key = ""
		last.Cure = "no row can be used: check the columns of the source " + text.Quote(s.spec.Name)
	}
	return errors.Join(faults...)
}

func (s *source) account() results.Source {
	a := results.Source{
		Name: s.spec.Name, Rows: s.view.N + s.view.LeftOut, NoRecords: s.view.LeftOut,
		FilteredOut: s.view.N - len(s.kept), Skipped: len(s.problems),
		Settings: results.SettingsOf(s.spec.Settings),
	}
	for i, f := range s.view.Files {
		isAnotherSheet := i > 0 && s.view.Files[i-1].Input == f.Input
		if s.inputs[f.Input].Open != nil && !isAnotherSheet {
			a.Files = append(a.Files, results.Input{Path: s.inputs[f.Input].Path, SHA256: f.SHA256, UnixSHA256: f.UnixSHA256,
				Size: f.Size})
		}
		if !slices.Contains(a.ReadAs, f.Format) {
			a.ReadAs = append(a.ReadAs, f.Format)
		}
	}
	a.ReadAs = append(a.ReadAs, s.view.Readings...)
	for _, p := range s.problems[:min(len(s.problems), maxBadRowsListed)] {
		file, line := s.view.Locate(p.Row)
		a.SkippedRows = append(a.SkippedRows, results.SkippedRow{Path: s.pathOf(file), Line: line, Reason: p.Message})
	}
	if a.Skipped > 0 {
		many := sense.SkipsTooMany(a.Skipped, len(s.kept))
		s.warn(&warning.SkippedRows{Count: a.Skipped, Rows: a.Rows, Source: s.spec.Name, Many: many})
	}
	a.Warnings = s.warnings
	return a
}
