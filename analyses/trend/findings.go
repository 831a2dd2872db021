package trend

import (
	"cmp"
	"math"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/internal/stats"
	"upkeep/internal/finding"
	"upkeep/internal/vocabulary"
	"upkeep/internal/warning"
)

const (
	// minTogether is the fewest groups that can be said to move together.
	minTogether = 3
	// togetherShare is the share of the groups that must lean the plant's way. Chance turns some small ones.
	togetherShare = 0.75
)

// setting is what the findings need beyond the groups' figures.
type setting struct {
	confidence float64
	catchAll   []string
	exposures  []float64 // of all assets, by period
	isUneven   bool      // the assets or their hours changed, which the tests allow for
	doubt      string    // why no trend can be firm
}

// drift is a group's trend, as the findings test it.
type drift struct {
	Group
	shape shape
}

func pValue(z float64) float64 { return 2 * stats.Phi(-math.Abs(z)) }

// drifts returns the groups that can be tested.
func (r *Result) drifts(s setting) (all []drift) {
	for _, g := range r.Groups {
		if !math.IsNaN(g.z) {
			all = append(all, drift{Group: g})
		}
	}
	if len(s.exposures) < minPeriods {
		return all
	}
	// The gaps of a busy group hide its bursts, which overlap. They show in how the counts scatter about their shape.
	var pooled stats.Scatter
	for i, d := range all {
		all[i].shape = shapeOf(d.counts(), d.exposures)
		pooled = pooled.Plus(stats.ScatterAbout(d.counts(), all[i].shape.expected, 2))
	}
	for i, d := range all {
		allowedFor := math.Abs(d.Laplace.Statistic / d.Laplace.Adjusted)
		more := math.Sqrt(pooled.Dispersion()) / allowedFor
		if more > 1 {
			all[i].z /= more
		}
	}
	return all
}

// find tells the firm trends, then why there are no others, then the hints.
func (r *Result) find(s setting) {
	all := r.drifts(s)
	r.warnOfNames(s)
	switch {
	case s.doubt == endsEarly:
		finding.Firm(&r.Notes, "", &finding.TrendUnjudged{Reason: endsEarly})
	case len(all) == 0:
		finding.Firm(&r.Notes, "", &finding.TrendUnjudged{Reason: "few-failures"})
	default:
		r.findTrends(all, s)
	}
	// The actions come after the trends that are firm, and before the rest.
	firm := 0
	for firm < len(r.Findings) && isFirmTrend(r.Findings[firm]) {
		firm++
	}
	rest := slices.Clone(r.Findings[firm:])
	r.Findings = r.Findings[:firm]
	r.findActions()
	r.Findings = append(r.Findings, rest...)
}

func isFirmTrend(f analyses.Finding) bool {
	_, up := f.Values.(*finding.TrendUp)
	_, down := f.Values.(*finding.TrendDown)
	return (up || down) && f.Firm && !f.Minor
}

func (r *Result) findTrends(all []drift, s setting) {
	risk := 1 - s.confidence
	apart, together := all, r.together(all, s)
	if together != nil {
		apart = together.apart
	}
	firm, hints, none := sortOut(apart, risk, len(all))
	// that a rate is steady would contradict the action's finding
	if slices.ContainsFunc(none.Groups, r.hasActionThatWorked) {
		others := slices.DeleteFunc(slices.Clone(apart), func(d drift) bool { return r.hasActionThatWorked(d.Name) })
		_, _, none = sortOut(others, risk, len(all))
		none.All = false
	}
	switch {
	case s.doubt != "" && (together != nil || firm != nil):
		finding.Firm(&r.Notes, "", &finding.TrendUnjudged{Reason: s.doubt})
		return
	case together != nil:
		r.add(together.drift, "", true, together.groups, s)
	}
	for _, d := range firm {
		r.add(d, d.Name, true, nil, s)
	}
	if together == nil && none.Groups != nil {
		finding.Firm(&r.Notes, "", none)
	}
	for _, d := range hints {
		if s.doubt == "" {
			r.add(d, d.Name, false, nil, s)
		}
	}
}

func (r *Result) warnOfNames(s setting) {
	for _, g := range r.Groups {
		if vocabulary.Of(g.Name, s.catchAll) == vocabulary.NotFailures {
			warning.Add(&r.Notes, g.Name, &warning.NotFailures{})
		}
	}
}

