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
func (r *Result) find(advice []adviser, plan *Plan) {
	if len(advice) == 0 {
		finding.Firm(&r.Notes, "", &finding.NoUnits{})
	}
	saving := func(a adviser) float64 {
		if a.advised == nil {
			return 0
		}
		return a.advised.out.Saving
	}
	slices.SortStableFunc(advice, func(a, b adviser) int {
		return cmp.Or(cmp.Compare(saving(b), saving(a)), cmp.Compare(b.base.out.Cost, a.base.out.Cost))
	})
	for i, a := range advice {
		if i < focusFleets {
			r.Focus = append(r.Focus, a.Name)
		}
		switch {
		case a.Best == "":
			finding.Firm(&r.Notes, a.Name, &finding.NoPolicy{})
		case a.marked != nil:
			finding.Firm(&r.Notes, a.Name, &finding.NoPolicy{MarkedFailed: true})
		default:
			r.findChoice(&a)
			r.findPlan(&a, plan)
			r.findUseless(&a)
			r.findBasis(&a)
		}
	}
}

func (a *adviser) offer(t *trial) finding.Offer {
	return finding.Offer{Rule: t.out.rule(), Cost: t.out.Cost, Baseline: a.base.Name, BaselineCost: a.base.out.Cost}
}

func (r *Result) findChoice(a *adviser) {
	chosen := cmp.Or(a.advised, a.base)
	if math.IsNaN(chosen.out.Cost) {
		chosen = a.trials[slices.IndexFunc(a.trials, func(t *trial) bool { return t.Name == a.Best })]
	}
	// A rule that was sought is only advice if its reason is shown.
	isFlattered := !chosen.out.Fixed && !a.passesGate(chosen)
	switch {
	case a.advised != nil:
		finding.Firm(&r.Notes, a.Name, r.change(a))
	case len(a.trials) > 1 && chosen == a.base:
		finding.Firm(&r.Notes, a.Name, &finding.KeepPolicy{Offer: a.offer(chosen), Unproven: isFlattered})
	default:
		finding.Firm(&r.Notes, a.Name, &finding.PolicyCost{Offer: a.offer(chosen), Unproven: isFlattered})
	}
	if a.hinted != nil {
		finding.Add(&r.Notes, analyses.Finding{Group: a.Name, Minor: a.advised != nil, Values: a.promise(a.hinted)})
	}
	if chosen.Name == a.Best && !isFlattered {
		r.findMargin(*a.Group, *chosen.out)
	}
}

func (a *adviser) promise(t *trial) *finding.PromisingPolicy {
	promise := &finding.PromisingPolicy{Offer: a.offer(t), Failures: t.out.Failures, Lacks: "margin"}
	switch {
	case a.goesFurther(t):
		promise.Lacks = "records"
		promise.Rule = a.trialRule(t)
		promise.Cost = math.NaN()
	case !a.passesGate(t) && t.Type == condition:
		promise.Lacks = "readings"
	case !a.passesGate(t):
		promise.Lacks = "wear"
	}
	return promise
}

func (o Outcome) rule() finding.Rule {
	return finding.Rule{
		Policy: o.Name, Age: o.Age, Level: o.Level, Interval: o.Interval, RunToFailure: o.RunToFailure,
		Parameter: o.Parameter, Energy: o.Energy, Unit: o.Unit, Falling: o.Direction == "falling",
	}
}

func (r *Result) change(a *adviser) *finding.ChangePolicy {
	best := a.advised.out
	change := &finding.ChangePolicy{
		Offer: a.offer(a.advised), Saving: best.CostEffectiveness, SavingPerYear: best.SavingPerYear,
		Items: r.ItemsInService, HeldOutSaving: 1 - best.HeldOutCost/a.base.out.HeldOutCost,
		Next: a.runnerUp(), Rivals: len(a.trials) - 2,
	}
	switch {
	case a.advised.Given:
		change.Caveat = "given"
	case best.Basis == onWeibull && a.advised.life.poor != nil:
		change.Caveat = "poor-fit"
	case best.Fixed || best.RunToFailure: // no rule was sought, so none is flattered
	case best.Survivors > 0:
		change.Caveat = "survivors"
	default:
		change.Caveat = heldOutCaveat(change.HeldOutSaving, change.Saving)
	}
	return change
}

// runnerUp returns the cheapest policy with a proven saving beside the advised one, or nil.
func (a *adviser) runnerUp() *finding.RunnerUp {
	var next *Outcome
	for _, t := range a.trials {
		if t != a.advised && t.out.SavingProven && (next == nil || t.out.Cost < next.Cost) {
			next = t.out
		}
	}
	if next == nil {
		return nil
	}
	return &finding.RunnerUp{Rule: next.rule(), Saving: next.CostEffectiveness, SavingPerYear: next.SavingPerYear}
}

// heldOutCaveat says how much of a saving remains on units that the rule was not found from.
func heldOutCaveat(heldOut, saving float64) string {
	switch {
	case math.IsNaN(heldOut):
		return ""
	case heldOut <= 0:
		return "uncertain"
	case heldOut < heldOutShare*saving:
		return "less"
	}
	return "holds"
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

// findUseless names the policies whose readings do not foretell failure, unless the page also speaks for them.
func (r *Result) findUseless(a *adviser) {
	useless := &finding.UselessReadings{}
	for _, t := range a.trials {
		isSpokenFor := a.hinted != nil && t.watchesSame(a.hinted.Policy)
		// Where a level is in use, the units that read high were replaced, so the rest cannot show its worth.
		isInUse := a.hasRuleInUse() && t.watchesSame(a.base.Policy)
		if t.out.Foretells != nil && !*t.out.Foretells && !isSpokenFor && !isInUse {
			useless.Policies = append(useless.Policies, t.Name)
		}
	}
	if useless.Policies != nil {
		finding.Firm(&r.Notes, a.Name, useless)
	}
}

func (r *Result) findBasis(a *adviser) {
	at := slices.IndexFunc(a.trials, func(t *trial) bool { return t.out.Weibull != nil || t.out.Distribution != "" })
	if at < 0 {
		return
	}
	t := a.trials[at]
	if t.life.poor != nil {
		finding.Firm(&r.Notes, a.Name, t.life.poor)
	}
	if t.out.Weibull != nil {
		finding.Firm(&r.Notes, a.Name, &finding.WeibullBasis{Shape: t.out.Weibull.Shape, Scale: t.out.Weibull.Scale})
	}
}
