package maintainability

import (
	"fmt"
	"math"
	"testing"

	"upkeep/internal/testkit"
)

// jobsOf gives each group ten jobs whose logarithms lie 1 either side of its mean.
func jobsOf(t *testing.T, names []string, firstMean float64) *Result {
	jobs := Jobs{N: 10 * len(names), Levels: [][]int{{0}}, Headings: []Heading{{Name: "Part", Values: names}}}
	for i := range jobs.N {
		logTime := float64(2*(i%2) - 1)
		if i < 10 {
			logTime += firstMean
		}
		jobs.Duration.Value = append(jobs.Duration.Value, math.Exp(logTime))
		jobs.Headings[0].Of = append(jobs.Headings[0].Of, int32(i/10))
	}
	r, err := FromJobs(jobs, Options{}, nil)
	testkit.OK(t, err)
	return r
}

// With four groups, t = mean/0.3746 on 38 degrees. A single test needs 1.686, and one of four 2.334.
func TestTheSlowestMustStandOutAmongTheGroups(t *testing.T) {
	for mean, want := range map[float64]string{0.62: "", 0.64: "slowest:A?", 0.86: "slowest:A?", 0.89: "slowest:A"} {
		testkit.Equal(t, fmt.Sprint(mean), testkit.Said(jobsOf(t, []string{"A", "B", "C", "D"}, mean), "slowest"), want)
	}
	testkit.Equal(t, "a catch-all", testkit.Said(jobsOf(t, []string{"Other", "B", "C"}, 3), "slowest"), "")
}
