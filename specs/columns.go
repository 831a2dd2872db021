package specs

import (
	"slices"
	"strconv"

	"go.yaml.in/yaml/v3"

	"upkeep/internal/fault"
	"upkeep/internal/role"
	"upkeep/internal/text"
)

// Column names a column by its heading or, if Position is not 0, by its position from 1.
type Column struct {
	At       fault.Place
	Heading  string
	Position int
}

func (c Column) String() string {
	if c.Position > 0 {
		return "column " + strconv.Itoa(c.Position)
	}
	return c.Heading
}

// IsZero reports whether no column was named.
func (c Column) IsZero() bool { return c.Heading == "" && c.Position == 0 }

var column = rule[Column]{
	// A bare whole number is a position, and positions start at 1.
	schema: func() *schema {
		return anyOf(&schema{Type: "string"}, &schema{Type: "number", Minimum: new(1.0)}, &schema{Type: "boolean"})
	},
	read: func(l *loader, n *yaml.Node) Column {
		c := Column{At: l.place(n)}
		if n.Kind == yaml.ScalarNode && n.Style == 0 && n.Tag == "!!int" {
			c.Position = whole(1).read(l, n)
		} else {
			c.Heading = words.read(l, n)
		}
		return c
	},
}

// Roles says which columns hold what. A role that is not played is nil.
type Roles struct {
	at Places

	Asset, Item []Column
	Start, End  []Column // a date, or a year, a month and a day; and then perhaps a clock time

	Duration, Between, Downtime, Effort, Age, EntryAge *Quantity

	Count  Column
	Status *Status
	Mode   Column

	InService, OutOfService Column // of a register

	numeric       map[string]*Quantity
	endsAtNextRow bool
}

// Numeric returns the columns of a role that holds numbers, by its key in the study, or nil if it is not played.
func (r *Roles) Numeric(key string) *Quantity { return r.numeric[key] }

func (r *Roles) numericKey(played role.Role) key {
	rule := quantity
	switch played.Measure {
	case role.Whole:
		rule = plainColumn
	case role.Money:
		rule = money
	default:
	}
	read := func(l *loader, n *yaml.Node) {
		if r.numeric == nil {
			r.numeric = map[string]*Quantity{}
		}
		r.numeric[played.Key] = rule.read(l, n)
		r.fillFields()
	}
	return key{name: played.Key, doc: played.Doc, schema: rule.schema, read: read}
}

// fillFields sets the roles that also have a field of their own. A new role needs none.
func (r *Roles) fillFields() {
	r.Duration = r.numeric[role.Duration]
	r.Between = r.numeric[role.Between]
	r.Downtime = r.numeric[role.Downtime]
	r.Effort = r.numeric[role.Effort]
	r.Age = r.numeric[role.Age]
	r.EntryAge = r.numeric[role.EntryAge]
	if r.numeric[role.Count] != nil {
		r.Count = r.numeric[role.Count].Column
	}
}

func (r *Roles) places() *Places { return &r.at }

func (r *Roles) keys() []key {
	keys := []key{
		bind("asset", &r.Asset, list(column), "What stopped. Several headings identify it together."),
		bind("start", &r.Start, list(column),
			"When the stop or job began: one heading; [Date, Time]; or [Year, Month, Day], with a clock column as a fourth."),
		bind("end", &r.End, list(column), "When it ended, in the same forms."),
		bind("item", &r.Item, list(column), "The unit that a reading belongs to. Its life is its greatest age."),
		bind("in_service", &r.InService, column,
			"In a register: the date on which the asset came. A blank means before the log."),
		bind("out_of_service", &r.OutOfService, column, "In a register: the date on which it left. A blank means not yet."),
		bind("status", &r.Status, status, "Whether the unit failed or survives. Without it, every unit failed."),
		bind("mode", &r.Mode, column, "How a unit failed. Each mode gets a fit of its own."),
	}
	for _, played := range role.Numeric {
		keys = append(keys, r.numericKey(played))
	}
	return keys
}

func (r *Roles) check(l *loader) {
	if len(r.at.keys) == 0 {
		l.failAt(r.at.self, "columns names no role").Hint("for example {asset: Machine, start: Stopped, end: Running}")
	}
	for name, columns := range map[string][]Column{"start": r.Start, "end": r.End} {
		if len(columns) > 4 {
			l.failAt(r.at.Of(name), "%s has %d columns", name, len(columns)).
				Hint("name one column; a date and a clock column; or a year, a month, a day and perhaps a clock column")
		}
	}
	if r.Start == nil {
		l.refuse(r.at, "without start", "end")
	} else if l.unitSeconds == 0 {
		l.failAt(r.at.Of("start"), "dates cannot be used with the time_unit %q", l.unit).Hint("set time_unit to seconds, minutes, hours, days, weeks or years")
	}
	for _, played := range role.Numeric {
		q := r.numeric[played.Key]
		if q != nil {
			r.checkParts(l, played, q)
		}
		if q != nil && q.Between != nil && (played.Key != role.Age || l.unitSeconds == 0) {
			l.failAt(q.at.Of("between"), "between gives an age, and only in a unit of time").
				Hint("use it for the role age, with a time_unit such as days")
		}
		if q.IsInterval() && !played.Interval {
			l.failAt(r.at.Of(played.Key), "%s cannot be an interval", played.Key).
				Hint("only duration, effort and age take from and to")
		}
	}
}

