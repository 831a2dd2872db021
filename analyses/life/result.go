// Package life fits Weibull, lognormal and exponential distributions to lives, by maximum likelihood.
package life

import (
	"errors"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/internal/options"
)

// Options are the analysis's settings. A number that is not set is 0 or NaN.
type Options struct {
	Confidence    float64
	Distribution  string // weibull, lognormal, exponential, best, limited or mixture
	Shape         float64
	BLives        []float64 // percentages
	ReliabilityAt []float64
	Forecast      float64
}

// settle fills in what is not set, and refuses what is wrong.
func (o *Options) settle() error {
	options.Positive(&o.Shape)
	options.Positive(&o.Forecast)
	if len(o.BLives) == 0 {
		o.BLives = []float64{10}
	}
	if !(slices.Min(o.BLives) > 0 && slices.Max(o.BLives) < 100) {
		return errors.New("the option BLives must hold percentages between 0 and 100")
	}
	return errors.Join(
		options.Confidence(&o.Confidence),
		options.Choice("Distribution", &o.Distribution, weibull, lognormal, exponential, "best", limited, mixture))
}

// Units is one group's lives.
type Units struct {
	Name  string
	Lives []analyses.Life
	// FromLog says that each job was taken for a renewal. UnknownAge then counts the assets whose first life is missing.
	FromLog    bool
	UnknownAge int
	Unseen     int // those of them that are in service, and have had no job to count an age from
}

// Result is a life analysis.
type Result struct {
	KnownShape float64     `result:"known_shape,omit"`
	Forecast   float64     `result:"forecast,omit"`
	FromLog    bool        `result:"from_log,omit"`
	Groups     []Group     `result:"groups"`
	Comparison *Comparison `result:"comparison,omit"`
	analyses.Notes
}

// Group is one kind of unit.
type Group struct {
	Name             string            `result:"name"`
	Failures         float64           `result:"failures,count"`
	Survivors        float64           `result:"survivors,count"`
	InService        float64           `result:"in_service,count"` // the survivors that were not replaced
	UnknownAge       int               `result:"unknown_age"`
	GreatestAge      float64           `result:"greatest_age"`
	Weibull          *Weibull          `result:"weibull"`
	Lognormal        *Lognormal        `result:"lognormal"`
	Exponential      *Exponential      `result:"exponential"`
	Limited          *Limited          `result:"limited"`
	Mixture          *Mixture          `result:"mixture"`
	Modes            []Mode            `result:"modes,omit"`   // the most failures first
	Best             string            `result:"best"`         // the lowest AIC
	Distribution     string            `result:"distribution"` // what the figures below use
	Pattern          string            `result:"pattern"`
	FitP             float64           `result:"fit_p"` // of the distribution that is used
	PoorFit          bool              `result:"poor_fit"`
	BLives           []BLife           `result:"b_lives"`
	RecordedBLives   []BLife           `result:"kaplan_meier_b_lives,omit"` // where the fit is poor
	ReliabilityAt    []Reliability     `result:"reliability_at"`
	MeanLife         analyses.Estimate `result:"mean_life,null"`
	ExpectedFailures float64           `result:"expected_failures"`
	Plot             *Plot             `result:"plot,omit"`
}

// Likelihood says how well a distribution fits.
type Likelihood struct {
	LogLikelihood float64 `result:"log_likelihood"`
	AIC           float64 `result:"aic"`
}

// Weibull has R(t) = exp(−(t/Scale)^Shape).
type Weibull struct {
	Shape analyses.Estimate `result:"shape"`
	Scale analyses.Estimate `result:"scale"`
	Likelihood
}

// Lognormal has ln t normal, with mean Mu and standard deviation Sigma.
type Lognormal struct {
	Mu    analyses.Estimate `result:"mu"`
	Sigma analyses.Estimate `result:"sigma"`
	Likelihood
}

// Exponential has R(t) = exp(−t/Mean).
type Exponential struct {
	Mean analyses.Estimate `result:"mean"`
	Likelihood
}

// Population is the Weibull of some of the units.
type Population struct {
	Shape analyses.Estimate `result:"shape"`
	Scale analyses.Estimate `result:"scale"`
}

// Limited has a share of the units that can fail.
type Limited struct {
	Share analyses.Estimate `result:"share"`
	Population
	Likelihood
}

// Mixture has two populations. Share is that of the first, which has the shorter scale.
type Mixture struct {
	Share  analyses.Estimate `result:"share"`
	First  Population        `result:"first"`
	Second Population        `result:"second"`
	Likelihood
}

// Mode is one way to fail, as if there were no other.
type Mode struct {
	Name            string       `result:"name"`
	Failures        float64      `result:"failures,count"`
	Weibull         *Weibull     `result:"weibull"`
	Exponential     *Exponential `result:"exponential"` // where there is no Weibull
	Pattern         string       `result:"pattern"`
	BLives          []BLife      `result:"b_lives"`
	MeanLifeWithout float64      `result:"mean_life_without"` // the group's, if this mode were designed out
	Plot            *Plot        `result:"plot,omit"`
}

// Comparison tests whether the groups last equally long.
type Comparison struct {
	LikelihoodRatio *Test `result:"likelihood_ratio"`
	LogRank         *Test `result:"log_rank"`
}

// Test is a χ² test.
type Test struct {
	Statistic float64 `result:"statistic"`
	Degrees   int     `result:"degrees"`
	PValue    float64 `result:"p_value"`
}

// AtRisk counts the units that were seen to reach an age.
type AtRisk struct {
	Age   float64 `result:"age"`
	Units float64 `result:"units,count"`
}

// BLife is the age by which a percentage of the units has failed.
type BLife struct {
	Percent float64 `result:"percent"`
	analyses.Estimate
}

// Reliability is the share of the units that survives an age.
type Reliability struct {
	Age float64 `result:"age"`
	analyses.Estimate
}

// Plot is what a group's charts show.
type Plot struct {
	Ages      []float64     `result:"ages"`      // of the failures, thinned
	Failed    []float64     `result:"failed"`    // the middle of the Kaplan–Meier step at each
	Surviving []float64     `result:"surviving"` // the Kaplan–Meier estimate just after each
	Intervals bool          `result:"intervals"` // some are drawn at the inspection that found them
	Line      []BLife       `result:"line"`      // the fit, with its band
	Band      []Reliability `result:"band,omit"` // in place of Line, where the fit is no plain distribution
	CurveAges []float64     `result:"curve_ages"`
	Curve     []float64     `result:"curve"` // the fit's share surviving
	AtRisk    []AtRisk      `result:"at_risk,omit"`
}
