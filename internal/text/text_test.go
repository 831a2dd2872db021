package text

import (
	"math"
	"testing"
)

func TestNumbersReadAsPeopleWriteThem(t *testing.T) {
	for _, c := range [][2]string{
		{Number(41.487), "41.5"}, {Number(21723), "21,700"}, {Number(-1234567), "-1,230,000"}, {Number(-123), "-123"}, {Number(3.7), "3.7"},
		{Number(999.9), "1,000"}, {Number(1125), "1,130"}, {Number(9.4757e13), "9.48e13"}, {Number(0.003462), "0.00346"}, {Number(math.NaN()), None},
		{Figure(12), "12.0"}, {Figure(0.5), "0.500"}, {Count(23739), "23,739"}, {Digits(1428.36, 6), "1,428.36"},
		{Percent(0.125), "13%"}, {Percent(0.9996), "99.96%"}, {Percent(0.002), "0.2%"}, {Percent(1), "100%"}, {Percent(2.5), "250%"},
		{Availability(0.99982), "99.982%"}, {Availability(0.964), "96.4%"}, {Signed(-0.28), "−28%"},
		{And([]string{"a", "b", "c"}, 5), "a, b and c"}, {And([]string{"a", "b", "c"}, 2), "a, b and 1 more"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestFoldIgnoresCaseSpacingAndForm(t *testing.T) {
	for _, same := range [][2]string{{" ÖL  leck\t", "öl leck"}, {"Ku\u0308hlung", "KÜHLUNG"}, {"\uFEFFa\u00A0b", "A B"}, {"Straße", "STRASSE"}, {"Ｐ１", "p1"}} {
		if Fold(same[0]) != Fold(same[1]) {
			t.Errorf("%q and %q differ", same[0], same[1])
		}
	}
	if Fold("Pump 1") == Fold("Pump1") {
		t.Error("a space inside a name was lost")
	}
}

func TestNearest(t *testing.T) {
	names := []string{"confidence", "currency", "period"}
	for slip, want := range map[string]string{"confidense": "confidence", "Peroid": "period", "zebra": "", "x": ""} {
		if got := Nearest(slip, names); got != want {
			t.Errorf("Nearest(%q) = %q, want %q", slip, got, want)
		}
	}
}

func TestPrintableStopsTerminalCodes(t *testing.T) {
	if got := Printable("a\x1b[2J\u202e\nb\xff"); got != "a\uFFFD[2J\uFFFD\nb\uFFFD" {
		t.Errorf("got %q", got)
	}
}
