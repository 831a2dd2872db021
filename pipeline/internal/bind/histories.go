package bind

import (
	"cmp"
	"math"
	"slices"

	"upkeep/analyses"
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

// histories returns the units of a source, and the names of their groups.
func (t *task) histories(spec *specs.Source) (*selection, []string, []history, error) {
	s, err := t.selectRows(spec)
	if err != nil {
		return nil, nil, nil, err
	}
	s.keepPeriod()
	groups, err := s.groups()
	if err != nil {
		return nil, nil, nil, err
	}
	all, problems := s.units(groups)
	kept, more, err := s.readLives(all)
	if err != nil {
		return nil, nil, nil, err
	}
	s.reject(append(problems, more...))
	t.notes.Rows = cmp.Or(t.notes.Rows, &analyses.Account{})
	t.notes.Rows.Given += len(s.rows)
	t.notes.Rows.Used += len(s.rows)
	return s, groups.Names, kept, nil
}

// readLives takes each unit's life from its last row, and leaves out the units whose last row is bad.
func (s *selection) readLives(all []history) (kept []history, problems []records.Problem, err error) {
	last := make(records.Rows, len(all))
	for i, h := range all {
		last[i] = h.rows[len(h.rows)-1]
	}
	failed, unknown, err := s.failed(last)
	if err != nil {
		return nil, nil, err
	}
	badStatus := map[int32]records.Problem{}
	for _, p := range unknown {
		badStatus[p.Row] = p
	}
	columns := s.lifeColumns()
	kept = all[:0]
	for i, h := range all {
		problem, isBad := badStatus[last[i]]
		var wrong string
		h.Life, wrong = columns.life(last[i], failed[i])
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

// lifeColumns are the columns that tell a life. All but ages may be nil.
type lifeColumns struct {
	ages, uppers, counts, entries []float64
	hasStatus                     bool
}

func (s *selection) lifeColumns() lifeColumns {
	return lifeColumns{
		ages: s.view.Role(role.Age), uppers: s.view.Role(role.Upper(role.Age)),
		counts: s.view.Role(role.Count), entries: s.view.Role(role.EntryAge), hasStatus: s.spec.Columns.Status != nil,
	}
}

// life returns a row's life, and what is wrong with it.
func (c lifeColumns) life(row int32, failed bool) (l analyses.Life, wrong string) {
	l = analyses.Life{Age: c.ages[row], Failed: failed, Count: 1}
	if c.counts != nil {
		l.Count = c.counts[row]
	}
	if c.entries != nil && c.entries[row] > 0 {
		l.Entry = c.entries[row]
	}
	switch {
	case c.uppers == nil:
	case math.IsNaN(c.uppers[row]) && failed && c.hasStatus:
		return l, "a blank upper end is a survivor, but the status is a failure " +
			"(for an exact age, repeat it as the upper end)"
	case math.IsNaN(c.uppers[row]):
		l.Failed = false
	case !failed && c.uppers[row] > l.Age:
		return l, "an interval is a failure, but the status is a survivor (leave a survivor's upper end blank)"
	case c.uppers[row] > l.Age:
		l.Before = c.uppers[row]
	}
	if l.Failed && max(l.Age, l.Before) == 0 {
		return l, "a failure at age 0 has no place in a life distribution " +
			"(give its true age, however small, or leave it out as dead on arrival)"
	}
	return l, ""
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
