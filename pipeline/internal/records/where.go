package records

import (
	"math"
	"slices"
	"strings"

	"upkeep/internal/cell"
	"upkeep/internal/fault"
	"upkeep/internal/text"
	"upkeep/specs"
)

// Where returns the rows for which every condition holds. A row whose cells may have
// shifted, or whose value cannot be held against a range, is kept with its problem: it is not known to be out.
func (v View) Where(rows Rows, where []*specs.Condition) (Rows, []Problem, error) {
	unsure := map[int32]Problem{}
	for _, c := range where {
		keep, err := v.test(c, unsure)
		if err != nil {
			return nil, nil, err
		}
		unknown := v.unknownUnder(c)
		kept := rows.Keep(func(row int32) bool {
			if keep(row) {
				return true
			}
			_, isUnknown := slices.BinarySearch(unknown, row)
			return isUnknown
		})
		if len(kept) == 0 && len(rows) > 0 {
			return nil, nil, v.keepsNothing(rows, c)
		}
		rows = kept
	}
	var problems []Problem
	for i := 0; len(unsure) > 0 && i < len(rows); i++ {
		if p, ok := unsure[rows[i]]; ok {
			problems = append(problems, p)
		}
	}
	return rows, problems, nil
}

func (v View) keepsNothing(rows Rows, c *specs.Condition) error {
	wanted := text.Some(c.Values, 12)
	switch {
	case c.Not:
		wanted = "anything but " + wanted
	case c.Values == nil:
		wanted = strings.TrimSpace(c.From + " to " + c.To)
	}
	f := fault.At(c.Column.At, "where keeps no row: %s is never %s", text.Quote(v.Title(c.Column)), wanted)
	if timeRole(v.plan.source, c) != "" {
		times := slices.DeleteFunc(slices.Clone(Gather(v.times(c), rows)), func(t int64) bool { return t == NoTime })
		if len(times) == 0 {
			return f.Hint("the column has no times")
		}
		day := func(t int64) string { return cell.In(t, v.plan.zone).Format("2006-01-02") }
		return f.Hint("the times present run from %s to %s", day(slices.Min(times)), day(slices.Max(times)))
	}
	return f.Hint("%s", text.Suggest(wanted, group(rows, v.text(c.Column)).Names, "The values present are:"))
}

func (v View) times(c *specs.Condition) []int64 {
	if timeRole(v.plan.source, c) == "start" {
		return v.Start
	}
	return v.End
}

// verdict is what a condition says of a value.
type verdict uint8

const (
	out verdict = iota
	in
	unreadable
)

func holds(ok bool) verdict {
	if ok {
		return in
	}
	return out
}

func (v View) test(c *specs.Condition, unsure map[int32]Problem) (func(row int32) bool, error) {
	if timeRole(v.plan.source, c) != "" {
		from, to, ok := v.dateRange(c)
		if !ok {
			return nil, fault.At(c.Column.At, "the range of %s must be dates", text.Quote(v.Title(c.Column))).Hint("write them as 2025-03-14, or 2025-03-14 06:00")
		}
		times := v.times(c)
		return func(row int32) bool {
			if times[row] == NoTime { // a blank is out, and what could not be read is not known to be
				_, bad := slices.BinarySearchFunc(v.problems, row, func(p Problem, row int32) int { return int(p.Row - row) })
				return bad
			}
			return times[row] >= from && times[row] <= to
		}, nil
	}
	column := v.text(c.Column)
	matcher, err := v.matcher(c, column)
	if err != nil {
		return nil, err
	}
	verdicts := make([]verdict, len(column.values))
	for i, value := range column.values {
		verdicts[i] = matcher(value)
	}
	return func(row int32) bool {
		code := column.codes[row]
		if verdicts[code] == unreadable {
			unsure[row] = v.Bad(row, c.Column, "%s cannot be held against the range in where", text.Quote(column.values[code]))
		}
		return verdicts[code] != out
	}, nil
}

