package downtime

import (
	"math"
	"slices"

	"upkeep/analyses"
	"upkeep/internal/finding"
	"upkeep/internal/text"
)

// visibleShare is the gap between the time lost and the ranking's total from which a reader who adds up page 1
// would notice it. Below that, rounding to three digits explains as much.
const visibleShare = 0.03

// find makes the findings, once the result is complete. incomplete says that the log does not cover the period.
func (r *Result) find(opts Options, incomplete bool) {
	ranked := r.ranked()
	switch {
	case len(ranked) == 0:
		r.findNothingRanked(incomplete)
	case r.Recommended != "":
		r.findDesign(opts.Confidence)
	case len(ranked) == 1:
		r.Focus = r.Priority
		finding.Firm(&r.Notes, ranked[0].Name, &finding.Downtime{Burden: r.burden(ranked[0])})
		r.findCatchAll()
	default:
		r.findLargest(opts.Confidence)
	}
	r.findStillDown()
	if !math.IsNaN(r.MaxDowntime) && len(ranked) > 0 {
		r.findLimit()
	}
	if r.Compared {
		r.findChanges()
	}
	r.findLongStops()
	if r.Totals != nil {
		r.findTimeLost()
	}
}

// ranked returns the groups that have a downtime, the greatest first.
func (r *Result) ranked() []Group { return r.Groups[:len(r.Rankings.ByEstimate)] }

func (r *Result) group(name string) Group {
	return r.Groups[slices.IndexFunc(r.Groups, func(g Group) bool { return g.Name == name })]
}

// namesWhere returns the names of some groups, the greatest downtime first.
func (r *Result) namesWhere(keep func(Group) bool) (names []string) {
	for _, g := range r.Groups {
		if keep(g) {
			names = append(names, g.Name)
		}
	}
	return names
}

func (r *Result) burden(g Group) finding.Burden {
	b := finding.Burden{
		Downtime: g.Downtime, Failures: float64(g.Failures), MTTR: g.MTTR.Estimate,
		Uptime: r.Uptime, WideLimits: g.WideLimits, LostProduction: math.NaN(),
		Fitted: g.IsFitted(),
	}
	if g.LostProduction != nil {
		b.LostProduction = g.LostProduction.Estimate
	}
	if !math.IsNaN(r.Uptime) {
		b.Failures = g.cycles
	}
	return b
}

func (r *Result) findNothingRanked(incomplete bool) {
	none := &finding.NoDowntime{Incomplete: incomplete}
	for _, g := range r.Groups {
		none.Failures += g.Failures
	}
	finding.Firm(&r.Notes, "", none)
}

func (r *Result) findStillDown() {
	down := slices.DeleteFunc(slices.Clone(r.Groups), func(g Group) bool { return !g.isOnlyCarriedOver() })
	sortBy(down, func(g Group) float64 { return g.DowntimeInPeriod })
	for _, g := range down {
		finding.Firm(&r.Notes, g.Name, &finding.StillDown{Downtime: g.DowntimeInPeriod})
	}
}

func (g Group) isOnlyCarriedOver() bool { return g.Failures == 0 && g.DowntimeInPeriod > 0 }

func (r *Result) findLimit() {
	limit := finding.Limit{
		Limit:     r.MaxDowntime,
		Exceed:    r.namesWhere(func(g Group) bool { return g.AgainstMax == "exceeds" }),
		MayExceed: r.namesWhere(func(g Group) bool { return g.AgainstMax == "may-exceed" && !g.WideLimits }),
		Unsure:    r.namesWhere(func(g Group) bool { return g.AgainstMax == "may-exceed" && g.WideLimits }),
	}
	if limit.Exceed != nil {
		finding.Firm(&r.Notes, "", &finding.OverLimit{Limit: limit})
		return
	}
	allWithin := limit.MayExceed == nil && limit.Unsure == nil
	finding.Add(&r.Notes, analyses.Finding{Firm: allWithin, Values: &finding.NotOverLimit{Limit: limit}})
}

func (r *Result) findLongStops() {
	names := r.namesWhere(func(g Group) bool { return g.OneLongStop && g.Repairs > 0 })
	if names == nil {
		return
	}
	finding.Add(&r.Notes, analyses.Finding{
		Firm: true, Minor: !slices.Contains(r.Focus, names[0]), Values: &finding.LongStop{Groups: names},
	})
}

// findTimeLost explains why the key figure and the ranking do not add up to the same.
func (r *Result) findTimeLost() {
	lost := &finding.TimeLost{Lost: r.Totals.Downtime, Groups: r.namesWhere(r.differsFromLost)}
	if lost.Groups == nil {
		return
	}
	for _, g := range r.ranked() {
		lost.Ranked += g.Downtime.Estimate
	}
	lost.Visible = lost.Ranked > 0 && math.Abs(lost.Lost-lost.Ranked) > visibleShare*lost.Ranked
	finding.Add(&r.Notes, analyses.Finding{Firm: true, Minor: !lost.Visible, Values: lost})
}

// differsFromLost reports whether a group's downtime in the ranking would print otherwise than the time that it
// lost. A fitted or a projected downtime is not expected to be the same.
func (r *Result) differsFromLost(g Group) bool {
	ranked, lost := g.Downtime.Estimate, g.DowntimeInPeriod
	isFitted := g.Method != robust && g.Method != gamma && !math.IsNaN(ranked)
	if isFitted || !math.IsNaN(r.Uptime) {
		return false
	}
	isEqual := math.Abs(ranked/lost-1) < 1e-6 // equal values can still round apart
	return !isEqual && text.Figure(ranked) != text.Figure(lost)
}
