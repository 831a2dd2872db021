package plant

import (
	"testing"

	"upkeep/internal/testkit"
	"upkeep/internal/warning"
)

// Where 0.1 are expected to be missing, two or more are with chance 0.0047; with 0.11, 0.0056.
func TestAFleetHasChangedBelowHalfAPercent(t *testing.T) {
	testkit.Equal(t, "0.1", beyondChance(&warning.FleetChanged{Left: 2}, 0.1) != nil, true)
	testkit.Equal(t, "0.11", beyondChance(&warning.FleetChanged{Left: 2}, 0.11) != nil, false)
}
