package records

import (
	"slices"

	"upkeep/analyses"
	"upkeep/internal/text"
	"upkeep/internal/warning"
)

// kindColumn returns the column that tells the kinds apart, which may be a label.
func (v View) kindColumn() *coded {
	c := v.plan.source.Kinds.Column
	label := labelOf(v.plan.source, c)
	if label != nil {
		return v.label(label)
	}
	return v.column(c)
}

// kindsOf returns the kind of each of a column's values.
func (v View) kindsOf(column *coded) []analyses.Kind {
	spec := v.plan.source.Kinds
	listed := map[string]analyses.Kind{}
	for kind, values := range spec.Values {
		for _, value := range values {
			listed[foldValue(value)] = analyses.Kind(kind)
		}
	}
	kinds := make([]analyses.Kind, len(column.values))
	for i, value := range column.values {
		kind, isListed := listed[foldValue(value)]
		if !isListed {
			kind = spec.Otherwise
		}
		kinds[i] = kind
	}
	return kinds
}

// kinds is the label kind.
func (v View) kinds() *coded {
	column := v.kindColumn()
	words := make([]string, len(column.values))
	for i, kind := range v.kindsOf(column) {
		words[i] = v.plan.source.Kinds.Word(kind)
	}
	return &coded{column.codes, words}
}

// minMisspelt is the shortest value that can be told to be misspelt: OK is as near to ON as to OJ.
const minMisspelt = 4

// Kinds returns each row's kind, and a warning of each listed value that seems to be misspelt.
func (v View) Kinds() (kinds []analyses.Kind, unmatched []*warning.UnmatchedKind) {
	spec, column := v.plan.source.Kinds, v.kindColumn()
	byCode := v.kindsOf(column)
	kinds = make([]analyses.Kind, v.N)
	for row, code := range column.codes {
		kinds[row] = byCode[code]
	}
	listed, present := map[string]bool{}, map[string]bool{}
	for _, value := range slices.Concat(spec.Values[:]...) {
		listed[foldValue(value)] = true
	}
	var unlisted []string
	for _, value := range column.values {
		present[foldValue(value)] = true
		if !listed[foldValue(value)] {
			unlisted = append(unlisted, text.Tidy(value))
		}
	}
	slices.Sort(unlisted)
	for kind, values := range spec.Values {
		for _, value := range values {
			if present[foldValue(value)] || len(value) < minMisspelt {
				continue
			}
			near := text.Nearest(value, unlisted)
			if near != "" {
				unmatched = append(unmatched,
					&warning.UnmatchedKind{Listed: value, Kind: spec.Word(analyses.Kind(kind)), Found: near})
			}
		}
	}
	return kinds, unmatched
}
