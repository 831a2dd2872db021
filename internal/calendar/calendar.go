// Package calendar is a weekly pattern of shifts, and the days on which the plant is closed.
package calendar

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"upkeep/analyses"
	"upkeep/internal/cell"
	"upkeep/internal/period"
	"upkeep/internal/text"
)

// Shift is a span of local clock time, in microseconds from the midnight of the day on which it begins.
type Shift struct{ From, To int64 }

// Calendar says when assets are meant to run.
type Calendar struct {
	Week   [7][]Shift // by time.Weekday
	Closed []period.Period
}

var shiftForm = regexp.MustCompile(`^(\d{1,2}):([0-5]\d) *[-–] *(\d{1,2}):([0-5]\d)$`)

// ParseShift reads 06:00-22:00. An end before the start lies in the next day.
func ParseShift(s string) (Shift, error) {
	m := shiftForm.FindStringSubmatch(s)
	if m == nil {
		return Shift{}, fmt.Errorf("%s is not a shift", text.Quote(s))
	}
	clock := func(hours, minutes string) int64 {
		h, _ := strconv.ParseInt(hours, 10, 64)
		m, _ := strconv.ParseInt(minutes, 10, 64)
		return (60*h + m) * 60 * cell.Second
	}
	shift := Shift{clock(m[1], m[2]), clock(m[3], m[4])}
	switch {
	case shift.From >= cell.Day || shift.To > cell.Day:
		return Shift{}, fmt.Errorf("the shift %s has a time that no day has", s)
	case shift.From == shift.To:
		return Shift{}, fmt.Errorf("the shift %s has no hours, or else a whole day's", s)
	case shift.To < shift.From:
		shift.To += cell.Day
	}
	return shift, nil
}

// ParseDays reads mon, mon-fri or "sat, sun". A range may run over the weekend.
func ParseDays(s string) (days []time.Weekday, ok bool) {
	for part := range strings.SplitSeq(strings.ToLower(s), ",") {
		from, to, isRange := strings.Cut(part, "-")
		if !isRange {
			to = from
		}
		first, last := weekdayOf(from), weekdayOf(to)
		if first < 0 || last < 0 {
			return nil, false
		}
		for ; first != last; first = (first + 1) % 7 {
			days = append(days, first)
		}
		days = append(days, last)
	}
	return days, true
}

// weekdayOf takes a day's name, or its first three letters or more. It returns −1 for anything else.
func weekdayOf(name string) time.Weekday {
	name = strings.TrimSpace(name)
	for day := range time.Weekday(7) {
		if len(name) >= 3 && strings.HasPrefix(strings.ToLower(day.String()), name) {
			return day
		}
	}
	return -1
}

// Shifts returns the scheduled time of the days from one moment to another, in order. Shifts that overlap or touch
// are one. zone may be nil for a clock that never changes.
func (c *Calendar) Shifts(from, to int64, zone *time.Location) (all []analyses.Window) {
	for day := (from/cell.Day - 2) * cell.Day; day <= to+cell.Day; day += cell.Day {
		if c.isClosed(day) {
			continue
		}
		for _, shift := range c.Week[cell.In(day, nil).Weekday()] {
			begins, _ := cell.Instants(day+shift.From, zone)
			ends, _ := cell.Instants(day+shift.To, zone)
			if ends > begins { // the clocks may skip a short one in spring
				all = append(all, analyses.Window{From: begins, To: ends})
			}
		}
	}
	slices.SortFunc(all, func(a, b analyses.Window) int { return cmp.Compare(a.From, b.From) })
	joined := all[:0]
	for _, w := range all {
		last := len(joined) - 1
		if last >= 0 && w.From <= joined[last].To {
			joined[last].To = max(joined[last].To, w.To)
		} else {
			joined = append(joined, w)
		}
	}
	return joined
}

func (c *Calendar) isClosed(midnight int64) bool {
	return slices.ContainsFunc(c.Closed, func(p period.Period) bool {
		from, to := p.Bounds()
		return midnight >= from && midnight < to
	})
}
