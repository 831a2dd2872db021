package life

import (
	"cmp"
	"math"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/internal/wear"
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
func (r *Result) find(groups []*fitting, differ analyses.Values) {
	if len(groups) == 0 {
		finding.Firm(&r.Notes, "", &finding.NoUnits{})
	}
	tested := 0
	for _, f := range groups {
		if f.wear.Rises != 0 {
			tested++
		}
		tested += len(slices.DeleteFunc(slices.Clone(f.Modes), func(m Mode) bool { return m.Failures < wear.MinFailures }))
	}
	for i, f := range groups {
		if i < focusGroups {
			r.Focus = append(r.Focus, f.Name)
		}
		finding.Firm(&r.Notes, f.Name, f.firstBLife())
		if i == 0 && differ != nil {
			finding.Firm(&r.Notes, "", differ)
		}
		r.findPopulations(f)
		r.findModes(f, tested)
		if f.PoorFit {
			poor := &finding.PoorFit{Distribution: f.Group.Distribution, PValue: f.FitP, SomeRandom: f.wear.Dogleg}
			poor.BetterFit = *f.better
			finding.Firm(&r.Notes, f.Name, poor)
		}
		if f.Weibull != nil {
			r.findPattern(f, f.wear, finding.Pattern{Shape: f.Weibull.Shape}, tested)
		}
		if f.ExpectedFailures > 0 {
			forecast := &finding.Forecast{Time: f.Forecast, Failures: f.ExpectedFailures, Survivors: f.InService,
				UnknownAge: f.unseen}
			finding.Add(&r.Notes, analyses.Finding{Group: f.Name, Firm: !f.PoorFit, Values: forecast})
		}
		if len(groups) == 1 && f.fit != nil && !f.PoorFit {
			fit := &finding.LifeFit{Distribution: f.Group.Distribution, Best: f.Best, MeanLife: f.MeanLife}
			finding.Firm(&r.Notes, f.Name, fit)
		}
	}
}

// findPattern claims a pattern that stands out among all the groups tested. One that would pass alone is a hint.
func (r *Result) findPattern(f *fitting, check wear.Check, pattern finding.Pattern, tested int) {
	found := analyses.Finding{Group: f.Name}
	switch {
	case check.WearsOut(f.Confidence, 1):
		found.Values = &finding.WearOut{Pattern: pattern}
		found.Firm = check.WearsOut(f.Confidence, tested)
	case check.FailsEarly(f.Confidence, 1):
		found.Values = &finding.EarlyFailures{Pattern: pattern}
		found.Firm = check.FailsEarly(f.Confidence, tested)
	default:
		return
	}
	finding.Add(&r.Notes, found)
}

// firstBLife says as much of the study's first B-life as the records allow.
func (f *fitting) firstBLife() analyses.Values {
	b := f.first
	records := finding.Records{Failures: f.Failures, Survivors: f.Survivors, Replaced: f.Survivors - f.InService}
	switch {
	case !math.IsNaN(b.Estimate.Estimate) || f.PoorFit || f.Limited != nil:
		hasPattern := f.wear.WearsOut(f.Confidence, 1) || f.wear.FailsEarly(f.Confidence, 1)
		return &finding.BLife{
			Percent: b.Percent, Age: b.Estimate, Records: records, GreatestAge: f.GreatestAge,
			Recorded: f.PoorFit, NoPattern: !hasPattern && !f.wear.Misfit && f.model == nil, KnownShape: f.Shape,
		}
	case !math.IsNaN(b.Lower):
		return &finding.LifeBound{Percent: b.Percent, AtLeast: b.Lower, KnownShape: f.Shape}
	case f.Exponential != nil:
		return &finding.LifeUnknown{Records: records, RandomMean: f.Exponential.Mean}
	}
	return &finding.LifeUnknown{Records: records, RandomMean: analyses.Point(math.NaN())}
}
