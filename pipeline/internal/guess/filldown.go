package guess

import "slices"

// fillDown is for a sheet on which a date or a machine is written only where it changes.
func (s *sheet) fillDown() {
	days := s.columnOfDays()
	for _, c := range s.columns {
		isAsset := c.without("number", "note").is("asset", "line") && c.isName()
		c.isFilledDown = (c == days || isAsset) && s.hasOnlyChanges(c)
	}
	for _, c := range keep(s.columns, func(c *column) bool { return c.isFilledDown }) {
		for _, row := range s.rowsLacking(c) {
			c.at(row).count--
			c.codes[row] = c.codes[c.lastFilled(row)]
			c.at(row).count++
		}
		c.tally()
	}
}

// columnOfDays returns the first column of dates, if it is also the fullest, has no clock times and is in order.
func (s *sheet) columnOfDays() *column {
	dates := keep(s.columns, (*column).isDate)
	if len(dates) == 0 {
		return nil
	}
	first := dates[0]
	isFuller := func(other *column) bool { return other.filled > first.filled }
	if slices.ContainsFunc(dates, isFuller) || first.clocked > 0 || !first.rises() {
		return nil
	}
	return first
}

// hasOnlyChanges reports whether many records lack a value, and yet it is hardly ever written twice running. Values
// that were only forgotten would often be.
func (s *sheet) hasOnlyChanges(c *column) bool {
	const many, fewest = 0.25, 5
	written := keep(indices(s.rows), func(row int) bool { return c.at(row).text != "" })
	if len(written) < fewest || written[0] > 0 || share(len(s.rowsLacking(c)), s.rows) < many {
		return false
	}
	again := countOf(indices(len(written)-1), func(i int) bool { return c.codes[written[i]] == c.codes[written[i+1]] })
	// Among many machines, chance too would seldom name one twice running. In a list by machine none comes back at all.
	return share(again, len(written)) < mostSkipped && (c.isDate() || share(c.distinct, len(written)) > alike)
}

// rowsLacking returns the rows that are blank in a column, but have both a word and a number elsewhere.
func (s *sheet) rowsLacking(c *column) []int {
	return keep(indices(s.rows), func(row int) bool {
		hasWord := func(other *column) bool { return !other.at(row).isBlank && !isKnown(other.at(row).number) }
		hasNumber := func(other *column) bool { return other.at(row).number > 0 }
		return c.at(row).text == "" && slices.ContainsFunc(s.columns, hasWord) && slices.ContainsFunc(s.columns, hasNumber)
	})
}

func (c *column) lastFilled(row int) int {
	for row > 0 && c.at(row).text == "" {
		row--
	}
	return row
}

// rises reports whether the dates are in order, but for slips.
func (c *column) rises() bool {
	var dates []float64
	for row := range c.codes {
		dates = append(dates, c.at(row).date)
	}
	dates = keep(dates, isKnown)
	return share(countOf(indices(len(dates)-1), func(i int) bool { return dates[i] <= dates[i+1] }), len(dates)-1) > alike
}

// filledDown returns those of the columns that the study uses.
func (d *draft) filledDown() []*column {
	return keep(d.sheet.columns, func(c *column) bool { return c.isFilledDown && d.taken[c] })
}
