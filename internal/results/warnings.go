package results

import (
	"slices"

	"upkeep/analyses"
	"upkeep/internal/gravity"
	"upkeep/internal/warning"
)

// WarningList is the warnings of the file, of a source or of an analysis.
type WarningList struct {
	Warnings   []analyses.Warning
	WholeGroup string // as in Analysis
}

// WarningLists returns the warnings of the file, of each source and of each analysis.
func (f *File) WarningLists() []WarningList {
	lists := []WarningList{{Warnings: f.Warnings}}
	for _, s := range f.Sources {
		lists = append(lists, WarningList{Warnings: s.Warnings})
	}
	for _, a := range f.Analyses {
		lists = append(lists, a.WarningList())
	}
	return lists
}

// WarningList returns the analysis's warnings.
func (a Analysis) WarningList() WarningList {
	return WarningList{Warnings: a.Result.Common().Warnings, WholeGroup: a.WholeGroup}
}

// Caveat is one message, and all the groups that it concerns.
type Caveat struct {
	Code, Message string
	Level         gravity.Level
	Groups        []string // nil where it concerns only whole analyses
}

// Caveats joins the warnings that say the same of different groups.
func Caveats(lists ...WarningList) []Caveat {
	type said struct{ code, message, group string }
	var all []Caveat
	index := map[said]int{}
	seen := map[said]bool{}
	namesAPart := map[int]bool{}
	for _, list := range lists {
		for _, w := range slices.DeleteFunc(slices.Clone(list.Warnings), warning.IsOverruled) {
			at, known := index[said{w.Code, w.Message, ""}]
			if !known {
				at = len(all)
				index[said{w.Code, w.Message, ""}] = at
				all = append(all, Caveat{Code: w.Code, Message: w.Message, Level: warning.LevelOf(w)})
			}
			if w.Group == "" {
				continue
			}
			namesAPart[at] = namesAPart[at] || w.Group != list.WholeGroup
			if !seen[said{w.Code, w.Message, w.Group}] {
				seen[said{w.Code, w.Message, w.Group}] = true
				all[at].Groups = append(all[at].Groups, w.Group)
			}
		}
	}
	for i := range all {
		if !namesAPart[i] {
			all[i].Groups = nil
		}
	}
	return all
}
