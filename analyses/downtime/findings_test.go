package downtime

import (
	"fmt"
	"testing"

	"upkeep/analyses"
	"upkeep/internal/finding"
	"upkeep/internal/testkit"
)

func TestTheSecondGroupIsWorthActingOnFrom15Percent(t *testing.T) {
	for second, want := range map[float64]string{15: "largest:A also-large:B", 14.9: "largest:A"} {
		r := FromTotals([]Total{{"A", 1, 5, 95 - second}, {"B", 1, 5, second}, {"C", 1, 5, 5}}, Options{})
		testkit.Equal(t, fmt.Sprint(second), testkit.Said(r, "largest", "also-large"), want)
	}
}

// A stop of 100 h begins in the period, and some of it falls after the period's end.
func TestTheTimeLostIsExplainedOnPage1From3Percent(t *testing.T) {
	for outside, visible := range map[int64]bool{29: false, 31: true} {
		log := analyses.Log{Start: []int64{outside}, End: []int64{outside + 1000}, Group: []int32{0}, Groups: []string{"A"},
			Unit: 10}
		r, err := FromLog(log, LogOptions{Period: &analyses.Window{To: 1000}}, nil)
		testkit.OK(t, err)
		testkit.Equal(t, fmt.Sprint(outside), testkit.ValuesOf[finding.TimeLost](r).Visible, visible)
	}
}

func TestOneStopOverAThirdIsALongStop(t *testing.T) {
	for longest, want := range map[float64]string{3: "", 3.1: "long-stop"} {
		times := Times{Name: "A", Between: []float64{5, 6, 7, 8}, Repairs: []float64{2, 2, 2, longest}}
		r, err := FromTimes([]Times{times}, Options{Uptime: 100}, nil)
		testkit.OK(t, err)
		testkit.Equal(t, fmt.Sprint(longest), testkit.Said(r, "long-stop"), want)
	}
}

// The same failures each day, in a short period and a far longer one, are no change.
func TestAComparisonAllowsForThePeriodsLengths(t *testing.T) {
	for _, days := range [][2]int64{{60, 200}, {200, 60}} {
		log := analyses.Log{Groups: []string{"A"}, Unit: 1}
		for at := int64(0); at < 24*(days[0]+days[1]); at += 12 {
			log.Start = append(log.Start, at)
			log.End = append(log.End, at+1+at/12%3)
			log.Group = append(log.Group, 0)
		}
		before := analyses.Window{To: 24 * days[0]}
		now := analyses.Window{From: before.To, To: before.To + 24*days[1]}
		r, err := FromLog(log, LogOptions{Period: &now, Previous: &before}, nil)
		testkit.OK(t, err)
		testkit.Equal(t, "the group", r.Groups[0].Change, unclear)
		testkit.Equal(t, "the plant", r.Changes.Downtime, unclear)
		testkit.Equal(t, "the findings", testkit.Said(r, "worse", "better"), "")
	}
}
