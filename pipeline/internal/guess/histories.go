package guess

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// histories is a table in which each unit comes back at several ages.
type histories struct {
	unit, age *column
	rows      [][]int // of each unit, as they stand
}

// findHistories returns the likeliest unit and age, or nil. role is the unit's.
func (d *draft) findHistories(role string, fits func(*histories) bool) *histories {
	const likeliest = 4
	asUnit := func(c *column) float64 {
		isFirst := c.position == 1 && !c.says("when", "age", "sort", "model", "cause")
		named := max(c.asAsset(), pointsIf(c.says("unit-id"), 2), pointsIf(isFirst, 1))
		return pointsIf(c.isName() && c.fill() > alike && (c.distinct > 1 || role == "asset" && named > 1) &&
			3*c.distinct <= 2*c.filled, named)
	}
	asAge := func(c *column) float64 { return c.asAge() + pointsIf(d.sheet.noHeader && c.position == 2, 1) }
	for _, unit := range d.likeliest(role, likeliest, asUnit) {
		for _, age := range d.likeliest("age", likeliest, asAge) {
			h := &histories{unit: unit, age: age, rows: make([][]int, len(unit.values))}
			for row, code := range unit.codes {
				h.rows[code] = append(h.rows[code], row)
			}
			if unit != age && (fits(h) || d.isGiven(role) && d.isGiven("age")) {
				d.take(unit, age)
				return h
			}
		}
	}
	return nil
}

func (h *histories) ageAt(row int) float64 { return h.age.at(row).number }

// rising returns the share of rows that are older than their unit's row before.
func (h *histories) rising() float64 {
	steps, up := 0, 0
	for _, rows := range h.rows {
		for i := 1; i < len(rows); i++ {
			steps++
			if h.ageAt(rows[i]) >= h.ageAt(rows[i-1]) {
				up++
			}
		}
	}
	return share(up, steps)
}

// last returns the greatest age among some rows.
func (h *histories) last(rows []int) float64 {
	return h.ageAt(slices.MaxFunc(rows, func(a, b int) int { return cmp.Compare(h.ageAt(a), h.ageAt(b)) }))
}

// areReadings reports whether no unit has an age twice, while units share ages or list theirs in rising order.
func (h *histories) areReadings() bool {
	seen := map[[2]int32]bool{}
	for row, code := range h.unit.codes {
		seen[[2]int32{code, h.age.codes[row]}] = true
	}
	rows := len(h.unit.codes)
	return share(len(seen), rows) > 0.98 && 3*h.unit.distinct <= rows && (h.rising() == 1 || 2*h.age.distinct <= rows)
}

// endsEach reports whether one of a column's values stands just once for each unit, at its greatest age, and returns
// it.
func (h *histories) endsEach(status *column) (end int32, found bool) {
	for code := range int32(len(status.values)) {
		ending := countOf(h.rows, func(rows []int) bool {
			marked := keep(rows, func(row int) bool { return status.codes[row] == code })
			return len(marked) == 1 && h.ageAt(marked[0]) == h.last(rows)
		})
		if share(ending, len(h.rows)) > alike && status.values[code].outcome() != failure {
			return code, true
		}
	}
	return 0, false
}

// readFleet takes a table for the ages at which assets were repaired.
func readFleet(d *draft) float64 {
	status := d.pick("status", (*column).asStatus)
	count := d.pick("count", (*column).asCount)
	h := d.findHistories("asset", func(h *histories) bool {
		if status == nil {
			return len(d.free()) <= 3 && len(d.measures()) == 1 && h.rising() == 1 && d.sheet.rows >= 3*len(h.rows) &&
				!d.sheet.says("between") && h.age.varies()
		}
		_, found := h.endsEach(status)
		return found
	})
	if h == nil {
		return 0
	}
	d.holds = "a fleet's repairs by age"
	d.writeAge(h.age)
	d.role("asset", "what was repaired", h.unit)
	d.role("age", "its age then; the greatest ends its records", h.age)
	d.role("count", "how many repairs the row stands for", count)
	d.analysis("trend", "trend", "", "do repairs come more often with age?")
	if status == nil {
		d.guessed("no row marks the end of an asset's records, so they end at its last repair")
		return 6
	}
	end, found := h.endsEach(status)
	if !found || d.isGiven("failed") {
		d.writeStatus(status)
		return 6
	}
	repairs := textsOf(keep(status.values, func(v value) bool {
		return v.text != status.values[end].text && !v.words().is("starting")
	}))
	d.roles.add("status:", "{column: "+status.name()+", failed: "+listOf(repairs)+"}", "the other row ends its records")
	return 12
}

// readReadings takes a table for condition readings: units come back with rising ages, beside other numbers.
func readReadings(d *draft) float64 {
	const mostParameters = 3
	t := d.bestTiming()
	if t != nil && t.agrees && !d.isForced { // the "age" would be the length of a stop
		return 0
	}
	status := d.pick("status", (*column).asStatus)
	h := d.findHistories("item", (*histories).areReadings)
	if h == nil {
		return 0
	}
	parameters := keep(d.measures(), func(c *column) bool {
		return c.distinct > 5 && !c.says("effort", "duration", "cost", "when", "age") && c.unit() == ""
	})
	if len(parameters) == 0 {
		return 0
	}
	parameters = best(parameters, mostParameters, func(c *column) float64 { return math.Abs(h.drift(c)) })
	d.holds = "a table of condition readings"
	d.writeAge(h.age)
	d.role("item", "the unit that was read", h.unit)
	d.role("age", "its age at the reading; the greatest is its life", h.age)
	if status == nil && h.endTogether() {
		d.askForLevel(parameters[0], h.drift(parameters[0]))
	} else {
		d.writeStatus(status)
		d.writeLife(parameters)
	}
	return 10.5 - pointsIf(d.sheet.says("stopping") && slices.ContainsFunc(d.sheet.columns, (*column).isDate), 5)
}

// drift is the share of units whose last reading is above their first, less the share of those where it is below.
func (h *histories) drift(c *column) (sum float64) {
	byAge := func(a, b int) int { return cmp.Compare(h.ageAt(a), h.ageAt(b)) }
	for _, rows := range h.rows {
		sum += float64(cmp.Compare(c.at(slices.MaxFunc(rows, byAge)).number, c.at(slices.MinFunc(rows, byAge)).number))
	}
	return sum / float64(len(h.rows))
}

// endTogether reports whether many units were last read at one age: then the test ended, and they did not.
func (h *histories) endTogether() bool {
	counts, most := map[float64]int{}, 0
	for _, rows := range h.rows {
		counts[h.last(rows)]++
		most = max(most, counts[h.last(rows)])
	}
	return most > 1 && share(most, len(h.rows)) >= 0.4
}

func (d *draft) askForLevel(parameter *column, drift float64) {
	d.analyses.add("life:", "", "how long they last")
	d.analyses.add("  type:", "life", "")
	d.analyses.add("  source:", "records", "")
	d.analyses.add("  fails_at:", "", "")
	d.analyses.add("    parameter:", parameter.name(), "")
	if drift < 0 {
		d.analyses.add("    direction:", "falling", "")
	}
	if d.isGiven("level") {
		d.analyses.add("    level:", d.answer("level"), "")
		return
	}
	question := fmt.Sprintf("The readings end at one age, and no unit is said to have failed. At which level of %s "+
		"has one failed? %s", parameter.key(), parameter.valueRange())
	d.analyses.ask("    level:", fmt.Sprint(parameter.median()), &Question{key: "level", text: question,
		takesNumber: true})
}
