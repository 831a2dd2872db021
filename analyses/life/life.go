package life

import (
	"math"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/internal/options"
	"upkeep/analyses/internal/stats"
	"upkeep/analyses/internal/wear"
	"upkeep/internal/finding"
	"upkeep/internal/warning"
)

const (
	weibull     = "weibull"
	lognormal   = "lognormal"
	exponential = "exponential"
	limited     = "limited"
	mixture     = "mixture"
	byModes     = "modes"

	maxPlots = 12 // more would not be looked at

	// soundFailures is the number of failures from which the limits hold about as often as they say.
	soundFailures = 10
	// maxReach is how far beyond the greatest age seen, as a factor, a figure still owes something to the data.
	maxReach = 2
)

// Analyse fits each group.
func Analyse(groups []Units, opts Options, each analyses.Each) (*Result, error) {
	each = options.Each(each)
	err := opts.settle()
	if err != nil {
		return nil, err
	}
	r := &Result{KnownShape: opts.Shape, Forecast: opts.Forecast, Groups: make([]Group, len(groups))}
	all := make([]*fitting, len(groups))
	err = each(len(groups), func(i int) {
		all[i] = &fitting{Options: opts, Group: &r.Groups[i], notes: &analyses.Notes{}}
		all[i].Name = groups[i].Name
		all[i].UnknownAge = groups[i].UnknownAge
		all[i].unseen = groups[i].Unseen
		all[i].run(stats.SortLives(groups[i].Lives))
	})
	if err != nil {
		return nil, err
	}
	for _, f := range all {
		r.Warnings = append(r.Warnings, f.notes.Warnings...)
	}
	r.FromLog = slices.ContainsFunc(groups, func(g Units) bool { return g.FromLog })
	differ := r.compare(all, opts)
	slices.SortStableFunc(all, byStake)
	r.find(all, differ)
	drawn := slices.DeleteFunc(all, func(f *fitting) bool { return f.Failures == 0 })
	err = each(min(len(drawn), maxPlots), func(i int) { drawn[i].draw() })
	return r, err
}

// fitting is the work on one group.
type fitting struct {
	Options
	*Group
	notes     *analyses.Notes
	lives     []analyses.Life
	fit       *stats.Fit   // that the figures use, or nil
	model     *stats.Model // that they use instead, where it is no plain distribution
	unseen    int
	byWeibull *stats.Fit
	modes     []stats.Mode
	better    *finding.BetterFit // than a poor fit
	wear      wear.Check
	first     BLife // the B-life that the findings give
}

func (f *fitting) run(lives []analyses.Life) {
	f.lives = lives
	for _, l := range f.lives {
		f.GreatestAge = max(f.GreatestAge, l.Age, l.Before)
		if l.Failed {
			f.Failures += l.Count
		} else {
			f.Survivors += l.Count
		}
		if !l.Failed && !l.Removed {
			f.InService += l.Count
		}
	}
	sample := stats.NewSample(f.lives)
	fits := f.fitAll(sample)
	f.Group.Distribution = f.Options.Distribution
	if f.Options.Distribution == "best" {
		f.Group.Distribution = f.Best
	}
	f.byWeibull = fits[weibull]
	f.fitPopulations(sample)
	f.fitModes()
	f.fit = fits[f.Group.Distribution]
	f.MeanLife, f.ExpectedFailures = analyses.Point(math.NaN()), math.NaN()
	switch {
	case f.model != nil:
		f.predict(f.model.Law, f.model)
	case f.fit != nil:
		f.predict(stats.Law{Parts: []stats.Part{f.fit.Part()}}, plainFit{f.fit})
	case f.Failures == 0 && f.Shape > 0 && f.GreatestAge > 0:
		f.bound(sample.ScaleAtLeast(f.Shape, f.Confidence))
	default:
		f.bound(math.NaN())
	}
	f.describeFits(fits)
	f.checkFit(sample)
	if f.PoorFit {
		f.better = wear.Better(sample, fits, f.Group.Distribution)
	}
}

// checkFit tests the distribution that the figures use. Where it is poor, B-lives are also read from the records.
func (f *fitting) checkFit(sample *stats.Sample) {
	f.FitP = math.NaN()
	f.first = f.Group.BLives[0]
	if f.fit == nil {
		return
	}
	f.FitP = f.fit.GoodnessOfFit(f.lives)
	if math.IsNaN(f.Shape) {
		f.wear = wear.Test(f.lives, sample, f.byWeibull, f.Confidence)
	}
	f.wear.Dogleg = f.wear.Dogleg && f.fit == f.byWeibull
	f.wear.Misfit = f.wear.Misfit || wear.IsMisfit(f.FitP, f.Confidence)
	f.PoorFit = f.wear.Dogleg || wear.IsMisfit(f.FitP, f.Confidence)
	if !f.PoorFit {
		return
	}
	steps := stats.KaplanMeier(f.lives)
	for _, percent := range f.Options.BLives {
		age := stats.AgeAtShare(steps, percent/100, f.Confidence)
		f.RecordedBLives = append(f.RecordedBLives, BLife{percent, age})
	}
	f.first = f.RecordedBLives[0]
}

