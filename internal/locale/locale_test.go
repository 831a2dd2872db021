package locale_test

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/language"

	"upkeep/internal/locale"
	"upkeep/internal/testkit"
)

const german = `{"decimal": ",", "thousands": ".", "percent": " %", "comma": ", ",
"and": "{others} und {last}", "more": "{names} und {count} weitere", "day": "{day}. {month} {year}",
"months": ["Januar", "Februar", "März"]}`

func builtIn(t *testing.T, code string) *locale.Locale {
	l, err := locale.New(language.Make(code), testkit.Read(t, "../../templates/"+code+"/locale.json"))
	testkit.OK(t, err)
	return l
}

func TestAllMarksAndWordsComeFromTheLanguage(t *testing.T) {
	english := builtIn(t, "en")
	other, err := locale.New(language.German, german)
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
	l := builtIn(t, "en")
	for title, want := range map[string]string{
		"Pump bearings": "pump bearings", "HV transformers": "HV transformers", "Seals": "seals",
		"Life analysis": "", "Pump bearing": "", "Test results": "", "Lives of pumps": "", "How long the bearings last": "",
		"": "",
	} {
		testkit.Equal(t, title, l.PartsIn(title), want)
	}
}

func TestPeriodsAndListsInEachLanguage(t *testing.T) {
	english, french := builtIn(t, "en"), builtIn(t, "fr")
	for got, want := range map[string]string{
		english.Period("2025-W05"): "week 5, 2025", english.Period("2025-Q4"): "Q4 2025",
		english.ShortPeriod("2025-11"): "Nov 2025", english.ShortPeriod("2025-03-02..2025-03-11"): "2 Mar 2025",
		strings.Join(strings.Fields(french.Date("2025-12-01")), " "): "1er décembre 2025",
		english.List([]string{" A  (2\u00A0h)"}, 5):                  "A (2\u00A0h)",
		french.ReadAs(`workbook, sheet "text"`):                      `classeur, feuille "text"`,
	} {
		testkit.Equal(t, want, got, want)
	}
}
