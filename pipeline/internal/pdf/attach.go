package pdf

import (
	"bytes"
	"compress/zlib"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf16"
)

// Attachment is a file inside a PDF.
type Attachment struct {
	Name, Description string
	Data              []byte
}

func (f *File) catalog() (id, offset int) {
	root, _ := f.trailer["Root"].(ref)
	return int(root), f.entries[int(root)].offset
}

// Body returns a fresh report up to its catalog, which is its last object. Attach leaves those bytes as they are.
func (f *File) Body() []byte {
	_, offset := f.catalog()
	return f.data[:offset]
}

var noAttachments = regexp.MustCompile(`/EmbeddedFiles << /Names \[\s*\] >>`)

// Attach returns a fresh report with files attached.
//
// fpdf's own attachments come before the pages, and shift the objects that bookmarks and
// links point to. These come after them, followed by the catalog and new cross-references.
func (f *File) Attach(files []Attachment) ([]byte, error) {
	root, at := f.catalog()
	catalog, _, _ := bytes.Cut(f.data[at:], []byte("endobj\n"))
	if root != whole(f.trailer["Size"])-1 || !noAttachments.Match(catalog) {
		return nil, errors.New("the PDF library has laid the report out in a way that cannot take attachments")
	}
	offsets := make([]int, root+1)
	for id := range offsets {
		offsets[id] = f.entries[id].offset
	}
	out := bytes.NewBuffer(slices.Clone(f.Body()))
	begin := func() int {
		offsets = append(offsets, out.Len())
		fmt.Fprintf(out, "%d 0 obj\n", len(offsets)-1)
		return len(offsets) - 1
	}
	var (
		names  strings.Builder
		packed bytes.Buffer
		packer = zlib.NewWriter(nil)
	)
	// A tree of names must be in the order of their bytes. The closing bracket would put a name after a longer one.
	digits := func(a Attachment) string { return strings.Trim(textString(a.Name), "<>") }
	byName := func(a, b Attachment) int { return strings.Compare(digits(a), digits(b)) }
	for _, file := range slices.SortedFunc(slices.Values(files), byName) {
		packed.Reset()
		packer.Reset(&packed)
		if _, err := packer.Write(file.Data); errors.Join(err, packer.Close()) != nil {
			return nil, errors.New("an attachment cannot be packed")
		}
		data := begin()
		fmt.Fprintf(out, "<< /Type /EmbeddedFile /Filter /FlateDecode /Length %d /Params << /Size %d >> >>\nstream\n%s\nendstream\nendobj\n", packed.Len(), len(file.Data), packed.Bytes())
		fmt.Fprintf(&names, "%s %d 0 R ", textString(file.Name), begin())
		fmt.Fprintf(out, "<< /Type /Filespec /F %s /UF %[1]s /Desc %s /EF << /F %d 0 R >> >>\nendobj\n", textString(file.Name), textString(file.Description), data)
	}
	offsets[root] = out.Len()
	out.Write(noAttachments.ReplaceAllLiteral(catalog, []byte("/EmbeddedFiles << /Names [ "+names.String()+"] >>")))
	out.WriteString("endobj\n")

	start := out.Len()
	fmt.Fprintf(out, "xref\n0 %d\n0000000000 65535 f \n", len(offsets))
	for _, offset := range offsets[1:] {
		fmt.Fprintf(out, "%010d 00000 n \n", offset)
	}
	fmt.Fprintf(out, "trailer\n<< /Size %d /Root %d 0 R /Info %d 0 R >>\nstartxref\n%d\n%%%%EOF\n", len(offsets), root, f.trailer["Info"], start)
	return out.Bytes(), nil
}

// textString writes a string in hexadecimal, so that none of its bytes needs escaping.
func textString(s string) string {
	if !strings.ContainsFunc(s, func(r rune) bool { return r < ' ' || r > '~' }) {
		return fmt.Sprintf("<%X>", s)
	}
	var b strings.Builder
	for _, unit := range utf16.Encode([]rune(s)) {
		fmt.Fprintf(&b, "%04X", unit)
	}
	return "<FEFF" + b.String() + ">"
}
