// Package specs is the study: its types, its strict loader and its JSON Schema.
//
// Each type lists its keys once. The loader and the schema are both made from
// those lists, so they cannot drift apart.
package specs

import (
	"slices"
	"strings"
	"time"

	"golang.org/x/text/language"

	"upkeep/internal/fault"
	"upkeep/internal/period"
	"upkeep/internal/text"
	"upkeep/templates"
)

// Study is a loaded study in which every name refers to something.
// All times in it are in TimeUnit, and an optional number that was left out is NaN.
type Study struct {
	At       Places
	Text     string    // the study as written, in UTF-8
	Settings []Setting // every key and value outside sources, for comparing studies

	Title, Author   string
	TimeUnit        string
	UnitSeconds     float64 // 0 where TimeUnit is a label, such as km
	Confidence      float64
	Currency        string
	Zone            *time.Location // nil: clock times are subtracted as written
	Period          period.Period
	FollowsClock    bool // Period came from last-month
	Paper           string
	Logo, Font      string
	Accent          string
	Language        string // as written; empty for English
	Wording         string // a file
	Detail          string // brief or full
	EmbedData       bool
	Calendars       []*Calendar
	Sources         []*Source
	Costs           []*Costs
	Policies        []*Policy
	Analyses        []*Analysis
	version         int
	periodAsWritten string
}

// Setting is one value of a study under its path, such as analyses.causes.method.
type Setting struct{ Key, Value string }

type place = fault.Place

// Places remembers where a mapping and the values of its keys stand.
type Places struct {
	self   fault.Place
	keys   map[string]place
	broken bool // some key could not be read
}

// Has reports whether the key was given.
func (p Places) Has(key string) bool {
	_, ok := p.keys[key]
	return ok
}

// Of returns the place of a key's value, or of the mapping if the key is absent.
func (p Places) Of(key string) fault.Place {
	if at, ok := p.keys[key]; ok {
		return at
	}
	return p.self
}

func (s *Study) keys() []key {
	return []key{
		need("version", &s.version, formatVersion, "The version of the study format: 2, or 1 for the older defaults."),
		bind("title", &s.Title, words, "The report's title. Default: the name of the study's file."),
		bind("author", &s.Author, words, "Who answers for the report."),
		bind("time_unit", &s.TimeUnit, words, "The unit of every result and of every number without one: seconds, minutes, hours (the default), days, weeks or years. Any other word, such as km, is a label and cannot be used with dates."),
		bind("confidence", &s.Confidence, confidence, "The confidence of all two-sided limits. Default: 90%."),
		bind("currency", &s.Currency, words, "The currency of the costs, as it is printed."),
		bind("timezone", &s.Zone, zone, "The time zone of times that carry no offset, such as Europe/Oslo. Default: none, and clock times are subtracted as written."),
		bind("period", &s.periodAsWritten, periodText, "The time under review: "+period.Forms+"."),
		bind("language", &s.Language, words,
			"The report's language: "+orList(templates.Languages())+". Any other code needs wording. Default: en."),
		bind("wording", &s.Wording, exact, "A file of sentences that replace the built-in ones, relative to the study."),
		bind("detail", &s.Detail, choice("brief", "full"), "full prints every chart and table. Default: brief."),
		bind("paper", &s.Paper, choice("a4", "letter"), "The paper size. Default: a4."),
		bind("logo", &s.Logo, exact, "A PNG or JPEG file for page 1, relative to the study."),
		bind("accent", &s.Accent, colour, `The colour of headings and main marks, such as "#1f5fa8".`),
		bind("font", &s.Font, exact, "A TrueType file for the characters that the built-in font lacks, relative to the study."),
		bind("embed_data", &s.EmbedData, boolean, "Puts the data files inside the PDF, so that it can be verified alone. Default: false."),
		bind("calendars", &s.Calendars, named(object(func() *Calendar { return &Calendar{} }),
			func(v *Calendar, name string) { v.Name = name }), "When assets are meant to run, by name."),
		bind("sources", &s.Sources, named(sourceRule(), func(v *Source, name string) { v.Name = name }), "The tables of records, by name."),
		bind("costs", &s.Costs, named(object(newCosts), func(v *Costs, name string) { v.Name = name }), "What a replacement and a failure cost, by name."),
		bind("policies", &s.Policies, named(object(newPolicy), func(v *Policy, name string) { v.Name = name }), "The maintenance policies to compare, by name."),
		need("analyses", &s.Analyses, named(analysisRule(), func(v *Analysis, id string) { v.ID = id }), "The analyses, by id, in the report's order."),
	}
}

func (s *Study) places() *Places { return &s.At }

func newStudy() *Study {
	return &Study{TimeUnit: "hours", Confidence: 0.9, Paper: "a4", Detail: "brief"}
}

// checkLanguage allows a language that is not built in only where the study brings its words.
func (l *loader) checkLanguage(s *Study) {
	at := s.At.Of("language")
	_, err := language.Parse(s.Language)
	switch {
	case s.Language == "":
	case err != nil || strings.Contains(s.Language, "_"):
		l.failAt(at, "%s is not the code of a language", text.Quote(s.Language)).
			Hint("write %s, or another code such as sv beside wording", orList(templates.Languages()))
	case s.Wording == "" && !slices.Contains(templates.Languages(), templates.BaseOf(s.Language)):
		l.failAt(at, "the language %s is not built in", text.Quote(s.Language)).
			Hint("write %s; or translate what upkeep wording prints, and name that file with wording",
				orList(templates.Languages()))
	}
}
