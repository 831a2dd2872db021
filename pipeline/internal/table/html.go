package table

import (
	"bytes"
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"

	"upkeep/internal/text"
	"upkeep/pipeline/internal/xmlscan"
)

const (
	maxTableDepth = 100
	maxHTMLToken  = 16 << 20
)

// page reads the tables of a web page, each as a sheet. It uses the tokenizer alone, since a tree of a large export
// would take many times its size.
type page struct {
	budget *budget
	tables []*htmlTable // that have ended
	open   []*htmlTable // the innermost last
	unseen bool         // inside a script or a style
}

type htmlTable struct {
	grid   *grid
	width  int
	column int   // of the cell in hand
	next   int   // the first column that the next cell may take
	until  []int // by column: the last line that a cell from above covers
	inCell bool
	text   []byte
}

var declaredCharset = regexp.MustCompile(`(?i)<(?:meta|\?xml)[^>]+(?:charset|encoding)\s*=\s*["']?([\w-]+)`)

// decodePage gives a page as UTF-8. What its bytes show counts for more than what it says of itself.
func decodePage(data []byte, charset string, want Want) ([]byte, error) {
	declared := declaredCharset.FindSubmatch(data[:min(len(data), 8*headSize)])
	if charset == "" && declared != nil {
		charset = string(declared[1])
	}
	named, _ := htmlindex.Get(charset) // nil if there is none
	wide := text.WideEncoding(data)
	switch {
	case wide != nil:
		return wide.NewDecoder().Bytes(data)
	case want.Encoding != nil:
		return want.Encoding.NewDecoder().Bytes(data)
	case utf8.Valid(data):
		return data, nil
	case named != nil && !strings.HasPrefix(strings.ToLower(charset), "utf"):
		return named.NewDecoder().Bytes(data)
	case text.CouldBeWindows1252(data):
		return charmap.Windows1252.NewDecoder().Bytes(data)
	}
	return nil, foreignError{otherEncoding, encodingCure(data)}
}

func readHTML(r io.Reader, b *budget, want Want) (*book, error) {
	data, err := readWhole(r)
	if err != nil {
		return nil, err
	}
	p := &page{budget: b}
	err = p.read(data, "", want)
	if err != nil {
		return nil, err
	}
	return p.book("web page")
}

func (p *page) read(data []byte, charset string, want Want) error {
	data, err := decodePage(data, charset, want)
	tokens := html.NewTokenizer(bytes.NewReader(data))
	tokens.SetMaxBuf(maxHTMLToken)
	for err == nil {
		switch tokens.Next() {
		case html.ErrorToken:
			err = tokens.Err()
		case html.TextToken:
			p.addText(tokens.Text())
		case html.StartTagToken, html.SelfClosingTagToken:
			err = p.startTag(tokens)
		case html.EndTagToken:
			name, _ := tokens.TagName()
			err = p.endTag(string(name))
		}
	}
	switch {
	case errors.Is(err, html.ErrBufferExceeded):
		return xmlscan.ErrLong
	case !errors.Is(err, io.EOF):
		return err
	case len(p.open) > 0:
		return errors.New("a table is never closed")
	}
	return nil
}

func (p *page) addText(text []byte) {
	if len(p.open) > 0 && !p.unseen {
		t := p.open[len(p.open)-1]
		if t.inCell {
			t.text = append(t.text, text...)
		}
	}
}

func (p *page) startTag(tokens *html.Tokenizer) error {
	name, hasAttributes := tokens.TagName()
	switch string(name) {
	case "script", "style":
		p.unseen = true
	case "br", "p", "div", "li":
		p.addText([]byte(" "))
	case "table":
		p.open = append(p.open, &htmlTable{grid: &grid{budget: p.budget}})
	}
	switch {
	case len(p.open) == 0:
		return nil
	case len(p.open) > maxTableDepth:
		return limitError("its tables are nested deeper than the limit of 100")
	}
	t := p.open[len(p.open)-1]
	switch string(name) {
	case "tr":
		t.beginRow()
	case "td", "th":
		t.beginCell(spansOf(tokens, hasAttributes))
	}
	return t.grid.err
}

