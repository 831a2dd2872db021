package records

import (
	"maps"
	"slices"
	"strings"

	"upkeep/internal/text"
	"upkeep/specs"
)

// Whole is the name of the one group of rows that are not grouped.
const Whole = "all"

// Grouping parts rows by their text. Groups are numbered in the order of their
// names, so nothing that follows depends on the order of the rows.
type Grouping struct {
	Of    []int32 // the group of each row that was given
	Names []string
}

// Group parts rows by headings, labels or asset. With none there is one group, all.
func (v View) Group(rows Rows, by []specs.Column) Grouping { return cross(rows, by, v.text) }

// Identify parts rows by the columns of a role, such as asset or item.
func (v View) Identify(rows Rows, by []specs.Column) Grouping {
	return cross(rows, by, v.column)
}

func cross(rows Rows, by []specs.Column, find func(specs.Column) *coded) Grouping {
	if len(by) == 0 {
		return Grouping{make([]int32, len(rows)), []string{Whole}}
	}
	g := group(rows, find(by[0]))
	for _, c := range by[1:] {
		g = g.cross(group(rows, find(c)))
	}
	return g
}

// group joins the spellings that match, and names each group by its commonest, the first met of equals.
func group(rows Rows, column *coded) Grouping {
	counts := make([]int, len(column.values))
	var met []int32
	for _, row := range rows {
		code := column.codes[row]
		if counts[code]++; counts[code] == 1 {
			met = append(met, code)
		}
	}
	uses, keys := map[string]int{}, make([]string, len(column.values))
	for _, code := range met {
		uses[tidyValue(column.values[code])] += counts[code]
	}
	names := map[string]string{}
	var order []string
	for _, code := range met {
		spelling := tidyValue(column.values[code])
		keys[code] = text.Fold(spelling)
		name, ok := names[keys[code]]
		if !ok {
			order = append(order, keys[code])
		}
		if !ok || uses[spelling] > uses[name] {
			names[keys[code]] = spelling
		}
	}
	slices.Sort(order)
	g := Grouping{make([]int32, len(rows)), make([]string, len(order))}
	for i, key := range order {
		g.Names[i] = names[key]
	}
	ids := make([]int32, len(column.values))
	for _, code := range met {
		at, _ := slices.BinarySearch(order, keys[code])
		ids[code] = int32(at)
	}
	for i, row := range rows {
		g.Of[i] = ids[column.codes[row]]
	}
	return g
}

// cross returns the pairs of groups that occur. It reuses g's memory.
func (g Grouping) cross(other Grouping) Grouping {
	pair := func(i int) int64 { return int64(g.Of[i])<<32 | int64(other.Of[i]) }
	ids := map[int64]int32{}
	var pairs []int64
	for i := range g.Of {
		if _, ok := ids[pair(i)]; !ok {
			ids[pair(i)], pairs = 0, append(pairs, pair(i))
		}
	}
	slices.Sort(pairs)
	names := make([]string, len(pairs))
	for id, p := range pairs {
		ids[p], names[id] = int32(id), strings.Join([]string{g.Names[p>>32], other.Names[int32(p)]}, " / ")
	}
	for i := range g.Of {
		g.Of[i] = ids[pair(i)]
	}
	return Grouping{g.Of, names}
}

// Join puts the rows of several groupings end to end. Groups whose names match become one, spelled as in the first.
func Join(groupings []Grouping) Grouping {
	if len(groupings) == 1 {
		return groupings[0]
	}
	spellings := map[string]string{}
	for _, g := range slices.Backward(groupings) {
		for _, name := range g.Names {
			spellings[text.Fold(name)] = name
		}
	}
	var all Grouping
	keys := slices.Sorted(maps.Keys(spellings))
	for _, key := range keys {
		all.Names = append(all.Names, spellings[key])
	}
	for _, g := range groupings {
		ids := make([]int32, len(g.Names))
		for i, name := range g.Names {
			at, _ := slices.BinarySearch(keys, text.Fold(name))
			ids[i] = int32(at)
		}
		for _, id := range g.Of {
			all.Of = append(all.Of, ids[id])
		}
	}
	return all
}
