package records

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"upkeep/internal/cell"
	"upkeep/internal/text"
	"upkeep/internal/vocabulary"
	"upkeep/pipeline/internal/table"
)

// label is what a row's words say of it being a total.
type label uint8

const (
	plainLabel  label = iota
	countedName       // Kiln (3)
	totalFirst        // Total Kiln, but also Total flow meter
	totalLast         // Kiln Total
	totalAlone        // Total, which may be a name
	surelyTotal       // Grand total
)

// candidate is a row that may be a total.
type candidate struct {
	row      int32
	label    label
	count    int       // of a countedName
	sparse   bool      // some of its cells are blank
	lengths  []float64 // its numbers, where the study reads none of them
	accepted bool
	summed   int // how many rows it is the sum of
}

// namesTotal is quick, since every row is put to it.
func namesTotal(first string) label {
	if len(first) < 3 || len(first) > 14 {
		return plainLabel
	}
	a, b := first[0]|0x20, first[1]|0x20 // in lower case
	if a != 't' && a != 's' && a != 'g' || b != 'o' && b != 'u' && b != 'r' && b != 'e' {
		return plainLabel
	}
	switch strings.TrimRight(text.Fold(first), ": ") {
	case "total", "totals", "sum", "summe", "summa", "totalt", "totaal", "totale", "gesamt":
		return totalAlone
	case "grand total", "subtotal", "sub-total", "sub total":
		return surelyTotal
	}
	return plainLabel
}

var (
	countInName = regexp.MustCompile(`\((\d+)\D{0,12}\)$`)
	dateInCell  = regexp.MustCompile(`\d[-/]\d|\d\.\d+\.\d`)
)

func labelIn(s string) label {
	words, isTotal := vocabulary.Words(s), vocabulary.List("total").Has
	switch {
	case strings.Trim(s, "* ") == "": // SAP's mark
		return totalLast
	case len(words) == 0:
		return plainLabel
	case isTotal(words[len(words)-1]):
		return totalLast
	case isTotal(words[0]):
		return totalFirst
	case countInName.MatchString(s):
		return countedName
	}
	return plainLabel
}

// knownLabel is labelIn, for the many rows that repeat a few words.
func (d *decoder) knownLabel(s string) label {
	const mostKnown = 4096
	found, isKnown := d.labels[s]
	switch {
	case isKnown:
	case len(d.labels) < mostKnown:
		found = labelIn(s)
		d.labels[strings.Clone(s)] = found
	case strings.Contains(s, " ") || !strings.ContainsAny(s, "0123456789"): // else it is a serial number
		found = labelIn(s)
	}
	return found
}

// asCandidate reports whether the row in hand has a total's word, or else a number and little more.
func (d *decoder) asCandidate(first label) (c candidate, ok bool) {
	c.label = first
	const mostWords = 2
	words, blanks := d.wordsAndBlanks(mostWords + 1)
	c.sparse = blanks > 0
	for i := 0; c.label < totalAlone && len(words) <= mostWords && i < len(words); i++ {
		c.takeLabel(d.knownLabel(words[i]), words[i])
	}
	if c.label <= countedName && (!c.sparse || len(words) > 1) || c.label < totalAlone && d.hasDate() {
		return c, false
	}
	if d.hasEnd && d.start == NoTime {
		c.lengths = numbersIn(d.row)
	}
	return c, true
}

func (c *candidate) takeLabel(found label, written string) {
	c.label = max(c.label, found)
	if found == countedName {
		c.count, _ = strconv.Atoi(countInName.FindStringSubmatch(written)[1]) // one that is too large matches nothing
	}
}

// wordsAndBlanks returns the first few cells of the row in hand that are no numbers, and counts those that are empty.
func (d *decoder) wordsAndBlanks(most int) (words []string, blanks int) {
	words = d.someWords[:0]
	for i, heading := range d.layout.table.Headings {
		s := cell.Trim(d.row.At(i).Text)
		switch {
		case s == "" && heading != "":
			blanks++
		case s != "" && len(words) < most && (s[0] > '9' || s[0] == '*' || strings.ContainsAny(s, " ")):
			words = append(words, s)
		}
	}
	return words, blanks
}

func (d *decoder) hasDate() bool {
	return slices.ContainsFunc(d.row.Cells, func(c table.Cell) bool {
		s := cell.Trim(c.Text)
		_, isDate := cell.Date(s, cell.NoOrder)
		return isDate && dateInCell.MatchString(s)
	})
}

// numbersIn returns all that a row's numbers may be in seconds, if they are lengths.
func numbersIn(row *table.Row) (seconds []float64) {
	for _, c := range row.Cells {
		span, ok := cell.Duration(cell.Trim(c.Text), cell.NoMark)
		if ok {
			seconds = append(seconds, span.Value)
		}
		if ok && !span.Seconds {
			seconds = append(seconds, 60*span.Value, 3600*span.Value, 86400*span.Value)
		}
	}
	return seconds
}
