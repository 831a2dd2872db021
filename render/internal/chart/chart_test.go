package chart

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image/png"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"upkeep/internal/testkit"
	"upkeep/render/internal/font"
)

type drawnText struct {
	X    float64 `xml:"x,attr"`
	Y    float64 `xml:"y,attr"`
	Text string  `xml:",chardata"`
}

// texts draws a figure as SVG, and reads its text back.
func texts(t interface {
	Helper()
	Fatal(...any)
}, f *Figure, fonts *font.Set) []drawnText {
	var out bytes.Buffer
	testkit.OK(t, f.SVG(&out, Target{Width: 495, Height: 330, Fonts: fonts}))
	var svg struct {
		Texts []drawnText `xml:"text"`
	}
	testkit.OK(t, xml.Unmarshal(out.Bytes(), &svg))
	return svg.Texts
}

func TestLabelsNeverOverlapOrLeaveTheFigure(t *testing.T) {
	fonts, err := font.New(nil)
	testkit.OK(t, err)
	testkit.Property(t, func(t *rapid.T) {
		var xs, ys []float64
		var labels []Layer
		n, decades := rapid.IntRange(1, 15).Draw(t, "points"), rapid.SampledFrom([]float64{0.001, 1, 12}).Draw(t, "decades")
		for i := range n {
			at := XY{math.Pow(10, decades*float64(rapid.IntRange(0, 6).Draw(t, "x"))/6), math.Pow(10, -decades*float64(rapid.IntRange(0, 6).Draw(t, "y"))/6)}
			xs, ys = append(xs, at.X), append(ys, at.Y)
			labels = append(labels, Label{At: at, Text: fmt.Sprint("<", i, "&", strings.Repeat("name ", rapid.IntRange(0, 12).Draw(t, "words")))})
		}
		f := &Figure{X: Log("", 0.1, xs...), Y: Log("", 0.1, ys...), Layers: append([]Layer{Line{Points: Pairs(xs, ys), Mark: Mark{Size: 3}}}, labels...)}
		var boxes []rect
		named := 0
		for _, text := range texts(t, f, fonts) {
			box := rect{text.X / 20, text.Y/20 - 6, text.X/20 + fonts.Width(text.Text, font.Regular, 7.5), text.Y/20 + 1}
			for _, other := range boxes {
				if box.overlaps(other) {
					t.Fatalf("%q overlaps another text", text.Text)
				}
			}
			if boxes = append(boxes, box); !(rect{-0.1, 0, 495.1, 330}).holds(box) {
				t.Fatalf("%q leaves the figure", text.Text)
			}
			if strings.HasPrefix(text.Text, "<") {
				named++
			}
		}
		if named != n || len(boxes) < n+4 {
			t.Fatalf("%d of %d points are named, with %d ticks", named, n, len(boxes)-named)
		}
	})
}

func TestALogAxisPlacesValuesAndTicks(t *testing.T) {
	s := scale{Axis: Log("", 0, 1, 100), from: 0, to: 400}
	testkit.Near(t, "the place of 10", s.at(10), 200, 1e-12)
	s.choose(func(string) float64 { return 20 })
	var labels []string
	for _, tick := range s.shown {
		labels = append(labels, tick.label)
	}
	if got := strings.Join(labels, " "); got != "1 2 5 10 20 50 100" {
		t.Error(got)
	}
}

func TestTextInAPictureIsAsWideAsItWasMeasured(t *testing.T) {
	fonts, err := font.New(nil)
	testkit.OK(t, err)
	title := strings.Repeat("H", 40)
	f := &Figure{Title: title, X: Linear("", 0, 1), Y: Linear("", 0, 1)}
	var data bytes.Buffer
	testkit.OK(t, f.PNG(&data, Target{Width: 400, Height: 100, Fonts: fonts, Inks: Inks{Text: Color{A: 255}}}))
	picture, err := png.Decode(&data)
	testkit.OK(t, err)
	const dotsPerPoint, throughTitle = 4, 6.4
	rightmost := 0
	for x := range picture.Bounds().Dx() {
		red, _, _, _ := picture.At(x, int(math.Round(dotsPerPoint*throughTitle))).RGBA()
		if red < 0x8000 {
			rightmost = x
		}
	}
	testkit.Near(t, "its end", float64(rightmost)/dotsPerPoint, 2+fonts.Width(title, font.Bold, 8.5), 0.01)
}
