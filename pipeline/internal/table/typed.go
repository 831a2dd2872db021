package table

import (
	"bytes"
	"cmp"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"upkeep/internal/cell"
)

// cellKind is what a sheet's cell holds.
type cellKind uint8

const (
	textCell   cellKind = iota
	sharedCell          // a place among the workbook's strings
	numberCell
	dateCell    // days from the workbook's epoch
	clockCell   // a time of day, or days shown as one
	elapsedCell // days, shown as [h]:mm
	boolCell
)

// NoStoredValue stands in a cell whose formula was never calculated.
const NoStoredValue = "#formula without a stored value"

// numberFormats tells what a workbook's numbers are shown as.
type numberFormats struct {
	own map[int]cellKind // by id: the workbook's own codes, which overrule the built-in ones
	ids []int            // by style
}

func (f *numberFormats) define(id int, code string) {
	if f.own == nil {
		f.own = map[int]cellKind{}
	}
	f.own[id] = kindOfFormat(code)
}

// kinds returns the kind of a number in each style.
func (f *numberFormats) kinds() styleKinds {
	kinds := make([]cellKind, len(f.ids))
	for style, id := range f.ids {
		kinds[style] = cmp.Or(f.own[id], builtInKinds[id], numberCell)
	}
	return kinds
}

type styleKinds []cellKind

func (k styleKinds) of(style int) cellKind {
	if style < len(k) {
		return k[style]
	}
	return numberCell
}

// builtInKinds holds the formats of ECMA-376, 18.8.30, with those of Chinese, Japanese, Korean and Thai. Where an id
// is a date in one of these and a time in another it is a date, which shows a small value as a time anyway.
var builtInKinds = func() map[int]cellKind {
	kinds := map[int]cellKind{}
	for _, span := range []struct {
		from, to int
		kind     cellKind
	}{
		{14, 22, dateCell}, {27, 36, dateCell}, {50, 58, dateCell}, {71, 81, dateCell},
		{18, 21, clockCell}, {32, 33, clockCell}, {75, 76, clockCell}, {45, 47, elapsedCell}, {78, 80, elapsedCell},
	} {
		for id := span.from; id <= span.to; id++ {
			kinds[id] = span.kind
		}
	}
	return kinds
}()

var (
	quotedCode  = regexp.MustCompile(`"[^"]*"|[\\_*].`)
	elapsedCode = regexp.MustCompile(`\[(h+|m+|s+)\]`)
	systemDate  = regexp.MustCompile(`\[\$-(f800|x-sysdate)`)
	literalCode = regexp.MustCompile(`\[[^\]]*\]|general|standard|am/pm|a/p|s[.,]0+`)
)

// kindOfFormat reads a format code. Its sections are for values of different signs or sizes, so any that shows a
// time makes the number one.
func kindOfFormat(code string) cellKind {
	code = quotedCode.ReplaceAllString(strings.ToLower(code), "")
	switch {
	case elapsedCode.MatchString(code):
		return elapsedCell
	case systemDate.MatchString(code):
		return dateCell
	}
	for section := range strings.SplitSeq(literalCode.ReplaceAllString(code, ""), ";") {
		beforeClock, _, _ := strings.Cut(section, ":")
		switch {
		case strings.ContainsAny(beforeClock, "0#?"):
		case strings.ContainsAny(section, "yd") || strings.Contains(section, "mmm"):
			return dateCell
		case strings.ContainsAny(section, "hs"):
			return clockCell
		}
	}
	return numberCell
}

const (
	millisInDay = 86400e3
	// The days from each epoch to 1970.
	daysFrom1900 = 25569
	daysFrom1904 = 24107
)

// typedCell writes a stored value as text that can be read in one way only.
func typedCell(days float64, kind cellKind, from1904 bool) Cell {
	switch {
	case kind == boolCell:
		return Cell{Text: strconv.FormatBool(days != 0)}
	case kind == numberCell || !(math.Abs(days) <= 3e6):
		return Cell{Text: formatNumber(days), Number: true}
	}
	// A day's fraction is stored to about a microsecond. Milliseconds bring back what was typed.
	millis := int64(math.Round(math.Abs(days) * millisInDay))
	text := make([]byte, 0, 32)
	if kind == elapsedCell || days < 366 || kind == clockCell && days < 10000 { // too small for a date in a log
		if days < 0 {
			text = append(text, '-')
		}
		text = strconv.AppendInt(text, millis/3600e3, 10)
		return Cell{Text: string(appendMinutes(text, millis)), DayZero: kind == dateCell && days < 3}
	}
	epoch := int64(daysFrom1900)
	if from1904 {
		epoch = daysFrom1904
	}
	year, month, day := time.UnixMilli(millis - epoch*millisInDay).UTC().Date()
	text = strconv.AppendInt(text, int64(year), 10)
	text = appendPair(text, '-', int64(month))
	text = appendPair(text, '-', int64(day))
	if millis%millisInDay != 0 {
		text = appendMinutes(appendPair(text, ' ', millis/3600e3%24), millis)
	}
	return Cell{Text: string(text)}
}

func appendPair(text []byte, mark byte, n int64) []byte {
	return append(text, mark, '0'+byte(n/10), '0'+byte(n%10))
}

// appendMinutes appends what follows the hours: :mm:ss, and the milliseconds if there are any.
func appendMinutes(text []byte, millis int64) []byte {
	text = appendPair(text, ':', millis/60e3%60)
	text = appendPair(text, ':', millis/1e3%60)
	if millis%1e3 != 0 {
		text = append(appendPair(text, '.', millis%1e3/10), '0'+byte(millis%10))
	}
	return text
}

// formatNumber keeps the 15 digits that spreadsheets and databases show, so that 0.1 + 0.2 is the group 0.3.
func formatNumber(v float64) string {
	if v == math.Trunc(v) && math.Abs(v) < 1e18 && !math.Signbit(v) {
		return strconv.FormatInt(int64(v), 10)
	}
	if v == math.Trunc(v) && math.Abs(v) < 1e18 {
		return strconv.FormatFloat(v, 'f', 0, 64)
	}
	return strconv.FormatFloat(v, 'g', 15, 64)
}

// putStored takes a number as XML holds it. What is no number stays text.
func (g *grid) putStored(column int, kind cellKind, stored []byte) {
	value, err := strconv.ParseFloat(string(bytes.TrimSpace(stored)), 64)
	if err != nil {
		g.putText(column, stored)
		return
	}
	g.putNumber(column, kind, value)
}

// putISODate takes a date as ISO 8601 writes it, so that it reads as one that is stored in days does. A spreadsheet
// writes a time of day, or a duration, as a date just after its day zero.
func (g *grid) putISODate(column int, kind cellKind, stored []byte, dayZero float64) {
	t, ok := cell.Date(string(bytes.TrimSpace(stored)), cell.NoOrder)
	days := float64(t.Date+t.Clock)/float64(cell.Day) + daysFrom1900
	const firstOfMarch = 61 // Excel counts a 29 February 1900, so from here on all count from 30 December
	switch {
	case !ok || t.Zoned || days < 0:
		g.putText(column, stored)
	case days < firstOfMarch:
		g.putNumber(column, kind, max(days-dayZero, math.Mod(days, 1)))
	case g.from1904:
		g.putNumber(column, kind, days-daysFrom1900+daysFrom1904)
	default:
		g.putNumber(column, kind, days)
	}
}
