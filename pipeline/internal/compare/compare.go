// Package compare says what differs between two results: inputs and settings, then conclusions, then figures.
package compare

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"upkeep/internal/results"
	"upkeep/internal/text"
)

// Changes is what differs.
type Changes struct {
	Inputs      []string
	conclusions []conclusion
	figures     []figure
	other       int // values that only charts and messages show

	acrossVersions bool
}

type conclusion struct {
	weight int // the lower, the more it matters
	line   string
}

type figure struct {
	path     string
	from, to *results.Node
	moved    float64
	headline bool
}

// Results compares two results in full.
func Results(before, after *results.Node) *Changes { return (&Changes{}).all(before, after) }

// AcrossVersions compares what an earlier version of the tool found with what this one finds. It passes over
// what may rightly differ: keys and warnings that were added since, messages, and the points that charts draw.
func AcrossVersions(before, after *results.Node) *Changes {
	return (&Changes{acrossVersions: true}).all(before, after)
}

// Empty reports whether nothing differs.
func (c *Changes) Empty() bool { return len(c.Inputs)+len(c.conclusions)+len(c.figures)+c.other == 0 }

func (c *Changes) all(a, b *results.Node) *Changes {
	c.sources(a.Get("sources"), b.Get("sources"))
	span := func(n *results.Node) string {
		if n.IsNull() {
			return "none"
		}
		return n.Get("from").Text() + " to " + n.Get("to").Text()
	}
	if from, to := span(a.Get("period")), span(b.Get("period")); from != to {
		c.Inputs = append(c.Inputs, fmt.Sprintf("period: %s → %s", from, to))
	}
	c.settings("", a.Get("settings"), b.Get("settings"))
	for _, key := range []string{"title", "author", "time_unit", "currency", "timezone"} {
		// These are told among the settings, unless they have changed by some other way.
		if from, to := show(a.Get(key)), show(b.Get(key)); from != to && show(a.Get("settings").Get(key)) == show(b.Get("settings").Get(key)) {
			c.Inputs = append(c.Inputs, fmt.Sprintf("%s: %s → %s", key, from, to))
		}
	}
	c.walk(nil, "warnings", a.Get("warnings"), b.Get("warnings"))
	eachKey(a.Get("analyses"), b.Get("analyses"), func(id string, x, y *results.Node) {
		if x == nil || y == nil {
			c.conclude(0, []string{id}, "the analysis "+cameOrWent(x))
		} else {
			c.walk([]string{id}, "", x, y)
		}
	})
	return c
}

func cameOrWent(before *results.Node) string {
	if before == nil {
		return "is new"
	}
	return "is gone"
}

// eachKey visits the keys of two objects: those of a in order, then those that only b has.
func eachKey(a, b *results.Node, visit func(key string, x, y *results.Node)) {
	values := [2]map[string]*results.Node{{}, {}}
	var keys []string
	for side, n := range []*results.Node{a, b} {
		for i := 0; n != nil && i < len(n.Keys); i++ {
			if key := n.Keys[i]; values[0][key] == nil && values[side][key] == nil {
				keys = append(keys, key)
			}
			values[side][n.Keys[i]] = n.Items[i]
		}
	}
	for _, key := range keys {
		visit(key, values[0][key], values[1][key])
	}
}

// weights orders the conclusions. Keys that are not here come after those that are.
var weights = []string{"best", "recommended", "proven", "verdict", "change", "priority", "by_estimate", "run_to_failure", "pattern", "against_max",
	"mean", "median", "p95", "p99", "p999", "grade", "best_fit", "beats_age", "quadrant", "groups", "policies", "by_upper", "by_lower"}

func (c *Changes) conclude(weight int, path []string, what string) {
	c.conclusions = append(c.conclusions, conclusion{weight, strings.TrimPrefix(strings.Join(path, " › ")+": "+what, ": ")})
}

func weightOf(key string) int { return slices.Index(append(slices.Clone(weights), key), key) }

func (c *Changes) walk(path []string, key string, a, b *results.Node) {
	kind := func(k results.Kind) bool { return !a.IsNull() && a.Kind == k || !b.IsNull() && b.Kind == k }
	here := path
	if key != "" && key != "groups" && key != "policies" && key != "estimate" {
		here = append(slices.Clone(path), key)
	}
	switch {
	case equal(a, b) || c.acrossVersions && a == nil:
	case slices.Contains([]string{"plot", "ttt", "message", "read_as", "skipped_rows", "title", "note"}, key):
		if !c.acrossVersions {
			c.other++
		}
	case a.IsNull() != b.IsNull() && (kind(results.Object) || kind(results.List)) && key != "warnings":
		c.conclude(len(weights), here, map[bool]string{true: "is now given", false: "is no longer given"}[a.IsNull()])
	case kind(results.Object):
		eachKey(a, b, func(key string, x, y *results.Node) { c.walk(here, key, x, y) })
	case kind(results.List) && !isPlainList(a, b):
		c.list(here, key, a, b)
	case isNumber(a) || isNumber(b):
		c.figure(here, key, a, b)
	default:
		from, to := showChange(a, b)
		c.conclude(weightOf(key), here, from+" → "+to)
	}
}

