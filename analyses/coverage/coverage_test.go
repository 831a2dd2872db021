package coverage

import (
	"fmt"
	"testing"

	"upkeep/analyses"
	"upkeep/internal/testkit"
)

const day = edgeTime / 28

// A stop every hour for 100 days, but for one silence of two days that ends some days before the last stop.
func withSilence(daysAgo int64) *Log {
	var starts []int64
	for at := int64(0); at <= 100*day; at += day / 24 {
		if at >= (100-daysAgo)*day || at <= (98-daysAgo)*day {
			starts = append(starts, at)
		}
	}
	return Measure(starts, nil, Options{})
}

func isStale(l *Log, silence int64) bool {
	v, _ := l.Check(analyses.Window{From: 50 * day, To: 100*day + silence}, "period")
	return v.Stale
}

func TestASilenceMayLastHalfAsLongAgainAsTheLongestOfTheLast28Days(t *testing.T) {
	testkit.Equal(t, "three days", isStale(withSilence(26), 3*day), false)
	testkit.Equal(t, "a little more", isStale(withSilence(26), 3*day+1), true)
	testkit.Equal(t, "after an older silence", isStale(withSilence(27), day), true)
}

func TestAQuietLogIsJudgedOnItsLast50Starts(t *testing.T) {
	for later, stale := range map[int64]bool{49: false, 50: true} {
		starts := []int64{(91 - later) * day}
		for i := range later {
			starts = append(starts, (100-i)*day)
		}
		testkit.Equal(t, fmt.Sprint(later), isStale(Measure(starts, nil, Options{}), 5*day), stale)
	}
}

func TestTheBeginningIsJudgedLikewise(t *testing.T) {
	l := Measure([]int64{10 * day, 12 * day, analyses.Open, 13 * day}, nil, Options{})
	testkit.Equal(t, "three days before", l.Reaches(7*day), true)
	testkit.Equal(t, "a little more", l.Reaches(7*day-1), false)
}
