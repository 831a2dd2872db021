package guess

import "slices"

// dropFiller takes from the sample the rows that only hold formulas, copied down for the days to come. They would make
// every column seem half empty. The first stays, so that the study leaves them out.
func (s *sheet) dropFiller() {
	dates := keep(s.columns, (*column).isDate)
	if len(dates) == 0 {
		return
	}
	isFiller := func(row int) bool {
		isDated := func(c *column) bool { return isKnown(c.at(row).date) }
		differs := func(c *column) bool {
			return c.codes[row] != c.codes[row-1] && c.at(row).number != c.at(row-1).number+1
		}
		return row > 0 && !slices.ContainsFunc(dates, isDated) && !slices.ContainsFunc(s.columns, differs)
	}
	rows := keep(indices(s.rows), func(row int) bool { return !isFiller(row) })
	if s.rows-len(rows) < manyRows {
		return
	}
	for _, c := range s.columns {
		c.narrowTo(rows)
	}
	s.allRows -= s.rows - len(rows)
	s.rows = len(rows)
}

// narrowTo forgets the other rows, and the values that only they have.
func (c *column) narrowTo(rows []int) {
	var values []value
	var codes []int32
	renumbered := map[int32]int32{}
	for _, row := range rows {
		code, isSeen := renumbered[c.codes[row]]
		if !isSeen {
			code = int32(len(values))
			renumbered[c.codes[row]] = code
			values = append(values, *c.at(row))
			values[code].count = 0
		}
		values[code].count++
		codes = append(codes, code)
	}
	c.values, c.codes = values, codes
	c.tally()
}
