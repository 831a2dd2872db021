package table

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"upkeep/internal/fault"
	"upkeep/internal/text"
)

const (
	maxRow    = 1 << 20
	blockSize = 256 << 10 // stays in a core's cache from reading to parsing
)

// blocks reads a text file as runs of whole lines in UTF-8 with Unix line ends.
type blocks struct {
	name   string
	r      io.Reader
	want   Want
	buf    []byte // read, and not yet a whole line
	lines  int    // lines given out so far
	eof    bool
	legacy int         // the first line that was Windows-1252
	modern bool        // some line had UTF-8 beyond ASCII
	script text.Script // of the lines that are not UTF-8
}

// next returns the next lines. Only the file's last line can lack its line end.
// It uses the memory of into.
func (b *blocks) next(into []byte) ([]byte, error) {
	into = append(into[:0], b.buf...)
	end := 0
	for end == 0 {
		if b.eof {
			if end = len(into); end == 0 {
				return nil, io.EOF
			}
			break
		}
		if len(into) > maxRow {
			return nil, rowTooLong(b.name, b.lines+1)
		}
		if cap(into)-len(into) < blockSize {
			into = append(make([]byte, 0, len(into)+blockSize+4096), into...)
		}
		n, err := fill(b.r, into[len(into):len(into)+blockSize])
		into = into[:len(into)+n]
		if b.eof = errors.Is(err, io.EOF); err != nil && !b.eof {
			return nil, unreadable(b.name, err)
		}
		if !b.eof {
			// A CR at the very end may be half of a CR LF.
			end = bytes.LastIndexAny(bytes.TrimSuffix(into, []byte("\r")), "\r\n") + 1
		}
	}
	b.buf = append(b.buf[:0], into[end:]...)
	block := unixLineEnds(into[:end])
	if b.eof {
		block = bytes.TrimRight(block, "\x1a\x00") // the end-of-file mark of DOS, and padding
	}
	if b.lines == 0 {
		block = bytes.TrimLeft(block, "\uFEFF")
	}
	if first := bytes.IndexByte(block, '\n'); first > maxRow || first < 0 && len(block) > maxRow {
		return nil, rowTooLong(b.name, b.lines+1)
	}
	count := bytes.Count(block, []byte("\n"))
	plain := isASCII(block)
	valid := plain || utf8.Valid(block)
	if b.modern = b.modern || valid && !plain; !valid || slices.ContainsFunc(b.want.SkipLines, func(n int) bool { return n > b.lines && n <= b.lines+count+1 }) {
		var err error
		if block, err = b.lineByLine(block); err != nil {
			return nil, err
		}
	}
	if b.lines += count; b.modern && b.legacy > 0 {
		return nil, fault.At(fault.Place{File: b.name, Line: b.legacy}, "this line is not UTF-8, although others are, so a name in it may be damaged").
			Hint("retype the line's accented letters and save the file as UTF-8. If the whole file is in another encoding, set encoding on the source")
	}
	return block, nil
}

func isASCII(b []byte) bool {
	var seen uint64
	order := binary.LittleEndian
	for ; len(b) >= 32; b = b[32:] {
		seen |= order.Uint64(b) | order.Uint64(b[8:]) | order.Uint64(b[16:]) | order.Uint64(b[24:])
	}
	for _, c := range b {
		seen |= uint64(c)
	}
	return seen&0x8080808080808080 == 0
}

// fill is io.ReadFull, except that a file cut short inside its compression stays an error.
func fill(r io.Reader, buf []byte) (n int, err error) {
	for n < len(buf) && err == nil {
		var more int
		more, err = r.Read(buf[n:])
		n += more
	}
	return n, err
}

func rowTooLong(name string, line int) error {
	return fault.At(fault.Place{File: name, Line: line}, "the row is longer than the limit of 1 MB").
		Hint("look for a quote that is never closed, and check that the file is a table")
}

func unixLineEnds(b []byte) []byte {
	at := bytes.IndexByte(b, '\r')
	if at < 0 {
		return b
	}
	out, rest := b[:at], b[at:]
	for len(rest) > 0 {
		rest = bytes.TrimPrefix(rest[1:], []byte("\n"))
		if at = bytes.IndexByte(rest, '\r'); at < 0 {
			at = len(rest)
		}
		out, rest = append(append(out, '\n'), rest[:at]...), rest[at:]
	}
	return out
}

// lineByLine empties the lines to skip and decodes those that are not UTF-8.
func (b *blocks) lineByLine(block []byte) ([]byte, error) {
	out, number := make([]byte, 0, len(block)+len(block)/8), b.lines
	for line := range bytes.Lines(block) {
		switch number++; {
		case b.want.skips(number):
			out = append(out, '\n')
		case utf8.Valid(line):
			out, b.modern = append(out, line...), b.modern || !isASCII(line)
		case b.want.Encoding != nil:
			return nil, b.otherEncoding(number, block)
		default:
			b.script.Weigh(line)
			b.legacy = cmp.Or(b.legacy, number)
			for _, c := range line {
				out = utf8.AppendRune(out, charmap.Windows1252.DecodeByte(c))
			}
		}
	}
	if !b.script.IsWestern() {
		return nil, b.otherEncoding(b.legacy, block)
	}
	return out, nil
}

const otherEncoding = "the text is neither UTF-8 nor Windows-1252"

func (b *blocks) otherEncoding(line int, block []byte) error {
	return fault.At(fault.Place{File: b.name, Line: line}, otherEncoding).Hint("%s", encodingCure(block)).
		CuredBy("encoding")
}

// encodingCure names the likely encoding, and shows a word in it, so that the user can tell.
func encodingCure(data []byte) string {
	name, sample := text.LikelyEncoding(data)
	if name == "" {
		return "set encoding on the source, such as windows-1250, ibm850, macintosh or big5"
	}
	return fmt.Sprintf("set encoding on the source. It is likely to be %s, in which the file has %s", name,
		text.Quote(sample))
}
