package chart

import "time"

// DateLabels write the ticks of an axis of dates.
type DateLabels struct{ Day, Month, Year func(time.Time) string }

// Dates returns an axis of the time since a midnight, from 0 to most, with dates for ticks. day is a day's length in
// the axis's unit.
func Dates(since time.Time, most, day float64, labels DateLabels) Axis {
	const maxTicks = 13
	a := Linear("", 0, most)
	a.ticks, a.isWords = nil, true
	add := func(first time.Time, months, days int, label func(time.Time) string) {
		var ticks []tick
		for t := first; len(ticks) <= maxTicks; t = t.AddDate(0, months, days) {
			at := float64(t.Unix()-since.Unix()) / 86400 * day
			if at > a.Max {
				break
			}
			if at >= 0 {
				ticks = append(ticks, tick{at, label(t)})
			}
		}
		if len(ticks) <= maxTicks && (len(ticks) > 1 || a.ticks == nil) {
			a.ticks = append(a.ticks, ticks)
		}
	}
	for _, days := range []int{1, 2, 7, 14} {
		add(since, 0, days, labels.Day)
	}
	newYear := time.Date(since.Year(), 1, 1, 0, 0, 0, 0, time.UTC)
	for _, months := range []int{1, 2, 3, 6} {
		add(newYear, months, 0, labels.Month)
	}
	for _, years := range []int{1, 2, 5, 10, 50, 1000} {
		add(newYear, 12*years, 0, labels.Year)
	}
	return a
}
