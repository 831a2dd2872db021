package guess

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"upkeep/internal/cell"
	"upkeep/internal/fault"
	"upkeep/internal/text"
)

// toFill stands where the user must write a value.
const toFill = "FILL IN"

// Draft is a study that is being written.
type Draft struct {
	Title, File string
	Guesses     []string

	kind                              string
	top, source, roles, analyses, end []line
}

type line struct{ text, comment string }

// Gap is a line that the user must fill in.
type Gap struct {
	Line int
	What string
}

func newDraft(s *sample) *Draft {
	d := &Draft{kind: "a table"}
	if s.sheet != "" {
		d.source = append(d.source, line{text: "sheet: " + quoted(s.sheet)})
	}
	if s.noHeader {
		d.source = append(d.source, line{"header: false", "columns are named by position"})
	}
	if s.skip != nil {
		d.source = append(d.source, line{fmt.Sprintf("skip_lines: [%d]", s.skip[0]), "words beneath the header, such as units"})
		d.guessed(fmt.Sprintf("line %d has no number or date, and is not data", s.skip[0]))
	}
	return d
}

var (
	plainText = regexp.MustCompile(`^\pL[\pL\d _./()-]*$`)
	yamlWord  = regexp.MustCompile(`^(?i:null|true|false|yes|no|on|off|y|n)$| $`)
)

// quoted writes text so that YAML reads it as that text.
func quoted(s string) string {
	if plainText.MatchString(s) && !yamlWord.MatchString(s) {
		return s
	}
	var b strings.Builder
	e := json.NewEncoder(&b)
	e.SetEscapeHTML(false)
	_ = e.Encode(s) // a string always encodes
	return strings.TrimSpace(b.String())
}

func (c *column) name() string {
	if !c.unique {
		return strconv.Itoa(c.position)
	}
	return quoted(c.heading)
}

func (d *Draft) guessed(what string) { d.Guesses = append(d.Guesses, what) }

func (d *Draft) is(kind string) {
	d.kind, d.Guesses = kind, slices.Insert(d.Guesses, 0, "it is "+kind)
}

func (d *Draft) hint(text, comment string) { d.top = append(d.top, line{text, comment}) }

func (d *Draft) gap(into *[]line, key, what string) {
	*into = append(*into, line{key + ": " + toFill, what})
}

func (d *Draft) set(role, value, meaning string) {
	d.roles = append(d.roles, line{role + ": " + value, meaning})
	d.guessed(fmt.Sprintf("%s (%s) is %s", role, meaning, value))
}

// role names the columns that are not nil.
func (d *Draft) role(role, meaning string, columns ...*column) {
	var names []string
	for _, c := range columns {
		if c != nil {
			names = append(names, c.name())
		}
	}
	if len(names) == 1 {
		d.set(role, names[0], meaning)
	} else if names != nil {
		d.set(role, "["+strings.Join(names, ", ")+"]", meaning)
	}
}

// unit returns the unit that a heading names, or "".
func (c *column) unit() string {
	for _, w := range slices.Backward(c.words) {
		if name, seconds := cell.Unit(strings.NewReplacer("minuten", "min", "stunden", "h").Replace(w)); seconds > 0 && w != "y" && w != "w" {
			return name
		}
	}
	for _, label := range [][2]string{{"km kilomet*", "km"}, {"miles mileage", "miles"}, {"cycle*", "cycles"}} {
		if c.says(label[0]) {
			return label[1]
		}
	}
	return ""
}

// quantity names a column of times, with its unit if its values have none.
func (d *Draft) quantity(role, meaning string, c *column) {
	if c == nil {
		return
	}
	_, seconds := cell.Unit(c.unit())
	switch plain := slices.ContainsFunc(c.values, func(v string) bool { _, _, ok := cell.Number(v, cell.NoMark); return ok }); {
	case plain && seconds == 0:
		d.set(role, "{column: "+c.name()+", unit: hours}", meaning+"; check the unit, which the heading does not give")
	case plain && seconds != 3600:
		d.set(role, "{column: "+c.name()+", unit: "+c.unit()+"}", meaning)
	default:
		d.set(role, c.name(), meaning)
	}
}

func (d *Draft) interval(role, meaning string, lower, upper *column) {
	d.set(role, "{from: "+lower.name()+", to: "+upper.name()+"}", meaning)
}

// unitFrom makes a column's unit the study's.
func (d *Draft) unitFrom(c *column) {
	if unit := c.unit(); unit != "" {
		d.hint("time_unit: "+unit, "")
		return
	}
	d.hint("time_unit: hours", "check this: the heading gives no unit")
	d.guessed("times are in hours, which the heading does not say")
}

