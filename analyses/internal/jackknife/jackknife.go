// Package jackknife places groups on Knights's diagram, and tests how steady their ranking is. A group's total is its
// count times its mean: failures times repair time, or jobs times their cost.
package jackknife

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"upkeep/analyses/internal/stats"
)

const (
	// Top is the head of the ranking: as many groups as a department can take up at once.
	Top = 3
	// CatchAllShare is the share of the total above which what is booked as Other could hide the largest cause.
	CatchAllShare = 0.15

	resamples = 1000
	// maxResampled is how many of the largest groups are drawn again. The others cannot reach the top, and hardly
	// move the dividers.
	maxResampled = 50
)

// Point is a place on the diagram.
type Point struct{ Mean, Count float64 }

// Noise is how uncertain a group's two factors are, each as its variance over its square.
type Noise struct{ Count, Mean float64 }

// NoiseOfMean is (Σ(z − z̄)² + z̄²)/(k·z̄)² for k values. The added z̄² keeps a few like values from seeming certain.
func NoiseOfMean(k float64, values stats.Moments) float64 {
	variation := values.SD / values.Mean
	return ((k-1)*variation*variation + 1) / (k * k)
}

// Item is one ranked group.
type Item struct {
	Point
	Noise Noise
}

// Dividers returns the mean over all groups, and the mean count of a group.
func Dividers(total, count float64, groups int) Point {
	return Point{total / count, count / float64(groups)}
}

// Quadrant says which dividers a point lies beyond.
func (p Point) Quadrant(dividers Point) string {
	acute, chronic := stats.Above(p.Mean, dividers.Mean), stats.Above(p.Count, dividers.Count)
	switch {
	case acute && chronic:
		return "acute-and-chronic"
	case acute:
		return "acute"
	case chronic:
		return "chronic"
	}
	return "neither"
}

// Driver names the factor that exceeds its divider by the greater ratio.
func (p Point) Driver(dividers Point) string {
	if stats.Above(p.Mean/dividers.Mean, p.Count/dividers.Count) {
		return "maintainability"
	}
	return "reliability"
}

// Steadiness is how often the conclusions of a ranking come out the same when its groups are drawn again.
type Steadiness struct {
	Driver []float64 // by item
	First  float64   // the first stays first
	Order  float64   // the top three keep their order
}

// Resample takes items with the greatest total first, and draws each one's count and mean from gamma distributions
// with their noise. That takes no longer for a million stops than for ten, and serves models and totals too.
func Resample(ranked []Item) Steadiness {
	drawn := ranked[:min(len(ranked), maxResampled)]
	var restCount, restTotal, count, total float64
	for i, item := range ranked {
		count += item.Count
		total += item.Count * item.Mean
		if i >= len(drawn) {
			restCount += item.Count
			restTotal += item.Count * item.Mean
		}
	}
	recorded := Dividers(total, count, len(ranked))
	source := rand.NewPCG(1999, 2012)
	s := Steadiness{Driver: make([]float64, len(ranked))}
	counts, totals := make([]float64, len(drawn)), make([]float64, len(drawn))
	for range resamples {
		for i, item := range drawn {
			counts[i] = item.Count * factor(item.Noise.Count, source)
			totals[i] = counts[i] * item.Mean * factor(item.Noise.Mean, source)
		}
		dividers := Dividers(floats.Sum(totals)+restTotal, floats.Sum(counts)+restCount, len(ranked))
		for i, item := range drawn {
			if (Point{totals[i] / counts[i], counts[i]}).Driver(dividers) == item.Driver(recorded) {
				s.Driver[i]++
			}
		}
		kept := placesKept(totals)
		s.First += float64(min(kept, 1))
		s.Order += float64(kept / min(Top, len(drawn)))
	}
	for i := range s.Driver {
		s.Driver[i] /= resamples
	}
	s.First /= resamples
	s.Order /= resamples
	return s
}

// factor draws a number with a mean of 1 and some variance.
func factor(variance float64, source rand.Source) float64 {
	if !(variance > 0 && variance < math.Inf(1)) {
		return 1
	}
	return distuv.Gamma{Alpha: 1 / variance, Beta: 1 / variance, Src: source}.Rand()
}

// placesKept counts the first places, up to Top, whose total is still greater than all that follow.
func placesKept(totals []float64) (kept int) {
	for kept < min(Top, len(totals)) && floats.MaxIdx(totals[kept:]) == 0 {
		kept++
	}
	return kept
}
