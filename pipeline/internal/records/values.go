package records

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"upkeep/internal/cell"
	"upkeep/internal/role"
	"upkeep/internal/text"
	"upkeep/pipeline/internal/table"
	"upkeep/specs"
)

// decode reads a row's times and numbers, and returns the first thing wrong with them.
func (d *decoder) decode(row *table.Row) (problem string) {
	d.row, d.inDoubt, d.start, d.end = row, false, NoTime, NoTime
	if row.Fault != "" {
		return row.Fault
	}
	if d.layout.start != nil {
		problem = d.times()
	}
	blame := func(i int, wrong string) {
		if wrong != "" && problem == "" {
			problem = inColumn(d.layout.table.Headings[d.layout.numbers[i]], d.fields[i].column, wrong)
		}
	}
	for i := range d.fields {
		var wrong string
		d.values[i] = math.NaN()
		if i != d.duration || d.end == NoTime {
			d.values[i], wrong = d.number(i)
		}
		if wrong != "" {
			d.values[i] = math.NaN()
		}
		blame(i, wrong)
	}
	for i := range d.fields {
		blame(i, d.relate(i))
	}
	return problem
}

func (d *decoder) isMissing(s string) bool {
	return cell.IsMissing(s) || d.missing != nil && slices.Contains(d.missing, text.Fold(s))
}

func (d *decoder) shown(at int) string { return text.Quote(d.row.At(at).Text) }

func (d *decoder) number(i int) (float64, string) {
	f, at := &d.fields[i], d.layout.numbers[i]
	c := d.row.At(at)
	s := cell.Trim(c.Text)
	if d.isMissing(s) {
		if f.required {
			return math.NaN(), "the value is missing"
		}
		return math.NaN(), ""
	}
	if f.money {
		s = d.withoutCurrency(s)
	}
	mark := d.plan.source.Decimal
	if c.Number {
		mark = cell.Dot
	}
	span, ok := cell.Duration(s, mark)
	if ok && mark == cell.NoMark && span.Shows != cell.NoMark {
		d.noteMark(i, span.Shows, s)
		if span.Shows.InDoubt() {
			d.inDoubt = d.inDoubt || d.known.marks[i] == cell.NoMark
			span, ok = cell.Duration(s, d.known.marks[i])
		}
	}
	v := span.Value * f.plain
	if span.Seconds {
		v = span.Value / f.unit
	}
	return d.check(f, at, v, span, ok)
}

// check says what is wrong with a value that was read as a span, if ok.
func (d *decoder) check(f *numberField, at int, v float64, span cell.Span, ok bool) (float64, string) {
	switch {
	case ok && span.Seconds && f.timed && f.unit == 0:
		return v, d.shown(at) + " is a time, but the study's time_unit is not a unit of time"
	case (!ok || span.Seconds) && !f.timed:
		return v, d.shown(at) + " is not a number"
	case !ok:
		return v, d.shown(at) + " is not a number or a duration such as 1.5, 1:30 or 1h 30m"
	case v < 0 && !f.signed:
		return v, d.shown(at) + " is negative"
	case v != 0 && (math.Abs(v) > 1e100 || math.Abs(v) < 1e-100 && f.timed):
		return v, d.shown(at) + " is too large or too small to be real"
	}
	return v, ""
}

// relate holds a field against the others of its row.
func (d *decoder) relate(i int) string {
	f, v, at := &d.fields[i], d.values[i], d.layout.numbers[i]
	switch {
	case math.IsNaN(v):
	case i == d.duration:
		length := v * d.plan.unit * float64(cell.Second)
		if length > float64(1000*365*cell.Day) {
			return d.shown(at) + " is more than a thousand years"
		}
		if d.start != NoTime {
			d.end = d.start + int64(math.Round(length))
		}
	case f.whole && (v != math.Trunc(v) || v > 1e12):
		return d.shown(at) + " is not a whole number up to 10^12"
	case f.upperOf != "" && v < d.value(f.upperOf):
		return fmt.Sprintf("the interval runs backwards, from %s to %s", d.shownOf(f.upperOf), d.shown(at))
	case f.name == role.EntryAge && !d.isAtRiskAfter(v):
		return fmt.Sprintf("the entry age %s is not below the age %s", d.shown(at), d.shownOf(role.Age))
	}
	return ""
}

// value returns a role's value in the row in hand, or NaN if it has none.
func (d *decoder) value(name string) float64 {
	i := d.field(name)
	if i < 0 {
		return math.NaN()
	}
	return d.values[i]
}

func (d *decoder) shownOf(name string) string { return d.shown(d.layout.numbers[d.field(name)]) }

// isAtRiskAfter reports whether the row's unit was seen beyond an entry age. So it was if its interval begins there.
func (d *decoder) isAtRiskAfter(entry float64) bool {
	age := d.value(role.Age)
	return math.IsNaN(age) || entry < age || entry == age && d.value(role.Upper(role.Age)) > entry
}

