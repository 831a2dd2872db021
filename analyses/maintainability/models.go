package maintainability

import (
	"math"

	"upkeep/analyses"
	"upkeep/analyses/internal/stats"
)

// Model is a group that is known by published figures.
type Model struct {
	Name             string
	Duration, Effort *Line
}

// Line is a lognormal given by its median, and by P95 or Sigma. The other is 0 or NaN.
type Line struct{ Median, P95, Sigma float64 }

// FromModels rebuilds lines from published figures. They have no limits and no grade.
func FromModels(models []Model, opts Options) *Result {
	_ = opts.settle() // models have no limits, so the confidence cannot be wrong
	r := newResult("models", opts)
	for i, m := range models {
		d := detail{curve: i < maxCurves}
		r.Groups = append(r.Groups, Group{
			Name: m.Name, Level: "all", Manning: math.NaN(),
			Duration: m.Duration.measure(opts.Within, opts.Duration, d), Effort: m.Effort.measure(opts.Within, opts.Effort, d),
		})
	}
	r.conclude(opts.Mission)
	return r
}

func (l *Line) measure(within []float64, required Figures[float64], d detail) *Measure {
	if l == nil {
		return nil
	}
	logs := stats.Moments{Mean: math.Log(l.Median), SD: l.Sigma}
	if l.P95 > 0 || math.IsNaN(logs.SD) {
		logs.SD = math.Log(l.P95/l.Median) / stats.Z(0.95)
	}
	at := func(share float64) analyses.Estimate {
		return analyses.Point(l.Median * math.Exp(logs.SD*stats.Z(share)))
	}
	cdf := lognormalCDF(logs)
	if logs.SD == 0 {
		cdf = func(t float64) float64 { return max(0, math.Copysign(1, t-l.Median)) }
	}
	m := newMeasure()
	m.Mu, m.Sigma, m.Spread, m.BestFit = logs.Mean, logs.SD, spreadOf(logs.SD), lognormal
	m.meanJob = l.Median * math.Exp(logs.SD*logs.SD/2)
	m.Mean = analyses.Point(m.meanJob)
	for _, p := range m.percentiles() {
		*p.time = at(p.share)
	}
	for _, t := range within {
		m.Within = append(m.Within, Within{t, cdf(t)})
	}
	m.Plot = &Plot{Line: []Quantile{{0.01, at(0.01)}, {0.99, at(0.99)}}}
	if d.curve {
		m.Plot.Curve = curve(logs, cdf)
	}
	m.holdAgainst(required, sample{}, stats.Moments{}, 0)
	return m
}
