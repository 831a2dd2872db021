package stoplog

import (
	"math"
	"math/bits"
	"slices"

	"upkeep/analyses"
)

// sweep takes some of the assets, one after another.
type sweep struct {
	Options
	Counts
	log    analyses.Log
	groups []groupSweep

	stops, sorted []stop
	buckets       []int32
	joined        []int32 // how many rows joined each stop
	met           []int32 // the groups of the asset in hand
}

type groupSweep struct {
	Tally
	from, next int // its stretch of the group's arrays
	asset      int // the last asset that it was met on, from 1
	latest     int // its latest closed stop on that asset, or −1
}

func newSweep(log analyses.Log, opts Options) *sweep {
	return &sweep{Options: opts, log: log, groups: make([]groupSweep, len(log.Groups))}
}

func (s *sweep) asset(asset int, rows []int32, out []Group) {
	s.stops, s.met = s.stops[:0], s.met[:0]
	for _, row := range rows {
		end := int64(analyses.Open)
		if s.log.End != nil {
			end = s.log.End[row]
		}
		s.stops = append(s.stops, stop{s.log.Start[row], end, s.log.Group[row]})
	}
	down := s.record(s.merge(asset+1, s.sort()), out)
	s.Down += down
	for _, g := range s.met {
		s.groups[g].Assets++
		s.groups[g].AssetsDown += down
	}
}

// sort deals the stops into buckets by their start, and compares only within a bucket.
func (s *sweep) sort() []stop {
	if len(s.stops) < 16 {
		slices.SortFunc(s.stops, compareStops)
		return s.stops
	}
	least, most := s.stops[0].start, s.stops[0].start
	for _, x := range s.stops {
		least, most = min(least, x.start), max(most, x.start)
	}
	shift := max(0, bits.Len64(uint64(most-least))-bits.Len(uint(len(s.stops)))-1)
	s.buckets = append(s.buckets[:0], make([]int32, (most-least)>>shift+2)...)
	s.sorted = slices.Grow(s.sorted[:0], len(s.stops))[:len(s.stops)]
	for _, x := range s.stops {
		s.buckets[(x.start-least)>>shift+1]++
	}
	for i := 1; i < len(s.buckets); i++ {
		s.buckets[i] += s.buckets[i-1]
	}
	for _, x := range s.stops {
		next := &s.buckets[(x.start-least)>>shift]
		s.sorted[*next] = x
		*next++
	}
	from := int32(0)
	for _, to := range s.buckets {
		if to-from > 1 {
			slices.SortFunc(s.sorted[from:to], compareStops)
		}
		from = to
	}
	return s.sorted
}

func (s *sweep) holds(start int64) bool { return start >= s.Window.From && start <= s.LastStart }

// merge joins sorted stops in place, and drops those of zero length.
func (s *sweep) merge(asset int, stops []stop) []stop {
	merged := stops[:0]
	s.joined = s.joined[:0]
	for _, x := range stops {
		g := &s.groups[x.group]
		if g.asset != asset {
			g.asset, g.latest, s.met = asset, -1, append(s.met, x.group)
		}
		switch {
		case x.end == x.start:
			if s.holds(x.start) {
				s.Zero++
			}
			continue
		case x.end == analyses.Open || s.log.Asset == nil:
		case g.latest >= 0 && x.start <= merged[g.latest].end:
			merged[g.latest].end = max(merged[g.latest].end, x.end)
			s.joined[g.latest]++
			continue
		default:
			g.latest = len(merged)
		}
		merged, s.joined = append(merged, x), append(s.joined, 0)
	}
	return merged
}

// record hands merged stops to their groups, and returns the time that the asset was down.
func (s *sweep) record(stops []stop, out []Group) float64 {
	var down int64
	covered := s.Window.From
	for i, x := range stops {
		length, end := float64(x.end-x.start)/s.log.Unit, x.end
		if x.end == analyses.Open {
			// Only an asset's last stop can still be going on.
			if length, end = math.NaN(), x.start; i == len(stops)-1 && s.log.Asset != nil {
				end = s.Window.To
			}
		}
		end = min(end, s.Window.To)
		inside, starts := end-max(x.start, s.Window.From), s.holds(x.start)
		if !starts && inside <= 0 {
			continue
		}
		s.Merged += int(s.joined[i])
		if length < s.MinLength*(1-1e-10) {
			s.Short++
			continue
		}
		g := &s.groups[x.group]
		g.InPeriod += float64(inside) / s.log.Unit
		down += max(0, end-max(x.start, covered))
		covered = max(covered, end)
		if x.end == analyses.Open {
			s.Open++
		}
		if !starts {
			s.Carried++
			continue
		}
		out[x.group].Starts[g.next], out[x.group].Lengths[g.next] = x.start, length
		g.next++
	}
	return float64(down) / s.log.Unit
}
