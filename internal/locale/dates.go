package locale

import (
	"cmp"
	"strconv"
	"strings"
	"time"

	"upkeep/internal/period"
)

// Date writes an ISO date in words. Anything else is left as it is.
func (l *Locale) Date(iso string) string { return l.date(l.Day, iso) }

// ShortDate is Date for a table or an axis.
func (l *Locale) ShortDate(iso string) string { return l.date(l.ShortDay, iso) }

func (l *Locale) date(pattern, iso string) string {
	t, err := time.Parse(time.DateOnly, iso)
	if err != nil {
		return iso
	}
	day, month := strconv.Itoa(t.Day()), t.Month()-1
	if t.Day() == 1 {
		day = cmp.Or(l.FirstDay, day)
	}
	return fill(pattern, "{day}", day, "{month}", l.Months[month], "{mon}", l.ShortMonths[month],
		"{year}", iso[:4], "{dd}", iso[8:], "{mm}", iso[5:7])
}

// DayRange writes the days from one ISO date to another, with the first's year only if it differs.
func (l *Locale) DayRange(from, to string) string {
	const year = len("2006")
	pattern := l.Day
	if len(from) > year && strings.HasPrefix(to, from[:year]) {
		pattern = l.DayOfYear
	}
	if from == to {
		return l.Date(from)
	}
	return fill(l.Days, "{from}", l.date(pattern, from), "{to}", l.date(pattern, to))
}

// Period writes a period, given as --period takes it, for a title. It is empty if that is no period.
func (l *Locale) Period(name string) string {
	p, err := period.Parse(name, time.Time{})
	if err != nil {
		return ""
	}
	year, number, _ := strings.Cut(p.String(), "-")
	switch p.Kind() {
	case "year":
		return year
	case "quarter":
		return fill(l.Quarter, "{number}", number[1:], "{year}", year)
	case "month":
		return l.date(l.Month, p.First())
	case "week":
		return fill(l.Week, "{number}", strings.TrimLeft(number, "W0"), "{year}", year)
	}
	if p.First() == p.Last() {
		return l.Date(p.First())
	}
	return fill(l.Days, "{from}", l.Date(p.First()), "{to}", l.Date(p.Last()))
}

// ShortPeriod is Period for a table or an axis. A run of days goes by its first.
func (l *Locale) ShortPeriod(name string) string {
	p, err := period.Parse(name, time.Time{})
	switch {
	case err != nil:
		return name
	case p.Kind() == "month":
		return l.date(l.ShortMonth, p.First())
	case p.Kind() == "days":
		return l.ShortDate(p.First())
	}
	return l.Period(name)
}
