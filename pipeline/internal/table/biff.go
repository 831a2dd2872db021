package table

import (
	"encoding/binary"
	"unicode/utf16"

	"golang.org/x/text/encoding"
)

// biff walks the records of an .xls workbook. Reading past a record's end gives zeros, and marks it as damaged.
type biff struct {
	rest    []byte
	kind    int
	data    []byte // what is left of the record in hand
	damaged bool
}

const biffHeader = 4 // a record's kind and length

func (r *biff) next() bool {
	if len(r.rest) < biffHeader || r.damaged {
		return false
	}
	end := biffHeader + int(binary.LittleEndian.Uint16(r.rest[2:]))
	if end > len(r.rest) {
		r.damaged = true
		return false
	}
	r.kind = int(binary.LittleEndian.Uint16(r.rest))
	r.data, r.rest = r.rest[biffHeader:end], r.rest[end:]
	return true
}

// hasMore moves into the record that continues this one, if this one is used up.
func (r *biff) hasMore() bool {
	kind := r.kind
	for len(r.data) == 0 && len(r.rest) >= biffHeader && binary.LittleEndian.Uint16(r.rest) == biffContinue && r.next() {
	}
	r.kind = kind
	return len(r.data) > 0
}

// take returns a few bytes, which no record's end may part.
func (r *biff) take(n int) []byte {
	if !r.hasMore() || len(r.data) < n {
		r.damaged = true
		return make([]byte, n)
	}
	taken := r.data[:n]
	r.data = r.data[n:]
	return taken
}

func (r *biff) uint16() int { return int(binary.LittleEndian.Uint16(r.take(2))) }
func (r *biff) uint32() int { return int(binary.LittleEndian.Uint32(r.take(4))) }

func (r *biff) skip(n int) {
	for n > 0 && r.hasMore() {
		step := min(n, len(r.data))
		r.data, n = r.data[step:], n-step
	}
}

// text reads a string whose length takes one or two bytes. Without a code page it is Unicode ([MS-XLS] 2.5.293).
func (r *biff) text(lengthSize int, codePage encoding.Encoding) string {
	length := 0
	for i, b := range r.take(lengthSize) {
		length |= int(b) << (8 * i)
	}
	if length == 0 && (codePage != nil || len(r.data) == 0) {
		return ""
	}
	if codePage != nil {
		decoded, _ := codePage.NewDecoder().Bytes(r.take(length)) // what it lacks becomes U+FFFD
		return string(decoded)
	}
	const hasPhonetics, hasRuns = 0x04, 0x08
	flags, after := r.take(1)[0], 0
	if flags&hasRuns != 0 {
		after += 4 * r.uint16()
	}
	if flags&hasPhonetics != 0 {
		after += r.uint32()
	}
	text := r.characters(length, flags)
	r.skip(after)
	return text
}

// characters take one byte each or two. A record that continues them says anew which.
func (r *biff) characters(count int, flags byte) string {
	const isWide = 0x01
	var units []uint16
	for len(units) < count && !r.damaged {
		if len(r.data) == 0 {
			flags = r.take(1)[0]
		}
		if flags&isWide != 0 {
			units = append(units, uint16(r.uint16()))
		} else {
			units = append(units, uint16(r.take(1)[0]))
		}
	}
	return string(utf16.Decode(units))
}
