package bind

import (
	"math"
	"slices"

	"upkeep/analyses"
	"upkeep/internal/fault"
	"upkeep/internal/role"
	"upkeep/internal/text"
	"upkeep/pipeline/internal/records"
	"upkeep/specs"
)

// lifeColumns are the columns that tell a life. All but ages may be nil.
type lifeColumns struct {
	ages, uppers, counts, entries []float64
	hasStatus                     bool
	replaced                      []bool // by the status
	isFitted                      []bool // by two dates: it is still in place
	failsAt                       *specs.FailsAt
	readings                      []float64
}

func (s *selection) lifeReader(failsAt *specs.FailsAt) (lifeColumns, error) {
	roles := s.spec.Columns
	c := lifeColumns{
		ages: s.view.Role(role.Age), uppers: s.view.Role(role.Upper(role.Age)), failsAt: failsAt,
		counts: s.view.Role(role.Count), entries: s.view.Role(role.EntryAge), hasStatus: roles.Status != nil,
	}
	if failsAt != nil {
		c.readings = s.view.Parameter(failsAt.Parameter)
	}
	if c.hasStatus && roles.Status.Replaced != nil {
		for _, value := range s.view.Texts(roles.Status.Column) {
			isIt := func(listed string) bool { return text.Fold(listed) == text.Fold(value) }
			c.replaced = append(c.replaced, slices.ContainsFunc(roles.Status.Replaced, isIt))
		}
	}
	if roles.Age.Between != nil {
		return c, s.readTwoDates(&c)
	}
	return c, nil
}

// readTwoDates takes each age from when a unit was fitted to when it was removed, as things stood at the period's end.
func (s *selection) readTwoDates(c *lifeColumns) error {
	columns := s.spec.Columns.Age.Between
	from, badFrom, errFrom := s.view.Dates(columns[0])
	to, badTo, errTo := s.view.Dates(columns[1])
	if errFrom != nil || errTo != nil {
		return fault.Join(errFrom, errTo)
	}
	s.reject(s.rows.Among(slices.Concat(badFrom, badTo)))
	now := max(slices.Max(from), slices.Max(to))
	period := s.task.window(s.task.study.Period)
	last := now
	if period != nil {
		now, last = period.To, period.To-1
	}
	c.ages, c.isFitted = make([]float64, s.view.N), make([]bool, s.view.N)
	var problems []records.Problem
	for _, row := range s.rows {
		end := to[row]
		c.isFitted[row] = end == records.NoTime || end > last
		switch {
		case from[row] == records.NoTime:
			problems = append(problems, s.view.Bad(row, columns[0], "the date is missing"))
		case end != records.NoTime && end < from[row]:
			problems = append(problems, s.view.Bad(row, columns[1], "the second date is before the first"))
		case c.isFitted[row]:
			end = now
		}
		c.ages[row] = float64(end-from[row]) / s.task.unit()
	}
	s.reject(problems)
	before := len(s.rows)
	s.rows = s.rows.Keep(func(row int32) bool { return from[row] <= last })
	s.task.outside += before - len(s.rows)
	return nil
}

// statusOf reads whether each of some rows is a failure. Units that are known to be survivors need no status.
func (s *selection) statusOf(rows records.Rows, c lifeColumns) ([]bool, []records.Problem, error) {
	failed := make([]bool, len(rows))
	if c.failsAt != nil && !c.hasStatus {
		return failed, nil, nil
	}
	needsStatus := func(row int32) bool {
		return (c.replaced == nil || !c.replaced[row]) && (c.isFitted == nil || !c.isFitted[row])
	}
	read, problems, err := s.failed(rows.Keep(needsStatus))
	for i := 0; err == nil && i < len(rows); i++ {
		if needsStatus(rows[i]) {
			failed[i] = read[0]
			read = read[1:]
		}
	}
	return failed, problems, err
}

// lifeOf returns the life of a unit, whose rows are in order of age, and what is wrong with it.
func (c lifeColumns) lifeOf(rows records.Rows, failed bool) (l analyses.Life, wrong string) {
	row := rows[len(rows)-1]
	l = analyses.Life{Age: c.ages[row], Failed: failed, Count: 1}
	if c.counts != nil {
		l.Count = c.counts[row]
	}
	if c.entries != nil && c.entries[row] > 0 {
		l.Entry = c.entries[row]
	}
	l.Removed = !failed && c.replaced != nil && c.replaced[row]
	if c.isFitted != nil {
		l.Removed = !failed && !c.isFitted[row]
	}
	switch {
	case c.failsAt != nil:
		wrong = c.reachLevel(&l, rows)
	case c.uppers != nil:
		wrong = c.takeInterval(&l, c.uppers[row])
	case l.Entry > 0 && l.Entry >= l.Age:
		wrong = "the entry age is not below the age"
	}
	if wrong == "" && l.Failed && max(l.Age, l.Before) == 0 {
		wrong = "a failure at age 0 has no place in a life distribution " +
			"(give its true age, however small, or leave it out as dead on arrival)"
	}
	return l, wrong
}

func (c lifeColumns) takeInterval(l *analyses.Life, upper float64) (wrong string) {
	switch {
	case math.IsNaN(upper) && l.Failed && c.hasStatus:
		return "a blank upper end is a survivor, but the status is a failure " +
			"(for an exact age, repeat it as the upper end)"
	case math.IsNaN(upper):
		l.Failed = false
	case !l.Failed && upper > l.Age:
		return "an interval is a failure, but the status is a survivor (leave a survivor's upper end blank)"
	case upper > l.Age:
		l.Before = upper
	}
	return ""
}

// reachLevel ends a life where its readings, joined by straight lines, first reach the level.
func (c lifeColumns) reachLevel(l *analyses.Life, rows records.Rows) (wrong string) {
	short := func(row int32) float64 { // of the level
		if c.failsAt.Direction == "falling" {
			return c.readings[row] - c.failsAt.Level
		}
		return c.failsAt.Level - c.readings[row]
	}
	rows = rows.Keep(func(row int32) bool { return !math.IsNaN(c.readings[row]) })
	at := slices.IndexFunc(rows, func(row int32) bool { return short(row) <= 0 })
	switch {
	case at == 0:
		*l = analyses.Life{Before: c.ages[rows[0]], Failed: true, Count: 1}
	case at > 0:
		before, after := rows[at-1], rows[at]
		share := short(before) / (short(before) - short(after))
		*l = analyses.Life{Age: c.ages[before] + share*(c.ages[after]-c.ages[before]), Failed: true, Count: 1}
	case l.Failed || l.Removed:
	case len(rows) == 0:
		return "the item has no reading of " + c.failsAt.Parameter.String()
	default:
		l.Age = c.ages[rows[len(rows)-1]]
	}
	return ""
}
