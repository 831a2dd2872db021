package guess

import (
	"math"
	"strconv"
	"strings"
)

// summed returns a column that adds up others in each row. With units, it is in seconds.
func summed(parts []*column, withUnits bool) *column {
	c := &column{parts: parts, words: parts[0].words, position: parts[0].position, unique: true}
	var headings []string
	for _, part := range parts {
		headings = append(headings, part.key())
	}
	c.heading = strings.Join(headings, " + ")
	codes := map[string]int32{}
	for row := range parts[0].codes {
		v := sumAt(parts, row, withUnits)
		code, seen := codes[v.text]
		if !seen {
			code = int32(len(c.values))
			codes[v.text], c.values = code, append(c.values, v)
		}
		c.values[code].count++
		c.codes = append(c.codes, code)
	}
	c.tally()
	return c
}

func sumAt(parts []*column, row int, withUnits bool) value {
	v := value{number: math.NaN(), date: math.NaN(), clock: math.NaN(), isBlank: true}
	sum := 0.0
	for _, part := range parts {
		amount := part.at(row).number
		if withUnits {
			amount *= secondsIn(part.unit())
		}
		if isKnown(amount) {
			sum += amount
			v.number, v.text, v.isBlank, v.hasUnit = sum, strconv.FormatFloat(sum, 'g', -1, 64), false, withUnits
		}
	}
	return v
}

// nameOfSum is how a study names a summed column.
func (c *column) nameOfSum() string {
	var names []string
	for _, part := range c.parts {
		if c.timed > 0 {
			names = append(names, "{column: "+part.name()+", unit: "+part.unit()+"}")
		} else {
			names = append(names, part.name())
		}
	}
	return "{sum: [" + strings.Join(names, ", ") + "]}"
}
