package font

import (
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"

	"upkeep/internal/testkit"
)

// format12 is a character map of only that format, in which 泵 and 泶 have the glyphs 40 and 36.
func format12() (cmap []byte) {
	for _, word := range []uint32{1, 3<<16 | 10, 12, 12 << 16, 40, 0, 2, '泵', '泵', 40, '泶', '泶', 36} {
		cmap = bigEndian.AppendUint32(cmap, word)
	}
	return cmap
}

func TestAFontWithoutFormat4OrPostIsEmbedded(t *testing.T) {
	testkit.Need(t, "pdftoppm")
	tables := tablesOf(liberationsansregular.TTF)
	tables["cmap"] = format12()
	delete(tables, "post")
	set, err := New(assemble(tables))
	testkit.OK(t, err)
	picture := func(ttf []byte, text string) string {
		path := filepath.Join(t.TempDir(), "a.pdf")
		pdf := fpdf.New("P", "pt", "A5", "")
		pdf.AddUTF8FontFromBytes("f", "", slices.Clone(ttf))
		pdf.AddPage()
		pdf.SetFont("f", "", 40)
		pdf.Text(50, 50, text)
		testkit.OK(t, pdf.OutputFileAndClose(path))
		out, err := exec.Command("pdftoppm", "-r", "30", path).CombinedOutput()
		testkit.OK(t, err)
		return string(out)
	}
	// Those glyphs are E and A.
	testkit.Equal(t, "the same picture", picture(set.extra.TTF, "泵泶") == picture(liberationsansregular.TTF, "EA"), true)
	testkit.Equal(t, "another picture", picture(set.extra.TTF, "泶泵") == picture(liberationsansregular.TTF, "EA"), false)

	delete(tables, "name")
	_, err = New(assemble(tables))
	testkit.Equal(t, "a font without names is refused", err != nil, true)
}
