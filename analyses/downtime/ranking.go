package downtime

import (
	"slices"

	"upkeep/internal/finding"
)

const (
	// topGroups is the head of the ranking: as many as a department can take up at once.
	topGroups = 3
	// largeShare is the share of downtime from which the second group is also worth acting on.
	largeShare = 0.15
)

func (r *Result) rankedValues(g Group) finding.Ranked {
	return finding.Ranked{Burden: r.burden(g), Share: g.Share, Driver: g.Driver}
}

// findLargest says where to look first, among two groups or more.
func (r *Result) findLargest() {
	top := r.Priority[:min(topGroups, len(r.Priority))]
	r.Focus = top
	first, greatest := r.group(top[0]), r.Groups[0]
	largest := &finding.Largest{Ranked: r.rankedValues(first)}
	if greatest.Name != first.Name {
		largest.Rival, largest.RivalDowntime = greatest.Name, greatest.Downtime.Estimate
	}
	finding.Firm(&r.Notes, first.Name, largest)

	next := &finding.NextLargest{Rest: len(r.Priority) - len(top), RestShare: 1 - first.Share}
	for i, name := range top[1:] {
		g := r.group(name)
		next.RestShare -= g.Share
		if i == 0 && g.Share >= largeShare {
			finding.Firm(&r.Notes, name, &finding.AlsoLarge{Ranked: r.rankedValues(g)})
		} else {
			next.Groups = append(next.Groups, finding.Runner{Name: name, Ranked: r.rankedValues(g)})
		}
	}
	if next.Groups != nil {
		finding.Firm(&r.Notes, "", next)
	}
	if r.Rankings.ByUpper != nil {
		r.findOrder(top)
	}
}

// findOrder says whether the best and the worst case change the head of the ranking.
func (r *Result) findOrder(top []string) {
	// No finding is built on the limits of a group that is too uncertain to judge.
	wide := r.namesWhere(func(g Group) bool { return g.WideLimits })
	isWide := func(name string) bool { return slices.Contains(wide, name) }
	head := func(order []string) []string {
		order = slices.DeleteFunc(slices.Clone(order), isWide)
		return order[:min(topGroups, len(order))]
	}
	likely, best, worst := head(r.Rankings.ByEstimate), head(r.Rankings.ByLower), head(r.Rankings.ByUpper)
	unstable := &finding.UnstableOrder{}
	if !slices.Equal(best, likely) {
		unstable.Best = best
	}
	if !slices.Equal(worst, likely) {
		unstable.Worst = worst
	}
	switch {
	case unstable.Best != nil || unstable.Worst != nil:
		finding.Firm(&r.Notes, "", unstable)
	case !slices.ContainsFunc(top, isWide):
		finding.Firm(&r.Notes, "", &finding.StableOrder{})
	}
}

func (r *Result) findDesign() {
	base, best := r.group(r.Baseline), r.group(r.Recommended)
	r.Focus = []string{base.Name, best.Name}
	design := finding.Design{
		Downtime: best.Downtime, Baseline: base.Name, BaselineDowntime: base.Downtime.Estimate,
		Reduction: best.Reduction, Uptime: r.Uptime,
	}
	if best.Reduction > 0 {
		finding.Firm(&r.Notes, best.Name, &finding.ChooseDesign{Design: design})
	} else {
		finding.Firm(&r.Notes, best.Name, &finding.NoBetterDesign{Design: design})
	}
	risky := r.namesWhere(func(g Group) bool { return !g.WideLimits && g.Downtime.Upper > base.Downtime.Upper })
	if risky != nil {
		finding.Firm(&r.Notes, "", &finding.RiskyDesign{Groups: risky, Baseline: base.Name, WorstCase: base.Downtime.Upper})
	}
}

func (r *Result) findChanges() {
	if r.Changes == nil {
		finding.Firm(&r.Notes, "", &finding.NotCompared{})
		return
	}
	changed := map[string][]Group{}
	for _, g := range r.Groups {
		changed[g.Change] = append(changed[g.Change], g)
	}
	for _, g := range changed[worse] {
		finding.Firm(&r.Notes, g.Name, &finding.Worse{Change: g.changeValues()})
	}
	for _, g := range changed[better] {
		finding.Firm(&r.Notes, g.Name, &finding.Better{Change: g.changeValues()})
	}
	if changed[worse] == nil && changed[better] == nil && changed[unclear] != nil {
		finding.Firm(&r.Notes, "", &finding.NoChange{})
	}
	for _, g := range changed["new"] {
		finding.Firm(&r.Notes, g.Name, &finding.NewGroup{Failures: g.Failures, Downtime: g.Downtime.Estimate})
	}
	if r.Gone != nil {
		finding.Firm(&r.Notes, "", &finding.Gone{Groups: r.Gone})
	}
}

func (g Group) changeValues() finding.Change {
	return finding.Change{
		Failures: g.Failures, Downtime: g.Downtime.Estimate,
		PreviousFailures: g.Previous.Failures, PreviousDowntime: g.Previous.Downtime.Estimate,
	}
}
