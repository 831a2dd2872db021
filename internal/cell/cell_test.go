package cell

import (
	"math"
	"strconv"
	"testing"
	"time"

	"pgregory.net/rapid"

	"upkeep/internal/testkit"
)

var numbers = []struct {
	text  string
	mark  Mark
	want  float64
	shows Mark
}{
	{"12", NoMark, 12, NoMark}, {"2.5", NoMark, 2.5, Dot}, {"2,5", NoMark, 2.5, Comma}, {"0.", NoMark, 0, Dot}, {"-.5", NoMark, -0.5, Dot},
	{"1,250", Comma, 1.25, CommaInDoubt}, {"1,250", Dot, 1250, CommaInDoubt}, {"1.250", Comma, 1250, DotInDoubt}, {"1.250", Dot, 1.25, DotInDoubt},
	{"0,250", NoMark, 0.25, Comma}, {"1234,567", NoMark, 1234.567, Comma}, {"1,250,000", NoMark, 1250000, Dot}, {"1.250,5", NoMark, 1250.5, Comma},
	{"1\u00A0250,5", NoMark, 1250.5, Comma}, {"1'250.5", NoMark, 1250.5, Dot}, {"12,34,567", NoMark, 1234567, Dot}, {"1,5E+03", NoMark, 1500, Comma}, {"−3", NoMark, -3, NoMark},
}

func TestNumbers(t *testing.T) {
	for _, c := range numbers {
		if v, shows, ok := Number(c.text, c.mark); !ok || v != c.want || shows != c.shows {
			t.Errorf("%q: %v, shows %v, %v", c.text, v, shows, ok)
		}
	}
	for _, bad := range []string{"", ".", "NaN", "Inf", "1e999", "0x10", "1_000", "1,2,3", "12 34", "1.2.3", "5%", "1e"} {
		if v, _, ok := Number(bad, NoMark); ok {
			t.Errorf("%q was read as %v", bad, v)
		}
	}
	if _, _, ok := Number("2.5", Comma); ok {
		t.Error("a decimal point was accepted in a column of decimal commas")
	}
}

var dates = map[string]string{
	"2025-03-14 06:30": "2025-03-14T06:30:00Z", "2025-03-14T06:30:15.25+02:00": "2025-03-14T04:30:15.25Z", "2025-03-14 06:30:15-0330": "2025-03-14T10:00:15Z",
	"2025/3/14": "2025-03-14T00:00:00Z", "20250314T063000Z": "2025-03-14T06:30:00Z", "14/03/2025 6:30": "2025-03-14T06:30:00Z", "3/14/25 12:30 AM": "2025-03-14T00:30:00Z",
	"3/14/69 12:05\u202FPM": "1969-03-14T12:05:00Z", "04.03.68": "2068-03-04T00:00:00Z", "14-Mar-2025 24:00": "2025-03-15T00:00:00Z", "2025-03-14 25:10": "2025-03-15T01:10:00Z",
	"Friday, March 14th, 2025 at 6 p.m.": "2025-03-14T18:00:00Z", "14MAR2025:06:30:00": "2025-03-14T06:30:00Z", "14 Sept 2025": "2025-09-14T00:00:00Z", "2024-02-29 06:30 UTC": "2024-02-29T06:30:00Z",
}

func TestDates(t *testing.T) {
	for text, want := range dates {
		d, ok := Date(text, NoOrder)
		if got := In(d.Date+d.Clock-d.Offset, nil).Format(time.RFC3339Nano); !ok || got != want || d.Shows == EitherOrder {
			t.Errorf("%q: %s, %v", text, got, ok)
		}
	}
	for _, bad := range []string{"", "soon", "2025-02-29", "2025-13-01 06:00", "13/13/2025", "45719.5",
		"2025-03-14 06:61", "2025-03-14 13:00 PM", "2025-03-14 06:30 soon", "2025-03-141", "14 xyz 2025", "9999-12-31",
		"1/2/3", "5-Apr", "2025-03-14 6"} {
		if _, ok := Date(bad, NoOrder); ok {
			t.Errorf("%q was accepted", bad)
		}
	}
	for text, want := range map[string]Order{"03/04/2025": EitherOrder, "03/03/2025": NoOrder, "13/04/2025": DayFirst, "04-13-2025": MonthFirst, "03.04.2025": NoOrder} {
		if d, _ := Date(text, NoOrder); d.Shows != want {
			t.Errorf("%q shows %v, want %v", text, d.Shows, want)
		}
	}
}

