package downtime

import (
	"math"

	"upkeep/analyses"
	"upkeep/analyses/internal/stats"
	"upkeep/internal/warning"
)

func newResult(input string, opts Options) *Result {
	nan := math.NaN()
	return &Result{Input: input, Method: opts.Method, Uptime: opts.Uptime, Window: nan, Assets: nan, Availability: nan, MaxDowntime: opts.MaxDowntime, Top: opts.Top}
}

func newGroupData(name string, opts Options) groupData {
	nan := math.NaN()
	none := analyses.Point(nan)
	return groupData{running: opts.Uptime, toUptime: 1, ceiling: nan, Group: Group{
		Name: name, ObservedDowntime: nan, DowntimeInPeriod: nan, LongestStop: nan, Uptime: opts.Uptime,
		MTBF: none, MTTR: none, Downtime: none, Share: nan, CumulativeShare: nan, Reduction: nan,
	}}
}

// observe takes the group's repair times, and overwrites them.
func (e *groupData) observe(repairs []float64, alpha float64) {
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
func (r *Result) complete(all []groupData, opts Options, each analyses.Each) error {
	pool := poolOf(all)
	if err := each(len(all), func(i int) { all[i].estimate(opts.Method, pool, opts.Confidence) }); err != nil {
		return err
	}
	for _, e := range all {
		r.Groups = append(r.Groups, e.Group)
		switch {
		case e.isOnlyCarriedOver():
			warning.Add(&r.Notes, e.Name, &warning.CarriedOver{})
		case e.repairs.usable == 0:
			warning.Add(&r.Notes, e.Name, &warning.NotRanked{Reason: "no-repair-time"})
		case e.gaps.usable == 0:
			warning.Add(&r.Notes, e.Name, &warning.NotRanked{Reason: "no-gap"})
		case e.Method != opts.Method:
			warning.Add(&r.Notes, e.Name, &warning.FewFailures{Needed: fittedValues, Purpose: "fit"})
		case e.Method == robust && min(e.gaps.usable, e.repairs.usable) < fewValues:
			warning.Add(&r.Notes, e.Name, &warning.FewFailures{Needed: fewValues, Purpose: "spread"})
		}
		if e.repairs.alike && e.Method != gamma {
			warning.Add(&r.Notes, e.Name, &warning.NoSpread{Of: "repairs"})
		}
		if e.gaps.alike && e.Method != gamma {
			warning.Add(&r.Notes, e.Name, &warning.NoSpread{Of: "gaps"})
		}
	}
	r.conclude(opts)
	return nil
}
