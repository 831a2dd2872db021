package bind

import (
	"cmp"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/life"
	"upkeep/analyses/replacement"
	"upkeep/internal/fault"
	"upkeep/internal/role"
	"upkeep/internal/text"
	"upkeep/internal/warning"
	"upkeep/pipeline/internal/records"
	"upkeep/specs"
)

// history is one unit's life, and the rows that tell it in order of age.
type history struct {
	analyses.Life
	name  string // empty without the role item
	group int32
	rows  records.Rows
}

// lives is a source's units.
type lives struct {
	*selection
	groups    []life.Units // with no lives of their own
	histories []history
	unread    [][]replacement.Unit // by group, for the policies that watch no readings
}

// maxModes keeps a column of free text from being taken for modes.
const maxModes = 50

// lives returns the units of a source. failsAt may be nil.
func (t *task) lives(spec *specs.Source, failsAt *specs.FailsAt) (*lives, error) {
	s, err := t.selectRows(spec)
	if err != nil {
		return nil, err
	}
	t.notes.Rows = cmp.Or(t.notes.Rows, &analyses.Account{})
	if spec.Columns.HasLivesInLog() {
		return s.livesInLog()
	}
	s.keepPeriod()
	reader, err := s.lifeReader(failsAt)
	if err != nil {
		return nil, err
	}
	groups, err := s.groups()
	if err != nil {
		return nil, err
	}
	all, problems := s.units(groups)
	kept, more, err := s.readLives(all, reader)
	if err != nil {
		return nil, err
	}
	s.reject(append(problems, more...))
	t.notes.Rows.Given += len(s.rows)
	t.notes.Rows.Used += len(s.rows)
	s.counted = countUnits(kept)
	l := &lives{selection: s, histories: kept}
	for _, name := range groups.Names {
		l.groups = append(l.groups, life.Units{Name: name})
	}
	return l, l.readModes()
}

// readModes gives each failure its mode. A survivor's is not read.
func (l *lives) readModes() error {
	var failures records.Rows
	for _, h := range l.histories {
		if h.Failed {
			failures = append(failures, h.rows[len(h.rows)-1])
		}
	}
	modes, err := l.modesOf(failures)
	for i := 0; len(modes) > 0; i++ {
		if l.histories[i].Failed {
			l.histories[i].Mode = modes[0]
			modes = modes[1:]
		}
	}
	return err
}

// modesOf returns the mode of each of some rows, or nil if the source has none.
func (s *selection) modesOf(rows records.Rows) (modes []string, err error) {
	column := s.spec.Columns.Mode
	if column.IsZero() {
		return nil, nil
	}
	groups := s.view.Identify(rows, []specs.Column{column})
	if len(groups.Names) > maxModes {
		return nil, fault.At(column.At, "mode has %s values, and the limit is %d", text.Count(len(groups.Names)), maxModes).
			Hint("name a column of codes, and not one of free text")
	}
	for _, group := range groups.Of {
		modes = append(modes, groups.Names[group])
	}
	return modes, nil
}

// readLives takes each unit's life from its last row, and leaves out the units whose last row is bad.
func (s *selection) readLives(all []history, columns lifeColumns) (kept []history, problems []records.Problem,
	err error) {
	last := make(records.Rows, len(all))
	for i, h := range all {
		last[i] = h.rows[len(h.rows)-1]
	}
	failed, unknown, err := s.statusOf(last, columns)
	if err != nil {
		return nil, nil, err
	}
	badStatus := map[int32]records.Problem{}
	for _, p := range unknown {
		badStatus[p.Row] = p
	}
	kept = all[:0]
	for i, h := range all {
		problem, isBad := badStatus[last[i]]
		var wrong string
		h.Life, wrong = columns.lifeOf(h.rows, failed[i])
		if !isBad && wrong == "" {
			kept = append(kept, h)
			continue
		}
		if !isBad {
			problem = s.view.Bad(last[i], s.spec.Columns.Age.Column, "%s", wrong)
		}
		problems = append(problems, problem)
		for k := 0; s.spec.SkipBad && k < len(h.rows)-1; k++ {
			const orphan = "the last row of its unit is bad, so the unit's life is not known"
			problems = append(problems, records.Problem{Row: h.rows[k], Message: orphan})
		}
	}
	return kept, problems, nil
}

// units makes a unit of each row or, with the role item, of each item's rows.
func (s *selection) units(groups records.Grouping) (all []history, problems []records.Problem) {
	roles := s.spec.Columns
	if roles.Item == nil {
		all = make([]history, len(s.rows))
		for i := range all {
			all[i] = history{group: groups.Of[i], rows: s.rows[i : i+1]}
		}
		return all, nil
	}
	items, ages := s.view.Identify(s.rows, roles.Item), s.column(role.Age)
	byItem := make([][]int, len(items.Names))
	for i, item := range items.Of {
		byItem[item] = append(byItem[item], i)
	}
	split := 0
	for item, order := range byItem {
		name, before := items.Names[item], len(all)
		slices.SortStableFunc(order, func(a, b int) int {
			return cmp.Or(cmp.Compare(groups.Of[a], groups.Of[b]), cmp.Compare(ages[a], ages[b]))
		})
		for k, i := range order {
			switch {
			case name == records.Blank:
				problems = append(problems, s.view.Bad(s.rows[i], roles.Item[0], "the item is missing"))
			case k == 0 || groups.Of[order[k-1]] != groups.Of[i]:
				all = append(all, history{name: name, group: groups.Of[i], rows: records.Rows{s.rows[i]}})
			case ages[order[k-1]] == ages[i]:
				_, line := s.view.Locate(s.rows[order[k-1]])
				problems = append(problems, s.view.Bad(s.rows[i], roles.Age.Column,
					"%s already has a reading at age %s, on line %d", text.Quote(name), text.Digits(ages[i], 9), line))
			default:
				all[len(all)-1].rows = append(all[len(all)-1].rows, s.rows[i])
			}
		}
		if len(all) > before+1 {
			split++
		}
	}
	if split > 0 {
		warning.Add(&s.task.notes, "", &warning.SplitItems{Count: split})
	}
	return all, problems
}
