package analyses_test

import (
	"math"
	"strings"
	"testing"

	"upkeep/analyses"
	"upkeep/analyses/downtime"
	"upkeep/analyses/life"
	"upkeep/analyses/maintainability"
	"upkeep/analyses/replacement"
	"upkeep/analyses/trend"
	"upkeep/internal/testkit"
)

// These call the methods as a Go program would that sets as little as it can.

var (
	stops = analyses.Log{
		Start: []int64{1, 20, 45, 70}, End: []int64{3, 21, 49, 72},
		Group: make([]int32, 4), Groups: []string{"Belts"}, Unit: 1,
	}
	times = []downtime.Times{{Name: "Belts", Between: []float64{9, 20, 14}, Repairs: []float64{1, 2, 4}}}
	units = []life.Units{{Name: "Belts", Lives: []analyses.Life{
		{Age: 5, Failed: true, Count: 1}, {Age: 9, Failed: true, Count: 2},
	}}}
	jobs  = maintainability.Jobs{N: 3, Duration: maintainability.Times{Value: []float64{1, 2, 4}}}
	fleet = []replacement.Fleet{{Name: "Belts", Units: make([][]replacement.Unit, 1)}}
)

func policies(kind string) replacement.Options {
	return replacement.Options{
		Costs:    replacement.Costs{Planned: []replacement.Item{{Amount: 1}}, Failure: []replacement.Item{{Amount: 9}}},
		Policies: []replacement.Policy{{Name: "p", Type: kind, Given: true}},
		Weibull:  &replacement.Weibull{Shape: 3, Scale: 100},
	}
}

func TestWhatIsNotSetGetsItsDefault(t *testing.T) {
	d, err := downtime.FromLog(stops, downtime.LogOptions{}, nil)
	testkit.OK(t, err)
	testkit.Equal(t, "against no limit", d.Groups[0].AgainstMax, "")
	testkit.Equal(t, "the method", d.Method, "robust")
	testkit.Near(t, "the downtime", d.Groups[0].Downtime.Estimate, 9, 1e-12)
	totals := downtime.FromTotals([]downtime.Total{{Name: "Belts", Count: 2, Downtime: 3}}, downtime.Options{})
	testkit.Equal(t, "totals against no limit", totals.Groups[0].AgainstMax, "")

	l, err := life.Analyse(units, life.Options{}, nil)
	testkit.OK(t, err)
	testkit.Equal(t, "the B-life", l.Groups[0].BLives[0].Percent, 10)

	m, err := maintainability.FromJobs(jobs, maintainability.Options{}, nil)
	testkit.OK(t, err)
	testkit.Equal(t, "the median job", m.Groups[0].Duration.ObservedMedian, 2)
	line := &maintainability.Line{Median: 1, P95: math.Exp(1.644853627)}
	models := maintainability.FromModels([]maintainability.Model{{Duration: line}}, maintainability.Options{})
	testkit.Near(t, "σ from P95", models.Groups[0].Duration.Sigma, 1, 1e-8)

	r, err := replacement.Compare(fleet, policies("age"), nil)
	testkit.OK(t, err)
	testkit.Equal(t, "an age is sought", r.Groups[0].Policies[0].Age > 0, true)

	rates, err := trend.FromLog(stops, trend.Options{}, nil)
	testkit.OK(t, err)
	testkit.Equal(t, "the verdict", rates.Groups[0].Verdict, "no-trend")
}

func errorOf[T any](_ T, err error) error { return err }

func TestWhatIsWrongIsAnError(t *testing.T) {
	noUnit, noGroup := stops, stops
	noUnit.Unit = 0
	noGroup.Groups = nil
	misspelt := downtime.Options{Method: "robsut", Uptime: 1}
	noBaseline := policies("age")
	noBaseline.Baseline = 1
	for _, c := range []struct {
		field string
		err   error
	}{
		{"Method", errorOf(downtime.FromTimes(times, misspelt, nil))},
		{"Method", errorOf(downtime.FromModels(nil, misspelt, nil))},
		{"Method", errorOf(downtime.FromLog(stops, downtime.LogOptions{Options: misspelt}, nil))},
		{"Uptime", errorOf(downtime.FromTimes(times, downtime.Options{}, nil))},
		{"Unit", errorOf(downtime.FromLog(noUnit, downtime.LogOptions{}, nil))},
		{"Groups", errorOf(trend.FromLog(noGroup, trend.Options{}, nil))},
		{"Confidence", errorOf(trend.FromLog(stops, trend.Options{Confidence: 90}, nil))},
		{"Confidence", errorOf(maintainability.FromJobs(jobs, maintainability.Options{Confidence: 90}, nil))},
		{"Distribution", errorOf(life.Analyse(units, life.Options{Distribution: "Weibul"}, nil))},
		{"BLives", errorOf(life.Analyse(units, life.Options{BLives: []float64{100}}, nil))},
		{"Type", errorOf(replacement.Compare(fleet, policies("aged"), nil))},
		{"Baseline", errorOf(replacement.Compare(fleet, noBaseline, nil))},
	} {
		if c.err == nil || !strings.Contains(c.err.Error(), c.field) {
			t.Errorf("a wrong %s gave %v", c.field, c.err)
		}
	}
	ages := trend.FromAges([]trend.Ages{{Ages: []float64{1, 2, 3, 4}}}, 5, 90)
	testkit.Equal(t, "a warning in place of an error", testkit.Warned(ages, "bad-option"), true)
}
