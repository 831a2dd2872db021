package records

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"upkeep/internal/cell"
	"upkeep/internal/text"
	"upkeep/specs"
)

// timeCells are where a start or an end stands: a date, or a year, a month and a day; then perhaps a clock time.
type timeCells struct {
	positions []int
	columns   []specs.Column
	isEnd     bool
}

func datePart(positions []int) []int {
	if len(positions) >= 3 {
		return positions[:3]
	}
	return positions[:1]
}

func hasClockColumn(positions []int) bool { return len(positions)%2 == 0 }

// presence is what a start's or an end's cells hold.
type presence uint8

const (
	aTime presence = iota
	noTime
	aPlaceholder
	endless
	aFault
)

// times reads the start and the end.
func (d *decoder) times() string {
	if d.quick && d.plainTimes() {
		return ""
	}
	roles, l := d.plan.source.Columns, d.layout
	start, ofStart, problem := d.time(timeCells{l.start, roles.Start, false})
	if ofStart == aFault {
		return problem
	}
	end, ofEnd := cell.Time{}, noTime
	if l.end != nil {
		end, ofEnd, problem = d.time(timeCells{l.end, roles.End, true})
	}
	d.placeholder, d.endless = ofStart == aPlaceholder || ofEnd == aPlaceholder, ofEnd == endless
	if ofStart != aTime {
		d.timeless = l.end != nil && (ofEnd == noTime || ofEnd == aPlaceholder)
		return d.withoutStart(ofStart)
	}
	d.start, _ = instants(start, d.plan)
	if ofEnd != aTime {
		return problem
	}
	return d.takeEnd(end)
}

func (d *decoder) withoutStart(found presence) string {
	what := "the start is missing"
	if found == aPlaceholder {
		what += ": " + d.joined(d.layout.start) + " stands for no date"
	}
	return inColumn(d.layout.table.Headings[d.layout.start[0]], d.plan.source.Columns.Start[0], what)
}

// plainTimes reads the usual row of a large export, which needs no care.
func (d *decoder) plainTimes() bool {
	start, startOK := cell.PlainISO(d.row.At(d.layout.start[0]).Text)
	end, endOK := cell.PlainISO(d.row.At(d.layout.end[0]).Text)
	if !startOK || !endOK || end < start || !cell.IsOrdinary(start) || !cell.IsOrdinary(end) {
		return false
	}
	d.start, d.end = start, end
	return true
}

// mayBeQuick reports whether plain times can no longer show anything that this worker has not noted.
func (d *decoder) mayBeQuick() bool {
	e := &d.clues
	return len(d.layout.start) == 1 && len(d.layout.end) == 1 && e.local.seen() && d.missingTimes == nil &&
		e.swap.isRuledOut() && !d.plan.source.SwappedDates && e.forms[0]&e.forms[1]&(1<<cell.NoForm) != 0
}

func (d *decoder) takeEnd(end cell.Time) string {
	l := d.layout
	first, second := instants(end, d.plan)
	if l.sharedDate && second < d.start {
		end.Date += cell.Day
		first, second = instants(end, d.plan)
	}
	// In the hour that autumn repeats, an end is the first moment that fits.
	d.end = first
	if first < d.start {
		d.end = second
	}
	if d.end < d.start {
		return inColumn(l.table.Headings[l.end[0]], d.plan.source.Columns.End[0],
			fmt.Sprintf("the end %s %s %s", d.joined(l.end), beforeTheStart, d.joined(l.start)))
	}
	d.quick = d.quick || d.mayBeQuick()
	return ""
}

const beforeTheStart = "is before the start"

func (d *decoder) joined(positions []int) string {
	var s string
	for _, at := range positions {
		s += " " + d.row.At(at).Text
	}
	return text.Quote(s)
}

func instants(t cell.Time, p *Plan) (first, second int64) {
	if t.Zoned || p.zone == nil {
		return t.Date + t.Clock - t.Offset, t.Date + t.Clock - t.Offset
	}
	return cell.Instants(t.Date+t.Clock, p.zone)
}