func (c *Changes) list(path []string, key string, a, b *results.Node) {
	before := len(c.conclusions) + len(c.figures) + c.other
	eachKey(keyed(a), keyed(b), func(name string, x, y *results.Node) {
		switch here := append(slices.Clone(path), name); {
		case x != nil && y != nil:
			c.walk(here, "", x, y)
		case x != nil || key != "warnings" || !c.acrossVersions:
			c.conclude(weightOf(key), here, cameOrWent(x))
		}
	})
	if before == len(c.conclusions)+len(c.figures)+c.other && !c.acrossVersions {
		c.other++ // only their order differs
	}
}

// keyed makes a list into an object, by what tells its items apart.
func keyed(list *results.Node) *results.Node {
	n, seen := &results.Node{Kind: results.Object}, map[string]int{}
	for i := 0; list != nil && i < len(list.Items); i++ {
		item, parts := list.Items[i], []string{}
		for _, key := range []string{"name", "code", "group", "percent", "period", "time", "age", "level", "measure"} {
			if v := item.Get(key); !v.IsNull() && item.Get("name").IsNull() == (key != "name") {
				parts = append(parts, show(v))
			}
		}
		name := strings.Join(parts, ", ")
		if seen[name]++; seen[name] > 1 || name == "" {
			name += fmt.Sprintf(" (%d)", seen[name])
		}
		n.Keys, n.Items = append(n.Keys, name), append(n.Items, item)
	}
	return n
}

// headlines are the figures that a reader would ask about first.
var headlines = []string{"estimate", "availability", "failures", "downtime", "cost", "age", "level", "saving_per_year", "expected_failures",
	"observed_mean", "workload", "n", "mtbf", "mttr", "p_value"}

func (c *Changes) figure(path []string, key string, a, b *results.Node) {
	f := figure{path: strings.Join(path, " › "), from: a, to: b, moved: 0.5, headline: slices.Contains(headlines, key) && !slices.Contains(path, "points") && !slices.Contains(path, "point")}
	if isNumber(a) && isNumber(b) {
		x, y := a.Value.(float64), b.Value.(float64)
		f.moved = math.Abs(y-x) / max(math.Abs(x), math.Abs(y))
	}
	c.figures = append(c.figures, f)
}

func isNumber(n *results.Node) bool {
	if n == nil {
		return false
	}
	_, ok := n.Value.(float64)
	return ok
}

func isPlainList(lists ...*results.Node) bool {
	return !slices.ContainsFunc(lists, func(n *results.Node) bool {
		return n != nil && slices.ContainsFunc(n.Items, func(item *results.Node) bool { return item.Kind != results.Scalar })
	})
}

// equal allows for the last of the 10 digits, which can differ between processors.
func equal(a, b *results.Node) bool {
	switch {
	case a.IsNull() || b.IsNull():
		return a.IsNull() && b.IsNull()
	case isNumber(a) && isNumber(b):
		x, y := a.Value.(float64), b.Value.(float64)
		return math.Abs(x-y) <= 2e-9*max(math.Abs(x), math.Abs(y))
	}
	return a.Kind == b.Kind && a.Value == b.Value && slices.Equal(a.Keys, b.Keys) && slices.EqualFunc(a.Items, b.Items, equal)
}

func show(n *results.Node) string {
	switch {
	case n.IsNull() || n.Kind != results.Scalar && len(n.Items) == 0:
		return "none"
	case isNumber(n):
		return text.Digits(n.Value.(float64), 10)
	case n.Kind == results.Scalar:
		return text.Shorten(text.Tidy(fmt.Sprint(n.Value)), 100)
	}
	var items []string
	for _, item := range n.Items {
		items = append(items, show(item))
	}
	return text.Some(items, 5)
}

// showChange shows two lists from where they begin to differ.
func showChange(a, b *results.Node) (from, to string) {
	same := 0
	for a != nil && b != nil && same < min(len(a.Items), len(b.Items)) && equal(a.Items[same], b.Items[same]) {
		same++
	}
	if same < 3 {
		return show(a), show(b)
	}
	rest := func(n *results.Node) string { return show(&results.Node{Kind: results.List, Items: n.Items[same:]}) }
	return fmt.Sprintf("from place %d, %s", same+1, rest(a)), rest(b)
}
