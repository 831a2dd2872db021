package guess

import (
	"cmp"
	"slices"
	"strings"

	"upkeep/internal/cell"
	"upkeep/internal/text"
	"upkeep/internal/vocabulary"
)

// asStatus weighs whether a column tells the units that failed from those that did not.
func (c *column) asStatus() float64 {
	const mostStates, longestName = 8, 5
	if !c.isName() || c.distinct > mostStates || c.isPaperwork() ||
		slices.ContainsFunc(c.values, func(v value) bool { return len(v.words()) > 1 && v.words().says("starting") }) {
		return 0
	}
	isNamed := c.says("state") || cell.SpeaksOfFailing(c.heading) || cell.SpeaksOfSurvival(c.heading)
	understood := c.shareOf(func(v value) bool { return v.outcome() != "" })
	var points float64
	switch {
	case c.isFlag():
		points = pointsIf(isNamed && len(c.words) <= longestName, 4)
	case understood > alike && c.isText() && (c.isCustomary() || slices.ContainsFunc(c.values, value.survives)):
		// "Repair" and "Service" may as well be kinds of job.
		points = 1.5 + pointsIf(c.isCustomary(), 1.5) + pointsIf(isNamed, 2)
	case c.says("state") && !c.says("cause"):
		points = 2
	}
	// Of dead, dead_by_wear and dead_by_shock, the first is meant.
	return points - pointsIf(points > 0, float64(len(c.words))/10+pointsIf(c.distinct == 1, 1))
}

func (v value) survives() bool { return v.outcome() == running }

// outcome returns failure, running, or "" for a word that is not known.
func (v value) outcome() string {
	status, isStatus := cell.ReadStatus(text.Fold(v.text))
	switch {
	case isStatus && status.Failed:
		return failure
	case !isStatus && numberedCode.MatchString(v.text):
		return ""
	case isStatus, v.words().says("surviving", "record-ends", "planned"):
		return running
	case v.words().says("failing", "breakdown"):
		return failure
	}
	return ""
}

// writeStatus names the column, with the values that are failures unless run knows them.
func (d *draft) writeStatus(c *column) {
	if c == nil {
		d.guessed("there is no status column, so every unit failed")
		return
	}
	failed, isAnswered := d.answers["failed"]
	isClear := isAnswered
	if !isAnswered {
		failed, isClear = c.failedValues()
	}
	if isClear && !isAnswered && c.isCustomary() && c.fill() == 1 && (!c.isFlag() || c.saysFailed()) {
		d.role("status", "failed, or still running", c)
		return
	}
	d.roles.add("status:", "", "")
	d.roles.add("  column:", c.name(), "")
	if isClear {
		d.roles.add("  failed:", listOf(failed), "any other value is a survivor")
		d.guessed("failed in %s: %s", c.name(), text.Some(failed, 6))
	} else {
		d.roles.ask("  failed:", listOf(textsOf(c.commonest()[:1])), d.whichValues("failed", c, "mean a failure"))
	}
}

// isCustomary reports whether run knows all the values as statuses.
func (c *column) isCustomary() bool {
	return c.shareOf(func(v value) bool {
		_, isStatus := cell.ReadStatus(text.Fold(v.text))
		return isStatus
	}) == 1
}

func (c *column) saysFailed() bool {
	return cell.SpeaksOfFailing(c.heading) && !cell.SpeaksOfSurvival(c.heading)
}

// failedValues also reports whether they are clear. Under "Censored", programs disagree on what 1 means. Under
// "Status" and "Event" they agree.
func (c *column) failedValues() (failed []string, isClear bool) {
	if !c.isFlag() {
		failed = textsOf(keep(c.values, func(v value) bool { return v.outcome() == failure }))
		return failed, failed != nil && c.shareOf(func(v value) bool { return v.outcome() != "" }) == 1
	}
	failed = textsOf(keep(c.values, value.isYes))
	if cell.SpeaksOfSurvival(c.heading) {
		failed = textsOf(keep(c.values, value.isNo))
		return failed, failed != nil && !c.isNumber()
	}
	return failed, failed != nil && (c.saysFailed() || c.says("state"))
}

