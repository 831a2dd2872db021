package records

import (
	"encoding/binary"
	"strings"
)

// dictionary numbers the spellings that one worker has met in a column.
//
// Looking names up is the greatest single cost of reading a large log, because each
// lookup waits for memory. So short names, which are nearly all, stand whole in a table
// of their own, and a batch's names are looked up in one loop, where the waits overlap.
type dictionary struct {
	slots   []slot // a power of two, at most half full
	long    map[string]int32
	values  []string
	shared  []int32    // the builder's code for each of the first values
	waiting []shortKey // a row each; zeros where the row's name is long
}

const shortName = 19

// shortKey is a name, padded with zeros, and then its length plus one.
type shortKey [shortName + 1]byte

// slot holds a shortKey as words. An empty one is all zeros.
type slot struct {
	a, b uint64
	c    uint32
	code int32
}

func newDictionary() dictionary {
	return dictionary{slots: make([]slot, 256), long: map[string]int32{}}
}

// note takes a row's name, and returns its code if that need not wait for resolve.
func (d *dictionary) note(value string) int32 {
	d.waiting = append(d.waiting, shortKey{})
	if k := &d.waiting[len(d.waiting)-1]; len(value) <= shortName {
		k[shortName] = byte(copy(k[:], value) + 1)
		return 0
	}
	code, ok := d.long[value]
	if !ok {
		code = d.add(strings.Clone(value))
		d.long[d.values[code]] = code
	}
	return code
}

// resolve fills in the codes of the rows that have been noted.
func (d *dictionary) resolve(codes []int32) {
	for row := range d.waiting {
		k := &d.waiting[row]
		if k[shortName] == 0 {
			continue
		}
		want := slot{a: binary.LittleEndian.Uint64(k[0:]), b: binary.LittleEndian.Uint64(k[8:]), c: binary.LittleEndian.Uint32(k[16:])}
		s := d.find(want)
		if codes[row] = s.code; s.c == 0 {
			want.code = d.add(string(k[:k[shortName]-1]))
			*s, codes[row] = want, want.code
			d.grow()
		}
	}
	d.waiting = d.waiting[:0]
}

func (d *dictionary) find(k slot) *slot {
	const odd = 0x9E3779B97F4A7C15
	h := k.a * odd
	h = (h ^ h>>32 ^ k.b) * odd
	h = (h ^ h>>32 ^ uint64(k.c)) * odd
	for i := h >> 32; ; i++ {
		if s := &d.slots[i&uint64(len(d.slots)-1)]; (s.a^k.a)|(s.b^k.b)|uint64(s.c^k.c) == 0 || s.c == 0 {
			return s
		}
	}
}

func (d *dictionary) add(value string) int32 {
	d.values = append(d.values, value)
	return int32(len(d.values) - 1)
}

func (d *dictionary) grow() {
	if old := d.slots; 2*len(d.values) > len(old) {
		d.slots = make([]slot, 2*len(old))
		for _, s := range old {
			if s.c != 0 {
				*d.find(s) = s
			}
		}
	}
}
