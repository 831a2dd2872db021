package bind

import (
	"upkeep/analyses"
	"upkeep/analyses/availability"
	"upkeep/specs"
)

func planAvailability(b *Study, a *specs.Analysis) {
	b.request(a.Source, a).lookBack(a.Kind.(*specs.Availability).History - 1)
}

func prepareAvailability(t *task) error {
	spec := t.spec.Kind.(*specs.Availability)
	s, err := t.selectRows(t.spec.Source)
	if err != nil {
		return err
	}
	log := s.stops(true)
	s.checkStrays(log)
	s.checkOpenStops(log)
	opts := availability.Options{
		Period: t.window(t.study.Period), Periods: t.series(spec.History, log, true), Coverage: s.coverage(),
		Targets: availability.Targets[float64]{Availability: spec.Targets.Availability, MTBF: spec.Targets.MTBF,
			MTTR: spec.Targets.MTTR},
	}
	t.run = func(each analyses.Each) (analyses.Result, error) { return availability.FromLog(log, opts, each) }
	return s.groupAssets(&log)
}
