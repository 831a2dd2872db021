package replacement

import (
	"cmp"
	"math"
	"slices"

	"upkeep/analyses"
	"upkeep/internal/finding"
)

const (
	// focusFleets is how many groups page 1 is about.
	focusFleets = 8
	// heldOutShare is the part of a saving that must remain on held-out units for it to be said to hold.
	heldOutShare = 0.8
)

func (g Group) policy(name string) Outcome {
	return g.Policies[slices.IndexFunc(g.Policies, func(o Outcome) bool { return o.Name == name })]
}

func (g Group) isUnproven() bool { return g.Proven != nil && !*g.Proven }

// find makes the findings, beginning with the groups that have the most to save and then those that cost the most.
func (r *Result) find() {
	if len(r.Groups) == 0 {
		finding.Firm(&r.Notes, "", &finding.NoUnits{})
	}
	saving := func(g Group) float64 {
		if g.Best == "" || g.isUnproven() {
			return 0
		}
		return g.policy(g.Best).Saving
	}
	groups := slices.Clone(r.Groups)
	slices.SortStableFunc(groups, func(a, b Group) int {
		return cmp.Or(cmp.Compare(saving(b), saving(a)), cmp.Compare(b.policy(r.Baseline).Cost, a.policy(r.Baseline).Cost))
	})
	for i, g := range groups {
		if i < focusFleets {
			r.Focus = append(r.Focus, g.Name)
		}
		r.findIn(g)
	}
}

func (r *Result) findIn(g Group) {
	if g.Best == "" {
		finding.Firm(&r.Notes, g.Name, &finding.NoPolicy{})
		return
	}
	best, base := g.policy(g.Best), g.policy(r.Baseline)
	offer := finding.Offer{Rule: best.rule(), Cost: best.Cost, Baseline: base.Name, BaselineCost: base.Cost}
	switch {
	case g.isUnproven():
		promise := &finding.PromisingPolicy{Offer: offer, Failures: best.Failures, HeldOutCost: best.HeldOutCost}
		finding.Add(&r.Notes, analyses.Finding{Group: g.Name, Values: promise})
	case best.Saving > 0:
		finding.Firm(&r.Notes, g.Name, r.change(g, offer))
	case len(g.Policies) > 1 && !math.IsNaN(base.Cost):
		finding.Firm(&r.Notes, g.Name, &finding.KeepPolicy{Offer: offer})
	default:
		finding.Firm(&r.Notes, g.Name, &finding.PolicyCost{Offer: offer})
	}
	if !g.isUnproven() {
		r.findMargin(g, best)
	}
	r.findUseless(g)
	fitted := slices.IndexFunc(g.Policies, func(o Outcome) bool { return o.Weibull != nil })
	if fitted >= 0 {
		w := g.Policies[fitted].Weibull
		finding.Firm(&r.Notes, g.Name, &finding.WeibullBasis{Shape: w.Shape, Scale: w.Scale, Wears: w.Shape > 1})
	}
}

func (o Outcome) rule() finding.Rule {
	return finding.Rule{
		Policy: o.Name, Age: o.Age, Level: o.Level, RunToFailure: o.RunToFailure,
		Parameter: o.Parameter, Energy: o.Energy, Unit: o.Unit, Falling: o.Direction == "falling",
	}
}

func (r *Result) change(g Group, offer finding.Offer) *finding.ChangePolicy {
	best, base := g.policy(g.Best), g.policy(r.Baseline)
	change := &finding.ChangePolicy{
		Offer: offer, Saving: best.CostEffectiveness, SavingPerYear: best.SavingPerYear, Items: r.ItemsInService,
		HeldOutSaving: 1 - best.HeldOutCost/base.HeldOutCost,
	}
	switch {
	case best.Raised:
		change.Caveat = "raised"
	case best.Fixed || best.RunToFailure: // no rule was sought, so none is flattered
	case g.Proven != nil && change.HeldOutSaving < heldOutShare*change.Saving:
		change.Caveat = "less"
	case g.Proven != nil:
		change.Caveat = "holds"
	case best.Survivors > 0:
		change.Caveat = "survivors"
	}
	return change
}

func (r *Result) findMargin(g Group, best Outcome) {
	margin := &finding.PolicyMargin{
		Rule: best.rule(), ChanceBest: best.ChanceBest, From: math.NaN(), To: math.NaN(), Within: nearBestShare,
	}
	if len(g.Policies) == 1 {
		margin.ChanceBest = math.NaN() // with no rival, it says nothing
	}
	hasRange := best.NearBest != nil && !best.RunToFailure
	if hasRange {
		margin.From, margin.To = best.NearBest.From, best.NearBest.To
	}
	if hasRange || !math.IsNaN(margin.ChanceBest) {
		finding.Firm(&r.Notes, g.Name, margin)
	}
}

func (r *Result) findUseless(g Group) {
	useless := &finding.UselessReadings{}
	for _, o := range g.Policies {
		losesToAge := o.BeatsAge != nil && !*o.BeatsAge
		tellsNothing := o.BeatsAge == nil && o.NearDiagonal != nil && *o.NearDiagonal && o.Name != g.Best
		if losesToAge || tellsNothing {
			useless.Policies = append(useless.Policies, o.Name)
		}
	}
	if useless.Policies != nil {
		finding.Firm(&r.Notes, g.Name, useless)
	}
}
