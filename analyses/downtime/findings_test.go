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

func TestNobodyIsSentToLookAtACatchAll(t *testing.T) {
	for other, want := range map[float64]string{15: "largest:Belts", 15.1: "largest:Belts catch-all:Other"} {
		r := FromTotals([]Total{{"Other", 1, 5, other}, {"Belts", 1, 5, 5}, {"Lunch", 1, 5, 95 - other}}, Options{})
		testkit.Equal(t, fmt.Sprint(other), testkit.Said(r, "largest", "also-large", "catch-all"), want)
		testkit.Equal(t, "behind", fmt.Sprint(testkit.ValuesOf[finding.Largest](r).Behind), "[Lunch Other]")
		testkit.Equal(t, "warned of planned work", testkit.Warned(r, "not-failures"), true)
	}
	r := FromTotals([]Total{{"Other", 1, 5, 9}, {"Z9", 1, 5, 20}}, Options{CatchAll: &[]string{"z9"}})
	testkit.Equal(t, "the study's list", testkit.Said(r, "largest", "catch-all"), "largest:Other catch-all:Z9")
	r = FromTotals([]Total{{"Lunch", 1, 5, 9}, {"OK", 1, 5, 20}}, Options{})
	testkit.Equal(t, "with no cause at all", testkit.Said(r, "largest", "no-cause"), "no-cause")
}

// With two groups of 200 stops and of n, a driver turns on ln(200/n) ± √(1/200 + 1/n) or so.
func TestADriverIsGivenOnlyWhereItHoldsIn9ResamplesOf10(t *testing.T) {
	for fewer, want := range map[float64]string{180: "", 150: "reliability"} {
		r := FromTotals([]Total{{"A", 1, 200, 200}, {"B", 1, fewer, fewer}}, Options{})
		testkit.Equal(t, fmt.Sprint(fewer), testkit.ValuesOf[finding.Largest](r).Driver, want)
	}
}

// exponentials are 200 exponential gaps of each group, with repairs that are all but equal.
func exponentials(t *testing.T, baseline string, scales ...float64) *Result {
	var models []Model
	for i, scale := range scales {
		models = append(models, Model{Name: fmt.Sprint(i), Shape: 1, Scale: scale, Gaps: 200, Sigma: 0.01, Repairs: 200})
	}
	r, err := FromModels(models, Options{Uptime: 100, Baseline: baseline}, nil)
	testkit.OK(t, err)
	return r
}

// The logarithm of two such groups' ratio has a standard error of 0.1. So 80% lies at 1.088, and the upper 90% limit
// reaches 1 at 1.18 for one alternative, and at 1.22 for two.
func TestOrdersAndDesignsOnBothSides(t *testing.T) {
	testkit.Equal(t, "1.07", testkit.Said(exponentials(t, "", 1, 1.07), "stable-order"), "")
	testkit.Equal(t, "1.11", testkit.Said(exponentials(t, "", 1, 1.11), "stable-order"), "stable-order")
	testkit.Equal(t, "1.17", testkit.Said(exponentials(t, "0", 1, 1.17), "choose-design"), "choose-design:1?")
	testkit.Equal(t, "1.2", testkit.Said(exponentials(t, "0", 1, 1.2), "choose-design"), "choose-design:1")
	testkit.Equal(t, "1.2 of two", testkit.Said(exponentials(t, "0", 1, 1.2, 1), "choose-design"), "choose-design:1?")
}
