package trend

import (
	"math"

	"upkeep/analyses"
	"upkeep/analyses/internal/stats"
)

// crow is the likelihood of Crow's power law for assets observed over (a, b], with ages as shares of the greatest:
// ln L = n ln β − nβ ln η + (β − 1) Σ ln t − Σ(bᵝ − aᵝ)/ηᵝ.
type crow struct {
	n, sumLog   float64
	lows, highs []float64 // ln a where a > 0, and ln b
}

// exposure returns Σ(bᵝ − aᵝ), and its derivative in β.
func (c crow) exposure(shape float64) (sum, slope float64) {
	for _, y := range c.highs {
		sum += math.Exp(shape * y)
		slope += y * math.Exp(shape*y)
	}
	for _, y := range c.lows {
		sum -= math.Exp(shape * y)
		slope -= y * math.Exp(shape*y)
	}
	return sum, slope
}

func (c crow) logLikelihood(shape, logScale float64) float64 {
	sum, _ := c.exposure(shape)
	return c.n*(math.Log(shape)-shape*logScale) + (shape-1)*c.sumLog - sum*math.Exp(-shape*logScale)
}

func (c crow) bestLogScale(shape float64) float64 {
	sum, _ := c.exposure(shape)
	return math.Log(sum/c.n) / shape
}

// Shapes are sought from 0.001 to 1,000, in logarithms.
const minLogShape, maxLogShape = -6.9, 6.9

// bestShape returns the shape that is likeliest at a scale.
func (c crow) bestShape(logScale, near float64) float64 {
	logShape, _ := stats.Solve(func(logShape float64) float64 {
		shape := math.Exp(logShape)
		sum, slope := c.exposure(shape)
		return (slope-sum*logScale)*math.Exp(min(-shape*logScale, 600)) - c.n/shape + c.n*logScale - c.sumLog
	}, math.Log(near), 0.1, minLogShape, maxLogShape)
	return math.Exp(logShape)
}

// fitPowerLaw returns the fit with its likelihood-ratio limits, or nil if the likelihood has no maximum.
func fitPowerLaw(systems []System, greatest, confidence float64) *PowerLaw {
	var c crow
	for _, s := range systems {
		c.highs = append(c.highs, math.Log(s.To/greatest))
		if s.From > 0 {
			c.lows = append(c.lows, math.Log(s.From/greatest))
		}
		for _, f := range s.Failures {
			c.n += f.Count
			c.sumLog += f.Count * math.Log(f.Age/greatest)
		}
	}
	logShape, ok := stats.Solve(func(logShape float64) float64 {
		sum, slope := c.exposure(math.Exp(logShape))
		return c.n*slope/sum - c.n/math.Exp(logShape) - c.sumLog
	}, 0, 0.25, minLogShape, maxLogShape)
	if !ok {
		return nil
	}
	shape := math.Exp(logShape)
	logScale := c.bestLogScale(shape)
	limits := func(at, span float64, profile func(float64) float64) analyses.Estimate {
		top, z := c.logLikelihood(shape, logScale), stats.Z(1-stats.Alpha(confidence))
		side := func(sign float64) float64 {
			step := 1 / math.Sqrt(c.n)
			d, ok := stats.Solve(func(d float64) float64 { return math.Sqrt(2*max(top-profile(at+sign*d), 0)) - z }, 0, step, 0,
				span)
			if !ok {
				return math.NaN()
			}
			return math.Exp(at + sign*d)
		}
		return analyses.Estimate{Estimate: math.Exp(at), Lower: side(-1), Upper: side(1)}
	}
	ofShape := func(y float64) float64 { return c.logLikelihood(math.Exp(y), c.bestLogScale(math.Exp(y))) }
	ofScale := func(y float64) float64 { return c.logLikelihood(c.bestShape(y, shape), y) }
	return &PowerLaw{
		Shape: limits(logShape, maxLogShape, ofShape), Scale: new(limits(logScale, 50, ofScale).Times(greatest)),
		Rate: math.NaN(),
	}
}
