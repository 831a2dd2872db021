package guess

import (
	"cmp"
	"slices"
	"strings"

	"upkeep/internal/vocabulary"
)

const (
	// namedAsset is the least evidence on which a column is taken for the asset.
	namedAsset = 1.5
	// alike is the share of rows from which one column is said to follow from another.
	alike = 0.9
	// oftenOverlap is the share of stops that begin within another from which there must be several assets.
	oftenOverlap = 0.15
)

var assetWeights = []weight{{"asset", 4}, {"line", 3}, {"place", 2.5}}

// asAsset weighs whether a column names what stopped.
func (c *column) asAsset() float64 {
	points := c.first(assetWeights)
	if points == 0 && c.numbersMachines() {
		points = 3.5
	}
	if c.known == "asset" {
		points = max(points, 3) + 0.5/float64(1+c.rank)
	}
	isOther := c.says("sort", "model", "bystander", "state", "cause", "part", "cost", "when", "count", "ratio",
		"stopping", "duration", "hours", "age")
	isPlain := c.without("number").is("asset", "line", "place")
	// 0 and 1 may number two machines, but not beneath a heading such as "Equipment damaged".
	isAnswer := c.isFlag() && (!c.isNumber() || c.distinct > 1 && !isPlain)
	switch {
	case !c.isName() || isAnswer || c.known == never || c.holdsUnits():
		return 0
	case isOther && !isPlain && c.known != "asset":
		return 0
	}
	// Names tell a reader more than numbers do.
	return points - pointsIf(points > 0, 5*(1-c.fill())+pointsIf(c.isNumber() || c.isOpaque(), 0.2))
}

// numbersMachines reports whether the values are such as "Machine 3", whatever the heading is.
func (c *column) numbersMachines() bool {
	const most = 60
	isNumbered := func(v value) bool {
		w := v.words()
		return len(w) == 2 && w[:1].is("asset", "line") && strings.ContainsAny(w[1], "0123456789")
	}
	return c.isText() && c.distinct > 1 && c.distinct <= most && c.shareOf(isNumbered) > alike
}

// holdsUnits reports whether the values are units of time.
func (c *column) holdsUnits() bool {
	return c.distinct <= 3 && c.shareOf(func(v value) bool { return len(v.words()) == 1 && v.words().unit() != "" }) == 1
}

// isOpaque reports whether the values are a database's long keys.
func (c *column) isOpaque() bool {
	const keyLength = 32
	return c.shareOf(func(v value) bool { return len(v.text) >= keyLength && !strings.Contains(v.text, " ") }) > mostly
}

// isExplained reports whether the heading speaks of something known that is no asset.
func (c *column) isExplained() bool {
	return c.says("when", "sort", "model", "bystander", "state", "cause", "part", "cost", "count", "ratio",
		"stopping", "duration", "work-kind", "weeks", "month", "years", "day", "minutes", "hours", "output", "note")
}

// isUnexplained reports whether a column has recurring names under a heading that says nothing known.
func (c *column) isUnexplained() bool {
	return c.isText() && c.distinct > 1 && c.recurs() && c.fill() > mostly && !c.isExplained() && !c.isFlag() &&
		c.known == "" && !c.holdsUnits()
}

// followsTime reports whether a column is a function of the date or of the hour, as a week or a shift is.
func (c *column) followsTime(start *moment) bool {
	const enoughRows = 40
	rows := keep(indices(len(c.codes)), func(row int) bool { return isKnown(start.at[row]) })
	slices.SortFunc(rows, func(a, b int) int { return cmp.Compare(start.at[a], start.at[b]) })
	runs := 1
	for i := 1; i < len(rows); i++ {
		if c.codes[rows[i]] != c.codes[rows[i-1]] {
			runs++
		}
	}
	if runs <= len(c.values)+len(c.values)/5 && len(rows) >= 2*runs {
		return true
	}
	isLopsided := share(c.commonest()[0].count, c.filled) > mostly
	return len(rows) >= enoughRows && !isLopsided &&
		(start.hasClock && start.cycle(hour, 24).determines(c) > alike || start.cycle(day, 7).determines(c) > alike)
}

// cycle returns the hour of the day, or the day of the week, as a column.
func (m *moment) cycle(step float64, steps int) *column {
	c := &column{values: make([]value, steps+1)}
	c.values[steps].isBlank = true
	for _, t := range m.at {
		code := steps
		if t >= 0 {
			code = int(t/step) % steps
		}
		c.codes = append(c.codes, int32(code))
	}
	return c
}

