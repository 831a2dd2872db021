package calibrate

import (
	"fmt"
	"math"
	"math/rand/v2"
	"time"

	"upkeep/analyses"
	"upkeep/analyses/downtime"
	"upkeep/analyses/maintainability"
	"upkeep/analyses/trend"
)

const (
	hour  = int64(time.Hour / time.Microsecond)
	month = 30 * 24 * hour
	year  = 12 * month
)

// plant is a year of a plant's stops, with a known truth.
type plant struct {
	causes  int
	repairs times
	bursts  bool // each fault comes back with chance ½, half a day later on average
	grows   bool // half of the machines join in the middle of the year
	// rate and slowness change the first cause, by the share of the year that has passed. Nil leaves it steady.
	rate, slowness func(at float64) float64
}

const (
	machines = 16
	// topRate is the first cause's failures a month. The k-th has a k-th of it.
	topRate = 30
	// maxRise is the most that plant.rate may return.
	maxRise = 3
)

func (p plant) log(rng *rand.Rand) analyses.Log {
	log := analyses.Log{Assets: machines, Unit: float64(hour), Asset: []int32{}}
	for cause := range p.causes {
		log.Groups = append(log.Groups, fmt.Sprint("Cause ", cause+1))
		meanGap := float64(month) * float64(cause+1) / (topRate * maxRise)
		if p.bursts {
			meanGap *= 2
		}
		for at := meanGap * rng.ExpFloat64(); at < float64(year); at += meanGap * rng.ExpFloat64() {
			p.fault(rng, &log, cause, at)
		}
	}
	return log
}

// fault keeps a candidate fault with the chance that gives its cause the right rate.
func (p plant) fault(rng *rand.Rand, log *analyses.Log, cause int, at float64) {
	factor := func(change func(float64) float64) float64 {
		if cause > 0 || change == nil {
			return 1
		}
		return change(at / float64(year))
	}
	machine := rng.Int32N(machines)
	isAbsent := p.grows && machine%2 == 0 && at < float64(year)/2
	if isAbsent || rng.Float64()*maxRise > factor(p.rate) {
		return
	}
	for again := true; again && at < float64(year); again = p.bursts && rng.IntN(2) == 0 {
		end := at + min(factor(p.slowness)*p.repairs.draw(rng), 500)*float64(hour)
		log.Start = append(log.Start, int64(at))
		log.End = append(log.End, int64(end)+1)
		log.Asset = append(log.Asset, machine)
		log.Group = append(log.Group, int32(cause))
		at = end + 12*float64(hour)*rng.ExpFloat64()
	}
}

// inLastMonth is a change by a factor in the last month.
func inLastMonth(factor float64) func(float64) float64 {
	return func(at float64) float64 {
		if at < 11.0/12 {
			return 1
		}
		return factor
	}
}

func (p plant) review(rng *rand.Rand) (analyses.Result, error) {
	var months []analyses.Window
	for from := int64(0); from < year; from += month {
		months = append(months, analyses.Window{From: from, To: from + month})
	}
	return downtime.FromLog(p.log(rng), downtime.LogOptions{
		Options: downtime.Options{Method: "gamma"}, Earlier: months[:10], Previous: &months[10], Period: &months[11],
	}, nil)
}

func (p plant) trends(rng *rand.Rand) (analyses.Result, error) {
	opts := trend.Options{Window: &analyses.Window{To: year}}
	for from := int64(0); from < year; from += month {
		opts.Periods = append(opts.Periods, trend.Period{From: from})
	}
	return trend.FromLog(p.log(rng), opts, nil)
}

// jobs takes the year's repairs as jobs.
func (p plant) jobs(rng *rand.Rand) (analyses.Result, error) {
	log := p.log(rng)
	jobs := maintainability.Jobs{
		N: len(log.Start), Levels: [][]int{{0}},
		Headings: []maintainability.Heading{{Name: "Cause", Of: log.Group, Values: log.Groups}},
	}
	for i, start := range log.Start {
		jobs.Duration.Value = append(jobs.Duration.Value, float64(log.End[i]-start)/log.Unit)
	}
	return maintainability.FromJobs(jobs, maintainability.Options{MinSample: math.MaxInt}, nil)
}

// alternatives is 30 failures of each of some groups, whose mean times between failures are given. The first is the
// baseline, if there is to be one.
func alternatives(baseline string, means ...float64) study {
	return func(rng *rand.Rand) (analyses.Result, error) {
		groups := make([]downtime.Times, len(means))
		for i, mean := range means {
			groups[i].Name = fmt.Sprint("Cause ", i+1)
			for range 30 {
				groups[i].Between = append(groups[i].Between, mean*rng.ExpFloat64())
				groups[i].Repairs = append(groups[i].Repairs, lognormal(0.8).draw(rng))
			}
		}
		return downtime.FromTimes(groups, downtime.Options{Uptime: 100, Baseline: baseline}, nil)
	}
}
