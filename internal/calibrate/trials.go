package calibrate

import (
	"fmt"
	"math"
	"math/rand/v2"

	"upkeep/analyses"
	"upkeep/analyses/downtime"
	"upkeep/analyses/life"
	"upkeep/analyses/maintainability"
)

const confidence = 0.9

var noLimits = analyses.Point(math.NaN())

// times is a distribution of repair times.
type times struct {
	name              string
	draw              func(*rand.Rand) float64
	mean, median, p95 float64
}

func lognormal(sigma float64) times {
	return times{fmt.Sprint("σ ", sigma), func(r *rand.Rand) float64 { return math.Exp(sigma * r.NormFloat64()) },
		math.Exp(sigma * sigma / 2), 1, math.Exp(1.6448536269514722 * sigma)}
}

// heavy is log-logistic with shape 1.5. Its body is like a lognormal's with σ 1.2, but its tail is a power, with no variance.
var heavy = times{"heavy tail", func(r *rand.Rand) float64 { return math.Pow(r.ExpFloat64()/r.ExpFloat64(), 1/1.5) },
	math.Pi / 1.5 / math.Sin(math.Pi/1.5), 1, math.Pow(19, 1/1.5)}

// gap draws a Weibull time with a mean of 1.
func gap(r *rand.Rand, shape float64) float64 {
	return math.Pow(r.ExpFloat64(), 1/shape) / math.Gamma(1+1/shape)
}

func downtimeRows() (rows []Row) {
	for _, input := range []struct {
		table   string
		methods []string
		run     func(*rand.Rand, int, float64, times, downtime.Options) *downtime.Result
	}{
		{"Downtime from a log cut to a window", []string{"gamma", "robust", "fitted", "gray-lewis", "approximate"}, fromLog},
		{"Downtime from a table of times", []string{"robust", "fitted", "gray-lewis", "approximate"}, fromTable},
	} {
		for _, data := range []struct {
			shape   float64
			repairs times
		}{{0.6, lognormal(1.45)}, {0.83, lognormal(0.91)}, {2, lognormal(0.47)}, {0.75, heavy}} {
			for _, method := range input.methods {
				rows = append(rows, Row{Table: input.table, Data: fmt.Sprintf("β %v, %s", data.shape, data.repairs.name), Limit: method,
					trial: func(rng *rand.Rand, size int) (analyses.Estimate, float64) {
						r := input.run(rng, size, data.shape, data.repairs, downtime.Options{Method: method, Confidence: confidence, Uptime: math.NaN(), MaxDowntime: math.NaN()})
						if len(r.Groups) == 0 {
							return noLimits, 0
						}
						return r.Groups[0].Downtime, float64(size) * data.repairs.mean
					}})
			}
		}
	}
	return rows
}

func fromTable(rng *rand.Rand, size int, shape float64, repairs times, opts downtime.Options) *downtime.Result {
	var table downtime.Times
	for range size {
		table.Between, table.Repairs = append(table.Between, gap(rng, shape)), append(table.Repairs, repairs.draw(rng))
	}
	opts.Uptime = float64(size)
	r, _ := downtime.FromTimes([]downtime.Times{table}, opts, nil) // the options are sound
	return r
}

// fromLog cuts a month, in which size failures are expected, out of a process that has run for long.
func fromLog(rng *rand.Rand, size int, shape float64, repairs times, opts downtime.Options) *downtime.Result {
	unit := float64(month) / float64(size)
	log := analyses.Log{Groups: []string{"all"}, Unit: unit}
	for at := -50.0; at < float64(size); at += gap(rng, shape) {
		if at >= 0 {
			log.Start, log.End, log.Group = append(log.Start, int64(at*unit)), append(log.End, int64((at+repairs.draw(rng))*unit)+1), append(log.Group, 0)
		}
	}
	r, _ := downtime.FromLog(log, downtime.LogOptions{Options: opts, Period: &analyses.Window{To: month}}, nil)
	return r
}

func jobRows() (rows []Row) {
	for _, data := range []times{lognormal(0.6), lognormal(1.4), heavy} {
		for i, limit := range []string{"mean", "median", "p95"} {
			rows = append(rows, Row{Table: "Job times", Data: data.name, Limit: limit, trial: func(rng *rand.Rand, size int) (analyses.Estimate, float64) {
				jobs := maintainability.Jobs{N: size, MaxGroups: 1}
				for range size {
					jobs.Duration.Value = append(jobs.Duration.Value, data.draw(rng))
				}
				r, _ := maintainability.FromJobs(jobs, maintainability.Options{Confidence: confidence, MinSample: 2}, nil)
				m := r.Groups[0].Duration
				return []analyses.Estimate{m.Mean, m.Median, m.P95}[i], []float64{data.mean, data.median, data.p95}[i]
			}})
		}
	}
	return rows
}

// lifeRows needs one shape only: a Weibull's limits hold equally often at every shape and scale.
func lifeRows() (rows []Row) {
	const shape = 2
	for _, data := range []struct {
		name   string
		failed float64
	}{{"all failed", 1}, {"half still running", 0.5}, {"95% still running", 0.05}} {
		for i, limit := range []string{"shape", "B10"} {
			rows = append(rows, Row{Table: "Weibull lives", Data: data.name, Limit: limit, trial: func(rng *rand.Rand, size int) (analyses.Estimate, float64) {
				end := -math.Log1p(-data.failed)
				lives := []analyses.Life{{Age: math.Pow(end, 1.0/shape)}}
				for range int(float64(size)/data.failed + 0.5) {
					if x := rng.ExpFloat64(); x < end {
						lives = append(lives, analyses.Life{Age: math.Pow(x, 1.0/shape), Failed: true, Count: 1})
					} else {
						lives[0].Count++
					}
				}
				r, _ := life.Analyse([]life.Units{{Lives: lives}},
					life.Options{Confidence: confidence, Distribution: "weibull", Shape: math.NaN(), BLives: []float64{10}}, nil)
				g := r.Groups[0]
				if g.Weibull == nil {
					return noLimits, 0
				}
				return []analyses.Estimate{g.Weibull.Shape, g.BLives[0].Estimate}[i], []float64{shape, math.Pow(-math.Log(0.9), 1.0/shape)}[i]
			}})
		}
	}
	return rows
}
