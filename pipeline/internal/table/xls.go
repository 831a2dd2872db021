package table

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/richardlehane/mscfb"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
)

// The records of Excel's binary format, BIFF, that bear on the values ([MS-XLS] 2.3).
const (
	biffFormula    = 0x0006
	biffEnd        = 0x000A
	biffDate1904   = 0x0022
	biffPassword   = 0x002F
	biffContinue   = 0x003C
	biffCodePage   = 0x0042
	biffSheet      = 0x0085
	biffManyRK     = 0x00BD
	biffRichLabel  = 0x00D6
	biffStyle      = 0x00E0
	biffMerges     = 0x00E5
	biffStrings    = 0x00FC
	biffShared     = 0x00FD
	biffNumber     = 0x0203
	biffLabel      = 0x0204
	biffBoolOrFail = 0x0205
	biffString     = 0x0207
	biffRK         = 0x027E
	biffFormat     = 0x041E
	biffBegin      = 0x0809
)

var (
	errPassword   = foreignError{"the workbook has a password", "open it and save it without one"}
	errDamagedXLS = errors.New("the workbook is damaged")
)

// xls is a workbook of Excel 5 to 2003.
type xls struct {
	stream   []byte
	budget   *budget
	codePage encoding.Encoding // of its text, before Excel 97; nil for Unicode
	shared   []string
	formats  numberFormats
	from1904 bool
	book     *book
}

// readXLS reads a compound file.
func readXLS(r io.Reader, b *budget, want Want) (*book, error) {
	data, err := readWhole(r)
	if err != nil {
		return nil, err
	}
	if !bytes.HasPrefix(data, []byte(compoundMark)) {
		return readBIFF(data, b, want) // some programs write the records alone
	}
	stream, err := workbookStream(data)
	if err != nil {
		return nil, err
	}
	return readBIFF(stream, b, want)
}

func workbookStream(data []byte) (stream []byte, err error) {
	if !hasLikelyCounts(data) {
		return nil, errDamagedXLS
	}
	defer func() {
		if recover() != nil { // the library trusts the places that a file gives
			err = errDamagedXLS
		}
	}()
	container, err := mscfb.New(bytes.NewReader(data))
	if err != nil {
		return nil, errDamagedXLS
	}
	for _, name := range []string{"EncryptedPackage", "Workbook", "Book"} {
		i := slices.IndexFunc(container.File, func(f *mscfb.File) bool {
			return strings.EqualFold(f.Name, name) && len(f.Path) == 0
		})
		switch {
		case i < 0:
		case name == "EncryptedPackage":
			return nil, errPassword
		default:
			return io.ReadAll(io.LimitReader(container.File[i], int64(len(data))))
		}
	}
	return nil, foreignError{"this is an Office file, but not a workbook", "export the table as .xlsx or .csv"}
}

// hasLikelyCounts holds the counts of sectors in a compound file's header against its size, since memory is set aside
// for as many ([MS-CFB] 2.2).
func hasLikelyCounts(data []byte) bool {
	const sector = 512
	isTooMany := func(at int) bool { return int64(binary.LittleEndian.Uint32(data[at:])) > int64(len(data)/sector) }
	return len(data) >= sector && !slices.ContainsFunc([]int{40, 44, 64, 72}, isTooMany)
}

func readBIFF(stream []byte, b *budget, want Want) (*book, error) {
	x := &xls{stream: stream, budget: b, book: &book{format: "Excel 97 workbook"}}
	records := &biff{rest: stream}
	if !records.next() || records.kind != biffBegin {
		return nil, errDamagedXLS
	}
	const excel97, worksheet = 0x0600, 0x0010
	version, holds := records.uint16(), records.uint16()
	if version != excel97 {
		x.codePage = cmp.Or(want.Encoding, encoding.Encoding(charmap.Windows1252))
	}
	if holds == worksheet {
		x.addSheet("", false, 0)
		return x.book, nil
	}
	for records.next() && records.kind != biffEnd {
		if records.kind == biffPassword {
			return nil, errPassword
		}
		x.takeGlobal(records)
	}
	switch {
	case records.damaged || records.kind != biffEnd:
		return nil, errDamagedXLS
	case len(x.book.sheets) > maxSheets:
		return nil, errManySheets
	}
	return x.book, nil
}

func (x *xls) takeGlobal(r *biff) {
	switch r.kind {
	case biffDate1904:
		x.from1904 = r.uint16() == 1
	case biffCodePage:
		named := codePageOf(r.uint16())
		if x.codePage != nil && named != nil {
			x.codePage = named
		}
	case biffFormat:
		id, lengthSize := r.uint16(), 2
		if x.codePage != nil {
			lengthSize = 1
		}
		x.formats.define(id, r.text(lengthSize, x.codePage))
	case biffStyle:
		r.take(2)
		x.formats.ids = append(x.formats.ids, r.uint16())
	case biffSheet:
		const worksheet = 0
		at, state := r.uint32(), r.take(2)
		if state[1] == worksheet {
			x.addSheet(r.text(1, x.codePage), state[0]&3 != 0, at)
		}
	case biffStrings:
		r.take(8) // the counts, which some writers get wrong
		for r.hasMore() && !r.damaged {
			x.shared = append(x.shared, r.text(2, nil))
		}
	}
}

func codePageOf(number int) encoding.Encoding {
	others := map[int]string{932: "shift_jis", 936: "gbk", 949: "euc-kr", 950: "big5", 10000: "macintosh"}
	named, _ := htmlindex.Get(cmp.Or(others[number], "windows-"+strconv.Itoa(number))) // nil if it is not known
	return named
}

