package plant

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"upkeep/analyses"
)

// Stop is one row of the log, on its asset's clock.
type Stop struct {
	At         int64 // its recorded start
	From, To   int64 // equal for one that is open
	Row, Group int32
	Kind       analyses.Kind
	Open       bool
}

// Length returns the scheduled time that a stop lasted, or NaN if it has no end.
func (p *Plant) Length(s Stop) float64 {
	if s.Open {
		return math.NaN()
	}
	return float64(s.To-s.From) / p.Unit
}

// Shards is how many parts the assets are walked in. It is fixed, so that sums are taken in one order whatever the
// number of workers.
const Shards = 16

// ShardOf returns the part that an asset is walked in.
func (p *Plant) ShardOf(asset int32) int {
	return int(uint32(asset) / uint32(max((len(p.assets)+Shards-1)/Shards, 1)))
}

// Visit is given one asset's stops in order of time, which it may overwrite, and those that hold no scheduled time.
type Visit func(asset int, stops, empty []Stop)

// Walk visits every asset. Shards are walked at once, each by the visit that visitor makes for it.
func (p *Plant) Walk(each analyses.Each, visitor func(shard int) Visit) error {
	p.Order()
	order, first := p.order, p.first
	perShard := (len(p.assets) + Shards - 1) / Shards
	return each(Shards, func(shard int) {
		visit, w := visitor(shard), walker{Plant: p}
		for a := shard * perShard; a < min(len(p.assets), (shard+1)*perShard); a++ {
			w.read(a, order[first[a]:first[a+1]])
			visit(a, w.sort(), w.empty)
		}
	})
}

// Order prepares for walking, once. It lets a caller do other work meanwhile.
func (p *Plant) Order() {
	p.ordered.Do(func() { p.order, p.first = p.byAsset() })
}

// byAsset orders the rows by asset. Asset a has order[first[a]:first[a+1]].
func (p *Plant) byAsset() (order, first []int32) {
	order = make([]int32, len(p.Start))
	if p.Asset == nil {
		for i := range order {
			order[i] = int32(i)
		}
		return order, append([]int32{0}, slices.Repeat([]int32{int32(len(order))}, len(p.assets))...)
	}
	first = make([]int32, len(p.assets)+2)
	for _, a := range p.Asset {
		first[a+2]++
	}
	for a := 2; a < len(first); a++ {
		first[a] += first[a-1]
	}
	for i, a := range p.Asset {
		order[first[a+1]] = int32(i)
		first[a+1]++
	}
	return order, first
}

// walker holds the memory that one shard uses again for each asset.
type walker struct {
	*Plant
	stops, empty, sorted []Stop
	buckets              []int32
}

// read puts an asset's rows on its clock.
func (w *walker) read(asset int, rows []int32) {
	// The rows lie far apart in memory. A loop that does nothing else fetches several at once.
	w.stops = slices.Grow(w.stops[:0], len(rows))[:len(rows)]
	// A whole Stop would be built aside and then copied, and the copy waits for each fetch. So fields are set singly.
	for i, row := range rows {
		s := &w.stops[i]
		s.At, s.To, s.Row = w.Start[row], analyses.Open, row
		s.Group, s.Kind = w.Group[row], w.KindOf(int(row))
		if w.End != nil {
			s.To = w.End[row]
		}
	}
	clock, leaves := w.ClockOf(asset), w.assets[asset].Service.To
	if leaves != math.MaxInt64 && clock.reaches(leaves) {
		leaves = clock.At(leaves)
	} else {
		leaves = math.MaxInt64
	}
	for i := range w.stops {
		s := &w.stops[i]
		s.From = clock.At(s.At)
		s.Open = s.To == analyses.Open
		switch {
		case s.Open:
			s.To = s.From
		case w.ByDuration != nil && w.ByDuration[s.Row]:
			s.To = min(s.From+s.To-s.At, leaves)
		default:
			s.To = min(clock.At(s.To), leaves)
		}
	}
	w.setEmptyAside()
}

