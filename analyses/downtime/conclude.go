package downtime

import (
	"cmp"
	"math"
	"slices"

	"upkeep/analyses/internal/jackknife"
	"upkeep/analyses/internal/stats"
	"upkeep/internal/text"
	"upkeep/internal/vocabulary"
	"upkeep/internal/warning"
)

// wideRatio is how far apart limits may lie and still say something: two orders of magnitude span the whole diagram.
const wideRatio = 100

// conclude places the groups on the diagram and ranks them.
func (r *Result) conclude(opts Options) {
	sortBy(r.Groups, func(g Group) float64 { return g.Downtime.Estimate })
	if opts.Baseline == "" { // the name of a design means nothing
		r.readNames(opts)
	}
	ranked := r.Groups
	if i := slices.IndexFunc(ranked, func(g Group) bool { return math.IsNaN(g.Downtime.Estimate) }); i >= 0 {
		ranked = ranked[:i]
	}
	if len(ranked) == 0 {
		return
	}
	var downtime, failures, running float64
	for _, g := range ranked {
		downtime, failures = downtime+g.Downtime.Estimate, failures+g.cycles
	}
	r.Dividers = &Point{downtime / failures, failures / float64(len(ranked))}
	for i := range ranked {
		g := &ranked[i]
		running += g.Downtime.Estimate
		g.Share, g.CumulativeShare = g.Downtime.Estimate/downtime, running/downtime
		g.place(*r.Dividers)
		g.holdAgainst(opts.MaxDowntime)
		if opts.DowntimeCost > 0 {
			g.LostProduction = new(g.Downtime.Times(opts.DowntimeCost))
		}
		g.WideLimits = stats.Above(g.Downtime.Upper, wideRatio*g.Downtime.Lower)
		if g.WideLimits {
			warning.Add(&r.Notes, g.Name, &warning.WideLimits{Ratio: wideRatio, BriefStops: g.briefStops && g.Method != gamma})
		}
	}
	r.Rankings.ByEstimate = names(ranked, func(g Group) float64 { return g.Downtime.Estimate })
	if r.Input != "totals" {
		r.Rankings.ByLower = names(ranked, func(g Group) float64 { return g.Downtime.Lower })
		r.Rankings.ByUpper = names(ranked, func(g Group) float64 { return g.Downtime.Upper })
	}
	// Of groups that lose about as much, the one that stops production most often comes first.
	for rest := ranked; len(rest) > 0; {
		n := 1
		for n < len(rest) && !stats.Above(0.9*rest[0].Downtime.Estimate, rest[n].Downtime.Estimate) {
			n++
		}
		r.Priority, rest = append(r.Priority, names(rest[:n], func(g Group) float64 { return g.cycles })...), rest[n:]
	}
	if opts.Baseline != "" {
		r.weighAlternatives(ranked, opts.Baseline)
	}
}

func (r *Result) readNames(opts Options) {
	for i, g := range r.Groups {
		meaning := opts.meaningOf(g.Name)
		r.Groups[i].Meaning = string(meaning)
		if meaning == vocabulary.NotFailures {
			warning.Add(&r.Notes, g.Name, &warning.NotFailures{})
		}
	}
}

// sortBy puts the greatest first and NaN last. Ties go by name.
func sortBy(groups []Group, value func(Group) float64) {
	slices.SortFunc(groups, func(a, b Group) int {
		order := cmp.Compare(value(b), value(a))
		if stats.Compare(value(a), value(b)) == 0 || order == 0 {
			return cmp.Compare(a.Name, b.Name)
		}
		return order
	})
}

func names(groups []Group, by func(Group) float64) []string {
	groups = slices.Clone(groups)
	sortBy(groups, by)
	list := make([]string, len(groups))
	for i, g := range groups {
		list[i] = g.Name
	}
	return list
}

func (g *Group) place(dividers Point) {
	mean := Point{g.MTTR.Estimate, g.cycles}
	// A limit lies at right angles to the diagonals: both factors take the same share of the change.
	at := func(limit float64) *Point {
		if !(limit > 0) || math.IsInf(limit, 0) {
			return nil
		}
		k := math.Sqrt(limit / g.Downtime.Estimate)
		return &Point{mean.TimeToRepair * k, mean.Failures * k}
	}
	g.Points = &Points{mean, at(g.Downtime.Lower), at(g.Downtime.Upper)}
	lines := jackknife.Point{Mean: dividers.TimeToRepair, Count: dividers.Failures}
	g.Quadrant = g.point().Quadrant(lines)
	g.Driver = g.point().Driver(lines)
}

func (g Group) point() jackknife.Point {
	return jackknife.Point{Mean: g.MTTR.Estimate, Count: g.cycles}
}

// bounds returns the limits of the downtime, or the downtime itself where it has none.
func (g Group) bounds() (lower, upper float64) {
	if math.IsNaN(g.Downtime.Lower) {
		return g.Downtime.Estimate, g.Downtime.Estimate
	}
	return g.Downtime.Lower, g.Downtime.Upper
}

func (g *Group) holdAgainst(most float64) {
	switch lower, upper := g.bounds(); {
	case math.IsNaN(most):
	case stats.Above(lower, most):
		g.AgainstMax = "exceeds"
	case stats.Above(upper, most):
		g.AgainstMax = "may-exceed"
	default:
		g.AgainstMax = "within"
	}
}

func (r *Result) weighAlternatives(ranked []Group, baseline string) {
	at := slices.IndexFunc(ranked, func(g Group) bool { return text.Fold(g.Name) == text.Fold(baseline) })
	if at < 0 {
		warning.Add(&r.Notes, baseline, &warning.NotRanked{Reason: "baseline"})
		return
	}
	base := ranked[at]
	r.Baseline = base.Name
	for i := range ranked {
		if g := &ranked[i]; i != at {
			g.Reduction, g.Strategy = 1-g.Downtime.Estimate/base.Downtime.Estimate, strategyOf(*g, base)
		}
	}
	alternatives := slices.Delete(slices.Clone(ranked), at, at+1)
	if len(alternatives) == 0 {
		return
	}
	sortBy(alternatives, func(g Group) float64 { _, upper := g.bounds(); return -upper })
	r.Recommended = alternatives[0].Name
	for _, g := range alternatives {
		_, upper := g.bounds()
		i := slices.IndexFunc(r.Strategies, func(s Strategy) bool { return s.Name == g.Strategy })
		if i < 0 {
			i, r.Strategies = len(r.Strategies), append(r.Strategies, Strategy{Name: g.Strategy, UpperFrom: upper})
		}
		r.Strategies[i].Alternatives, r.Strategies[i].UpperTo = append(r.Strategies[i].Alternatives, g.Name), upper
	}
}

func strategyOf(g, base Group) string {
	rarer := stats.Above(g.MTBF.Estimate, 1.05*base.MTBF.Estimate)
	if math.IsNaN(g.MTBF.Estimate) { // totals without an uptime
		rarer = stats.Above(base.cycles, 1.05*g.cycles)
	}
	switch quicker := stats.Above(0.95*base.MTTR.Estimate, g.MTTR.Estimate); {
	case rarer && quicker:
		return "both"
	case rarer:
		return "design-out"
	case quicker:
		return "design-for-maintenance"
	}
	return "none"
}
