package availability

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"upkeep/analyses"
	"upkeep/analyses/internal/options"
	"upkeep/analyses/internal/plant"
	"upkeep/analyses/internal/stats"
	"upkeep/internal/warning"
)

// FromLog accounts for the time of each group of the log's Plant, or of all its assets as one. It reads no Group of
// the log's own. A log that does not know its assets is taken to be of one.
func FromLog(log analyses.Log, opts Options, each analyses.Each) (*Result, error) {
	log.Group, log.Groups = make([]int32, len(log.Start)), []string{""}
	r := &Result{Targets: opts.Targets}
	if log.Asset == nil {
		log.Asset, log.Assets = make([]int32, len(log.Start)), 1
		warning.Add(&r.Notes, "", &warning.NoAsset{TakenAsOne: true})
	}
	err := options.Log(log)
	if err != nil {
		return nil, err
	}
	for _, target := range []*float64{&r.Targets.Availability, &r.Targets.MTBF, &r.Targets.MTTR} {
		options.Positive(target)
	}
	p := plant.New(log)
	l := newLedger(p, opts)
	err = p.Walk(options.Each(each), l.visitor)
	if err != nil {
		return nil, err
	}
	nothing := r.checkCoverage(l.window.Span, opts)
	p.Note(&r.Notes, l.counts)
	l.counts.WarnOfOpen(&r.Notes)
	r.Totals = l.describe(l.whole, r.Targets, nothing)
	for i, name := range l.names {
		r.Groups = append(r.Groups, l.describe(l.groups[i], r.Targets, nothing))
		r.Groups[i].Name = name
	}
	slices.SortStableFunc(r.Groups, func(a, b Group) int { return cmp.Compare(-b.Availability, -a.Availability) })
	r.find()
	return r, nil
}

// checkCoverage reports whether the log holds nothing of the window.
func (r *Result) checkCoverage(span plant.Span, opts Options) (nothing bool) {
	if opts.Coverage == nil {
		return false
	}
	r.Begins, r.Ends = opts.Coverage.Day(span.From), opts.Coverage.Day(span.LastStart)
	if opts.Period == nil {
		return false
	}
	covered, warnings := opts.Coverage.Check(span.Window, "period")
	r.Warnings = append(r.Warnings, warnings...)
	r.Incomplete = covered.Stale || covered.Short
	return covered.Nothing
}

// ledger adds up the assets' time. Its sums are exact, so the order of the assets does not matter.
type ledger struct {
	plant          *plant.Plant
	window, series plant.Series
	names          []string

	mu     sync.Mutex
	groups []*account
	whole  *account
	counts plant.Counts
}

// account is some assets' sums for the window, and then for each period.
type account struct {
	assets int
	sums   []sum
}

type sum struct {
	time              plant.Totals
	failures, repairs int // repairs are those with an end
	length            plant.Total
}

func newLedger(p *plant.Plant, opts Options) *ledger {
	span := p.SpanOf(opts.Period)
	l := &ledger{plant: p, window: plant.Cut(span, nil, 0), names: []string{"all"}}
	first := int64(math.MinInt64)
	if opts.Period != nil && len(opts.Periods) > 0 {
		span.From = opts.Periods[0].From
	}
	if opts.Period != nil && opts.Coverage != nil {
		first = opts.Coverage.First()
	}
	l.series = plant.Cut(span, opts.Periods, first)
	if p.Plant != nil && p.Plant.Groups != nil {
		l.names = p.Plant.Groups
	}
	l.whole = &account{sums: make([]sum, len(l.series.Edges))}
	for range l.names {
		l.groups = append(l.groups, &account{sums: make([]sum, len(l.series.Edges))})
	}
	return l
}

// slot is one asset's part of a sum.
type slot struct {
	failures, repairs int
	length            int64
}

func (s *slot) add(stop *plant.Stop) {
	s.failures++
	if !stop.Open {
		s.repairs++
		s.length += stop.To - stop.From
	}
}