// asAge weighs whether a column holds ages. A plain time or unit does only beside other evidence.
func (c *column) asAge() float64 {
	if !c.isMeasure() || c.isClock() || c.says("entry", "cost", "count", "between", "effort") || c.holdsYears() {
		return 0
	}
	points := pointsIf(c.ageUnit() != "", 0.5) + c.fill()/4
	switch {
	case c.says("age"), c.says("failing") && c.says("when", "hours", "days", "years"):
		return points + namedAge
	case c.says("stopping", "repairing"):
		return 0
	case c.says("when", "running-time", "duration") || c.ageUnit() != "" || c.is("day"):
		return points + 2 - float64(len(c.words))/10
	}
	return 0
}

const (
	// namedAge is the evidence of a heading that plainly says it is an age.
	namedAge = 4
	// clearStatus is more than that of a column which is only called a status.
	clearStatus = 2.5
)

func (c *column) holdsYears() bool {
	return c.says("years") && c.median() > 1800
}

// writeAge makes the age's unit the study's.
func (d *draft) writeAge(c *column) {
	unit := cmp.Or(d.answer("unit of "+c.key()), d.answer("unit"), c.ageUnit(), d.unitBeside(c))
	if c.says("multiple") && unit == c.ageUnit() {
		unit = strings.ToLower(c.heading)
	}
	switch {
	case unit != "":
		d.top.add("time_unit:", quoted(unit), "of the ages")
	case c.timed < mostly:
		q := d.whichUnit(c, "hours", "days", "years", "cycles", "km")
		q.choices = append(q.choices, choice{"time units", "if it is not known", []string{"time units"}})
		q.takesText = true
		d.top.ask("time_unit:", "hours", q)
	}
}

func readLives(d *draft) float64 {
	d.holds = "a table of lives"
	status := d.pick("status", (*column).asStatus)
	entry := d.pick("entry_age", saying("entry"))
	count := d.pick("count", (*column).asUnitCount)
	points := d.livesAsInterval(status)
	if points == 0 {
		points = d.livesAsAges(status)
	}
	if points == 0 {
		points = d.livesAsDates(status)
	}
	if points == 0 {
		return d.lacks("age", "Which column holds the ages?", (*column).isNumber)
	}
	d.role("count", "how many units the row stands for", count)
	d.role("entry_age", "the age at which its records begin", entry)
	d.writeLife(nil)
	return points
}

func saying(list vocabulary.List) func(*column) float64 {
	return func(c *column) float64 { return pointsIf(c.isNumber() && c.says(list), 1) }
}

// asUnitCount weighs whether a column says how many units a row stands for. One that is often 0 counts something else.
func (c *column) asUnitCount() float64 {
	return pointsIf(c.shareOf(func(v value) bool { return v.number == 0 }) <= 1-mostly, c.asCount())
}

func (c *column) asCount() float64 {
	return pointsIf(c.whole == 1 && c.fill() > alike && c.says("count") &&
		len(c.without("count", "unit-id", "repairing")) <= 1, 1)
}

func (d *draft) livesAsInterval(status *column) float64 {
	lower, upper := d.bounds()
	if lower == nil || status == nil && !d.sheet.says("age", "failing") && !d.isForced {
		return 0
	}
	d.writeAge(lower)
	d.interval("age", "it failed between these; a blank upper end is a survivor", lower, upper)
	return 8
}

// bounds returns the two ends of an interval, or nils.
func (d *draft) bounds() (lower, upper *column) {
	isLower := func(c *column) bool { return c.isNumber() && c.says("lower") }
	isUpper := func(c *column) bool { return c.numbers > 0 && !c.isDate() && c.says("upper") && !isLower(c) }
	lowers, uppers := keep(d.free(), isLower), keep(d.free(), isUpper)
	if len(lowers) == 0 || len(uppers) == 0 || lowers[0].isClock() {
		return nil, nil
	}
	return lowers[0], uppers[0]
}

