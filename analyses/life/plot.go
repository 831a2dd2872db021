package life

import (
	"math"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/internal/stats"
)

// plot sets the Kaplan–Meier estimate beside the fit, which may be nil.
func (f *fitting) plot(fit *stats.Fit) *Plot {
	p := &Plot{Intervals: slices.ContainsFunc(f.lives, func(l analyses.Life) bool { return l.Before > l.Age })}
	drops := []stats.Survival{{Share: 1}}
	for _, step := range stats.KaplanMeier(f.lives) {
		if step.Share < drops[len(drops)-1].Share {
			drops = append(drops, step)
		}
	}
	for _, i := range stats.Thin(len(drops)-1, 150) {
		before, after := drops[i], drops[i+1]
		failed := 1 - (before.Share+after.Share)/2
		if p.Intervals && after.Share > 0 {
			failed = 1 - after.Share // an inspection shows how many have failed by then
		}
		p.Ages, p.Failed, p.Surviving = append(p.Ages, after.Age), append(p.Failed, failed), append(p.Surviving, after.Share)
	}
	if fit == nil || len(p.Ages) == 0 {
		return p
	}
	// The line spans the failures and the B-lives that were asked for.
	from := fit.Family.Quantile(min(p.Failed[0], slices.Min(f.Options.BLives)/100)) - 0.3
	to := fit.Family.Quantile(min(max(p.Failed[len(p.Failed)-1], slices.Max(f.Options.BLives)/100), 0.999)) + 0.2
	const steps, curveSteps = 8, 60
	for i := range steps + 1 {
		z := from + (to-from)*float64(i)/steps
		p.Line = append(p.Line, BLife{-100 * math.Expm1(fit.Family.LogSurvival(z)), fit.AgeAt(z, f.Confidence)})
	}
	for i := range curveSteps + 1 {
		// Steps shrink towards both ends, where a very low or very high shape does all its falling.
		age := f.GreatestAge * (1 - math.Cos(math.Pi*float64(i)/curveSteps)) / 2
		p.CurveAges, p.Curve = append(p.CurveAges, age), append(p.Curve, math.Exp(fit.Family.LogSurvival(fit.Z(age))))
	}
	return p
}
