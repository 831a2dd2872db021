package assets

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"time"

	"upkeep/analyses"
	"upkeep/analyses/internal/options"
	"upkeep/analyses/internal/plant"
	"upkeep/analyses/internal/stats"
	"upkeep/internal/warning"
)

const (
	usualWithin = 7 * 24 * time.Hour
	maxLongest  = 10
	// With fewer periods than minForScatter, the window is cut into equal parts to see how much the counts scatter.
	minForScatter = 4
	scatterParts  = 8
)

// FromLog analyses the assets of a log, which must know them.
func FromLog(log analyses.Log, opts Options, each analyses.Each) (*Result, error) {
	err := errors.Join(options.Confidence(&opts.Confidence), options.Log(log))
	switch {
	case err != nil:
		return nil, err
	case log.Asset == nil || log.Plant == nil:
		return nil, errors.New("the log needs its Asset, and a Plant that names them")
	case opts.Cost != nil && len(opts.Cost) != len(log.Start):
		return nil, errors.New("the option Cost must be as long as the log")
	}
	opts.RepeatWithin = cmp.Or(opts.RepeatWithin, usualWithin)
	s := newSurvey(plant.New(log), opts)
	err = s.plant.Walk(options.Each(each), s.visitor)
	if err != nil {
		return nil, err
	}
	r := &Result{Assets: s.assets, RepeatWithin: float64(opts.RepeatWithin.Microseconds()) / log.Unit}
	for _, p := range s.series.Periods {
		r.Periods = append(r.Periods, p.Name)
	}
	r.note(s)
	r.listLongest(s)
	r.comparePeers(s.plant.Plant.Groups, opts.Confidence)
	fleet := s.plant.FleetChange(s.series.Window)
	if fleet != nil {
		warning.Add(&r.Notes, "", fleet)
	}
	r.find(opts, fleet != nil)
	return r, nil
}

// survey walks the assets.
type survey struct {
	Options
	plant         *plant.Plant
	period        plant.Span
	series, parts plant.Series
	assets        []Asset
	shards        [plant.Shards]shard
}

// shard holds what one worker adds up, and the memory that it uses again for each asset.
type shard struct {
	plant.Counts
	longest        []Stop
	merger, causes *plant.Merger
	copied         []plant.Stop
	times          []plant.Time
	latest         []latest // by cause
	met            []int32  // the causes of the asset in hand
}

func newSurvey(p *plant.Plant, opts Options) *survey {
	s := &survey{Options: opts, plant: p, period: p.SpanOf(opts.Period), assets: make([]Asset, len(p.All()))}
	span, first := s.period, int64(math.MinInt64)
	if opts.Period != nil && len(opts.Periods) > 0 {
		span.From = opts.Periods[0].From
	}
	if opts.Period != nil && opts.Coverage != nil {
		first = opts.Coverage.First()
	}
	s.series = plant.Cut(span, opts.Periods, first)
	s.parts = s.series
	if len(s.series.Periods) < minForScatter {
		var parts []analyses.Period
		for i := range int64(scatterParts) {
			parts = append(parts, analyses.Period{From: s.series.From + (s.series.To-s.series.From)/scatterParts*i})
		}
		s.parts = plant.Cut(s.series.Span, parts, math.MinInt64)
	}
	return s
}

func (s *survey) visitor(i int) plant.Visit {
	p, own := s.plant, &s.shards[i]
	own.merger, own.causes = p.NewMerger(false), p.NewMerger(s.HasCauses)
	own.times = make([]plant.Time, len(s.parts.Edges))
	own.latest = make([]latest, max(len(p.Groups), 1))
	return func(asset int, stops, empty []plant.Stop) {
		a := &s.assets[asset]
		*a = Asset{Name: p.All()[asset].Name, group: int(p.All()[asset].Group), Cost: s.costOf(stops) + s.costOf(empty)}
		p.CountEmpty(&own.Counts, empty, s.series.Span)
		own.copied = append(own.copied[:0], stops...)
		s.countRepeats(a, own, asset, own.causes.Merge(own.copied))
		s.countFailures(a, own, asset, own.merger.Merge(stops))
	}
}

// costOf adds up the failures' costs. It is NaN if the log has none.
func (s *survey) costOf(stops []plant.Stop) (cost float64) {
	if s.Cost == nil {
		return math.NaN()
	}
	for i := range stops {
		stop := &stops[i]
		if stop.Kind == analyses.Failure && s.series.Holds(stop.At) && !math.IsNaN(s.Cost[stop.Row]) {
			cost += s.Cost[stop.Row]
		}
	}
	return cost
}

