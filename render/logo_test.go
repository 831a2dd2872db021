package render

import (
	"archive/zip"
	"bytes"
	"fmt"
	"image"
	"image/color"
	"io/fs"
	"testing"

	"upkeep/internal/testkit"
	"upkeep/render/internal/doc"
)

func TestALogoIsTurnedAsItsCameraSays(t *testing.T) {
	stored := &image.Gray{Pix: []byte{1, 2, 3, 4, 5, 6}, Stride: 3, Rect: image.Rect(0, 0, 3, 2)}
	for orientation, want := range map[byte]string{
		1: "123 456", 2: "321 654", 3: "654 321", 4: "456 123", 5: "14 25 36", 6: "41 52 63", 7: "63 52 41", 8: "36 25 14",
	} {
		jpeg := "\xFF\xD8\xFF\xE0\x00\x02\xFF\xE1\x00\x1EExif\x00\x00MM\x00\x2A\x00\x00\x00\x08\x00\x01" +
			"\x01\x12\x00\x03\x00\x00\x00\x01\x00" + string(orientation) + "\x00\x00"
		shown := oriented(stored, orientationOf([]byte(jpeg)))
		var got []byte
		for y := range shown.Bounds().Dy() {
			for x := range shown.Bounds().Dx() {
				got = append(got, '0'+color.GrayModel.Convert(shown.At(x, y)).(color.Gray).Y)
			}
			got = append(got, ' ')
		}
		testkit.Equal(t, fmt.Sprint("orientation ", orientation), string(got), want+" ")
		for cut := range len(jpeg) - 1 {
			testkit.Equal(t, "a file that is cut short", orientationOf([]byte(jpeg[:cut])), 0)
		}
	}
}

func TestTextThatLooksEscapedComesBackFromAWorkbook(t *testing.T) {
	const name = "a_x0041_x0042_"
	r := &Report{appendix: []doc.Block{
		&doc.Table{Columns: []doc.Column{{Heading: name}}, Rows: []doc.Row{{Title: "x"}}},
	}}
	data, err := r.workbook()
	testkit.OK(t, err)
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	testkit.OK(t, err)
	stored, err := fs.ReadFile(archive, "xl/sharedStrings.xml")
	testkit.OK(t, err)
	testkit.Equal(t, string(stored), bytes.Contains(stored, []byte(">a_x005F_x0041_x005F_x0042_<")), true)
}
