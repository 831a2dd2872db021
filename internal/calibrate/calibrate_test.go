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
		} else if strings.Contains(row.Data, "heavy") || strings.HasPrefix(kind, "Downtime") && row.Limit != "robust" &&
			row.Limit != "gamma" {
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

func TestFalseClaimsAreRareAndTrueOnesAreFound(t *testing.T) {
	claims, err := Claims(t.Context(), 10)
	testkit.OK(t, err)
	var falseRate, falseClaims float64
	for _, c := range claims {
		if !c.IsTrue {
			falseRate += c.Made
			falseClaims++
		}
		if c.IsTrue && c.Made < 0.25 || !c.IsTrue && c.Made > 0.45 {
			t.Errorf("%s, %s: made in %.0f%% of reports", c.Codes, c.Truth, 100*c.Made)
		}
	}
	if falseRate/falseClaims > 0.1 || !strings.Contains(ClaimsMarkdown(claims), "| `wear-out` | 8 random lives |") {
		t.Errorf("false claims were made in %.0f%% of reports", 100*falseRate/falseClaims)
	}
}
