package compare

import (
	"slices"

	"upkeep/internal/gravity"
	"upkeep/internal/results"
	"upkeep/internal/text"
)

// maxMessage is how many characters of a message are quoted: enough for its claim and its first figures.
const maxMessage = 160

func messageOf(n *results.Node) string {
	return text.Shorten(text.Tidy(n.Get("message").Text()), maxMessage)
}

// compareFindings tells of the findings that came, went, or say something else. One whose numbers alone have
// moved is left to the figures.
func (c *Changes) compareFindings(a, b *results.Node) {
	if a == nil || b == nil {
		c.remarkOnPage1(b)
		if a != b && !c.ignoreAddedKeys {
			c.noteOther()
		}
		return
	}
	keys := []string{"analysis", "code", "group"}
	eachKey(keyed(a, keys), keyed(b, keys), func(_ string, x, y *results.Node) {
		latest := y
		if y == nil {
			latest = x
		}
		what := findingChange(x, y)
		if what == "" {
			c.noteShownChange(x, y)
			return
		}
		code := latest.Get("code").Text()
		line := placed([]string{latest.Get("analysis").Text()}, "the finding "+code+" "+what)
		line += ": " + messageOf(latest)
		if c.figuresOnly {
			c.Remarks = append(c.Remarks, line)
		} else {
			c.findings = append(c.findings, conclusion{gravity.Rank(code), line})
		}
	})
}

// remarkOnPage1 serves a report from before findings were data, whose own cannot be compared.
func (c *Changes) remarkOnPage1(findings *results.Node) {
	for _, f := range findings.Elements() {
		if c.figuresOnly && f.Get("page1").IsTrue() {
			c.Remarks = append(c.Remarks, "page 1 would now say: "+messageOf(f))
		}
	}
}

func findingChange(before, after *results.Node) string {
	switch {
	case before == nil || after == nil:
		return cameOrWent(before)
	case after.Get("firm").IsTrue() && !before.Get("firm").IsTrue():
		return "is now firm"
	case before.Get("firm").IsTrue() && !after.Get("firm").IsTrue():
		return "is now only a hint"
	case saysOtherwise(before.Get("values"), after.Get("values")):
		return "has changed"
	}
	return ""
}

// saysOtherwise reports whether a finding's values differ in more than their numbers, as in the policy advised.
func saysOtherwise(a, b *results.Node) bool {
	switch {
	case a == nil || isNumber(a) || isNumber(b):
		return false
	case isKind(a, results.Object) && isKind(b, results.Object):
		return slices.ContainsFunc(a.Keys, func(key string) bool { return saysOtherwise(a.Get(key), b.Get(key)) })
	case isKind(a, results.List) && isKind(b, results.List):
		alike := func(x, y *results.Node) bool { return !saysOtherwise(x, y) }
		return !slices.EqualFunc(a.Items, b.Items, alike)
	}
	return !equal(a, b)
}

// noteShownChange counts a finding or warning that stands, but is worded or placed otherwise.
func (c *Changes) noteShownChange(before, after *results.Node) {
	if !c.holdsAllOf(before, after) {
		c.noteOther()
	}
}

// holdsAllOf reports whether after is equal to before, but for the keys that may be added.
func (c *Changes) holdsAllOf(before, after *results.Node) bool {
	if !c.ignoreAddedKeys || !isKind(before, results.Object) {
		return equal(before, after)
	}
	differs := func(key string) bool { return !c.holdsAllOf(before.Get(key), after.Get(key)) }
	return !slices.ContainsFunc(before.Keys, differs)
}

// compareWarnings tells of the warnings that came or went in the source or analysis at path.
func (c *Changes) compareWarnings(path []string, a, b *results.Node) {
	keys := []string{"code", "group"}
	eachKey(keyed(a, keys), keyed(b, keys), func(name string, x, y *results.Node) {
		if x != nil && y != nil {
			c.noteShownChange(x, y)
			return
		}
		given := x
		if x == nil {
			given = y
		}
		line := placed(path, "the warning "+name+" "+cameOrWent(x))
		if c.figuresOnly {
			c.Remarks = append(c.Remarks, line+": "+messageOf(given))
		} else {
			c.findings = append(c.findings, conclusion{gravity.Rank(given.Get("code").Text()), line})
		}
	})
}
