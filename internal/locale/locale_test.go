package locale_test

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"upkeep/internal/locale"
	"upkeep/internal/testkit"
	"upkeep/templates"
)

const german = `{"language": "de", "decimal": ",", "thousands": ".", "percent": " %", "comma": ", ",
"and": "{others} und {last}", "more": "{names} und {count} weitere", "day": "{day}. {month} {year}",
"months": ["Januar", "Februar", "März"]}`

func TestAllMarksAndWordsComeFromTheLanguage(t *testing.T) {
	english, err := locale.Load(templates.Language())
	testkit.OK(t, err)
	other, err := locale.Load(fstest.MapFS{"locale.json": {Data: []byte(german)}})
	testkit.OK(t, err)
	write := func(l *locale.Locale) string {
		names := []string{"A", "B", "C"}
		return strings.Join([]string{
			l.Count(1234567), l.Number(0.125), l.Percent(0.5), l.Date("2025-03-04"), l.List(names, 3), l.List(names, 2),
		}, "|")
	}
	testkit.Equal(t, "English", write(english), "1,234,567|0.125|50%|4 March 2025|A, B and C|A, B and 1 more")
	testkit.Equal(t, "German", write(other), "1.234.567|0,125|50 %|4. März 2025|A, B und C|A, B und 1 weitere")
	// The form follows the number as it is printed.
	for amount, want := range map[float64]string{0: "stops", 1: "stop", 1.0001: "stop", 1.5: "stops", 21: "stops"} {
		testkit.Equal(t, fmt.Sprint(amount), english.Form(amount, "stop", "stops"), want)
	}
}

func TestOnlyATitleThatNamesPartsStandsInASentence(t *testing.T) {
	l, err := locale.Load(templates.Language())
	testkit.OK(t, err)
	for title, want := range map[string]string{
		"Pump bearings": "pump bearings", "HV transformers": "HV transformers", "Seals": "seals",
		"Life analysis": "", "Pump bearing": "", "Test results": "", "Lives of pumps": "", "How long the bearings last": "",
		"": "",
	} {
		testkit.Equal(t, title, l.PartsIn(title), want)
	}
}
