// Package wear says whether a Weibull distribution describes some lives, and whether they wear out. The life and the
// replacement analysis both go by it, so that one report never says both yes and no.
package wear

import (
	"math"

	"upkeep/analyses"
	"upkeep/analyses/internal/stats"
)

const (
	// MinFailures is the fewest failures that can show a pattern. With fewer, the fitted shape is far too high.
	MinFailures = 5
	// minForDogleg is the fewest failures from which five bands can miss a few random ones at the start.
	minForDogleg = 100
	// doglegRisk is the part of the study's risk that the test for those runs. It is a second test of the same fit.
	doglegRisk = 0.1
)

// Check is what lives show of their Weibull fit.
type Check struct {
	P      float64 // of the five bands; NaN if they cannot be tested
	Misfit bool    // the bands do not fit
	Dogleg bool    // they do, but some failures come at random before the others wear out
	// Rises is the signed root of the likelihood ratio against a constant risk: above 0 if the risk rises with age.
	// It is 0 with too few failures.
	Rises float64
}

// IsMisfit reports whether the p-value of a fit is below half the study's risk.
func IsMisfit(p, confidence float64) bool { return p < stats.Alpha(confidence) }

// Test checks a sample's Weibull fit, which may be nil. lives are those of the sample, in the order of CompareLives.
func Test(lives []analyses.Life, sample *stats.Sample, weibull *stats.Fit, confidence float64) Check {
	if weibull == nil {
		return Check{P: math.NaN()}
	}
	c := Check{P: weibull.GoodnessOfFit(lives)}
	c.Misfit = IsMisfit(c.P, confidence)
	constant := sample.FitShape(1)
	if constant != nil && sample.Failures >= MinFailures {
		gain := max(weibull.LogLikelihood-constant.LogLikelihood, 0)
		c.Rises = math.Copysign(math.Sqrt(2*gain), 1-weibull.Sigma)
	}
	if sample.Failures >= minForDogleg && c.WearsOut(confidence, 1) {
		// A hazard cannot be negative, so the gain is χ² with one degree only half the time: 5.41 at 1%.
		z := stats.Z(1 - doglegRisk*(1-confidence))
		c.Dogleg = sample.RandomFailuresGain(weibull) > z*z
	}
	return c
}

// IsPoor reports whether the Weibull fails either test.
func (c Check) IsPoor() bool { return c.Misfit || c.Dogleg }

// WearsOut reports whether the risk rises with age, allowing for the number of groups that are tested. For one
// group, that is where the lower limit of the shape is above 1.
func (c Check) WearsOut(confidence float64, groups int) bool {
	return !c.Misfit && stats.Phi(-c.Rises)*float64(groups) < stats.Alpha(confidence)
}

// FailsEarly is WearsOut for a risk that falls.
func (c Check) FailsEarly(confidence float64, groups int) bool {
	return !c.Misfit && stats.Phi(c.Rises)*float64(groups) < stats.Alpha(confidence)
}
