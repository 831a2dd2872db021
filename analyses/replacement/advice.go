package replacement

import (
	"math"
	"slices"

	"upkeep/analyses/internal/stats"
	"upkeep/internal/finding"
	"upkeep/internal/warning"
)

// The risks are multiples of the study's, which is 0.1 at 90% confidence.
const (
	// strongRisk is for a test that must carry a claim alone. It is small because the rule that is tested was chosen
	// to look its best, and because an age rule and each parameter all have their chance of a false claim.
	strongRisk = 0.1
	// weakRisk is for the test of an age where wear-out is shown too. It only keeps out a weak batch, whose shape
	// is high while its risk falls again.
	weakRisk = 2
)

const (
	// minSaving is the least saving that is worth changing a rule that is in use.
	minSaving = 0.05
	// maxStretch is how far beyond the greatest age or reading seen, as a factor, a trial may go.
	maxStretch = 1.2
	// sameAge is the share by which a life may differ from the age in use, and still have been ended by that rule.
	sameAge = 0.02
)

// standing is what may be said of a policy that costs less than the baseline.
type standing int

const (
	unsaid    standing = iota
	promising          // it may be cheaper
	onTrial            // it goes beyond the records, and can only be tried on some units
	proven
)

// adviser decides what may be said of one group's policies.
type adviser struct {
	*Group
	trials     []*trial
	base       *trial
	confidence float64
	groups     int // of the analysis, which share its risk

	items   float64 // that the plan is for
	marked  *warning.MarkedFailed
	advised *trial // the cheapest whose saving is proven
	hinted  *trial // a cheaper one still that is not
}

func (a *adviser) risk(multiple float64) float64 {
	return multiple * (1 - a.confidence) / float64(a.groups)
}

func (a *adviser) decide() {
	for _, t := range a.trials {
		if !math.IsNaN(t.out.ReadingsZ) {
			t.out.Foretells = new(stats.Phi(-t.out.ReadingsZ) < a.risk(strongRisk))
		}
	}
	a.marked = a.base.markedFailed()
	if a.marked != nil {
		return
	}
	byCost := slices.DeleteFunc(slices.Clone(a.trials), func(t *trial) bool { return !(t.out.Saving > 0) })
	slices.SortStableFunc(byCost, func(x, y *trial) int { return stats.Compare(x.out.Cost, y.out.Cost) })
	for _, t := range byCost {
		standing := a.standingOf(t)
		t.out.SavingProven = standing == proven
		switch {
		case a.advised != nil || standing == unsaid:
		case standing == proven:
			a.advised = t
		case a.hinted == nil:
			a.hinted = t
		}
	}
}

// markedFailed returns a warning if most failed units end just where the rule in use would have replaced them.
func (t *trial) markedFailed() *warning.MarkedFailed {
	w := &warning.MarkedFailed{Policy: t.Name, Failures: t.out.Failures, ByAge: t.Type == byAgeAlone}
	for _, u := range t.staged {
		endsAtRule := u.endsAbove(t.inUse) || w.ByAge && math.Abs(u.Age-t.Rule) <= sameAge*t.Rule
		if u.Failed && endsAtRule {
			w.Marked += u.Count
		}
	}
	// One failure that falls near the age is no sign of anything.
	if w.Marked > w.Failures/2 && (!w.ByAge || w.Marked > 1) {
		return w
	}
	return nil
}

// hasRuleInUse reports whether the records were cut short by the baseline's own rule.
func (a *adviser) hasRuleInUse() bool {
	return a.base.out.Fixed && a.base.Type != breakdown && !a.base.Given
}

func (a *adviser) standingOf(t *trial) standing {
	switch {
	case t.Given:
		return proven // on the user's word
	case a.hasRuleInUse() && t.out.CostEffectiveness < minSaving:
		return unsaid
	case t.Type == condition && !t.out.RunToFailure && a.tellsNothing(t):
		return unsaid
	case a.goesFurther(t):
		return onTrial
	case a.hasRuleInUse() && a.base.Type == condition && !t.watchesSame(a.base.Policy):
		// The units that were replaced were those about to fail, which flatters every other rule.
		return unsaid
	case a.passesGate(t) && a.isClearlyCheaper(t):
		return proven
	}
	return promising
}

