package table

import (
	"encoding/xml"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// cellKind is what a workbook's cell holds.
type cellKind uint8

const (
	textCell cellKind = iota
	numberCell
	dateCell    // days from the workbook's epoch
	clockCell   // a time of day, or days shown as one
	elapsedCell // days, shown as [h]:mm
	boolCell

	formulaFlag cellKind = 1 << 7
)

// NoStoredValue stands in a cell whose formula was never calculated.
const NoStoredValue = "#formula without a stored value: open the workbook and save it again"

func (w *workbook) kindOf(c xml.StartElement) cellKind {
	switch attribute(c, "t") {
	case "b":
		return boolCell
	case "", "n":
	default:
		return textCell
	}
	id, _ := strconv.Atoi(attribute(c, "s"))
	kind, ok := w.formats[id]
	if !ok {
		kind = w.formatOf(id)
		w.formats[id] = kind
	}
	return kind
}

func (w *workbook) formatOf(style int) cellKind {
	// GetStyle drops the built-in formats of Asian locales, so the number is read from the sheet of styles.
	s, err := w.file.GetStyle(style)
	if err != nil {
		return numberCell
	}
	if s.CustomNumFmt != nil {
		return kindOfFormat(*s.CustomNumFmt)
	}
	id := s.NumFmt
	if stored := w.file.Styles.CellXfs.Xf[style].NumFmtID; stored != nil {
		id = *stored
	}
	switch { // the built-in formats of ECMA-376, 18.8.30
	case id == 45 || id == 46 || id == 47:
		return elapsedCell
	case id >= 18 && id <= 21, id == 32, id == 33:
		return clockCell
	case id >= 14 && id <= 22, id >= 27 && id <= 36, id >= 50 && id <= 58:
		return dateCell
	}
	return numberCell
}

var (
	elapsedCode = regexp.MustCompile(`\[(h+|m+|s+)\]`)
	literalCode = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*\]|general|am/pm`)
	digitCode   = regexp.MustCompile(`^[^:]*[0#?]`)
)

func kindOfFormat(code string) cellKind {
	code = strings.ToLower(code)
	if elapsedCode.MatchString(code) {
		return elapsedCell
	}
	code, _, _ = strings.Cut(literalCode.ReplaceAllString(code, ""), ";")
	switch {
	case digitCode.MatchString(code):
		return numberCell
	case strings.Contains(code, "y"), strings.Contains(code, "mmm"), strings.Contains(code, "d"):
		return dateCell
	case strings.ContainsAny(code, "hs"):
		return clockCell
	}
	return numberCell
}

// typedCell writes a stored value as text that can be read in one way only.
func typedCell(raw string, kind cellKind, from1904 bool) Cell {
	if raw == "" && kind&formulaFlag != 0 {
		return Cell{Text: NoStoredValue}
	}
	kind &^= formulaFlag
	if kind == textCell {
		return Cell{Text: raw}
	}
	days, err := strconv.ParseFloat(raw, 64)
	if err != nil {
		return Cell{Text: raw}
	}
	// A day's fraction is stored to about a microsecond. Milliseconds bring back what was typed.
	millis := int64(math.Round(math.Abs(days) * 86400e3))
	switch {
	case kind == boolCell:
		return Cell{Text: strconv.FormatBool(days != 0)}
	case kind == numberCell || math.Abs(days) > 3e6:
		return Cell{Text: formatNumber(days), Number: true}
	case kind == elapsedCell || days < 366 || kind == clockCell && days < 10000: // too small for a date in a log
		s := fmt.Sprintf("%d:%02d:%02d.%03d", millis/3600e3, millis/60e3%60, millis/1e3%60, millis%1e3)
		if days < 0 {
			s = "-" + s
		}
		return Cell{Text: strings.TrimSuffix(s, ".000")}
	}
	epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	if from1904 {
		epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	at := time.UnixMilli(epoch.UnixMilli() + millis).UTC()
	return Cell{Text: strings.TrimSuffix(at.Format("2006-01-02 15:04:05.999"), " 00:00:00")}
}

// formatNumber keeps the 15 digits that spreadsheets and databases show, so that 0.1 + 0.2 is the group 0.3.
func formatNumber(v float64) string {
	if v == math.Trunc(v) && math.Abs(v) < 1e18 {
		return strconv.FormatFloat(v, 'f', 0, 64)
	}
	return strconv.FormatFloat(v, 'g', 15, 64)
}
