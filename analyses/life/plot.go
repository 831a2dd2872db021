package life

import (
	"math"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/internal/stats"
)

// maxModesDrawn is how many modes one plot can tell apart.
const maxModesDrawn = 5

func (f *fitting) draw() {
	f.Plot = f.plot(f.lives, f.fit)
	f.Plot.AtRisk = f.atRisk()
	if f.model != nil && len(f.Plot.Ages) > 0 {
		f.plotModel()
	}
	for i := 0; len(f.modes) > 1 && i < min(len(f.modes), maxModesDrawn); i++ {
		f.Modes[i].Plot = f.plot(f.modes[i].Lives, f.modes[i].Fit)
		f.Modes[i].Plot.CurveAges, f.Modes[i].Plot.Curve = nil, nil
	}
}

// atRisk counts the units at a few round ages.
func (f *fitting) atRisk() (all []AtRisk) {
	const most = 6
	step := math.Pow10(int(math.Floor(math.Log10(f.GreatestAge / most))))
	for _, factor := range []float64{2, 2.5, 2} {
		if f.GreatestAge/step > most {
			step *= factor
		}
	}
	for i := 0.0; i <= most && i*step <= f.GreatestAge; i++ {
		at := AtRisk{Age: i * step}
		for _, l := range f.lives {
			if max(l.Age, l.Before) >= at.Age && (l.Entry < at.Age || l.Entry == 0) {
				at.Units += l.Count
			}
		}
		all = append(all, at)
	}
	return all
}

// plotModel adds a fit that is no straight line. Its points are spread by age, since its share may level off.
func (f *fitting) plotModel() {
	p := f.Plot
	const steps = 24
	from, to := math.Log(p.Ages[0])-0.2, math.Log(f.GreatestAge)
	for i := range steps + 1 {
		age := math.Exp(from + (to-from)*float64(i)/steps)
		p.Band = append(p.Band, Reliability{age, f.model.Reliability(age, f.Confidence)})
	}
	f.plotCurve(p, f.model.LogSurvival)
}

func (f *fitting) plotCurve(p *Plot, logSurvival func(age float64) float64) {
	const steps = 60
	for i := range steps + 1 {
		// Steps shrink towards both ends, where a very low or very high shape does all its falling.
		age := f.GreatestAge * (1 - math.Cos(math.Pi*float64(i)/steps)) / 2
		p.CurveAges = append(p.CurveAges, age)
		p.Curve = append(p.Curve, math.Exp(logSurvival(age)))
	}
}

// plot sets the Kaplan–Meier estimate beside the fit, which may be nil.
func (f *fitting) plot(lives []analyses.Life, fit *stats.Fit) *Plot {
	p := &Plot{Intervals: slices.ContainsFunc(lives, func(l analyses.Life) bool { return l.Before > l.Age })}
	drops := []stats.Survival{{Share: 1}}
	for _, step := range stats.KaplanMeier(lives) {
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
	const steps = 8
	for i := range steps + 1 {
		z := from + (to-from)*float64(i)/steps
		p.Line = append(p.Line, BLife{-100 * math.Expm1(fit.Family.LogSurvival(z)), fit.AgeAt(z, f.Confidence)})
	}
	f.plotCurve(p, func(age float64) float64 { return fit.Family.LogSurvival(fit.Z(age)) })
	return p
}
