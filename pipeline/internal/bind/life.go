package bind

import (
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/life"
	"upkeep/specs"
)

func prepareLife(t *task) error {
	spec := t.spec.Kind.(*specs.Life)
	_, names, histories, err := t.histories(t.spec.Source)
	if err != nil {
		return err
	}
	groups := make([]life.Units, len(names))
	for _, h := range histories {
		groups[h.group].Name = names[h.group]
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
