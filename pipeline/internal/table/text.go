package table

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unsafe"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"upkeep/internal/fault"
	"upkeep/internal/text"
)

var (
	sepLine       = regexp.MustCompile(`^"?(?i:sep)=([\t -~])"?[\t,;|]*\n`)
	decimalCommas = regexp.MustCompile(`^(\s*\d+,\d+\s*)+$`)
)

// textFile streams a delimited file in batches of whole rows.
type textFile struct {
	blocks
	dialect dialect
	spare   sync.Pool // of *[]byte: blocks whose batches have been visited
	block   *[]byte   // that pending lies in, if no batch shares it
	pending string    // lines that no batch has taken yet
	line    int       // of the first of them
	columns []int     // of the bars in the header of a ruled list
}

func openText(name string, r io.Reader, head []byte, want Want) (*Table, error) {
	encoding := "UTF-8"
	if wide := text.WideEncoding(head); wide != nil {
		r, encoding = transform.NewReader(r, wide.NewDecoder()), "UTF-16"
		if strings.HasPrefix(fmt.Sprint(wide), "UTF-32") {
			encoding = "UTF-32"
		}
	} else if want.Encoding != nil && want.Encoding != unicode.UTF8 {
		// A byte-order mark is surer than the study.
		r = transform.NewReader(r, unicode.BOMOverride(want.Encoding.NewDecoder()))
		if encoding, _ = htmlindex.Name(want.Encoding); encoding == "" {
			encoding = fmt.Sprint(want.Encoding)
		}
	}
	f := &textFile{blocks: blocks{name: name, r: r, want: want}, line: 1}
	if err := f.more(); err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	if m := sepLine.FindStringSubmatch(f.pending); m != nil {
		if f.pending = f.pending[len(m[0])-1:]; want.Separator == "" {
			want.Separator = m[1]
		}
	}
	var err error
	f.dialect = ruledList
	if want.Separator != "" && want.Separator != "|" || !isRuledList(f.pending) {
		f.dialect, err = f.detect(want)
	}
	if err != nil {
		return nil, err
	}
	t, err := f.table(want)
	if err != nil {
		return nil, err
	}
	t.Format = func() string {
		if f.legacy > 0 {
			encoding = "Windows-1252"
		}
		return encoding + " text, " + f.dialect.name
	}
	return t, nil
}

func (f *textFile) more() error {
	block, _ := f.spare.Get().(*[]byte)
	if block == nil {
		block = new([]byte)
	}
	lines, err := f.next(*block)
	if err != nil {
		return err
	}
	// Cells point into the block itself. Copying it would make as much garbage as the file is long.
	*block, f.block = lines, nil
	if view := unsafe.String(unsafe.SliceData(lines), len(lines)); f.pending == "" {
		f.pending, f.block = view, block
	} else {
		f.pending += view
	}
	return nil
}

// sample splits the first rows of the file in one dialect.
func (f *textFile) sample(d dialect, depth int) []Row {
	s := splitter{dialect: d, rest: f.pending, line: f.line}
	var rows []Row
	for len(rows) < depth {
		// A fault here may come of the wrong dialect. A real one is met again when the rows are read.
		if ok, _ := s.next(); !ok {
			break
		}
		rows = append(rows, Row{Line: s.row.Line, Cells: slices.Clone(s.row.Cells)})
	}
	return rows
}

// fit is how well a dialect suits a file.
type fit struct {
	dialect dialect
	width   int     // of the header; 0 if there is none
	even    float64 // the share of the rows below it that are as wide
}

func (f *textFile) try(d dialect, want Want, depth int) fit {
	rows := f.sample(d, depth)
	h, ok := want.findHeader(rows)
	if !ok {
		return fit{}
	}
	result := fit{d, len(h.Cells), 1}
	below := rows[h.last+1 : min(len(rows), h.last+30)]
	for _, r := range below {
		if len(r.Cells) != result.width {
			result.even -= 1 / float64(len(below))
		}
	}
	return result
}