func (r *Roles) checkParts(l *loader, played role.Role, q *Quantity) {
	for _, part := range append([]*Quantity{q}, q.Plus...) {
		if played.Measure == role.Time && part.UnitSeconds > 0 && l.unitSeconds == 0 {
			l.failAt(q.at.Of("unit"), "a unit of time cannot be converted to the time_unit %q", l.unit).
				Hint("remove unit, or change time_unit")
		}
	}
	switch {
	case q.Plus == nil:
	case played.Required || !played.AddsUp:
		l.failAt(q.at.Of("sum"), "%s cannot be a sum", played.Key).Hint("name one column")
	case played.Key == role.Duration && r.End != nil:
		l.failAt(q.at.Of("sum"), "a sum cannot fill in for end").Hint("remove end, or duration")
	}
}

// Quantity is a column of times, or two columns that bound an interval.
type Quantity struct {
	placed
	Column      Column      // the value, or the interval's lower end
	To          Column      // the interval's upper end
	Between     []Column    // two dates, whose distance is the value
	UnitSeconds float64     // 0: the study's time unit, or hours for effort
	Clock       string      // what a value such as 45:12 is: h:mm or m:ss. Empty: the column must show it
	Plus        []*Quantity // the later parts of a sum

	parts []*Quantity
}

// IsInterval reports whether q is given and has two ends.
func (q *Quantity) IsInterval() bool { return q != nil && !q.To.IsZero() }

func (q *Quantity) keys() []key {
	return []key{
		bind("column", &q.Column, column, "The heading."),
		bind("from", &q.Column, column, "The heading of an interval's lower end, which may be 0."),
		bind("to", &q.To, column, "The heading of its upper end. A blank is an open class, or a survivor."),
		bind("between", &q.Between, list(column),
			"The headings of two dates, such as [Installed, Removed]. A blank second is a unit in service."),
		bind("unit", &q.UnitSeconds, timeUnit, "The unit of plain numbers in the column."),
		bind("clock", &q.Clock, choice("h:mm", "m:ss"), "What a value of two parts, such as 45:12, is."),
		bind("sum", &q.parts, list(either(plainColumn, timePart)), sumDoc),
	}
}

func (q *Quantity) check(l *loader) {
	if q.at.Has("sum") {
		l.refuse(q.at, "with sum", "column", "from", "to", "between", "unit", "clock")
		q.takeParts(l)
		return
	}
	if q.at.Has("between") {
		l.refuse(q.at, "with between", "column", "from", "to", "unit", "clock")
		if len(q.Between) != 2 {
			l.failAt(q.at.Of("between"), "between needs two columns").Hint("for example between: [Installed, Removed]")
			return
		}
		q.Column = q.Between[0]
		return
	}
	l.exactlyOne(q.at, "this role", "column", "from")
	if q.at.Has("from") {
		l.exactlyOne(q.at, "an interval", "to")
	} else {
		l.refuse(q.at, "without from", "to")
	}
}

var (
	plainColumn = into(column, func(c Column, _ place) *Quantity { return &Quantity{Column: c} })
	quantity    = either(plainColumn, object(func() *Quantity { return &Quantity{} }))
)

// Status is the column that tells failures from survivors.
type Status struct {
	placed
	Column   Column
	Failed   []string // nil: the customary words
	Replaced []string
}

func (s *Status) keys() []key {
	values := func(what string) rule[[]string] {
		return list(scalar(what, anyText(), func(_ *loader, v string) (string, bool) { return v, true }))
	}
	return []key{
		need("column", &s.Column, column, "The heading."),
		bind("failed", &s.Failed, values("the values that mean a failure"),
			"The values that mean a failure. Every other value is a survivor."),
		bind("replaced", &s.Replaced, values("the values that mean a replacement"),
			"The values of survivors that are no longer in service."),
	}
}

func (s *Status) check(l *loader) {
	for _, value := range s.Replaced {
		if slices.ContainsFunc(s.Failed, func(failed string) bool { return text.Fold(failed) == text.Fold(value) }) {
			l.failAt(s.at.Of("replaced"), "%s is listed under both failed and replaced", text.Quote(value)).
				Hint("keep it under one of them")
		}
	}
}

var status = either(
	into(column, func(c Column, _ place) *Status { return &Status{Column: c} }),
	object(func() *Status { return &Status{} }))

// IsLog reports whether the roles make a log of stops.
func (r *Roles) IsLog() bool {
	return r.Start != nil && (r.End != nil || r.Duration != nil || r.endsAtNextRow)
}

// HasLivesInLog reports whether lives are to be taken from the times between jobs.
func (r *Roles) HasLivesInLog() bool { return r != nil && r.Age == nil && r.Start != nil }
