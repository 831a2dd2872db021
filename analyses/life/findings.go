package life

import (
	"cmp"
	"math"
	"slices"

	"upkeep/analyses"
	"upkeep/internal/finding"
)

// focusGroups is how many of the shortest-lived groups page 1 is about.
const focusGroups = 4

// byStake orders groups by their first B-life, the shortest first: those are the ones to look at.
// Groups that have only a lower limit follow, and then those with none, the most failures first.
func byStake(a, b *fitting) int {
	lastIfMissing := func(x, y float64) int { return cmp.Compare(-y, -x) }
	x, y := a.first, b.first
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
	tested := len(slices.DeleteFunc(slices.Clone(groups), func(f *fitting) bool { return f.wear.Rises == 0 }))
	for i, f := range groups {
		if i < focusGroups {
			r.Focus = append(r.Focus, f.Name)
		}
		finding.Firm(&r.Notes, f.Name, f.firstBLife())
		if f.PoorFit {
			poor := &finding.PoorFit{Distribution: f.Group.Distribution, PValue: f.FitP, SomeRandom: f.wear.Dogleg}
			finding.Firm(&r.Notes, f.Name, poor)
		}
		r.findPattern(f, tested)
		if f.ExpectedFailures > 0 {
			forecast := &finding.Forecast{Time: f.Forecast, Failures: f.ExpectedFailures, Survivors: f.Survivors}
			finding.Add(&r.Notes, analyses.Finding{Group: f.Name, Firm: !f.PoorFit, Values: forecast})
		}
		if len(groups) == 1 && f.fit != nil && !f.PoorFit {
			fit := &finding.LifeFit{Distribution: f.Group.Distribution, Best: f.Best, MeanLife: f.MeanLife}
			finding.Firm(&r.Notes, f.Name, fit)
		}
	}
}

// findPattern claims a pattern that stands out among all the groups tested. One that would pass alone is a hint.
func (r *Result) findPattern(f *fitting, tested int) {
	found := analyses.Finding{Group: f.Name}
	switch {
	case f.wear.WearsOut(f.Confidence, 1):
		found.Values = &finding.WearOut{Shape: f.Weibull.Shape}
		found.Firm = f.wear.WearsOut(f.Confidence, tested)
	case f.wear.FailsEarly(f.Confidence, 1):
		found.Values = &finding.EarlyFailures{Shape: f.Weibull.Shape}
		found.Firm = f.wear.FailsEarly(f.Confidence, tested)
	default:
		return
	}
	finding.Add(&r.Notes, found)
}

// firstBLife says as much of the study's first B-life as the records allow.
func (f *fitting) firstBLife() analyses.Values {
	b := f.first
	records := finding.Records{Failures: f.Failures, Survivors: f.Survivors}
	switch {
	case !math.IsNaN(b.Estimate.Estimate) || f.PoorFit:
		hasPattern := f.wear.WearsOut(f.Confidence, 1) || f.wear.FailsEarly(f.Confidence, 1)
		return &finding.BLife{
			Percent: b.Percent, Age: b.Estimate, Records: records, GreatestAge: f.GreatestAge,
			Recorded: f.PoorFit, NoPattern: !hasPattern && !f.wear.Misfit, KnownShape: f.Shape,
		}
	case !math.IsNaN(b.Lower):
		return &finding.LifeBound{Percent: b.Percent, AtLeast: b.Lower, KnownShape: f.Shape}
	case f.Exponential != nil:
		return &finding.LifeUnknown{Records: records, RandomMean: f.Exponential.Mean}
	}
	return &finding.LifeUnknown{Records: records, RandomMean: analyses.Point(math.NaN())}
}