// detect picks the dialect. A quick look at the top settles nearly every file.
func (f *textFile) detect(want Want) (dialect, error) {
	families := [][]dialect{delimiters, spacings, {singleColumn}}
	if want.Separator == " " {
		families = [][]dialect{spacings}
	} else if want.Separator != "" {
		d := dialect{name: fmt.Sprintf("cells parted by %q", want.Separator), separator: want.Separator[0]}
		if i := slices.IndexFunc(delimiters, func(k dialect) bool { return k.separator == d.separator }); i >= 0 {
			d = delimiters[i]
		}
		families = [][]dialect{{d}}
	}
	named := len(want.named()) > 0
	var fallback fit
	for _, depth := range []int{40, headerDepth} {
		for _, family := range families {
			var best fit
			for _, d := range family {
				// Where headings are named, finding them is the proof. Otherwise even rows are.
				next := f.try(d, want, depth)
				if fallback.width == 0 && next.width > 0 {
					fallback = next
				}
				if next.width > 1 && (next.even > best.even+0.01 || best.width == 0) && (named && d.run == 0 || next.even > 0.5) ||
					next.width == 1 && len(family) == 1 {
					best = next
				}
			}
			if best.width > 0 && (best.dialect.run == 0 || f.eof || depth == headerDepth || !named) {
				return best.dialect, f.refuseLoneDecimals(best.dialect, want)
			}
		}
	}
	if fallback.width > 0 {
		return fallback.dialect, nil
	}
	var readings [][]Row
	for _, d := range slices.Concat(families...) {
		if d.run == 0 || f.try(d, Want{}, 40).even > 0.9 || want.Separator != "" {
			readings = append(readings, f.sample(d, 100))
		}
	}
	return dialect{}, want.noHeader(f.name, readings...)
}

// refuseLoneDecimals stops at a file such as 2,5 / 3,25, which may be one column or two.
func (f *textFile) refuseLoneDecimals(d dialect, want Want) error {
	if d.separator == ',' && want.Separator == "" && want.lastPosition() == 1 && decimalCommas.MatchString(f.pending) {
		return fault.At(fault.Place{File: f.name, Line: 1}, "the commas may part two columns, or be decimal marks").
			Hint("set separator: comma for two columns, or separator: semicolon for one")
	}
	return nil
}

// table finds the header in the chosen dialect, and streams the rows below it.
func (f *textFile) table(want Want) (*Table, error) {
	rows := f.sample(f.dialect, 40)
	_, isNear := want.findHeader(rows)
	if !isNear {
		rows = f.sample(f.dialect, headerDepth)
	}
	t := newTable(f.name, "")
	t.Semicolons = f.dialect.separator == ';'
	below, err := t.follow(rows, want)
	if err != nil {
		return nil, err
	}
	if f.dialect.ruled {
		f.columns = columnsOfBars(f.pending, t.HeaderLine-f.line+1)
	}
	t.Next = func() (Batch, error) { return f.batch(below) }
	return t, nil
}

func (f *textFile) batch(below *follower) (Batch, error) {
	end := f.dialect.wholeRows(f.pending)
	for end == 0 {
		if len(f.pending) > maxRow {
			return nil, rowTooLong(f.name, f.line)
		}
		if err := f.more(); errors.Is(err, io.EOF) && f.pending != "" {
			end = len(f.pending) // the splitter names the open quote
		} else if err != nil {
			return nil, err
		} else {
			end = f.dialect.wholeRows(f.pending)
		}
	}
	s := splitter{dialect: f.dialect, file: f.name, rest: f.pending[:end], line: f.line, columns: f.columns}
	block := f.block
	f.pending, f.block = strings.Clone(f.pending[end:]), nil
	f.line = f.lines + 1 - strings.Count(f.pending, "\n")
	return func(visit func(*Row)) (err error) {
		for more := true; more && err == nil; {
			more, err = s.next()
			if more && below.isData(&s.row, &err) {
				if len(s.row.Cells) != below.width {
					s.judgeWidth(below.width)
				}
				visit(below.arrange(&s.row))
			}
		}
		if block != nil {
			f.spare.Put(block)
		}
		return err
	}, nil
}
