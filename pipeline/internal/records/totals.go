package records

import (
	"math"
	"slices"

	"upkeep/internal/cell"
	"upkeep/internal/role"
)

const totalRow = "the row is a total, which is never read as data"

// fileRows are one file's rows among the records.
type fileRows struct {
	from, to   int32
	unordered  bool
	sheet      string
	candidates []candidate
}

// totalling finds the rows of a file that are the sum of their neighbours.
type totalling struct {
	*builder
	fileRows
}

// isStrong reports whether a candidate's words are evidence. Without that, a sum can be chance.
func (c *candidate) isStrong() bool { return c.label >= totalLast || c.label != plainLabel && c.sparse }

// findTotals accepts the candidates that the sums bear out, and returns those that are totals all the same.
func (b *builder) findTotals(file fileRows) (wrong []Problem) {
	if len(file.candidates) == 0 {
		return nil
	}
	t := totalling{b, file}
	if !file.unordered {
		t.sweepBothWays(true)
		t.sweepBothWays(false)
		t.dropChanceSums()
		t.sweepBothWays(true) // a grand total counts none of those found since
	}
	hasSubtotals := slices.ContainsFunc(t.candidates, func(c candidate) bool { return c.accepted })
	foot := t.foot()
	for _, c := range t.candidates {
		switch {
		case c.accepted:
		case c.label == surelyTotal && (c.row >= foot || !b.isTimeless(c.row)),
			c.label == totalAlone && (c.row >= foot || file.unordered),
			c.label >= totalFirst && c.sparse && (hasSubtotals || c.row >= foot && c.label >= totalLast) &&
				!b.isTimeless(c.row):
			wrong = append(wrong, Problem{c.row, totalRow})
		}
	}
	return wrong
}

func (b *builder) isTimeless(row int32) bool {
	_, found := slices.BinarySearch(b.timeless, row)
	return found
}

// foot returns the first of the totals and the footers that end the file. Higher up, Total may well be a name.
func (t totalling) foot() int32 {
	noData := map[int32]bool{}
	for _, p := range t.records.problems {
		noData[p.Row] = true
	}
	for _, c := range t.candidates {
		noData[c.row] = noData[c.row] || c.isStrong()
	}
	foot := t.to
	for foot > t.from && noData[foot-1] {
		foot--
	}
	return foot
}

// dropChanceSums takes back the rows that have no word for a total, unless nearly all such rows are sums.
func (t totalling) dropChanceSums() {
	const nearlyAll = 0.8
	var weak, matched, evidence int
	for _, c := range t.candidates {
		if !c.isStrong() {
			weak++
		}
		if !c.isStrong() && c.accepted {
			matched++
			evidence += c.summed - 1
		}
	}
	for i := range t.candidates {
		c := &t.candidates[i]
		isGrand := c.row == t.to-1 && c.summed >= 5
		if !c.isStrong() && !isGrand && (float64(matched) < nearlyAll*float64(weak) || evidence < 2) {
			c.accepted = false
		}
	}
}

// running is the sums of each field, and last of the lengths, over some rows.
type running struct {
	sums []float64
	rows int
}

func (t totalling) sweepBothWays(strong bool) {
	for _, step := range []int{1, -1, 1} {
		if slices.ContainsFunc(t.candidates, func(c candidate) bool { return !c.accepted && c.isStrong() == strong }) {
			t.sweep(strong, step)
		}
	}
}

// sweep walks the rows down or up. A total is the sum of the rows since the file began, since an earlier total, or
// since the last row that looked like one.
func (t totalling) sweep(strong bool, step int) {
	const mostLevels = 64
	row, i := t.from, 0
	if step < 0 {
		row, i = t.to-1, len(t.candidates)-1
	}
	now := running{sums: make([]float64, len(t.fields)+1)}
	snapshot := func() running { return running{slices.Clone(now.sums), now.rows} }
	totals := []running{snapshot()}
	last := totals[0]
	for ; i >= 0 && i < len(t.candidates); i += step {
		c := &t.candidates[i]
		for ; row != c.row; row += int32(step) {
			t.addRow(&now, row)
		}
		if !c.accepted && c.isStrong() != strong {
			continue
		}
		for _, since := range slices.Concat([]running{last, totals[0]}, totals[max(len(totals)-mostLevels, 0):]) {
			t.try(c, since, now)
		}
		if c.accepted {
			totals = append(totals, snapshot())
		} else {
			t.addRow(&now, row)
		}
		last = snapshot()
		row += int32(step)
	}
}

func (t totalling) valueOf(field int, row int32) float64 {
	v := t.numbers[field][row]
	if math.IsNaN(v) && t.records.Stated != nil && t.fields[field].name == role.Duration {
		return t.records.Stated[row]
	}
	return v
}

func (t totalling) addRow(to *running, row int32) {
	to.rows++
	for i := range t.fields {
		v := t.valueOf(i, row)
		if !math.IsNaN(v) {
			to.sums[i] += v
		}
	}
	r := t.records
	if r.End != nil && r.End[row] != NoTime && r.Start[row] != NoTime {
		to.sums[len(t.fields)] += float64(r.End[row]-r.Start[row]) / float64(cell.Second)
	}
}

// try accepts a candidate if it is the sum of the rows between two points.
func (t totalling) try(c *candidate, since, now running) {
	rows := now.rows - since.rows
	if c.accepted || rows == 0 || c.label == countedName && c.count != rows {
		return
	}
	// Each value, and the total, may have been rounded to a hundredth.
	rounding := 0.005 * (1 + math.Sqrt(float64(rows)))
	isSum := func(i int, v, unit float64) bool {
		slack := 1e-6 * math.Abs(v)
		if c.isStrong() {
			slack += min(rounding*unit, 0.005*math.Abs(v))
		}
		return v != 0 && math.Abs(now.sums[i]-since.sums[i]-v) <= slack
	}
	c.accepted = slices.ContainsFunc(c.lengths, func(v float64) bool { return isSum(len(t.fields), v, 3600) })
	for i, f := range t.fields {
		c.accepted = c.accepted || f.addsUp && isSum(i, t.valueOf(i, c.row), f.plain)
	}
	c.summed = rows
}
