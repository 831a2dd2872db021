// Package usual sets a period against the earlier ones that the log covers. One period against the one before is too
// noisy to find a change among many groups.
//
// Its events are failures with their lengths, or jobs with their costs. It tests how often they came, and how large
// they were.
package usual

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"upkeep/analyses"
	"upkeep/analyses/coverage"
	"upkeep/analyses/internal/plant"
	"upkeep/analyses/internal/stats"
	"upkeep/analyses/internal/stoplog"
	"upkeep/internal/finding"
)

// The verdicts.
const (
	Better  = "better"
	Worse   = "worse"
	Unclear = "unclear"
)

const (
	// minSizes is the fewest sizes, on each side, that are compared. One long stop is no change.
	minSizes = 3
	// testsOfAGroup are its count and its sizes.
	testsOfAGroup = 2
)

// Options are the periods and their events.
type Options struct {
	Earlier          []analyses.Window // before Previous, the earliest first
	Previous, Period analyses.Window
	Coverage         *coverage.Log // nil: it covers them all
	Confidence       float64
	Names            []string
	Exposures        *plant.Groups
	// Load returns each group's events in a window. Its last call is for the window that is used.
	Load func(analyses.Window) ([]stoplog.Group, error)
}

// Change is one group, or the whole plant, against its usual.
type Change struct {
	finding.Change
	Name, Verdict string // Name is empty for the whole plant
	Firm          bool
	Minor         bool    // it is not for page 1
	Scale         float64 // this period's exposure over the earlier ones'
}

// Compare tests every group, also those that have no event in this period.
func Compare(opts Options, each analyses.Each) (groups []Change, whole Change, err error) {
	uncovered := func(w analyses.Window) bool { return opts.Coverage != nil && !opts.Coverage.Reaches(w.From) }
	periods := append(slices.DeleteFunc(slices.Clone(opts.Earlier), uncovered), opts.Previous, opts.Period)
	h, err := count(periods, opts, each)
	if err == nil && h.hardlyFilledIn() > 0 {
		h, err = count(periods[h.hardlyFilledIn():], opts, each)
	}
	if err != nil {
		return nil, whole, err
	}
	t := test{tests: 1, risk: 1 - opts.Confidence}
	var pooled stats.Scatter
	for _, g := range h.groups {
		pooled = pooled.Plus(g.scatter())
		if floats.Sum(g.counts) > 0 {
			t.tests++
		}
	}
	for i, g := range h.groups {
		groups = append(groups, t.run(g, g.scatter().DispersionAmong(pooled)))
		groups[i].Name = opts.Names[i]
	}
	// What moves all groups a little, such as the hours worked, shows only in the whole plant's own scatter.
	return groups, t.run(h.whole, max(pooled.Dispersion(), h.whole.scatter().Dispersion())), nil
}

// test is what the tests of all groups share.
type test struct {
	tests float64 // the groups, and the whole plant
	risk  float64 // of a false alarm in the whole analysis
}

// run tests a group's count and its sizes. What would pass only if it were the one group is a hint.
func (t test) run(g record, dispersion float64) Change {
	last := len(g.counts) - 1
	now, earlier := g.counts[last], floats.Sum(g.counts[:last])
	scale := g.exposures[last] / floats.Sum(g.exposures[:last])
	countP, sizeP := 1.0, 1.0
	if scale > 0 && scale < math.Inf(1) {
		countP = stats.BinomialTest(now/dispersion, earlier/dispersion, scale/(1+scale))
	} else {
		scale = math.NaN() // its assets were not there, now or before
	}
	v := finding.Change{
		Failures: int(now), UsualFailures: earlier * scale, UsualDowntime: g.earlier.total * scale,
		MTTR: g.now.mean(), UsualMTTR: g.earlier.mean(), Periods: last,
		Typical: math.Exp(g.now.logs.Mean()), UsualTypical: math.Exp(g.earlier.logs.Mean()),
	}
	if now > 0 {
		v.Downtime = now * v.MTTR // as in the ranking, a stop with no end has the average length
	}
	if min(g.now.logs.N, g.earlier.logs.N) >= minSizes && !math.IsNaN(scale) {
		larger := stats.StudentTail(g.now.logs, g.earlier.logs)
		sizeP = 2 * min(larger, 1-larger)
	}
	limit := t.risk / testsOfAGroup
	firm := min(countP, sizeP) < limit/t.tests
	if firm {
		limit /= t.tests
	}
	v.Frequency = directionOf(countP < limit, now-v.UsualFailures)
	v.RepairTime = directionOf(sizeP < limit, v.Typical-v.UsualTypical)
	return Change{Change: v, Verdict: verdictOf(v), Firm: firm, Scale: scale}
}

func directionOf(passed bool, rise float64) string {
	switch {
	case !passed:
		return Unclear
	case rise > 0:
		return Worse
	}
	return Better
}

// verdictOf joins the two tests. Where they pull apart, the total decides.
func verdictOf(v finding.Change) string {
	switch {
	case v.Frequency == Unclear:
		return v.RepairTime
	case v.RepairTime == Unclear || v.RepairTime == v.Frequency:
		return v.Frequency
	}
	return directionOf(true, v.Downtime-v.UsualDowntime)
}

// Claimed returns one of this change's verdicts if it is firm, and otherwise Unclear.
func (c Change) Claimed(verdict string) string {
	if c.Firm {
		return verdict
	}
	return Unclear
}

func (c Change) stake() float64 { return math.Abs(c.Downtime - c.UsualDowntime) }

// ByStake orders the changes to tell, with the greatest difference from the usual first. The whole plant's is left
// out where it is one group's, and is minor where one group's firm change makes up most of it.
func ByStake(groups []Change, whole Change) []Change {
	all := slices.DeleteFunc(slices.Clone(groups),
		func(c Change) bool { return c.Failures == 0 && !(c.UsualFailures > 0) })
	whole.Minor = slices.ContainsFunc(all, func(g Change) bool {
		return g.Firm && !g.Minor && g.Verdict == whole.Verdict && g.stake() > whole.stake()/2
	})
	if len(all) > 1 {
		all = append(all, whole)
	}
	slices.SortStableFunc(all, func(a, b Change) int { return cmp.Compare(b.stake(), a.stake()) })
	return all
}

// Find adds the firm changes, or says that there is none, and then the hints. values makes a change's finding.
func Find(notes *analyses.Notes, changes []Change, values func(Change) analyses.Values) {
	add := func(firm bool) {
		for _, c := range changes {
			if c.Firm == firm && c.Verdict != Unclear {
				finding.Add(notes, analyses.Finding{Group: c.Name, Firm: firm, Minor: c.Minor, Values: values(c)})
			}
		}
	}
	add(true)
	hasUsual := slices.ContainsFunc(changes, func(c Change) bool { return c.UsualFailures > 0 })
	if hasUsual && !slices.ContainsFunc(changes, func(c Change) bool { return c.Firm }) {
		finding.Firm(notes, "", &finding.NoChange{Periods: changes[0].Periods})
	}
	add(false)
}

// OfRatio is the single test of one period against the one before. It calls a figure of which less is better changed
// only if the limits of its ratio exclude 1.
func OfRatio(now, before analyses.Estimate) string {
	ratio := stats.Ratio(now, before)
	switch {
	case stats.Above(ratio.Lower, 1):
		return Worse
	case stats.Above(1, ratio.Upper):
		return Better
	}
	return Unclear
}
