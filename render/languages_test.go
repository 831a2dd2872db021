package render

import (
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"upkeep/analyses"
	"upkeep/internal/finding"
	"upkeep/internal/testkit"
	"upkeep/internal/warning"
	"upkeep/internal/wording"
	"upkeep/templates"
)

// choices are the texts that a sentence branches on, by the name of their field. Any other text is a name.
var choices = map[string]string{
	"Driver": "|reliability|maintainability", "Frequency": "unclear|worse", "RepairTime": "unclear|better",
	"Size": "unclear|worse", "Figure": "availability|mtbf|mttr|mean|p95", "BestFit": "|none|lognormal",
	"Spread": "low|high", "Caveat": "|given|poor-fit|uncertain|less|holds|survivors",
	"Lacks": "wear|readings|margin|records", "Distribution": "weibull|lognormal", "Best": "weibull|lognormal",
	"Distributions": "weibull|exponential", "Better": "|limited|mixture|lognormal", "Thing": "stop|job|repair",
	"Window": "period|previous|trend|history", "Analysis": "trend|maintainability|downtime",
	"Purpose": "fit|spread|trend|life", "Of": "repairs|gaps|effort", "Measure": "duration|effort", "Period": "2025-11",
	"Reason": "|few-failures|incomplete|begins-late|starts-slowly|fleet-changed|no-gap|no-cost|baseline|no-repair-time|" +
		"empty-stretch|bound|unfailed|no-maximum|jobs|no-units|no-failures|no-readings|no-cycle|no-weibull|limited|mixture",
}

func fillAtRandom(v reflect.Value, name string, random *rand.Rand) {
	switch v.Kind() {
	case reflect.Bool:
		v.SetBool(random.IntN(2) == 0)
	case reflect.Int, reflect.Int64:
		v.SetInt(random.Int64N(3))
	case reflect.Float64:
		v.SetFloat([]float64{0, 0.5, 1, 2, 300, math.NaN()}[random.IntN(6)])
	case reflect.String:
		texts := []string{"", "A", "B"}
		if choices[name] != "" {
			texts = strings.Split(choices[name], "|")
		}
		v.SetString(texts[random.IntN(len(texts))])
	case reflect.Pointer:
		if random.IntN(2) == 0 {
			v.Set(reflect.New(v.Type().Elem()))
			fillAtRandom(v.Elem(), name, random)
		}
	case reflect.Slice:
		length := random.IntN(3)
		v.Set(reflect.MakeSlice(v.Type(), length, length))
		for i := range length {
			fillAtRandom(v.Index(i), name, random)
		}
	case reflect.Struct:
		for i := range v.NumField() {
			fillAtRandom(v.Field(i), v.Type().Field(i).Name, random)
		}
	}
}

// Most branches of most sentences are rare, and a fault in one would stop a report in the month that first needs it.
func TestEveryLanguageWordsWhateverEnglishCan(t *testing.T) {
	const rounds = 120
	random := rand.New(rand.NewPCG(1, 2))
	valuesLike := func(blank analyses.Values) analyses.Values {
		values := reflect.New(reflect.TypeOf(blank).Elem())
		fillAtRandom(values.Elem(), "", random)
		return values.Interface()
	}
	writers := map[string]*wording.Writer{}
	var setting wording.Setting
	renew := func(language string) {
		w, err := wording.New(language, setting)
		testkit.OK(t, err)
		writers[language] = w
	}
	worded := map[string]bool{}
	try := func(name string, data any) {
		writers[templates.English].Say(name, data)
		if writers[templates.English].Err() != nil { // no analysis gives such values
			renew(templates.English)
			return
		}
		worded[name] = true
		for _, w := range writers {
			said := w.Say(name, data)
			if w.Err() != nil || strings.Contains(said, "<no value>") || strings.Contains(said, "NaN") {
				t.Fatalf("%s, %s: %q: %v", w.Language, name, said, w.Err())
			}
		}
	}
	for round := range rounds {
		kinds := []string{"", "week", "month", "quarter", "year", "days"}
		setting = wording.Setting{TimeUnit: "days", PeriodKind: kinds[random.IntN(len(kinds))]}
		for _, language := range templates.Languages() {
			renew(language)
		}
		for _, k := range finding.Kinds {
			about := subject{Group: "G", Whole: round%2 == 0, Firm: round%4 < 2, V: valuesLike(k.Values)}
			about.Part = []string{"", "seals"}[round/4%2]
			about.Thing = about.Part
			try(finding.Template(k.Values), about)
		}
		for _, k := range warning.Kinds {
			try(warning.Template(k.Code), valuesLike(k.Values))
		}
	}
	testkit.Equal(t, "the messages that were tried", len(worded), len(finding.Kinds)+len(warning.Kinds))
}
