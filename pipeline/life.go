package pipeline

import (
	"cmp"
	"math"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/life"
	"upkeep/internal/text"
	"upkeep/internal/warning"
	"upkeep/pipeline/internal/records"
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
		groups[h.group] = life.Units{Name: names[h.group], Lives: append(groups[h.group].Lives, h.Life)}
	}
	groups = slices.DeleteFunc(groups, func(g life.Units) bool { return g.Lives == nil })
	opts := life.Options{
		Confidence: t.spec.Confidence, Distribution: spec.Distribution, Shape: spec.Shape,
		BLives: spec.BLives, ReliabilityAt: spec.ReliabilityAt, Forecast: spec.Forecast,
	}
	t.run = func(each analyses.Each) (analyses.Result, error) { return life.Analyse(groups, opts, each) }
	return nil
}

// history is one unit's life, and the rows that tell it in order of age.
type history struct {
	analyses.Life
	name  string // empty without the role item
	group int32
	rows  records.Rows
}

// failed reads the status of some rows.
func (s *selection) failed(rows records.Rows) ([]bool, []records.Problem, error) {
	failed, problems, err := s.view.Failed(rows)
	if status := s.spec.Columns.Status; err == nil && status != nil && status.Failed != nil && len(rows) > 0 && !slices.Contains(failed, true) {
		warning.Add(&s.task.notes, "", &warning.UnmatchedStatus{Failed: status.Failed})
	}
	return failed, problems, err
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
	last := make(records.Rows, len(all))
	for i, h := range all {
		last[i] = h.rows[len(h.rows)-1]
	}
	failed, unknown, err := s.failed(last)
	if err != nil {
		return nil, nil, nil, err
	}
	bad := map[int32]records.Problem{}
	for _, p := range unknown {
		bad[p.Row] = p
	}
	kept, lifeOf := all[:0], s.lifeReader()
	for i, h := range all {
		p, isBad := bad[last[i]]
		if wrong := lifeOf(&h.Life, last[i], failed[i]); wrong != "" && !isBad {
			p, isBad = s.view.Bad(last[i], spec.Columns.Age.Column, "%s", wrong), true
		}
		if !isBad {
			kept = append(kept, h)
			continue
		}
		problems = append(problems, p)
		for k := 0; spec.SkipBad && k < len(h.rows)-1; k++ {
			problems = append(problems, records.Problem{Row: h.rows[k], Message: "the last row of its unit is bad, so the unit's life is not known"})
		}
	}
	s.reject(problems)
	t.notes.Rows = cmp.Or(t.notes.Rows, &analyses.Account{})
	t.notes.Rows.Given, t.notes.Rows.Used = t.notes.Rows.Given+len(s.rows), t.notes.Rows.Used+len(s.rows)
	return s, groups.Names, kept, nil
}

// lifeReader returns a function that fills in a row's life, and says what is wrong with it.
func (s *selection) lifeReader() func(l *analyses.Life, row int32, failed bool) string {
	ages, uppers, counts, entries := s.view.Role(records.Age), s.view.Role(records.Age+records.Upper), s.view.Role(records.Count), s.view.Role(records.EntryAge)
	return func(l *analyses.Life, row int32, failed bool) string {
		*l = analyses.Life{Age: ages[row], Failed: failed, Count: 1}
		if counts != nil {
			l.Count = counts[row]
		}
		if entries != nil && entries[row] > 0 {
			l.Entry = entries[row]
		}
		switch {
		case uppers == nil:
		case math.IsNaN(uppers[row]) && failed && s.spec.Columns.Status != nil:
			return "a blank upper end is a survivor, but the status is a failure (for an exact age, repeat it as the upper end)"
		case math.IsNaN(uppers[row]):
			l.Failed = false
		case !failed && uppers[row] > l.Age:
			return "an interval is a failure, but the status is a survivor (leave a survivor's upper end blank)"
		case uppers[row] > l.Age:
			l.Before = uppers[row]
		}
		if l.Failed && max(l.Age, l.Before) == 0 {
			return "a failure at age 0 has no place in a life distribution (give its true age, however small, or leave it out as dead on arrival)"
		}
		return ""
	}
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
	items, ages := s.view.Identify(s.rows, roles.Item), s.column(records.Age)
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
			switch fresh := k == 0 || groups.Of[order[k-1]] != groups.Of[i]; {
			case name == records.Blank:
				problems = append(problems, s.view.Bad(s.rows[i], roles.Item[0], "the item is missing"))
			case fresh:
				all = append(all, history{name: name, group: groups.Of[i], rows: records.Rows{s.rows[i]}})
			case ages[order[k-1]] == ages[i]:
				_, line := s.view.Locate(s.rows[order[k-1]])
				problems = append(problems, s.view.Bad(s.rows[i], roles.Age.Column, "%s already has a reading at age %s, on line %d", text.Quote(name), text.Digits(ages[i], 9), line))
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
