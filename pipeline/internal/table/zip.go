package table

import (
	"archive/zip"
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"regexp"
	"strings"

	"github.com/klauspost/compress/flate"
	"golang.org/x/text/encoding/htmlindex"

	"upkeep/internal/text"
	"upkeep/pipeline/internal/xmlscan"
)

// archive is a zip file whose parts are XML.
type archive struct {
	parts  map[string]*zip.File // by name in lower case
	budget *budget
}

var errNoPart = errors.New("a part of the workbook is missing")

// readZip reads an .xlsx or an .ods workbook.
func readZip(r io.Reader, b *budget) (*book, error) {
	data, err := readWhole(r)
	if err != nil {
		return nil, err
	}
	files, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no part is ever written to a disk
		return nil, err
	}
	files.RegisterDecompressor(zip.Deflate, flate.NewReader)
	a := &archive{parts: map[string]*zip.File{}, budget: b}
	var unpacked uint64 // a part that unpacks to more than it says is refused as damaged
	for _, f := range files.File {
		unpacked += min(f.UncompressedSize64, maxUnpacked+1)
		if unpacked > maxUnpacked {
			return nil, limitError("the workbook is larger than the limit of 2 GB unpacked")
		}
		a.parts[partKey(f.Name)] = f
	}
	switch {
	case a.has("xl/workbook.bin"):
		return nil, foreignError{"this is a binary .xlsb workbook", "open it and save it as .xlsx"}
	case a.has("content.xml"):
		return a.readODS()
	case a.has("_rels/.rels"):
		return a.readXLSX()
	}
	return nil, errOtherZip
}

var errOtherZip = foreignError{"this is a zip archive, but not a workbook",
	"unpack it, or open it in a spreadsheet and save it as .xlsx"}

func partKey(name string) string {
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/"))
}

func (a *archive) has(name string) bool { return a.parts[partKey(name)] != nil }

// scan gives a part's XML to read, which may stop early.
func (a *archive) scan(name string, read func(*xmlscan.Scanner) error) error {
	if !a.has(name) {
		return errNoPart
	}
	part, err := a.parts[partKey(name)].Open()
	if err != nil {
		return err
	}
	defer part.Close()
	ahead := readAhead(a.budget.ctx, part)
	defer ahead.Close()
	s := xmlscan.New(decodeXML(ahead))
	err = read(s)
	return cmp.Or(s.Err(), err)
}

// each gives every start tag of a part to take.
func (a *archive) each(name string, take func(*xmlscan.Scanner)) error {
	return a.scan(name, func(s *xmlscan.Scanner) (err error) {
		const tagSize = 32 // about what take may keep of one
		for err == nil && s.Next() {
			if s.Kind == xmlscan.Start {
				take(s)
				err = a.budget.spend(tagSize)
			}
		}
		return err
	})
}

// aheadReader unpacks on another core while the XML is parsed.
type aheadReader struct {
	full, empty chan []byte
	block, rest []byte
	stop        context.CancelFunc
	err         error // set before full is closed
}

func readAhead(ctx context.Context, r io.Reader) *aheadReader {
	const blocks, size = 4, 64 << 10
	ctx, stop := context.WithCancel(ctx)
	a := &aheadReader{full: make(chan []byte, blocks), empty: make(chan []byte, blocks), stop: stop}
	for range blocks {
		a.empty <- make([]byte, size)
	}
	go func() {
		defer close(a.full)
		for a.err == nil {
			select {
			case <-ctx.Done():
				a.err = ctx.Err()
			case block := <-a.empty:
				var n int
				n, a.err = fill(r, block[:size])
				a.full <- block[:n]
			}
		}
	}()
	return a
}

func (a *aheadReader) Read(p []byte) (int, error) {
	for len(a.rest) == 0 {
		if a.block != nil {
			a.empty <- a.block
		}
		a.block = <-a.full
		if a.block == nil {
			return 0, a.err
		}
		a.rest = a.block
	}
	n := copy(p, a.rest)
	a.rest = a.rest[n:]
	return n, nil
}

// Close waits until the reader beneath is no longer in use.
func (a *aheadReader) Close() {
	a.stop()
	for range a.full {
	}
}

var declaredEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)`)

// decodeXML gives a document as UTF-8, by its first bytes or its declaration.
func decodeXML(r io.Reader) io.Reader {
	buffered := bufio.NewReader(r)
	head, _ := buffered.Peek(headSize) // an error comes again with the reading
	wide, declared := text.WideEncoding(head), declaredEncoding.FindSubmatch(head)
	if wide != nil {
		return wide.NewDecoder().Reader(buffered)
	}
	if declared != nil && !bytes.HasPrefix(bytes.ToLower(declared[1]), []byte("utf")) {
		named, err := htmlindex.Get(string(declared[1]))
		if err == nil {
			return named.NewDecoder().Reader(buffered)
		}
	}
	return buffered
}
