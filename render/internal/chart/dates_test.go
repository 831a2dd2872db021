package chart

import (
	"fmt"
	"testing"
	"time"

	"upkeep/internal/testkit"
)

func TestDatesStandWhereTheirDaysBegin(t *testing.T) {
	as := func(layout string) func(time.Time) string {
		return func(t time.Time) string { return t.Format(layout) }
	}
	labels := DateLabels{Day: as("2 Jan"), Month: as("Jan"), Year: as("2006")}
	since := time.Date(2024, 12, 30, 0, 0, 0, 0, time.UTC)
	for days, want := range map[float64]string{
		2: "[{0 30 Dec} {24 31 Dec} {48 1 Jan}]", 300: "[{48 Jan} {792 Feb} {1464 Mar}]",
		4000: "[{48 2025} {8808 2026} {17568 2027}]",
	} {
		finest := Dates(since, 24*days, 24, labels).ticks[0]
		testkit.Equal(t, fmt.Sprint(days, " days"), fmt.Sprint(finest[:3]), want)
	}
}
