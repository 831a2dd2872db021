package guess

import (
	"cmp"
	"fmt"
	"slices"
)

// draft is one reading of one sheet, as the study that it gives.
type draft struct {
	*knowledge
	sheet    *sheet
	others   []*sheet
	isForced bool // a person has said what the table holds
	taken    map[*column]bool
	leftOut  map[*column][]string // the values that where drops

	holds   string
	guesses []string
	points  float64

	top, source, roles, where, register, analyses, offers section

	typical            float64 // the median stop, in seconds
	starts             []float64
	stops              []stop
	hasKinds, overlaps bool
	lacksAsset         bool // no column names the machine
	mayHaveFinerAsset  bool // its stops overlap, and another column may be the cure
	mayHaveKinds       bool // some column may tell running from failure, by codes that are not known
	farEndsWeigh       bool // stops that end long after the log hold much of its downtime
}

func (d *draft) guessed(format string, args ...any) {
	d.guesses = append(d.guesses, fmt.Sprintf(format, args...))
}

// columnsOf returns the columns that a person has named for a role.
func (d *draft) columnsOf(role string) (columns []*column) {
	for _, name := range d.answers[role] {
		columns = append(columns, d.sheet.find(name))
	}
	return columns
}

func (d *draft) take(columns ...*column) {
	for _, c := range columns {
		d.taken[c] = true
	}
}

// free returns the columns that have values and no role.
func (d *draft) free() []*column {
	return keep(d.sheet.columns, func(c *column) bool { return !d.taken[c] && c.filled > 0 })
}

// candidates returns the columns that were named for a role, or else the free ones.
func (d *draft) candidates(role string) []*column {
	if d.isGiven(role) {
		return d.columnsOf(role)
	}
	return d.free()
}

// likeliest returns the columns that were named for a role, or else at most n that have points.
func (d *draft) likeliest(role string, n int, points func(*column) float64) []*column {
	if d.isGiven(role) {
		return d.columnsOf(role)
	}
	return best(keep(d.free(), func(c *column) bool { return points(c) > 0 }), n, points)
}

// pick gives a role to the likeliest column, or returns nil.
func (d *draft) pick(role string, points func(*column) float64) *column {
	found := d.likeliest(role, 1, points)
	if len(found) == 0 {
		return nil
	}
	d.take(found[0])
	return found[0]
}

// lacks ends a reading that has no column for a role. If the table is said to be of this kind, that is a question.
func (d *draft) lacks(role, question string, fits func(*column) bool) float64 {
	if !d.isForced {
		return 0
	}
	d.roles.ask(role+":", "", d.whichColumn(role, question, keep(d.free(), fits)))
	return 1
}

// role names the columns that are not nil.
func (d *draft) role(role, meaning string, columns ...*column) {
	if len(columns) > 0 && columns[0] != nil {
		d.set(role, namesOf(columns), meaning)
	}
}

func (d *draft) set(role, value, meaning string) {
	d.roles.add(role+":", value, meaning)
	d.guessed("%s (%s) is %s", role, meaning, value)
}

func (d *draft) interval(role, meaning string, lower, upper *column) {
	d.set(role, "{from: "+lower.name()+", to: "+upper.name()+"}", meaning)
}

// unitBeside returns the unit that a neighbouring column gives for all rows, or "".
func (d *draft) unitBeside(c *column) string {
	if c.position == len(d.sheet.columns) || !d.sheet.columns[c.position].holdsUnits() {
		return ""
	}
	values := d.sheet.columns[c.position].commonest()
	unit := values[0].words().unit()
	if slices.ContainsFunc(values, func(v value) bool { return v.words().unit() != unit }) {
		return ""
	}
	return unit
}

// unitOf returns the unit of a column of lengths, or "". shown is what its values have shown.
func (d *draft) unitOf(c *column, shown string) string {
	known := ""
	if d.sheet.export != nil && (c.known == "duration" || d.sheet.export.name == "Maximo") {
		known = d.sheet.export.unit
	}
	for _, unit := range []string{d.answer("unit of " + c.key()), d.answer("unit"), shown, c.unit(), d.unitBeside(c),
		known} {
		if secondsIn(unit) > 0 {
			return unit
		}
	}
	return ""
}

// quantityOf names a column of lengths, with its unit and its kind of clock if they need saying.
func (d *draft) quantityOf(c *column, unit string) string {
	var keys string
	if c.timed < c.numbers && unit != "hours" && unit != "" {
		keys += ", unit: " + unit
	}
	if d.isGiven("clock") && c.timed > 0 {
		keys += ", clock: " + quoted(d.answer("clock"))
	}
	if keys == "" {
		return c.name()
	}
	return "{column: " + c.name() + keys + "}"
}

// quantity writes a role that holds lengths of time. An unknown unit is a question.
func (d *draft) quantity(role, meaning string, c *column, shown string) {
	if c == nil {
		return
	}
	unit := d.unitOf(c, shown)
	if role == "effort" {
		unit = cmp.Or(c.unit(), shown)
	}
	hasPlainNumbers := c.shareOf(func(v value) bool { return !v.hasUnit && isKnown(v.number) && v.number != 0 }) > 0.02
	switch {
	case unit == "" && hasPlainNumbers:
		d.roles.add(role+":", "", meaning)
		d.roles.add("  column:", c.name(), "")
		d.roles.ask("  unit:", "minutes", d.whichUnit(c, stopUnits...))
	case d.settings["clock"] != nil && !d.isGiven("clock") && c.timed > 0:
		d.roles.add(role+":", "", meaning)
		d.roles.add("  column:", c.name(), "")
		d.roles.ask("  clock:", `"m:ss"`, d.settings["clock"])
	case unit == "hours" && hasPlainNumbers:
		d.set(role, d.quantityOf(c, unit), meaning+", in hours")
	default:
		d.set(role, d.quantityOf(c, unit), meaning)
	}
}

// leaveOut filters some values of a column. The report counts those rows.
func (d *draft) leaveOut(c *column, values []string, why string) {
	key := "  " + c.name() + ":"
	values = keep(values, func(v string) bool { return !slices.Contains(d.leftOut[c], v) })
	if len(values) == 0 || c.parts != nil {
		return
	}
	d.guessed("left out, by %s: %s", c.name(), why)
	d.leftOut[c] = append(d.leftOut[c], values...)
	at := slices.IndexFunc(d.where, func(l line) bool { return l.key == key })
	if at >= 0 {
		why = d.where[at].comment + "; " + why
		d.where = slices.Delete(d.where, at, at+1)
	}
	d.where.add(key, "{not: "+listOf(d.leftOut[c])+"}", why)
}

func (d *draft) groupBy(c *column) string {
	if c == nil {
		return ""
	}
	d.guessed("groups are by %s (%s)", c.name(), c.examples())
	return ", group_by: " + c.name()
}

func (d *draft) analysis(id, kind, keys, comment string) {
	d.analyses.add(id+":", fmt.Sprintf("{type: %s, source: records%s}", kind, keys), comment)
}

// extra adds an analysis that reads no column of its own, so that the trial of a large table can do without it.
func (d *draft) extra(id, kind, keys, comment string) {
	d.analysis(id, kind, keys, comment)
	d.analyses[len(d.analyses)-1].isExtra = true
}
