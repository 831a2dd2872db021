package bind

import (
	"cmp"
	"context"

	"upkeep/analyses"
	"upkeep/internal/results"
	"upkeep/internal/work"
	"upkeep/specs"
)

// task is one analysis on its way to a result.
type task struct {
	*Study
	spec       *specs.Analysis
	run        func(analyses.Each) (analyses.Result, error)
	groupBy    []string
	whole      string         // the group that is all the rows, if there is one
	notes      analyses.Notes // what binding has to add to the method's own
	otherKinds int            // likewise, for their kind
	outside    int            // rows that the period left out before the method saw them
}

func (t *task) finish(ctx context.Context, pool *work.Pool) (results.Analysis, error) {
	each := func(n int, do func(int)) error {
		return pool.Each(ctx, n, func(_ context.Context, i int) error {
			do(i)
			return nil
		})
	}
	r, err := t.run(each)
	if err != nil {
		return results.Analysis{}, err
	}
	notes := r.Common()
	notes.Warnings = append(t.notes.Warnings, notes.Warnings...)
	notes.Rows = cmp.Or(notes.Rows, t.notes.Rows)
	if notes.Rows != nil {
		notes.Rows.Given += t.outside + t.otherKinds
		notes.Rows.OtherKinds += t.otherKinds
		notes.Rows.OutsidePeriod += t.outside
	}
	a := t.spec
	return results.Analysis{
		ID: a.ID, Type: a.Type, Title: a.Title, Note: a.Note, Confidence: a.Confidence,
		GroupBy: t.groupBy, WholeGroup: t.whole, Result: r,
	}, nil
}
