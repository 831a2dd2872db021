package render

import (
	"cmp"
	"slices"

	"upkeep/internal/finding"
	"upkeep/internal/gravity"
)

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

// chooseForPage1 returns the most urgent findings, as far as there is room. It counts the calls for action that found
// none.
func chooseForPage1(sections []*section) (chosen []statement, omitted int) {
	least := gravity.News
	if len(sections) == 1 {
		least = gravity.Background
	}
	var firsts, others []statement
	for _, s := range sections {
		grave := where(s.findings[1:], func(f statement) bool { return f.level() >= least })
		offered := firstOfEachCode(append(s.findings[:1:1], grave...), maxAlikeOnPage1, maxAlikeOnPage1)
		others = append(others, offered[1:]...)
		omitted += len(where(grave, statement.callsForAction)) - len(where(offered[1:], statement.callsForAction))
		// Each section is heard, unless so many would crowd out the calls for action.
		if len(sections) <= maxOnPage1/2 || offered[0].callsForAction() {
			firsts = append(firsts, offered[0])
		} else {
			others = append(others, offered[0])
		}
	}
	slices.SortStableFunc(firsts, byUrgency)
	slices.SortStableFunc(others, func(a, b statement) int {
		return cmp.Or(byUrgency(a, b), int(b.level()-a.level()), gravity.Rank(a.Code)-gravity.Rank(b.Code))
	})
	candidates := slices.Concat(firsts, others)
	for _, f := range candidates {
		switch {
		case slices.ContainsFunc(chosen, f.repeats), slices.ContainsFunc(candidates, f.followsFrom):
		case len(chosen) < maxOnPage1:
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

// followsFrom reports whether another finding tells a manager the same of a group: that it has got worse, or that it
// has missed its target.
func (f statement) followsFrom(other statement) bool {
	if f.Group != other.Group || !other.callsForAction() {
		return false
	}
	switch v := other.Values.(type) {
	case *finding.Worse:
		isSameRise := f.Code == "trend-up" && v.Frequency == "worse"
		return isSameRise || f.Code == "also-large" && f.section == other.section
	case *finding.TargetMissed:
		return f.Code == "availability" && f.section == other.section && v.InAll && v.Figure == "availability"
	}
	return false
}
