package usual

import (
	"math"
	"sort"

	"gonum.org/v1/gonum/floats"

	"upkeep/analyses"
	"upkeep/analyses/internal/plant"
	"upkeep/analyses/internal/stats"
	"upkeep/analyses/internal/stoplog"
)

// history is the events of the period under review and of the periods before it, counted.
type history struct {
	periods []analyses.Window // the one under review is the last
	groups  []record
	whole   record
}

// record is one group's history.
type record struct {
	counts, exposures []float64 // by period
	parts             []part    // by period; nil where there are enough periods
	now, earlier      sizes
}

// part is a period by its whole weeks or days.
type part struct{ counts, exposures []float64 }

// sizes sums the events that have a length, or a cost.
type sizes struct {
	total float64
	logs  stats.Sums
}

func (s sizes) mean() float64 { return s.total / s.logs.N }

func (s sizes) plus(t sizes) sizes { return sizes{s.total + t.total, s.logs.Plus(t.logs)} }

const (
	// minForScatter is the fewest earlier periods whose own counts show how much counts vary.
	minForScatter = 4
	week          = 7 * plant.Day
	// clockChange is by how much a period may fall short of its whole days.
	clockChange = plant.Day / 24
)

func count(periods []analyses.Window, opts Options, each analyses.Each) (*history, error) {
	groups, err := opts.Load(analyses.Window{From: periods[0].From, To: periods[len(periods)-1].To})
	if err != nil {
		return nil, err
	}
	h := &history{periods: periods, groups: make([]record, len(groups))}
	err = each(len(groups), func(i int) { h.groups[i] = h.recordOf(groups[i], opts.Exposures.Exposure(i)) })
	if err != nil {
		return nil, err
	}
	h.whole = h.recordOf(stoplog.Group{}, opts.Exposures.Whole)
	for _, g := range h.groups {
		h.whole.add(g)
	}
	return h, nil
}

// partLength is a week, or a day for periods that are under two weeks long.
func (h *history) partLength() int64 {
	last := h.periods[len(h.periods)-1]
	if last.To-last.From+clockChange < 2*week {
		return plant.Day
	}
	return week
}

func (h *history) recordOf(g stoplog.Group, exposure *plant.Exposure) record {
	r := record{counts: make([]float64, len(h.periods))}
	last, length := len(h.periods)-1, h.partLength()
	for _, p := range h.periods {
		r.exposures = append(r.exposures, exposure.In(p))
		if last < minForScatter {
			var edges []int64
			for edge := p.From; edge <= p.To+clockChange; edge += length {
				edges = append(edges, edge)
			}
			r.parts = append(r.parts, part{make([]float64, len(edges)-1), exposure.ByPeriod(edges)})
		}
	}
	for i, start := range g.Starts {
		p := sort.Search(last, func(p int) bool { return h.periods[p+1].From > start })
		r.counts[p]++
		inPart := int((start - h.periods[p].From) / length)
		if r.parts != nil && inPart < len(r.parts[p].counts) {
			r.parts[p].counts[inPart]++
		}
		into := &r.earlier
		if p == last {
			into = &r.now
		}
		if !math.IsNaN(g.Lengths[i]) {
			into.total += g.Lengths[i]
			into.logs.Add(math.Log(g.Lengths[i]))
		}
	}
	return r
}

func (r *record) add(other record) {
	floats.Add(r.counts, other.counts)
	for p := range r.parts {
		floats.Add(r.parts[p].counts, other.parts[p].counts)
	}
	r.now = r.now.plus(other.now)
	r.earlier = r.earlier.plus(other.earlier)
}

// scatter says how much a group's counts vary while nothing changes: between the earlier periods or, if those are
// few, inside each period.
func (r record) scatter() (s stats.Scatter) {
	if r.parts == nil {
		last := len(r.counts) - 1
		return stats.ScatterAbout(r.counts[:last], stats.Steady(r.counts[:last], r.exposures[:last]), 1)
	}
	for _, p := range r.parts {
		s = s.Plus(stats.ScatterAbout(p.counts, stats.Steady(p.counts, p.exposures), 1))
	}
	return s
}

const (
	// hardlyShare is the share of the later rate under which periods were hardly filled in.
	hardlyShare = 1.0 / 3
	// hardlyP is the p-value below which that is no chance.
	hardlyP = 1e-4
)

// hardlyFilledIn returns how many of the first periods hold so little, against the other earlier periods, that they
// cannot show what is usual: logging began slowly, or a where leaves them out.
func (h *history) hardlyFilledIn() (periods int) {
	counts, exposures := h.whole.counts, h.whole.exposures
	last, strongest := len(counts)-1, 0.0
	for n := 1; n < last; n++ {
		early, late := floats.Sum(counts[:n]), floats.Sum(counts[n:last])
		share := floats.Sum(exposures[:n]) / floats.Sum(exposures[:last])
		isLow := early/share < hardlyShare*late/(1-share)
		// The split that fits best is the one with the greatest likelihood ratio.
		total := early + late
		strength := stats.Deviance([]float64{early, late}, []float64{total * share, total * (1 - share)})
		if isLow && strength > strongest && stats.BinomialTail(late, early, 1-share) < hardlyP {
			periods, strongest = n, strength
		}
	}
	return periods
}
