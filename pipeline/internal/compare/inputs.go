package compare

import (
	"cmp"
	"fmt"
	"slices"

	"upkeep/internal/results"
)

// study compares what two files hold of their studies, but for the sources.
func (c *Changes) study(a, b *results.Node) {
	c.input("period", showPeriod(a.Get("period")), showPeriod(b.Get("period")))
	c.input("version", studyVersion(a), studyVersion(b))
	c.settings("", a.Get("settings"), b.Get("settings"))
	for _, key := range []string{"title", "author", "time_unit", "currency", "timezone"} {
		// These are told among the settings, unless they have changed by some other way.
		if equal(a.Get("settings").Get(key), b.Get("settings").Get(key)) {
			c.input(key, show(a.Get(key)), show(b.Get(key)))
		}
	}
}

// studyVersion is 1 in results from before there was another.
func studyVersion(n *results.Node) string {
	if n.Get("study_version") == nil {
		return "1"
	}
	return show(n.Get("study_version"))
}

func (c *Changes) input(name, from, to string) {
	if from != to {
		c.Inputs = append(c.Inputs, fmt.Sprintf("%s: %s → %s", name, from, to))
	}
}

func showPeriod(n *results.Node) string {
	if n.IsNull() {
		return "none"
	}
	return n.Get("from").Text() + " to " + n.Get("to").Text()
}

func showSetting(n *results.Node) string {
	if n == nil {
		return "not set"
	}
	return show(n)
}

func (c *Changes) settings(prefix string, a, b *results.Node) {
	eachKey(a, b, func(key string, x, y *results.Node) {
		if !equal(x, y) {
			c.Inputs = append(c.Inputs, fmt.Sprintf("%s%s: %s → %s", prefix, key, showSetting(x), showSetting(y)))
		}
	})
}

func (c *Changes) sources(a, b *results.Node) {
	eachKey(a, b, func(name string, x, y *results.Node) {
		if x == nil || y == nil {
			c.Inputs = append(c.Inputs, "the source "+name+" "+cameOrWent(x))
			return
		}
		c.files(x.Get("files"), y.Get("files"))
		c.settings("sources."+name+".", x.Get("settings"), y.Get("settings"))
		eachKey(x, y, func(key string, u, v *results.Node) {
			switch key {
			case "files", "settings":
			case "rows", "skipped", "filtered_out":
				before := len(c.Inputs)
				c.input("sources."+name+"."+key, show(u), show(v))
				c.tallies += len(c.Inputs) - before
			default:
				c.walk([]string{name}, key, u, v)
			}
		})
	})
}

// SameInputs reports whether the files and settings are the same, whatever became of their rows.
func (c *Changes) SameInputs() bool { return len(c.Inputs) == c.tallies }

// Short returns the start of a hash, which is enough to tell two apart.
func Short(hash string) string { return hash[:min(len(hash), 12)] }

func (c *Changes) files(a, b *results.Node) {
	field := func(n *results.Node, key string) string { return n.Get(key).Text() }
	say := func(format string, args ...any) {
		if line := fmt.Sprintf(format, args...); !slices.Contains(c.Inputs, line) {
			c.Inputs = append(c.Inputs, line)
		}
	}
	after := slices.Clone(b.Elements())
	// take removes and returns the file that has the same value as x under a key.
	take := func(x *results.Node, key string) *results.Node {
		i := slices.IndexFunc(after, func(y *results.Node) bool { return field(y, key) == field(x, key) })
		if i < 0 {
			return nil
		}
		y := after[i]
		after = slices.Delete(after, i, i+1)
		return y
	}
	unix := func(n *results.Node) string { return cmp.Or(field(n, "sha256_lf"), field(n, "sha256")) }
	var unmatched []*results.Node
	for _, x := range a.Elements() {
		switch y := take(x, "path"); {
		case y == nil:
			unmatched = append(unmatched, x)
		case field(x, "sha256") == field(y, "sha256"):
		case unix(x) == unix(y):
			say("%s differs only in its line ends (is git converting them?)", field(x, "path"))
		default:
			say("%s has changed (SHA-256 %s → %s)", field(x, "path"), Short(field(x, "sha256")), Short(field(y, "sha256")))
		}
	}
	for _, x := range unmatched {
		if y := take(x, "sha256"); y != nil {
			say("%s is now called %s", field(x, "path"), field(y, "path"))
		} else {
			say("%s is no longer read", field(x, "path"))
		}
	}
	for _, y := range after {
		say("%s is new", field(y, "path"))
	}
}
