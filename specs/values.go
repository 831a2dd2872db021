package specs

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"go.yaml.in/yaml/v3"

	"upkeep/internal/cell"
	"upkeep/internal/text"
)

// scalar reads a single value from its text as written, so that 010, no and 2004-11 mean what they say.
func scalar[T any](what string, s *schema, parse func(l *loader, value string) (T, bool)) rule[T] {
	return rule[T]{
		schema: func() *schema { c := *s; return &c },
		read: func(l *loader, n *yaml.Node) (v T) {
			ok := n.Kind == yaml.ScalarNode && n.Tag != "!!null"
			if ok {
				v, ok = parse(l, strings.TrimSpace(n.Value))
			}
			if !ok {
				l.expect(n, what)
			}
			return v
		},
	}
}

// belowHundred is the pattern of a number above 0 and below 100.
const belowHundred = `0*[1-9][0-9]?(\.[0-9]*)?|0*\.0*[1-9][0-9]*`

func anyText() *schema {
	return anyOf(&schema{Type: "string"}, &schema{Type: "number"}, &schema{Type: "boolean"})
}

var (
	// exact keeps inner spaces and line breaks, for paths, queries and notes.
	exact = scalar("text", anyText(), func(_ *loader, s string) (string, bool) { return s, s != "" })
	words = scalar("text", anyText(), func(_ *loader, s string) (string, bool) { return text.Tidy(s), s != "" })

	// cellValue is what a table's cell may hold, nothing included.
	cellValue = rule[string]{
		schema: func() *schema { return anyOf(anyText(), &schema{Type: "null"}) },
		read: func(l *loader, n *yaml.Node) string {
			if n.Kind != yaml.ScalarNode {
				l.expect(n, "a single value")
			}
			if n.Tag == "!!null" && n.Value == "~" {
				return ""
			}
			return n.Value
		},
	}

	// listedValues are values that cells are held against. YAML's null is a blank. So is NULL, which also stays the
	// text that databases export.
	listedValues = rule[[]string]{schema: list(cellValue).schema, read: func(l *loader, n *yaml.Node) []string {
		values, nodes := list(cellValue).read(l, n), n.Content
		if n.Kind != yaml.SequenceNode {
			nodes = []*yaml.Node{n}
		}
		for i, node := range nodes {
			if node.Tag == "!!null" && node.Value == "null" {
				values[i] = ""
			} else if node.Tag == "!!null" && values[i] != "" {
				values = append(values, "")
			}
		}
		return values
	}}

	boolean = scalar("true or false", &schema{Type: "boolean"}, func(_ *loader, s string) (bool, bool) {
		return strings.EqualFold(s, "true"), strings.EqualFold(s, "true") || strings.EqualFold(s, "false")
	})

	anyNumber   = number("a number", &schema{})
	positive    = number("a number above 0", &schema{Above: new(0.0)})
	notNegative = number("a number that is not negative", &schema{Minimum: new(0.0)})

	positiveTime    = span("a time above 0, such as 8 or 90 min", &schema{Above: new(0.0)}, false)
	notNegativeTime = span("a time that is not negative, such as 8 or 90 min", &schema{Minimum: new(0.0)}, false)
	labourHours     = span("labour hours above 0", &schema{Above: new(0.0)}, true)

	confidence = scalar("a confidence from 50% to 99.99%, such as 90% or 0.9",
		anyOf(&schema{Type: "number", Minimum: new(0.5), Maximum: new(0.9999)},
			&schema{Type: "string", Pattern: `^(([5-8][0-9]|9[0-8])(\.[0-9]*)?|` +
				`99(\.([0-8][0-9]*|9([0-8][0-9]*|90*)?)?)?)\s*%$`}),
		func(_ *loader, s string) (float64, bool) {
			v, ok := parseShare(s)
			return v, ok && v >= 0.5 && v <= 0.9999
		})
	share = scalar("a share above 0 and up to 100%, such as 95% or 0.95",
		anyOf(&schema{Type: "number", Above: new(0.0), Maximum: new(1.0)},
			&schema{Type: "string", Pattern: `^(` + belowHundred + `|100(\.0*)?)\s*%$`}),
		func(_ *loader, s string) (float64, bool) {
			v, ok := parseShare(s)
			return v, ok && v > 0 && v <= 1
		})
	percentage = scalar("a percentage between 0 and 100",
		anyOf(&schema{Type: "number", Above: new(0.0), Below: new(100.0)},
			&schema{Type: "string", Pattern: `^(` + belowHundred + `)\s*%$`}),
		func(_ *loader, s string) (float64, bool) {
			v, ok := parseNumber(strings.TrimSuffix(s, "%"))
			return v, ok && v > 0 && v < 100
		})

	zone = scalar("a time zone such as Europe/Oslo, America/Denver or UTC", &schema{Type: "string"},
		func(_ *loader, s string) (*time.Location, bool) {
			z := cell.Zone(s)
			return z, z != nil
		})

	hexColour = regexp.MustCompile(`^#([0-9a-fA-F]{3}){1,2}$`)
	colour    = scalar(`a colour in quotes, such as "#1f5fa8"`, &schema{Type: "string", Pattern: hexColour.String()},
		func(_ *loader, s string) (string, bool) { return s, hexColour.MatchString(s) })

	timeUnit = scalar("one of "+orList(cell.Units), &schema{Type: "string", Examples: cell.Units},
		func(_ *loader, s string) (float64, bool) {
			_, seconds := cell.Unit(s)
			return seconds, seconds > 0
		})

	periodText = either(exact, into(object(func() *dayRange { return &dayRange{} }),
		func(r *dayRange, _ place) string {
			if r.at.broken {
				return ""
			}
			return r.from + ".." + r.to
		}))
)