// times reads the start and the end.
func (d *decoder) times() string {
	roles, l := d.plan.source.Columns, d.layout
	if len(l.start) == 1 && len(l.end) == 1 && d.plan.zone == nil && d.clues.local.seen() {
		// The usual row of a large export needs none of the care below.
		start, startOK := cell.PlainISO(d.row.At(l.start[0]).Text)
		if end, ok := cell.PlainISO(d.row.At(l.end[0]).Text); ok && startOK && end >= start {
			d.start, d.end = start, end
			return ""
		}
	}
	start, ok, problem := d.time(l.start, roles.Start, false)
	if !ok {
		return cmp.Or(problem, inColumn(l.table.Headings[l.start[0]], roles.Start[0], "the start is missing"))
	}
	d.start, _ = d.instants(start)
	if l.end == nil {
		return ""
	}
	sharedDate := len(l.start) == 2 && len(l.end) == 2 && l.start[0] == l.end[0]
	end, ok, problem := d.time(l.end, roles.End, sharedDate)
	if !ok {
		return problem
	}
	first, second := d.instants(end)
	if sharedDate && second < d.start {
		end.Date += cell.Day
		first, second = d.instants(end)
	}
	// In the hour that autumn repeats, an end is the first moment that fits.
	if d.end = first; first < d.start {
		d.end = second
	}
	if d.end < d.start {
		return inColumn(l.table.Headings[l.end[0]], roles.End[0], fmt.Sprintf("the end %s is before the start %s", d.joined(l.end), d.joined(l.start)))
	}
	return ""
}

func (d *decoder) joined(positions []int) string {
	var s string
	for _, at := range positions {
		s += " " + d.row.At(at).Text
	}
	return text.Quote(s)
}

func (d *decoder) instants(t cell.Time) (first, second int64) { return instants(t, d.plan) }

func instants(t cell.Time, p *Plan) (first, second int64) {
	if wall := t.Date + t.Clock; t.Zoned || p.zone == nil {
		return wall - t.Offset, wall - t.Offset
	}
	return cell.Instants(t.Date+t.Clock, p.zone)
}

// time reads one column, or a date and a clock column. Without ok or a problem, the value is missing.
func (d *decoder) time(positions []int, columns []specs.Column, sharedDate bool) (t cell.Time, ok bool, problem string) {
	wrong := func(i int, what string) (cell.Time, bool, string) {
		return t, false, inColumn(d.layout.table.Headings[positions[i]], columns[i], what)
	}
	date, clock := cell.Trim(d.row.At(positions[0]).Text), ""
	if len(positions) == 2 {
		if clock = cell.Trim(d.row.At(positions[1]).Text); d.isMissing(clock) {
			clock = ""
		}
	}
	if d.isMissing(date) || sharedDate && clock == "" {
		if clock != "" {
			return wrong(0, "the date of "+text.Quote(clock)+" is missing")
		}
		return t, false, ""
	}
	if t, ok = d.date(date); !ok {
		return wrong(0, text.Quote(date)+notADate(date))
	}
	if len(positions) == 2 {
		if clock == "" {
			return wrong(1, "the clock time of "+text.Quote(date)+" is missing")
		}
		c, ok := clockOf(clock, t)
		if !ok {
			return wrong(1, text.Quote(clock)+" is not a clock time such as 14:30")
		}
		if t.Clock != 0 && t.Clock != c.Clock && !sharedDate {
			return wrong(1, text.Quote(clock)+" differs from the clock time in "+text.Quote(date))
		}
		if t.Clock = c.Clock; c.Zoned {
			t.Zoned, t.Offset = true, c.Offset
		}
	}
	if d.plan.zone == nil {
		d.noteZone(t.Zoned, date)
	}
	return t, true, ""
}

func (d *decoder) date(s string) (cell.Time, bool) {
	given := d.plan.source.DateOrder
	t, ok := cell.Date(s, given)
	if ok && given == cell.NoOrder && t.Short[1] != 0 {
		d.noteShort(t.Short, s)
	}
	if ok && given == cell.NoOrder && t.Shows != cell.NoOrder {
		if d.noteOrder(t.Shows, s); t.Shows == cell.EitherOrder {
			d.inDoubt = d.inDoubt || d.known.order == cell.NoOrder
			return cell.Date(s, d.known.order)
		}
	}
	return t, ok
}

// clockOf reads a clock time. Programs with no type for it write it on the day itself, or on their day zero.
func clockOf(s string, day cell.Time) (cell.Time, bool) {
	if c, ok := cell.Clock(s); ok {
		return c, true
	}
	for _, order := range []cell.Order{cell.DayFirst, cell.MonthFirst} {
		if c, ok := cell.Date(s, order); ok && (c.Date == day.Date || c.Date <= 0) {
			return c, true
		}
	}
	return cell.Time{}, false
}

func notADate(s string) string {
	if _, _, ok := cell.Number(s, cell.NoMark); ok {
		return " is a number, not a date (format the cells as dates, or convert it in the query)"
	}
	if _, ok := cell.Clock(s); ok {
		return " is a clock time without a date (name both columns, as in [Date, Time])"
	}
	if _, ok := cell.Date(s, cell.NoOrder); ok {
		return " does not fit the source's date_order"
	}
	return " is not a date such as 2025-03-14 06:30"
}
