package templates_test

import (
	"encoding/json"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"upkeep/internal/message"
	"upkeep/internal/testkit"
	"upkeep/internal/wording"
	"upkeep/templates"
)

func entriesOf(t *testing.T, language string) message.Set {
	text, err := templates.Text(language)
	testkit.OK(t, err)
	set, err := message.Parse(language, text, wording.Signatures())
	testkit.OK(t, err)
	return set
}

// valuesOf returns the values that an entry names, with those of the language's own helpers that it calls.
func valuesOf(set message.Set, e *message.Entry) []string {
	uses := e.Uses()
	values := uses.Values
	for _, name := range slices.Concat(uses.Templates, uses.Texts) {
		for _, helper := range set {
			isCalled := helper.Name == name || strings.HasSuffix(name, ".") && strings.HasPrefix(helper.Name, name)
			if strings.HasPrefix(name, message.Own) && isCalled && helper != e {
				values = append(values, valuesOf(set, helper)...)
			}
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(values)))
}

// A translation that names other values than the English says less than it should, or fails when it is first needed.
func TestEveryLanguageHasEveryMessageWithTheSameValues(t *testing.T) {
	english := entriesOf(t, templates.English)
	for _, language := range templates.Languages() {
		set := entriesOf(t, language)
		for _, want := range english {
			got := set.Find(want.Name)
			switch {
			case got == nil:
				t.Errorf("%s lacks %s", language, want.Name)
			case !slices.Equal(valuesOf(set, got), valuesOf(english, want)):
				t.Errorf("%s, %s names %v, and not %v", language, want.Name, valuesOf(set, got), valuesOf(english, want))
			case strings.Count(got.Text, "¦") != strings.Count(want.Text, "¦"):
				t.Errorf("%s, %s has another number of ¦", language, want.Name)
			}
		}
		for _, e := range set {
			if english.Find(e.Name) == nil && !strings.HasPrefix(e.Name, message.Own) {
				t.Errorf("%s has %s, which nothing prints", language, e.Name)
			}
			for _, name := range e.Uses().Templates {
				testkit.Equal(t, language+" has "+name, set.Find(name) != nil, true)
			}
		}
	}
}

func TestEveryLanguageHasEveryHabit(t *testing.T) {
	keysOf := func(language string) []string {
		text := []byte(entriesOf(t, language).Find(message.Locale).Text)
		var all map[string]json.RawMessage
		var lists struct{ Units, Phrases map[string]json.RawMessage }
		testkit.OK(t, json.Unmarshal(text, &all))
		testkit.OK(t, json.Unmarshal(text, &lists))
		delete(all, "parts") // only English tells a part from its title
		delete(all, "notparts")
		maps.Copy(all, lists.Units)
		maps.Copy(all, lists.Phrases)
		return slices.Sorted(maps.Keys(all))
	}
	for _, language := range templates.Languages() {
		testkit.Equal(t, language, strings.Join(keysOf(language), "|"), strings.Join(keysOf(templates.English), "|"))
	}
}

// A line break is a space. Before a part that may be left out, that space would then stand before the full stop.
func TestNoSpaceIsLeftBeforeAMark(t *testing.T) {
	optional := regexp.MustCompile(`(?m)^ +\{\{(?:with|if) [^}]*\}\}(.*?)\{\{end\}\}(.?)`)
	for _, language := range templates.Languages() {
		text, err := templates.Text(language)
		testkit.OK(t, err)
		for _, found := range optional.FindAllStringSubmatch(text, -1) {
			isPlain := !regexp.MustCompile(`\{\{(else|with|if|range)\b`).MatchString(found[1])
			if isPlain && strings.ContainsAny(found[2], ".,") {
				t.Errorf("%s: write {{- and move the space inside: %s", language, found[0])
			}
		}
	}
}