func indices(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

// namedAssets returns the columns whose headings say that they name the asset. There are two where each line has its
// own "Filler". It returns nil if there is none.
func (d *draft) namedAssets() []*column {
	named := keep(d.free(), func(c *column) bool { return c.asAsset() >= namedAsset && !d.namesParts(c) })
	named = best(named, len(named), (*column).asAsset)
	several := keep(named, func(c *column) bool { return c.distinct > 1 })
	if len(several) == 0 || named[0].asAsset() > several[0].asAsset()+1 {
		return named[:min(len(named), 1)]
	}
	asset := several[0]
	for _, other := range several[1:] {
		isPeer := other.asAsset() > asset.asAsset()-0.25 && other.fill() > alike
		switch {
		case asset.determines(other) > mostly+0.1:
		case isPeer && other.determines(asset) > alike:
			asset = other
		case isPeer || other.says("line") && other.fill() > alike && !asset.holdsSerials():
			return []*column{asset, other}
		}
	}
	return []*column{asset}
}

// holdsSerials reports whether the values are numbers too long to be counted anew on each line. Such an asset that
// shows up on several lines has moved, as a vehicle does.
func (c *column) holdsSerials() bool {
	const fewest, least = 20, 100
	isSerial := func(v value) bool { return v.number >= least || v.number == 0 }
	return c.distinct >= fewest && c.shareOf(isSerial) > alike
}

// namesParts reports whether a column names parts of one machine, although its heading speaks of assets.
func (d *draft) namesParts(c *column) bool {
	isPart := func(v value) bool { return v.words().says("parts") && !strings.ContainsAny(v.text, "0123456789") }
	isMachine := func(other *column) bool { return other.distinct == 1 && other.asAsset() >= namedAsset }
	isTwin := func(other *column) bool {
		return other.says("part") && other.says("asset") && c.goesWith(other)
	}
	return c.distinct > 1 && c.says("asset", "place") && (slices.ContainsFunc(d.sheet.columns, isTwin) ||
		slices.ContainsFunc(d.sheet.columns, isMachine) && c.shareOf(isPart) > 0.5)
}

// unnamedAssets returns the columns that may name the asset although their headings do not say so.
func (d *draft) unnamedAssets(t *timing) []*column {
	return keep(d.free(), func(c *column) bool {
		isID := c.is("number") && c.isName() && c.distinct > 1 && c.recurs() && c.fill() > alike
		return (c.isUnexplained() || isID) && !c.followsTime(t.start)
	})
}

// looksLikeTags reports whether the values are short and mix letters and digits, as P-101 does.
func (c *column) looksLikeTags() bool {
	const longest = 24
	return c.isText() && c.shareOf(func(v value) bool {
		return len(v.text) <= longest && strings.ContainsAny(v.text, "0123456789")
	}) > alike
}

var causeWeights = []weight{{"cause", 4}, {"part", 3}, {"sort", 2}, {"stopping", 2}, {"note", 1}}

// asCause weighs whether a column is worth grouping some rows by.
func (d *draft) asCause(c *column, rows []int) float64 {
	const handy, mostGroups = 60, 2000
	points := max(c.first(causeWeights), pointsIf(d.namesParts(c), 3), pointsIf(c.is("code"), 2),
		pointsIf(d.mayHoldCauses(c), 1.25))
	if !c.isName() || c.isFlag() || c.isOpaque() || c.isLettered() || c.isCheck() ||
		c.namesNoCause() && !d.namesParts(c) || points == 0 {
		return 0
	}
	seen, filled := map[int32]bool{}, 0
	for _, row := range rows {
		if !c.at(row).isBlank {
			seen[c.codes[row]] = true
			filled++
		}
	}
	if len(seen) < 2 || len(seen) > mostGroups {
		return 0
	}
	isFreeText := len(seen) > 8 && 2*len(seen) > filled || points < 2 && len(seen) == filled
	points += c.knownAs("cause") + pointsIf(c.says("stopping"), 0.4) - pointsIf(isFreeText, 3.5)
	points += 0.3 * min(float64(len(seen))/5, 1) // two groups tell little
	return points - pointsIf(c.isNumber(), 0.7) - pointsIf(len(seen) > handy, 0.6) - 5*max(0.6-share(filled, len(rows)), 0)
}

// mayHoldCauses is for a heading that says nothing. The column may as well hold regions or directions, so some of its
// values must sound like causes, unless the table has hardly another column.
func (d *draft) mayHoldCauses(c *column) bool {
	const fewColumns, some = 2, 0.1
	isCause := func(v value) bool {
		return v.words().says("breakdown", "damage", "parts", "idle", "routine", "planned") ||
			vocabulary.Of(v.text, nil) == vocabulary.CatchAll
	}
	return c.isUnexplained() && !c.looksLikeTags() && (len(d.free()) <= fewColumns || c.shareOf(isCause) >= some)
}

// isCheck reports whether the column only says that something is in order, or is not.
func (c *column) isCheck() bool {
	isOK := func(v value) bool { return v.words().is("running") }
	return c.distinct == 2 && !c.says("cause", "state") && slices.ContainsFunc(c.values, isOK)
}

// isLettered reports whether a few single letters stand beneath a vague heading, as those of crews do.
func (c *column) isLettered() bool {
	const crews = 5
	return c.isText() && c.distinct <= crews && !c.says("cause", "code", "stopping") &&
		c.shareOf(func(v value) bool { return len(v.text) == 1 }) == 1
}

// namesNoCause reports whether the heading speaks of a person, an order's state, the asset or a measure.
func (c *column) namesNoCause() bool {
	isMeasure := c.isNumber() && (c.says("when", "duration", "count", "cost", "ratio") || c.unit() != "" ||
		!c.says("cause", "part", "number"))
	return isMeasure || c.says("bystander") || !c.says("cause") &&
		(c.says("state", "model", "work-kind", "weeks", "month", "day") || c.says("asset", "place", "line") &&
			!c.says("part"))
}

// cause returns the column to group some rows by, or nil.
func (d *draft) cause(rows []int) *column {
	return d.pick("group_by", func(c *column) float64 { return d.asCause(c, rows) - 1.05 })
}

// asCost weighs whether a column holds what a job really cost.
func (c *column) asCost() float64 {
	if !c.says("cost") && c.known != "cost" || !c.isMeasure() || c.timed > 0 || c.says("intended") || !(c.median() > 0) {
		return 0
	}
	weights := []weight{{"actual", 1}, {"total", 1.5}, {"effort", -1}, {"part", -1}, {"stopping", -1}}
	return 4 + c.weigh(weights) + c.knownAs("cost") - float64(len(c.words))/10
}
