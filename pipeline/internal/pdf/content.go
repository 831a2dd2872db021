package pdf

import (
	"bytes"
	"errors"
	"math"
	"strconv"
)

const maxPage = 32 << 20

// Intact reports whether the file is laid out as Attach leaves it: nothing has been added
// to it, and every object that the pages can refer to still lies within its body.
func (f *File) Intact(bodySize int) bool {
	root, _ := f.catalog()
	previous := 0
	for id := 3; id < root; id++ { // the library numbers two objects out of turn
		offset := f.entries[id].offset
		if offset <= previous || offset >= bodySize {
			return false
		}
		previous = offset
	}
	pages, _ := f.dictOf(f.trailer["Root"])["Pages"].(ref)
	return f.sections == 1 && pages == 1 && root > 3 && max(f.entries[1].offset, f.entries[2].offset) < bodySize && bytes.HasSuffix(f.data, []byte("%%EOF\n"))
}

// leaves visits the nodes of a tree that have no kids, in order.
func (f *File) leaves(node object, depth int, visit func(dict) error) error {
	d := f.dictOf(node)
	switch f.objects--; {
	case f.objects < 0:
		return errTooLarge
	case d == nil || depth > 32:
		return errDamaged
	case d["Kids"] == nil:
		return visit(d)
	}
	for _, kid := range f.arrayOf(d["Kids"]) {
		if err := f.leaves(kid, depth+1, visit); err != nil {
			return err
		}
	}
	return nil
}

// Pages returns the drawing instructions of each page, unpacked.
func (f *File) Pages() (pages [][]byte, err error) {
	err = f.leaves(f.dictOf(f.trailer["Root"])["Pages"], 0, func(page dict) error {
		parts := f.arrayOf(page["Contents"])
		if parts == nil && page["Contents"] != nil {
			parts = array{page["Contents"]}
		}
		var content []byte
		for _, part := range parts {
			s, ok := f.get(part).(stream)
			if !ok {
				return errDamaged
			}
			data, err := f.unpack(s, maxPage)
			if err != nil {
				return err
			}
			content = append(content, data...)
		}
		pages = append(pages, content)
		return nil
	})
	return pages, err
}

// ErrNoAttachment reports an attachment that the file does not have.
var ErrNoAttachment = errors.New("no such attachment")

// Attachment returns the attached file with a name, if it is at most most bytes.
func (f *File) Attachment(wanted string, most int64) ([]byte, error) {
	tree := f.dictOf(f.dictOf(f.trailer["Root"])["Names"])["EmbeddedFiles"]
	if f.dictOf(f.trailer["Root"]) == nil {
		return nil, errDamaged
	} else if tree == nil {
		return nil, ErrNoAttachment
	}
	var found *stream
	err := f.leaves(tree, 0, func(leaf dict) error {
		for i, item := range f.arrayOf(leaf["Names"]) {
			spec := f.dictOf(item)
			if title, _ := f.get(spec["UF"]).(chars); i%2 == 0 || title.text() != wanted {
				continue
			}
			s, ok := f.get(f.dictOf(spec["EF"])["F"]).(stream)
			if !ok || found != nil { // with two of one name, a reader might show the other
				return errDamaged
			}
			found = &s
		}
		return nil
	})
	if err != nil {
		return nil, err
	} else if found == nil {
		return nil, ErrNoAttachment
	}
	return f.unpack(*found, most)
}

// Lines returns the runs of text on a page of upkeep's own, in the order in which they are drawn.
func Lines(page []byte) (lines []string) {
	budget := maxObjects
	for l := (&lexer{page, &budget}); len(l.rest) > 0; {
		o, err := l.object(0)
		if err != nil {
			break
		}
		if s, ok := o.(chars); ok {
			lines = append(lines, fromUTF16(string(s)))
		}
	}
	return lines
}

// Alike reports whether two pages differ at most by a rounding of their positions, as between processors.
func Alike(a, b []byte) bool {
	x, y := bytes.Fields(a), bytes.Fields(b)
	for i := 0; len(x) == len(y) && i < len(x); i++ {
		if !bytes.Equal(x[i], y[i]) {
			u, errU := strconv.ParseFloat(string(x[i]), 64)
			v, errV := strconv.ParseFloat(string(y[i]), 64)
			if errU != nil || errV != nil || !(math.Abs(u-v) < 0.051) {
				return false
			}
		}
	}
	return len(x) == len(y)
}
