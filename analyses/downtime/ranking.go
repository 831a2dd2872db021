package downtime

import (
	"slices"

	"upkeep/analyses/internal/jackknife"
	"upkeep/analyses/internal/stats"
	"upkeep/internal/finding"
	"upkeep/internal/vocabulary"
)

const (
	// largeShare is the share of downtime from which the second group is also worth acting on.
	largeShare = 0.15
	// orderRisk is how many times the study's risk the order of three groups may run: 20% at 90% confidence. It is
	// three claims in one, and little is spent on it.
	orderRisk = 2
)

// findLargest says where to look first, among two groups or more. Nobody is sent to look at a group whose name is
// no cause.
func (r *Result) findLargest(confidence float64) {
	var items []jackknife.Item
	places := map[string]int{}
	for i, g := range r.ranked() {
		items = append(items, jackknife.Item{Point: g.point(), Noise: g.noise})
		places[g.Name] = i
	}
	steady := jackknife.Resample(items)
	causes := slices.DeleteFunc(slices.Clone(r.Priority),
		func(name string) bool { return r.Groups[places[name]].Meaning != "" })
	r.Focus = causes[:min(jackknife.Top, len(causes))]
	next := &finding.NextLargest{Rest: len(r.Priority) - len(r.Focus), RestShare: 1}
	for i, name := range r.Focus {
		g := r.Groups[places[name]]
		next.RestShare -= g.Share
		ranked := finding.Ranked{Burden: r.burden(g), Share: g.Share, Second: i == 1}
		if steady.Driver[places[name]] >= confidence {
			ranked.Driver = g.Driver
		}
		switch {
		case i == 0:
			finding.Firm(&r.Notes, name, r.largest(g, ranked))
		case i == 1 && g.Share >= largeShare:
			finding.Firm(&r.Notes, name, &finding.AlsoLarge{Ranked: ranked})
		default:
			next.Groups = append(next.Groups, finding.Runner{Name: name, Ranked: ranked})
		}
	}
	r.findCatchAll()
	if len(r.Findings) == 0 {
		finding.Firm(&r.Notes, "", &finding.NoCause{})
	}
	if next.Groups != nil {
		finding.Firm(&r.Notes, "", next)
	}
	if r.Input != "totals" {
		r.findOrder(steady, confidence)
	}
}

// largest names the groups that are larger than the one to look at first.
func (r *Result) largest(first Group, ranked finding.Ranked) *finding.Largest {
	largest := &finding.Largest{Ranked: ranked}
	for _, g := range r.ranked() {
		switch {
		case g.Name == first.Name:
			return largest
		case g.Meaning != "":
			largest.Behind = append(largest.Behind, g.Name)
		case largest.Rival == "":
			largest.Rival = g.Name
			largest.RivalDowntime = g.Downtime.Estimate
		}
	}
	return largest
}

func (r *Result) findCatchAll() {
	all := &finding.CatchAll{}
	for _, g := range r.ranked() {
		if g.Meaning == string(vocabulary.CatchAll) {
			all.Groups = append(all.Groups, g.Name)
			all.Share += g.Share
			all.Downtime += g.Downtime.Estimate
		}
	}
	if !stats.Above(all.Share, jackknife.CatchAllShare) {
		return
	}
	group := ""
	if len(all.Groups) == 1 {
		group = all.Groups[0]
	}
	finding.Firm(&r.Notes, group, all)
}

func (r *Result) findOrder(steady jackknife.Steadiness, confidence float64) {
	top := r.Rankings.ByEstimate
	order := finding.Order{Groups: top[:min(jackknife.Top, len(top))], Chance: steady.Order}
	if steady.Order >= 1-orderRisk*(1-confidence)-1e-9 {
		finding.Firm(&r.Notes, "", &finding.StableOrder{Order: order})
	} else {
		finding.Firm(&r.Notes, "", &finding.UnstableOrder{Order: order, FirstHolds: steady.First >= confidence})
	}
}
