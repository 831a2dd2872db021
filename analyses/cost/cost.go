package cost

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"

	"upkeep/analyses"
	"upkeep/analyses/coverage"
	"upkeep/analyses/internal/bursts"
	"upkeep/analyses/internal/jackknife"
	"upkeep/analyses/internal/options"
	"upkeep/analyses/internal/plant"
	"upkeep/analyses/internal/stats"
	"upkeep/analyses/internal/stoplog"
	"upkeep/internal/warning"
)

// usualTop is how many groups a diagram holds and stays legible.
const usualTop = 15

// FromJobs analyses the costs of a log's failures and planned work, and reads the Group of both. A blank cost is NaN.
// A log with no Start is taken whole.
func FromJobs(log analyses.Log, costs []float64, opts Options, each analyses.Each) (*Result, error) {
	each = options.Each(each)
	j := jobs{Options: opts, costs: costs, dated: len(log.Start) > 0 || len(costs) == 0}
	if !j.dated {
		log.Start, log.Unit = make([]int64, len(costs)), 1
		j.Period, j.Previous, j.Coverage = nil, nil, nil
	}
	err := errors.Join(options.Confidence(&j.Confidence), options.Log(log))
	if err == nil && len(costs) != len(log.Start) {
		err = errors.New("the costs must be as long as the log")
	}
	if err != nil {
		return nil, err
	}
	j.plant = plant.New(log)
	r, err := j.review(j.plant.SpanOf(j.Period), each)
	if err != nil {
		return nil, err
	}
	r.Top = cmp.Or(max(opts.Top, 0), usualTop)
	covered := r.checkCoverage(j)
	r.rank()
	r.findTotal(j, covered)
	if j.Previous != nil && j.Period != nil {
		err = r.compare(j, covered, each)
	}
	return r, err
}

// jobs is a log and its costs, ready to be reviewed for any window.
type jobs struct {
	Options
	plant *plant.Plant
	costs []float64
	dated bool
}

// booked is the jobs that start in a window.
type booked struct {
	events  []stoplog.Group // with each one's cost as its length
	net     []float64
	present []bool
	planned float64
	rows    analyses.Account
}

func (j jobs) within(span plant.Span) booked {
	p := j.plant
	b := booked{events: make([]stoplog.Group, len(p.Groups)), net: make([]float64, len(p.Groups)),
		present: make([]bool, len(p.Groups))}
	b.rows.Given = len(j.costs)
	for row, cost := range j.costs {
		kind, g := p.KindOf(row), p.Group[row]
		switch {
		case kind > analyses.Planned:
			b.rows.OtherKinds++
		case !span.Holds(p.Start[row]):
			b.rows.OutsidePeriod++
		case math.IsNaN(cost):
			b.rows.LeftOut++
			b.present[g] = true
		default:
			b.rows.Used++
			b.present[g] = true
			b.add(g, kind, p.Start[row], cost)
		}
	}
	return b
}

func (b *booked) add(group int32, kind analyses.Kind, start int64, cost float64) {
	b.net[group] += cost
	if kind == analyses.Planned {
		b.planned += cost
	}
	if cost > 0 {
		events := &b.events[group]
		events.Starts = append(events.Starts, start)
		events.Lengths = append(events.Lengths, cost)
	}
}

// review gives each group that has a job in a window its cost and limits.
func (j jobs) review(span plant.Span, each analyses.Each) (*Result, error) {
	b := j.within(span)
	r := &Result{Total: floats.Sum(b.net), Planned: math.NaN(), Notes: analyses.Notes{Rows: &b.rows}}
	if j.plant.Kind != nil {
		r.Planned = b.planned
	}
	if j.Coverage != nil {
		r.Begins, r.Ends = j.Coverage.Day(span.From), j.Coverage.Day(span.LastStart)
	}
	var squares, sum float64
	for number, events := range b.events {
		squares += floats.Dot(events.Lengths, events.Lengths)
		sum += floats.Sum(events.Lengths)
		r.Events += len(events.Starts)
		if b.present[number] {
			r.Groups = append(r.Groups, Group{Name: j.plant.Groups[number], number: number, Events: len(events.Starts)})
		}
	}
	if b.rows.LeftOut > 0 {
		warning.Add(&r.Notes, "", &warning.MissingCosts{Count: b.rows.LeftOut, Rows: b.rows.LeftOut + b.rows.Used})
	}
	days := bursts.DaysOf(span.Window, b.events, j.Zone)
	return r, each(len(r.Groups), func(i int) {
		g := &r.Groups[i]
		events := b.events[g.number]
		spread := bursts.Spread{CountVariance: float64(g.Events), SumVariance: floats.Dot(events.Lengths, events.Lengths)}
		if j.dated {
			spread = days.SpreadOf(events)
		}
		g.estimate(events.Lengths, b.net[g.number], spread, squares/sum, stats.Alpha(j.Confidence))
	})
}

// estimate finds the limits on the positive costs, and scales them to the net sum.
func (g *Group) estimate(costs []float64, net float64, spread bursts.Spread, typicalLarge, alpha float64) {
	n, gross := float64(len(costs)), floats.Sum(costs)
	if math.Abs(net) < 1e-12*gross { // credits have cancelled it, but for rounding
		net = 0
	}
	g.Cost = analyses.Point(net)
	g.MeanCost = net / n
	g.Share = math.NaN()
	if net <= 0 {
		return
	}
	limits := bursts.Sum(gross, spread.SumVariance, bursts.Unmet(n, floats.Max(costs), typicalLarge), alpha)
	g.Cost = stats.Widen(limits, limits).Times(net / gross)
	g.noise = jackknife.Noise{Count: spread.CountVariance / (n * n),
		Mean: jackknife.NoiseOfMean(n, stats.MomentsOf(costs))}
}

func (r *Result) checkCoverage(j jobs) (covered coverage.Verdict) {
	if j.Coverage != nil && j.Period != nil {
		var warnings []analyses.Warning
		covered, warnings = j.Coverage.Check(*j.Period, "period")
		r.Warnings = append(warnings, r.Warnings...)
	}
	return covered
}

// ranked returns the groups whose net cost is positive, the greatest first.
func (r *Result) ranked() []Group {
	return r.Groups[:sort.Search(len(r.Groups), func(i int) bool { return r.Groups[i].Cost.Estimate <= 0 })]
}

func (g Group) point() jackknife.Point {
	return jackknife.Point{Mean: g.MeanCost, Count: float64(g.Events)}
}

func (r *Result) rank() {
	slices.SortStableFunc(r.Groups, func(a, b Group) int { return stats.Compare(b.Cost.Estimate, a.Cost.Estimate) })
	ranked := r.ranked()
	for _, g := range r.Groups[len(ranked):] {
		warning.Add(&r.Notes, g.Name, &warning.NotRanked{Reason: "no-cost"})
	}
	if len(ranked) == 0 {
		return
	}
	var total, events float64
	for _, g := range ranked {
		total += g.Cost.Estimate
		events += float64(g.Events)
	}
	dividers := jackknife.Dividers(total, events, len(ranked))
	r.Dividers = &Point{dividers.Mean, dividers.Count}
	for i, g := range ranked {
		ranked[i].Share = g.Cost.Estimate / total
		ranked[i].Quadrant = g.point().Quadrant(dividers)
		ranked[i].Driver = g.point().Driver(dividers)
	}
}
