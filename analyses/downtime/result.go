// Package downtime finds where downtime comes from, by the confidence jack-knife
// diagram of Wijaya, Lundberg and Kumar: downtime = uptime × MTTR / MTBF, with limits.
package downtime

import (
	"errors"

	"upkeep/analyses"
	"upkeep/analyses/internal/jackknife"
	"upkeep/analyses/internal/options"
	"upkeep/analyses/internal/usual"
	"upkeep/internal/vocabulary"
)

// Options are the settings that every kind of input shares. A number that is not set is 0 or NaN.
type Options struct {
	Method       string // robust, fitted, gray-lewis, approximate or, for a log, gamma
	Confidence   float64
	Uptime       float64
	MinDuration  float64
	MaxDowntime  float64
	Baseline     string
	Top          int
	DowntimeCost float64   // money per unit of downtime
	CatchAll     *[]string // the names that say nothing of a cause; nil for the usual words
}

// usualTop is how many groups a diagram holds and stays legible.
const usualTop = 15

// settle fills in what is not set, and refuses what is wrong.
func (o *Options) settle() error {
	options.Positive(&o.Uptime)
	options.Positive(&o.MaxDowntime)
	options.Positive(&o.DowntimeCost)
	if o.Top <= 0 {
		o.Top = usualTop
	}
	return errors.Join(
		options.Confidence(&o.Confidence),
		options.Choice("Method", &o.Method, robust, gamma, fitted, grayLewis, approximate))
}

func (o *Options) meaningOf(name string) vocabulary.Meaning {
	if o.CatchAll == nil {
		return vocabulary.Of(name, nil)
	}
	return vocabulary.Of(name, *o.CatchAll)
}

// Result is a downtime analysis.
type Result struct {
	Input        string       `result:"input"` // log, times, totals or models
	Method       string       `result:"method"`
	Uptime       float64      `result:"uptime"` // as the study gave it
	Begins       string       `result:"begins"` // the window's first day
	Ends         string       `result:"ends"`
	Window       float64      `result:"window"`
	Assets       float64      `result:"assets"`
	Availability float64      `result:"availability"`
	Totals       *Totals      `result:"totals,omit"`
	Compared     bool         `result:"compared"`
	Previous     *Totals      `result:"previous,omit"`
	Changes      *Changes     `result:"changes,omit"`
	Usual        *UsualTotals `result:"usual,omit"`
	AgainstUsual *Changes     `result:"against_usual,omit"`
	Groups       []Group      `result:"groups"` // greatest downtime first
	Gone         []string     `result:"gone"`
	Dividers     *Point       `result:"dividers"`
	Priority     []string     `result:"priority"`
	Rankings     Rankings     `result:"rankings"`
	MaxDowntime  float64      `result:"max_downtime,omit"`
	Baseline     string       `result:"baseline,omit"`
	Recommended  string       `result:"recommended"`
	Strategies   []Strategy   `result:"strategies,omit"`
	Top          int          `result:"top"`
	analyses.Notes

	changes []usual.Change // against the usual, until they are made into findings
}

// Totals are a log's key figures for one window.
type Totals struct {
	Availability float64 `result:"availability"`
	Failures     int     `result:"failures"`
	Downtime     float64 `result:"downtime"` // inside the window; each moment of a known asset once
	MTBF         float64 `result:"mtbf"`
	MTTR         float64 `result:"mttr"`
}

// Changes calls each key figure better, worse or unclear.
type Changes struct {
	Availability string `result:"availability"`
	Failures     string `result:"failures"`
	Downtime     string `result:"downtime"`
	MTBF         string `result:"mtbf"`
	MTTR         string `result:"mttr"`
}

// Group is one cause, part or asset.
type Group struct {
	Name             string             `result:"name"`
	Method           string             `result:"method"`
	Failures         int                `result:"failures"`
	Repairs          int                `result:"repairs"`
	ObservedDowntime float64            `result:"observed_downtime"`
	DowntimeInPeriod float64            `result:"downtime_in_period"`
	LongestStop      float64            `result:"longest_stop"`
	OneLongStop      bool               `result:"one_long_stop"` // more than a third of its downtime
	Uptime           float64            `result:"uptime"`
	MTBF             analyses.Estimate  `result:"mtbf,null"`
	MTTR             analyses.Estimate  `result:"mttr,null"`
	Downtime         analyses.Estimate  `result:"downtime,null"`
	LostProduction   *analyses.Estimate `result:"lost_production,omit"` // its downtime, in money
	WideLimits       bool               `result:"wide_limits"`
	Share            float64            `result:"share"`
	CumulativeShare  float64            `result:"cumulative_share"`
	Points           *Points            `result:"points"`
	Quadrant         string             `result:"quadrant"`
	Driver           string             `result:"driver"`
	AgainstMax       string             `result:"against_max"`
	Reduction        float64            `result:"reduction"`
	Strategy         string             `result:"strategy"`
	Previous         *Previous          `result:"previous"`
	Change           string             `result:"change"`
	Usual            *Usual             `result:"usual,omit"`
	// worse, better, unclear or new, as the findings have it
	AgainstUsual    string `result:"against_usual,omit"`
	ReductionProven bool   `result:"reduction_proven,omit"`
	Meaning         string `result:"meaning,omit"` // of its name: catch-all or not-failures

	cycles     float64 // uptime / MTBF, which stays defined where both are 0
	noise      jackknife.Noise
	exposure   float64 // the scheduled time of its assets, in a log
	briefStops bool    // some stops lasted under a minute
}

// IsFitted reports whether the group's downtime comes from fitted distributions, and not from plain means.
func (g Group) IsFitted() bool { return g.Method != "" && g.Method != robust && g.Method != gamma }

// Point is a place on the diagram.
type Point struct {
	TimeToRepair float64 `result:"time_to_repair"`
	Failures     float64 `result:"failures"`
}

// Points are a group's line on the diagram.
type Points struct {
	Mean  Point  `result:"mean"`
	Lower *Point `result:"lower"`
	Upper *Point `result:"upper"`
}

// Previous is a group in the period before.
type Previous struct {
	Failures int               `result:"failures"`
	Downtime analyses.Estimate `result:"downtime,null"`
	Point    *Point            `result:"point"`
}

// Usual is what a group's earlier periods give for a period as long as this one.
type Usual struct {
	Periods  int     `result:"periods"`
	Failures float64 `result:"failures"`
	Downtime float64 `result:"downtime"` // the whole lengths of those failures
	Point    *Point  `result:"point"`
}

// UsualTotals are the key figures of the earlier periods, for a period as long as this one.
type UsualTotals struct {
	Periods      int     `result:"periods"`
	Availability float64 `result:"availability"`
	Failures     float64 `result:"failures"`
	Downtime     float64 `result:"downtime"`
	MTBF         float64 `result:"mtbf"`
	MTTR         float64 `result:"mttr"`
}

// Rankings order the groups in the best, the likely and the worst case, greatest first.
type Rankings struct {
	ByLower    []string `result:"by_lower,null"`
	ByEstimate []string `result:"by_estimate"`
	ByUpper    []string `result:"by_upper,null"`
}

// Strategy is the alternatives that improve in one way. The nearer their upper limits, the more stable it is.
type Strategy struct {
	Name         string   `result:"name"`
	Alternatives []string `result:"alternatives"`
	UpperFrom    float64  `result:"upper_from"`
	UpperTo      float64  `result:"upper_to"`
}
