package replacement

import (
	"fmt"
	"testing"

	"upkeep/internal/testkit"
)

func TestReadingsMustBeatAgeBy5PercentIn9TrialsOf10(t *testing.T) {
	testkit.Equal(t, "5% less", beatsAge(95, 100, 0.9), true)
	testkit.Equal(t, "4.9% less", beatsAge(95.1, 100, 1), false)
	testkit.Equal(t, "in too few trials", beatsAge(50, 100, 0.89), false)
}

func TestASavingHoldsIfFourFifthsOfItRemainOnHeldOutUnits(t *testing.T) {
	for heldOut, want := range map[float64]string{0.41: "holds", 0.39: "less", 0: "uncertain"} {
		testkit.Equal(t, fmt.Sprint(heldOut), heldOutCaveat(heldOut, 0.5), want)
	}
}