// sortOut parts groups by their p-values. Of many steady groups, some pass a single test by chance, so a firm trend
// must stand out among all that were tested. Rises come first, and then those that move the most failures.
func sortOut(all []drift, risk float64, tested int) (firm, hints []drift, none *finding.NoTrend) {
	none = &finding.NoTrend{}
	for _, d := range all {
		if pValue(d.z)*float64(tested) <= risk {
			firm = append(firm, d)
			continue
		}
		if pValue(d.z) <= risk {
			hints = append(hints, d)
		}
		none.Groups = append(none.Groups, d.Name)
		none.Failures += d.Failures
	}
	none.All = firm == nil
	stake := func(d drift) float64 { return d.z * math.Sqrt(float64(d.Failures)) }
	byStake := func(a, b drift) int {
		if a.z < 0 && b.z < 0 {
			return cmp.Compare(stake(a), stake(b))
		}
		return cmp.Compare(stake(b), stake(a))
	}
	slices.SortStableFunc(firm, byStake)
	slices.SortStableFunc(hints, byStake)
	return firm, hints, none
}

func (r *Result) add(d drift, group string, firm bool, together []string, s setting) {
	meaning := vocabulary.Of(group, s.catchAll)
	values := d.describe(d.shape, d.z > 0)
	values.PValue = pValue(d.z)
	values.Together = together
	values.Uneven = s.isUneven
	values.ByAge = r.ByAge
	values.CatchAll = meaning == vocabulary.CatchAll
	f := analyses.Finding{Group: group, Firm: firm, Minor: meaning == vocabulary.NotFailures}
	f.Minor = f.Minor || d.z < 0 && r.hasActionThatWorked(group) // that says it better
	f.Values = &finding.TrendDown{Drift: values}
	if d.z > 0 {
		f.Values = &finding.TrendUp{Drift: values}
	}
	finding.Add(&r.Notes, f)
}

// common is a trend that the groups share.
type common struct {
	drift           // of all failures
	groups []string // that share it
	apart  []drift  // that go beyond it, or against it
}

// combined returns the statistic of several groups as one. A group's grows with the root of its failures.
func combined(all []drift) float64 {
	var sum, failures float64
	for _, d := range all {
		sum += d.z * math.Sqrt(float64(d.Failures))
		failures += float64(d.Failures)
	}
	return sum / math.Sqrt(failures)
}

// together returns the trend that the groups share, or nil. They share one if it remains without the group that
// moves most, and most of them lean its way.
func (r *Result) together(all []drift, s setting) *common {
	if len(all) < minTogether || r.ByAge {
		return nil
	}
	z, limit := combined(all), (1-s.confidence)/float64(len(all))
	sorted := slices.SortedStableFunc(slices.Values(all), func(a, b drift) int { return cmp.Compare(b.z*z, a.z*z) })
	rest := combined(sorted[1:])
	leaning := slices.DeleteFunc(sorted, func(d drift) bool { return d.z*z <= 0 })
	if rest*z <= 0 || pValue(rest) > limit || float64(len(leaning)) < togetherShare*float64(len(all)) {
		return nil
	}
	c := &common{drift: drift{Group: r.whole()}}
	c.z = z
	c.exposures = s.exposures
	if len(s.exposures) >= minPeriods {
		c.shape = shapeOf(c.counts(), s.exposures)
	}
	var failures float64
	for _, d := range all {
		failures += float64(d.Failures)
	}
	for _, d := range all {
		// This is the part of the group's statistic that the plant's does not explain.
		share := float64(d.Failures) / failures
		own := (d.z - z*math.Sqrt(share)) / math.Sqrt(1-share)
		if pValue(own) <= limit && own*d.z > 0 {
			c.apart = append(c.apart, d)
		} else {
			c.groups = append(c.groups, d.Name)
		}
	}
	if len(c.groups) < minTogether {
		return nil
	}
	return c
}

// whole returns the series of all groups as one.
func (r *Result) whole() Group {
	whole := Group{Series: slices.Clone(r.Groups[0].Series)}
	for i, failures := range r.totals(len(whole.Series)) {
		whole.Series[i].Failures = int(failures)
	}
	return whole
}
