package results

import (
	"math"
	"reflect"
	"slices"
	"strings"

	"upkeep/internal/text"
)

// Tree rounds every number in f to 10 significant digits, in place, and returns f as a tree.
// So the report, which is drawn from f afterwards, prints what the file holds.
//
// encoding/json has no null for NaN, no rounding and no objects in a given order, so
// the result tags are read here. NaN, an empty string and a nil pointer are null. After the key:
//
//	omit    leaves the key out where the value is null or zero
//	null    makes a nil list null, and a struct whose numbers are all NaN
//	keyed   makes a list into an object, by each element's first field
//	inline  puts the value's keys among its parent's
//	count   keeps every digit
func (f *File) Tree() *Node { return treeOf(reflect.ValueOf(f), nil) }

func treeOf(v reflect.Value, options []string) *Node {
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		if v.IsNil() {
			return &Node{}
		}
		return treeOf(v.Elem(), options)
	case reflect.Bool:
		return &Node{Value: v.Bool()}
	case reflect.String:
		if v.Len() == 0 {
			return &Node{}
		}
		return &Node{Value: v.String()}
	case reflect.Float64:
		return numberOf(v, slices.Contains(options, "count"))
	case reflect.Slice:
		return listOf(v, options)
	case reflect.Struct:
		n := &Node{Kind: Object}
		n.addFields(v)
		if slices.Contains(options, "null") && !slices.ContainsFunc(n.Items, func(item *Node) bool { return !item.IsNull() }) {
			return &Node{}
		}
		return n
	}
	return &Node{Value: float64(v.Int())}
}

func numberOf(v reflect.Value, count bool) *Node {
	x := v.Float()
	if !count {
		x = text.Round(x, 10)
	}
	if math.IsNaN(x) || math.IsInf(x, 0) {
		v.SetFloat(math.NaN())
		return &Node{}
	}
	v.SetFloat(x)
	return &Node{Value: x}
}

func listOf(v reflect.Value, options []string) *Node {
	if v.IsNil() && slices.Contains(options, "null") {
		return &Node{}
	}
	n, keyed := &Node{Kind: List}, slices.Contains(options, "keyed")
	if keyed {
		n.Kind = Object
	}
	for i := range v.Len() {
		item := v.Index(i)
		if keyed {
			if n.Keys = append(n.Keys, item.Field(0).String()); item.NumField() == 2 {
				item = item.Field(1)
			}
		}
		n.Items = append(n.Items, treeOf(item, nil))
	}
	return n
}

func (n *Node) addFields(v reflect.Value) {
	for i := range v.NumField() {
		field := v.Type().Field(i)
		tag, tagged := field.Tag.Lookup("result")
		if !tagged && !field.Anonymous {
			continue
		}
		options := strings.Split(tag, ",")
		switch child := treeOf(v.Field(i), options[1:]); {
		case options[0] == "":
			n.Keys, n.Items = append(n.Keys, child.Keys...), append(n.Items, child.Items...)
		case !slices.Contains(options[1:], "omit") || !child.IsNull() && !v.Field(i).IsZero():
			n.Keys, n.Items = append(n.Keys, options[0]), append(n.Items, child)
		}
	}
}
