package compare

import (
	"fmt"
	"math"
	"slices"

	"upkeep/internal/results"
	"upkeep/internal/text"
)

// eachKey visits the keys of two objects: those of a in order, then those that only b has.
func eachKey(a, b *results.Node, visit func(key string, x, y *results.Node)) {
	var keys []string
	inA, inB := map[string]*results.Node{}, map[string]*results.Node{}
	collect := func(object *results.Node, values map[string]*results.Node) {
		if object == nil {
			return
		}
		for i, key := range object.Keys {
			if inA[key] == nil && inB[key] == nil {
				keys = append(keys, key)
			}
			values[key] = object.Items[i]
		}
	}
	collect(a, inA)
	collect(b, inB)
	for _, key := range keys {
		visit(key, inA[key], inB[key])
	}
}

func isKind(n *results.Node, kind results.Kind) bool { return !n.IsNull() && n.Kind == kind }

func isPlainList(n *results.Node) bool {
	return !slices.ContainsFunc(n.Elements(), func(item *results.Node) bool { return item.Kind != results.Scalar })
}

func isNumber(n *results.Node) bool {
	if n == nil {
		return false
	}
	_, ok := n.Value.(float64)
	return ok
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
	alike := a.Kind == b.Kind && a.Value == b.Value && slices.Equal(a.Keys, b.Keys)
	return alike && slices.EqualFunc(a.Items, b.Items, equal)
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
