package testkit

import (
	"slices"
	"strings"

	"upkeep/analyses"
)

// Said lists the findings with some codes, as code:group. A hint is followed by a question mark.
func Said(result analyses.Result, codes ...string) string {
	var said []string
	for _, f := range result.Common().Findings {
		if !slices.Contains(codes, f.Code) {
			continue
		}
		word := strings.TrimSuffix(f.Code+":"+f.Group, ":")
		if !f.Firm {
			word += "?"
		}
		said = append(said, word)
	}
	return strings.Join(said, " ")
}

// ValuesOf returns the values of the first finding of a type, or nil.
func ValuesOf[V any](result analyses.Result) *V {
	for _, f := range result.Common().Findings {
		values, ok := f.Values.(*V)
		if ok {
			return values
		}
	}
	return nil
}

// Warned reports whether a result has a warning.
func Warned(result analyses.Result, code string) bool {
	return slices.ContainsFunc(result.Common().Warnings, func(w analyses.Warning) bool { return w.Code == code })
}

// Equal fails unless got is want.
func Equal[T comparable](t interface {
	Helper()
	Errorf(string, ...any)
}, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}
