package records

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"time"

	"upkeep/internal/cell"
	"upkeep/internal/fault"
	"upkeep/internal/text"
)

// settled is how doubtful values are to be read.
type settled struct {
	order  cell.Order
	marks  []cell.Mark // by field
	commas bool        // the source has signs of decimal commas
}

// sighting is the first value that showed something. Its zero value is none.
type sighting struct {
	at    fault.Place
	value string
}

func (s sighting) seen() bool { return s.value != "" }

// or takes a later sighting if there is none yet.
func (s *sighting) or(later sighting) {
	if !s.seen() {
		*s = later
	}
}

// formSet has a bit for each cell.Form that a column's times have. That of NoForm is for those written as dates.
type formSet uint8

func (f formSet) isMixed() bool { return f&(f-1) != 0 }

func (s sighting) String() string { return fmt.Sprintf("%s at %s", text.Quote(s.value), s.at) }

type (
	orderSightings [cell.EitherOrder + 1]sighting
	markSightings  [cell.CommaInDoubt + 1]sighting
)

// clues is what the values of a source have shown of the way to read it.
type clues struct {
	orders       orderSightings
	marks        []markSightings // by field
	zoned, local sighting
	currencies   []currencySighting
	commaNearby  sighting   // a decimal comma beside a value such as 1.250
	short        sighting   // a date such as 25-03-14
	days, years  uint32     // the first and last numbers of such dates, as sets of bits
	forms        [2]formSet // of the start and the end
	swap         swapClues
	clocks       []clockClues // by field
	zoneName     sighting     // a time whose zone is not the study's
	uncalculated sighting     // its value is the heading
	bareAges     bool
}

func newClues(fields int) clues {
	return clues{marks: make([]markSightings, fields), clocks: make([]clockClues, fields)}
}

// add takes from later what e has not seen. Batches are added in the file's order.
func (e *clues) add(later *clues) {
	e.zoned.or(later.zoned)
	e.local.or(later.local)
	e.zoneName.or(later.zoneName)
	e.uncalculated.or(later.uncalculated)
	e.commaNearby.or(later.commaNearby)
	e.short.or(later.short)
	e.swap.add(&later.swap)
	e.bareAges = e.bareAges || later.bareAges
	e.forms = [2]formSet{e.forms[0] | later.forms[0], e.forms[1] | later.forms[1]}
	e.days, e.years = e.days|later.days, e.years|later.years
	for _, s := range later.currencies {
		if !e.hasCurrency(s.mark) {
			e.currencies = append(e.currencies, s)
		}
	}
	for i, s := range later.orders {
		e.orders[i].or(s)
	}
	for f := range later.marks {
		for i, s := range later.marks[f] {
			e.marks[f][i].or(s)
		}
		e.clocks[f].add(later.clocks[f])
	}
}

func (d *decoder) note(s *sighting, value string) {
	if !s.seen() {
		*s = sighting{fault.Place{File: d.layout.table.Name, Line: d.row.Line}, strings.Clone(value)}
	}
}

func (d *decoder) noteZone(zoned bool, value string) {
	if zoned {
		d.note(&d.clues.zoned, value)
	} else {
		d.note(&d.clues.local, value)
	}
}

// noteOrder also lets this worker read on in the order shown: if another value contradicts it, the source is refused.
func (d *decoder) noteOrder(shows cell.Order, value string) {
	if d.note(&d.clues.orders[shows], value); shows != cell.EitherOrder {
		d.known.order = shows
	}
}

func (d *decoder) noteShort(numbers [2]uint8, value string) {
	d.note(&d.clues.short, value)
	d.clues.days, d.clues.years = d.clues.days|1<<numbers[0], d.clues.years|1<<numbers[1]
}

func (d *decoder) noteMark(field int, shows cell.Mark, value string) {
	if d.note(&d.clues.marks[field][shows], value); !shows.InDoubt() {
		d.known.marks[field] = shows
	} else if shows == cell.DotInDoubt && d.known.marks[field] == cell.NoMark && !d.clues.commaNearby.seen() {
		for _, c := range d.row.Cells {
			if strings.Contains(c.Text, ",") {
				if _, mark, ok := cell.Number(cell.Trim(c.Text), cell.NoMark); ok && mark == cell.Comma {
					d.note(&d.clues.commaNearby, c.Text)
				}
			}
		}
	}
}

