package bind

import (
	"upkeep/analyses"
	"upkeep/analyses/cost"
	"upkeep/internal/role"
	"upkeep/specs"
)

func planCost(b *Study, a *specs.Analysis) {
	spec := a.Kind.(*specs.Cost)
	b.request(a.Source, a).planComparison(spec.Compare, spec.FetchUsual)
}

func prepareCost(t *task) error {
	spec := t.spec.Kind.(*specs.Cost)
	s, err := t.selectRows(t.spec.Source)
	if err != nil {
		return err
	}
	log, err := s.log(analyses.Planned)
	costs := s.column(role.Cost)
	opts := cost.Options{
		Confidence: t.spec.Confidence, Top: spec.Top, CatchAll: spec.CatchAll, Zone: t.study.Zone,
		Period: t.window(t.study.Period),
	}
	if s.spec.Columns.Start != nil {
		opts.Coverage = s.coverage()
	}
	if spec.Compare {
		opts.Previous, opts.Earlier = t.comparedWith()
	}
	t.run = func(each analyses.Each) (analyses.Result, error) { return cost.FromJobs(log, costs, opts, each) }
	return err
}
