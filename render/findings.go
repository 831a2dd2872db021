package render

import (
	"cmp"
	"regexp"
	"strings"

	"upkeep/analyses"
	"upkeep/analyses/replacement"
	"upkeep/internal/finding"
	"upkeep/internal/results"
	"upkeep/internal/warning"
)

// How many findings the pages have room for. The results hold them all.
const (
	maxOnPage1        = 8
	maxAlikeOnPage1   = 3  // of one code, from one analysis
	maxAlikeInSection = 12 // of one code
	maxHintsInSection = 3  // of one code
)

// statement is a finding in words.
type statement struct {
	*analyses.Finding
	section    *section
	lead, text string
	saysLimits bool
}

// subject is what a finding's template is given.
type subject struct {
	Group string
	Whole bool   // it is about all the analysis's rows, and has no group to name
	Part  string // what the study calls its units, if it does
	Thing string // Part, or else the name of its costs
	Firm  bool   // by its own test. A check of sense may still put it in doubt
	V     analyses.Values
}

// Word gives every finding and warning in the results its message, and marks the findings of page 1.
func Word(file *results.File) error { return (&Look{}).Reword(file) }

// Reword is Word, in the look's own wording.
func (l *Look) Reword(file *results.File) error {
	w, err := newWriter(file, l)
	if err != nil {
		return err
	}
	for _, list := range file.WarningLists() {
		for i, c := range list.Warnings {
			if c.Values != nil {
				list.Warnings[i].Message = w.Say(warning.Template(c.Code), c.Values)
			}
		}
	}
	sections := w.sections()
	for _, s := range sections {
		for _, f := range s.findings {
			f.Message = strings.Join(strings.Fields(f.lead+" "+f.text), " ")
			f.Page1 = false
		}
	}
	chosen, _ := chooseForPage1(sections)
	for _, f := range chosen {
		f.Page1 = true
	}
	return w.Err()
}

// Describe returns a line for each of the results' warnings, which ends with its code.
func (l *Look) Describe(file *results.File) (lines []string, err error) {
	w, err := newWriter(file, l)
	if err != nil {
		return nil, err
	}
	for _, c := range results.Caveats(file.WarningLists()...) {
		lines = append(lines, strings.TrimSpace(w.Say("caveat", c))+" ["+c.Code+"]")
	}
	return lines, w.Err()
}

// saysNothing matches the names of costs that are no name of a part.
var saysNothing = regexp.MustCompile(`(?i)^(.{0,2}|(part|item|unit|cost|price)s?|default|standard)$`)

func (s *section) subjectOf(f *analyses.Finding) subject {
	about := subject{Group: f.Group, Whole: s.IsWhole(f.Group), V: f.Values, Firm: f.Firm || f.Doubt != ""}
	about.Part = cmp.Or(s.Part, s.PartsIn(s.Title))
	about.Thing = about.Part
	policies, ok := s.Result.(*replacement.Result)
	if ok && about.Whole && !saysNothing.MatchString(policies.Costs.Name) {
		about.Thing = cmp.Or(about.Part, policies.Costs.Name)
	}
	return about
}

func (s *section) state(f *analyses.Finding) statement {
	s.SaidLimits = false
	lead, text := s.Pair(finding.Template(f.Values), s.subjectOf(f))
	if f.Doubt != "" {
		lead = s.Say("in-doubt", lead)
	}
	return statement{Finding: f, section: s, lead: lead, text: text, saysLimits: s.SaidLimits}
}

// valuesOf returns the values of a section's first finding of a type, or nil.
func valuesOf[V any](s *section) *V {
	for _, f := range s.findings {
		values, ok := f.Values.(*V)
		if ok {
			return values
		}
	}
	return nil
}

// firmGroups returns the groups that have a firm finding with a code.
func (s *section) firmGroups(code string) map[string]bool {
	groups := map[string]bool{}
	for _, f := range s.findings {
		if f.Firm && f.Code == code {
			groups[f.Group] = true
		}
	}
	return groups
}
