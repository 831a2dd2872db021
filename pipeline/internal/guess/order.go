package guess

import (
	"slices"
	"time"

	"upkeep/internal/cell"
)

// dateOrder returns the order that the sheet's dates show although run cannot tell it, or "".
func (s *sheet) dateOrder() string {
	for _, c := range keep(s.columns, func(c *column) bool { return c.dates > 1-mostSkipped }) {
		switch {
		case c.isMonthFirst, c.isWithinMonth(cell.MonthFirst): // only that order has a 13 in the middle
			return "mdy"
		case c.isWithinMonth(cell.DayFirst):
			return "dmy"
		}
	}
	return ""
}

// isWithinMonth reports whether an order puts many rows on a few days of one month. By the other, everything would
// have happened on the same day of several months. That is likely only of the first, which may stand for its month.
func (c *column) isWithinMonth(order cell.Order) bool {
	const fewestDays = 3
	var days []time.Time
	for _, v := range c.values {
		t, isDate := cell.Date(v.text, order)
		if isDate && t.InNumbers && !slices.ContainsFunc(days, cell.In(t.Date, nil).Equal) {
			days = append(days, cell.In(t.Date, nil))
		}
	}
	isElsewhen := func(d time.Time) bool { return d.Month() != days[0].Month() || d.Year() != days[0].Year() }
	return c.filled >= manyRows && len(days) >= fewestDays && !slices.ContainsFunc(days, isElsewhen) &&
		(days[0].Month() != time.January || c.clocked > mostly)
}
