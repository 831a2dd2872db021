package downtime

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"upkeep/analyses"
	"upkeep/analyses/internal/stats"
	"upkeep/internal/finding"
	"upkeep/internal/vocabulary"
)

// One period against the one before is too noisy to find a change among many groups. So the findings set the period
// against the usual: all the earlier periods that the log covers.

const (
	// minRepairs is the fewest repair times, on each side, that are compared. One long stop is no change.
	minRepairs = 3
	// testsOfAGroup are its count and its repair times.
	testsOfAGroup = 2
	// newShare is the share of downtime from which a new group is news. A long list of causes has new ones every month.
	newShare = 0.05
	isNew    = "new"
)

// change is one group, or the whole plant, against its usual.
type change struct {
	name, verdict string // name is empty for the whole plant
	firm, minor   bool
	values        finding.Change
	isNew         bool
}

// holdAgainstUsual tests every group of the log, also those that have no failure in this period.
func (r *Result) holdAgainstUsual(log analyses.Log, opts LogOptions, each analyses.Each) error {
	h, err := historyOf(log, opts, each)
	if err != nil {
		return err
	}
	exposures := h.exposures()
	last := len(exposures) - 1
	t := changeTest{periods: last, scale: exposures[last] / floats.Sum(exposures[:last]), tests: 1,
		risk: 1 - opts.Confidence}
	var pooled stats.Scatter
	for _, g := range h.groups {
		pooled = pooled.Plus(g.scatter(exposures))
		if floats.Sum(g.counts) > 0 {
			t.tests++
		}
	}
	places := map[string]*Group{}
	for i, g := range r.Groups {
		places[g.Name] = &r.Groups[i]
	}
	seen := seenBefore(log, opts.Period.From)
	for i, g := range h.groups {
		c := t.run(g, g.scatter(exposures).DispersionAmong(pooled))
		c.name = log.Groups[i]
		c.isNew = !seen[i] && c.values.Failures > 0
		c.minor = vocabulary.Of(c.name, opts.CatchAll) == vocabulary.NotFailures
		r.changes = append(r.changes, c)
		if places[c.name] != nil {
			places[c.name].takeUsual(c, g.earlier)
		}
	}
	// What moves all groups a little, such as the hours worked, shows only in the whole plant's own scatter.
	whole := t.run(h.whole, max(pooled.Dispersion(), h.whole.scatter(exposures).Dispersion()))
	whole.minor = slices.ContainsFunc(r.changes, whole.isExplainedBy)
	if t.tests > 2 { // with one group, it would say the same twice
		r.changes = append(r.changes, whole)
	}
	r.takeUsual(whole, t.scale*(h.down-r.Totals.Downtime))
	return nil
}

// seenBefore reports, by group, whether the log has any stop before a time.
func seenBefore(log analyses.Log, before int64) []bool {
	seen := make([]bool, len(log.Groups))
	for i, start := range log.Start {
		if start < before {
			seen[log.Group[i]] = true
		}
	}
	return seen
}

// changeTest is what the tests of all groups share.
type changeTest struct {
	periods int     // earlier ones
	scale   float64 // this period's exposure over theirs
	tests   float64 // the groups, and the whole plant
	risk    float64 // of a false alarm in the whole analysis
}

// run tests a group's count and its repair times. What would pass only if it were the one group is a hint.
func (t changeTest) run(g record, dispersion float64) change {
	now, earlier := g.counts[t.periods], floats.Sum(g.counts[:t.periods])
	v := finding.Change{
		Failures: int(now), UsualFailures: earlier * t.scale, UsualDowntime: g.earlier.total * t.scale,
		MTTR: g.now.mean(), UsualMTTR: g.earlier.mean(), Periods: t.periods,
		Typical: math.Exp(g.now.logs.Mean()), UsualTypical: math.Exp(g.earlier.logs.Mean()),
	}
	if now > 0 {
		v.Downtime = now * v.MTTR // as in the ranking, a stop with no end has the average length
	}
	countP := stats.BinomialTest(now/dispersion, earlier/dispersion, t.scale/(1+t.scale))
	repairP := 1.0
	if min(g.now.logs.N, g.earlier.logs.N) >= minRepairs {
		longer := stats.StudentTail(g.now.logs, g.earlier.logs)
		repairP = 2 * min(longer, 1-longer)
	}
	limit := t.risk / testsOfAGroup
	firm := min(countP, repairP) < limit/t.tests
	if firm {
		limit /= t.tests
	}
	v.Frequency = directionOf(countP < limit, now-v.UsualFailures)
	v.RepairTime = directionOf(repairP < limit, v.Typical-v.UsualTypical)
	return change{verdict: verdictOf(v), firm: firm, values: v}
}