func (f *fitting) fitAll(sample *stats.Sample) map[string]*stats.Fit {
	fits := map[string]*stats.Fit{lognormal: sample.Fit(stats.Lognormal), exponential: sample.FitShape(1)}
	if f.Shape > 0 {
		fits[weibull] = sample.FitShape(f.Shape)
	} else {
		fits[weibull] = sample.Fit(stats.Weibull)
	}
	c := f.Confidence
	if w := fits[weibull]; w != nil {
		f.Weibull = &Weibull{w.Shape(c), w.AgeAt(0, c), Likelihood{w.LogLikelihood, w.AIC()}}
	}
	if l := fits[lognormal]; l != nil {
		f.Lognormal = &Lognormal{l.MuLimits(c), l.SigmaLimits(c), Likelihood{l.LogLikelihood, l.AIC()}}
	}
	if e := fits[exponential]; e != nil {
		f.Exponential = &Exponential{e.AgeAt(0, c), Likelihood{e.LogLikelihood, e.AIC()}}
	}
	f.Best = wear.Best(fits)
	return fits
}

// predictor gives the figures of a fit, with limits.
type predictor interface {
	BLife(share, confidence float64) analyses.Estimate
	Reliability(age, confidence float64) analyses.Estimate
	MeanLife(confidence float64) analyses.Estimate
}

type plainFit struct{ *stats.Fit }

func (p plainFit) BLife(share, confidence float64) analyses.Estimate {
	return p.AgeAt(p.Family.Quantile(share), confidence)
}

func (p plainFit) MeanLife(confidence float64) analyses.Estimate { return p.Mean(confidence) }

func (f *fitting) bLivesOf(p predictor) (all []BLife) {
	for _, percent := range f.Options.BLives {
		all = append(all, BLife{percent, p.BLife(percent/100, f.Confidence)})
	}
	return all
}

func (f *fitting) predict(law stats.Law, p predictor) {
	f.Group.BLives = f.bLivesOf(p)
	f.MeanLife = p.MeanLife(f.Confidence)
	farthest := 0.0
	lacksLimit := law.Immortal() == 0 && math.IsNaN(f.MeanLife.Lower+f.MeanLife.Upper)
	for _, b := range f.Group.BLives {
		if b.Percent/100 < 1-law.Immortal() {
			farthest = max(farthest, b.Estimate.Estimate)
			lacksLimit = lacksLimit || math.IsNaN(b.Lower+b.Upper)
		}
	}
	for _, age := range f.Options.ReliabilityAt {
		f.Group.ReliabilityAt = append(f.Group.ReliabilityAt, Reliability{age, p.Reliability(age, f.Confidence)})
		farthest = max(farthest, age)
	}
	if lacksLimit {
		warning.Add(f.notes, f.Name, &warning.NoLimit{})
	}
	if f.Forecast > 0 {
		f.ExpectedFailures = 0
		for _, l := range f.lives {
			if !l.Failed && !l.Removed {
				f.ExpectedFailures -= l.Count * math.Expm1(law.LogSurvival(l.Age+f.Forecast)-law.LogSurvival(l.Age))
				farthest = max(farthest, l.Age+f.Forecast)
			}
		}
	}
	if !(farthest <= maxReach*f.GreatestAge) {
		warning.Add(f.notes, f.Name, &warning.Extrapolated{})
	}
}

// bound gives what follows from a lower limit of the Weibull scale, which is NaN if there is none.
func (f *fitting) bound(scale float64) {
	atLeast := func(x float64) analyses.Estimate {
		return analyses.Estimate{Estimate: math.NaN(), Lower: x, Upper: math.NaN()}
	}
	if scale > 0 {
		f.Weibull = &Weibull{analyses.Point(f.Shape), atLeast(scale), Likelihood{math.NaN(), math.NaN()}}
		f.Group.Distribution, f.MeanLife = weibull, atLeast(stats.WeibullMean(f.Shape, scale))
	}
	for _, percent := range f.Options.BLives {
		f.Group.BLives = append(f.Group.BLives, BLife{percent, atLeast(scale * math.Exp(stats.Weibull.Quantile(percent/100)/f.Shape))})
	}
	for _, age := range f.Options.ReliabilityAt {
		f.Group.ReliabilityAt = append(f.Group.ReliabilityAt, Reliability{age, atLeast(math.Exp(-math.Pow(age/scale, f.Shape)))})
	}
}

func patternOf(shape analyses.Estimate, failures float64) string {
	switch {
	case failures >= wear.MinFailures && shape.Lower > 1:
		return "wear-out"
	case failures >= wear.MinFailures && shape.Upper < 1:
		return "early-failures"
	}
	return "unclear"
}

func (f *fitting) describeFits(fits map[string]*stats.Fit) {
	if f.Weibull != nil {
		f.Pattern = patternOf(f.Weibull.Shape, f.Failures)
	}
	missing := slices.DeleteFunc([]string{weibull, lognormal, exponential}, func(name string) bool { return fits[name] != nil })
	switch {
	case f.Failures == 0 && f.Weibull != nil:
		warning.Add(f.notes, f.Name, &warning.NoFit{Reason: "bound"})
	case f.Failures == 0:
		warning.Add(f.notes, f.Name, &warning.NoFit{Reason: "unfailed"})
	case len(missing) > 0:
		warning.Add(f.notes, f.Name, &warning.NoFit{Reason: "no-maximum", Distributions: missing})
	}
	if f.Failures > 0 && f.Failures < soundFailures {
		warning.Add(f.notes, f.Name, &warning.FewFailures{Needed: soundFailures, Purpose: "life"})
	}
}
