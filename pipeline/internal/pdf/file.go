package pdf

import (
	"bytes"
	"compress/zlib"
	"errors"
	"io"
)

const (
	maxUnpacked = 1 << 30   // bytes, in all of a file's streams together
	maxObjects  = 4_000_000 // parsed, with each repeat
	maxIndexed  = 16 << 20  // bytes in a stream of cross-references or objects
)

var errTooLarge = errors.New("the PDF unpacks to more than a report may hold")

// File is an open PDF.
type File struct {
	data     []byte
	trailer  dict
	entries  map[int]entry
	sections int // of cross-references; upkeep writes one
	packed   map[int][]byte
	objects  int // what is left of the bounds
	unpacked int64
}

// entry is where an object is: at an offset of the file, or in an object stream. Neither is a freed object.
type entry struct{ offset, container int }

// Open reads a PDF's cross-references.
func Open(data []byte) (*File, error) {
	if !bytes.HasPrefix(data, []byte("%PDF-")) {
		return nil, errors.New("this is not a PDF")
	}
	f := &File{data: data, entries: map[int]entry{}, packed: map[int][]byte{}, objects: maxObjects, unpacked: maxUnpacked}
	at := bytes.LastIndex(data, []byte("startxref"))
	if at < 0 || !bytes.Contains(data[at:], []byte("%%EOF")) {
		return nil, errDamaged
	}
	offset, ok := f.lexerAt(at + len("startxref")).count()
	for ; ok; f.sections++ {
		trailer, err := f.section(offset)
		if err != nil || f.sections > 100 {
			return nil, errors.Join(errDamaged, onlyTooLarge(err))
		}
		if f.trailer == nil {
			f.trailer = trailer
		}
		offset = whole(trailer["Prev"])
		ok = offset >= 0
	}
	switch {
	case f.trailer == nil:
		return nil, errDamaged
	case f.trailer["Encrypt"] != nil:
		return nil, errors.New("the PDF is encrypted, which upkeep never does")
	}
	return f, nil
}

func onlyTooLarge(err error) error {
	if errors.Is(err, errTooLarge) {
		return err
	}
	return nil
}

func (f *File) lexerAt(offset int) *lexer {
	return &lexer{f.data[min(offset, len(f.data)):], &f.objects}
}

// note keeps the first entry for an object, since the newest section is read first.
func (f *File) note(id int, e entry) error {
	if _, known := f.entries[id]; !known {
		f.entries[id] = e
	}
	if f.objects -= 4; f.objects < 0 {
		return errTooLarge
	}
	return nil
}

func (f *File) section(offset int) (dict, error) {
	l := f.lexerAt(offset)
	if !l.take("xref") {
		return f.sectionStream(offset)
	}
	for !l.take("trailer") {
		first, _ := l.count()
		n, ok := l.count()
		if !ok {
			return nil, errDamaged
		}
		for id := first; id < first+n; id++ {
			at, _ := l.count()
			if _, ok := l.count(); ok && l.take("f") {
				at = 0
			} else if !ok || !l.take("n") {
				return nil, errDamaged
			}
			if err := f.note(id, entry{offset: at}); err != nil {
				return nil, err
			}
		}
	}
	o, err := l.object(0)
	if trailer, ok := o.(dict); ok {
		return trailer, nil
	}
	return nil, errors.Join(errDamaged, err)
}

func (f *File) sectionStream(offset int) (dict, error) {
	o, err := f.objectAt(offset)
	s, _ := o.(stream)
	widths, _ := s.dict["W"].(array)
	if err != nil || len(widths) != 3 {
		return nil, errDamaged
	}
	data, err := f.unpack(s, maxIndexed)
	if err != nil {
		return nil, err
	}
	index, ok := s.dict["Index"].(array)
	if !ok {
		index = array{0.0, s.dict["Size"]}
	}
	for ; len(index) >= 2; index = index[2:] {
		for i := range whole(index[1]) {
			fields := [3]int{1, 0, 0}
			for k, w := range widths {
				width := whole(w)
				if width < 0 || width > 7 || width > len(data) {
					return nil, errDamaged
				}
				if width > 0 {
					fields[k] = 0
				}
				for _, b := range data[:width] {
					fields[k] = fields[k]<<8 | int(b)
				}
				data = data[width:]
			}
			e := map[int]entry{1: {offset: fields[1]}, 2: {container: fields[1]}}[fields[0]]
			if err := f.note(whole(index[0])+i, e); err != nil {
				return nil, err
			}
		}
	}
	return s.dict, nil
}

