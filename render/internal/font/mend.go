package font

import (
	"encoding/binary"
	"errors"
	"maps"
	"math"
	"math/bits"
	"slices"
)

var bigEndian = binary.BigEndian

// The sizes of a font file's header, and of each entry in its list of tables.
const headerSize, entrySize = 12, 16

// tablesOf returns the tables of a font that has been parsed.
func tablesOf(ttf []byte) map[string][]byte {
	tables := map[string][]byte{}
	for i := range int(bigEndian.Uint16(ttf[4:])) {
		entry := ttf[headerSize+i*entrySize:]
		from, length := int64(bigEndian.Uint32(entry[8:])), int64(bigEndian.Uint32(entry[12:]))
		if from+length <= int64(len(ttf)) {
			tables[string(entry[:4])] = ttf[from : from+length]
		}
	}
	return tables
}

// embeddable gives a font what the PDF library needs and a sound font may lack: a character map of format 4, and the
// table post.
func embeddable(f *Face) ([]byte, error) {
	const postSize, version3 = 32, 3 // which names no glyphs
	tables := tablesOf(f.TTF)
	for _, name := range []string{"cmap", "glyf", "head", "hhea", "hmtx", "loca", "maxp", "name"} {
		if tables[name] == nil {
			return nil, errors.New("the font lacks the table " + name)
		}
	}
	hasMap, hasPost := hasFormat4(tables["cmap"]), len(tables["post"]) >= postSize
	if hasMap && hasPost {
		return f.TTF, nil
	}
	if !hasPost {
		tables["post"] = make([]byte, postSize)
		tables["post"][1] = version3
	}
	if !hasMap {
		tables["cmap"] = format4(f)
	}
	if tables["cmap"] == nil {
		return nil, errors.New("the font has too many characters for a map of format 4")
	}
	return assemble(tables), nil
}

func hasFormat4(cmap []byte) bool {
	const unicode, windows, windowsBMP = 0, 3, 1
	for i := 0; i < int(bigEndian.Uint16(cmap[2:])) && 12+8*i <= len(cmap); i++ {
		entry := cmap[4+8*i:]
		platform, at := bigEndian.Uint16(entry), int64(bigEndian.Uint32(entry[4:]))
		isUnicode := platform == unicode || platform == windows && bigEndian.Uint16(entry[2:]) == windowsBMP
		if isUnicode && at+2 <= int64(len(cmap)) && bigEndian.Uint16(cmap[at:]) == 4 {
			return true
		}
	}
	return false
}

// segment is a run of characters, and their glyphs.
type segment struct {
	first  uint16
	glyphs []uint16
}

func segmentsOf(f *Face) (segments []segment) {
	for r := rune(1); r < 0xFFFE; r++ {
		if !f.has(r) {
			continue
		}
		if len(segments) == 0 || !f.has(r-1) {
			segments = append(segments, segment{first: uint16(r)})
		}
		last := &segments[len(segments)-1]
		last.glyphs = append(last.glyphs, uint16(f.Font.Index(r)))
	}
	return append(segments, segment{0xFFFF, []uint16{0}}) // the format ends so
}

// isInOrder reports whether each glyph follows the one before, so that a single difference gives them all.
func (s segment) isInOrder() bool {
	for i, glyph := range s.glyphs {
		if glyph != s.glyphs[0]+uint16(i) {
			return false
		}
	}
	return true
}

// format4 returns a table cmap, or nil if the characters do not fit in its 64 KB.
func format4(f *Face) []byte {
	segments := segmentsOf(f)
	n := len(segments)
	ends, starts, deltas, offsets := make([]uint16, n), make([]uint16, n), make([]uint16, n), make([]uint16, n)
	var glyphs []uint16
	for i, s := range segments {
		starts[i], ends[i] = s.first, s.first+uint16(len(s.glyphs)-1)
		if s.isInOrder() {
			deltas[i] = s.glyphs[0] - s.first
		} else {
			offsets[i] = uint16(2 * (n - i + len(glyphs)))
			glyphs = append(glyphs, s.glyphs...)
		}
	}
	length := 16 + 8*n + 2*len(glyphs)
	if length > math.MaxUint16 {
		return nil
	}
	depth := bits.Len(uint(n)) - 1
	oneMapForWindows := []uint16{0, 1, 3, 1, 0, 12}
	header := []uint16{4, uint16(length), 0, uint16(2 * n), 2 << depth, uint16(depth), uint16(2*n - 2<<depth)}
	var cmap []byte
	for _, word := range slices.Concat(oneMapForWindows, header, ends, []uint16{0}, starts, deltas, offsets, glyphs) {
		cmap = bigEndian.AppendUint16(cmap, word)
	}
	return cmap
}

// assemble writes a font without its checksums, which the PDF library makes anew for what it embeds.
func assemble(tables map[string][]byte) []byte {
	ttf := make([]byte, headerSize+entrySize*len(tables))
	ttf[1] = 1 // version 1.0
	bigEndian.PutUint16(ttf[4:], uint16(len(tables)))
	for i, name := range slices.Sorted(maps.Keys(tables)) {
		entry := ttf[headerSize+i*entrySize:]
		copy(entry, name)
		bigEndian.PutUint32(entry[8:], uint32(len(ttf)))
		bigEndian.PutUint32(entry[12:], uint32(len(tables[name])))
		ttf = append(ttf, tables[name]...)
		ttf = append(ttf, make([]byte, -len(ttf)&3)...)
	}
	return ttf
}