func directionOf(passed bool, rise float64) string {
	switch {
	case !passed:
		return unclear
	case rise > 0:
		return worse
	}
	return better
}

// verdictOf joins the two tests. Where they pull apart, the downtime decides.
func verdictOf(v finding.Change) string {
	switch {
	case v.Frequency == unclear:
		return v.RepairTime
	case v.RepairTime == unclear || v.RepairTime == v.Frequency:
		return v.Frequency
	}
	return directionOf(true, v.Downtime-v.UsualDowntime)
}

func (c change) stake() float64 { return math.Abs(c.values.Downtime - c.values.UsualDowntime) }

// isExplainedBy reports whether one group's firm change makes up most of the plant's.
func (c change) isExplainedBy(g change) bool {
	return g.firm && !g.minor && g.verdict == c.verdict && g.stake() > c.stake()/2
}

// claimed returns a verdict of this change if it is firm, and otherwise unclear.
func (c change) claimed(verdict string) string {
	if c.firm {
		return verdict
	}
	return unclear
}

func (g *Group) takeUsual(c change, earlier repairs) {
	v := c.values
	g.Usual = &Usual{Periods: v.Periods, Failures: v.UsualFailures, Downtime: v.UsualDowntime}
	if g.Points != nil && earlier.total > 0 {
		// The diagram's failures may be projected to an uptime, so the usual ones are projected alike.
		g.Usual.Point = &Point{earlier.mean(), v.UsualFailures * g.cycles / float64(g.Failures)}
	}
	g.AgainstUsual = c.claimed(c.verdict)
	if c.isNew {
		g.AgainstUsual = isNew
	}
}

// takeUsual sets the usual key figures, and the words on them. down is the usual downtime inside a period.
func (r *Result) takeUsual(whole change, down float64) {
	v := whole.values
	down = max(down, 0)
	u := &UsualTotals{Periods: v.Periods, Failures: v.UsualFailures, Downtime: down, MTTR: v.UsualMTTR}
	uptime := r.Window
	if !math.IsNaN(r.Assets) {
		uptime = max(r.Assets*r.Window-down, 0)
	}
	u.Availability = uptime / (r.Assets * r.Window)
	u.MTBF = uptime / u.Failures
	r.Usual = u
	overall, frequency := whole.claimed(whole.verdict), whole.claimed(v.Frequency)
	r.AgainstUsual = &Changes{
		Availability: agreed(overall, u.Availability-r.Totals.Availability),
		Downtime:     agreed(overall, r.Totals.Downtime-u.Downtime),
		Failures:     frequency,
		MTBF:         agreed(frequency, u.MTBF-r.Totals.MTBF),
		MTTR:         agreed(whole.claimed(v.RepairTime), r.Totals.MTTR-u.MTTR),
	}
}

// findChanges tells the firm changes, then the facts, then the hints, each by the downtime that is at stake.
func (r *Result) findChanges() {
	if r.Usual == nil {
		finding.Firm(&r.Notes, "", &finding.NotCompared{})
		return
	}
	slices.SortStableFunc(r.changes, func(a, b change) int { return cmp.Compare(b.stake(), a.stake()) })
	claims := len(r.Findings)
	r.findWorseOrBetter(true)
	if len(r.Findings) == claims && r.Usual.Failures > 0 {
		finding.Firm(&r.Notes, "", &finding.NoChange{Periods: r.Usual.Periods})
	}
	gone := &finding.Gone{}
	wasThere := map[string]bool{}
	for _, name := range r.Gone {
		wasThere[name] = true
	}
	for _, c := range r.changes {
		if c.isNew {
			isSlight := c.values.Downtime < newShare*r.Totals.Downtime
			values := &finding.NewGroup{Failures: c.values.Failures, Downtime: c.values.Downtime}
			finding.Add(&r.Notes, analyses.Finding{Group: c.name, Firm: true, Minor: isSlight || c.minor, Values: values})
		}
		if wasThere[c.name] {
			gone.Groups = append(gone.Groups, c.name)
		}
	}
	if gone.Groups != nil {
		finding.Firm(&r.Notes, "", gone)
	}
	r.findWorseOrBetter(false)
}

func (r *Result) findWorseOrBetter(firm bool) {
	for _, c := range r.changes {
		f := analyses.Finding{Group: c.name, Firm: c.firm, Minor: c.minor, Values: &finding.Worse{Change: c.values}}
		if c.verdict == better {
			f.Values = &finding.Better{Change: c.values}
		}
		if c.firm == firm && c.verdict != unclear && (firm || !c.isNew) {
			finding.Add(&r.Notes, f)
		}
	}
}
