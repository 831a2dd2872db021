package specs

import (
	"fmt"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"upkeep/internal/text"
)

// rule reads one kind of value and describes it in the schema. After a fault it
// returns something harmless, so that loading goes on and finds the other faults.
type rule[T any] struct {
	read   func(*loader, *yaml.Node) T
	schema func() *schema
}

// key is one key of a mapping, bound to the field that it fills.
type key struct {
	name, doc string
	required  bool
	read      func(*loader, *yaml.Node)
	schema    func() *schema
}

func bind[T any](name string, field *T, r rule[T], doc string) key {
	return key{name: name, doc: doc, schema: r.schema, read: func(l *loader, n *yaml.Node) { *field = r.read(l, n) }}
}

// need is bind for a key that must be given.
func need[T any](name string, field *T, r rule[T], doc string) key {
	k := bind(name, field, r, doc)
	k.required = true
	return k
}

// keyed is a mapping with a fixed set of keys.
type keyed interface {
	keys() []key
	places() *Places
}

// placed gives its places to a type that other packages need not locate.
type placed struct{ at Places }

func (p *placed) places() *Places { return &p.at }

// checked is a mapping with rules that span its keys.
type checked interface{ check(*loader) }

// failExpected reports a value that cannot be read at all, and silences the faults that would follow from it.
func (l *loader) failExpected(n *yaml.Node, format string, args ...any) noted {
	failed := l.fail(n, "expected "+format, args...)
	l.unread[l.place(n)] = true
	return failed
}

func (l *loader) expect(n *yaml.Node, what string) {
	found := text.Quote(n.Value)
	switch {
	case n.Kind == yaml.MappingNode:
		found = "keys and values"
	case n.Kind == yaml.SequenceNode:
		found = "a list"
	case n.Tag == "!!null":
		found = "nothing"
	}
	l.failExpected(n, "%s, found %s", what, found)
}

// pairs returns a mapping's keys and values, and refuses repeated keys.
func (l *loader) pairs(n *yaml.Node) [][]*yaml.Node {
	if n.Kind != yaml.MappingNode {
		l.expect(n, "keys and values, such as {key: value}")
		return nil
	}
	var pairs [][]*yaml.Node
	lines := map[string]int{}
	for pair := range slices.Chunk(n.Content, 2) {
		k := pair[0]
		if k.Kind != yaml.ScalarNode || strings.TrimSpace(k.Value) == "" {
			l.expect(k, "a name")
		} else if line, ok := lines[k.Value]; ok {
			l.fail(k, "the key %s is repeated", text.Quote(k.Value)).Hint("it is first given on line %d: keep one of them", line)
		} else {
			lines[k.Value] = k.Line
			pairs = append(pairs, pair)
		}
	}
	return pairs
}

func (l *loader) fill(n *yaml.Node, v keyed) {
	keys, at := v.keys(), v.places()
	*at = Places{self: l.place(n), keys: map[string]place{}}
	names := make([]string, len(keys))
	for i, k := range keys {
		names[i] = k.name
	}
	before := len(l.faults)
	meant := map[string]bool{}
	for _, pair := range l.pairs(n) {
		name := pair[0].Value
		if i := slices.Index(names, name); i >= 0 {
			at.keys[name] = l.place(pair[1])
			keys[i].read(l, pair[1])
		} else if _, ok := v.(*Costs); ok && name == "failure" {
			l.fail(pair[0], `"failure" could be the whole cost of a failure, or what it costs on top of planned work`).
				Hint("write failure_total for the whole cost (c1 + c2), or failure_extra for what comes on top (c2)")
		} else {
			l.fail(pair[0], "unknown key %s", text.Quote(name)).Hint("%s", text.Suggest(name, names, "The keys here are:"))
			meant[text.Nearest(name, names)] = true
		}
	}
	for _, k := range keys {
		if k.required && !at.Has(k.name) && !meant[k.name] && n.Kind == yaml.MappingNode {
			l.fail(n, "the key %q is missing", k.name).Hint("%s: %s", k.name, k.doc)
		}
	}
	// A mapping with a broken key would only add faults that follow from that one.
	at.broken = len(l.faults) > before || n.Kind != yaml.MappingNode
	if c, ok := v.(checked); ok && !at.broken {
		c.check(l)
	}
}

