package calibrate

import (
	"math"
	"strings"
	"testing"

	"upkeep/internal/testkit"
)

// Few runs make one cell uncertain, so the defaults are judged on all their cells together.
func TestDefaultLimitsHoldAboutAsOftenAsTheySay(t *testing.T) {
	rows, err := Run(t.Context(), 25)
	testkit.OK(t, err)
	held, cells := map[string]float64{}, map[string]float64{}
	for _, row := range rows {
		kind := row.Table
		if row.Limit == "gray-lewis" && strings.Contains(row.Data, "1.45") {
			kind = "too narrow"
		} else if strings.Contains(row.Data, "heavy") || strings.HasPrefix(kind, "Downtime") && row.Limit != "robust" {
			continue
		}
		for _, share := range row.Held[2:] {
			if !math.IsNaN(share) {
				held[kind], cells[kind] = held[kind]+share, cells[kind]+1
			}
		}
	}
	for kind, n := range cells {
		if share := held[kind] / n; share > 0.97 || share < 0.84 != (kind == "too narrow") {
			t.Errorf("%s: the limits held %.0f%% of the time", kind, 100*share)
		}
	}
	if len(cells) != 5 || !strings.Contains(Markdown(rows), "| β 0.6, σ 1.45 | robust |") {
		t.Errorf("only %v were tried", cells)
	}
}
