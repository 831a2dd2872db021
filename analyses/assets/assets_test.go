package assets

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"upkeep/analyses"
	"upkeep/internal/testkit"
)

const (
	hour = int64(3600e6)
	year = 8760 * hour
)

// steady returns a year's log in which each asset has its count of brief failures, evenly spaced.
func steady(counts ...int) analyses.Log {
	log := analyses.Log{Unit: float64(hour), Assets: len(counts), Groups: []string{"all"},
		Plant: &analyses.Plant{Registered: true}}
	for asset, count := range counts {
		log.Plant.Assets = append(log.Plant.Assets, analyses.Asset{Name: fmt.Sprint("M", asset), Service: analyses.Always()})
		for i := range int64(count) {
			start := year / int64(2*count) * (2*i + 1)
			log.Start = append(log.Start, start)
			log.End = append(log.End, start+hour/3600)
			log.Asset = append(log.Asset, int32(asset))
			log.Group = append(log.Group, 0)
		}
	}
	return log
}

func analyse(t *testing.T, log analyses.Log, within time.Duration) *Result {
	t.Helper()
	r, err := FromLog(log, Options{Period: &analyses.Window{To: year}, RepeatWithin: within}, nil)
	testkit.OK(t, err)
	return r
}

// tail adds up the chances that one of four like assets has k or more of n failures.
func tail(k, n int) (p float64) {
	chance := math.Pow(0.75, float64(n))
	for i := 0; i <= n; i++ {
		if i >= k {
			p += chance
		}
		chance *= float64(n-i) / float64(i+1) / 3
	}
	return p
}

func TestABadActorMustStandOutAmongAllAssets(t *testing.T) {
	named := 0
	for failures := 24; failures <= 32; failures++ {
		r := analyse(t, steady(failures, 16, 16, 16), 0)
		testkit.Equal(t, fmt.Sprint(failures), r.Assets[0].BadActor, 4*tail(failures, failures+48) < 0.1)
		testkit.Near(t, "expected", r.Assets[0].Expected, float64(failures+48)/4, 1e-5)
		if testkit.Said(r, "bad-actor") != "" {
			named++
		}
	}
	testkit.Equal(t, "named", named, 6)
}

func TestABadActorMustFailHalfAsOftenAgain(t *testing.T) {
	for failures, want := range map[int]bool{599: false, 601: true} {
		testkit.Equal(t, fmt.Sprint(failures), analyse(t, steady(failures, 400, 400), 0).Assets[0].BadActor, want)
	}
}

func TestABurstMakesNoBadActor(t *testing.T) {
	log := steady(30, 16, 16, 16)
	for i := range int64(30) {
		log.Start[i] = i * hour
		log.End[i] = i*hour + 1e6
	}
	testkit.Equal(t, "named", analyse(t, log, 0).Assets[0].BadActor, false)
}

func TestARepeatCountsFromTheEndOfTheFailureBefore(t *testing.T) {
	log := steady(2)
	log.End[0] = log.Start[1] - 48*hour
	for within, want := range map[time.Duration]int{48 * time.Hour: 1, 47 * time.Hour: 0} {
		testkit.Equal(t, "repeats", analyse(t, log, within).Assets[0].Repeats, want)
	}
}

func TestRepeatsByChanceAreThoseOfASimulation(t *testing.T) {
	const failures, trials = 30, 4000
	rng, repeats := rand.New(rand.NewPCG(1, 2)), 0.0
	for range trials {
		starts := make([]int64, failures)
		for i := range starts {
			starts[i] = rng.Int64N(year)
		}
		slices.Sort(starts)
		for i := 1; i < failures; i++ {
			if starts[i]-starts[i-1] <= 168*hour {
				repeats++
			}
		}
	}
	testkit.Near(t, "by chance", analyse(t, steady(failures), 0).Assets[0].RepeatsByChance, repeats/trials, 0.015)
}
