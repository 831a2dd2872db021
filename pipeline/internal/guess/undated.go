package guess

import (
	"slices"
	"strings"
)

// mostGroups is the most groups that are worth an analysis.
const mostGroups = 5000

// measures returns the free columns of numbers.
func (d *draft) measures() []*column { return keep(d.free(), (*column).isMeasure) }

// undated is the evidence against a reading that passes over a column of dates.
func (d *draft) undated() float64 {
	return pointsIf(slices.ContainsFunc(d.sheet.columns, (*column).isDate), 3)
}

// groupOfTotals returns the cause, or else the asset, or nil.
func (d *draft) groupOfTotals() *column {
	group := d.cause(indices(d.sheet.rows))
	if group != nil || d.isGiven("group_by") {
		return group
	}
	return d.pick("group_by", func(c *column) float64 {
		isName := c.isText() && c.distinct > 1 && c.distinct <= mostGroups && !c.says("bystander", "note")
		return max(c.asAsset(), pointsIf(isName && (c.recurs() || c.position == 1), 1))
	})
}

func readTimes(d *draft) float64 {
	between := d.pick("time_between_failures", saying("between"))
	repair := d.pick("duration", (*column).asDuration)
	if between == nil {
		return 0
	}
	if repair == nil {
		return d.livesBetweenFailures(between)
	}
	d.holds = "a table of times between failures and repair times"
	d.quantity("time_between_failures", "the running time before the failure", between, "")
	d.quantity("duration", "the repair time", repair, "")
	d.guessed("downtime is stated for 8,760 hours of running: change uptime to suit")
	d.analysis("downtime", "downtime", d.groupBy(d.groupOfTotals())+", uptime: 8760", "where downtime comes from")
	return 8 - d.undated()
}

// livesBetweenFailures takes the times between failures for lives, if the table has hardly anything else.
func (d *draft) livesBetweenFailures(between *column) float64 {
	const fewColumns = 2
	if len(d.free()) > fewColumns || !between.isMeasure() || between.says("running-time") {
		return 0
	}
	d.holds = "a table of times between failures"
	d.writeAge(between)
	d.role("age", "the time to each failure", between)
	d.guessed("each repair is taken to make the asset as good as new")
	d.writeLife(nil)
	return 5 - d.undated()
}

// asStopCount weighs whether a column counts stops, and not pieces.
func (c *column) asStopCount() float64 {
	isOfStops := c.says("stopping", "repairing") || c.is("count") && !c.says("unit", "output")
	phrase := strings.Join(c.words, " ")
	isPlural := strings.HasSuffix(phrase, "s") || strings.HasSuffix(phrase, "i")
	isCount := c.says("count") || c.says("how-many") && isPlural
	return pointsIf(c.whole > mostly && isCount && isOfStops && c.unit() == "", 1)
}

func readTotals(d *draft) float64 {
	count := d.pick("count", (*column).asStopCount)
	lost := d.pick("downtime", func(c *column) float64 { return pointsIf(c.says("stopping", "total"), c.asDuration()) })
	if count == nil || lost == nil {
		return 0
	}
	d.holds = "a table of totals"
	d.role("count", "the number of stops", count)
	d.quantity("downtime", "their total downtime", lost, "")
	d.analysis("downtime", "downtime", d.groupBy(d.groupOfTotals()), "where downtime comes from")
	return 7 - d.undated()
}

func readJobs(d *draft) float64 {
	d.holds = "a table of job times"
	count := d.pick("count", (*column).asStopCount)
	lower, upper := d.bounds()
	points := 6.0
	if count != nil && lower != nil && !d.isGiven("duration") {
		d.writeAge(lower)
		d.interval("duration", "the classes of job time", lower, upper)
	} else {
		points = d.writeJobTimes()
	}
	if points == 0 {
		return d.lacks("duration", "Which column holds the job times?", (*column).isNumber)
	}
	d.role("count", "how many jobs the row stands for", count)
	d.analysis("jobs", "maintainability", d.groupBy(d.cause(indices(d.sheet.rows))), "how long jobs take")
	// With a month or an output to each row, the times are sums.
	isOfSums := func(c *column) bool { return c.is("month", "weeks") || c.isNumber() && c.says("output") }
	return points - d.undated() - pointsIf(slices.ContainsFunc(d.sheet.columns, isOfSums), 3)
}

// asEffort weighs whether a column holds a job's labour.
func (c *column) asEffort() float64 {
	isLabour := (c.says("effort") || c.known == "effort") && !c.says("cost", "intended", "count")
	return pointsIf(c.isMeasure() && isLabour && c.median() > 0, 1+pointsIf(c.unit() != "", 1))
}

func (d *draft) writeJobTimes() float64 {
	effort := d.pick("effort", (*column).asEffort)
	duration := d.pick("duration", func(c *column) float64 {
		// Plain hours that dwarf the labour are a meter, and not the job's own time.
		isMeter := effort != nil && c.median() > 5*effort.median()
		return max(pointsIf(!isMeter, c.asDuration()), pointsIf(effort != nil && c.isMeasure() && c.says("when"), 2))
	})
	d.quantity("duration", "how long the job took", duration, "")
	d.quantity("effort", "its labour", effort, "hours")
	switch {
	case effort != nil, duration != nil && (duration.asDuration() >= namedDuration || duration.unit() == "minutes"):
		return 5.5
	case duration != nil: // hours alone may as well be lives
		return 2.5 + pointsIf(d.sheet.says("repairing"), 3)
	}
	return 0
}

// readCosts takes a table for work orders that have no dates.
func readCosts(d *draft) float64 {
	cost := d.findCost()
	if cost == nil {
		return 0
	}
	d.holds = "a list of jobs and their costs"
	d.role("cost", "what the job cost", cost)
	d.top.add("# currency:", "EUR", "as it is to be printed")
	d.analysis("cost", "cost", d.groupBy(d.groupOfTotals()), "where the money goes")
	return 3 + pointsIf(d.sheet.says("repairing", "stopping", "cause", "work-kind", "part"), 1.5) - d.undated()
}
