package maintainability

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"upkeep/internal/text"
)

// ErrTooManyGroups reports groupings that together make more groups than Jobs.MaxGroups.
var ErrTooManyGroups = errors.New("too many groups")

// Jobs is a table of jobs, by column.
type Jobs struct {
	N                int
	Duration, Effort Times
	Count            []float64 // nil: each row is one job
	Weight           []float64 // of each job of the row; nil: 1

	Headings  []Heading
	Levels    [][]int // indexes of Headings
	SplitBy   []int
	MaxGroups int // 0: no limit
}

// Times is a column of times, or of classes.
type Times struct {
	Value []float64 // NaN where there is none; nil if there is no such column
	Upper []float64 // of each class: NaN if it is open, Value for an exact time; nil without classes
}

// Heading is a text column. Its values are numbered in the order of their names.
type Heading struct {
	Name   string
	Of     []int32
	Values []string
}

// member is a group and its rows.
type member struct {
	Group
	rows []int32
	key  []int32 // for the order: its level, its level's values, and each split's value or −1
}

// members returns every group: each level, crossed with each split's values and with all its values together.
func (j Jobs) members() ([]member, error) {
	var all []member
	seen := map[string]bool{}
	for l, level := range append([][]int{nil}, j.Levels...) {
		for chosen := range 1 << len(j.SplitBy) {
			headings := slices.Clone(level)
			for i, h := range j.SplitBy {
				if chosen>>i&1 == 1 {
					headings = append(headings, h)
				}
			}
			// A heading that is both a level and a split would give the same groups twice.
			set := fmt.Sprint(slices.Compact(slices.Sorted(slices.Values(headings))))
			if seen[set] {
				continue
			}
			seen[set] = true
			parts := [][]int32{make([]int32, j.N)}
			for i := range parts[0] {
				parts[0][i] = int32(i)
			}
			for _, h := range headings {
				parts = j.Headings[h].part(parts)
				if j.MaxGroups > 0 && len(all)+len(parts) > j.MaxGroups {
					return nil, ErrTooManyGroups
				}
			}
			for _, rows := range parts {
				all = append(all, j.member(rows, l, level, chosen))
			}
		}
	}
	slices.SortFunc(all, func(a, b member) int { return slices.Compare(a.key, b.key) })
	return all, nil
}

// part divides each set of rows by the heading's values.
func (h Heading) part(sets [][]int32) (parts [][]int32) {
	sizes, index := make([]int, len(h.Values)), make([]int, len(h.Values))
	for _, rows := range sets {
		var met []int32
		for _, row := range rows {
			if sizes[h.Of[row]]++; sizes[h.Of[row]] == 1 {
				met = append(met, h.Of[row])
			}
		}
		for _, v := range met {
			index[v], parts = len(parts), append(parts, make([]int32, 0, sizes[v]))
			sizes[v] = 0
		}
		for _, row := range rows {
			at := index[h.Of[row]]
			parts[at] = append(parts[at], row)
		}
	}
	return parts
}

func (j Jobs) member(rows []int32, l int, level []int, chosen int) member {
	m := member{rows: rows, key: []int32{int32(l)}, Group: Group{Name: "all", Level: "all"}}
	var names, headings []string
	add := func(h Heading) {
		value := h.Of[rows[0]]
		m.key, m.By, names = append(m.key, value), append(m.By, By{h.Name, h.Values[value]}), append(names, h.Values[value])
	}
	for _, h := range level {
		add(j.Headings[h])
		headings = append(headings, j.Headings[h].Name)
		m.Level = strings.Join(headings, " / ")
	}
	for i, h := range j.SplitBy {
		if chosen>>i&1 == 0 {
			m.key = append(m.key, -1)
		} else {
			add(j.Headings[h])
			m.Splits++
		}
	}
	if names != nil {
		m.Name = strings.Join(names, " / ")
	}
	return m
}

// labelNamesakes adds their headings to groups that share a name: one value under two headings, or a value that is
// called all, like the whole.
func (r *Result) labelNamesakes() {
	uses := map[string]int{}
	for _, g := range r.Groups {
		uses[text.Fold(g.Name)]++
	}
	for i, g := range r.Groups {
		if uses[text.Fold(g.Name)] == 1 || g.By == nil {
			continue
		}
		var headings []string
		for _, by := range g.By {
			headings = append(headings, by.Heading)
		}
		r.Groups[i].Label = g.Name + " (" + strings.Join(headings, " / ") + ")"
	}
}
