package guess

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"upkeep/internal/cell"
	"upkeep/internal/text"
	"upkeep/internal/vocabulary"
	"upkeep/pipeline/internal/table"
)

// mostly leaves room for a few slips, a repeated header and a total.
const mostly = 0.7

// value is one spelling in a column, and each thing that it can be read as. What it cannot is NaN.
type value struct {
	text                string
	count               int
	number, date, clock float64
	isBlank             bool // empty, or a word or a date that stands for none
	hasUnit             bool // its number is in seconds, as that of 1:30 is
	hasClock            bool // of a date
	isStored            bool // a workbook holds it as a number
}

// column is what the sample shows of one column.
type column struct {
	words
	position     int // from 1
	heading      string
	unique       bool   // no other column has its heading
	isMonthFirst bool   // as some date such as 2/13/20 shows
	isFilledDown bool   // its blanks have been given the value above them
	known        string // its role in a known export
	rank         int    // among that export's columns for the role, from 0

	parts  []*column // if it is their sum, and no column of the table
	values []value
	codes  []int32 // for each row, its place in values

	filled, distinct                              int     // of the values that are not blank
	dates, clocked, clocks, numbers, timed, whole float64 // shares of the filled rows
}

func (c *column) at(row int) *value { return &c.values[c.codes[row]] }

func (c *column) describe(rows [][]table.Cell, from1904 bool) {
	bySpelling, byName := map[string]int32{}, map[string]int32{}
	for _, cells := range rows {
		var at table.Cell
		if c.position <= len(cells) {
			at = cells[c.position-1]
		}
		code, seen := bySpelling[at.Text]
		if !seen {
			name := text.Fold(at.Text)
			code, seen = byName[name]
			if !seen {
				code = int32(len(c.values))
				byName[name] = code
				c.values = append(c.values, value{text: at.Text, isStored: at.Number})
			}
			bySpelling[at.Text] = code
		}
		c.values[code].count++
		c.codes = append(c.codes, code)
	}
	order, mark := c.habits()
	c.isMonthFirst = order == cell.MonthFirst
	mayBeNumber := c.mayHideDates()
	for i := range c.values {
		c.values[i].readNumber(mark)
		c.values[i].readTime(order, mayBeNumber, from1904)
	}
	c.tally()
}

// habits returns the order of day and month, and the decimal mark, that the column's values show.
func (c *column) habits() (cell.Order, cell.Mark) {
	const enough = 500
	order, mark := cell.DayFirst, cell.Dot
	for i := 0; i < len(c.values); i += 1 + len(c.values)/enough {
		t, isDate := cell.Date(c.values[i].text, cell.NoOrder)
		if isDate && t.Shows == cell.MonthFirst {
			order = cell.MonthFirst
		}
		_, shows, isNumber := cell.Number(c.values[i].text, cell.NoMark)
		if isNumber && shows == cell.Comma {
			mark = cell.Comma
		}
	}
	return order, mark
}

// mayHideDates reports whether a plain number may be a date. Without such a heading it is more often an order's.
func (c *column) mayHideDates() bool {
	return (c.says("when", "starting", "ending") || c.known == "start" || c.known == "end") &&
		!c.says("duration", "number", "cost", "age") && !slices.Contains(stopUnits, c.unit())
}

func (v *value) readNumber(mark cell.Mark) {
	v.number, v.isBlank = math.NaN(), cell.IsMissing(v.text) || !strings.ContainsFunc(v.text, isLetterOrDigit)
	if v.isStored {
		mark = cell.Dot
	}
	span, ok := cell.Duration(v.text, mark)
	if !ok && len(v.text) < 30 {
		amount, _ := cell.SplitMoney(v.text)
		span.Value, _, ok = cell.Number(amount, mark)
	}
	if ok {
		v.number, v.hasUnit = span.Value, span.Seconds
	}
}

