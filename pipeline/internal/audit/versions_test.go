package audit

import (
	"slices"
	"testing"

	"upkeep/internal/results"
	"upkeep/internal/testkit"
)

func TestOnlyLaterCorrectionsThatShowAreNamed(t *testing.T) {
	tree, err := results.Parse([]byte(`{"version": 1, "analyses": {"a": {"type": "life"}, "b": {"type": "trend"}}}`))
	testkit.OK(t, err)
	ofLife := func(before, _ *results.Node) bool { return before.Get("type").Text() == "life" }
	all := []correction{{"0.2.0", "earlier", ofLife}, {"0.3.0", "later", ofLife}}
	got := correctionsSince(all, "0.2.0+abc", tree, tree, []string{"a", "b"})
	if !slices.Equal(got, []string{"a: later (in upkeep 0.3.0)"}) {
		t.Errorf("%q", got)
	}
	if correctionsSince(all, "0.1.0", tree, tree, []string{"b"}) != nil {
		t.Error("a correction was named for an analysis that it does not touch")
	}
}