func object[T keyed](fresh func() T) rule[T] {
	return rule[T]{
		read: func(l *loader, n *yaml.Node) T {
			v := fresh()
			l.fill(n, v)
			return v
		},
		schema: func() *schema { return objectSchema(fresh().keys()) },
	}
}

// named reads a mapping whose keys are the user's own names, in their order.
func named[T any](r rule[T], setName func(T, string)) rule[[]T] {
	return entries(r, func(_ *loader, k *yaml.Node, v T) T {
		setName(v, k.Value)
		return v
	})
}

func entries[V, T any](r rule[V], join func(l *loader, k *yaml.Node, v V) T) rule[[]T] {
	return rule[[]T]{
		read: func(l *loader, n *yaml.Node) []T {
			var all []T
			if n.Kind == yaml.MappingNode && len(n.Content) == 0 {
				l.failExpected(n, "at least one entry")
			}
			for _, pair := range l.pairs(n) {
				all = append(all, join(l, pair[0], r.read(l, pair[1])))
			}
			return all
		},
		schema: func() *schema { return &schema{Type: "object", Additional: r.schema(), MinProperties: 1} },
	}
}

// list reads a list, or one value as a list of one.
func list[T any](r rule[T]) rule[[]T] {
	return rule[[]T]{
		read: func(l *loader, n *yaml.Node) []T {
			if n.Kind != yaml.SequenceNode {
				return []T{r.read(l, n)}
			}
			if len(n.Content) == 0 {
				l.failExpected(n, "at least one value in the list")
			}
			all := make([]T, len(n.Content))
			for i, c := range n.Content {
				all[i] = r.read(l, c)
			}
			return all
		},
		schema: func() *schema { return anyOf(r.schema(), &schema{Type: "array", Items: r.schema(), MinItems: 1}) },
	}
}

// either reads a short form, or the long one where the value is a mapping.
func either[T any](short, long rule[T]) rule[T] {
	return rule[T]{
		read: func(l *loader, n *yaml.Node) T {
			if n.Kind == yaml.MappingNode {
				return long.read(l, n)
			}
			return short.read(l, n)
		},
		schema: func() *schema { return anyOf(short.schema(), long.schema()) },
	}
}

// into converts what a rule has read.
func into[A, B any](r rule[A], convert func(A, place) B) rule[B] {
	return rule[B]{schema: r.schema, read: func(l *loader, n *yaml.Node) B { return convert(r.read(l, n), l.place(n)) }}
}

// exactlyOne requires one, and only one, of some keys.
func (l *loader) exactlyOne(at Places, what string, keys ...string) {
	given := slices.DeleteFunc(slices.Clone(keys), func(k string) bool { return !at.Has(k) })
	switch {
	case len(given) == 0 && !at.broken:
		l.failAt(at.self, "%s needs %s", what, orList(keys))
	case len(given) > 1:
		l.failAt(at.Of(given[1]), "%s has both %s and %s", what, given[0], given[1]).Hint("keep one of them")
	}
}

// refuse reports each of keys that is given, although it would have no effect.
func (l *loader) refuse(at Places, why string, keys ...string) {
	for _, k := range keys {
		if at.Has(k) {
			l.failAt(at.Of(k), "%s cannot be used %s", k, why).Hint("remove it")
		}
	}
}

func orList(words []string) string {
	if len(words) == 1 {
		return words[0]
	}
	return fmt.Sprintf("%s or %s", strings.Join(words[:len(words)-1], ", "), words[len(words)-1])
}