// spansOf reads how many columns and rows a cell takes, within the bounds that browsers set.
func spansOf(tokens *html.Tokenizer, more bool) (across, down int) {
	for more {
		var key, value []byte
		key, value, more = tokens.TagAttr()
		switch string(key) {
		case "colspan":
			across, _ = strconv.Atoi(string(value))
		case "rowspan":
			down, _ = strconv.Atoi(string(value))
		}
	}
	return min(max(across, 1), 1000), min(max(down, 1), 65534)
}

func (p *page) endTag(name string) error {
	p.unseen = false
	if len(p.open) == 0 {
		return nil
	}
	t := p.open[len(p.open)-1]
	switch name {
	case "td", "th", "tr":
		t.endCell()
	case "table":
		t.endCell()
		p.open = p.open[:len(p.open)-1]
		return p.endTable(t)
	}
	return nil
}

// endTable keeps a table. One that has a single cell only lays out the cell that it stands in.
func (p *page) endTable(t *htmlTable) error {
	err := t.grid.finish()
	t.until, t.text = nil, nil
	switch {
	case err != nil || t.grid.rows == 0:
		return err
	case t.grid.rows == 1 && t.width == 1 && len(p.open) > 0:
		t.grid.visit(t.grid.chunks[0], func(row *Row) { p.addText([]byte(" " + row.At(0).Text)) })
	case len(p.tables) == maxSheets:
		return errManySheets
	default:
		p.tables = append(p.tables, t)
	}
	return nil
}

func (t *htmlTable) beginRow() {
	t.endCell()
	t.grid.beginRow(t.grid.line + 1)
	t.next = 0
}

func (t *htmlTable) beginCell(across, down int) {
	t.endCell()
	if t.grid.line == 0 {
		t.beginRow()
	}
	line := t.grid.line
	for t.next < len(t.until) && t.until[t.next] >= line {
		t.next++
	}
	t.column, t.inCell = t.next, true
	t.next += across
	if t.next > maxColumns {
		t.grid.fail(errTooWide)
		return
	}
	t.width = max(t.width, t.next)
	t.until = append(t.until, make([]int, t.width-len(t.until))...)
	for column := t.column; column < t.next; column++ {
		t.until[column] = line + down - 1
	}
	t.grid.addMerge(merge{top: line, bottom: line + down - 1, left: t.column, right: t.next - 1})
}

func (t *htmlTable) endCell() {
	if t.inCell {
		t.grid.putText(t.column, bytes.TrimSpace(t.text))
	}
	t.inCell, t.text = false, t.text[:0]
}

// book makes a sheet of each table. Those of one width make one, since a long list comes as a table for each page.
func (p *page) book(format string) (*book, error) {
	var joined []*grid
	byWidth := map[int]*grid{}
	for _, t := range p.tables {
		if byWidth[t.width] == nil {
			byWidth[t.width] = &grid{budget: p.budget}
			joined = append(joined, byWidth[t.width])
		}
		byWidth[t.width].appendTexts(t.grid)
	}
	b := &book{format: format}
	for i, g := range joined {
		name := ""
		if len(joined) > 1 {
			name = "Table " + strconv.Itoa(i+1)
		}
		err := b.addGrid(name, false, g)
		if err != nil {
			return nil, err
		}
	}
	return b, nil
}

// appendTexts moves the rows of a grid of text to the end of g.
func (g *grid) appendTexts(more *grid) {
	above := g.line
	for i, c := range more.chunks {
		more.unpack(c, func(row *Row) {
			g.beginRow(above + row.Line)
			for column, c := range row.Cells {
				g.putText(column, []byte(c.Text))
			}
		})
		g.budget.spent -= int64(len(c.packed))
		more.chunks[i] = chunk{}
	}
	for _, m := range more.merges {
		m.top, m.bottom = above+m.top, above+min(m.bottom, more.lastLine)
		g.merges = append(g.merges, m)
	}
}
