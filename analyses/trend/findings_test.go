package trend

import (
	"fmt"
	"testing"

	"upkeep/analyses"
	"upkeep/internal/finding"
	"upkeep/internal/testkit"
)

// shifted returns 12 ages, evenly spaced in a window of 100, whose Laplace statistic is z: their mean is 50 + z·100/12.
func shifted(name string, z float64) Ages {
	g := Ages{Name: name}
	mean := 50 + z*100/12
	step := min(mean, 100-mean) / 6
	for i := range 12 {
		g.Ages = append(g.Ages, mean+(float64(i)-5.5)*step)
	}
	return g
}

func TestTheVerdictIsTwoSided(t *testing.T) {
	for z, want := range map[float64]string{1.63: noTrend, 1.66: worsening, -1.63: noTrend, -1.66: improving} {
		g := FromAges([]Ages{shifted("A", z)}, 100, 0.9).Groups[0]
		testkit.Near(t, "the statistic", g.Laplace.Adjusted, z, 1e-9)
		testkit.Equal(t, fmt.Sprint(z), g.Verdict, want)
	}
}

// At z = −2, p is 0.0455: under 0.1 for two groups, and over it for three.
func TestAFirmTrendStandsOutAmongAllTheGroups(t *testing.T) {
	groups := []Ages{shifted("A", -2), shifted("B", 0), shifted("C", 0)}
	testkit.Equal(t, "of two", testkit.Said(FromAges(groups[:2], 100, 0.9), "trend-down"), "trend-down:A")
	testkit.Equal(t, "of three", testkit.Said(FromAges(groups, 100, 0.9), "trend-down"), "trend-down:A?")
}

func TestFourFailuresAreTheFewestThatAreTested(t *testing.T) {
	ages := []float64{96, 97, 98, 99}
	testkit.Equal(t, "three", testkit.Said(FromAges([]Ages{{Ages: ages[1:]}}, 100, 0.9), "trend-unjudged"),
		"trend-unjudged")
	testkit.Equal(t, "four", testkit.Said(FromAges([]Ages{{Ages: ages}}, 100, 0.9), "trend-unjudged"), "")
}

const month = 4 * week

// monthly is a log with some evenly spaced failures of each group in each month. assetOf may be nil.
func monthly(t *testing.T, assetOf func(failure int, at int64) int32, groups ...[]int64) *Result {
	log := analyses.Log{Unit: float64(week)}
	opts := Options{Window: &analyses.Window{To: int64(len(groups[0])) * month}}
	for group, counts := range groups {
		log.Groups = append(log.Groups, string(rune('A'+group)))
		for period, n := range counts {
			for i := range n {
				log.Start = append(log.Start, int64(period)*month+(2*i+1)*month/(2*n))
				log.Group = append(log.Group, int32(group))
			}
		}
	}
	for period := range groups[0] {
		opts.Periods = append(opts.Periods, Period{Name: fmt.Sprint(period), From: int64(period) * month})
	}
	for i := 0; assetOf != nil && i < len(log.Start); i++ {
		log.Asset = append(log.Asset, assetOf(i, log.Start[i]))
		log.Assets = 10
	}
	r, err := FromLog(log, opts, testkit.InTurn)
	testkit.OK(t, err)
	return r
}

var (
	climbing = []int64{20, 25, 31, 38, 48, 60}
	steady   = []int64{30, 30, 30, 30, 30, 30}
)

func TestAJumpIsToldByItsLastTwoPeriods(t *testing.T) {
	jump := testkit.ValuesOf[finding.TrendUp](monthly(t, nil, []int64{20, 22, 18, 20, 61, 59}))
	testkit.Equal(t, "a jump", fmt.Sprint(jump.Last, jump.Usual), "[{4 61} {5 59}] 20")
	climb := testkit.ValuesOf[finding.TrendUp](monthly(t, nil, climbing))
	testkit.Equal(t, "a climb", fmt.Sprint(climb.Last, climb.Early, climb.Late), "[] 76 146")
}

func TestGroupsThatRiseTogetherAreToldOnce(t *testing.T) {
	testkit.Equal(t, "all", testkit.Said(monthly(t, nil, climbing, climbing, climbing), "trend-up"), "trend-up")
	testkit.Equal(t, "one", testkit.Said(monthly(t, nil, climbing, steady, steady), "trend-up"), "trend-up:A")
	steeper := []int64{10, 20, 40, 80, 160, 320}
	all := monthly(t, nil, steeper, climbing, climbing, climbing)
	testkit.Equal(t, "one beyond the rest", testkit.Said(all, "trend-up"), "trend-up trend-up:A")
}

func TestAFirstPeriodUnderAThirdOfTheMedianLeavesNoTrendFirm(t *testing.T) {
	for first, want := range map[int64]string{20: "trend-up:A", 19: "trend-unjudged"} {
		r := monthly(t, nil, []int64{first, 50, 60, 60, 80, 90})
		testkit.Equal(t, fmt.Sprint(first), testkit.Said(r, "trend-up", "trend-unjudged"), want)
	}
}

func TestAssetsThatJoinLeaveNoTrendFirm(t *testing.T) {
	always := func(i int, _ int64) int32 { return int32(i % 10) }
	joining := func(i int, at int64) int32 {
		if at < 3*month {
			return int32(i % 5)
		}
		return int32(i % 10)
	}
	testkit.Equal(t, "throughout", testkit.Said(monthly(t, always, climbing), "trend-up"), "trend-up:A")
	r := monthly(t, joining, climbing)
	testkit.Equal(t, "joining", testkit.Said(r, "trend-up", "trend-unjudged"), "trend-unjudged")
	testkit.Equal(t, "the warning", testkit.Warned(r, "fleet-changed"), true)
}

func TestALongLastRepairIsNoFall(t *testing.T) {
	log := analyses.Log{Groups: []string{"A"}, Unit: 1}
	for at := range int64(50) {
		log.Start = append(log.Start, 10*at)
		log.End = append(log.End, 10*at+1)
		log.Group = append(log.Group, 0)
	}
	log.End[49] += 500
	r, err := FromLog(log, Options{}, nil)
	testkit.OK(t, err)
	testkit.Equal(t, "the key keeps its rule", r.Groups[0].Verdict, improving)
	testkit.Equal(t, "the finding", testkit.Said(r, "trend-down", "no-trend"), "no-trend")
}
