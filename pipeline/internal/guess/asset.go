package guess

import (
	"slices"

	"upkeep/internal/vocabulary"
)

func (l *log) findAsset() {
	l.asset = l.columnsOf("asset")
	if !l.isGiven("asset") {
		l.asset = l.keepApart(l.namedAssets())
	}
	if l.asset == nil && !l.isGiven("asset") {
		l.findUnnamedAsset()
	}
	l.isAssetOpen = l.isAssetOpen || l.doubts["asset"] != "" && !l.isGiven("asset")
	l.take(l.asset...)
	l.preferNames()
}

// preferNames takes an asset's name in place of its number, where each number has a name of its own. Another sheet may
// be a register, which needs the number.
func (l *log) preferNames() {
	if len(l.asset) != 1 || l.isAssetOpen || l.isGiven("asset") || len(l.others) > 0 || !l.asset[0].isNumber() {
		return
	}
	number := l.asset[0]
	names := keep(l.free(), func(c *column) bool { return l.spellsOut(c, number) })
	if len(names) == 1 && number.distinct > 1 && number.recurs() {
		l.asset = names
		l.take(l.asset...)
	}
}

// spellsOut reports whether a column has one name for each of another's numbers.
func (l *log) spellsOut(c, number *column) bool {
	isPerson := c.says("bystander") && l.sheet.export == nil // SAP has a "technical object"
	isName := c.says("note") && !c.says("cause", "stopping") && !isPerson && c.isText()
	return isName && c.filled == number.filled && c.distinct == number.distinct && number.determines(c) == 1 &&
		c.determines(number) == 1
}

// keepApart returns the columns of the asset, unless its stops often overlap and another named column, alone or
// beside the first, ends that.
func (l *log) keepApart(asset []*column) []*column {
	if len(asset) != 1 || !l.start.hasClock || l.overlap(l.rows, asset) <= oftenOverlap {
		return asset
	}
	others := keep(l.free(), func(c *column) bool {
		return c != asset[0] && c.asAsset() >= namedAsset && c.recurs() && c.fill() > alike && !l.namesParts(c)
	})
	for _, c := range best(others, len(others), (*column).asAsset) {
		for _, finer := range [][]*column{{c}, {c, asset[0]}} {
			if l.overlap(l.rows, finer) < oftenOverlap/3 {
				return finer
			}
		}
	}
	return l.finerID(asset[0])
}

// finerID returns the id of something within a place, if it keeps the stops apart, and otherwise the place.
func (l *log) finerID(place *column) []*column {
	overlap := func(c *column) float64 { return l.overlap(l.rows, []*column{c}) }
	ids := keep(l.free(), func(c *column) bool {
		return c.recurs() && l.isPartedByID(c) && c.determines(place) > alike && overlap(c) < oftenOverlap/3
	})
	if len(ids) == 0 {
		return []*column{place}
	}
	return best(ids, 1, func(c *column) float64 { return -overlap(c) })
}

// keepsApart reports whether a column may name machines within the asset, since their stops would not overlap.
func (l *log) keepsApart(c *column) bool {
	const recurring = 0.75
	mayName := c.isName() && !c.isFlag() && c.fill() > mostly && share(c.distinct, c.filled) < recurring &&
		(!c.isExplained() || c.asAsset() > 0 || c.says("part"))
	isHelper := c.heading == "" && !l.sheet.noHeader // someone's workings beside the table
	return mayName && !isHelper && l.overlap(l.failures, []*column{l.asset[0], c}) < oftenOverlap
}

// findUnnamedAsset goes by the values: tags, or names that keep the stops from overlapping.
func (l *log) findUnnamedAsset() {
	unnamed := l.unnamedAssets(l.timing)
	isSparse := func(c *column) bool {
		return c.without("number", "note").is("asset") && c.isName() && c.distinct > 1 && !l.namesParts(c)
	}
	l.isAssetOpen = slices.ContainsFunc(l.free(), isSparse)
	ids := keep(l.free(), l.isPartedByID)
	if len(ids) == 1 {
		l.asset = ids
		return
	}
	if l.isAssetOpen || l.isOneMachine() || len(unnamed) == 0 {
		return
	}
	hasCause := slices.ContainsFunc(l.free(), func(c *column) bool { return l.asCause(c, l.rows) > 2 })
	tags := keep(unnamed, (*column).looksLikeTags)
	switch {
	case len(tags) == 1:
		l.asset = tags
	case len(unnamed) == 1 && hasCause && unnamed[0].isText():
		l.asset = unnamed
	default:
		l.isAssetOpen = true
	}
}

// isPartedByID reports whether a column is the id of something unknown that comes back, and keeps apart stops that
// would often overlap. Where no other column is left, it need not come back as often.
func (l *log) isPartedByID(c *column) bool {
	const recurring = 0.75
	recurs := c.recurs() || len(l.free()) == 1 && share(c.distinct, c.filled) < recurring
	isID := slices.Contains(c.words, "id") && c.isName() && !c.isExplained() || c.is("part") && c.looksLikeTags()
	if !isID || c.fill() <= alike || !recurs || !l.start.hasClock {
		return false
	}
	together := l.overlap(l.rows, nil)
	return together > oftenOverlap && l.overlap(l.rows, []*column{c}) < min(together/5, oftenOverlap)
}

// isOneMachine reports whether the stops hardly ever overlap, although those of several machines often would.
func (l *log) isOneMachine() bool {
	const telling = 5
	if !l.start.hasClock || !l.hasLength() {
		return false
	}
	down := 0.0
	for _, row := range l.rows {
		down += pointsIf(l.length(row) > 0, l.length(row))
	}
	byChance := down / max(l.start.span(), hour) // the share of starts that would fall within a stop
	return byChance*float64(len(l.rows)) >= telling && l.overlap(l.rows, nil) < min(byChance/3, oftenOverlap)
}

func (l *log) writeAsset() {
	if !l.isAssetOpen {
		l.role("asset", "what stopped", l.asset...)
		return
	}
	isName := func(c *column) bool { return c.isName() && c.distinct > 1 && !c.isFlag() }
	others := best(keep(l.free(), isName), mostChoices, func(c *column) float64 {
		return c.asAsset() + pointsIf(c.isUnexplained(), 1) + pointsIf(c.recurs(), 1)
	})
	q := l.whichColumn("asset", "Which column names the machine?", slices.Concat(l.asset, others))
	q.choices = append(q.choices, choice{label: "none", shows: "all rows are of one machine: remove the line"})
	l.roles.ask("asset:", namesOf(l.asset), q)
}

// withoutStandIns returns a where that keeps the names which stand for no machine from being called bad actors: 0 among
// serial numbers, and the likes of "Other".
func (l *log) withoutStandIns() string {
	c := l.asset[0]
	hasSerials := c.holdsSerials()
	standIns := keep(c.values, func(v value) bool {
		return !v.isBlank && (v.number == 0 && hasSerials || vocabulary.Of(v.text, nil) == vocabulary.CatchAll)
	})
	if len(standIns) == 0 || 2*len(standIns) > c.distinct {
		return ""
	}
	return ", where: {" + c.name() + ": {not: " + listOf(textsOf(standIns)) + "}}"
}
