package specs

import (
	"slices"
	"strings"
	"time"

	"go.yaml.in/yaml/v3"

	"upkeep/analyses"
	"upkeep/internal/calendar"
	"upkeep/internal/period"
	"upkeep/internal/text"
)

// Calendar says when assets are meant to run.
type Calendar struct {
	placed
	Name     string
	calendar calendar.Calendar
}

// Shifts returns the scheduled time of the days from one moment to another, in microseconds from 1970.
func (c *Calendar) Shifts(from, to int64, zone *time.Location) []analyses.Window {
	return c.calendar.Shifts(from, to, zone)
}

func (c *Calendar) keys() []key {
	week := entries(list(shift), func(l *loader, k *yaml.Node, shifts []calendar.Shift) struct{} {
		days, ok := calendar.ParseDays(k.Value)
		if !ok {
			l.fail(k, "%s is not a day of the week", text.Quote(k.Value)).
				Hint("write mon, tue and so on, or a range such as mon-fri")
		}
		for _, day := range days {
			c.calendar.Week[day] = append(c.calendar.Week[day], shifts...)
		}
		return struct{}{}
	})
	return []key{
		need("week", new([]struct{}), week,
			"The shifts of each day, in local time: {mon-fri: 06:00-22:00, sat: [06:00-10:00, 10:30-14:00]}."),
		bind("closed", &c.calendar.Closed, list(closedDays), "The days, or ranges FROM..TO, on which no shift begins."),
	}
}

var (
	shift = rule[calendar.Shift]{schema: words.schema, read: func(l *loader, n *yaml.Node) calendar.Shift {
		s, err := calendar.ParseShift(words.read(l, n))
		if err != nil {
			l.fail(n, "%v", err).Hint("write it as 06:00-22:00, a night as 22:00-06:00, and a whole day as 00:00-24:00")
		}
		return s
	}}
	closedDays = rule[period.Period]{schema: words.schema, read: func(l *loader, n *yaml.Node) period.Period {
		from, to, isRange := strings.Cut(words.read(l, n), "..")
		if !isRange {
			to = from
		}
		days, err := period.Between(strings.TrimSpace(from), strings.TrimSpace(to))
		if err != nil {
			l.fail(n, "%v", err).Hint("write a day as 2025-05-01, and several as 2025-12-24..2026-01-01")
		}
		return days
	}}
)

// calendarChoice is a calendar's name, or the register's column that names each asset's.
type calendarChoice struct {
	placed
	name   ref
	column Column
}

func (c *calendarChoice) keys() []key {
	return []key{need("column", &c.column, column,
		"The register's heading that names each asset's calendar. A blank is round the clock.")}
}

var calendarRule = either(
	into(reference, func(name ref, _ place) *calendarChoice { return &calendarChoice{name: name} }),
	object(func() *calendarChoice { return &calendarChoice{} }))

// Kinds sorts a log's rows into failures, planned work, idling and running.
type Kinds struct {
	placed
	Column    Column
	Values    [4][]string // by analyses.Kind
	Otherwise analyses.Kind
}

// kindWords name the kinds, by analyses.Kind.
var kindWords = []string{"failure", "planned", "idle", "running"}

// Word returns a kind's name, as the study and the label kind have it.
func (*Kinds) Word(kind analyses.Kind) string { return kindWords[kind] }

func (k *Kinds) keys() []key {
	otherwise := into(choice(kindWords...), func(word string, _ place) analyses.Kind {
		return analyses.Kind(max(slices.Index(kindWords, word), 0))
	})
	return []key{
		need("column", &k.Column, column, "The heading or label that tells the kinds apart."),
		bind("failure", &k.Values[analyses.Failure], listedValues, "The values that are failures."),
		bind("planned", &k.Values[analyses.Planned], listedValues, "The values that are planned work."),
		bind("idle", &k.Values[analyses.Idle], listedValues, "The values that mean that a sound asset stood still."),
		bind("running", &k.Values[analyses.Running], listedValues, "The values that mean normal running."),
		bind("otherwise", &k.Otherwise, otherwise, "The kind of the values that are not listed. Default: failure."),
	}
}

