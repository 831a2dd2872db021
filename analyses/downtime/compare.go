package downtime

import (
	"math"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/internal/stats"
)

const (
	better  = "better"
	worse   = "worse"
	unclear = "unclear"
)

// changeOf calls a figure of which less is better changed only if the limits of its ratio exclude 1.
func changeOf(now, before analyses.Estimate) string {
	switch ratio := stats.Ratio(now, before); {
	case stats.Above(ratio.Lower, 1):
		return worse
	case stats.Above(1, ratio.Upper):
		return better
	}
	return unclear
}

func (r *reviewed) compare(before *reviewed, opts LogOptions) {
	r.Compared = true
	judged := !opts.Incomplete && !opts.Uncovered && !opts.PreviousIncomplete
	// Months differ in length. Downtime that is projected to one uptime is on one scale already.
	scale := r.Window / before.Window
	if !math.IsNaN(opts.Uptime) {
		scale = 1
	}
	earlier := map[string]Group{}
	for _, g := range before.Groups {
		earlier[g.Name] = g
	}
	for i := range r.Groups {
		g := &r.Groups[i]
		then, ok := earlier[g.Name]
		delete(earlier, g.Name)
		if g.Previous = (&Previous{Downtime: analyses.Point(math.NaN())}); ok {
			g.Previous.Failures, g.Previous.Downtime = then.Failures, then.Downtime
		}
		if then.Points != nil {
			g.Previous.Point = &then.Points.Mean
		}
		switch {
		case !judged || g.Failures == 0:
		case then.Failures == 0:
			g.Change = "new"
		default:
			g.Change = changeOf(g.Downtime, then.Downtime.Times(scale))
		}
	}
	if !opts.PreviousIncomplete {
		r.Previous = before.Totals
	}
	if !judged {
		return
	}
	for name, g := range earlier {
		if g.Failures > 0 {
			r.Gone = append(r.Gone, name)
		}
	}
	slices.Sort(r.Gone)
	r.Changes = r.againstPrevious(before, scale)
}

// agreed lets a verdict stand only beside a figure that has moved the same way. Carried-over time can part them.
func agreed(verdict string, rise float64) string {
	if verdict == worse && rise > 0 || verdict == better && rise < 0 {
		return verdict
	}
	return unclear
}

// againstPrevious judges the key figures by all failures taken as one group.
func (r *reviewed) againstPrevious(before *reviewed, scale float64) *Changes {
	now, then := r.whole, before.whole
	a, b := r.Totals, before.Totals
	downtime, frequency := changeOf(now.Downtime, then.Downtime.Times(scale)), changeOf(then.MTBF, now.MTBF)
	return &Changes{
		Availability: agreed(downtime, b.Availability-a.Availability),
		Downtime:     agreed(downtime, a.Downtime-b.Downtime),
		Failures:     agreed(frequency, float64(a.Failures-b.Failures)),
		MTBF:         frequency,
		MTTR:         changeOf(now.MTTR, then.MTTR),
	}
}
