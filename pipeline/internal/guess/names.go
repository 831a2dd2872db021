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
	// manyRows is the number from which a pattern in a column is hardly chance.
	manyRows = 20
)

var assetWeights = []weight{{"asset", 4}, {"line", 3}, {"place", 2.5}}

// asAsset weighs whether a column names what stopped.
func (c *column) asAsset() float64 {
	points := c.first(assetWeights)
	numbersMachines := points == 0 && c.numbersMachines()
	points = max(points, pointsIf(numbersMachines, 3.5), pointsIf(c.says("tag") && c.recursAtAll(), 3.9))
	if c.known == "asset" {
		points = max(points, 3) + 0.5/float64(1+c.rank)
	}
	isOther := c.says("sort", "model", "bystander", "state", "cause", "part", "cost", "when", "count", "ratio",
		"stopping", "duration", "hours", "age", "installed", "removed")
	isPlain := c.without("number").is("asset", "line", "place") || numbersMachines && c.is("part")
	// 0 and 1 may number two machines, but not beneath a heading such as "Equipment damaged".
	isAnswer := c.isFlag() && (!c.isNumber() || c.distinct > 1 && !isPlain)
	switch {
	case points == 0 || isAnswer || !c.mayNameThings():
		return 0
	case isOther && !isPlain && c.known != "asset":
		return 0
	}
	// Names tell a reader more than numbers do.
	return points - 5*(1-c.fill()) - pointsIf(c.isNumber() || c.isOpaque(), 0.2)
}

func (c *column) mayNameThings() bool {
	return c.isName() && c.known != never && !c.holdsUnits() && !c.holdsMonths()
}

// numbersMachines reports whether the values are such as "Machine 3", whatever the heading is.
func (c *column) numbersMachines() bool {
	const most = 300
	isNumbered := func(v value) bool {
		w := v.words()
		at := slices.IndexFunc(w, func(word string) bool { return words{word}.is("asset", "line") })
		return at >= 0 && at+1 < len(w) && len(w)-at <= 3 && strings.ContainsAny(w[at+1], "0123456789")
	}
	return c.isText() && c.distinct <= most && c.recursAtAll() && c.shareOf(isNumbered) > alike
}

// recursAtAll reports whether some values come back, as those of a row's own number do not.
func (c *column) recursAtAll() bool { return share(c.distinct, c.filled) < alike }

// holdsUnits reports whether the values are units of time.
func (c *column) holdsUnits() bool {
	return c.distinct <= 3 && c.shareOf(func(v value) bool { return len(v.words()) == 1 && v.words().unit() != "" }) == 1
}

// holdsMonths reports whether the values are such as "Nov-96".
func (c *column) holdsMonths() bool {
	const spellings = 200
	isMonth := func(word string) bool { return vocabulary.Month(word) > 0 }
	return c.distinct <= spellings &&
		c.shareOf(func(v value) bool { return len(v.words()) <= 2 && slices.ContainsFunc(v.words(), isMonth) }) > mostly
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
		c.known == "" && !c.holdsUnits() && !c.holdsMonths()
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
	named := d.assetCandidates()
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
	at := slices.IndexFunc(d.free(), asset.isCountedWithin)
	if at >= 0 {
		return []*column{d.free()[at], asset}
	}
	return []*column{asset}
}

// assetCandidates returns the columns that are called assets and are no row's own number, the likeliest first.
func (d *draft) assetCandidates() []*column {
	named := keep(d.free(), func(c *column) bool { return c.asAsset() >= namedAsset && !d.namesParts(c) })
	if slices.ContainsFunc(named, (*column).recursAtAll) && d.sheet.rows >= manyRows {
		isTag := func(c *column) bool { return slices.ContainsFunc(named, c.tagsOneOf) }
		named = keep(named, func(c *column) bool { return c.recursAtAll() || isTag(c) })
	}
	return best(named, len(named), (*column).asAsset)
}

// tagsOneOf reports whether a column's few repeats are always of the same type of machine. A row's own number has none.
func (c *column) tagsOneOf(types *column) bool {
	const fewest = 5
	return c != types && types.distinct > 2 && types.recurs() && c.filled-c.distinct >= fewest && c.looksLikeTags() &&
		c.determines(types) == 1
}

// isCountedWithin reports whether an asset's numbers begin anew in each of some numbered systems or units.
func (c *column) isCountedWithin(other *column) bool {
	isNumbered := other.without("number").is("unit-id") && !other.says("tag") && other.says("part", "place") &&
		other.whole == 1 && other.fill() > alike && other.distinct > 1 && other.distinct < c.distinct
	return isNumbered && c.isNumber() && c.determines(other) < alike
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
		isWorded := func(cause *column) bool { return cause.says("cause") && c.goesWith(cause) }
		isID := c.is("number") && c.isName() && c.distinct > 1 && c.recurs() && c.fill() > alike
		return (c.isUnexplained() || isID) && !c.followsTime(t.start) && !slices.ContainsFunc(d.free(), isWorded)
	})
}

// looksLikeTags reports whether the values are short and mix letters and digits, as P-101 does.
func (c *column) looksLikeTags() bool {
	const longest = 24
	return c.isText() && c.shareOf(func(v value) bool {
		return len(v.text) <= longest && strings.ContainsAny(v.text, "0123456789")
	}) > alike
}