// isOnlyMeasureBeside reports whether a table has little more than a column of numbers and a status that varies.
func (d *draft) isOnlyMeasureBeside(c, status *column) bool {
	return status != nil && status.distinct > 1 && c.isMeasure() && len(d.measures()) == 1 && len(d.free()) <= 3
}

func (d *draft) livesAsAges(status *column) float64 {
	age := d.pick("age", func(c *column) float64 {
		return c.asAge() + pointsIf(d.isOnlyMeasureBeside(c, status), 1)
	})
	if age == nil {
		return 0
	}
	isNamed := age.asAge() >= namedAge
	age = d.ageAtFailure(age, status)
	isNamed = isNamed || status == nil && slices.ContainsFunc(d.free(), (*column).holdsSurvivors)
	if (status == nil || status.asStatus() < clearStatus && d.undated() > 0) && !isNamed && !d.isForced {
		return 0
	}
	d.writeAge(age)
	d.role("age", "at failure, or when last seen running", age)
	hasSurvivors := d.writeStatusOrMode(status)
	points := 2 + pointsIf(isNamed, 3) + pointsIf(hasSurvivors && isNamed, 3)
	if status != nil {
		points += 1 + status.asStatus()
	}
	// In a wide table, an age is likely just one fact about an asset.
	points += pointsIf(isNamed && age.says("failing"), 2)
	return points - pointsIf(d.looksLikeLog(), 5) - pointsIf(status == nil && len(d.free()) > 3, 2)
}

// ageAtFailure tells the time to a failure from the unit's age today. The two are the same for the units of one status,
// and the first is shorter for the others.
func (d *draft) ageAtFailure(age, status *column) *column {
	if status == nil || d.isGiven("age") {
		return age
	}
	for _, c := range keep(d.free(), func(c *column) bool { return c.asAge() > 0 }) {
		same, shorter := map[int32]int{}, map[int32]int{}
		for row, code := range status.codes {
			switch {
			case c.at(row).number == age.at(row).number:
				same[code]++
			case c.at(row).number < age.at(row).number:
				shorter[code]++
			}
		}
		isAllSame, isAllShorter := false, false
		for code, v := range status.values {
			isAllSame = isAllSame || share(same[int32(code)], v.count) > alike
			isAllShorter = isAllShorter || share(shorter[int32(code)], v.count) > alike
		}
		if isAllSame && isAllShorter {
			d.take(c)
			return c
		}
	}
	return age
}

// looksLikeLog reports whether rows have dates and machines come back, or rows are short jobs. An age is then a meter's
// reading.
func (d *draft) looksLikeLog() bool {
	t := d.bestTiming()
	areJobs := t != nil && t.end != nil && t.start.hasClock && !t.agrees && t.start.says("entered", "starting")
	comesBack := func(c *column) bool { return c.asAsset() > 3 && c.recurs() }
	return areJobs || d.undated() > 0 && slices.ContainsFunc(d.free(), comesBack)
}

func (c *column) asMode() float64 {
	const mostModes = 20
	return pointsIf(c.says("cause", "mode") && c.isText() && !c.isFlag() && c.distinct > 1 && c.distinct <= mostModes, 1)
}

// holdsSurvivors reports whether one of a column of modes is such as "Censored".
func (c *column) holdsSurvivors() bool {
	isCensored := func(v value) bool { return v.words().is("record-ends") }
	return c.asMode() > 0 && slices.ContainsFunc(c.values, isCensored)
}

// writeStatusOrMode takes the survivors from a column of modes, if there is no status and one of them says so. It
// reports whether it did.
func (d *draft) writeStatusOrMode(status *column) bool {
	mode := d.pick("mode", (*column).asMode)
	if status == nil && mode != nil {
		isFailure := func(v value) bool { return !v.isBlank && v.outcome() != running && !v.words().is("no") }
		failed := keep(mode.values, isFailure)
		if len(failed) < len(mode.values) {
			d.roles.add("status:", "{column: "+mode.name()+", failed: "+listOf(textsOf(failed))+"}", "the rest survive")
			d.role("mode", "how it failed", mode)
			return true
		}
	}
	d.writeStatus(status)
	d.role("mode", "how it failed", mode)
	return false
}

