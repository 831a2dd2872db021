// Package replacement finds the cheapest maintenance policy, by the total-time-on-test
// plot and Al-Najjar's generalisation of it to condition readings.
//
// cost per unit of time = (c1 + c2 × failure probability) / mean cycle + overheads.
package replacement

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/internal/options"
)

// Options are the analysis's settings.
type Options struct {
	Costs          Costs
	Policies       []Policy
	Baseline       int
	Basis          string   // data, weibull, auto, or empty to go by whether the lives are complete
	Weibull        *Weibull // for the policies that have no units
	ItemsInService float64
	UsePerYear     float64
	Confidence     float64 // of the findings
	Distribution   string  // of the fitted life, as in a life analysis
	DiscountRate   float64 // a year's; it needs UsePerYear
	Plan           *Plan   // likewise
	PoolsResamples bool    // a large fleet is resampled in bands of age, which is far quicker
}

// Plan asks for each year's work and cost.
type Plan struct {
	Years    int
	LeadTime float64 // of spares, as an age; 0 for no spares
	Service  float64 // the chance that they suffice
}

func (o *Options) checkYears() error {
	switch {
	case !(o.DiscountRate >= 0 && o.DiscountRate < 1):
		return errors.New("the option DiscountRate must be from 0 to below 1")
	case (o.DiscountRate > 0 || o.Plan != nil) && math.IsNaN(o.UsePerYear):
		return errors.New("the options DiscountRate and Plan need UsePerYear")
	case o.Plan != nil && (o.Plan.Years < 1 || o.Plan.LeadTime > 0 && !(o.Plan.Service > 0 && o.Plan.Service < 1)):
		return errors.New("the option Plan needs Years, and with a LeadTime a Service between 0 and 1")
	}
	return nil
}

// settle fills in what is not set, and refuses what is wrong.
func (o *Options) settle(fleets []Fleet) error {
	options.Positive(&o.UsePerYear)
	if !(o.ItemsInService > 0) {
		o.ItemsInService = 1
	}
	if o.Baseline < 0 || o.Baseline >= len(o.Policies) {
		return errors.New("the option Baseline must be the place of one of the Policies")
	}
	if slices.ContainsFunc(fleets, func(f Fleet) bool { return len(f.Units) != len(o.Policies) }) {
		return errors.New("each fleet's Units must hold one list for each of the Policies")
	}
	faults := []error{
		options.Confidence(&o.Confidence),
		options.Choice("Basis", &o.Basis, "", automatic, onData, onWeibull),
		options.Choice("Distribution", &o.Distribution, distributions...),
		o.checkYears(),
	}
	o.Policies = slices.Clone(o.Policies)
	for i := range o.Policies {
		p := &o.Policies[i]
		if p.Type != condition { // a level may be 0, but an age may not
			options.Positive(&p.Rule)
		}
		if !slices.Contains([]string{breakdown, byAgeAlone, condition, block}, p.Type) {
			faults = append(faults, fmt.Errorf("the policy %q has the unknown Type %q", p.Name, p.Type))
		}
		if p.Given && o.Weibull == nil {
			faults = append(faults, fmt.Errorf("the policy %q is Given, but the option Weibull is nil", p.Name))
		}
	}
	return errors.Join(faults...)
}

// Costs are those of one replacement. Failure is on top of Planned, unless FailureIsTotal.
type Costs struct {
	Name           string
	Planned        []Item
	Failure        []Item
	FailureIsTotal bool
}

// Item is one part of a cost.
type Item struct {
	Name   string  `result:"name"`
	Amount float64 `result:"amount"`
}

func sum(items []Item) (total float64) {
	for _, item := range items {
		total += item.Amount
	}
	return total
}

// Weibull is a life distribution.
type Weibull struct {
	Shape float64 `result:"shape"`
	Scale float64 `result:"scale"`
}

// Policy is a rule for when to replace.
type Policy struct {
	Name             string
	Type             string // breakdown, age, block or condition
	Overhead, Hidden []Item
	Rule             float64 // the fixed age, interval or level; NaN to find the best
	Planned          []Item  // its own c1; nil for that of the Costs. A failure costs the same in all
	Given            bool    // it has no units, and stands on Options.Weibull

	Parameter, Unit string
	Energy          bool    // the parameter is the root sum of squares of several columns
	Floor           float64 // above which they count
	Falling         bool
	Continuous      bool
	LeadTime        float64
	AtFailure       bool // the levels tried are last readings, not peaks
	Raise           *Raise
}

// Raise extends histories as if the replacement level had been To and not From. Ceiling may be NaN.
type Raise struct{ From, To, Ceiling float64 }

// Fleet is one group's units, as each policy sees them.
type Fleet struct {
	Name       string
	Units      [][]Unit // by policy
	FromLog    bool     // each job of a log was taken for a renewal
	UnknownAge int      // items that are in service, and not among the units
}

// Unit is one life, with its readings if it has any.
type Unit struct {
	Name string // empty without readings
	analyses.Life
	Ages   []float64   // ascending
	Values [][]float64 // by column of the parameter, then by reading; NaN for a blank
}