func (k *Kinds) check(l *loader) {
	owner := map[string]string{}
	for kind, values := range k.Values {
		for _, value := range values {
			other, isListed := owner[text.Fold(value)]
			if isListed && other != kindWords[kind] {
				l.failAt(k.at.Of(kindWords[kind]), "%s is listed under both %s and %s", text.Quote(value), other, kindWords[kind]).
					Hint("keep it under one of them")
			}
			owner[text.Fold(value)] = kindWords[kind]
		}
	}
	if len(owner) == 0 {
		l.failAt(k.at.self, "kinds lists no value").Hint("for example {column: Type, planned: [Service], idle: [No orders]}")
	}
}

// checkPlant holds a source's keys of the plant against its roles.
func (s *Source) checkPlant(l *loader) {
	roles := s.Columns
	if roles.Start == nil {
		l.refuse(s.At, "without the role start", "calendar", "ends")
	}
	if roles.Asset == nil {
		l.refuse(s.At, "without the role asset", "register")
	}
	if s.EndsAtNextRow {
		l.refuse(roles.at, "with ends: next-row", "end", "duration")
		roles.endsAtNextRow = true
	}
}

// linkPlant finds a source's register and its calendar.
func (s *Source) linkPlant(l *loader, study *Study) {
	s.Register = l.findSource(study, s.register)
	register, own := rolesOf(s.Register), rolesOf(s)
	switch {
	case register == nil || own == nil || own.Asset == nil:
	case s.Register.register.name != "":
		l.failAt(s.register.at, "the register %s has a register of its own", text.Quote(s.Register.Name)).
			Hint("name a source with a row for each asset")
	case len(register.Asset) != len(own.Asset):
		l.failAt(s.register.at, "the register names its assets by %s, and this source by %d",
			text.Plural(len(register.Asset), "column"), len(own.Asset)).
			Hint("give both the role asset, with the same columns in the same order")
	}
	if s.calendar == nil {
		return
	}
	s.Calendar = find(l, s.calendar.name, study.Calendars, func(c *Calendar) string { return c.Name }, "calendars")
	s.CalendarColumn = s.calendar.column
	if !s.CalendarColumn.IsZero() && s.register.name == "" {
		l.failAt(s.At.Of("calendar"), "a calendar for each asset needs a register").
			Hint("add register: with a source that lists the assets, or name one calendar for all")
	}
}

// checkRegisters refuses dates of service in a source that no log uses as its register.
func (l *loader) checkRegisters(study *Study) {
	for _, s := range study.Sources {
		isRegister := slices.ContainsFunc(study.Sources, func(log *Source) bool { return log.Register == s })
		if !isRegister && rolesOf(s) != nil && len(l.faults) == 0 {
			l.refuse(s.Columns.at, "in a source that no other names as its register", "in_service", "out_of_service")
		}
	}
}

// needLog refuses a source that is no log of stops, and returns the roles of one that is.
func (l *loader) needLog(a *Analysis) *Roles {
	l.exactlyOne(a.At, "this analysis", "source")
	roles := rolesOf(a.Source)
	if roles != nil && !roles.IsLog() {
		l.failAt(a.At.Of("source"), "the source %s is no log of stops", text.Quote(a.Source.Name)).
			Hint("under its columns, name start with end or duration. For a row at each change of state, add ends: next-row")
		return nil
	}
	if roles != nil {
		l.checkLog(roles)
	}
	return roles
}

// maxHistory is the most periods that an analysis looks at.
const maxHistory = 1000

func historyKey(field *int, doc string) key {
	periods := whole(1)
	periods.schema = func() *schema {
		return &schema{Type: "integer", Minimum: new(1.0), Maximum: new(float64(maxHistory))}
	}
	return bind("history", field, periods, doc+" Default: 12.")
}

func (l *loader) checkHistory(a *Analysis, periods int) {
	if periods > maxHistory {
		l.failAt(a.At.Of("history"), "history is more than 1,000 periods").
			Hint("use a longer period, or none for the whole log")
	}
}
