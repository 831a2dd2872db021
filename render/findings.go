package render

import (
	"cmp"
	"slices"
	"strings"

	"upkeep/analyses"
	"upkeep/internal/finding"
	"upkeep/internal/gravity"
	"upkeep/internal/results"
	"upkeep/internal/warning"
)

// How many findings the pages have room for. The results hold them all.
const (
	maxOnPage1        = 10
	minBeyondFirsts   = 5  // on page 1, beside each section's first
	maxAlikeOnPage1   = 4  // of one code, from one analysis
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
	Part  string // what the analysis's title calls its units, if it does
	Firm  bool   // by its own test. A check of sense may still put it in doubt
	V     analyses.Values
}

// Word gives every finding and warning in the results its message, and marks the findings of page 1.
func Word(file *results.File) error {
	w, err := newWriter(file, &Look{})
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

func (s *section) subjectOf(f *analyses.Finding) subject {
	return subject{Group: f.Group, Whole: s.IsWhole(f.Group), Part: s.PartsIn(s.Title), V: f.Values,
		Firm: f.Firm || f.Doubt != ""}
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

func (f statement) level() gravity.Level {
	switch {
	case f.Minor:
		return gravity.Detail
	case f.Doubt != "":
		return min(gravity.Of(f.Code), gravity.News)
	case !f.Firm:
		return gravity.OfHint(f.Code)
	}
	return gravity.Of(f.Code)
}

func (f statement) callsForAction() bool { return f.level() == gravity.Action }

// byUrgency puts the calls for action first, the gravest at the top. The others are all alike to it.
func byUrgency(a, b statement) int {
	switch {
	case a.callsForAction() && b.callsForAction():
		return gravity.Rank(a.Code) - gravity.Rank(b.Code)
	case a.callsForAction():
		return -1
	case b.callsForAction():
		return 1
	}
	return 0
}

// firstOfEachCode keeps at most some firm findings, and some hints, of each code.
func firstOfEachCode(findings []statement, maxFirm, maxHints int) []statement {
	firm, hints := map[string]int{}, map[string]int{}
	return where(findings, func(f statement) bool {
		if f.Firm {
			firm[f.Code]++
			return firm[f.Code] <= maxFirm
		}
		hints[f.Code]++
		return hints[f.Code] <= maxHints
	})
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

// chooseForPage1 returns each section's first finding, and the most urgent of the others as far as there is room.
// It counts the calls for action that found none.
func chooseForPage1(sections []*section) (chosen []statement, omitted int) {
	least := gravity.News
	if len(sections) == 1 {
		least = gravity.Background
	}
	var others []statement
	for _, s := range sections {
		grave := where(s.findings[1:], func(f statement) bool { return f.level() >= least })
		offered := firstOfEachCode(append(s.findings[:1:1], grave...), maxAlikeOnPage1, maxAlikeOnPage1)
		chosen = append(chosen, offered[0])
		others = append(others, offered[1:]...)
		omitted += len(where(grave, statement.callsForAction)) - len(where(offered[1:], statement.callsForAction))
	}
	slices.SortStableFunc(others, func(a, b statement) int {
		return cmp.Or(byUrgency(a, b), int(b.level()-a.level()), gravity.Rank(a.Code)-gravity.Rank(b.Code))
	})
	room := max(maxOnPage1, len(sections)+minBeyondFirsts)
	for _, f := range others {
		switch {
		case slices.ContainsFunc(chosen, f.repeats):
		case len(chosen) < room:
			chosen = append(chosen, f)
		case f.callsForAction():
			omitted++
		}
	}
	slices.SortStableFunc(chosen, func(a, b statement) int {
		return cmp.Or(byUrgency(a, b), a.section.number-b.section.number)
	})
	return chosen, omitted
}

// repeats reports whether another analysis has said the same.
func (f statement) repeats(other statement) bool {
	return f.section != other.section && f.Code == other.Code && f.lead == other.lead
}
