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
	each       analyses.Each // for preparing
	run        func(analyses.Each) (analyses.Result, error)
	groupBy    []string
	whole      string         // the group that is all the rows, if there is one
	notes      analyses.Notes // what binding has to add to the method's own
	read       []results.Read
	otherKinds int // likewise, for their kind
	outside    int // rows that the period left out before the method saw them
}

func eachOf(ctx context.Context, pool *work.Pool) analyses.Each {
	return func(n int, do func(int)) error {
		return pool.Each(ctx, n, func(_ context.Context, i int) error {
			do(i)
			return nil
		})
	}
}

// atOnce takes steps that share nothing that they write.
func (t *task) atOnce(steps ...func()) error {
	return t.each(len(steps), func(i int) { steps[i]() })
}

func (t *task) finish(ctx context.Context, pool *work.Pool) (results.Analysis, error) {
	r, err := t.run(eachOf(ctx, pool))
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
	checkResult(r, a.Type)
	for i := range t.read {
		completeRead(&t.read[i], r)
	}
	return results.Analysis{
		ID: a.ID, Type: a.Type, Title: a.Title, Part: partOf(a), Note: a.Note, Confidence: a.Confidence,
		GroupBy: t.groupBy, WholeGroup: t.whole, Result: r, Read: t.read,
	}, nil
}

func partOf(a *specs.Analysis) string {
	switch kind := a.Kind.(type) {
	case *specs.Life:
		return kind.Part
	case *specs.Replacement:
		return kind.Part
	}
	return ""
}
