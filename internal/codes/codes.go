// Package codes ties each code of a warning or a finding to the type of its values, so that one cannot be given
// with the values of another, and a results file can be read back.
package codes

import (
	"reflect"
	"slices"

	"upkeep/analyses"
)

// Kind is a code, and a pointer to a struct of the type that holds its values.
type Kind struct {
	Code   string
	Of     string // tells apart two kinds with one code; their values hold it under the key of
	Values analyses.Values
}

// Table holds each type once.
type Table []Kind

// Of returns the kind that values belong to. It panics on values that are not in the table, which is a mistake
// in the program.
func (t Table) Of(values analyses.Values) Kind {
	for _, k := range t {
		if reflect.TypeOf(k.Values) == reflect.TypeOf(values) {
			return k
		}
	}
	panic("no code has values of the type " + reflect.TypeOf(values).String())
}

// Blank returns new, empty values for a code, or nil if the code is not known.
func (t Table) Blank(code, of string) analyses.Values {
	at := slices.IndexFunc(t, func(k Kind) bool { return k.Code == code && k.Of == of })
	if at < 0 {
		return nil
	}
	return reflect.New(reflect.TypeOf(t[at].Values).Elem()).Interface()
}