// goesFurther reports whether a policy keeps units in service beyond the rule in use.
func (a *adviser) goesFurther(t *trial) bool {
	switch {
	case t.Raise != nil:
		return true
	case !a.hasRuleInUse():
		return false
	case a.base.Type == condition:
		return t.watchesSame(a.base.Policy) && (t.out.RunToFailure || t.sign()*t.out.Level > t.inUse)
	}
	return t.out.RunToFailure || t.out.age() > a.base.Rule
}

// tellsNothing reports whether a policy's readings fall short even of a single test at the study's risk.
func (a *adviser) tellsNothing(t *trial) bool { return stats.Phi(-t.out.ReadingsZ) >= 1-a.confidence }

// passesGate reports whether the records show the reason for a policy's rule.
func (a *adviser) passesGate(t *trial) bool {
	switch {
	case t.Given || t.out.RunToFailure:
		return true
	case t.Type == condition:
		return *t.out.Foretells
	}
	// A poor fit, or data that end while most units still run, can invent the failures that the rule prevents. The
	// rule must then also beat keeping each unit to the greatest age seen, for which the records vouch.
	l := t.lives
	isShaky := t.out.Basis == onWeibull && l.wear.Misfit || t.out.Basis == onData && !l.showWholeLife()
	if isShaky && l.costAt(t.prices, t.out.age()) >= l.costAt(t.prices, l.end.Age) {
		return false
	}
	// Where the records show a whole life, no weak batch hides behind a high shape, however poor the fit.
	rise := l.wear
	rise.Misfit = rise.Misfit && !l.showWholeLife()
	wearsOut := rise.WearsOut(a.confidence, a.groups)
	return t.out.AgeP < a.risk(strongRisk) || wearsOut && t.out.AgeP < weakRisk*(1-a.confidence)
}

// isClearlyCheaper holds a policy against a baseline that replaces in time too. A gate only shows that a rule beats
// running to failure, so the policy must also be the cheaper in as many resamples as the confidence.
func (a *adviser) isClearlyCheaper(t *trial) bool {
	base := a.base
	switch {
	case base.Type == byAgeAlone && base.out.Fixed && base.out.Basis == onData && base.out.FailureProbability == 1:
		return base.lives.showWholeLife() && a.winShare(t) >= a.confidence // else the records end before its age
	case base.out.RunToFailure || base.out.resampled == nil:
		return true
	}
	return a.winShare(t) >= a.confidence
}

func (a *adviser) winShare(t *trial) float64 {
	wins := 0.0
	for b, cost := range t.out.resampled {
		if stats.Above(a.base.out.resampled[b]+a.base.overheads(), cost+t.overheads()) {
			wins++
		}
	}
	return wins / resamples
}

// trialRule returns the rule to try on some units: the policy's own, but no further than the records can stretch.
func (a *adviser) trialRule(t *trial) finding.Rule {
	rule := t.out.rule()
	switch {
	case t.Raise != nil:
	case a.base.Type != condition:
		furthest := maxStretch * min(t.lives.end.Age, a.base.Rule)
		if t.lives.end.Age > furthest {
			furthest = t.lives.end.Age // the records reach well beyond the rule in use
		}
		if rule.RunToFailure || t.out.age() > furthest {
			rule = finding.Rule{Policy: rule.Policy, Age: furthest, Level: math.NaN()}
		}
	case rule.RunToFailure || math.Abs(rule.Level-a.base.Rule) > (maxStretch-1)*math.Abs(a.base.Rule):
		rule.RunToFailure = false
		rule.Level = a.base.Rule + t.sign()*(maxStretch-1)*math.Abs(a.base.Rule)
	}
	return rule
}
