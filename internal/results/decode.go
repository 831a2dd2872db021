package results

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"

	"upkeep/analyses"
	"upkeep/analyses/assets"
	"upkeep/analyses/availability"
	"upkeep/analyses/cost"
	"upkeep/analyses/downtime"
	"upkeep/analyses/life"
	"upkeep/analyses/maintainability"
	"upkeep/analyses/replacement"
	"upkeep/analyses/trend"
	"upkeep/internal/finding"
	"upkeep/internal/warning"
)

// blanks gives an empty result for each type of analysis.
var blanks = map[string]func() analyses.Result{
	"downtime":        func() analyses.Result { return &downtime.Result{} },
	"maintainability": func() analyses.Result { return &maintainability.Result{} },
	"life":            func() analyses.Result { return &life.Result{} },
	"replacement":     func() analyses.Result { return &replacement.Result{} },
	"availability":    func() analyses.Result { return &availability.Result{} },
	"assets":          func() analyses.Result { return &assets.Result{} },
	"cost":            func() analyses.Result { return &cost.Result{} },
	"trend":           func() analyses.Result { return &trend.Result{} },
}

// Decode is the inverse of File.Tree, for results of this version: a report can be drawn from what it returns.
func Decode(tree *Node) (*File, error) {
	f := &File{}
	err := decodeValue(reflect.ValueOf(f).Elem(), tree, nil)
	return f, err
}

// decodeValue fills v from n, which is nil for a key that is absent.
func decodeValue(v reflect.Value, n *Node, options []string) error {
	switch v.Kind() {
	case reflect.Pointer:
		if n.IsNull() {
			return nil
		}
		v.Set(reflect.New(v.Type().Elem()))
		return decodeValue(v.Elem(), n, options)
	case reflect.Interface: // its holder has chosen the type
		if v.IsNil() {
			return nil
		}
		return decodeFields(v.Elem().Elem(), n)
	case reflect.Slice:
		return decodeList(v, n, slices.Contains(options, "keyed"))
	case reflect.Struct:
		if n == nil && slices.Contains(options, "omit") {
			return nil
		}
		return decodeFields(v, n)
	}
	return decodeScalar(v, n)
}

func decodeScalar(v reflect.Value, n *Node) error {
	if n.IsNull() {
		if v.CanFloat() {
			v.SetFloat(math.NaN())
		}
		return nil
	}
	given := reflect.ValueOf(n.Value)
	if n.Kind != Scalar || !given.CanConvert(v.Type()) {
		return fmt.Errorf("expected a value of the type %s", v.Type())
	}
	v.Set(given.Convert(v.Type()))
	return nil
}

func decodeList(v reflect.Value, n *Node, keyed bool) error {
	if n.IsNull() || len(n.Items) == 0 {
		return nil
	}
	if keyed != (n.Kind == Object) {
		return errors.New("a list and an object are mixed up")
	}
	v.Set(reflect.MakeSlice(v.Type(), len(n.Items), len(n.Items)))
	for i, given := range n.Items {
		item := v.Index(i)
		if keyed {
			item.Field(0).SetString(n.Keys[i])
		}
		if keyed && item.NumField() == 2 {
			item = item.Field(1)
		}
		err := decodeValue(item, given, nil)
		if err != nil {
			return err
		}
	}
	return nil
}

func decodeFields(v reflect.Value, n *Node) error {
	err := chooseTypes(v.Addr().Interface(), n)
	if err != nil {
		return err
	}
	for i := range v.NumField() {
		field := v.Type().Field(i)
		tag, tagged := field.Tag.Lookup("result")
		if !tagged && !field.Anonymous {
			continue
		}
		options := strings.Split(tag, ",")
		given := n // of a field that is inline
		if options[0] != "" {
			given = n.Get(options[0])
		}
		err := decodeValue(v.Field(i), given, options[1:])
		if err != nil {
			return fmt.Errorf("%s: %w", cmp.Or(options[0], field.Name), err)
		}
	}
	return nil
}

// chooseTypes gives the fields whose type depends on a code or on an analysis's type their empty value.
func chooseTypes(holder any, n *Node) error {
	code := n.Get("code").Text()
	switch h := holder.(type) {
	case *analyses.Warning:
		h.Values = warning.Kinds.Blank(code, "")
	case *analyses.Finding:
		h.Values = finding.Kinds.Blank(code, n.Get("values").Get("of").Text())
		if h.Values == nil {
			return fmt.Errorf("the finding %q %w", code, ErrNewer)
		}
	case *Analysis:
		blank := blanks[n.Get("type").Text()]
		if blank == nil {
			return fmt.Errorf("the type %q %w", n.Get("type").Text(), ErrNewer)
		}
		h.Result = blank()
	}
	return nil
}
