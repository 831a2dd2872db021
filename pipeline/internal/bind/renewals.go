package bind

import (
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/life"
	"upkeep/internal/warning"
	"upkeep/specs"
)

// planLives notes that lives from a log need all of it.
func (s *source) planLives() {
	if s != nil && s.spec.Columns.HasLivesInLog() {
		s.wholeLog = true
	}
}

// livesInLog takes each job for the renewal of an item.
func (s *selection) livesInLog() (*lives, error) {
	t := s.task
	log, err := s.log(analyses.Planned)
	if err != nil {
		return nil, err
	}
	opts := life.LogOptions{Period: t.window(t.study.Period), First: s.coverage().First()}
	if opts.Period != nil {
		_, warnings := s.coverage().Check(analyses.Window{From: min(opts.First, opts.Period.From), To: opts.Period.To},
			"period")
		t.notes.Warnings = append(t.notes.Warnings, warnings...)
	}
	opts.Modes, err = s.modesByRow()
	if err != nil {
		return nil, err
	}
	opts.Classes, err = s.classes()
	if err != nil {
		return nil, err
	}
	groups, rows, err := life.FromLog(log, opts)
	l := &lives{selection: s, groups: groups}
	for g, units := range groups {
		for _, one := range units.Lives {
			l.histories = append(l.histories, history{Life: one, group: int32(g)})
		}
		l.groups[g].Lives = nil
		if units.UnknownAge > 0 {
			warning.Add(&t.notes, units.Name, &warning.UnknownAge{FirstLives: units.UnknownAge})
		}
	}
	all := t.notes.Rows
	all.Given += rows.Given
	all.OtherKinds += rows.OtherKinds
	all.OutsidePeriod += rows.OutsidePeriod
	all.Merged += rows.Merged
	all.Used += rows.Used
	return l, err
}

// modesByRow returns the modes of the selected rows that are failures.
func (s *selection) modesByRow() ([]string, error) {
	modes, err := s.modesOf(s.rowsUpTo(analyses.Failure))
	if modes == nil || s.kinds == nil {
		return modes, err
	}
	byRow := make([]string, len(s.rows))
	for i, row := range s.rows {
		if s.kinds[row] == analyses.Failure {
			byRow[i] = modes[0]
			modes = modes[1:]
		}
	}
	return byRow, nil
}

// classes parts the assets by those columns of group_by that describe them. It is nil if none does.
func (s *selection) classes() (of []int32, err error) {
	by := slices.DeleteFunc(slices.Clone(s.task.spec.GroupBy),
		func(c specs.Column) bool { return !s.view.DescribesAssets(c) })
	if len(by) == 0 {
		return nil, nil
	}
	log := s.stops(true)
	err = s.groupAssetsBy(&log, by)
	for _, a := range log.Plant.Assets {
		of = append(of, a.Group)
	}
	return of, err
}
