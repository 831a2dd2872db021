package trend

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mathext"

	"upkeep/analyses"
	"upkeep/analyses/internal/plant"
	"upkeep/analyses/internal/stats"
	"upkeep/internal/finding"
)

// Action is something that was done about a group's failures.
type Action struct {
	Date  string // as it is printed
	At    int64
	Group int // its place in the log's Groups
	What  string
}

func checkActions(actions []Action, groups []string) error {
	for _, a := range actions {
		if a.Group < 0 || a.Group >= len(groups) {
			return fmt.Errorf("the action %q has a Group that the log lacks", a.What)
		}
	}
	return nil
}

// What came of an action.
const (
	worked   = "worked"
	noEffect = "no-effect"
	tooEarly = "too-early"
	tooFew   = "too-few"
	unjudged = "unjudged"
	agedOut  = "aged-out"
)

const (
	// An action has had no effect to speak of if a halving is ruled out, and the rate is not down by a quarter.
	halved    = 0.5
	someDown  = 0.75
	week      = 7 * plant.Day
	maxWaited = 104 // weeks; by then the failures before the action have long left the window
)

func (r *Result) hasAction(group string) bool {
	return slices.ContainsFunc(r.Actions, func(o Outcome) bool { return o.Group == group })
}

// weighActions sets the rate after each action against that before. Action is taken after a bad spell, and a bad
// spell ends by itself, so "before" stops at the start of the period before the action's.
func (r *Result) weighActions(actions []Action, series plant.Series, unit float64, s setting) {
	for _, a := range actions {
		g := &r.Groups[a.Group]
		at := min(a.At, series.To)
		period := series.PeriodOf(at)
		from, to := series.Edges[period], series.Edges[period+1]
		o := Outcome{
			Date: a.Date, Group: g.Name, What: a.What, Verdict: agedOut, At: float64(a.At-series.From) / unit,
			Place: float64(period) + float64(a.At-from)/float64(max(to-from, 1)),
		}
		if a.At >= series.To {
			period++
		}
		if period > 1 {
			before := series.Edges[:period]
			after := append([]int64{at}, series.Edges[min(period+1, len(series.Edges)-1):]...)
			o.compare(g, before, after, series.LastStart, s.confidence)
			o.judge(r.dispersionAround(before, after, series.LastStart), g.exposureAWeek(series), s)
		}
		r.Actions = append(r.Actions, o)
	}
}

// countsBy returns the group's failures between each edge and the next. A start at lastStart counts too.
func (g *Group) countsBy(edges []int64, lastStart int64) []float64 {
	upTo := func(edge int64) float64 {
		at, _ := slices.BinarySearch(g.starts, edge)
		if edge >= lastStart {
			at = len(g.starts)
		}
		return float64(at)
	}
	counts := make([]float64, len(edges)-1)
	for i := range counts {
		counts[i] = upTo(edges[i+1]) - upTo(edges[i])
	}
	return counts
}

func (g *Group) exposureAWeek(series plant.Series) float64 {
	last := analyses.Window{From: series.Edges[len(series.Edges)-2], To: series.To}
	return g.exposure.In(last) * float64(week) / float64(last.To-last.From)
}

// dispersionAround pools how every group's counts scatter about its own rates before and after an action.
func (r *Result) dispersionAround(before, after []int64, lastStart int64) float64 {
	var pooled stats.Scatter
	for i := range r.Groups {
		for _, edges := range [][]int64{before, after} {
			counts := r.Groups[i].countsBy(edges, lastStart)
			expected := stats.Steady(counts, r.Groups[i].exposure.ByPeriod(edges))
			pooled = pooled.Plus(stats.ScatterAbout(counts, expected, 1))
		}
	}
	return pooled.Dispersion()
}

func (o *Outcome) compare(g *Group, before, after []int64, lastStart int64, confidence float64) {
	spell := func(edges []int64) *Spell {
		return &Spell{int(floats.Sum(g.countsBy(edges, lastStart))), floats.Sum(g.exposure.ByPeriod(edges))}
	}
	o.Before = spell(before)
	o.After = spell(after)
	if o.Before.Failures > 0 && o.Before.Exposure > 0 && o.After.Exposure > 0 {
		o.Ratio = new(o.ratio(1, confidence))
	}
}

