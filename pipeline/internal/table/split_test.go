package table

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestSplittingByEightsEqualsAPlainSplit(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 5000 {
		separator := ",;\t|"[random.IntN(4)]
		// The separator's neighbours, and bytes with the top bit set, are what such a search could mistake for it.
		likely := []byte{separator, separator, separator + 1, separator - 1, separator | 0x80, 0, 0xff, 'a'}
		line := make([]byte, random.IntN(40))
		for i := range line {
			line[i] = likely[random.IntN(len(likely))]
		}
		var s splitter
		s.separator = separator
		s.splitPlain(string(line))
		want := strings.Split(string(line), string(rune(separator)))
		if !slices.EqualFunc(s.row.Cells, want, func(c Cell, text string) bool { return c.Text == text }) {
			t.Fatalf("%q gave %v", line, s.row.Cells)
		}
	}
}