// texts returns a date and its clock time as they are written. What is missing is empty.
func (d *decoder) texts(positions []int) (date, clock string) {
	read := func(i int) string {
		s := cell.Trim(d.row.At(positions[i]).Text)
		if d.isMissing(s) {
			return ""
		}
		return s
	}
	if hasClockColumn(positions) {
		clock = read(len(positions) - 1)
	}
	if len(positions) < 3 || read(0)+read(1)+read(2) == "" {
		return read(0), clock
	}
	whole := func(i int) string { return strings.TrimSuffix(strings.TrimSuffix(read(i), ".0"), ".") }
	return whole(2) + "." + whole(1) + "." + whole(0), clock
}

func (d *decoder) wrongTime(c timeCells, i int, what string) (cell.Time, presence, string) {
	return cell.Time{}, aFault, inColumn(d.layout.table.Headings[c.positions[i]], c.columns[i], what)
}

func (d *decoder) time(c timeCells) (t cell.Time, found presence, problem string) {
	date, clock := d.texts(c.positions)
	switch {
	case clock == "" && (date == "" || c.isEnd && d.layout.sharedDate):
		return t, noTime, ""
	case date == "":
		return d.withoutDate(c, clock)
	}
	t, form, found := d.date(date, c)
	if found == aFault {
		return d.wrongTime(c, 0, text.Quote(date)+notADate(date))
	}
	if found == aTime && hasClockColumn(c.positions) {
		problem = d.addClock(&t, c, date, clock, form)
	}
	switch {
	case problem != "":
		return d.wrongTime(c, len(c.positions)-1, problem)
	case found != aTime:
		return t, found, ""
	case d.missingTimes != nil && slices.Contains(d.missingTimes, t.Date+t.Clock):
		return t, noTime, ""
	}
	d.placeInZone(&t, date, clock)
	return t, aTime, ""
}

// withoutDate judges a clock time beside a blank date. SAP writes midnight for no time.
func (d *decoder) withoutDate(c timeCells, clock string) (cell.Time, presence, string) {
	t, ok := clockOf(clock, cell.Time{})
	written := cell.Trim(d.row.At(c.positions[0]).Text)
	switch {
	case ok && t.Clock == 0 || cell.IsNoDate(clock):
		return t, aPlaceholder, ""
	case !cell.IsMissing(written): // the source lists it as missing
		return t, noTime, ""
	}
	return d.wrongTime(c, 0, "the date of "+text.Quote(clock)+" is missing")
}

func (d *decoder) placeInZone(t *cell.Time, date, clock string) {
	if t.ZoneName != "" && (d.plan.zone == nil || !t.Resolve(d.plan.zone)) {
		d.note(&d.clues.zoneName, strings.TrimSpace(date+" "+clock))
	} else if d.plan.zone == nil {
		d.noteZone(t.Zoned, date)
	}
}

func (d *decoder) date(s string, c timeCells) (t cell.Time, form cell.Form, found presence) {
	var ok bool
	if len(c.positions) >= 3 {
		t, ok = cell.Date(s, cell.DayFirst)
	} else {
		t, ok = d.writtenDate(s)
	}
	if !ok {
		t, form, found = d.otherDate(s, c)
	}
	switch {
	case found != aTime:
		return t, form, found
	case t.IsPlaceholder():
		return t, form, aPlaceholder
	case c.isEnd:
		d.clues.forms[1] |= 1 << form
	default:
		d.clues.forms[0] |= 1 << form
	}
	if len(c.positions) < 3 && form == cell.NoForm {
		d.unswap(&t, s)
	}
	return t, form, aTime
}

