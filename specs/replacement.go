package specs

import (
	"cmp"
	"slices"

	"upkeep/internal/text"
)

// Replacement holds the keys of a replacement analysis.
type Replacement struct {
	Part           string
	Costs          *Costs
	Policies       []*Policy
	Baseline       *Policy
	Basis          string // "": chosen by the data
	Weibull        *Weibull
	ItemsInService float64
	UsePerYear     float64 // NaN if the time unit is a label and none is given
	Distribution   string
	PoolsResamples bool
	DiscountRate   float64
	Plan           *Plan

	costs, baseline ref
	policies        []ref
}

func newReplacement() Kind {
	return &Replacement{ItemsInService: 1, UsePerYear: absent, Distribution: "weibull"}
}

func (r *Replacement) keys() []key {
	return []key{
		bind("part", &r.Part, words, partDoc),
		need("costs", &r.costs, reference, "A name under the study's costs."),
		bind("policies", &r.policies, list(reference), "The names of the policies to compare. Default: all."),
		bind("baseline", &r.baseline, reference, "The policy in use now. Default: the first."),
		bind("basis", &r.Basis, choice("auto", "data", "weibull"),
			"What the age and breakdown policies stand on. Default: auto, which is weibull unless that fits poorly. "+
				"In version 1: data, or weibull where there are survivors or entry ages and no condition policy."),
		bind("weibull", &r.Weibull, object(func() *Weibull { return &Weibull{} }), "A given life distribution, in place of source."),
		bind("items_in_service", &r.ItemsInService, positive, "How many items the yearly saving is for. Default: 1."),
		bind("use_per_year", &r.UsePerYear, positiveTime, "How much an item runs in a year. Default: the whole year."),
		bind("distribution", &r.Distribution, distribution,
			"The fitted life, which basis: weibull then means. Default: weibull."),
		bind("discount_rate", &r.DiscountRate, yearlyRate, "A yearly rate, such as 4% or 0.04."),
		bind("plan", &r.Plan, object(func() *Plan { return &Plan{Years: 10} }),
			"Gives each year's work and cost: {years: 10, spares: {lead_time: 90 days, service: 95%}}."),
	}
}

func (r *Replacement) link(l *loader, s *Study, a *Analysis) {
	r.Costs = find(l, r.costs, s.Costs, func(c *Costs) string { return c.Name }, "costs")
	if r.Basis == "" && a.At.Has("distribution") {
		r.Basis = "weibull"
	}
	r.Basis = cmp.Or(r.Basis, versions[s.version].basis)
	r.linkPolicies(l, s, a)
	r.PoolsResamples = versions[s.version].poolsResamples || r.Plan != nil
	r.linkYears(l, s, a)
	if a.At.Has("weibull") || slices.ContainsFunc(r.Policies, func(p *Policy) bool { return p.source.name == "" }) {
		l.exactlyOne(a.At, "a replacement analysis", "source", "weibull")
	}
	if r.Weibull != nil {
		l.refuse(a.At, "with a given weibull", "where", "group_by", "distribution")
		if r.Basis == "data" {
			l.refuse(a.At, "as data with a given weibull", "basis")
		}
	}
	for _, p := range r.Policies {
		source, at := a.Source, a.source.at
		if p.source.name != "" {
			source, at = p.Source, p.source.at
		}
		l.checkLives(at, source, "replacement")
		l.checkModes(a, source, r.Distribution)
		r.checkOwnCost(l, p)
		roles := rolesOf(source)
		if roles != nil && roles.Age.IsInterval() {
			l.failAt(at, "a replacement analysis needs exact ages, and %s has intervals", text.Quote(source.Name)).
				Hint("fit them in a life analysis, and give its result here as weibull: {shape, scale}")
		}
		if p.Type == "condition" && (roles != nil && roles.Item == nil || r.Weibull != nil && p.source.name == "") {
			l.failAt(p.at.Of("parameter"), "the policy %s has no readings in the analysis %s", text.Quote(p.Name), text.Quote(a.ID)).
				Hint("it needs a source with the roles item and age, and a row for each reading")
		}
	}
}

func (r *Replacement) linkPolicies(l *loader, s *Study, a *Analysis) {
	name := func(p *Policy) string { return p.Name }
	if r.policies == nil {
		if r.Policies = s.Policies; len(s.Policies) == 0 && !s.At.Has("policies") {
			l.failAt(a.At.self, "a replacement analysis needs policies").Hint("add them to the study, such as policies: {run to failure: {type: breakdown}, fixed age: {type: age}}")
		}
	}
	for _, wanted := range r.policies {
		if p := find(l, wanted, s.Policies, name, "policies"); slices.Contains(r.Policies, p) {
			l.failAt(wanted.at, "the policy %s is listed twice", text.Quote(wanted.name)).Hint("keep one")
		} else if p != nil {
			r.Policies = append(r.Policies, p)
		}
	}
	if r.baseline.name != "" {
		r.Baseline = find(l, r.baseline, r.Policies, name, "this analysis's policies")
	} else if len(r.Policies) > 0 {
		r.Baseline = r.Policies[0]
	}
}

func (r *Replacement) checkOwnCost(l *loader, p *Policy) {
	if r.Costs == nil {
		return
	}
	failure := max(sum(r.Costs.Total), sum(r.Costs.Planned)+sum(r.Costs.Extra))
	if text.Round(sum(p.Planned), 12) > text.Round(failure, 12) {
		l.failAt(p.at.Of("planned"), "planned is more than a whole failure costs (%s)", text.Digits(failure, 9)).
			Hint("give the cost for one item, and not for all")
	}
}
