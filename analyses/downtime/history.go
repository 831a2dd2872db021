package downtime

import (
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"

	"upkeep/analyses"
	"upkeep/analyses/internal/stats"
	"upkeep/analyses/internal/stoplog"
)

// history is the failures of the period under review and of the periods before it, counted.
type history struct {
	periods []analyses.Window // the one under review is the last
	groups  []record          // as the log numbers them
	whole   record
	down    float64 // in all the periods, as Totals.Downtime counts it
}

// record is one group's history.
type record struct {
	counts       []float64   // by period
	parts        [][]float64 // by period, then by its whole weeks or days; nil where there are enough periods
	now, earlier repairs
}

// repairs sums the failures that have a length.
type repairs struct {
	total float64
	logs  stats.Sums
}

func (r repairs) mean() float64 { return r.total / r.logs.N }

const (
	// minForScatter is the fewest earlier periods whose own counts show how much counts vary.
	minForScatter = 4
	week          = 7 * day
	// clockChange is by how much a period may fall short of its whole days.
	clockChange = day / 24
)

// historyOf counts the failures in the period, and in the earlier periods that the log covers.
func historyOf(log analyses.Log, opts LogOptions, each analyses.Each) (*history, error) {
	uncovered := func(w analyses.Window) bool { return opts.Coverage != nil && !opts.Coverage.Reaches(w.From) }
	periods := append(slices.DeleteFunc(slices.Clone(opts.Earlier), uncovered), *opts.Previous, *opts.Period)
	h, err := countFailures(log, periods, opts, each)
	if err != nil || h.hardlyFilledIn() == 0 {
		return h, err
	}
	return countFailures(log, periods[h.hardlyFilledIn():], opts, each)
}

func countFailures(log analyses.Log, periods []analyses.Window, opts LogOptions, each analyses.Each) (*history, error) {
	all := analyses.Window{From: periods[0].From, To: periods[len(periods)-1].To}
	failures, err := stoplog.Merge(log, rulesOf(log, &all, opts), each)
	if err != nil {
		return nil, err
	}
	h := &history{periods: periods, groups: make([]record, len(failures.Groups))}
	err = each(len(h.groups), func(i int) { h.groups[i] = h.recordOf(failures.Groups[i]) })
	if err != nil {
		return nil, err
	}
	h.whole = h.recordOf(stoplog.Group{})
	for i, g := range h.groups {
		h.whole.add(g)
		h.down += failures.Groups[i].InPeriod
	}
	if log.Asset != nil {
		h.down = failures.Down
	}
	return h, nil
}

// partLength is a week, or a day for periods that are under two weeks long.
func (h *history) partLength() int64 {
	last := h.periods[len(h.periods)-1]
	if last.To-last.From+clockChange < 2*week {
		return day
	}
	return week
}

func (h *history) recordOf(g stoplog.Group) record {
	r := record{counts: make([]float64, len(h.periods))}
	last, part := len(h.periods)-1, h.partLength()
	if last < minForScatter {
		for _, p := range h.periods {
			r.parts = append(r.parts, make([]float64, (p.To-p.From+clockChange)/part))
		}
	}
	for i, start := range g.Starts {
		p := sort.Search(last, func(p int) bool { return h.periods[p+1].From > start })
		r.counts[p]++
		inPart := int((start - h.periods[p].From) / part)
		if r.parts != nil && inPart < len(r.parts[p]) {
			r.parts[p][inPart]++
		}
		times := &r.earlier
		if p == last {
			times = &r.now
		}
		if !math.IsNaN(g.Lengths[i]) {
			times.total += g.Lengths[i]
			times.logs.Add(math.Log(g.Lengths[i]))
		}
	}
	return r
}

func (r *record) add(other record) {
	floats.Add(r.counts, other.counts)
	for p := range r.parts {
		floats.Add(r.parts[p], other.parts[p])
	}
	r.now = repairs{r.now.total + other.now.total, r.now.logs.Plus(other.now.logs)}
	r.earlier = repairs{r.earlier.total + other.earlier.total, r.earlier.logs.Plus(other.earlier.logs)}
}

// exposures returns the length of each period.
func (h *history) exposures() []float64 {
	lengths := make([]float64, len(h.periods))
	for i, p := range h.periods {
		lengths[i] = float64(p.To - p.From)
	}
	return lengths
}

// scatter says how much a group's counts vary while nothing changes: between the earlier periods or, if those are
// few, inside each period.
func (r record) scatter(exposures []float64) (s stats.Scatter) {
	if r.parts == nil {
		last := len(r.counts) - 1
		return stats.ScatterAbout(r.counts[:last], stats.Steady(r.counts[:last], exposures[:last]), 1)
	}
	for _, counts := range r.parts {
		s = s.Plus(stats.ScatterAbout(counts, stats.Steady(counts, slices.Repeat([]float64{1}, len(counts))), 1))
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
	counts, exposures := h.whole.counts, h.exposures()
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
