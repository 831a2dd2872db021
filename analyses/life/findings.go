package life

import (
	"cmp"
	"math"

	"upkeep/analyses"
	"upkeep/internal/finding"
)

// focusGroups is how many of the shortest-lived groups page 1 is about.
const focusGroups = 4

// byStake orders groups by their first B-life, the shortest first: those are the ones to look at.
// Groups that have only a lower limit follow, and then those with none, the most failures first.
func byStake(a, b *fitting) int {
	lastIfMissing := func(x, y float64) int { return cmp.Compare(-y, -x) }
	x, y := a.Group.BLives[0], b.Group.BLives[0]
	return cmp.Or(
		lastIfMissing(x.Estimate.Estimate, y.Estimate.Estimate),
		lastIfMissing(x.Lower, y.Lower),
		cmp.Compare(b.Failures, a.Failures))
}

// find makes the findings of the groups, which are in the order of byStake.
func (r *Result) find(groups []*fitting) {
	if len(groups) == 0 {
		finding.Firm(&r.Notes, "", &finding.NoUnits{})
	}
	for i, f := range groups {
		if i < focusGroups {
			r.Focus = append(r.Focus, f.Name)
		}
		finding.Firm(&r.Notes, f.Name, f.firstBLife())
		if f.ExpectedFailures > 0 {
			forecast := &finding.Forecast{Time: f.Forecast, Failures: f.ExpectedFailures, Survivors: f.Survivors}
			finding.Firm(&r.Notes, f.Name, forecast)
		}
		if len(groups) == 1 && !math.IsNaN(f.Group.BLives[0].Estimate.Estimate) {
			fit := &finding.LifeFit{Distribution: f.Group.Distribution, Best: f.Best, MeanLife: f.MeanLife}
			finding.Firm(&r.Notes, f.Name, fit)
		}
	}
}

// firstBLife says as much of the study's first B-life as the records allow.
func (f *fitting) firstBLife() analyses.Values {
	b := f.Group.BLives[0]
	records := finding.Records{Failures: f.Failures, Survivors: f.Survivors}
	switch {
	case !math.IsNaN(b.Estimate.Estimate):
		return &finding.BLife{Percent: b.Percent, Age: b.Estimate, Records: records, Pattern: f.Pattern, KnownShape: f.Shape}
	case !math.IsNaN(b.Lower):
		return &finding.LifeBound{Percent: b.Percent, AtLeast: b.Lower, KnownShape: f.Shape}
	case f.Exponential != nil:
		return &finding.LifeUnknown{Records: records, RandomMean: f.Exponential.Mean}
	}
	return &finding.LifeUnknown{Records: records, RandomMean: analyses.Point(math.NaN())}
}
