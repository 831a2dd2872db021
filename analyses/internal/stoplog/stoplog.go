// Package stoplog turns a log of stops into each group's failures in a window.
package stoplog

import (
	"upkeep/analyses"
	"upkeep/analyses/internal/plant"
)

// Group is one group's failures. All times are in the log's unit, but for Starts.
type Group struct {
	Starts   []int64   // of the failures in the window, in no order
	Lengths  []float64 // of each of them, in scheduled time; NaN if it has no end
	Assets   []int32   // of each of them, if that was asked for
	InPeriod float64   // its downtime inside the window
}

// Failures is a log after merging.
type Failures struct {
	Groups []Group
	Times  []plant.Time // by asset, if the assets are known
	plant.Counts
}

// Options are the window and the rules.
type Options struct {
	plant.Span
	MinLength  float64 // shorter stops, after merging, are left out
	KeepAssets bool
}

// Merge joins the failures of one asset and group that overlap or touch, and keeps those that start in the window.
func Merge(p *plant.Plant, opts Options, each analyses.Each) (*Failures, error) {
	out := &Failures{Groups: make([]Group, len(p.Groups))}
	if p.Asset != nil {
		out.Times = make([]plant.Time, len(p.All()))
	}
	var shards []*shard
	steps := []func(){p.Order, func() { shards = out.share(p, opts) }}
	err := each(len(steps), func(i int) { steps[i]() })
	if err == nil {
		err = p.Walk(each, func(i int) plant.Visit { return shards[i].visit })
	}
	if err != nil {
		return nil, err
	}
	out.gather(shards)
	return out, nil
}

// shard takes some of the assets, one after another. It writes to its own stretch of each group's arrays.
type shard struct {
	Options
	plant.Counts
	plant  *plant.Plant
	merger *plant.Merger
	whole  plant.Series
	out    *Failures
	groups []stretch
}

type stretch struct {
	from, next int
	inPeriod   float64
}

// share sizes each group's arrays for its rows before merging, and gives each shard its stretch.
func (f *Failures) share(p *plant.Plant, opts Options) []*shard {
	shards := make([]*shard, plant.Shards)
	for i := range shards {
		shards[i] = &shard{
			Options: opts, plant: p, merger: p.NewMerger(true), whole: plant.Cut(opts.Span, nil, 0),
			out: f, groups: make([]stretch, len(p.Groups)),
		}
	}
	shardOf := make([]uint8, len(p.All()))
	for asset := range shardOf {
		shardOf[asset] = uint8(p.ShardOf(int32(asset)))
	}
	room := make([][plant.Shards]int32, len(p.Groups))
	for row, g := range p.Group {
		switch {
		case !opts.Holds(p.Start[row]) || p.KindOf(row) != analyses.Failure:
		case p.Asset == nil:
			room[g][0]++
		default:
			room[g][shardOf[p.Asset[row]]]++
		}
	}
	for g := range f.Groups {
		total := 0
		for i, s := range shards {
			s.groups[g] = stretch{from: total, next: total}
			total += int(room[g][i])
		}
		f.Groups[g] = Group{Starts: make([]int64, total), Lengths: make([]float64, total)}
		if opts.KeepAssets {
			f.Groups[g].Assets = make([]int32, total)
		}
	}
	return shards
}

func (s *shard) visit(asset int, stops, empty []plant.Stop) {
	p := s.plant
	p.CountEmpty(&s.Counts, empty, s.Span)
	stops = s.merger.Merge(stops)
	from, to := p.InService(asset, s.From), p.InService(asset, s.To)
	for i := range stops {
		stop := &stops[i]
		inside, starts := p.Inside(stop, s.Span, from, to), s.Holds(stop.At)
		if !starts && inside == 0 {
			continue
		}
		length := p.Length(*stop)
		if stop.Kind == analyses.Failure && length < s.MinLength*(1-1e-10) {
			s.Short++
			s.Merged += int(s.merger.Joined[i])
			stop.Kind = analyses.Running // so it takes no time either
			continue
		}
		s.Count(stop, s.merger.Joined[i], starts)
		if stop.Kind != analyses.Failure {
			continue
		}
		own := &s.groups[stop.Group]
		own.inPeriod += float64(inside) / p.Unit
		if starts {
			s.out.Groups[stop.Group].set(own.next, stop.At, length, asset)
			own.next++
		}
	}
	if s.out.Times != nil {
		p.Account(asset, stops, s.whole, s.out.Times[asset:asset+1])
	}
}

func (g *Group) set(at int, start int64, length float64, asset int) {
	g.Starts[at] = start
	g.Lengths[at] = length
	if g.Assets != nil {
		g.Assets[at] = int32(asset)
	}
}

// gather closes the gaps that merging has left between the stretches.
func (f *Failures) gather(shards []*shard) {
	for g := range f.Groups {
		group, n := &f.Groups[g], 0
		for _, s := range shards {
			own := s.groups[g]
			copy(group.Starts[n:], group.Starts[own.from:own.next])
			copy(group.Lengths[n:], group.Lengths[own.from:own.next])
			if group.Assets != nil {
				copy(group.Assets[n:], group.Assets[own.from:own.next])
			}
			n += own.next - own.from
			group.InPeriod += own.inPeriod
		}
		group.Starts = group.Starts[:n]
		group.Lengths = group.Lengths[:n]
		group.Assets = group.Assets[:min(n, len(group.Assets))]
	}
	for _, s := range shards {
		f.Add(s.Counts)
	}
}

// Stopped returns the time that some assets spent in each kind of stop, in a unit. Nil means all the assets.
func (f *Failures) Stopped(assets []int32, unit float64) (stopped [analyses.Running]float64) {
	var totals plant.Totals
	for _, a := range assets {
		totals.Add(f.Times[a])
	}
	for i := 0; assets == nil && i < len(f.Times); i++ {
		totals.Add(f.Times[i])
	}
	for kind, total := range totals.Stopped {
		stopped[kind] = total.In(unit)
	}
	return stopped
}