func (l *ledger) visitor(int) plant.Visit {
	p, merger := l.plant, l.plant.NewMerger(false)
	times, slots := make([]plant.Time, len(l.series.Edges)), make([]slot, len(l.series.Edges))
	return func(asset int, stops, empty []plant.Stop) {
		var counts plant.Counts
		p.CountEmpty(&counts, empty, l.window.Span)
		stops = merger.Merge(stops)
		p.Account(asset, stops, l.window, times[:1])
		p.Account(asset, stops, l.series, times[1:])
		clear(slots)
		from, to := p.InService(asset, l.window.From), p.InService(asset, l.window.To)
		for i := range stops {
			stop := &stops[i]
			starts := l.window.Holds(stop.At)
			if starts || p.Inside(stop, l.window.Span, from, to) > 0 {
				counts.Count(stop, merger.Joined[i], starts)
			}
			if stop.Kind == analyses.Failure && starts {
				slots[0].add(stop)
			}
			if stop.Kind == analyses.Failure && l.series.Holds(stop.At) {
				slots[1+l.series.PeriodOf(stop.At)].add(stop)
			}
		}
		l.enter(asset, times, slots, counts)
	}
}

func (l *ledger) enter(asset int, times []plant.Time, slots []slot, counts plant.Counts) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.counts.Add(counts)
	for _, a := range []*account{l.whole, l.groups[l.plant.All()[asset].Group]} {
		if times[0].Scheduled > 0 {
			a.assets++
		}
		for i := range a.sums {
			a.sums[i].time.Add(times[i])
			a.sums[i].failures += slots[i].failures
			a.sums[i].repairs += slots[i].repairs
			a.sums[i].length.Add(slots[i].length)
		}
	}
}

// over divides, and gives NaN where there is nothing to divide by.
func over(a, b float64) float64 {
	if b == 0 {
		return math.NaN()
	}
	return a / b
}

func (s sum) figures(unit float64) Figures {
	t := Time{
		Scheduled: s.time.Scheduled.In(unit), Running: s.time.Running.In(unit), Idle: s.time.Stopped[analyses.Idle].In(unit),
		Planned: s.time.Stopped[analyses.Planned].In(unit), Failure: s.time.Stopped[analyses.Failure].In(unit),
	}
	return Figures{
		Time: t, Failures: s.failures,
		Availability: over(t.Running+t.Idle, t.Scheduled),
		Utilisation:  over(t.Running, t.Running+t.Idle),
		PlannedShare: over(t.Planned, t.Planned+t.Failure),
		MTBF:         over(t.Running, float64(s.failures)),
		MTTR:         over(s.length.In(unit), float64(s.repairs)),
	}
}

// describe gives an account's figures. nothing says that the log holds nothing of the window.
func (l *ledger) describe(a *account, targets Targets[float64], nothing bool) Group {
	g := Group{Assets: a.assets, Figures: a.sums[0].figures(l.plant.Unit)}
	for i, period := range l.series.Periods {
		g.Series = append(g.Series, Entry{period.Name, a.sums[1+i].figures(l.plant.Unit)})
	}
	if nothing {
		g.Availability = math.NaN()
		g.Utilisation = math.NaN()
	}
	if nothing && g.Series != nil {
		g.Series[len(g.Series)-1].Figures = g.Figures
	}
	g.Targets = Targets[string]{
		Availability: verdictOf(g.Availability, targets.Availability),
		MTBF:         verdictOf(g.MTBF, targets.MTBF),
		MTTR:         verdictOf(targets.MTTR, g.MTTR),
	}
	return g
}

// verdictOf says whether one figure is at least another, or nothing if either is missing.
func verdictOf(figure, floor float64) string {
	switch {
	case math.IsNaN(figure + floor):
		return ""
	case stats.Above(floor, figure):
		return missed
	}
	return met
}