// otherDate reads what is not written as a date.
func (d *decoder) otherDate(s string, c timeCells) (cell.Time, cell.Form, presence) {
	form, number := cell.FormOf(s)
	switch {
	case form != cell.NoForm && !d.mixesForms:
		return cell.FromNumber(form, number, d.layout.table.From1904), form, aTime
	case cell.IsNoDate(s) || d.row.At(c.positions[0]).DayZero && isDayZero(s):
		return cell.Time{}, form, aPlaceholder
	case c.isEnd && cell.IsEndless(s):
		return cell.Time{}, form, endless
	}
	return cell.Time{}, form, aFault
}

// isDayZero reports whether a workbook's date of less than three days shows as 0 or 1 January 1900. If it has a time
// of day and no day, the cell has lost its date, and stands for nothing.
func isDayZero(s string) bool {
	t, _ := cell.Clock(s)
	return t.Clock == 0 || t.Clock >= cell.Day
}

func (d *decoder) writtenDate(s string) (cell.Time, bool) {
	given := d.plan.source.DateOrder
	t, ok := cell.Date(s, given)
	if ok && given == cell.NoOrder && t.Short[1] != 0 {
		d.noteShort(t.Short, s)
	}
	if ok && given == cell.NoOrder && t.Shows != cell.NoOrder {
		d.noteOrder(t.Shows, s)
		if t.Shows == cell.EitherOrder {
			d.inDoubt = d.inDoubt || d.known.order == cell.NoOrder
			return cell.Date(s, d.known.order)
		}
	}
	return t, ok
}

// addClock gives a date the time of its clock column, or says what is wrong with that.
func (d *decoder) addClock(t *cell.Time, cells timeCells, date, clock string, form cell.Form) string {
	if clock == "" {
		return "the clock time of " + text.Quote(date) + " is missing"
	}
	c, ok := clockOf(clock, *t)
	if form == cell.Serial || d.row.At(cells.positions[len(cells.positions)-1]).Number {
		c, ok = numberAsClock(clock, *t)
	}
	switch {
	case !ok:
		return text.Quote(clock) + " is not a clock time such as 14:30"
	case t.Clock != 0 && t.Clock != c.Clock && (!cells.isEnd || !d.layout.sharedDate):
		return text.Quote(clock) + " differs from the clock time in " + text.Quote(date)
	case c.Zoned || c.ZoneName != "":
		t.Zoned, t.Offset, t.ZoneName = c.Zoned, c.Offset, c.ZoneName
	}
	t.Clock = c.Clock
	return ""
}

// numberAsClock reads a spreadsheet's fraction of a day. Any other number with a fraction may be hours, or h.mm.
func numberAsClock(s string, day cell.Time) (cell.Time, bool) {
	days, err := strconv.ParseFloat(strings.Replace(s, ",", ".", 1), 64)
	switch {
	case err == nil && days >= 0 && days < 1:
		return cell.Time{Clock: cell.ClockOfDays(days)}, true
	case err == nil && days != math.Trunc(days):
		return cell.Time{}, false
	}
	return clockOf(s, day)
}

// clockOf reads a clock time. Programs with no type for it write it on the day itself, or on their day zero.
func clockOf(s string, day cell.Time) (cell.Time, bool) {
	c, ok := cell.Clock(s)
	if ok {
		return c, len(s) != len("0.50") || !strings.HasPrefix(s, "0.") // that may be half a day
	}
	for _, order := range []cell.Order{cell.DayFirst, cell.MonthFirst} {
		c, ok := cell.Date(s, order)
		if ok && (c.Date == day.Date || c.Date <= 0) {
			return c, true
		}
	}
	return cell.Time{}, false
}

func notADate(s string) string {
	_, _, isNumber := cell.Number(s, cell.NoMark)
	_, isClock := cell.Clock(s)
	_, isDate := cell.Date(s, cell.NoOrder)
	switch {
	case cell.IsError(s):
		return isAnError
	case isNumber:
		return " is a number, not a date (numbers are read as times only if the whole column has one form of them)"
	case isClock:
		return " is a clock time without a date (name both columns, as in [Date, Time])"
	case isDate:
		return " does not fit the source's date_order"
	}
	return " is not a date such as 2025-03-14 06:30"
}
