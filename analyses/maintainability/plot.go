package maintainability

import (
	"math"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/internal/stats"
)

func (s sample) plot(l *line, d detail, within func(float64) float64) *Plot {
	p := &Plot{}
	if s.uppers != nil {
		times, shares := s.boundaries()
		for _, i := range stats.Thin(len(times), d.points) {
			if shares[i] > 0 && shares[i] < 1 {
				p.Times, p.Shares = append(p.Times, times[i]), append(p.Shares, shares[i])
			}
		}
	} else {
		for _, i := range stats.Thin(len(s.values), d.points) {
			p.Times, p.Shares = append(p.Times, s.values[i]), append(p.Shares, (s.before(i)+s.before(i+1))/2)
		}
	}
	// The band is symmetric about the median: the lower half mirrors the upper.
	edge, median := stats.Z(1-0.5/max(s.n, 2)), math.Exp(l.logs.Mean)
	for i := range 5 {
		share := stats.Phi(edge * float64(i) / 4)
		e := l.at(share)
		if p.Line = append(p.Line, Quantile{share, e}); i > 0 {
			mirror := func(t float64) float64 { return median * (median / t) }
			p.Line = slices.Insert(p.Line, 0, Quantile{1 - share, analyses.Estimate{Estimate: mirror(e.Estimate), Lower: mirror(e.Upper), Upper: mirror(e.Lower)}})
		}
	}
	if d.curve && s.uppers != nil && math.IsNaN(within(median*1.000123)) {
		for i, t := range p.Times { // classes that fit nothing are only known at their boundaries
			p.Curve = append(p.Curve, Within{t, p.Shares[i]})
		}
	} else if d.curve {
		p.Curve = curve(l.logs, within)
	}
	return p
}

// curve traces M(t) over the times that hold nearly all jobs.
func curve(logs stats.Moments, within func(float64) float64) []Within {
	const steps = 40
	var points []Within
	for i := range steps + 1 {
		t := math.Exp(logs.Mean + logs.SD*2.8*(2*float64(i)/steps-1))
		if p := within(t); !math.IsNaN(p) {
			points = append(points, Within{t, p})
		}
	}
	return points
}
