package life

import (
	"cmp"
	"math"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/internal/stats"
	"upkeep/analyses/internal/wear"
	"upkeep/internal/finding"
	"upkeep/internal/warning"
)

// fitPopulations fits a limited population or a mixture, where one is asked for.
func (f *fitting) fitPopulations(sample *stats.Sample) {
	parts := slices.Index([]string{limited, mixture}, f.Group.Distribution) + 1
	if parts == 0 || f.Failures == 0 {
		return
	}
	fit := sample.FitPopulations(parts, nil)
	if fit == nil {
		warning.Add(f.notes, f.Name, &warning.NoFit{Reason: f.Group.Distribution})
		return
	}
	f.model = &fit.Model
	population := func(i int) Population { return Population{fit.Shape(i, f.Confidence), fit.Scale(i, f.Confidence)} }
	likelihood := Likelihood{fit.LogLikelihood, fit.AIC()}
	if parts == 1 {
		f.Limited = &Limited{fit.Share(f.Confidence), population(0), likelihood}
	} else {
		f.Mixture = &Mixture{fit.Share(f.Confidence), population(0), population(1), likelihood}
	}
}

// fitModes gives each mode its fit, and the group their product.
func (f *fitting) fitModes() {
	f.modes = stats.FitModes(f.lives)
	product := stats.Competing(f.modes)
	if product == nil {
		f.modes = nil
		return
	}
	f.model = product
	f.Group.Distribution = byModes
	for i, m := range f.modes {
		mode := Mode{Name: m.Name, Failures: m.Failures, BLives: f.bLivesOf(plainFit{m.Fit}), MeanLifeWithout: math.NaN()}
		scale, likelihood := m.Fit.AgeAt(0, f.Confidence), Likelihood{m.Fit.LogLikelihood, m.Fit.AIC()}
		if m.IsWeibull {
			mode.Weibull = &Weibull{m.Fit.Shape(f.Confidence), scale, likelihood}
			mode.Pattern = patternOf(mode.Weibull.Shape, m.Failures)
		} else {
			mode.Exponential = &Exponential{scale, likelihood}
		}
		if len(f.modes) > 1 {
			mode.MeanLifeWithout = stats.Law{Parts: slices.Delete(slices.Clone(product.Parts), i, i+1)}.Mean()
		}
		f.Modes = append(f.Modes, mode)
	}
}

// findPopulations tells what the fit that was asked for says. It is firm only where that fit is clearly better than
// one Weibull: any lives have a best mixture.
func (r *Result) findPopulations(f *fitting) {
	var values finding.Populations
	var fit Likelihood
	switch {
	case f.Limited != nil:
		values = finding.Populations{Share: f.Limited.Share, FirstScale: f.Limited.Scale.Estimate, SecondScale: math.NaN()}
		fit = f.Limited.Likelihood
	case f.Mixture != nil:
		m := f.Mixture
		values = finding.Populations{Share: m.Share, FirstScale: m.First.Scale.Estimate, SecondScale: m.Second.Scale.Estimate}
		fit = m.Likelihood
	default:
		return
	}
	isClear := f.Weibull != nil && wear.IsClearlyBetter(fit.AIC, f.Weibull.AIC)
	finding.Add(&r.Notes, analyses.Finding{Group: f.Name, Firm: isClear, Values: &values})
}

// findModes names the mode whose removal would give the most, and then each mode's pattern. tested is the number of
// patterns that the analysis tests.
func (r *Result) findModes(f *fitting, tested int) {
	if len(f.Modes) > 1 {
		gain := func(a, b Mode) int { return cmp.Compare(a.MeanLifeWithout, b.MeanLifeWithout) }
		top := slices.MaxFunc(f.Modes, gain)
		out := &finding.DesignOut{
			Mode: top.Name, Failures: top.Failures, AllFailures: f.Failures,
			MeanLife: f.MeanLife.Estimate, Without: top.MeanLifeWithout, GreatestAge: f.GreatestAge,
		}
		isSeen := out.Without <= f.GreatestAge && f.Failures-top.Failures >= wear.MinFailures
		if !math.IsNaN(out.MeanLife) {
			finding.Add(&r.Notes, analyses.Finding{Group: f.Name, Firm: isSeen, Values: out})
		}
	}
	for i, m := range f.modes {
		if m.IsWeibull {
			check := wear.Test(m.Lives, m.Sample, m.Fit, f.Confidence)
			r.findPattern(f, check, finding.Pattern{Shape: f.Modes[i].Weibull.Shape, Mode: m.Name}, tested)
		}
	}
}