type dayRange struct {
	placed
	from, to string
}

func (r *dayRange) keys() []key {
	return []key{
		need("from", &r.from, words, "The first day, as YYYY-MM-DD."),
		need("to", &r.to, words, "The last day, which is included."),
	}
}

func parseNumber(s string) (float64, bool) {
	v, err := strconv.ParseFloat(strings.ReplaceAll(strings.TrimSpace(s), "_", ""), 64)
	return v, err == nil && !math.IsNaN(v) && math.Abs(v) < 1e100
}

func parseShare(s string) (float64, bool) {
	digits, isPercent := strings.CutSuffix(s, "%")
	v, ok := parseNumber(digits)
	if isPercent {
		v = text.Round(v/100, 12)
	}
	return v, ok
}

func number(what string, bounds *schema) rule[float64] {
	bounds.Type = "number"
	return scalar(what, bounds, func(_ *loader, s string) (float64, bool) {
		v, ok := parseNumber(s)
		return v, ok && bounds.admits(v)
	})
}

func whole(least int) rule[int] {
	bounds := &schema{Type: "integer", Minimum: new(float64(least)), Maximum: new(float64(math.MaxInt32))}
	return scalar(fmt.Sprintf("a whole number of %d or more", least), bounds,
		func(_ *loader, s string) (int, bool) {
			v, err := strconv.ParseInt(s, 10, 32)
			return int(v), err == nil && int(v) >= least
		})
}

// span reads a number, or a time with its own unit, into the study's time unit or into hours.
func span(what string, bounds *schema, inHours bool) rule[float64] {
	bounds.Type = "number"
	return scalar(what, anyOf(bounds, &schema{Type: "string", Pattern: `^P?T?[0-9.]`}), func(l *loader, s string) (float64, bool) {
		if v, ok := parseNumber(s); ok {
			return v, bounds.admits(v)
		}
		unit := l.unitSeconds
		if inHours {
			unit = 3600
		}
		d, ok := cell.Duration(s, cell.Dot)
		return d.Value / unit, ok && d.Seconds && unit > 0 && d.Shows != cell.CommaInDoubt && bounds.admits(d.Value)
	})
}

func choice(options ...string) rule[string] {
	return rule[string]{
		schema: func() *schema { return &schema{Enum: options} },
		read: func(l *loader, n *yaml.Node) string {
			if n.Kind == yaml.ScalarNode && slices.Contains(options, n.Value) {
				return n.Value
			}
			before := len(l.faults)
			l.expect(n, orList(options))
			if near := text.Nearest(n.Value, options); near != "" && len(l.faults) > before {
				noted{l.faults[before]}.Hint("did you mean %q?", near)
			}
			return ""
		},
	}
}

// ref is a name that must refer to something else in the study.
type ref struct {
	name string
	at   place
}

var reference = into(exact, func(name string, at place) ref { return ref{name, at} })

var absent = math.NaN()