// status names a column whose words are known, or asks about one whose words are not.
func (d *Draft) status(known, unknown *column) {
	c := known
	switch {
	case c == nil && unknown == nil:
		d.guessed("there is no status column, so every unit failed")
		return
	case c == nil:
		c = unknown
	case c.ofState == 1 && (!cell.SpeaksOfSurvival(text.Fold(c.heading)) || !slices.ContainsFunc(c.values, isYesOrNo)):
		d.role("status", "failed, or still running", c)
		return
	}
	values := slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(c.values))), func(v string) bool { return v == "" })
	d.roles = append(d.roles, line{text: "status:"}, line{text: "  column: " + c.name()},
		line{"  failed:", toFill + ": a list of the values that mean a failure, among " + text.Some(values, 8)})
}

func isYesOrNo(v string) bool {
	status, ok := cell.ReadStatus(text.Fold(v))
	return ok && status.Flag
}

func (d *Draft) groupBy(c *column) string {
	if c == nil {
		return ""
	}
	d.guessed(fmt.Sprintf("groups are by %s (%s)", c.name(), text.Plural(c.distinct, "value")))
	return ", group_by: " + c.name()
}

func (d *Draft) groupByAsset() string {
	d.guessed("groups are by asset, since no column looks like a cause")
	return ", group_by: asset"
}

func (d *Draft) analysis(id, kind, keys, comment string) {
	d.analyses = append(d.analyses, line{fmt.Sprintf("%s: {type: %s, source: records%s}", id, kind, keys), comment})
}

// offerPolicies shows a replacement analysis as a comment, since no table tells its costs.
func (d *Draft) offerPolicies(parameters []*column) {
	d.guessed("costs cannot be guessed: to find the cheapest policy, put yours in the last lines and remove the # before them")
	for _, s := range []string{"#  policy: {type: replacement, source: records, costs: part}", "#costs:", "#  part: {planned: 1000, failure_extra: 10000}",
		"#policies:", "#  run to failure: {type: breakdown}", "#  fixed age: {type: age}"} {
		d.end = append(d.end, line{text: s})
	}
	for _, c := range parameters {
		d.end = append(d.end, line{text: fmt.Sprintf("#  %s: {type: condition, parameter: %s}", quoted("watch "+strings.Trim(c.name(), `"`)), c.name())})
	}
}

// Answer changes the draft to meet an error from trying it. It reports whether it could.
func (d *Draft) Answer(trouble error) bool {
	faults := fault.All(trouble)
	wanted := func(key string) bool {
		return slices.ContainsFunc(faults, func(f *fault.Fault) bool { return f.Key == key })
	}
	has := func(key string) bool {
		return slices.ContainsFunc(slices.Concat(d.top, d.source), func(l line) bool { return strings.HasPrefix(l.text, key+":") })
	}
	changed := false
	for _, q := range []struct {
		key, what string
		into      *[]line
	}{
		{"date_order", "dmy if the day comes first, mdy if the month does, ymd if the year does: the dates do not settle it", &d.source},
		{"decimal", `"," or ".": the numbers do not settle it`, &d.source},
		{"timezone", "such as Europe/Oslo: only some of the times have an offset", &d.top},
	} {
		if wanted(q.key) && !has(q.key) {
			d.gap(q.into, q.key, q.what)
			changed = true
		}
	}
	if !changed && wanted("bad_rows") && !has("bad_rows") {
		first, _, _ := strings.Cut(trouble.Error(), "\n")
		d.source = append(d.source, line{"bad_rows: skip", "some rows cannot be used; the report lists them"})
		d.guessed("rows that cannot be used are skipped and listed in the report. The first is " + first)
		return true
	}
	return changed
}

func (d *Draft) lines() []line {
	indent := func(by string, lines []line) (out []line) {
		for _, l := range lines {
			out = append(out, line{by + l.text, l.comment})
		}
		return out
	}
	return slices.Concat(
		[]line{{text: "# A first study of " + d.kind + ". Check the guesses, then change what you like."},
			{text: "version: 2"}, {text: "title: " + quoted(d.Title)}},
		d.top, []line{{}, {text: "sources:"}, {text: "  records:"}, {text: "    file: " + quoted(d.File)}}, indent("    ", d.source),
		[]line{{text: "    columns:"}}, indent("      ", d.roles), []line{{}, {text: "analyses:"}}, indent("  ", d.analyses), d.end)
}

// YAML returns the study.
func (d *Draft) YAML() []byte {
	var b strings.Builder
	for _, l := range d.lines() {
		if l.comment == "" {
			b.WriteString(l.text + "\n")
		} else {
			fmt.Fprintf(&b, "%-32s # %s\n", l.text, text.Tidy(l.comment))
		}
	}
	return []byte(b.String())
}

// Gaps returns the lines that the user must fill in.
func (d *Draft) Gaps() (gaps []Gap) {
	for i, l := range d.lines() {
		if what, open := strings.CutPrefix(l.comment, toFill+": "); open || strings.HasSuffix(l.text, ": "+toFill) {
			gaps = append(gaps, Gap{i + 1, strings.TrimSuffix(strings.TrimSpace(l.text), " "+toFill) + " " + what})
		}
	}
	return gaps
}

// Unfinished reports whether the study cannot run until a line is filled in.
func (d *Draft) Unfinished() bool { return d.Gaps() != nil }
