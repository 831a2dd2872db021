package guess

import (
	_ "embed"
	"slices"
	"strings"
	"sync"

	"upkeep/internal/vocabulary"
)

//go:embed exports.txt
var exportsFile string

// never is the role of a look-alike in a known export.
const never = "never"

// export is a system's layout, as exports.txt describes it.
type export struct {
	name, unit string
	headings   map[string]knownHeading
}

type knownHeading struct {
	role string
	rank int
}

var exports = sync.OnceValue(func() (all []*export) {
	unwrapped := strings.NewReplacer("\r\n ", " ", "\n ", " ").Replace(exportsFile)
	for line := range strings.Lines(unwrapped) {
		line = strings.TrimSpace(line)
		role, headings, isRole := strings.Cut(line, ": ")
		switch {
		case strings.HasPrefix(line, "["):
			all = append(all, &export{name: strings.Trim(line, "[]"), headings: map[string]knownHeading{}})
		case !isRole || strings.HasPrefix(line, "#"):
		case role == "unit":
			all[len(all)-1].unit = headings
		default:
			all[len(all)-1].add(role, headings)
		}
	}
	return all
})

func (e *export) add(role, headings string) {
	for rank, heading := range strings.Split(headings, "|") {
		if e.headings[squeezed(heading)].role == "" {
			e.headings[squeezed(heading)] = knownHeading{role, rank}
		}
	}
}

func squeezed(heading string) string { return strings.Join(vocabulary.Words(heading), "") }

// recognise returns the export that has the most of the headings, or nil, and marks the columns that it knows.
// One of them must be peculiar to it: a start, an end and an asset are in every log.
func recognise(columns []*column) (best *export) {
	const enough = 3
	most := enough - 1
	for _, e := range exports() {
		roleOf := func(c *column) string { return e.headings[squeezed(c.heading)].role }
		found := countOf(columns, func(c *column) bool { return roleOf(c) != "" })
		isPeculiar := func(c *column) bool { return slices.Contains([]string{"also", never, "kind"}, roleOf(c)) }
		if found > most && slices.ContainsFunc(columns, isPeculiar) {
			best, most = e, found
		}
	}
	for _, c := range columns {
		if best != nil {
			known := best.headings[squeezed(c.heading)]
			c.known, c.rank = known.role, known.rank
		}
	}
	return best
}

// knownAs returns the evidence that a known export gives for a column's role, or against it.
func (c *column) knownAs(role string) float64 {
	switch c.known {
	case role:
		return 3 + 1/float64(1+c.rank)
	case never:
		return -10
	}
	return 0
}