// livesAsDates takes the time from one date to a later one, where that is too long for a stop.
func (d *draft) livesAsDates(status *column) float64 {
	dates := keep(d.free(), (*column).isDate)
	if len(dates) < 2 {
		return 0
	}
	from := best(dates, 1, func(c *column) float64 {
		return c.weigh([]weight{{"installed", 3}, {"age", 2}, {"starting", 2}, {"removed", -3}, {"stopping", -2}}) + c.fill()
	})[0]
	to := best(keep(dates, func(c *column) bool { return c != from }), 1, func(c *column) float64 {
		return c.weigh([]weight{{"removed", 3}, {"age", 2}, {"stopping", 3}, {"starting", -3}, {"ending", 2},
			{"intended", -5}, {"changed", -5}})
	})[0]
	t := timing{start: newMoment(from), end: newMoment(to)}
	var lengths []float64
	for _, row := range d.sheet.probe {
		lengths = append(lengths, t.byEnd(row))
	}
	isNamed := from.says("installed", "age") && to.says("removed", "stopping", "ending")
	isLong := median(keep(lengths, isKnown)) > day+pointsIf(!isNamed, longestTypicalStop)
	isSpan := from.says("starting") && to.says("ending", "removed")
	// The last of several failures ends no life that began with the first date.
	if !isLong || !isNamed && !isSpan || to.says("changed") && to.says("stopping") {
		return 0
	}
	d.top.add("time_unit:", "days", "of the ages")
	d.roles.add("age:", "{between: "+namesOf([]*column{from, to})+"}", "a blank second date is a unit in service")
	d.guessed("a life runs from %s to %s", from.name(), to.name())
	d.statusOfDates(status, to)
	return 5 + pointsIf(isNamed, 4)
}

// statusOfDates asks, where every unit has a last date and nothing says that it failed then.
func (d *draft) statusOfDates(status, last *column) {
	switch {
	case status != nil:
		d.writeStatus(status)
	case last.fill() == 1 && slices.ContainsFunc(d.free(), func(c *column) bool { return c.asMode() > 0 && c.fill() < 1 }):
		d.writeStatusOrMode(nil)
	case last.fill() == 1 && !last.says("stopping", "removed") && !d.isGiven("status"):
		few := keep(d.free(), func(c *column) bool { return c.isName() && c.distinct > 1 && c.distinct <= 8 })
		q := d.whichColumn("status", "Which column tells the units that failed from those that still run?", few)
		q.choices = append(q.choices, choice{label: "none", shows: "every unit failed: remove the line"})
		d.roles.ask("status:", "", q)
	}
}

// writeLife shows a replacement analysis as a comment, since no table tells its costs.
func (d *draft) writeLife(parameters []*column) {
	const mostGroups = 8
	// A cause of failure is no group: survivors have none.
	group := d.pick("group_by", func(c *column) float64 {
		isFew := c.isText() && c.distinct > 1 && c.distinct <= mostGroups && c.recurs() && c.fill() == 1
		return pointsIf(isFew && !c.says("cause", "state"), c.first([]weight{{"model", 3}, {"part", 2}, {"sort", 1}}))
	})
	d.analysis("life", "life", d.groupBy(group), "how long they last")
	d.offerPolicies(parameters)
}

func (d *draft) offerPolicies(parameters []*column) {
	d.guessed("costs cannot be guessed: to find the cheapest policy, put yours in the last lines and remove the # " +
		"before them")
	d.offers.add("#  policy:", "{type: replacement, source: records, costs: part}", "")
	d.offers.add("#costs:", "", "")
	d.offers.add("#  part:", "{planned: 1000, failure_extra: 10000}", "")
	d.offers.add("#policies:", "", "")
	d.offers.add("#  run to failure:", "{type: breakdown}", "")
	d.offers.add("#  fixed age:", "{type: age}", "")
	for _, c := range parameters {
		d.offers.add("#  "+quoted("watch "+c.key())+":", "{type: condition, parameter: "+c.name()+"}", "")
	}
}
