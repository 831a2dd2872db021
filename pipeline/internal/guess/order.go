package guess

import (
	"math"
	"slices"
	"time"

	"upkeep/internal/cell"
)

// shows returns the value that the sheet's dates show for a study's key, or "".
func (s *sheet) shows(key string) string {
	switch {
	case key == "date_order":
		return s.dateOrder()
	case key == "swapped_dates" && slices.ContainsFunc(s.columns, (*column).isSwapped):
		return "true"
	}
	return ""
}

// isSwapped reports whether the dates jump back and forth, and do so far less once the day and the month of those that
// a spreadsheet has read are swapped back.
func (c *column) isSwapped() bool {
	const months, gain = 12, 3
	var asRead, swapped []float64
	for _, row := range keep(indices(len(c.codes)), func(row int) bool { return isKnown(c.at(row).date) }) {
		t, _ := cell.Date(c.at(row).text, cell.NoOrder)
		at := time.Unix(int64(c.at(row).date), 0).UTC()
		asRead = append(asRead, float64(at.Unix()))
		if t.YearFirst && at.Day() <= months {
			at = time.Date(at.Year(), time.Month(at.Day()), int(at.Month()), 0, 0, 0, 0, time.UTC)
		}
		swapped = append(swapped, float64(at.Unix()))
	}
	return len(asRead) >= manyRows && wayThrough(asRead) > gain*wayThrough(swapped)
}

// wayThrough adds up the steps from each time to the next, forwards or backwards.
func wayThrough(times []float64) (way float64) {
	for i := 1; i < len(times); i++ {
		way += math.Abs(times[i] - times[i-1])
	}
	return way
}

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