// settle weighs the clues, and says in words what it decided.
func (b *builder) settle() (s settled, readings []string, err error) {
	e, source := &b.clues, b.plan.source
	faults := []error{e.checkCurrencies(b.plan.currency), e.swap.check(source), e.checkZoneName(b.plan.zone)}
	// Years that vary more than the days do are days themselves, written last.
	if years := bits.OnesCount32(e.years); years >= 3 && years > bits.OnesCount32(e.days) {
		faults = append(faults, fault.At(e.short.at, "dates such as %s may have the year first", text.Quote(e.short.value)).
			Hint("set date_order on the source: ymd if the year comes first, dmy if the day does, mdy if the month does").
			CuredBy("date_order"))
	} else if s.order, err = e.orders.settle(source.DateOrder); err != nil {
		faults = append(faults, err)
	} else if s.order != cell.NoOrder {
		readings = append(readings, map[cell.Order]string{cell.DayFirst: "dates day first", cell.MonthFirst: "dates month first", cell.YearFirst: "dates year first"}[s.order])
	}
	if e.zoned.seen() && e.local.seen() {
		faults = append(faults, fault.At(e.local.at, "%s has no offset from UTC, but %s has one", text.Quote(e.local.value), e.zoned).
			Hint("set timezone in the study, such as timezone: Europe/Oslo, to say where the times without one were taken").
			CuredBy("timezone"))
	} else if e.zoned.seen() {
		readings = append(readings, "times in UTC")
	}
	s.commas = b.semicolons || e.commaNearby.seen() || slices.ContainsFunc(e.marks, func(m markSightings) bool { return m[cell.Comma].seen() })
	for i, f := range b.fields {
		mark, err := e.marks[i].settle(source.Decimal, s.commas, b.records.Heading(f.column))
		s.marks, faults = append(s.marks, mark), append(faults, err)
	}
	if slices.Contains(s.marks, cell.Comma) {
		readings = append(readings, "decimal commas")
	}
	return s, readings, fault.Join(faults...)
}

func (e *clues) checkZoneName(zone *time.Location) error {
	if !e.zoneName.seen() {
		return nil
	}
	f := fault.At(e.zoneName.at, "%s names its zone in letters that mean different offsets in different places",
		text.Quote(e.zoneName.value))
	if zone != nil {
		f.Message = fmt.Sprintf("%s names a zone that %s does not use", text.Quote(e.zoneName.value), zone)
	}
	return f.Hint("set timezone in the study to the place that uses it, such as Europe/Berlin for CET and CEST").
		CuredBy("timezone")
}

func (o *orderSightings) settle(given cell.Order) (cell.Order, error) {
	const cure = "set date_order on the source: dmy if the day comes first, mdy if the month does"
	day, month, either := o[cell.DayFirst], o[cell.MonthFirst], o[cell.EitherOrder]
	switch {
	case given != cell.NoOrder:
		return given, nil
	case day.seen() && month.seen():
		return 0, fault.At(month.at, "%s has the month first, but %s has the day first", text.Quote(month.value), day).
			Hint("correct the wrong one, or " + cure).CuredBy("date_order")
	case day.seen():
		return cell.DayFirst, nil
	case month.seen():
		return cell.MonthFirst, nil
	case either.seen():
		return 0, fault.At(either.at, "%s may have the day or the month first, and no other date tells which",
			text.Quote(either.value)).Hint(cure).CuredBy("date_order")
	}
	return cell.NoOrder, nil
}

// settle decides a column's decimal mark. commas says that the file has signs of decimal commas.
func (m *markSightings) settle(given cell.Mark, commas bool, heading string) (cell.Mark, error) {
	const cure = `set decimal on the source: decimal: "," or decimal: "."`
	dot, comma, doubt := m[cell.Dot], m[cell.Comma], m[cell.CommaInDoubt]
	if commas && !doubt.seen() {
		doubt = m[cell.DotInDoubt]
	}
	switch {
	case given != cell.NoMark:
		return given, nil
	case dot.seen() && comma.seen():
		return 0, fault.At(comma.at, "column %s: %s has a decimal comma, but %s has a decimal point", text.Quote(heading), text.Quote(comma.value), dot).
			Hint("correct the wrong one, or " + cure).CuredBy("decimal")
	case comma.seen():
		return cell.Comma, nil
	case !dot.seen() && doubt.seen():
		return 0, fault.At(doubt.at, "column %s: the mark in %s may be a decimal or a thousands mark, and no other value tells which",
			text.Quote(heading), text.Quote(doubt.value)).Hint(cure).CuredBy("decimal")
	}
	return cell.Dot, nil
}
