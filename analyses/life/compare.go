package life

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"upkeep/analyses"
	"upkeep/analyses/internal/stats"
	"upkeep/internal/finding"
)

func testOf(statistic float64, degrees int) *Test {
	if degrees == 0 {
		return nil
	}
	return &Test{statistic, degrees, stats.ChiSquareTail(statistic, float64(degrees))}
}

// compare tests whether the groups last equally long, and returns the finding, or nil if there is no test.
func (r *Result) compare(groups []*fitting, opts Options) analyses.Values {
	if len(groups) < 2 {
		return nil
	}
	lives := make([][]analyses.Life, len(groups))
	for i, f := range groups {
		lives[i] = f.lives
	}
	all := slices.Concat(lives...)
	r.Comparison = &Comparison{LikelihoodRatio: likelihoodRatio(groups, all, opts.Shape)}
	var risks []float64
	if !slices.ContainsFunc(all, func(l analyses.Life) bool { return l.Before > l.Age }) {
		var statistic float64
		var degrees int
		statistic, degrees, risks = stats.LogRank(lives)
		r.Comparison.LogRank = testOf(statistic, degrees)
	}
	test := cmp.Or(r.Comparison.LogRank, r.Comparison.LikelihoodRatio)
	switch {
	case test == nil:
		return nil
	case test.PValue >= 1-opts.Confidence:
		return &finding.NoDifference{PValue: test.PValue, Groups: len(groups)}
	}
	return extremes(groups, risks, test)
}

// likelihoodRatio sets a Weibull for each group against one for all. shape is NaN unless it is known.
func likelihoodRatio(groups []*fitting, all []analyses.Life, shape float64) *Test {
	var apart float64
	for _, f := range groups {
		if f.byWeibull == nil {
			return nil
		}
		apart += f.byWeibull.LogLikelihood
	}
	var together *stats.Fit
	parameters := 2
	if shape > 0 {
		together = stats.NewSample(all).FitShape(shape)
		parameters = 1
	} else {
		together = stats.NewSample(all).Fit(stats.Weibull)
	}
	if together == nil {
		return nil
	}
	return testOf(2*max(apart-together.LogLikelihood, 0), parameters*(len(groups)-1))
}

// extremes names the groups with the longest and the shortest first B-life. Where some group has none, it goes by
// risks, their failures over those expected, and gives no ratio.
func extremes(groups []*fitting, risks []float64, test *Test) *finding.GroupsDiffer {
	lives := make([]float64, len(groups))
	for i, f := range groups {
		lives[i] = f.Group.BLives[0].Estimate.Estimate
	}
	byRisk := floats.HasNaN(lives) && risks != nil
	if byRisk {
		floats.ScaleTo(lives, -1, risks)
	}
	longest, shortest := floats.MaxIdx(lives), floats.MinIdx(lives)
	differ := &finding.GroupsDiffer{
		Longest: groups[longest].Name, Shortest: groups[shortest].Name, Ratio: lives[longest] / lives[shortest],
		Percent: groups[0].Group.BLives[0].Percent, PValue: test.PValue, Groups: len(groups),
	}
	if byRisk {
		differ.Ratio = math.NaN()
	}
	return differ
}
