package downtime

import (
	"math"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/internal/usual"
)

const (
	better  = usual.Better
	worse   = usual.Worse
	unclear = usual.Unclear
	isNew   = "new"
)

// scaleFrom returns what brings the downtime of the period before to this period's exposure. Downtime that is
// projected to one uptime is on one scale already.
func (g Group) scaleFrom(before Group, opts LogOptions) float64 {
	if !math.IsNaN(opts.Uptime) {
		return 1
	}
	return g.exposure / before.exposure
}

func (r *reviewed) compare(before *reviewed, opts LogOptions) {
	r.Compared = true
	judged := !opts.Incomplete && !opts.Uncovered && !opts.PreviousIncomplete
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
			g.Change = isNew
		default:
			g.Change = usual.OfRatio(g.Downtime, then.Downtime.Times(g.scaleFrom(then, opts)))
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
	r.Changes = r.againstPrevious(before, r.whole.scaleFrom(before.whole.Group, opts))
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
	downtime, frequency := usual.OfRatio(now.Downtime, then.Downtime.Times(scale)), usual.OfRatio(then.MTBF, now.MTBF)
	return &Changes{
		Availability: agreed(downtime, b.Availability-a.Availability),
		Downtime:     agreed(downtime, a.Downtime-b.Downtime),
		Failures:     agreed(frequency, float64(a.Failures-b.Failures)),
		MTBF:         frequency,
		MTTR:         usual.OfRatio(now.MTTR, then.MTTR),
	}
}
