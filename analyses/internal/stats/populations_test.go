package stats

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"upkeep/analyses"
	"upkeep/internal/testkit"
)

// mixedLives has a share with shape 1 and scale 20, and the rest with shape 5 and scale 300. They are seen up to 320.
func mixedLives(n int, share float64) (lives []analyses.Life) {
	rng := rand.New(rand.NewPCG(7, 8))
	for range n {
		age := 300 * math.Pow(rng.ExpFloat64(), 0.2)
		if rng.Float64() < share {
			age = 20 * rng.ExpFloat64()
		}
		lives = append(lives, analyses.Life{Age: min(age, 320), Failed: age < 320, Count: 1})
	}
	return lives
}

// plainMixture takes the share, and each part's shape and scale.
func plainMixture(lives []analyses.Life, p [5]float64) (sum float64) {
	for _, l := range lives {
		chance := 0.0
		for _, part := range [][3]float64{{p[0], p[1], p[2]}, {1 - p[0], p[3], p[4]}} {
			u := math.Pow(l.Age/part[2], part[1])
			if l.Failed {
				part[0] *= part[1] * u / l.Age
			}
			chance += part[0] * math.Exp(-u)
		}
		sum += math.Log(chance)
	}
	return sum
}

// plainTop moves one parameter at a time, from the first that is free.
func plainTop(lives []analyses.Life, p [5]float64, firstFree int) float64 {
	best := plainMixture(lives, p)
	for step := 0.1; step > 1e-5; step *= 0.9 {
		for i := firstFree; i < len(p); i++ {
			for _, factor := range []float64{1 + step, 1 - step} {
				moved := p
				moved[i] *= factor
				if plainMixture(lives, moved) > best {
					p, best = moved, plainMixture(lives, moved)
				}
			}
		}
	}
	return best
}

func TestAMixtureIsThatOfAPlainSearch(t *testing.T) {
	for _, n := range []int{80, 3000} { // the second is condensed
		lives := mixedLives(n, 0.3)
		fit, truth := NewSample(lives).FitPopulations(2, nil), [5]float64{0.3, 1, 20, 5, 300}
		testkit.Near(t, "maximum", fit.LogLikelihood, plainTop(lives, truth, 0), 1e-8)
		truth[0] = fit.Share(0.9).Upper
		testkit.Near(t, "limit", 2*(fit.LogLikelihood-plainTop(lives, truth, 1)), 2.7055, 1e-3)
	}
}

func TestAMixtureKeepsOffSingleFailures(t *testing.T) {
	for n := 4; n < 30; n++ {
		s := NewSample(mixedLives(n, 0.05))
		fit := s.FitPopulations(2, nil)
		if fit != nil {
			first := s.mix(fit.parameters, make([]float64, 5)).ofFirst
			testkit.Equal(t, "failures", min(first, s.Failures-first) > 2.999, true)
			testkit.Equal(t, "shapes", min(fit.Parts[0].Sigma, fit.Parts[1].Sigma) > 1/20.001, true)
		}
	}
}

func TestWhereAllFailTheLimitedShareIsOne(t *testing.T) {
	lives := slices.DeleteFunc(mixedLives(40, 0), func(l analyses.Life) bool { return !l.Failed })
	fit := NewSample(lives).FitPopulations(1, nil)
	testkit.Equal(t, "share", fit.Share(0.9).Estimate, 1)
	testkit.Near(t, "mean", fit.Mean(), NewSample(lives).Fit(Weibull).Mean(0.9).Estimate, 1e-5)
}

func TestAreasAreThoseOfClosedForms(t *testing.T) {
	for _, shape := range []float64{0.2, 1, 3, 60} {
		testkit.Near(t, "Weibull", Law{Parts: []Part{WeibullPart(shape, 7)}}.Mean(), WeibullMean(shape, 7), 1e-9)
		sigma := min(1/shape, 3)
		testkit.Near(t, "lognormal", Law{Parts: []Part{{Lognormal, 1, sigma}}}.Mean(), math.Exp(1+sigma*sigma/2), 1e-9)
	}
	limited := Law{Parts: []Part{WeibullPart(1, 2)}, Shares: []float64{0.25}}
	testkit.Near(t, "discounted", limited.Areas(0.1).To(math.Inf(1)), 0.25/0.6+0.75/0.1, 1e-9)
}

func TestTwoRandomModesAddUp(t *testing.T) {
	lives := []analyses.Life{{Age: 3, Failed: true, Count: 1, Mode: "a"}, {Age: 5, Failed: true, Count: 1, Mode: "b"},
		{Age: 6, Count: 2}}
	// Each rate is 1/20, and its logarithm has the variance 1. So that of their sum's is ½.
	mean := Competing(FitModes(lives)).MeanLife(0.9)
	testkit.Near(t, "mean", mean.Estimate, 10, 1e-9)
	testkit.Near(t, "upper", mean.Upper, 10*math.Exp(1.644854*math.Sqrt(0.5)), 1e-5)
}

func TestLogRankWorkedByHand(t *testing.T) {
	failure := func(entry, age, count float64) analyses.Life {
		return analyses.Life{Entry: entry, Age: age, Failed: true, Count: count}
	}
	// At 1, two of the first's 3 fail beside 1 of the second: E = 1.5, V = 0.25. At 2, its last fails beside 2: E =
	// 1/3, V = 2/9.
	statistic, degrees, _ := LogRank([][]analyses.Life{{failure(0, 1, 2), failure(0, 2, 1)},
		{failure(0, 3, 1), failure(1, 4, 1)}})
	testkit.Near(t, "χ²", statistic, (7.0/6)*(7.0/6)/(0.25+2.0/9), 1e-12)
	testkit.Equal(t, "degrees", degrees, 1)
}

func TestAPatchChangesNoFigure(t *testing.T) {
	lives := mixedLives(4000, 0)
	for i, l := range lives {
		if l.Failed {
			lives[i].Age, lives[i].Before = 0.9*l.Age, l.Age+float64(i%50)
		}
	}
	s := NewSample(lives)
	for _, family := range []Family{Weibull, Lognormal} {
		quick, plain := s.Fit(family), s.search(family)
		testkit.Equal(t, "patched", quick.sample.patch != nil, true)
		testkit.Near(t, "shape", quick.Shape(0.9).Lower, plain.Shape(0.9).Lower, 1e-9)
		testkit.Near(t, "B-life", quick.AgeAt(-2, 0.9).Upper, plain.AgeAt(-2, 0.9).Upper, 1e-9)
	}
}
