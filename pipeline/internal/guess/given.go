package guess

import (
	"slices"
	"strings"

	"upkeep/internal/cell"
	"upkeep/internal/fault"
	"upkeep/internal/text"
)

// Given is what a person says beforehand.
type Given struct {
	Columns              []string // ROLE=HEADING. A role may come twice, and with no heading it is not played
	GroupBy, Sheet, Unit string
}

func allRoles() (roles []string) {
	for _, r := range readers {
		roles = append(roles, r.roles...)
	}
	slices.Sort(roles)
	return slices.Compact(roles)
}

// givenRoles returns the roles for which a person has named columns.
func (k *knowledge) givenRoles() []string {
	return keep(allRoles(), func(role string) bool { return len(k.answers[role]) > 0 })
}

func (k *knowledge) givenColumns() (names []string) {
	for _, role := range append(k.givenRoles(), "group_by") {
		names = append(names, k.answers[role]...)
	}
	return names
}

func (k *knowledge) possibleReaders() []reader {
	return keep(readers, func(r reader) bool {
		lacks := func(role string) bool { return !slices.Contains(r.roles, role) }
		return (!k.isGiven(holds) || k.answer(holds) == r.name) && !slices.ContainsFunc(k.givenRoles(), lacks)
	})
}

func (g *Guess) takeGiven(file string, given Given) error {
	const mostColumns = 4
	for _, pair := range given.Columns {
		role, heading, hasSign := strings.Cut(pair, "=")
		if !hasSign || !slices.Contains(allRoles(), role) {
			return fault.At(fault.Place{}, "--column %s names no role", text.Quote(pair)).
				Hint("write ROLE=HEADING. %s", text.Suggest(role, allRoles(), "The roles are:"))
		}
		g.answers[role] = keep(append(g.answers[role], heading), func(h string) bool { return h != "" })
		takesSeveral := role == "asset" || role == "start" || role == "end"
		if len(g.answers[role]) > mostColumns || len(g.answers[role]) > 1 && !takesSeveral {
			return fault.At(fault.Place{}, "--column names too many columns for %s", role).
				Hint("only asset, start and end take several, as in --column start=Date --column start=Time")
		}
	}
	if given.GroupBy != "" {
		g.answers["group_by"] = []string{given.GroupBy}
	}
	if given.Sheet != "" {
		g.answers["sheet"] = []string{g.sheets[0].name}
	}
	if given.Unit != "" {
		unit, _ := cell.Unit(given.Unit)
		g.answers["unit"] = []string{unit}
	}
	if len(g.possibleReaders()) == 0 {
		return fault.At(fault.Place{}, "no kind of table has the roles %s", text.And(g.givenRoles(), 10)).
			Hint("a log has start, and lives have age. For more than init drafts, write the study by hand")
	}
	return g.findGivenColumns(file)
}

func (g *Guess) findGivenColumns(file string) error {
	if slices.ContainsFunc(g.sheets, g.fits) {
		return nil
	}
	nearest := best(g.sheets, 1, func(s *sheet) float64 {
		return float64(countOf(g.givenColumns(), func(name string) bool { return s.find(name) != nil }))
	})[0]
	missing := keep(g.givenColumns(), func(name string) bool { return nearest.find(name) == nil })[0]
	return fault.At(fault.Place{File: file}, "there is no column %s", text.Quote(missing)).
		Hint("%s", text.Suggest(missing, nearest.headings(), "The file has:"))
}
