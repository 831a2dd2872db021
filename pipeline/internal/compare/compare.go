// Package compare says what differs between two results files: inputs and settings, then findings and other
// conclusions, then figures. It reads them as trees, so it needs to know nothing of the version that wrote them.
package compare

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"upkeep/internal/results"
)

// Changes is what differs.
type Changes struct {
	Inputs []string
	// Remarks are the findings and warnings that another version gives otherwise. They are no difference.
	Remarks []string

	tallies     int // how many of Inputs are counts of rows
	findings    []conclusion
	conclusions []conclusion
	figures     []figure
	other       int      // values that only charts and messages show
	analyses    []string // the ids of those with a changed conclusion or figure

	ignoreAddedKeys bool
	figuresOnly     bool
}

type conclusion struct {
	rank int // the lower, the sooner it is told
	line string
}

type figure struct {
	path     string
	from, to *results.Node
	moved    float64 // the change, as a share of the greater value
	headline bool
}

// Results compares two results in full. Only against results from before findings were data does it pass over
// the keys that came with them.
func Results(before, after *results.Node) *Changes {
	c := &Changes{ignoreAddedKeys: before.Get("findings") == nil && after.Get("findings") != nil}
	c.all(before, after)
	return c
}

// Strictly compares two results, and passes over nothing.
func Strictly(before, after *results.Node) *Changes {
	c := &Changes{}
	c.all(before, after)
	return c
}

// WithGolden compares all that a golden holds. A key that it lacks was added since, and is no difference.
func WithGolden(golden, fresh *results.Node) *Changes {
	c := &Changes{ignoreAddedKeys: true}
	c.all(golden, fresh)
	return c
}

// AcrossVersions holds an earlier version's results to their inputs and figures. It passes over added keys,
// messages and the points that charts draw, and lists other findings and warnings as Remarks.
func AcrossVersions(before, after *results.Node) *Changes {
	c := &Changes{ignoreAddedKeys: true, figuresOnly: true}
	c.all(before, after)
	return c
}

// Empty reports whether nothing differs.
func (c *Changes) Empty() bool { return len(c.Inputs)+c.count() == 0 }

func (c *Changes) count() int {
	return len(c.findings) + len(c.conclusions) + len(c.figures) + c.other
}

// Analyses returns the ids of the analyses whose results differ.
func (c *Changes) Analyses() []string { return c.analyses }

func (c *Changes) all(a, b *results.Node) {
	c.sources(a.Get("sources"), b.Get("sources"))
	c.study(a, b)
	c.compareFindings(a.Get("findings"), b.Get("findings"))
	c.walk(nil, "warnings", a.Get("warnings"), b.Get("warnings"))
	eachKey(a.Get("analyses"), b.Get("analyses"), func(id string, x, y *results.Node) {
		before := c.count()
		if x == nil || y == nil {
			c.conclude([]string{id}, "the analysis "+cameOrWent(x))
		} else {
			c.walk([]string{id}, "", x, y)
		}
		if c.count() > before {
			c.analyses = append(c.analyses, id)
		}
	})
}

func cameOrWent(before *results.Node) string {
	if before == nil {
		return "is new"
	}
	return "is gone"
}

func placed(path []string, what string) string {
	if len(path) == 0 {
		return what
	}
	return strings.Join(path, " › ") + ": " + what
}

// conclude notes a changed conclusion. What concerns a whole analysis is told before a group's details.
func (c *Changes) conclude(path []string, what string) {
	c.conclusions = append(c.conclusions, conclusion{len(path), placed(path, what)})
}

var (
	// shownOnly are the keys whose values shape the pages, and are neither figures nor conclusions.
	shownOnly = []string{"plot", "ttt", "message", "values", "focus", "read_as", "skipped_rows", "title", "note"}
	// unnamed are the keys that a path reads better without.
	unnamed = []string{"", "groups", "policies", "estimate"}
)

