package replacement

import (
	"cmp"
	"math"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/internal/renewal"
	"upkeep/internal/finding"
)

// inService returns the survivors that are still in service, in order of age, or else some new items.
func (a *adviser) inService(t *trial, items float64) (units []renewal.Cohort) {
	base := a.base
	for i, u := range t.units {
		byAge := base.Type == byAgeAlone && math.Abs(u.Age-base.Rule) <= sameAge*base.Rule
		byLevel := t.lives == base.lives && base.Type == condition && base.staged[i].endsAbove(base.inUse)
		if !u.Failed && !u.Removed && !byAge && !byLevel && u.Count > 0 {
			units = append(units, renewal.Cohort{Age: u.Age, Count: u.Count})
		}
	}
	if units == nil {
		return []renewal.Cohort{{Count: items}}
	}
	return units
}

// plan gives each breakdown and age policy its years, and the group its spares.
func (a *adviser) plan(opts Options) {
	for _, t := range slices.Concat([]*trial{a.base}, a.trials) {
		if t.life == nil || t.out.Plan != nil {
			continue
		}
		life, units := t.life.Areas(0), a.inService(t, opts.ItemsInService)
		a.items = cmp.Or(a.items, renewal.Count(units))
		if a.Spares == nil && opts.Plan.LeadTime > 0 {
			a.Spares = &Spares{}
			a.Spares.Expected, a.Spares.Stock = renewal.Spares(life, units, opts.Plan.LeadTime, opts.Plan.Service)
		}
		if t.trouble != "" || t.Type != breakdown && t.Type != byAgeAlone {
			continue
		}
		age := t.out.Age
		if t.out.RunToFailure {
			age = never
		}
		var years []renewal.Year
		years, t.out.DueNow = renewal.Plan(life, units, age, opts.UsePerYear, opts.Plan.Years)
		for i, y := range years {
			cost := t.planned*y.Planned + (t.planned+t.extra)*y.Failures
			t.out.Plan = append(t.out.Plan, Year{i + 1, y.Failures, y.Planned, cost})
		}
	}
}

// findPlan tells the first year of the policy that is advised or kept, and the spares. Neither is firm on a poor fit.
func (r *Result) findPlan(a *adviser, plan *Plan) {
	isSound := !slices.ContainsFunc(a.trials, func(t *trial) bool { return t.life != nil && t.life.poor != nil })
	chosen := cmp.Or(a.advised, a.base).out
	if chosen.Plan == nil {
		chosen = a.base.out
	}
	if chosen.Plan != nil {
		first := chosen.Plan[0]
		budget := &finding.Budget{
			Policy: chosen.Name, Items: a.items, Failures: first.Failures, Planned: first.Planned, DueNow: chosen.DueNow,
			Cost: first.Cost, BaselineCost: math.NaN(), UnknownAge: a.UnknownAge,
		}
		if chosen != a.base.out && a.base.out.Plan != nil {
			budget.BaselineCost = a.base.out.Plan[0].Cost
		}
		finding.Add(&r.Notes, analyses.Finding{Group: a.Name, Firm: isSound, Values: budget})
	}
	if a.Spares != nil && !math.IsNaN(a.Spares.Stock) {
		spares := &finding.Spares{
			Stock: a.Spares.Stock, Expected: a.Spares.Expected, Service: plan.Service, LeadTime: plan.LeadTime,
		}
		finding.Add(&r.Notes, analyses.Finding{Group: a.Name, Firm: isSound, Values: spares})
	}
}
