package downtime

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

const (
	resamples = 1000
	// maxResampled is how many of the largest groups are drawn again. The others cannot reach the top, and hardly
	// move the dividers.
	maxResampled = 50
)

// noise is how uncertain a group's two factors are, each as its variance over its square.
type noise struct{ count, mean float64 }

// noiseOfEstimates takes the count's noise from the bursts of a log, or else from the spread of the gaps.
func (e *groupData) noiseOfEstimates() noise {
	n := noise{count: e.gaps.noiseOfMean(), mean: e.repairs.noiseOfMean()}
	if e.bursts.countVariance > 0 {
		n.count = e.bursts.countVariance / float64(e.Failures*e.Failures)
	}
	return n
}

// noiseOfMean is (Σ(z − z̄)² + z̄²)/(k·z̄)². The added z̄² keeps a few like values from seeming certain.
func (f factor) noiseOfMean() float64 {
	k, variation := float64(f.n), f.plain.SD/f.plain.Mean
	return ((k-1)*variation*variation + 1) / (k * k)
}

// steadiness is how often the conclusions of a ranking come out the same when its groups are drawn again.
type steadiness struct {
	driver map[string]float64 // by group
	first  float64            // the first stays first
	order  float64            // the top three keep their order
}

// resample draws each group's count and mean repair time from gamma distributions with their noise. That takes no
// longer for a million stops than for ten, and serves models and totals too.
func resample(ranked []Group) steadiness {
	source := rand.NewPCG(1999, 2012)
	factorOf := func(noise float64) float64 {
		if !(noise > 0 && noise < math.Inf(1)) {
			return 1
		}
		return distuv.Gamma{Alpha: 1 / noise, Beta: 1 / noise, Src: source}.Rand()
	}
	drawn := ranked[:min(len(ranked), maxResampled)]
	var restFailures, restDowntime float64
	for _, g := range ranked[len(drawn):] {
		restFailures += g.cycles
		restDowntime += g.Downtime.Estimate
	}
	sameDriver := make([]float64, len(drawn))
	failures, downtimes := make([]float64, len(drawn)), make([]float64, len(drawn))
	var sameFirst, sameOrder float64
	for range resamples {
		for i, g := range drawn {
			failures[i] = g.cycles * factorOf(g.noise.count)
			downtimes[i] = failures[i] * g.MTTR.Estimate * factorOf(g.noise.mean)
		}
		total := floats.Sum(failures) + restFailures
		dividers := Point{(floats.Sum(downtimes) + restDowntime) / total, total / float64(len(ranked))}
		for i, g := range drawn {
			if driverOf(Point{downtimes[i] / failures[i], failures[i]}, dividers) == g.Driver {
				sameDriver[i]++
			}
		}
		kept := placesKept(downtimes)
		sameFirst += float64(min(kept, 1))
		sameOrder += float64(kept / min(topGroups, len(drawn)))
	}
	s := steadiness{driver: map[string]float64{}, first: sameFirst / resamples, order: sameOrder / resamples}
	for i, g := range drawn {
		s.driver[g.Name] = sameDriver[i] / resamples
	}
	return s
}

// placesKept counts the first places, up to topGroups, whose downtime is still greater than all that follow.
func placesKept(downtimes []float64) (kept int) {
	for kept < min(topGroups, len(downtimes)) && floats.MaxIdx(downtimes[kept:]) == 0 {
		kept++
	}
	return kept
}
