package wear

import (
	"math"

	"upkeep/analyses/internal/stats"
	"upkeep/internal/finding"
)

// clearGain is the difference in AIC from which one fit is clearly the better. A mixture's three more parameters are
// free to chase chance, so it is well above the usual 2.
const clearGain = 8

// IsClearlyBetter compares two fits by their AIC.
func IsClearlyBetter(aic, than float64) bool { return aic < than-clearGain }

// Better tries a limited population and a mixture beside the plain fits, which may be nil, and names the one with the
// lowest AIC unless that is in use.
func Better(sample *stats.Sample, fits map[string]*stats.Fit, inUse string) *finding.BetterFit {
	nan := math.NaN()
	better, least := &finding.BetterFit{Share: nan}, math.Inf(1)
	for _, name := range []string{"weibull", "lognormal", "exponential"} {
		if fits[name] != nil && fits[name].AIC() < least {
			better.Better = name
			least = fits[name].AIC()
		}
	}
	for i, name := range []string{"limited", "mixture"} {
		fit := sample.FitPopulations(i+1, nil)
		if fit != nil && fit.Shares != nil && fit.AIC() < least {
			better = &finding.BetterFit{Better: name, Share: fit.Shares[0]}
			least = fit.AIC()
		}
	}
	if better.Better == inUse {
		better.Better = ""
	}
	return better
}