func (x *xls) addSheet(name string, hidden bool, at int) {
	load := sync.OnceValues(func() (*grid, error) { return x.load(at) })
	x.book.sheets = append(x.book.sheets, sheet{name, hidden, func(int) (*grid, error) { return load() }})
}

// xlsCell waits until the sheet is read, since records may come in any order.
type xlsCell struct {
	line, column int32
	kind         cellKind
	number       float64 // or a shared string's place
	text         string
}

// xlsSheet reads one sheet.
type xlsSheet struct {
	*xls
	*biff
	kinds styleKinds
	grid  *grid
	cells []xlsCell
	// The formulas, and those of them whose value is the empty text.
	formulas int
	empty    []int
}

func (x *xls) load(at int) (*grid, error) {
	s := &xlsSheet{
		xls: x, biff: &biff{rest: x.stream[min(at, len(x.stream)):]}, kinds: x.formats.kinds(),
		grid: &grid{budget: x.budget, shared: x.shared, from1904: x.from1904},
	}
	depth := 0 // a chart has its own beginning and end
	for s.next() {
		switch {
		case s.kind == biffBegin:
			depth++
		case s.kind == biffEnd && depth == 1:
			return s.grid, s.finish()
		case s.kind == biffEnd:
			depth--
		case depth == 1:
			s.takeRecord()
		}
		const cellSize = 40
		if len(s.cells) > maxHeld/cellSize {
			return nil, errTooLarge
		}
	}
	return nil, errDamagedXLS
}

func (s *xlsSheet) takeRecord() {
	switch s.kind {
	case biffMerges:
		for range s.uint16() {
			s.grid.addMerge(merge{top: s.uint16() + 1, bottom: s.uint16() + 1, left: s.uint16(), right: s.uint16()})
		}
	case biffString: // the value of the formula before it
		if len(s.cells) > 0 {
			s.cells[len(s.cells)-1].text = s.text(2, s.codePage)
		}
	case biffManyRK:
		c := xlsCell{line: int32(s.uint16() + 1), column: int32(s.uint16())}
		for ; len(s.data) >= 6; c.column++ {
			c.kind, c.number = s.kinds.of(s.uint16()), rkNumber(s.uint32())
			s.cells = append(s.cells, c)
		}
	case biffNumber, biffRK, biffShared, biffLabel, biffRichLabel, biffBoolOrFail, biffFormula:
		c := xlsCell{line: int32(s.uint16() + 1), column: int32(s.uint16()), kind: s.kinds.of(s.uint16())}
		s.readValue(&c)
		s.cells = append(s.cells, c)
	}
}

// xlsErrors holds what Excel shows for each code of an error. #N/A is no value.
var xlsErrors = map[byte]string{0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}

func (s *xlsSheet) readValue(c *xlsCell) {
	switch s.kind {
	case biffNumber:
		c.number = math.Float64frombits(binary.LittleEndian.Uint64(s.take(8)))
	case biffRK:
		c.number = rkNumber(s.uint32())
	case biffShared:
		c.kind, c.number = sharedCell, float64(s.uint32())
	case biffLabel, biffRichLabel:
		c.kind, c.text = textCell, s.text(2, s.codePage)
	case biffBoolOrFail:
		value := s.take(2)
		c.setBoolOrError(value[0], value[1] != 0)
	case biffFormula:
		s.readResult(c)
	}
}

func (c *xlsCell) setBoolOrError(value byte, isError bool) {
	c.kind, c.number = boolCell, float64(value)
	if isError {
		c.kind, c.text = textCell, xlsErrors[value]
	}
}

// readResult reads a formula's value: a number, or bytes that end in FF FF and begin with what it is.
func (s *xlsSheet) readResult(c *xlsCell) {
	const isBool, isError, isEmpty, onLoad = 1, 2, 3, 0x02
	result, flags := s.take(8), s.uint16()
	c.number = math.Float64frombits(binary.LittleEndian.Uint64(result))
	s.formulas++
	switch {
	case c.number == 0 && flags&onLoad != 0:
		s.empty = append(s.empty, len(s.cells))
	case result[6] != 0xFF || result[7] != 0xFF:
	case result[0] == isBool || result[0] == isError:
		c.setBoolOrError(result[2], result[0] == isError)
	case result[0] == isEmpty:
		c.kind = textCell
		s.empty = append(s.empty, len(s.cells))
	default:
		c.kind = textCell
	}
}

// rkNumber unpacks 30 bits of a whole number or of a float, which may be a hundred times too large.
func rkNumber(rk int) float64 {
	value := math.Float64frombits(uint64(rk&^3) << 32)
	if rk&2 != 0 {
		value = float64(int32(rk) >> 2)
	}
	if rk&1 != 0 {
		value /= 100
	}
	return value
}

func (s *xlsSheet) finish() error {
	if s.damaged {
		return errDamagedXLS
	}
	// The format cannot leave a value out, so a writer that cannot calculate gives every formula an empty one.
	for i := 0; len(s.empty) == s.formulas && i < len(s.empty); i++ {
		s.cells[s.empty[i]].kind, s.cells[s.empty[i]].text = textCell, NoStoredValue
	}
	order := func(a, b xlsCell) int { return int(cmp.Or(a.line-b.line, a.column-b.column)) }
	slices.SortStableFunc(s.cells, order)
	for i, c := range s.cells {
		if int(c.line) != s.grid.line {
			s.grid.beginRow(int(c.line))
		}
		switch {
		case i+1 < len(s.cells) && order(c, s.cells[i+1]) == 0: // it was written over
		case c.kind == textCell:
			s.grid.putText(int(c.column), []byte(c.text))
		case c.kind == sharedCell:
			s.grid.putShared(int(c.column), int(c.number))
		default:
			s.grid.putNumber(int(c.column), c.kind, c.number)
		}
	}
	return s.grid.finish()
}
