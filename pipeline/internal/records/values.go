package records

import (
	"fmt"
	"math"
	"slices"

	"upkeep/internal/cell"
	"upkeep/internal/role"
	"upkeep/internal/text"
	"upkeep/pipeline/internal/table"
)

// decode reads a row's times and numbers, and returns the first thing wrong with them.
func (d *decoder) decode(row *table.Row) (problem string) {
	d.rowReading = rowReading{row: row, start: NoTime, end: NoTime, stated: math.NaN()}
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
		blame(i, d.readField(i))
	}
	for i := range d.fields {
		if d.fields[i].partOf != "" {
			d.addPart(i)
		}
	}
	for i := range d.fields {
		blame(i, d.relate(i))
	}
	return problem
}

// addPart adds a field to the sum that it is a part of. A sum is missing only if all its parts are.
func (d *decoder) addPart(i int) {
	sum := &d.values[d.field(d.fields[i].partOf)]
	switch {
	case math.IsNaN(*sum):
		*sum = d.values[i]
	case !math.IsNaN(d.values[i]):
		*sum += d.values[i]
	}
}

func (d *decoder) readField(i int) (wrong string) {
	d.values[i] = math.NaN()
	f, c := &d.fields[i], d.row.At(d.layout.numbers[i])
	if i == d.duration && (d.end != NoTime || d.endless) {
		d.stated = d.statedLength(c)
		d.repeats = d.repeats || c.Repeat && d.row.At(d.layout.start[0]).Repeat
		return ""
	}
	v, wrong := d.number(i)
	switch {
	case wrong != "" || math.IsNaN(v):
	case i == d.duration && d.placeholder && v == 0:
	case c.Repeat && f.addsUp:
		d.values[i], d.repeats = 0, true
	default:
		d.values[i], d.hasOwnAmount = v, d.hasOwnAmount || f.addsUp
	}
	return wrong
}

// statedLength reads the duration of a row that has an end. It only serves to check that end, so what is in doubt
// is passed over.
func (d *decoder) statedLength(c table.Cell) float64 {
	mark := d.plan.source.Decimal
	if c.Number {
		mark = cell.Dot
	}
	span, ok := cell.Duration(cell.Trim(c.Text), mark)
	if !ok || c.Repeat || span.Value < 0 || mark == cell.NoMark && span.Shows.InDoubt() {
		return math.NaN()
	}
	return d.inUnit(d.duration, span)
}

// inUnit returns a field's span in the unit of the results.
func (d *decoder) inUnit(i int, span cell.Span) float64 {
	switch f := &d.fields[i]; {
	case span.Parts == 2 && d.layout.clocks[i] == minutesFirst:
		return span.Value / 60 / f.unit
	case span.Seconds:
		return span.Value / f.unit
	default:
		return span.Value * f.plain
	}
}

func (d *decoder) isMissing(s string) bool {
	return cell.IsMissing(s) || d.missing != nil && slices.Contains(d.missing, text.Fold(s))
}

func (d *decoder) shown(at int) string { return text.Quote(d.row.At(at).Text) }

func (d *decoder) number(i int) (float64, string) {
	f, at := &d.fields[i], d.layout.numbers[i]
	c := d.row.At(at)
	s := cell.Trim(c.Text)
	if d.isMissing(s) || f.upperOf != "" && cell.IsEndless(s) {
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
	if ok && span.Parts != 0 && d.layout.clocks[i] == "" {
		d.noteClock(i, span, s)
	}
	d.clues.bareAges = d.clues.bareAges || ok && !span.Seconds && f.name == role.Age
	return d.check(f, at, d.inUnit(i, span), span, ok)
}

// check says what is wrong with a value that was read as a span, if ok.
func (d *decoder) check(f *numberField, at int, v float64, span cell.Span, ok bool) (float64, string) {
	switch {
	case !ok && cell.IsError(cell.Trim(d.row.At(at).Text)):
		return v, d.shown(at) + isAnError
	case ok && span.Seconds && f.timed && f.unit == 0:
		return v, d.shown(at) + " is a time, but the study's time_unit is not a unit of time"
	case !ok && f.timed:
		return v, d.shown(at) + " is not a number or a duration such as 1.5, 1:30 or 1h 30m"
	case !ok || span.Seconds && !f.timed:
		return v, d.shown(at) + " is not a number"
	case v < 0 && !f.signed:
		return v, d.shown(at) + " is negative"
	case isUnreal(v, f.timed):
		return v, d.shown(at) + " is too large or too small to be real"
	}
	return v, ""
}

// isUnreal reports whether squares of v would overflow or, for a time, whether its logarithm would mislead.
func isUnreal(v float64, isTime bool) bool {
	return math.Abs(v) > 1e100 || isTime && v != 0 && math.Abs(v) < 1e-100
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
