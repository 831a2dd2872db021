package compare

import (
	"strings"
	"testing"

	"upkeep/internal/results"
	"upkeep/internal/testkit"
)

// file returns results with one analysis, a, and further top-level keys.
func file(t *testing.T, analysis, more string) *results.Node {
	t.Helper()
	n, err := results.Parse([]byte(`{"version": 1, ` + more + ` "analyses": {"a": ` + analysis + `}}`))
	testkit.OK(t, err)
	return n
}

func TestAnAddedKeyIsNoDifference(t *testing.T) {
	for _, key := range []string{"time", "name", "age", "group", "anything"} {
		before := file(t, `{"series": [{"period": "May", "n": 1}, {"period": "June", "n": 2}]}`, "")
		added := `"` + key + `": 7, `
		grown := `{"new": 1, "series": [{` + added + `"period": "May", "n": 1}, {` + added + `"period": "June", "n": 2}]}`
		after := file(t, grown, "")
		if !AcrossVersions(before, after).Empty() || !WithGolden(before, after).Empty() {
			t.Errorf("%s: %q", key, WithGolden(before, after).Whole())
		}
		if Results(before, after).Empty() || AcrossVersions(after, before).Empty() {
			t.Errorf("%s: diff must show an added key, and a lost key is always a difference", key)
		}
		moved := file(t, strings.Replace(grown, `"n": 2`, `"n": 3`, 1), "")
		for _, c := range []*Changes{AcrossVersions(before, moved), WithGolden(before, moved)} {
			if !strings.Contains(strings.Join(c.Whole(), "\n"), "June › n: 2 → 3") || c.Analyses()[0] != "a" {
				t.Errorf("%s hides a moved figure: %q", key, c.Whole())
			}
		}
	}
}

func TestWarningsAreListedAcrossVersions(t *testing.T) {
	none := file(t, `{"warnings": []}`, "")
	one := file(t, `{"warnings": [{"code": "no-fit", "message": "Why.", "group": "Pumps"}]}`, "")
	for want, c := range map[string]*Changes{
		"a: the warning no-fit, Pumps is gone: Why.": AcrossVersions(one, none),
		"a: the warning no-fit, Pumps is new: Why.":  AcrossVersions(none, one),
	} {
		if !c.Empty() || strings.Join(c.Remarks, "|") != want {
			t.Errorf("%q, %q, want %q", c.Whole(), c.Remarks, want)
		}
	}
	if WithGolden(one, none).Empty() || WithGolden(none, one).Empty() {
		t.Error("check must fail on a warning that came or went")
	}
	valued := file(t, `{"warnings": [{"code": "no-fit", "message": "Why.", "group": "Pumps", "values": {}}]}`, "")
	if !WithGolden(one, valued).Empty() {
		t.Error("a key that was added to a warning is no difference")
	}
}

func TestChangedFindings(t *testing.T) {
	const advice = `{"code": "change-policy", "analysis": "a", "group": "all", "firm": true, "page1": true,
		"values": {"policy": "age", "age": 400}, "message": "Replace."}`
	with := func(findings string) *results.Node { return file(t, `{}`, `"findings": [`+findings+`],`) }
	edited := func(from, to string) string { return strings.Replace(advice, from, to, 1) }
	for _, c := range []struct{ before, after, want string }{
		{"", advice, "a: the finding change-policy is new: Replace."},
		{advice, "", "change-policy is gone"},
		{advice, edited(`"firm": true`, `"firm": false`), "is now only a hint"},
		{edited(`"firm": true`, `"firm": false`), advice, "is now firm"},
		{advice, edited(`"policy": "age"`, `"policy": "level"`), "has changed"},
	} {
		before, after := with(c.before), with(c.after)
		if got := strings.Join(Results(before, after).Brief(), "\n"); !strings.Contains(got, c.want) {
			t.Errorf("%s\nwant %s", got, c.want)
		}
		later := AcrossVersions(before, after)
		if !later.Empty() || !strings.Contains(strings.Join(later.Remarks, ""), c.want) {
			t.Errorf("across versions: %q, %q, want %s", later.Whole(), later.Remarks, c.want)
		}
	}
	moved := Results(with(advice), with(edited("400", "410")))
	if moved.Empty() || moved.Brief()[0] != "No conclusion has changed." {
		t.Errorf("a number that moved: %q", moved.Brief())
	}
}