func (w *walker) setEmptyAside() {
	kept := w.stops[:0]
	w.empty = w.empty[:0]
	for i := range w.stops {
		s := &w.stops[i]
		if s.Open || s.To > s.From {
			kept = append(kept, *s)
		} else {
			w.empty = append(w.empty, *s)
		}
	}
	w.stops = kept
}

// sort deals the stops into buckets by their start, and compares only within a bucket.
func (w *walker) sort() []Stop {
	if len(w.stops) < 16 {
		slices.SortFunc(w.stops, compareStops)
		return w.stops
	}
	least, most := w.stops[0].At, w.stops[0].At
	for i := range w.stops {
		least = min(least, w.stops[i].At)
		most = max(most, w.stops[i].At)
	}
	shift := max(0, bits.Len64(uint64(most-least))-bits.Len(uint(len(w.stops)))-1)
	w.buckets = append(w.buckets[:0], make([]int32, (most-least)>>shift+2)...)
	w.sorted = slices.Grow(w.sorted[:0], len(w.stops))[:len(w.stops)]
	for i := range w.stops {
		w.buckets[(w.stops[i].At-least)>>shift+1]++
	}
	for i := 1; i < len(w.buckets); i++ {
		w.buckets[i] += w.buckets[i-1]
	}
	for i := range w.stops {
		next := &w.buckets[(w.stops[i].At-least)>>shift]
		w.sorted[*next] = w.stops[i]
		*next++
	}
	from := int32(0)
	for _, to := range w.buckets {
		if to-from > 1 {
			slices.SortFunc(w.sorted[from:to], compareStops)
		}
		from = to
	}
	return w.sorted
}

func compareStops(a, b Stop) int {
	if a.At != b.At {
		return cmp.Compare(a.At, b.At)
	}
	// An open stop comes after the others that start with it.
	ending := func(s Stop) int64 {
		if s.Open {
			return math.MaxInt64
		}
		return s.To
	}
	return cmp.Or(cmp.Compare(ending(a), ending(b)), cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.Group, b.Group))
}

// Merger joins an asset's failures that have no scheduled time between them.
type Merger struct {
	// By stop, after Merge: how many rows joined it, and the row that ends it.
	Joined, LastRow []int32

	plant   *Plant
	byGroup bool
	latest  []int32 // by group: its latest closed stop on the asset in hand, from 1
}

// NewMerger joins the failures of each group, or all of them whatever their group.
func (p *Plant) NewMerger(byGroup bool) *Merger {
	return &Merger{plant: p, byGroup: byGroup, latest: make([]int32, max(len(p.Groups), 1))}
}

func (m *Merger) latestOf(s *Stop) *int32 {
	if m.byGroup {
		return &m.latest[s.Group]
	}
	return &m.latest[0]
}

// Merge joins sorted stops in place. Nothing is joined where the assets, or the order within a day, are not known.
// An asset's last stop, if it is open, is made to last.
func (m *Merger) Merge(stops []Stop) []Stop {
	p := m.plant
	merges := p.Asset != nil && !p.DateOnly
	merged := stops[:0]
	m.Joined, m.LastRow = m.Joined[:0], m.LastRow[:0]
	for i := range stops {
		s := &stops[i]
		if merges && s.Kind == analyses.Failure && !s.Open {
			latest := m.latestOf(s)
			if *latest > 0 && s.From <= merged[*latest-1].To {
				m.join(&merged[*latest-1], *latest-1, s)
				continue
			}
			*latest = int32(len(merged) + 1)
		}
		merged = append(merged, *s)
		m.Joined = append(m.Joined, 0)
		m.LastRow = append(m.LastRow, s.Row)
	}
	for i := range merged {
		if merged[i].Kind == analyses.Failure {
			*m.latestOf(&merged[i]) = 0
		}
	}
	last := len(merged) - 1
	if p.Asset != nil && last >= 0 && merged[last].Open {
		merged[last].To = math.MaxInt64
	}
	return merged
}

func (m *Merger) join(into *Stop, at int32, s *Stop) {
	m.Joined[at]++
	if s.To > into.To || s.To == into.To && m.plant.EndOf(int(s.Row)) > m.plant.EndOf(int(m.LastRow[at])) {
		into.To = s.To
		m.LastRow[at] = s.Row
	}
}
