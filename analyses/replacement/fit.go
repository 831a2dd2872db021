package replacement

import (
	"cmp"
	"math"
	"slices"
	"sync"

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
	given       *Weibull           // as the study has it, to the last digit
	populations *stats.Populations // to start from, when it is fitted again
	poor        *finding.PoorFit   // nil unless it does not describe the lives
}

func givenLife(w *Weibull) *fitted {
	law := stats.Law{Parts: []stats.Part{stats.WeibullPart(w.Shape, w.Scale)}}
	return &fitted{Law: law, name: onWeibull, given: w}
}

// weibull returns the distribution as one Weibull, or nil if it is another.
func (f *fitted) weibull() *Weibull {
	if f.name != onWeibull {
		return nil
	}
	return cmp.Or(f.given, &Weibull{1 / f.Parts[0].Sigma, math.Exp(f.Parts[0].Mu)})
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

// fit fits the distribution that is asked for, or the product of the modes. It returns nil if there is no fit.
// byWeibull is the sample's plain Weibull fit, or nil.
func (l *fleetLives) fit(sample *stats.Sample, byWeibull *stats.Fit, opts Options) *fitted {
	f := &fitted{name: opts.Distribution}
	if slices.ContainsFunc(l.all, func(life analyses.Life) bool { return life.Mode != "" }) {
		f.name = byModes
	}
	if f.name == byModes || f.name == "limited" || f.name == "mixture" {
		return f.again(l.resampler, nil)
	}
	// The usual case, a Weibull that fits, needs none of the others.
	allFits := sync.OnceValue(func() map[string]*stats.Fit {
		return map[string]*stats.Fit{
			onWeibull: byWeibull, "lognormal": plainFit(sample, "lognormal"), "exponential": plainFit(sample, "exponential"),
		}
	})
	if f.name == "best" {
		f.name = wear.Best(allFits())
	}
	used, p := byWeibull, l.wear.P
	if f.name != onWeibull {
		used = allFits()[f.name]
	}
	if used == nil {
		return nil
	}
	if used != byWeibull {
		p = used.GoodnessOfFit(l.all)
	}
	f.Parts = []stats.Part{used.Part()}
	isDogleg := l.wear.Dogleg && used == byWeibull
	if isDogleg || wear.IsMisfit(p, opts.Confidence) {
		f.poor = &finding.PoorFit{Distribution: f.name, PValue: p, SomeRandom: isDogleg}
		f.poor.BetterFit = *wear.Better(sample, allFits(), f.name)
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
	case w != nil && t.delta == 0:
		return *w
	}
	return newAgeCurve(f.Law, t.prices)
}
