package trend

import (
	"slices"
	"testing"

	"upkeep/internal/testkit"
)

func TestAnEmptyStretchMustBeLongAndTelling(t *testing.T) {
	for _, c := range []struct {
		name                 string
		empty, full, perFull int
		want                 bool
	}{
		{"a quarter of the log, with 20 expected", 3, 8, 10, true},
		{"with 18 expected", 3, 8, 9, false},
		{"under a quarter", 3, 9, 100, false},
		{"two periods", 2, 2, 100, false},
	} {
		full := slices.Repeat([]float64{float64(c.perFull)}, c.full)
		counts := slices.Concat([]float64{1}, make([]float64, c.empty), full)
		testkit.Equal(t, c.name, hasEmptyStretch(counts, slices.Repeat([]float64{720}, len(counts))), c.want)
	}
}
