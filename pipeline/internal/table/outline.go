package table

import (
	"cmp"
	"context"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// outline is what excelize's row stream leaves out: each cell's type and number
// format, and the merged ranges. Asking excelize for them would load the whole
// sheet. Reading it also proves that the sheet is whole, since the stream ends
// without an error where the XML is damaged.
type outline struct {
	kinds  [][]placedKind // by row from 1; text cells are left out
	merges []mergedRange  // by top row
}

type placedKind struct {
	column uint16
	kind   cellKind
}

type mergedRange struct {
	top, bottom, column int
	value               Cell
}

func (o *outline) kind(line, column int) cellKind {
	if o == nil || line >= len(o.kinds) {
		return textCell
	}
	row := o.kinds[line]
	if i, ok := slices.BinarySearchFunc(row, column, func(k placedKind, c int) int { return int(k.column) - c }); ok {
		return row[i].kind
	}
	return textCell
}

func (w *workbook) outline(ctx context.Context, sheet string) (*outline, error) {
	part, err := w.openSheet(sheet)
	if err != nil {
		return nil, unreadable(w.name, err)
	}
	defer part.Close()
	var (
		o            = &outline{}
		decoder      = w.decoder(part)
		line, column int
		kind         cellKind
	)
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			slices.SortStableFunc(o.merges, func(a, b mergedRange) int { return a.top - b.top })
			return o, nil
		} else if err != nil {
			return nil, unreadable(w.name, err)
		}
		switch e := token.(type) {
		case xml.StartElement:
			switch e.Name.Local {
			case "row":
				n, _ := strconv.Atoi(attribute(e, "r"))
				if n != 0 && n <= line || n > excelize.TotalRows {
					return nil, unreadable(w.name, errors.New("its rows are out of order"))
				}
				if line, column = cmp.Or(n, line+1), 0; ctx.Err() != nil {
					return nil, ctx.Err()
				}
			case "c":
				n, _, _ := excelize.CellNameToCoordinates(attribute(e, "r"))
				column, kind = max(n, column+1), w.kindOf(e)
			case "f":
				kind |= formulaFlag
			case "v", "is":
				if kind == textCell|formulaFlag { // its value may rightly be the empty text
					kind = textCell
				}
			case "mergeCell":
				o.addMerge(attribute(e, "ref"))
			}
		case xml.EndElement:
			if e.Name.Local == "c" && kind != textCell {
				for len(o.kinds) <= line {
					o.kinds = append(o.kinds, nil)
				}
				o.kinds[line] = append(o.kinds[line], placedKind{uint16(column - 1), kind})
			}
		}
	}
}

func (o *outline) addMerge(ref string) {
	first, last, _ := strings.Cut(ref, ":")
	column, top, err := excelize.CellNameToCoordinates(first)
	if _, bottom, _ := excelize.CellNameToCoordinates(last); err == nil && bottom > top {
		o.merges = append(o.merges, mergedRange{top: top, bottom: bottom, column: column - 1})
	}
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (w *workbook) decoder(r io.Reader) *xml.Decoder {
	d := xml.NewDecoder(r)
	d.CharsetReader = w.file.CharsetReader
	return d
}

// openSheet follows the package's relationships from a sheet's name to its XML.
func (w *workbook) openSheet(sheet string) (io.ReadCloser, error) {
	book, err := w.related("", func(kind, _ string) bool { return strings.HasSuffix(kind, "/officeDocument") })
	if err != nil {
		return nil, err
	}
	var list struct {
		Sheets []struct {
			Name string `xml:"name,attr"`
			ID   string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	if err := w.decodePart(book, &list); err != nil {
		return nil, err
	}
	for _, s := range list.Sheets {
		if s.Name == sheet {
			target, err := w.related(book, func(_, id string) bool { return id == s.ID })
			if err != nil {
				return nil, err
			}
			return w.openPart(target)
		}
	}
	return nil, errors.New("the sheet is not listed")
}

func (w *workbook) related(part string, wanted func(kind, id string) bool) (string, error) {
	var list struct {
		Links []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:"Type,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	dir, base := path.Split(part)
	if err := w.decodePart(dir+"_rels/"+base+".rels", &list); err != nil {
		return "", err
	}
	for _, link := range list.Links {
		if target := strings.ReplaceAll(link.Target, `\`, "/"); wanted(link.Type, link.ID) {
			if absolute, ok := strings.CutPrefix(target, "/"); ok {
				return absolute, nil
			}
			return path.Join(dir, target), nil
		}
	}
	return "", errors.New("a part of the workbook is not linked")
}

func (w *workbook) decodePart(name string, into any) error {
	part, err := w.openPart(name)
	if err != nil {
		return err
	}
	defer part.Close()
	return w.decoder(part).Decode(into)
}

func (w *workbook) openPart(name string) (io.ReadCloser, error) {
	for _, f := range w.archive.File {
		if strings.EqualFold(strings.ReplaceAll(f.Name, `\`, "/"), name) {
			return f.Open()
		}
	}
	return nil, errors.New("a part of the workbook is missing")
}
