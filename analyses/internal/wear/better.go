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

// Best names the plain fit with the lowest AIC, the first of equals, or nothing if all are nil.
func Best(fits map[string]*stats.Fit) (best string) {
	for _, name := range []string{"weibull", "lognormal", "exponential"} {
		if fits[name] != nil && (best == "" || stats.Above(fits[best].AIC(), fits[name].AIC())) {
			best = name
		}
	}
	return best
}

// Better tries a limited population and a mixture beside the plain fits, and names the one with the lowest AIC unless
// that is in use. Only the one in use must not be nil.
func Better(sample *stats.Sample, fits map[string]*stats.Fit, inUse string) *finding.BetterFit {
	better := &finding.BetterFit{Better: Best(fits), Share: math.NaN()}
	least := fits[better.Better].AIC()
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
