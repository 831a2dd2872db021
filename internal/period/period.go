// Package period is the calendar span that a study reviews.
package period

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// Forms lists what Parse accepts.
const Forms = "a year (2004), a quarter (2004-Q4), a month (2004-11), an ISO week (2004-W45), a day (2004-11-05), " +
	"last-month, or a range with both days included (2004-01-01..2004-06-30, or {from: 2004-01-01, to: 2004-06-30})"

// LastMonth is the one period that depends on the clock.
const LastMonth = "last-month"

type kind int

const (
	days kind = iota
	week
	month
	quarter
	year
)

var monthsIn = map[kind]int{month: 1, quarter: 3, year: 12}

// Period is a run of whole days. Its zero value is no period.
type Period struct {
	kind        kind
	first, next time.Time // midnights in UTC, standing for dates; next is the day after the last
}

var (
	calendarForm = regexp.MustCompile(`^(\d{4})(?:-([QW]?)(\d{1,2}))?$`)
	rangeForm    = regexp.MustCompile(`^(?:\{\s*from:\s*([\d-]+)\s*,\s*to:\s*([\d-]+)\s*\}|([\d-]+)\.\.([\d-]+))$`)
)

// Parse reads a period. now, in the plant's time zone, settles last-month.
func Parse(s string, now time.Time) (Period, error) {
	s = strings.TrimSpace(s)
	if strings.EqualFold(s, LastMonth) {
		return MonthOf(now).Previous(), nil
	}
	if m := rangeForm.FindStringSubmatch(s); m != nil {
		return Between(m[1]+m[3], m[2]+m[4])
	}
	if p, err := Between(s, s); err == nil {
		return p, nil
	}
	if m := calendarForm.FindStringSubmatch(strings.ToUpper(s)); m != nil && m[1] >= "1000" {
		y, _ := strconv.Atoi(m[1])
		n, _ := strconv.Atoi(m[3])
		switch {
		case m[3] == "":
			return calendar(year, date(y, 1, 1)), nil
		case m[2] == "" && n >= 1 && n <= 12:
			return calendar(month, date(y, n, 1)), nil
		case m[2] == "Q" && n >= 1 && n <= 4:
			return calendar(quarter, date(y, 3*n-2, 1)), nil
		case m[2] == "W":
			// 4 January is always in week 1.
			monday := date(y, 1, 4-(int(date(y, 1, 4).Weekday())+6)%7+7*(n-1))
			if wy, wn := monday.ISOWeek(); wy == y && wn == n {
				return Period{week, monday, monday.AddDate(0, 0, 7)}, nil
			}
		}
	}
	return Period{}, fmt.Errorf("%q is not a period", s)
}

// Between returns the days from one date to another, both included.
func Between(from, to string) (Period, error) {
	var ends [2]time.Time
	for i, s := range []string{from, to} {
		t, err := time.Parse(time.DateOnly, s)
		if err != nil || t.Year() < 1000 {
			return Period{}, fmt.Errorf("%q is not a date such as 2004-06-30", s)
		}
		ends[i] = t
	}
	if ends[1].Before(ends[0]) {
		return Period{}, fmt.Errorf("the period ends (%s) before it begins (%s)", to, from)
	}
	return Period{days, ends[0], ends[1].AddDate(0, 0, 1)}, nil
}

// MonthOf returns the month that holds t, by t's own clock.
func MonthOf(t time.Time) Period { return calendar(month, date(t.Year(), int(t.Month()), 1)) }

func date(y, m, d int) time.Time { return time.Date(y, time.Month(m), d, 0, 0, 0, 0, time.UTC) }

func calendar(k kind, first time.Time) Period {
	return Period{k, first, first.AddDate(0, monthsIn[k], 0)}
}

// Kind names what p is: a year, quarter, month or week, or else days.
func (p Period) Kind() string {
	return [...]string{days: "days", week: "week", month: "month", quarter: "quarter", year: "year"}[p.kind]
}

// IsZero reports whether p is no period.
func (p Period) IsZero() bool { return p.next.IsZero() }

// Previous returns the calendar period before p, or as many days before it.
func (p Period) Previous() Period { return p.shift(-1) }

// Next returns the period after p.
func (p Period) Next() Period { return p.shift(1) }

func (p Period) shift(by int) Period {
	if n, ok := monthsIn[p.kind]; ok {
		return calendar(p.kind, p.first.AddDate(0, by*n, 0))
	}
	n := by * int((p.next.Unix()-p.first.Unix())/86400)
	return Period{p.kind, p.first.AddDate(0, 0, n), p.next.AddDate(0, 0, n)}
}

// First is the first day, as YYYY-MM-DD.
func (p Period) First() string { return p.first.Format(time.DateOnly) }

// Last is the last day, as YYYY-MM-DD.
func (p Period) Last() string { return p.next.AddDate(0, 0, -1).Format(time.DateOnly) }

// Bounds returns the clock readings at which p begins and ends, in microseconds from 1970.
func (p Period) Bounds() (from, to int64) { return p.first.UnixMicro(), p.next.UnixMicro() }

// String returns p in the form that Parse reads.
func (p Period) String() string {
	switch {
	case p.IsZero():
		return ""
	case p.kind == year:
		return p.first.Format("2006")
	case p.kind == quarter:
		return fmt.Sprintf("%d-Q%d", p.first.Year(), (p.first.Month()+2)/3)
	case p.kind == month:
		return p.first.Format("2006-01")
	case p.kind == week:
		y, w := p.first.ISOWeek()
		return fmt.Sprintf("%d-W%02d", y, w)
	case p.First() == p.Last():
		return p.First()
	}
	return p.First() + ".." + p.Last()
}

// Title returns p in English, for Go programs that hold a study. Reports use their own locale.
func (p Period) Title() string {
	const day = "2 January 2006"
	switch {
	case p.kind == month:
		return p.first.Format("January 2006")
	case p.kind != days:
		return p.String()
	case p.First() == p.Last():
		return p.first.Format(day)
	}
	return p.first.Format(day) + " to " + p.next.AddDate(0, 0, -1).Format(day)
}
