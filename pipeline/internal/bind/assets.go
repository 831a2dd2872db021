package bind

import (
	"math"
	"time"

	"upkeep/analyses"
	"upkeep/analyses/assets"
	"upkeep/internal/role"
	"upkeep/specs"
)

func planAssets(b *Study, a *specs.Analysis) {
	spec := a.Kind.(*specs.Assets)
	s := b.request(a.Source, a)
	s.lookBack(spec.History - 1)
	s.plan.Group(spec.Cause...)
}

func prepareAssets(t *task) error {
	spec := t.spec.Kind.(*specs.Assets)
	s, err := t.selectRows(t.spec.Source)
	if err != nil {
		return err
	}
	log, err := s.logByRows(true, spec.Cause, analyses.Failure)
	if err != nil {
		return err
	}
	s.checkStrays(log)
	s.checkOpenStops(log)
	rows, lines := s.rows, s.view.Lines()
	opts := assets.Options{
		Confidence: t.spec.Confidence, Period: t.window(t.study.Period), Periods: t.series(spec.History, log, false),
		Coverage: s.coverage(), HasCauses: spec.Cause != nil, Cost: s.column(role.Cost),
		RepeatWithin: time.Duration(math.Round(spec.RepeatWithin*t.unit())) * time.Microsecond,
		Locate: func(row int) (string, int) {
			file, line := lines.Locate(rows[row])
			return s.pathOf(file), line
		},
	}
	t.run = func(each analyses.Each) (analyses.Result, error) { return assets.FromLog(log, opts, each) }
	return s.groupAssets(&log)
}
