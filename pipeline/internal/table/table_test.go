package table

import (
	"bytes"
	"crypto/sha256"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"pgregory.net/rapid"

	"upkeep/internal/testkit"
	"upkeep/specs"
)

func TestWhatTheStandardLibraryWritesComesBack(t *testing.T) {
	testkit.Property(t, func(rt *rapid.T) {
		var data bytes.Buffer
		w := csv.NewWriter(&data)
		w.Comma, w.UseCRLF = rapid.SampledFrom([]rune(",;\t|")).Draw(rt, "separator"), rapid.Bool().Draw(rt, "CRLF")
		want := [][]string{{"a", "b", "c"}}
		for i := range rapid.IntRange(1, 20).Draw(rt, "rows") {
			want = append(want, []string{fmt.Sprint(i), rapid.StringMatching(`[x",;| \té]{0,6}`).Draw(rt, "b"), rapid.StringMatching(`[x"\n ]{0,6}`).Draw(rt, "c")})
		}
		testkit.OK(rt, w.WriteAll(want))
		table, err := Open(t.Context(), "a", iotest.HalfReader(&data), Want{Columns: []specs.Column{{Heading: "A"}, {Heading: "c"}}})
		testkit.OK(rt, err)
		got := [][]string{table.Headings}
		for {
			batch, err := table.Next()
			if errors.Is(err, io.EOF) {
				break
			}
			testkit.OK(rt, err)
			testkit.OK(rt, batch(func(r *Row) {
				got = append(got, []string{strings.Clone(r.At(0).Text), strings.Clone(r.At(1).Text), strings.Clone(r.At(2).Text) + r.Fault})
			}))
		}
		if !slices.EqualFunc(got, want, slices.Equal) {
			rt.Fatalf("got %q", got)
		}
	})
}

func TestTheUnixHashDoesNotDependOnWhereWritesEnd(t *testing.T) {
	const data = "ab\r\ncd\r\n\r\ne\rf"
	for cut := range len(data) {
		d := NewDigest()
		_, err := io.Copy(d, io.MultiReader(strings.NewReader(data[:cut]), strings.NewReader(data[cut:])))
		if want := fmt.Sprintf("%x", sha256.Sum256([]byte("ab\ncd\n\ne\nf"))); err != nil || d.UnixSHA256() != want || d.SHA256() != fmt.Sprintf("%x", sha256.Sum256([]byte(data))) {
			t.Errorf("cut at %d: %v", cut, err)
		}
	}
}

func TestNumberFormats(t *testing.T) {
	for code, want := range map[string]cellKind{
		"yyyy-mm-dd h:mm:ss": dateCell, `[$-F800]dddd\,\ mmmm\ dd`: dateCell, "[hh]:mm": elapsedCell, "h:mm AM/PM": clockCell, "mm:ss.0": clockCell,
		`0.0 "days"`: numberCell, `#,##0\ \h`: numberCell, "[Red]General": numberCell, "0.00E+00": numberCell,
		`[=0]"";h:mm`: clockCell, "h.mm.ss.000": clockCell, `0 "[h]"`: numberCell, "[<1]0.0;0": numberCell,
	} {
		if got := kindOfFormat(code); got != want {
			t.Errorf("%s is of kind %d, want %d", code, got, want)
		}
	}
}
