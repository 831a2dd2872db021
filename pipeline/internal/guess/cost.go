package guess

import (
	"math"
	"slices"

	"upkeep/internal/vocabulary"
)

var kindsOfCost = []vocabulary.List{"wages", "materials", "services"}

// findCost returns the column of a job's whole cost, or nil. Where there are only kinds of cost, it is their sum.
func (d *draft) findCost() *column {
	first := d.pick("cost", d.sheet.asCost)
	if first == nil || d.isGiven("cost") || !first.says(kindsOfCost...) {
		return first
	}
	parts := []*column{first}
	for _, kind := range kindsOfCost {
		isOfKind := func(c *column) bool { return c.says(kind) }
		if !slices.ContainsFunc(parts, isOfKind) {
			parts = append(parts, d.likeliest("", 1, func(c *column) float64 { return pointsIf(isOfKind(c), c.asCost()) })...)
			d.take(parts...)
		}
	}
	if len(parts) == 1 {
		return first
	}
	return summed(parts, false)
}

// asCost weighs whether a column holds what a job really cost.
func (c *column) asCost() float64 {
	isRate := c.says("hours", "minutes", "one-hour") && !c.says("total")
	isNamed := c.says("cost") || c.known == "cost" || c.says("worth") && c.says("wages", "materials")
	if !isNamed || !c.isMeasure() || c.timed > 0 || c.says("intended", "sort") || isRate ||
		!(c.median() > 0) || c.looksLikeAccounts() {
		return 0
	}
	weights := []weight{{"actual", 1.5}, {"total", 1.5}, {"stopping", -1}}
	return 4 + c.weigh(weights) - pointsIf(c.says(kindsOfCost...), 1) + c.knownAs("cost") - float64(len(c.words))/10
}

// asCost also takes a plain "Value" for the cost in a list of jobs. Elsewhere it may be a reading.
func (s *sheet) asCost(c *column) float64 {
	isOfJob := c.is("worth") && s.says("repairing", "work-kind")
	isOfParts := c.says("total") && c.without("total").is("worth") && s.says("materials") && s.says("asset")
	isWorth := (isOfJob || isOfParts) && c.isMeasure() && c.timed == 0 && c.median() > 0
	return max(c.asCost(), pointsIf(isWorth, 1))
}

// looksLikeAccounts reports whether a few long whole numbers come back, all with as many digits.
func (c *column) looksLikeAccounts() bool {
	const digits = 6
	first := c.commonest()[0]
	isAlike := func(v value) bool { return len(v.text) == len(first.text) && math.Mod(v.number, 100_000) != 0 }
	return c.whole == 1 && len(first.text) >= digits && c.filled >= manyRows*c.distinct && c.shareOf(isAlike) == 1
}
