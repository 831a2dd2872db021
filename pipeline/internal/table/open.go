package table

import (
	"bufio"
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"errors"
	"io"
	"regexp"
	"slices"

	"upkeep/internal/fault"
	"upkeep/internal/text"
	"upkeep/pipeline/internal/xmlscan"
)

const (
	headSize      = 1024 // of a file, which tells its format
	leadingBlanks = "\uFEFF \t\r\n"
	compoundMark  = "\xD0\xCF\x11\xE0"
)

// Open reads a file by what it holds, whatever its name says.
func Open(ctx context.Context, name string, r io.Reader, want Want) (*Table, error) {
	f, err := openFile(ctx, name, r, want)
	switch {
	case err != nil:
		return nil, err
	case f.book != nil:
		return f.book.table(name, want)
	}
	return openText(name, f.text, f.head, want)
}

// OpenAll returns a table for each visible sheet that has any rows, under its likeliest header.
func OpenAll(ctx context.Context, name string, r io.Reader, want Want) ([]*Table, error) {
	f, err := openFile(ctx, name, r, want)
	if err != nil {
		return nil, err
	}
	if f.book == nil {
		t, err := openText(name, f.text, f.head, want)
		return []*Table{t}, err
	}
	sheets, err := f.book.named(name, want.Sheet)
	var tables []*Table
	for _, s := range sheets {
		if s.hidden && len(sheets) > 1 {
			continue
		}
		var t *Table
		t, err = f.book.open(name, s, want)
		if err == nil {
			tables = append(tables, t)
		} else if !errors.Is(err, errEmpty) {
			return nil, err
		}
	}
	if tables == nil {
		return nil, cmp.Or(err, want.noHeader(name))
	}
	return tables, nil
}

// file is a book, or else text.
type file struct {
	book *book
	text io.Reader
	head []byte
}

func openFile(ctx context.Context, name string, r io.Reader, want Want) (f file, err error) {
	buffered := bufio.NewReader(r)
	f.head, err = buffered.Peek(headSize)
	if bytes.HasPrefix(f.head, []byte("\x1f\x8b")) {
		var unpacked io.Reader
		unpacked, err = gzip.NewReader(buffered)
		if err == nil {
			buffered = bufio.NewReader(unpacked)
			f.head, err = buffered.Peek(headSize)
		}
	}
	if err == nil || errors.Is(err, io.EOF) {
		f.text = buffered
		f.book, err = readBook(buffered, f.head, &budget{ctx: ctx}, want)
	}
	if err != nil {
		return f, unreadable(name, err)
	}
	return f, nil
}

var (
	workbookTag = regexp.MustCompile(`<(\w+:)?Workbook[\s>]`)
	htmlTag     = regexp.MustCompile(`(?i)<(html|!doctype html|head|meta|body|style|div|table)[\s>]`)
)

// readBook returns nil for text.
func readBook(r io.Reader, head []byte, b *budget, want Want) (*book, error) {
	begins := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	switch {
	case begins("PK\x03\x04"):
		return readZip(r, b)
	case begins(compoundMark), begins("\x09\x08") && len(head) > 3 && head[3] == 0:
		return readXLS(r, b, want)
	case begins("SQLite format 3"):
		return nil, foreignError{"this is a SQLite database", "name it with sqlite: in place of file:, and add a query"}
	case begins("%PDF-"):
		return nil, foreignError{"this is a PDF, and not a table", "export the records as .xlsx or .csv"}
	}
	return readMarkup(r, startOf(head), b, want)
}

// startOf returns the first characters of a file that may be text.
func startOf(head []byte) []byte {
	wide := text.WideEncoding(head)
	if wide != nil {
		head, _ = wide.NewDecoder().Bytes(head) // half a character at the end does no harm
	}
	return bytes.TrimLeft(head, leadingBlanks)
}

func readMarkup(r io.Reader, start []byte, b *budget, want Want) (*book, error) {
	isTag, isXML := bytes.HasPrefix(start, []byte("<")), bytes.HasPrefix(start, []byte("<?"))
	switch {
	case isTag && workbookTag.Match(start):
		return readXML(r, b)
	case isTag && htmlTag.Match(start):
		return readHTML(r, b, want)
	case isXML:
		return readXML(r, b)
	case isTag && bytes.Contains(start, []byte("</")), bytes.HasPrefix(start, []byte("<!")):
		return readHTML(r, b, want)
	case isMHTML(start):
		return readMHTML(r, b, want)
	case jsonStart.Match(start):
		return readJSON(r, b, want)
	}
	return nil, nil
}

// readWhole joins its pieces only at the end, so that a file past the limit takes no more than that.
func readWhole(r io.Reader) ([]byte, error) {
	var pieces [][]byte
	for size := 0; size <= maxWhole; {
		piece := make([]byte, min(max(size, 64<<10), 4<<20))
		n, err := fill(r, piece)
		pieces, size = append(pieces, piece[:n]), size+n
		if errors.Is(err, io.EOF) {
			return slices.Concat(pieces...), nil
		}
		if err != nil {
			return nil, err
		}
	}
	return nil, limitError("the file is larger than the limit of 512 MB")
}

// foreignError says that a file is whole, but of a kind that cannot be read.
type foreignError struct{ what, cure string }

func (e foreignError) Error() string { return e.what }

// unreadable gives an error from reading a file its place and its cure.
func unreadable(name string, err error) error {
	whole := fault.Place{File: name}
	foreign, isForeign := errors.AsType[foreignError](err)
	_, isLimit := errors.AsType[limitError](err)
	switch {
	case errors.Is(err, context.Canceled):
		return context.Canceled
	case isForeign:
		return fault.At(whole, "%s", foreign.what).Hint("%s", foreign.cure)
	case isLimit || errors.Is(err, xmlscan.ErrLong) || errors.Is(err, xmlscan.ErrDeep):
		return fault.At(whole, "%v", err).Hint("export the table as .csv")
	}
	return fault.At(whole, "cannot be read to its end: %s", fault.Reason(err)).
		Hint("the file may be cut short or damaged: export or copy it again")
}
