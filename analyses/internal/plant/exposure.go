package plant

import (
	"cmp"
	"math"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/internal/stats"
)

// Exposure is the clock of a group of assets: the scheduled time that they have had together. On it, a fleet that
// doubles or a month with a shutdown shows no false change.
type Exposure struct {
	unit  float64
	parts []exposed // one for each calendar
}

// exposed is the assets on one calendar. Between two changes, its exposure is assets × (clock − origin) − offset.
type exposed struct {
	clock   *Clock
	origin  int64 // a reading near the log, which keeps the numbers small
	changes []int64
	assets  []float64 // before each change, and after the last
	offsets []float64
}

// ExposureOf returns the exposure of some assets, and of extra ones like the first that never stopped.
func (p *Plant) ExposureOf(assets []int32, extra int) *Exposure {
	type change struct {
		at   int64
		more float64
	}
	always := make([]float64, len(p.clocks))
	changes := make([][]change, len(p.clocks))
	if extra > 0 && len(p.assets) > 0 {
		always[p.assets[0].Calendar] += float64(extra)
	}
	for _, i := range assets {
		a := p.assets[i]
		if a.Service.From == math.MinInt64 {
			always[a.Calendar]++
		} else {
			changes[a.Calendar] = append(changes[a.Calendar], change{a.Service.From, 1})
		}
		if a.Service.To != math.MaxInt64 {
			changes[a.Calendar] = append(changes[a.Calendar], change{a.Service.To, -1})
		}
	}
	e := &Exposure{unit: p.Unit}
	for c, clock := range p.clocks {
		if always[c] == 0 && changes[c] == nil {
			continue
		}
		part := exposed{clock: clock, assets: []float64{always[c]}, offsets: []float64{0}}
		if len(p.Start) > 0 {
			part.origin = clock.At(p.Start[0])
		}
		slices.SortFunc(changes[c], func(a, b change) int {
			return cmp.Or(cmp.Compare(a.at, b.at), cmp.Compare(a.more, b.more))
		})
		for i, ch := range changes[c] {
			part.changes = append(part.changes, ch.at)
			part.assets = append(part.assets, part.assets[i]+ch.more)
			part.offsets = append(part.offsets, part.offsets[i]+ch.more*float64(clock.At(ch.at)-part.origin))
		}
		e.parts = append(e.parts, part)
	}
	return e
}

// between returns the exposure from one moment to another, in microseconds.
func (e *Exposure) between(from, to int64) (sum float64) {
	for i := range e.parts {
		part := &e.parts[i]
		a, _ := slices.BinarySearch(part.changes, from)
		b, _ := slices.BinarySearch(part.changes, to)
		early, late := part.clock.At(from), part.clock.At(to)
		sum += part.assets[a] * float64(late-early)
		if a != b {
			sum += (part.assets[b]-part.assets[a])*float64(late-part.origin) - (part.offsets[b] - part.offsets[a])
		}
	}
	return max(sum, 0)
}

// In returns the exposure inside a window, in the log's unit.
func (e *Exposure) In(w analyses.Window) float64 { return e.between(w.From, w.To) / e.unit }

// ByPeriod returns the exposure between each edge and the next.
func (e *Exposure) ByPeriod(edges []int64) []float64 {
	exposures := make([]float64, len(edges)-1)
	for i := range exposures {
		exposures[i] = e.In(analyses.Window{From: edges[i], To: edges[i+1]})
	}
	return exposures
}

// IsEven reports whether the exposure grows at one rate throughout, like the wall clock.
func (e *Exposure) IsEven() bool {
	return !slices.ContainsFunc(e.parts, func(part exposed) bool { return part.clock != nil || part.changes != nil })
}

// Evened returns a function that reads a moment on the exposure clock, in microseconds from the window's start. The
// clock is scaled to the window's own length, so that a steady rate of failure is steady on it too.
func (e *Exposure) Evened(w analyses.Window) func(t int64) float64 {
	total := e.between(w.From, w.To)
	if e.IsEven() || total == 0 {
		return func(t int64) float64 { return float64(t - w.From) }
	}
	length := float64(w.To - w.From)
	return func(t int64) float64 { return length * min(e.between(w.From, t)/total, 1) }
}

// Groups knows each group's assets.
type Groups struct {
	Whole *Exposure
	plant *Plant
	own   [][]int32 // nil: every group has all the assets
}

// GroupsOf gives each of the log's groups its assets: those that the plant puts in it; or, with own, those that it
// has failures on; or else all. assets is their number, if more than the log has.
func (p *Plant) GroupsOf(own bool, assets int) *Groups {
	all := make([]int32, len(p.assets))
	for i := range all {
		all[i] = int32(i)
	}
	g := &Groups{plant: p, Whole: p.ExposureOf(all, assets-len(all))}
	switch {
	case p.Plant != nil && p.Plant.Groups != nil:
		g.own = make([][]int32, len(p.Plant.Groups))
		for i, a := range p.assets {
			g.own[a.Group] = append(g.own[a.Group], int32(i))
		}
	case own && p.Asset != nil:
		var pairs []int64
		for row, group := range p.Group {
			if p.KindOf(row) == analyses.Failure {
				pairs = append(pairs, int64(group)<<32|int64(p.Asset[row]))
			}
		}
		g.own = make([][]int32, len(p.Groups))
		for _, pair := range slices.Compact(stats.Sort(pairs)) {
			g.own[pair>>32] = append(g.own[pair>>32], int32(pair))
		}
	}
	return g
}

// Own returns a group's own assets. ok is false if it has all.
func (g *Groups) Own(group int) (assets []int32, ok bool) {
	if g.own == nil {
		return nil, false
	}
	return g.own[group], true
}

// Exposure returns a group's exposure.
func (g *Groups) Exposure(group int) *Exposure {
	if g.own == nil {
		return g.Whole
	}
	return g.plant.ExposureOf(g.own[group], 0)
}