// walk compares the values a and b of a key, whose parent is at path.
func (c *Changes) walk(path []string, key string, a, b *results.Node) {
	here := path
	if !slices.Contains(unnamed, key) {
		here = append(slices.Clone(path), key)
	}
	isObject := isKind(a, results.Object) || isKind(b, results.Object)
	isList := isKind(a, results.List) || isKind(b, results.List)
	switch {
	case equal(a, b) || c.ignoreAddedKeys && a == nil:
	case slices.Contains(shownOnly, key):
		c.noteOther()
	case key == "warnings":
		c.compareWarnings(path, a, b)
	case a.IsNull() && (isObject || isList):
		c.conclude(here, "is now given")
	case b.IsNull() && (isObject || isList):
		c.conclude(here, "is no longer given")
	case isObject:
		eachKey(a, b, func(key string, x, y *results.Node) { c.walk(here, key, x, y) })
	case isList && (!isPlainList(a) || !isPlainList(b)):
		c.list(here, a, b)
	case isNumber(a) || isNumber(b):
		c.figure(here, key, a, b)
	default:
		from, to := showChange(a, b)
		c.conclude(here, from+" → "+to)
	}
}

func (c *Changes) noteOther() {
	if !c.figuresOnly {
		c.other++
	}
}

// list compares two lists of objects, item by item.
func (c *Changes) list(path []string, a, b *results.Node) {
	keys := identifyingKeys(a, b)
	before, after := keyed(a, keys), keyed(b, keys)
	found := c.count()
	eachKey(before, after, func(name string, x, y *results.Node) {
		here := append(slices.Clone(path), name)
		if x == nil || y == nil {
			c.conclude(here, cameOrWent(x))
		} else {
			c.walk(here, "", x, y)
		}
	})
	if found == c.count() && !slices.Equal(before.Keys, after.Keys) {
		c.noteOther() // only their order differs
	}
}

// identifyingKeys returns the keys that tell the items of two lists apart. Only a key that the items of both
// have can serve, or one that a later version adds would make every item look new.
func identifyingKeys(a, b *results.Node) []string {
	has := func(list *results.Node, key string) bool {
		items := list.Elements()
		return len(items) == 0 || slices.ContainsFunc(items, func(n *results.Node) bool { return n.Get(key) != nil })
	}
	if has(a, "name") && has(b, "name") {
		return []string{"name"}
	}
	candidates := []string{"code", "group", "percent", "period", "time", "age", "level", "measure"}
	return slices.DeleteFunc(candidates, func(key string) bool { return !has(a, key) || !has(b, key) })
}

// keyed makes a list into an object, by its items' values under some keys. Items that agree in them are numbered.
func keyed(list *results.Node, keys []string) *results.Node {
	object := &results.Node{Kind: results.Object}
	seen := map[string]int{}
	for _, item := range list.Elements() {
		var parts []string
		for _, key := range keys {
			if !item.Get(key).IsNull() {
				parts = append(parts, show(item.Get(key)))
			}
		}
		name := strings.Join(parts, ", ")
		seen[name]++
		if seen[name] > 1 || name == "" {
			name += fmt.Sprintf(" (%d)", seen[name])
		}
		object.Keys = append(object.Keys, name)
		object.Items = append(object.Items, item)
	}
	return object
}

// headlines are the figures that a reader would ask about first.
var headlines = []string{
	"estimate", "availability", "failures", "downtime", "cost", "age", "level", "saving_per_year",
	"expected_failures", "observed_mean", "workload", "n", "mtbf", "mttr", "p_value",
}

func (c *Changes) figure(path []string, key string, a, b *results.Node) {
	// A figure that comes or goes counts as having halved.
	f := figure{path: strings.Join(path, " › "), from: a, to: b, moved: 0.5}
	onDiagram := slices.Contains(path, "points") || slices.Contains(path, "point")
	f.headline = slices.Contains(headlines, key) && !onDiagram
	if isNumber(a) && isNumber(b) {
		x, y := a.Value.(float64), b.Value.(float64)
		f.moved = math.Abs(y-x) / max(math.Abs(x), math.Abs(y))
	}
	c.figures = append(c.figures, f)
}
