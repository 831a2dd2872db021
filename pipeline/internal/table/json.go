package table

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"

	"upkeep/internal/text"
)

const maxJSONDepth = 32

var (
	jsonStart   = regexp.MustCompile(`^(\[\s*(\{|\]\s*$)|\{\s*"(\\.|[^"\\])*"\s*:)`)
	errDeepJSON = limitError("its JSON is nested deeper than the limit of 32")
)

// objects reads JSON objects as rows. A row's line is the one that its object begins on or, where several share a
// line, the next that is free.
type objects struct {
	*json.Decoder
	data    []byte
	counted int // how far into data the lines have been counted
	line    int

	grid     *grid
	columns  map[string]int
	headings []string
	fields   []field // of the object in hand
}

type field struct {
	column   int
	text     string
	isNumber bool
}

// readJSON reads a list of objects, or one object after another. In a single object, each list of objects is a sheet.
func readJSON(r io.Reader, b *budget, want Want) (*book, error) {
	data, err := readWhole(r)
	if err == nil {
		data, err = decodePage(data, "utf-8", want)
	}
	if err != nil {
		return nil, err
	}
	data = bytes.TrimRight(bytes.TrimPrefix(data, []byte("\uFEFF")), "\x1a")
	sheets := &book{format: "JSON"}
	lists := listsIn(data, "", 3)
	if lists == nil {
		lists = []list{{"", data}}
	}
	for _, l := range lists {
		linesAbove := bytes.Count(data[:bytes.Index(data, l.data)], []byte("\n"))
		g, err := readObjects(l.data, linesAbove, b)
		if err == nil {
			err = sheets.addGrid(l.name, false, g)
		}
		if err != nil {
			return nil, err
		}
	}
	return sheets, nil
}

type list struct {
	name string
	data []byte
}

// listsIn finds the lists of objects that a web service has wrapped in an object, down to some depth.
func listsIn(data []byte, prefix string, depth int) (lists []list) {
	var members map[string]json.RawMessage
	if depth == 0 || json.Unmarshal(data, &members) != nil {
		return nil
	}
	for _, key := range slices.Sorted(maps.Keys(members)) {
		value := members[key]
		if value[0] == '[' && bytes.HasPrefix(bytes.TrimSpace(value[1:]), []byte("{")) {
			lists = append(lists, list{prefix + key, value})
		} else if value[0] == '{' {
			lists = append(lists, listsIn(value, prefix+key+".", depth-1)...)
		}
	}
	return lists
}

func readObjects(data []byte, linesAbove int, b *budget) (*grid, error) {
	o := &objects{
		Decoder: json.NewDecoder(bytes.NewReader(data)), data: data, line: linesAbove + 1,
		grid: &grid{budget: b}, columns: map[string]int{},
	}
	o.UseNumber()
	err := o.readAll()
	_, isLimit := errors.AsType[limitError](err)
	if err != nil && !isLimit {
		return nil, fmt.Errorf("near line %d: %w", o.lineNow(), err)
	}
	o.grid.headings = o.headings
	return o.grid, err
}

func (o *objects) readAll() error {
	inList := false
	for o.grid.err == nil {
		token, err := o.Token()
		switch {
		case errors.Is(err, io.EOF) && inList:
			return io.ErrUnexpectedEOF
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
		case token == json.Delim('{'):
			err = o.readRow()
		case token == json.Delim(']'), token == json.Delim('[') && !inList:
			inList = !inList
		default:
			err = errors.New("this is no object, so it cannot be a row")
		}
		if err != nil {
			return err
		}
	}
	return o.grid.err
}

func (o *objects) lineNow() int {
	at := int(o.InputOffset())
	o.line += bytes.Count(o.data[o.counted:at], []byte("\n"))
	o.counted = at
	return o.line
}

func (o *objects) readRow() error {
	o.grid.beginRow(max(o.lineNow(), o.grid.line+1))
	o.fields = o.fields[:0]
	err := o.readMembers("", 1)
	if errors.Is(err, io.EOF) {
		return io.ErrUnexpectedEOF
	}
	slices.SortStableFunc(o.fields, func(a, b field) int { return a.column - b.column })
	for i, f := range o.fields {
		switch {
		case i > 0 && f.column == o.fields[i-1].column:
			return fmt.Errorf("the key %s stands twice in one object", text.Quote(o.headings[f.column]))
		case f.isNumber:
			o.grid.putStored(f.column, numberCell, []byte(f.text))
		default:
			o.grid.putText(f.column, []byte(f.text))
		}
	}
	return err
}

// readMembers reads to the end of an object. The keys of an inner one follow its own, after a dot.
func (o *objects) readMembers(prefix string, depth int) error {
	if depth > maxJSONDepth {
		return errDeepJSON
	}
	for {
		key, err := o.Token()
		name, isKey := key.(string)
		if err != nil || !isKey {
			return err
		}
		value, err := o.Token()
		switch {
		case err != nil:
		case value == json.Delim('{'):
			err = o.readMembers(prefix+name+".", depth+1)
		default:
			err = o.readField(prefix+name, value, depth)
		}
		if err != nil {
			return err
		}
	}
}

// maxExactDigits is as many as a float holds. A longer whole number is a name, and stays as it is written.
const maxExactDigits = 15

func (o *objects) readField(heading string, value json.Token, depth int) (err error) {
	column, isKnown := o.columns[heading]
	if !isKnown {
		column = len(o.headings)
		o.columns[heading], o.headings = column, append(o.headings, heading)
		err = o.grid.budget.spend(int64(len(heading)))
	}
	if err != nil || column >= maxColumns {
		return cmp.Or(err, error(errTooWide))
	}
	f := field{column: column}
	switch value := value.(type) {
	case nil:
	case json.Delim:
		f.text, err = o.readList(depth)
	case json.Number:
		f.text = value.String()
		f.isNumber = len(f.text) <= maxExactDigits || strings.ContainsAny(f.text, ".eE")
	default:
		f.text = fmt.Sprint(value)
	}
	o.fields = append(o.fields, f)
	return err
}

// readList reads to the end of a list, and joins all that it holds with commas.
func (o *objects) readList(depth int) (string, error) {
	var joined []byte
	for open := 1; open > 0; {
		token, err := o.Token()
		switch {
		case err != nil:
			return "", err
		case depth+open > maxJSONDepth:
			return "", errDeepJSON
		case token == json.Delim('[') || token == json.Delim('{'):
			open++
		case token == json.Delim(']') || token == json.Delim('}'):
			open--
		case token != nil:
			joined = fmt.Append(joined, token, ", ")
		}
	}
	return strings.TrimSuffix(string(joined), ", "), nil
}
