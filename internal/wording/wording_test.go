package wording

import (
	"math"
	"strings"
	"testing"

	"upkeep/analyses"
	"upkeep/internal/testkit"
)

func writerOf(t *testing.T, unit string) *Writer {
	w, err := New("en", Setting{TimeUnit: unit})
	testkit.OK(t, err)
	return w
}

func plain(s string) string { return strings.ReplaceAll(s, noBreak, " ") }

func TestATimeIsWrittenAsItIsSaid(t *testing.T) {
	for _, c := range []struct {
		unit   string
		amount float64
		want   string
	}{
		{"hours", 0.983, "59 min"}, {"hours", 0.9994, "60 min"}, {"hours", 0.9996, "1 h"}, {"hours", 0.005, "18 s"},
		{"hours", 0, "0 h"}, {"hours", math.NaN(), "–"}, {"days", 0.25, "6 h"}, {"days", 1, "1 day"},
		{"minutes", 90, "90 min"}, {"years", 0.5, "0.5 years"}, {"km", 0.5, "0.5 km"},
	} {
		testkit.Equal(t, c.want, plain(writerOf(t, c.unit).Time(c.amount)), c.want)
	}
}

func TestARangeOfTimesNamesItsUnits(t *testing.T) {
	for want, limits := range map[string][2]float64{
		"30 to 45 min": {0.5, 0.75}, "45 min to 1.5 h": {0.75, 1.5}, "2 to 3 h": {2, 3}, "2.001 to 2.002 h": {2.001, 2.002},
		"2 h or more": {2, math.NaN()}, "": {math.NaN(), math.NaN()},
	} {
		got := writerOf(t, "hours").timeSpan(analyses.Estimate{Lower: limits[0], Upper: limits[1]})
		testkit.Equal(t, want, plain(got), want)
	}
}

func FuzzLoad(f *testing.F) {
	f.Add("contents = {{range 9}}{{say \"contents\" .}}{{end}}")
	f.Add("locale = {\"labels\": {\"km\": \"a longer one\"}}\ncontents = {{time 1.0}} {{template \"own.a\"}}\nown.a = ~¦")
	f.Fuzz(func(t *testing.T, text string) {
		catalog, err := Load("de", "w.txt", text)
		if err != nil {
			return
		}
		w, err := catalog.Writer(Setting{TimeUnit: "km"})
		testkit.OK(t, err)
		if len(w.Say("contents", nil)) > 200*maxBytes {
			t.Error("the text has no bound")
		}
	})
}