// ratio returns the rate after over that before, with Clopper and Pearson's limits of the share that came after.
func (o *Outcome) ratio(dispersion, confidence float64) analyses.Estimate {
	after, before := float64(o.After.Failures)/dispersion, float64(o.Before.Failures)/dispersion
	odds := func(share float64) float64 { return share / (1 - share) }
	alpha := stats.Alpha(confidence)
	e := analyses.Estimate{Estimate: after / before, Upper: odds(mathext.InvRegIncBeta(after+1, before, 1-alpha))}
	if after > 0 {
		e.Lower = odds(mathext.InvRegIncBeta(after, before+1, alpha))
	}
	return e.Times(o.Before.Exposure / o.After.Exposure)
}

func (o *Outcome) judge(dispersion, exposureAWeek float64, s setting) {
	o.judged = finding.Action{
		Date: o.Date, What: o.What, Failures: o.After.Failures, Ratio: analyses.Point(math.NaN()), Weeks: math.NaN(),
		Expected: float64(o.Before.Failures) * o.After.Exposure / o.Before.Exposure,
	}
	if o.Ratio != nil {
		o.judged.Ratio = o.ratio(dispersion, s.confidence)
	}
	ratio := o.judged.Ratio
	switch {
	case s.doubt == endsEarly || s.doubt == fleetChanged:
		o.Verdict = unjudged
		o.judged.Reason = s.doubt
	case ratio.Upper < 1:
		o.Verdict = worked
	case ratio.Lower > halved && ratio.Estimate > someDown:
		o.Verdict = noEffect
	default:
		o.Verdict = tooFew
		weeks := math.Ceil((o.exposureNeeded(dispersion, s.confidence) - o.After.Exposure) / exposureAWeek)
		if weeks <= maxWaited {
			o.Verdict = tooEarly
			o.judged.Weeks = max(weeks, 1)
		}
	}
}

// exposureNeeded returns the exposure after the action at which the ratio's upper limit would fall below 1, if the
// rate stays as it now seems, or were halved where it does not yet seem down. It is +Inf if it never would.
func (o *Outcome) exposureNeeded(dispersion, confidence float64) float64 {
	if o.Before.Failures == 0 || o.Before.Exposure == 0 {
		return math.Inf(1)
	}
	ratio := halved
	if o.Ratio != nil && o.Ratio.Estimate <= someDown {
		ratio = max(o.Ratio.Estimate, halved*halved)
	}
	rate := ratio * float64(o.Before.Failures) / o.Before.Exposure
	before := float64(o.Before.Failures) / dispersion
	// The limit is below 1 where so few failures after the action are rarer than α at the old rate.
	logExposure, ok := stats.Solve(func(logExposure float64) float64 {
		exposure := math.Exp(logExposure)
		share := o.Before.Exposure / (o.Before.Exposure + exposure)
		return stats.Alpha(confidence) - stats.BinomialTail(before, rate*exposure/dispersion, share)
	}, math.Log(o.Before.Exposure), 0.5, math.Log(o.Before.Exposure)-12, math.Log(o.Before.Exposure)+5)
	if !ok {
		return math.Inf(1)
	}
	return math.Exp(logExposure)
}

// findActions tells those that worked first, and then the latest. One that has aged out is only listed.
func (r *Result) findActions() {
	order := map[string]int{worked: -2, noEffect: -1}
	told := slices.DeleteFunc(slices.Clone(r.Actions), func(o Outcome) bool { return o.Verdict == agedOut })
	slices.SortStableFunc(told, func(a, b Outcome) int {
		return cmp.Or(order[a.Verdict]-order[b.Verdict], cmp.Compare(b.At, a.At))
	})
	for _, o := range told {
		o.judged.Verdict = o.Verdict
		switch o.Verdict {
		case worked:
			finding.Firm(&r.Notes, o.Group, &finding.ActionWorked{Action: o.judged})
		case noEffect:
			finding.Firm(&r.Notes, o.Group, &finding.ActionFailed{Action: o.judged})
		default:
			isYetToCome := o.At > r.Window
			finding.Add(&r.Notes, analyses.Finding{
				Group: o.Group, Firm: true, Minor: isYetToCome, Values: &finding.ActionOpen{Action: o.judged},
			})
		}
	}
}

func (r *Result) hasActionThatWorked(group string) bool {
	return slices.ContainsFunc(r.Actions, func(o Outcome) bool { return o.Group == group && o.Verdict == worked })
}
