package replacement

import (
	"math"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/internal/stats"
	"upkeep/analyses/internal/wear"
	"upkeep/internal/finding"
)

var distributions = []string{onWeibull, "lognormal", "exponential", "best", "limited", "mixture"}

const byModes = "modes"

// fitted is the distribution that some lives are costed on.
type fitted struct {
	stats.Law
	name        string
	populations *stats.Populations // to start from, when it is fitted again
	poor        *finding.PoorFit   // nil unless it does not describe the lives
}

func givenLife(w Weibull) *fitted {
	return &fitted{Law: stats.Law{Parts: []stats.Part{stats.WeibullPart(w.Shape, w.Scale)}}, name: onWeibull}
}

// weibull returns the distribution as one Weibull, or nil if it is another.
func (f *fitted) weibull() *Weibull {
	if f.name != onWeibull {
		return nil
	}
	return &Weibull{1 / f.Parts[0].Sigma, math.Exp(f.Parts[0].Mu)}
}

func plainFit(sample *stats.Sample, name string) *stats.Fit {
	switch name {
	case "lognormal":
		return sample.Fit(stats.Lognormal)
	case "exponential":
		return sample.FitShape(1)
	}
	return sample.Fit(stats.Weibull)
}

// fitOf fits the distribution that is asked for, or the product of the modes. It returns nil if there is no fit.
func fitOf(lives []analyses.Life, sample *stats.Sample, check wear.Check, opts Options) *fitted {
	f := &fitted{name: opts.Distribution}
	if slices.ContainsFunc(lives, func(l analyses.Life) bool { return l.Mode != "" }) {
		f.name = byModes
	}
	if f.name == byModes || f.name == "limited" || f.name == "mixture" {
		return f.again(stats.NewResampler(lives), nil)
	}
	fits, used := map[string]*stats.Fit{}, f.name
	for _, name := range distributions[:3] {
		fits[name] = plainFit(sample, name)
		if f.name == "best" && fits[name] != nil && (fits[used] == nil || stats.Above(fits[used].AIC(), fits[name].AIC())) {
			used = name
		}
	}
	if fits[used] == nil {
		return nil
	}
	f.name = used
	f.Parts = []stats.Part{fits[used].Part()}
	p, isDogleg := fits[used].GoodnessOfFit(lives), check.Dogleg && used == onWeibull
	if isDogleg || wear.IsMisfit(p, opts.Confidence) {
		f.poor = &finding.PoorFit{Distribution: used, PValue: p, SomeRandom: isDogleg}
		f.poor.BetterFit = *wear.Better(sample, fits, used)
	}
	return f
}

// again fits the same kind of distribution to the lives under other weights. It returns nil if there is no fit.
func (f *fitted) again(lives *stats.Resampler, weights []float64) *fitted {
	switch f.name {
	case byModes:
		product := stats.Competing(stats.FitModes(lives.Lives(weights)))
		if product != nil {
			return &fitted{Law: product.Law, name: f.name}
		}
	case "limited", "mixture":
		parts := slices.Index([]string{"limited", "mixture"}, f.name) + 1
		fit := lives.Sample(weights).FitPopulations(parts, f.populations)
		if fit != nil {
			return &fitted{Law: fit.Law, name: f.name, populations: fit}
		}
	default:
		fit := plainFit(lives.Sample(weights), f.name)
		if fit != nil {
			return &fitted{Law: stats.Law{Parts: []stats.Part{fit.Part()}}, name: f.name}
		}
	}
	return nil
}

// curve is what a policy costs on a distribution, by its rule.
type curve interface {
	// best finds the cheapest rule, or evaluates a fixed one that is not NaN.
	best(p prices, fixed float64) cycle
	// nearBest returns the rules about the best that cost no more than most.
	nearBest(p prices, best cycle, most float64) *Range
	// trace returns cycles for the charts, ending with running to failure.
	trace(best cycle) []cycle
}

// curveOf takes the Weibull's closed forms where they hold.
func (t *trial) curveOf(f *fitted, steps int) curve {
	w := f.weibull()
	switch {
	case t.Type == block:
		return &blockCurve{ageCurve: newAgeCurve(f.Law, t.prices), steps: steps}
	case w != nil && t.delta == 0 && t.Given:
		return *t.given
	case w != nil && t.delta == 0:
		return *w
	}
	return newAgeCurve(f.Law, t.prices)
}
