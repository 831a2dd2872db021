package maintainability

import (
	"cmp"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/internal/stats"
	"upkeep/internal/finding"
	"upkeep/internal/vocabulary"
)

// minCompared is the fewest jobs that are compared with others: one or two say nothing of a group.
const minCompared = 3

// slow is a group whose jobs seem to take longer than the others'.
type slow struct {
	measured
	p     float64 // of a one-sided t-test of its log times against those of all other jobs
	stake float64 // its jobs, times how much longer its typical one is
}

// findSlowest claims the groups whose p-value, times the number of groups, is below half the study's risk. Only the
// one with the most at stake reaches page 1. If there is none, the likeliest is a hint.
func (r *Result) findSlowest(whole measured, groups []measured) {
	groups = slices.DeleteFunc(slices.Clone(groups), func(m measured) bool {
		return m.Splits > 0 || m.N < minCompared || m.logs.N == 0 || vocabulary.Of(m.Name, r.catchAll) != ""
	})
	var all []slow
	for _, m := range groups {
		p := stats.StudentTail(m.logs, whole.logs.Minus(m.logs))
		excess := m.median().Estimate - whole.median().Estimate
		if p < stats.Alpha(r.confidence) && excess > 0 {
			all = append(all, slow{m, p, m.N * excess})
		}
	}
	if all == nil {
		return
	}
	firm := slices.DeleteFunc(slices.Clone(all), func(s slow) bool {
		return s.p*float64(len(groups)) >= stats.Alpha(r.confidence)
	})
	slices.SortStableFunc(firm, func(a, b slow) int { return cmp.Compare(b.stake, a.stake) })
	for i, s := range firm {
		finding.Add(&r.Notes, analyses.Finding{Group: s.Title(), Firm: true, Minor: i > 0, Values: s.values(whole)})
	}
	if len(firm) == 0 {
		s := slices.MinFunc(all, func(a, b slow) int { return cmp.Compare(a.p, b.p) })
		finding.Add(&r.Notes, analyses.Finding{Group: s.Title(), Values: s.values(whole)})
	}
}

func (s slow) values(whole measured) *finding.Slowest {
	return &finding.Slowest{
		Effort: s.isEffort, Jobs: s.N, Median: s.median().Estimate, MedianOfAll: whole.median().Estimate, PValue: s.p,
	}
}