func (f *File) objectAt(offset int) (object, error) {
	l := f.lexerAt(offset)
	l.count()
	if _, ok := l.count(); !ok || !l.take("obj") {
		return nil, errDamaged
	}
	o, err := l.object(0)
	if d, ok := o.(dict); ok && l.take("stream") {
		return stream{d, bytes.TrimPrefix(bytes.TrimPrefix(l.rest, []byte("\r")), []byte("\n"))}, nil
	}
	return o, err
}

// get follows a reference. What is missing or damaged is nil, which the caller then finds wanting.
func (f *File) get(o object) object {
	id, ok := o.(ref)
	if !ok {
		return o
	}
	switch e := f.entries[int(id)]; {
	case e.offset > 0:
		o, _ = f.objectAt(e.offset)
		return o
	case e.container > 0:
		return f.packedObject(e.container, int(id))
	}
	return nil
}

func (f *File) dictOf(o object) dict {
	d, _ := f.get(o).(dict)
	return d
}

func (f *File) arrayOf(o object) array {
	a, _ := f.get(o).(array)
	return a
}

func (f *File) packedObject(container, id int) object {
	o, _ := f.objectAt(f.entries[container].offset)
	s, ok := o.(stream)
	if !ok {
		return nil
	}
	data, known := f.packed[container]
	if !known {
		f.packed[container] = nil // its own length may lead back here
		data, _ = f.unpack(s, maxIndexed)
		f.packed[container] = data
	}
	l, first := &lexer{data, &f.objects}, whole(s.dict["First"])
	for i := 0; i < whole(s.dict["N"]) && f.objects > 0; i++ {
		f.objects--
		number, _ := l.count()
		offset, ok := l.count()
		if !ok || first < 0 || first+offset > len(data) {
			break
		}
		if number == id {
			o, _ = (&lexer{data[first+offset:], &f.objects}).object(0)
			return o
		}
	}
	return nil
}

// unpack returns a stream's content, if that is at most most bytes.
func (f *File) unpack(s stream, most int64) ([]byte, error) {
	length := whole(f.get(s.dict["Length"]))
	if length < 0 || length > len(s.rest) {
		return nil, errDamaged
	}
	filter, params := s.dict["Filter"], s.dict["DecodeParms"]
	if list, ok := filter.(array); ok && len(list) == 1 {
		filter = list[0]
	}
	var r io.Reader = bytes.NewReader(s.rest[:length])
	if filter != nil {
		var err error
		if kind, _ := filter.(name); kind != "FlateDecode" {
			return nil, errors.New("the PDF was saved again by another program, in a form that upkeep does not read")
		} else if r, err = zlib.NewReader(r); err != nil {
			return nil, errDamaged
		}
	}
	most = min(most, f.unpacked)
	data, err := io.ReadAll(io.LimitReader(r, most+1))
	if f.unpacked -= int64(len(data)) + 4096; int64(len(data)) > most || f.unpacked < 0 {
		f.unpacked = 0
		return nil, errTooLarge
	} else if err != nil {
		return nil, errDamaged
	}
	if p, _ := params.(dict); whole(p["Predictor"]) >= 10 {
		return unpredict(data, whole(p["Columns"]))
	}
	return data, nil
}

// unpredict undoes the PNG filters None and Up, which are all that cross-reference streams use.
func unpredict(data []byte, columns int) ([]byte, error) {
	if columns < 1 || len(data)%(columns+1) != 0 {
		return nil, errDamaged
	}
	var out []byte
	for ; len(data) > 0; data = data[columns+1:] {
		if data[0] != 0 && data[0] != 2 {
			return nil, errDamaged
		}
		for _, b := range data[1 : columns+1] {
			if data[0] == 2 && len(out) >= columns {
				b += out[len(out)-columns]
			}
			out = append(out, b)
		}
	}
	return out, nil
}
