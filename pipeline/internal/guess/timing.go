package guess

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"

	"upkeep/internal/cell"
	"upkeep/internal/text"
)

// timing is one reading of when a row's stop began, and of how long it lasted.
type timing struct {
	start, end *moment
	duration   *column
	unit       string // of the duration's plain numbers, if it is known
	agrees     bool   // the duration is the end minus the start, in most rows
	points     float64
}

const (
	// Where a quarter of the orders stay open for longer than longPaperwork from their report, or than longJob from
	// the start of work, that time is not taken for a stop.
	longPaperwork, longJob = 2 * day, 7 * day
	// longestTypicalStop parts stops from lives and from campaigns.
	longestTypicalStop = 30 * day
	// namedDuration is the evidence of a heading that plainly says it is the length.
	namedDuration = 4
)

// bestTiming weighs each likely start with each likely end, and with none. It returns nil if there is no date.
func (d *draft) bestTiming() *timing {
	const likeliest = 6
	all := d.sheet.moments()
	starts := d.givenMoment("start", best(all, likeliest, (*moment).asStart))
	ends := d.givenMoment("end", best(all, likeliest, (*moment).asEnd))
	var timings []*timing
	for _, start := range starts {
		if d.columnsOf("end") == nil {
			timings = append(timings, d.withDuration(&timing{start: start}))
		}
		for _, end := range ends {
			t := d.withDuration(&timing{start: start, end: end})
			if d.columnsOf("end") != nil || d.isLikely(t, all) {
				timings = append(timings, t)
			}
		}
	}
	if timings == nil {
		return nil
	}
	return best(timings, 1, func(t *timing) float64 { return t.points })[0]
}

func (d *draft) givenMoment(role string, otherwise []*moment) []*moment {
	switch {
	case !d.isGiven(role):
		return otherwise
	case d.columnsOf(role) == nil:
		return nil
	}
	return []*moment{newMoment(d.columnsOf(role)...)}
}

// sharesDate reports whether an end before the start is on the next day.
func (t *timing) sharesDate() bool {
	return len(t.end.columns)%2 == 0 && t.start.columns[0] == t.end.columns[0]
}

// byEnd returns the time from a row's start to its end, or NaN.
func (t *timing) byEnd(row int) float64 {
	length := t.end.at[row] - t.start.at[row]
	if length < 0 && t.sharesDate() {
		length += day
	}
	return length
}

func (t *timing) byDuration(row int) float64 {
	v := t.duration.at(row)
	if v.hasUnit {
		return v.number
	}
	return v.number * secondsIn(t.unit)
}

// length is NaN where a row has none.
func (t *timing) length(row int) float64 {
	switch {
	case t.end != nil && isKnown(t.byEnd(row)):
		return t.byEnd(row)
	case t.duration != nil:
		return t.byDuration(row)
	}
	return math.NaN()
}

func (t *timing) hasLength() bool { return t.end != nil || t.duration != nil }

// withDuration completes a timing, and weighs the whole.
func (d *draft) withDuration(t *timing) *timing {
	points := d.findDuration(t)
	t.points = t.start.asStart() + min(points, 8)
	// Where both the repair and the whole stop have their times and their length, the stop is meant.
	t.points += pointsIf(t.agrees && t.duration.says("stopping"), 2.5)
	if t.end != nil {
		t.points += 1 + t.end.asEnd() + pointsIf(t.start.shared(t.end.words) > 0, 1)
	}
	t.points -= t.lossOfRows()
	// Orders that were never begun have no stop, but they have a cost and should not be lost.
	switch {
	case !t.hasLength():
		t.points -= 16 * (1 - t.start.fill)
	case t.start.says("stopping"): // the other rows are no stops
		t.points -= 10 * max(mostly-t.start.fill, 0)
	default:
		t.points -= 30 * max(mostly-t.start.fill, 0)
	}
	return t
}

// lossOfRows is the evidence against a reading by which more rows are bad than may be skipped.
func (t *timing) lossOfRows() float64 {
	// With a duration, the date alone will do for a start.
	loss := pointsIf(t.start.noClock > mostSkipped && t.duration != nil, 20)
	if t.end != nil {
		loss += pointsIf(t.hasBadEnds(), 2) + pointsIf(t.isSparse(), 3)
	}
	return loss
}

func (t *timing) uses(c *column) bool {
	return slices.Contains(t.start.columns, c) || t.end != nil && slices.Contains(t.end.columns, c)
}

// findUnit sets the unit in which the duration is the end minus the start, and reports whether there is one.
func (t *timing) findUnit(rows []int) bool {
	if t.end == nil {
		return false
	}
	for _, t.unit = range stopUnits {
		both, near := 0, 0
		for _, row := range rows {
			a, b := t.byEnd(row), t.byDuration(row)
			if a > 0 && b > 0 {
				both++
			}
			// The duration may be rounded, but two short times must not agree by their shortness alone.
			if a > 0 && b > 0 && math.Abs(a-b) <= min(max(minute, 0.1*a), 0.5*a) {
				near++
			}
		}
		if share(near, both) >= mostly && both >= min(3, len(rows)) {
			return true
		}
	}
	t.unit = ""
	return false
}

// totalsAgree is run's own check: the totals are within a tenth, over the rows that have both.
func (t *timing) totalsAgree() bool {
	var byEnd, byDuration float64
	for row := range t.start.at {
		if t.byEnd(row) >= 0 && t.byDuration(row) >= 0 {
			byEnd += t.byEnd(row)
			byDuration += t.byDuration(row)
		}
	}
	return math.Abs(byEnd-byDuration) <= 0.1*min(byEnd, byDuration)
}

// strayWords returns the words without digits in a column of numbers or times, if they are few.
func (c *column) strayWords() (texts []string) {
	const few = 3
	for _, v := range c.values {
		if !cell.IsMissing(v.text) && !strings.ContainsFunc(v.text, unicode.IsDigit) && !cell.IsError(v.text) &&
			!cell.IsEndless(v.text) && text.Fold(v.text) != text.Fold(c.heading) {
			texts = append(texts, v.text)
		}
	}
	if len(texts) > few {
		return nil
	}
	return texts
}

// overlap returns the share of some rows whose stop begins before the end of an earlier one on the same asset.
func (t *timing) overlap(rows []int, asset []*column) float64 {
	rows = keep(rows, func(row int) bool { return t.length(row) > 0 && isKnown(t.start.at[row]) })
	slices.SortFunc(rows, func(a, b int) int { return cmp.Compare(t.start.at[a], t.start.at[b]) })
	downUntil, overlapping := map[[2]int32]float64{}, 0
	for _, row := range rows {
		name := assetAt(asset, row)
		if t.start.at[row] < downUntil[name]-minute {
			overlapping++
		}
		downUntil[name] = max(downUntil[name], t.start.at[row]+t.length(row))
	}
	return share(overlapping, len(rows))
}

// assetAt tells assets apart by the first two of their columns.
func assetAt(asset []*column, row int) (name [2]int32) {
	for i, c := range asset[:min(len(asset), len(name))] {
		name[i] = c.codes[row]
	}
	return name
}
