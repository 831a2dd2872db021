package table

import (
	"bytes"
	"cmp"
	"io"

	"upkeep/pipeline/internal/xmlscan"
)

// readXML reads a workbook that is one XML document: that of Excel 2003, or a flat OpenDocument file.
func readXML(r io.Reader, b *budget) (*book, error) {
	s := xmlscan.New(decodeXML(r))
	for s.Next() && s.Kind != xmlscan.Start {
	}
	var read func(*xmlscan.Scanner, *budget) (*book, error)
	switch {
	case s.Err() != nil:
		return nil, s.Err()
	case s.Opens("Workbook"):
		read = readXML2003
	case s.Opens("document"):
		read = readFlatODS
	default:
		return nil, foreignError{"this is XML, but not a workbook", "open it in a spreadsheet and save it as .xlsx or .csv"}
	}
	sheets, err := read(s, b)
	return sheets, cmp.Or(s.Err(), err)
}

// xml2003 reads SpreadsheetML, which many programs write under the name .xls.
type xml2003 struct {
	*xmlscan.Scanner
	budget   *budget
	kinds    map[string]cellKind // by style
	from1904 bool

	grid    *grid
	columns map[int]cellKind // of the columns that have a style
	ofRow   cellKind         // of the row in hand, if it has a style
	next    int              // the column that follows
	span    int              // how many more rows the row in hand stands for
	value   []byte
}

// namedFormats are those that SpreadsheetML calls by a name in place of a code.
var namedFormats = map[string]cellKind{
	"General Date": dateCell, "Long Date": dateCell, "Medium Date": dateCell, "Short Date": dateCell,
	"Long Time": clockCell, "Medium Time": clockCell, "Short Time": clockCell,
	"General Number": numberCell, "Currency": numberCell, "Euro Currency": numberCell, "Fixed": numberCell,
	"Standard": numberCell, "Percent": numberCell, "Scientific": numberCell, "Yes/No": numberCell,
	"True/False": numberCell, "On/Off": numberCell,
}

func readXML2003(s *xmlscan.Scanner, b *budget) (*book, error) {
	x := &xml2003{Scanner: s, budget: b, kinds: map[string]cellKind{}}
	sheets := &book{format: "Excel 2003 XML"}
	var style string
	var err error
	for err == nil && s.Next() {
		switch {
		case s.Opens("Date1904"):
			x.from1904 = true
		case s.Opens("Style"):
			style = string(s.Plain("ID"))
			x.kinds[style] = x.kinds[string(s.Plain("Parent"))]
			err = b.spend(int64(len(style) + mergeSize))
		case s.Opens("NumberFormat"):
			code := string(s.Attribute("Format"))
			x.kinds[style] = cmp.Or(namedFormats[code], kindOfFormat(code))
		case s.Opens("Worksheet"):
			name := string(s.Attribute("Name"))
			hidden := x.readSheet()
			err = sheets.addGrid(name, hidden, x.grid)
		}
	}
	return sheets, err
}

func (x *xml2003) readSheet() (hidden bool) {
	x.grid, x.columns = &grid{budget: x.budget, from1904: x.from1904}, map[int]cellKind{}
	x.next, x.span = 0, 0
	for depth := x.Depth; x.grid.err == nil && x.Within(depth); {
		switch {
		case x.Opens("Cell"):
			x.readCell()
		case x.Opens("Row"):
			x.grid.beginRow(x.Number("Index", x.grid.line+x.span+1))
			x.next, x.span, x.ofRow = 0, x.Number("Span", 0), x.kindOfStyle()
		case x.Opens("Column"):
			first := x.Number("Index", x.next+1) - 1
			x.next = first + x.Number("Span", 0) + 1
			for column := first; column < min(x.next, maxColumns); column++ {
				x.columns[column] = x.kindOfStyle()
			}
		case x.Opens("Visible"):
			hidden = bytes.Contains(x.AppendContent(nil), []byte("Hidden"))
		}
	}
	return hidden
}

func (x *xml2003) kindOfStyle() cellKind { return x.kinds[string(x.Plain("StyleID"))] }

func (x *xml2003) readCell() {
	column, line := x.Number("Index", x.next+1)-1, x.grid.line
	m := merge{top: line, bottom: line + x.Number("MergeDown", 0), left: column,
		right: column + x.Number("MergeAcross", 0)}
	x.grid.addMerge(m)
	x.next = m.right + 1
	kind := cmp.Or(x.kindOfStyle(), x.ofRow, x.columns[column], numberCell)
	isFormula, stored := x.Plain("Formula") != nil, ""
	x.value = x.value[:0]
	for depth := x.Depth; x.Within(depth); {
		if x.Opens("Data") {
			stored = string(x.Plain("Type"))
			x.value = x.AppendContent(x.value[:0])
		} else if x.Opens("Comment") {
			x.Skip()
		}
	}
	switch {
	case isFormula && len(x.value) == 0 && stored != "String":
		x.grid.putText(column, []byte(NoStoredValue))
	case stored == "Number":
		x.grid.putStored(column, kind, x.value)
	case stored == "Boolean":
		x.grid.putStored(column, boolCell, x.value)
	case stored == "DateTime":
		x.grid.putISODate(column, max(kind, dateCell), x.value, excelDayZero)
	case stored == "Error":
		x.grid.putError(column, x.value)
	default:
		x.grid.putText(column, x.value)
	}
}
