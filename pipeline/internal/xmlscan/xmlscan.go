// Package xmlscan walks the tags and text of an XML stream without allocating.
//
// encoding/xml takes ten times as long over a worksheet, and holds a text of any length in memory. This scanner knows
// only what spreadsheets need: it drops the prefixes of names, and never reads a DTD, so no entity is ever expanded.
package xmlscan

import (
	"bytes"
	"errors"
	"io"
)

// The limits keep a small file from taking much memory.
const (
	maxToken   = 16 << 20 // a picture that is embedded as text is one token
	maxDepth   = 100
	bufferSize = 128 << 10
)

// The ways in which a stream can be refused.
var (
	ErrDamaged = errors.New("its XML is damaged")
	ErrLong    = errors.New("a tag or a text is longer than the limit of 16 MB")
	ErrDeep    = errors.New("its XML is nested deeper than the limit of 100")
)

// Kind is what the scanner stands on.
type Kind uint8

// The kinds. An empty element gives a Start and an End.
const (
	Start Kind = iota
	End
	Text
	other // a comment or a declaration
)

// Scanner reads UTF-8. What it returns is valid until the next call of Next.
type Scanner struct {
	Kind  Kind
	Name  []byte // of a tag, without its prefix
	Depth int    // how many elements are open

	r          io.Reader
	buffer     []byte
	rest       []byte // the part of the buffer that is still to scan
	attributes []attribute
	text       []byte
	verbatim   bool // the text is a CDATA section
	closing    bool // an empty element's End comes next
	ended      bool
	err        error
	scratch    []byte
}

type attribute struct{ name, value []byte }

// New returns a scanner that stands before the first token.
func New(r io.Reader) *Scanner { return &Scanner{r: r, buffer: make([]byte, bufferSize)} }

// Err returns why Next gave up, or nil at the end of a whole document.
func (s *Scanner) Err() error { return s.err }

// Next moves to the next tag or text.
func (s *Scanner) Next() bool {
	if s.closing {
		s.closing = false
		s.Kind = End
		s.Depth--
		return true
	}
	for s.err == nil {
		length := s.token()
		if length == 0 && !s.fill() {
			return false
		}
		s.rest = s.rest[length:]
		if length > 0 && s.Kind != other {
			return s.err == nil
		}
	}
	return false
}

// Within moves on, unless that closes the element that was opened at a depth.
func (s *Scanner) Within(depth int) bool { return s.Next() && s.Depth >= depth }

// Skip moves to the end of the element that has just been opened.
func (s *Scanner) Skip() {
	for depth := s.Depth; s.Within(depth); {
	}
}

// Opens reports whether the scanner stands on a start tag with a name.
func (s *Scanner) Opens(name string) bool { return s.Kind == Start && string(s.Name) == name }

// fill reads more, and reports whether there was any.
func (s *Scanner) fill() bool {
	switch {
	case s.err != nil:
		return false
	case s.ended:
		if s.Depth != 0 || bytes.IndexByte(s.rest, '<') >= 0 {
			s.err = ErrDamaged
		}
		return false
	case len(s.rest) >= maxToken:
		s.err = ErrLong
		return false
	case len(s.rest) == len(s.buffer):
		s.buffer = make([]byte, 2*len(s.buffer))
	}
	filled := copy(s.buffer, s.rest)
	var err error
	for filled < len(s.buffer) && err == nil {
		var n int
		n, err = s.r.Read(s.buffer[filled:])
		filled += n
	}
	s.rest = s.buffer[:filled]
	s.ended = errors.Is(err, io.EOF)
	if !s.ended {
		s.err = err
	}
	return s.err == nil
}

// token takes in the token at the front, and returns its length, or 0 if its end has not been read yet.
func (s *Scanner) token() int {
	b := s.rest
	switch {
	case len(b) < 2:
		return 0
	case b[0] != '<':
		length := max(bytes.IndexByte(b, '<'), 0)
		s.Kind, s.text, s.verbatim = Text, b[:length], false
		return length
	case b[1] == '/':
		return s.endTag(b)
	case b[1] == '!' || b[1] == '?':
		return s.declaration(b)
	}
	return s.startTag(b)
}

// endsName marks the bytes that cannot stand in a name.
var endsName = [256]bool{' ': true, '\t': true, '\n': true, '\r': true, '/': true, '>': true, '<': true, '=': true}

// nameAt returns the name that begins at i, without its prefix, and where it ends.
func nameAt(b []byte, i int) (name []byte, end int) {
	from := i
	for ; i < len(b) && !endsName[b[i]]; i++ {
		if b[i] == ':' {
			from = i + 1
		}
	}
	return b[from:i], i
}

func pastSpaces(b []byte, i int) int {
	for i < len(b) && b[i] <= ' ' {
		i++
	}
	return i
}

func (s *Scanner) endTag(b []byte) int {
	name, i := nameAt(b, 2)
	i = pastSpaces(b, i)
	if i == len(b) {
		return 0
	}
	s.Kind, s.Name = End, name
	s.Depth--
	if b[i] != '>' || s.Depth < 0 {
		s.err = ErrDamaged
	}
	return i + 1
}

func (s *Scanner) startTag(b []byte) int {
	var i int
	s.Name, i = nameAt(b, 1)
	s.attributes = s.attributes[:0]
	for i > 0 {
		i = pastSpaces(b, i)
		switch {
		case i == len(b) || i+1 == len(b) && b[i] == '/':
			return 0
		case b[i] == '/' && b[i+1] == '>':
			s.open()
			s.closing = s.err == nil
			return i + 2
		case b[i] == '>':
			s.open()
			return i + 1
		}
		i = s.attributeAt(b, i)
	}
	return 0
}

func (s *Scanner) open() {
	s.Kind = Start
	s.Depth++
	if s.Depth > maxDepth {
		s.err = ErrDeep
	}
}

// attributeAt takes in the attribute at i, and returns where it ends, or 0 if it is not whole.
func (s *Scanner) attributeAt(b []byte, i int) int {
	name, equals := nameAt(b, i)
	equals = pastSpaces(b, equals)
	quote := pastSpaces(b, equals+1)
	if quote >= len(b) {
		return 0
	}
	if b[equals] != '=' || b[quote] != '"' && b[quote] != '\'' {
		s.err = ErrDamaged
		return 0
	}
	for end := quote + 1; end < len(b); end++ {
		if b[end] == b[quote] {
			s.attributes = append(s.attributes, attribute{name, b[quote+1 : end]})
			return end + 1
		}
	}
	return 0
}

func (s *Scanner) declaration(b []byte) int {
	const cdata = "<![CDATA["
	opening, closing := "<!", ">"
	switch {
	case len(b) < len(cdata) && !s.ended:
		return 0
	case bytes.HasPrefix(b, []byte(cdata)):
		opening, closing = cdata, "]]>"
	case bytes.HasPrefix(b, []byte("<!--")):
		opening, closing = "<!--", "-->"
	case b[1] == '?':
		closing = "?>"
	}
	inside, _, isWhole := bytes.Cut(b[len(opening):], []byte(closing))
	if !isWhole {
		return 0
	}
	s.Kind = other
	if opening == cdata {
		s.Kind, s.text, s.verbatim = Text, inside, true
	}
	return len(opening) + len(inside) + len(closing)
}
