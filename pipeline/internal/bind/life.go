package bind

import (
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/life"
	"upkeep/specs"
)

func planLife(b *Study, a *specs.Analysis) {
	s, spec := b.request(a.Source, a), a.Kind.(*specs.Life)
	s.planLives()
	if spec.FailsAt != nil {
		s.plan.Watch(spec.FailsAt.Parameter)
	}
}

func prepareLife(t *task) error {
	spec := t.spec.Kind.(*specs.Life)
	l, err := t.lives(t.spec.Source, spec.FailsAt)
	if err != nil {
		return err
	}
	groups := l.groups
	for _, h := range l.histories {
		groups[h.group].Lives = append(groups[h.group].Lives, h.Life)
	}
	groups = slices.DeleteFunc(groups, func(g life.Units) bool { return g.Lives == nil })
	opts := life.Options{
		Confidence: t.spec.Confidence, Distribution: spec.Distribution, Shape: spec.Shape,
		BLives: spec.BLives, ReliabilityAt: spec.ReliabilityAt, Forecast: spec.Forecast,
	}
	t.run = func(each analyses.Each) (analyses.Result, error) { return life.Analyse(groups, opts, each) }
	return nil
}
