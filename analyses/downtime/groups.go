package downtime

import (
	"math"

	"upkeep/analyses"
	"upkeep/analyses/internal/stats"
)

func newResult(input string, opts Options) *Result {
	nan := math.NaN()
	return &Result{Input: input, Method: opts.Method, Uptime: opts.Uptime, Window: nan, Assets: nan, Availability: nan, MaxDowntime: opts.MaxDowntime, Top: opts.Top}
}

func newEvidence(name string, opts Options) evidence {
	nan := math.NaN()
	none := analyses.Point(nan)
	return evidence{running: opts.Uptime, toUptime: 1, ceiling: nan, Group: Group{
		Name: name, ObservedDowntime: nan, DowntimeInPeriod: nan, LongestStop: nan, Uptime: opts.Uptime,
		MTBF: none, MTTR: none, Downtime: none, Share: nan, CumulativeShare: nan, Reduction: nan,
	}}
}

// observe takes the group's repair times, and overwrites them.
func (e *evidence) observe(repairs []float64, alpha float64) {
	var sum, longest float64
	for _, t := range repairs {
		if sum += t; t > longest {
			longest = t
		}
	}
	if e.Repairs, e.ObservedDowntime = len(repairs), sum; len(repairs) > 0 {
		e.LongestStop, e.OneLongStop, e.repairs = longest, stats.Above(3*longest, sum), repairFactor(repairs, alpha)
	}
}

// complete finds every group's limits, and draws the conclusions.
func (r *Result) complete(all []evidence, opts Options, each analyses.Each) error {
	sigma := pooledSigma(all)
	if err := each(len(all), func(i int) { all[i].estimate(opts.Method, sigma, opts.Confidence) }); err != nil {
		return err
	}
	for _, e := range all {
		r.Groups = append(r.Groups, e.Group)
		switch {
		case e.Failures == 0 && e.DowntimeInPeriod > 0:
			r.Warn("carried-over", e.Name, "Down in this period from a stop that began before it. That time counts in availability, but not in the ranking.")
		case e.repairs.usable == 0:
			r.Warn("not-ranked", e.Name, "No repair time is known, so there is no downtime and no rank.")
		case e.gaps.usable == 0:
			r.Warn("not-ranked", e.Name, "No time between failures is known, so there is no downtime and no rank.")
		case e.Method != opts.Method:
			r.Warn("few-failures", e.Name, "Fewer than %d values cannot be fitted, so the robust method stands in, with an assumed spread.", fittedValues)
		case e.Method == robust && min(e.gaps.usable, e.repairs.usable) < fewValues:
			r.Warn("few-failures", e.Name, "With fewer than %d failures or repair times, the limits rest on an assumed spread.", fewValues)
		}
		if e.repairs.alike {
			r.Warn("no-spread", e.Name, "All repair times are equal, which suggests a standard time was booked. The limits may be too narrow.")
		}
		if e.gaps.alike {
			r.Warn("no-spread", e.Name, "All times between failures are equal, which suggests planned stops. The limits may be too narrow.")
		}
	}
	r.conclude(opts)
	return nil
}