func (s *survey) countFailures(a *Asset, own *shard, asset int, stops []plant.Stop) {
	p := s.plant
	a.Series = make([]int, len(s.series.Edges)-1)
	counts, running := make([]float64, len(s.parts.Edges)-1), make([]float64, len(s.parts.Edges)-1)
	for i := range stops {
		stop := &stops[i]
		if !s.series.Holds(stop.At) {
			continue
		}
		own.Count(stop, own.merger.Joined[i], true)
		if stop.Kind != analyses.Failure {
			continue
		}
		a.Failures++
		a.Series[s.series.PeriodOf(stop.At)]++
		counts[s.parts.PeriodOf(stop.At)]++
		if stop.Open {
			continue
		}
		a.Downtime += p.Length(*stop)
		if s.period.Holds(stop.At) {
			own.longest = keepLongest(own.longest, Stop{Asset: a.Name, Length: p.Length(*stop), at: stop.At, row: stop.Row})
		}
	}
	p.Account(asset, stops, s.parts, own.times[1:])
	for i, t := range own.times[1:] {
		running[i] = float64(t.Running()) / p.Unit
	}
	p.Account(asset, stops, plant.Cut(s.series.Span, nil, 0), own.times[:1])
	a.Running = float64(own.times[0].Running()) / p.Unit
	a.scatter = stats.ScatterAbout(counts, stats.Steady(counts, running), 1)
}

func byLength(a, b Stop) int {
	return cmp.Or(cmp.Compare(b.Length, a.Length), cmp.Compare(a.at, b.at), cmp.Compare(a.Asset, b.Asset))
}

func keepLongest(longest []Stop, stop Stop) []Stop {
	if len(longest) == maxLongest && stop.Length < longest[maxLongest-1].Length {
		return longest
	}
	at, _ := slices.BinarySearchFunc(longest, stop, byLength)
	longest = slices.Insert(longest, at, stop)
	return longest[:min(len(longest), maxLongest)]
}

// latest is what is known of one cause on the asset in hand.
type latest struct {
	seen     bool
	end      int64 // of its latest failure, on the wall clock
	failures int   // in the window
}

// countRepeats counts the failures that start soon after the end of the one before. k failures that fall at random
// in a time T give k(1 − (1 − w/T)^(k−1)) of them within w.
func (s *survey) countRepeats(a *Asset, own *shard, asset int, stops []plant.Stop) {
	within := s.RepeatWithin.Microseconds()
	own.met = own.met[:0]
	for i := range stops {
		stop, cause := &stops[i], int32(0)
		if stop.Kind != analyses.Failure {
			continue
		}
		if s.HasCauses {
			cause = stop.Group
		}
		before := &own.latest[cause]
		if s.series.Holds(stop.At) {
			before.failures++
			if before.seen && stop.At-before.end <= within {
				a.Repeats++
			}
		}
		if !before.seen {
			own.met = append(own.met, cause)
		}
		before.seen = true
		before.end = s.plant.EndOf(int(own.causes.LastRow[i]))
	}
	service := s.plant.All()[asset].Service
	length := float64(min(service.To, s.series.To) - max(service.From, s.series.From))
	for _, cause := range own.met {
		k := float64(own.latest[cause].failures)
		if k > 1 {
			a.RepeatsByChance += k * (1 - math.Pow(max(1-float64(within)/length, 0), k-1))
		}
		a.repeatable += int(k)
		own.latest[cause] = latest{}
	}
}

func (r *Result) note(s *survey) {
	if s.Coverage != nil {
		r.Begins, r.Ends = s.Coverage.Day(s.series.From), s.Coverage.Day(s.series.LastStart)
	}
	if s.Coverage != nil && s.Period != nil {
		_, r.Warnings = s.Coverage.Check(s.series.Window, "history")
	}
	var counts plant.Counts
	for i := range s.shards {
		counts.Add(s.shards[i].Counts)
	}
	s.plant.Note(&r.Notes, counts)
	counts.WarnOfOpen(&r.Notes)
}

func (r *Result) listLongest(s *survey) {
	for i := range s.shards {
		for _, stop := range s.shards[i].longest {
			r.LongestStops = keepLongest(r.LongestStops, stop)
		}
	}
	for i := range r.LongestStops {
		stop := &r.LongestStops[i]
		if s.Coverage != nil {
			stop.Date = s.Coverage.Day(stop.at)
		}
		if s.HasCauses {
			stop.Cause = s.plant.Groups[s.plant.Group[stop.row]]
		}
		if s.Locate != nil {
			stop.File, stop.Line = s.Locate(int(stop.row))
		}
	}
}
