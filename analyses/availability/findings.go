package availability

import (
	"cmp"
	"math"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/internal/stats"
	"upkeep/internal/finding"
)

const (
	met    = "met"
	missed = "missed"
)

// figure is one of those that can have a target.
type figure struct {
	name    string
	target  float64
	value   func(Figures) float64
	verdict func(Group) string
}

func (r *Result) figures() []figure {
	return []figure{
		{"availability", r.Targets.Availability, func(f Figures) float64 { return f.Availability },
			func(g Group) string { return g.Targets.Availability }},
		{"mtbf", r.Targets.MTBF, func(f Figures) float64 { return f.MTBF }, func(g Group) string { return g.Targets.MTBF }},
		{"mttr", r.Targets.MTTR, func(f Figures) float64 { return f.MTTR }, func(g Group) string { return g.Targets.MTTR }},
	}
}

func (r *Result) find() {
	all := r.Totals
	if math.IsNaN(all.Availability) {
		finding.Firm(&r.Notes, "", &finding.NoTime{Incomplete: r.Incomplete})
		return
	}
	use := &finding.Availability{
		Availability: all.Availability, Scheduled: all.Time.Scheduled, Failure: all.Time.Failure,
		Planned: all.Time.Planned, Idle: all.Time.Idle, Assets: all.Assets, Lowest: math.NaN(),
	}
	if len(r.Groups) > 1 && stats.Above(all.Availability, r.Groups[0].Availability) {
		use.LowestGroup = r.Groups[0].Name
		use.Lowest = r.Groups[0].Availability
	}
	// What a log lacks counts as running, so an incomplete one flatters every figure.
	reached := &finding.TargetsMet{}
	for _, f := range r.figures() {
		missing := r.missing(f)
		if missing != nil {
			finding.Add(&r.Notes, analyses.Finding{Firm: !r.Incomplete, Values: missing})
		} else if f.verdict(all) == met {
			reached.Targets = append(reached.Targets,
				finding.Target{Figure: f.name, Target: f.target, Value: f.value(all.Figures)})
		}
	}
	finding.Add(&r.Notes, analyses.Finding{Firm: !r.Incomplete, Values: use})
	if reached.Targets != nil && !r.Incomplete {
		finding.Firm(&r.Notes, "", reached)
	}
}

// missing tells who misses a target, the furthest from it first. It is nil if nobody does.
func (r *Result) missing(f figure) *finding.TargetMissed {
	m := &finding.TargetMissed{
		Target: finding.Target{Figure: f.name, Target: f.target, Value: f.value(r.Totals.Figures)},
		InAll:  f.verdict(r.Totals) == missed,
	}
	for _, g := range r.Groups {
		if len(r.Groups) > 1 && f.verdict(g) == missed {
			m.Groups = append(m.Groups, finding.Miss{Group: g.Name, Figure: f.name, Value: f.value(g.Figures)})
		}
	}
	slices.SortStableFunc(m.Groups, func(a, b finding.Miss) int {
		return cmp.Compare(math.Abs(b.Value-f.target), math.Abs(a.Value-f.target))
	})
	if !m.InAll && m.Groups == nil {
		return nil
	}
	return m
}
