package table

import (
	"bytes"
	"cmp"
	"errors"
	"path"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"upkeep/pipeline/internal/xmlscan"
)

// xlsx is an Office Open XML workbook (ECMA-376).
type xlsx struct {
	*archive
	shared   []string
	kinds    styleKinds
	from1904 bool
	// recalculates says that its writer has left the formulas to whoever opens it.
	recalculates bool
}

// link is a relationship from one part to another.
type link struct{ id, kind, target string }

func (a *archive) linksOf(part string) (links []link, err error) {
	dir, base := path.Split(part)
	err = a.each(dir+"_rels/"+base+".rels", func(s *xmlscan.Scanner) {
		target := strings.ReplaceAll(string(s.Attribute("Target")), `\`, "/")
		if !path.IsAbs(target) {
			target = path.Join(dir, target)
		}
		links = append(links, link{string(s.Plain("Id")), path.Base(string(s.Plain("Type"))), target})
	})
	return links, err
}

func linkOfKind(links []link, kind string) string {
	for _, l := range links {
		if l.kind == kind {
			return l.target
		}
	}
	return ""
}

func (a *archive) readXLSX() (*book, error) {
	links, err := a.linksOf("")
	if err != nil {
		return nil, err
	}
	main := linkOfKind(links, "officeDocument")
	links, err = a.linksOf(main)
	if errors.Is(err, errNoPart) || err == nil && linkOfKind(links, "worksheet") == "" {
		return nil, errOtherZip
	}
	x := &xlsx{archive: a}
	// Some writers list no link to these parts, and some a link to a part that is not there.
	styles := cmp.Or(linkOfKind(links, "styles"), "xl/styles.xml")
	shared := cmp.Or(linkOfKind(links, "sharedStrings"), "xl/sharedStrings.xml")
	if err == nil && a.has(styles) {
		err = x.readStyles(styles)
	}
	if err == nil && a.has(shared) {
		err = a.scan(shared, x.readShared)
	}
	if err != nil {
		return nil, err
	}
	return x.listSheets(main, links)
}

func (x *xlsx) listSheets(main string, links []link) (*book, error) {
	parts := map[string]string{}
	for _, l := range links {
		if l.kind == "worksheet" {
			parts[l.id] = l.target
		}
	}
	b := &book{format: "workbook"}
	err := x.each(main, func(s *xmlscan.Scanner) {
		part := parts[string(s.Plain("id"))]
		switch {
		case s.Opens("workbookPr"):
			x.from1904 = x.from1904 || s.IsTrue("date1904")
		case s.Opens("calcPr"):
			x.recalculates = s.IsTrue("fullCalcOnLoad")
		case s.Opens("sheet") && part != "":
			state := string(s.Plain("state"))
			b.sheets = append(b.sheets, sheet{
				name: string(unescapeOOXML(s.Attribute("name"))), hidden: state != "" && state != "visible",
				load: func(rows int) (*grid, error) { return x.load(part, rows) },
			})
		}
	})
	if len(b.sheets) > maxSheets {
		return nil, errManySheets
	}
	return b, err
}

func (x *xlsx) readStyles(part string) error {
	var formats numberFormats
	var list string // the child of the root that is open. Others have elements of the same names
	err := x.each(part, func(s *xmlscan.Scanner) {
		switch {
		case s.Depth == 2:
			list = string(s.Name)
		case list == "numFmts" && s.Opens("numFmt"):
			formats.define(s.Number("numFmtId", 0), string(s.Attribute("formatCode")))
		case list == "cellXfs" && s.Opens("xf"):
			formats.ids = append(formats.ids, s.Number("numFmtId", 0))
		}
	})
	x.kinds = formats.kinds()
	return err
}

func (x *xlsx) readShared(s *xmlscan.Scanner) (err error) {
	const headerSize = 32 // of a string in a slice that grows
	var text []byte
	for err == nil && s.Next() {
		if s.Opens("si") {
			text = appendRichText(text[:0], s)
			x.shared = append(x.shared, string(text))
			err = x.budget.spend(int64(len(text) + headerSize))
		}
	}
	return err
}

// appendRichText appends the runs of a string, but not its phonetic reading.
func appendRichText(text []byte, s *xmlscan.Scanner) []byte {
	for depth := s.Depth; s.Within(depth); {
		switch {
		case s.Opens("t"):
			text = s.AppendContent(text)
		case s.Opens("rPh"):
			s.Skip()
		}
	}
	return unescapeOOXML(text)
}

var ooxmlEscape = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// unescapeOOXML reads _x000D_, the form of a character that XML cannot hold.
func unescapeOOXML(text []byte) []byte {
	if !bytes.Contains(text, []byte("_x")) {
		return text
	}
	return ooxmlEscape.ReplaceAllFunc(text, func(escape []byte) []byte {
		code, _ := strconv.ParseUint(string(escape[2:6]), 16, 16) // the pattern has checked it
		return utf8.AppendRune(nil, rune(code))
	})
}

func (x *xlsx) load(part string, rows int) (*grid, error) {
	r := worksheet{xlsx: x, grid: &grid{budget: x.budget, shared: x.shared, from1904: x.from1904}}
	err := x.scan(part, func(s *xmlscan.Scanner) error {
		for r.grid.err == nil && r.grid.rows <= rows && s.Next() {
			if s.Kind == xmlscan.Start {
				r.take(s)
			}
		}
		return nil
	})
	return r.grid, cmp.Or(err, r.grid.finish())
}

// worksheet reads one sheet.
type worksheet struct {
	*xlsx
	grid   *grid
	inData bool
	column int // of a cell that does not name its own
	value  []byte
}

func (w *worksheet) take(s *xmlscan.Scanner) {
	switch {
	case s.Depth == 2:
		w.inData = s.Opens("sheetData")
	case w.inData && s.Opens("c"):
		w.readCell(s)
	case w.inData && s.Opens("row"):
		w.grid.beginRow(s.Number("r", w.grid.line+1))
		w.column = 0
	case s.Opens("mergeCell"):
		first, last, _ := bytes.Cut(s.Plain("ref"), []byte(":"))
		var m merge
		m.left, m.top = placeOf(first)
		m.right, m.bottom = placeOf(last)
		w.grid.addMerge(m)
	}
}

// placeOf reads a reference such as C7. The column counts from 0, and is −1 if there is none.
func placeOf(reference []byte) (column, line int) {
	for _, c := range reference {
		switch {
		case c >= '0' && c <= '9':
			line = min(10*line+int(c-'0'), MaxRows+1)
		case c >= 'A':
			column = min(26*column+int(c&0x1F), maxColumns+1)
		}
	}
	return column - 1, line
}

// storage is a cell's attribute t.
type storage uint8

const (
	asNumber storage = iota
	asShared
	asText
	asBool
	asError
	asDate
)

func storageOf(t []byte) storage {
	switch string(t) {
	case "", "n":
		return asNumber
	case "s":
		return asShared
	case "b":
		return asBool
	case "e":
		return asError
	case "d":
		return asDate
	}
	return asText
}

func (w *worksheet) readCell(s *xmlscan.Scanner) {
	column, _ := placeOf(s.Plain("r"))
	if column < 0 {
		column = w.column
	}
	w.column = column + 1
	stored, kind := storageOf(s.Plain("t")), w.kinds.of(s.Number("s", 0))
	var isFormula, hasValue bool
	w.value = w.value[:0]
	for depth := s.Depth; s.Within(depth); {
		switch {
		case s.Opens("v"):
			w.value, hasValue = s.AppendContent(w.value[:0]), true
		case s.Opens("is"):
			w.value, hasValue, stored = appendRichText(w.value[:0], s), true, asText
		case s.Opens("f"):
			isFormula = true
		}
	}
	if isFormula && (!hasValue || !w.isCalculated(stored)) {
		w.grid.putText(column, []byte(NoStoredValue))
	} else if len(w.value) > 0 {
		w.put(column, stored, kind)
	}
}

// isCalculated judges a formula's value. A writer that cannot calculate leaves it empty, or writes 0.
func (w *worksheet) isCalculated(stored storage) bool {
	if len(w.value) == 0 {
		return stored == asText && !w.recalculates
	}
	return !w.recalculates || stored == asShared || len(bytes.Trim(w.value, "0.- \n")) > 0
}

func (w *worksheet) put(column int, stored storage, kind cellKind) {
	switch stored {
	case asNumber:
		w.grid.putStored(column, kind, w.value)
	case asShared:
		place, err := strconv.Atoi(string(bytes.TrimSpace(w.value)))
		if err != nil {
			place = -1
		}
		w.grid.putShared(column, place)
	case asBool:
		w.grid.putStored(column, boolCell, w.value)
	case asError:
		w.grid.putError(column, w.value)
	case asDate:
		w.grid.putISODate(column, max(kind, dateCell), w.value, excelDayZero)
	default:
		w.grid.putText(column, w.value)
	}
}

// excelDayZero is 31 December 1899, in days from the 30th.
const excelDayZero = 1