func (v View) matcher(c *specs.Condition, column *coded) (func(string) verdict, error) {
	if c.Values != nil {
		listed := map[string]bool{}
		for _, value := range c.Values {
			listed[foldValue(value)] = true
		}
		return func(s string) verdict { return holds(listed[foldValue(s)] != c.Not) }, nil
	}
	read, err := v.rangeReader(c, column)
	return func(s string) verdict {
		s = cell.Trim(s)
		if v.isMissing(s) {
			return out
		}
		return read(s)
	}, err
}

func (v View) isMissing(s string) bool {
	isIt := func(word string) bool { return text.Fold(word) == text.Fold(s) }
	return cell.IsMissing(s) || slices.ContainsFunc(v.plan.source.Missing, isIt)
}

// sight notes the first of a column's values that shows something.
func (v View) sight(into *sighting, column *coded, code int) {
	if !into.seen() {
		*into = sighting{v.Place(int32(max(0, slices.Index(column.codes, int32(code))))), column.values[code]}
	}
}

// dateOrder settles whether the dates in a text column have the day or the month first.
func (v View) dateOrder(column *coded) (cell.Order, error) {
	var orders orderSightings
	for code, s := range column.values {
		t, ok := cell.Date(cell.Trim(s), cell.NoOrder)
		if ok {
			v.sight(&orders[t.Shows], column, code)
		}
	}
	return orders.settle(v.settled.order)
}

// rangeReader compares as the range's ends are written: as numbers or durations, as dates, or else as text.
func (v View) rangeReader(c *specs.Condition, column *coded) (func(string) verdict, error) {
	source := v.plan.source
	if from, to, ok := v.numberRange(c); ok {
		var marks markSightings
		for code, s := range column.values {
			if span, ok := cell.Duration(cell.Trim(s), cell.NoMark); ok {
				v.sight(&marks[span.Shows], column, code)
			}
		}
		mark, err := marks.settle(source.Decimal, v.settled.commas, v.Title(c.Column))
		return func(s string) verdict {
			if x, ok := v.amount(s, mark); ok {
				return holds(x >= from && x <= to)
			}
			return unreadable
		}, err
	}
	if from, to, ok := v.dateRange(c); ok {
		order, err := v.dateOrder(column)
		return func(s string) verdict {
			t, ok := cell.Date(s, order)
			if ok && t.Resolve(v.plan.zone) {
				at, _ := instants(t, v.plan)
				return holds(at >= from && at <= to)
			}
			return unreadable
		}, err
	}
	from, to := text.Fold(c.From), text.Fold(c.To)
	return func(s string) verdict { return holds(text.Fold(s) >= from && (to == "" || text.Fold(s) <= to)) }, nil
}

// amount reads a plain number, or a duration in the study's time unit.
func (v View) amount(s string, mark cell.Mark) (float64, bool) {
	span, ok := cell.Duration(s, mark)
	if span.Seconds {
		return span.Value / v.plan.unit, ok && v.plan.unit > 0
	}
	return span.Value, ok
}

func (v View) numberRange(c *specs.Condition) (from, to float64, ok bool) {
	from, to = math.Inf(-1), math.Inf(1)
	fromOK, toOK := true, true
	if c.From != "" {
		from, fromOK = v.amount(c.From, cell.Dot)
	}
	if c.To != "" {
		to, toOK = v.amount(c.To, cell.Dot)
	}
	return from, to, fromOK && toOK
}

func (v View) dateRange(c *specs.Condition) (from, to int64, ok bool) {
	ends := [2]int64{NoTime + 1, math.MaxInt64}
	for i, s := range []string{c.From, c.To} {
		if s == "" {
			continue
		}
		t, ok := cell.Date(s, v.settled.order)
		if !ok || t.Shows == cell.EitherOrder && v.settled.order == cell.NoOrder {
			return 0, 0, false
		}
		if i == 1 && !t.HasClock {
			t.Clock = cell.Day - 1
		}
		ends[i], _ = instants(t, v.plan)
	}
	return ends[0], ends[1], true
}