func isLetterOrDigit(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

func (v *value) readTime(order cell.Order, mayBeNumber, from1904 bool) {
	v.date, v.clock = math.NaN(), math.NaN()
	isPlain := !math.IsNaN(v.number) && !v.hasUnit
	t, isDate := cell.Date(v.text, order)
	if isPlain && !isDate {
		form, number := cell.FormOf(v.text)
		t, isDate = cell.FromNumber(form, number, from1904), form != cell.NoForm
	}
	inSeconds := func(microseconds int64) float64 { return float64(microseconds) / float64(cell.Second) }
	switch {
	case isPlain && !mayBeNumber:
	case isDate && t.IsPlaceholder(): // or a workbook's clock time past midnight
		v.clock, v.isBlank = inSeconds(t.Clock), t.Clock == 0
	case isDate:
		v.date, v.hasClock = inSeconds(t.Date+t.Clock-t.Offset), t.Clock != 0
	case isPlain:
	case cell.IsNoDate(v.text) && !v.hasUnit:
		v.isBlank = true
	default:
		t, isClock := cell.Clock(v.text)
		isMonth := t.Zoned && !strings.Contains(v.text, ":") // 2024-03 is not 20:24, three hours behind UTC
		if isClock && t.Clock < 2*cell.Day && !isMonth {
			v.clock = inSeconds(t.Clock)
		}
	}
}

// readPlainClocks takes numbers such as 0830 and 08.30 for clock times, where all of a start or an end are written so.
func (c *column) readPlainClocks() {
	isClock := func(v value) bool {
		t, ok := cell.Clock(v.text)
		return ok && t.Clock <= cell.Day && !v.isStored && len(v.text) >= len("0830")
	}
	isTime := len(c.without("when", "starting", "ending", "stopping", "hours")) == 0 && c.says("starting", "ending")
	if !isTime || c.timed > 0 || c.shareOf(isClock) < 1-mostSkipped {
		return
	}
	for i, v := range c.values {
		t, _ := cell.Clock(v.text)
		if isClock(v) {
			c.values[i].clock, c.values[i].number, c.values[i].date = float64(t.Clock/cell.Second), math.NaN(), math.NaN()
		}
	}
	c.tally()
}

func (c *column) tally() {
	c.filled, c.distinct = 0, 0
	c.dates, c.clocked, c.clocks, c.numbers, c.timed, c.whole = 0, 0, 0, 0, 0, 0
	for _, v := range c.values {
		if v.isBlank {
			continue
		}
		c.filled += v.count
		c.distinct++
		n := float64(v.count)
		c.dates += pointsIf(!math.IsNaN(v.date), n)
		c.clocked += pointsIf(v.hasClock, n)
		c.clocks += pointsIf(!math.IsNaN(v.clock), n)
		c.numbers += pointsIf(!math.IsNaN(v.number), n)
		c.timed += pointsIf(v.hasUnit, n)
		c.whole += pointsIf(!v.hasUnit && v.number == math.Trunc(v.number), n)
	}
	for _, part := range []*float64{&c.dates, &c.clocked, &c.clocks, &c.numbers, &c.timed, &c.whole} {
		*part /= float64(max(c.filled, 1))
	}
}

func (c *column) isDate() bool   { return c.dates >= mostly }
func (c *column) isClock() bool  { return c.clocks >= mostly }
func (c *column) isNumber() bool { return c.numbers >= mostly && !c.isDate() }
func (c *column) fill() float64  { return share(c.filled, len(c.codes)) }

// isName reports whether the values could name things: they are text, or whole numbers.
func (c *column) isName() bool {
	return c.filled > 0 && !c.isDate() && !c.isClock() && (!c.isNumber() || c.numbers-c.whole < 1-mostly)
}

func (c *column) isText() bool { return c.isName() && !c.isNumber() }

// isMeasure reports whether the values are numbers that measure something, and not all zero.
func (c *column) isMeasure() bool {
	return c.isNumber() && !c.isFlag() && !c.says("number", "ratio") && !strings.Contains(c.heading, "%") &&
		c.known != never
}

// isFlag reports whether the column holds only yes and no.
func (c *column) isFlag() bool {
	const spellings = 6
	return c.distinct <= spellings && c.shareOf(func(v value) bool { return v.isYes() || v.isNo() }) == 1
}

func (v value) words() words { return vocabulary.HeadingWords(v.text) }

func (v value) isYes() bool { return v.number == 1 || math.IsNaN(v.number) && v.words().is("yes") }
func (v value) isNo() bool  { return v.number == 0 || math.IsNaN(v.number) && v.words().is("no") }

// shareOf returns the share of the filled rows whose value passes a test.
func (c *column) shareOf(test func(value) bool) float64 {
	n := 0
	for _, v := range c.values {
		if !v.isBlank && test(v) {
			n += v.count
		}
	}
	return share(n, c.filled)
}

// recurs reports whether values come back, as those of a cause do and those of a remark do not.
func (c *column) recurs() bool {
	const few = 8
	return c.distinct <= few && c.distinct < c.filled || 2*c.distinct <= c.filled
}

// varies reports whether no value stands in most rows. If one does, the column may agree with another by chance.
func (c *column) varies() bool {
	return !slices.ContainsFunc(c.values, func(v value) bool { return v.number > 0 && share(v.count, c.filled) > mostly })
}

func (c *column) median() float64 {
	var numbers []float64
	for row := range c.codes {
		if c.at(row).number > 0 {
			numbers = append(numbers, c.at(row).number)
		}
	}
	return median(numbers)
}

// determines returns the share of rows in which other has the value that it most often has beside c's.
func (c *column) determines(other *column) float64 {
	pairs, commonest, rows := map[[2]int32]int{}, make([]int, len(c.values)), 0
	for row, code := range c.codes {
		if c.at(row).isBlank || other.at(row).isBlank {
			continue
		}
		pair := [2]int32{code, other.codes[row]}
		pairs[pair]++
		commonest[code] = max(commonest[code], pairs[pair])
		rows++
	}
	sum := 0
	for _, n := range commonest {
		sum += n
	}
	return share(sum, rows)
}

// goesWith reports whether each of two columns follows from the other, as a code and its name do.
func (c *column) goesWith(other *column) bool {
	return min(c.determines(other), other.determines(c)) > alike
}

// commonest returns the values that are not blank, the most frequent first.
func (c *column) commonest() []value {
	values := keep(c.values, func(v value) bool { return !v.isBlank })
	slices.SortStableFunc(values, func(a, b value) int { return b.count - a.count })
	return values
}

// examples shows a person what the column holds.
func (c *column) examples() string {
	const shown, width = 3, 24
	var texts []string
	for _, v := range c.commonest()[:min(c.distinct, shown)] {
		texts = append(texts, text.Shorten(text.Tidy(v.text), width))
	}
	if c.distinct > shown {
		texts = append(texts, "…")
	}
	return strings.Join(texts, ", ")
}

// key is how a person names the column, and name how a study does.
func (c *column) key() string {
	if c.unique {
		return c.heading
	}
	return strconv.Itoa(c.position)
}

func (c *column) name() string {
	if c.parts != nil {
		return c.nameOfSum()
	}
	if c.unique {
		return quoted(c.heading)
	}
	return c.key()
}
