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
	Values analyses.Values
}

// Table holds each code and each type once.
type Table []Kind

// CodeOf returns the code that values belong to. It panics on values that are not in the table, which is a mistake
// in the program.
func (t Table) CodeOf(values analyses.Values) string {
	for _, k := range t {
		if reflect.TypeOf(k.Values) == reflect.TypeOf(values) {
			return k.Code
		}
	}
	panic("no code has values of the type " + reflect.TypeOf(values).String())
}

// Blank returns new, empty values for a code, or nil if the code is not known.
func (t Table) Blank(code string) analyses.Values {
	at := slices.IndexFunc(t, func(k Kind) bool { return k.Code == code })
	if at < 0 {
		return nil
	}
	return reflect.New(reflect.TypeOf(t[at].Values).Elem()).Interface()
}