func TestDatesAgreeWithTheStandardLibrary(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		at := time.Unix(rapid.Int64Range(-5e9, 3e10).Draw(t, "seconds"), 0).UTC()
		for layout, order := range map[string]Order{time.DateTime: NoOrder, "2/1/2006 15:04:05": DayFirst, "1/2/2006 3:04:05 PM": MonthFirst, "Jan 2, 2006 15:04:05": NoOrder} {
			if d, ok := Date(at.Format(layout), order); !ok || d.Date+d.Clock != at.UnixMicro() {
				t.Fatalf("%s was misread", at.Format(layout))
			}
		}
	})
}

func TestClockChanges(t *testing.T) {
	paris, err := time.LoadLocation("Europe/Paris")
	if err != nil {
		t.Fatal(err)
	}
	for wall, want := range map[string][2]string{"2020-03-29 01:00": {"00:00", "00:00"}, "2020-03-29 02:30": {"01:30", "01:30"},
		"2020-03-29 04:00": {"02:00", "02:00"}, "2020-10-25 02:30": {"00:30", "01:30"}, "2020-10-25 03:00": {"02:00", "02:00"}} {
		at, _ := PlainISO(wall)
		first, second := Instants(at, paris)
		if got := [2]string{In(first, nil).Format("15:04"), In(second, nil).Format("15:04")}; got != want {
			t.Errorf("%s is %v in UTC, want %v", wall, got, want)
		}
	}
}

var durations = map[string]float64{
	"2:15": 8100, "32:15:30": 116130, "0:00:01.5": 1.5, "90 min": 5400, "1h 30m": 5400, "1h30m15s": 5415, "1,5 Hours": 5400, "2 days, 1:00:00": 176400,
	"0 days 02:15:00": 8100, "PT1H30M": 5400, "P1DT2H": 93600, "1 year": 31557600, "-1:30": -5400,
	"1 dia e 6 horas": 108000, "2 Std. 15 Min.": 8100, "1 heure et 5 mn": 3900, "2 сут 4 ч 2 мин": 187320,
	"1 jam 30 menit": 5400, "1 hour and 1 minute": 3660,
	"1.02:03:00": 93780, "1 mon 2 days 03:00:00": 2775600, "P1M2DT3H": 2775600, "P1MT1M": 2592060,
}

func TestDurations(t *testing.T) {
	for text, want := range durations {
		if d, ok := Duration(text, NoMark); !ok || !d.Seconds || d.Value != want {
			t.Errorf("%q: %+v, %v", text, d, ok)
		}
	}
	for _, bad := range []string{"", "-", "P", "h", "1:5", "1:75", "1.2:03", "2h 2h", "1h 30", "3 km", "1h 1:00"} {
		if d, ok := Duration(bad, NoMark); ok {
			t.Errorf("%q was read as %+v", bad, d)
		}
	}
}

func FuzzNumber(f *testing.F) {
	for _, c := range numbers {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, s string) {
		v, shows, ok := Number(s, NoMark)
		if !ok {
			return
		}
		dot, _, dotOK := Number(s, Dot)
		comma, _, commaOK := Number(s, Comma)
		if math.IsNaN(v) || math.IsInf(v, 0) || dotOK && commaOK && dot != comma && !shows.InDoubt() {
			t.Fatalf("%q is %v, or %v, without doubt", s, dot, comma)
		}
		if plain, err := strconv.ParseFloat(s, 64); err == nil && (!dotOK || plain != dot) {
			t.Fatalf("%q is %v, not %v", s, plain, dot)
		}
	})
}

func FuzzDate(f *testing.F) {
	for text := range dates {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, s string) {
		d, ok := Date(s, NoOrder)
		if !ok {
			return
		}
		if year := In(d.Date, nil).Year(); year < 1800 || year > 2999 || d.Date%Day != 0 || d.Clock < 0 || d.Clock > 101*Hour {
			t.Fatalf("%q: %+v", s, d)
		}
		if day, ok := Date(s, DayFirst); ok && day.Date != d.Date {
			t.Fatalf("%q changes with the order given", s)
		}
	})
}

func FuzzDuration(f *testing.F) {
	for text := range durations {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, s string) {
		d, ok := Duration(s, NoMark)
		if ok && (math.IsNaN(d.Value) || math.IsInf(d.Value, 0)) {
			t.Fatalf("%q is %v", s, d.Value)
		}
		dot, dotOK := Duration(s, Dot)
		if comma, commaOK := Duration(s, Comma); ok && dotOK && commaOK && dot.Value != comma.Value && !d.Shows.InDoubt() {
			t.Fatalf("%q is %v, or %v, without doubt", s, dot.Value, comma.Value)
		}
	})
}
