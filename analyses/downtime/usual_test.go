package downtime

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"upkeep/analyses"
	"upkeep/analyses/internal/plant"
	"upkeep/internal/finding"
	"upkeep/internal/testkit"
)

const (
	day   = plant.Day
	hour  = day / 24
	month = 28 * day
)

// months is a log in which each group has some evenly spaced failures in each period, of one and two hours in turn.
type months map[string][]int64

func (m months) log() analyses.Log {
	log := analyses.Log{Unit: float64(hour), Groups: slices.Sorted(maps.Keys(m))}
	for group, name := range log.Groups {
		for period, n := range m[name] {
			for i := range n {
				start := int64(period)*month + (2*i+1)*month/(2*n)
				log.Start = append(log.Start, start)
				log.End = append(log.End, start+hour*(1+i%2))
				log.Group = append(log.Group, int32(group))
			}
		}
	}
	return log
}

func reviewOf(t *testing.T, log analyses.Log, periods int64) *Result {
	var all []analyses.Window
	for i := range periods {
		all = append(all, analyses.Window{From: i * month, To: (i + 1) * month})
	}
	opts := LogOptions{Earlier: all[:periods-2], Previous: &all[periods-2], Period: &all[periods-1]}
	r, err := FromLog(log, opts, testkit.InTurn)
	testkit.OK(t, err)
	return r
}

// Against 40 in four periods, the two-sided p is 0.062 for 18, 0.037 for 19, 0.021 for 20 and 0.012 for 21. A single
// test needs 0.05. With the whole plant, two groups need 0.0167 and four 0.01.
func TestAChangeMustStandOutAmongTheGroups(t *testing.T) {
	steady := []int64{200, 200, 200, 200, 200}
	for _, c := range []struct {
		now    int64
		others []string
		want   string
	}{
		{18, []string{"B"}, ""}, {19, []string{"B"}, "worse:A?"}, {21, []string{"B"}, "worse:A"},
		{20, []string{"B"}, "worse:A?"}, {21, []string{"B", "C", "D"}, "worse:A?"}, {1, []string{"B"}, "better:A"},
	} {
		counts := months{"A": {10, 10, 10, 10, c.now}}
		for _, name := range c.others {
			counts[name] = steady
		}
		testkit.Equal(t, fmt.Sprint(c), testkit.Said(reviewOf(t, counts.log(), 5), "worse", "better"), c.want)
	}
}

func TestCountsThatScatterNeedAGreaterChange(t *testing.T) {
	testkit.Equal(t, "steady", testkit.Said(reviewOf(t, months{"A": {20, 20, 20, 20, 40}}.log(), 5), "worse"), "worse:A")
	testkit.Equal(t, "uneven", testkit.Said(reviewOf(t, months{"A": {32, 8, 30, 10, 40}}.log(), 5), "worse"), "")
}

func TestTheUsualIsScaledToThePeriod(t *testing.T) {
	opts := LogOptions{Previous: &analyses.Window{To: 2 * month}, Period: &analyses.Window{From: 2 * month, To: 3 * month}}
	r, err := FromLog(months{"A": {8, 12, 4}}.log(), opts, nil)
	testkit.OK(t, err)
	testkit.Equal(t, "the group's", fmt.Sprint(r.Groups[0].Usual.Failures, r.Groups[0].Usual.Downtime), "10 15")
	testkit.Equal(t, "the plant's", fmt.Sprint(r.Usual.Failures, r.Usual.Downtime, r.Usual.MTTR), "10 15 1.5")
}

func TestLongerRepairsAreToldAsSuchFromThreeOn(t *testing.T) {
	for now, want := range map[int64]string{2: "", 3: "worse:A"} {
		log := months{"A": {4, 4, 4, 4, now}}.log()
		for i := 16; i < len(log.End); i++ {
			log.End[i] += 20 * hour
		}
		r := reviewOf(t, log, 5)
		testkit.Equal(t, fmt.Sprint(now), testkit.Said(r, "worse"), want)
		if want != "" {
			v := testkit.ValuesOf[finding.Worse](r)
			testkit.Equal(t, "what changed", v.Frequency+" "+v.RepairTime, "unclear worse")
		}
	}
}

func TestPeriodsThatWereHardlyFilledInAreNotUsual(t *testing.T) {
	for early, periods := range map[int64]int{19: 2, 20: 5} {
		r := reviewOf(t, months{"A": {early, early, early, 60, 60, 60}}.log(), 6)
		testkit.Equal(t, fmt.Sprint(early), r.Usual.Periods, periods)
	}
	testkit.Equal(t, "too few to tell", reviewOf(t, months{"A": {0, 0, 1, 2, 3, 2}}.log(), 6).Usual.Periods, 5)
}

func TestNewMeansNeverBeforeAndIsNewsFrom5Percent(t *testing.T) {
	for others, minor := range map[int64]bool{38: false, 40: true} {
		counts := months{"Old": {1, 0, 0, 1}, "New": {0, 0, 0, 2}, "Rest": {others, others, others, others - 1}}
		opts := LogOptions{Previous: &analyses.Window{From: 2 * month, To: 3 * month}}
		opts.Period = &analyses.Window{From: 3 * month, To: 4 * month}
		r, err := FromLog(counts.log(), opts, nil)
		testkit.OK(t, err)
		testkit.Equal(t, "new", testkit.Said(r, "new-group"), "new-group:New")
		at := slices.IndexFunc(r.Findings, func(f analyses.Finding) bool { return f.Code == "new-group" })
		testkit.Equal(t, fmt.Sprint("3 h of ", r.Totals.Downtime), r.Findings[at].Minor, minor)
	}
}
