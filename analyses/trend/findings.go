package trend

import (
	"cmp"
	"math"
	"slices"

	"upkeep/analyses"
	"upkeep/internal/finding"
)

const (
	// minHalf is the fewest periods in a half whose count says something of a trend, and not of one period.
	minHalf = 2
	// manyGroups is the number of tests from which a reader must be told that some verdicts are chance.
	manyGroups = 3
)

// withVerdict returns some groups, those with the most failures first.
func (r *Result) withVerdict(verdict string) []Group {
	return slices.DeleteFunc(slices.Clone(r.Groups), func(g Group) bool { return g.Verdict != verdict })
}

// find makes the findings. incomplete says that the log stops short of the window's end.
func (r *Result) find(confidence float64, incomplete bool) {
	rising, falling, steady := r.withVerdict(worsening), r.withVerdict(improving), r.withVerdict(noTrend)
	tested := len(rising) + len(falling) + len(steady)
	for _, moving := range [][]Group{rising, falling} {
		slices.SortStableFunc(moving, func(a, b Group) int { return cmp.Compare(a.Laplace.PValue, b.Laplace.PValue) })
		for _, g := range moving {
			// Of many steady groups, some are called changing by chance. A firm trend stands out among them all.
			f := analyses.Finding{Group: g.Name, Firm: g.Laplace.PValue*float64(tested) <= 1-confidence}
			f.Values = &finding.TrendDown{Drift: g.drift()}
			if g.Verdict == worsening {
				f.Values = &finding.TrendUp{Drift: g.drift()}
			}
			finding.Add(&r.Notes, f)
		}
	}
	if len(steady) > 0 {
		none := &finding.NoTrend{}
		for _, g := range steady {
			none.Groups = append(none.Groups, g.Name)
			none.Failures += g.Failures
		}
		finding.Firm(&r.Notes, "", none)
	}
	switch {
	case tested == 0:
		finding.Firm(&r.Notes, "", &finding.TrendUnjudged{Incomplete: incomplete})
	case tested >= manyGroups && tested > len(steady):
		finding.Firm(&r.Notes, "", &finding.ManyTested{Groups: tested})
	}
}

// drift counts the failures in the first and the last half of the periods.
func (g Group) drift() finding.Drift {
	d := finding.Drift{PValue: g.Laplace.PValue, Periods: len(g.Series) / 2, GapNow: math.NaN(), GapMean: 1 / g.MeanRate}
	if g.PowerLaw != nil {
		d.GapNow = 1 / g.PowerLaw.Rate
	}
	for i := range d.Periods {
		d.Early += g.Series[i].Failures
		d.Late += g.Series[len(g.Series)-1-i].Failures
	}
	showsIt := d.Late > d.Early == (g.Verdict == worsening)
	if d.Periods < minHalf || !showsIt {
		d.Periods = 0
	}
	return d
}
