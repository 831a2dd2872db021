package text

import (
	"bytes"
	"errors"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// WideEncoding returns the UTF-16 or UTF-32 that a file's first bytes show, or nil.
// Without a mark, UTF-16 shows in the zero halves of its digits and separators.
func WideEncoding(head []byte) encoding.Encoding {
	switch {
	case bytes.HasPrefix(head, []byte("\xFF\xFE\x00\x00")), bytes.HasPrefix(head, []byte("\x00\x00\xFE\xFF")):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case bytes.HasPrefix(head, []byte("\xFF\xFE")), bytes.HasPrefix(head, []byte("\xFE\xFF")):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	}
	head = head[:min(len(head), 1024)]
	var zeros [2]int
	for i, c := range head {
		if c == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case zeros[1] > len(head)/8 && zeros[0] <= zeros[1]/8:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case zeros[0] > len(head)/8 && zeros[1] <= zeros[0]/8:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// Decode returns the text of a file that a person has typed, with Unix line ends, however their editor saved it.
func Decode(data []byte) (string, error) {
	var err error
	wide := WideEncoding(data)
	switch {
	case wide != nil:
		data, err = wide.NewDecoder().Bytes(data)
	case utf8.Valid(data):
	case CouldBeWindows1252(data):
		data, err = charmap.Windows1252.NewDecoder().Bytes(data)
	default:
		return "", errors.New("neither UTF-8, UTF-16 nor Windows-1252")
	}
	s := strings.TrimSuffix(strings.TrimLeft(string(data), "\uFEFF"), "\x1a")
	return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(s), err
}
