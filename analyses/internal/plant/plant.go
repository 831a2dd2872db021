// Package plant is the one model of time that every analysis of a log stands on.
//
// An asset has a service, from when it came until it left, and a calendar. Its clock runs only in scheduled time, and
// its stops are measured, merged and added up on that clock. A stop still belongs to the window of its recorded start.
package plant

import (
	"slices"
	"sort"
	"sync"

	"upkeep/analyses"
)

// Plant is a log, and the clocks of its assets.
type Plant struct {
	analyses.Log
	assets []analyses.Asset
	clocks []*Clock // by Asset.Calendar

	ordered      sync.Once
	order, first []int32 // as byAsset gives them
}

// New reads a log's plant. A log that does not know its assets has one.
func New(log analyses.Log) *Plant {
	p := &Plant{Log: log, clocks: []*Clock{nil}}
	if log.Plant == nil {
		p.assets = slices.Repeat([]analyses.Asset{{Service: analyses.Always()}}, max(log.Assets, 1))
		return p
	}
	p.assets = log.Plant.Assets
	for _, shifts := range log.Plant.Calendars {
		p.clocks = append(p.clocks, NewClock(shifts))
	}
	return p
}

// All returns the assets.
func (p *Plant) All() []analyses.Asset { return p.assets }

// IsRegistered reports whether the assets and their service are known from a register.
func (p *Plant) IsRegistered() bool { return p.Plant != nil && p.Plant.Registered }

// ClockOf returns an asset's clock.
func (p *Plant) ClockOf(asset int) *Clock { return p.clocks[p.assets[asset].Calendar] }

// InService returns the reading of an asset's clock at a moment, held between its coming and its leaving.
func (p *Plant) InService(asset int, t int64) int64 {
	service := p.assets[asset].Service
	return p.ClockOf(asset).At(min(max(t, service.From), service.To))
}

// KindOf returns a row's kind.
func (p *Plant) KindOf(row int) analyses.Kind {
	if p.Kind == nil {
		return analyses.Failure
	}
	return p.Kind[row]
}

// EndOf returns the moment at which a row's stop ends, or its start if it has no end.
func (p *Plant) EndOf(row int) int64 {
	if p.End == nil || p.End[row] == analyses.Open {
		return p.Start[row]
	}
	asset := 0
	if p.Asset != nil {
		asset = int(p.Asset[row])
	}
	end := p.End[row]
	if p.ByDuration != nil && p.ByDuration[row] && end > p.Start[row] {
		clock := p.ClockOf(asset)
		end = clock.When(clock.At(p.Start[row]) + end - p.Start[row])
	}
	return min(end, p.assets[asset].Service.To)
}

// Span is a window, and the latest start that belongs to it.
type Span struct {
	analyses.Window
	LastStart int64
}

// Holds reports whether a start belongs to the span.
func (s Span) Holds(start int64) bool { return start >= s.From && start <= s.LastStart }

// SpanOf returns a period or, if that is nil, the time from the log's first start to its latest time, which it
// includes. Rows of every kind count.
func (p *Plant) SpanOf(period *analyses.Window) Span {
	switch {
	case period != nil:
		return Span{*period, period.To - 1}
	case len(p.Start) == 0:
		return Span{LastStart: -1}
	}
	w := analyses.Window{From: slices.Min(p.Start), To: slices.Max(p.Start)}
	for row := range p.End {
		if p.Horizon == 0 || p.End[row] <= p.Horizon {
			w.To = max(w.To, p.EndOf(row))
		}
	}
	return Span{w, w.To}
}

// Series is a span, cut into periods.
type Series struct {
	Span
	Periods []analyses.Period
	Edges   []int64 // one more than the periods
}

// Cut parts a span into periods, of which it leaves out those that end by first: their silence is not the plant's.
// With no periods, the span is one.
func Cut(span Span, periods []analyses.Period, first int64) Series {
	for len(periods) > 1 && periods[1].From <= first {
		periods = periods[1:]
		span.From = max(span.From, periods[0].From)
	}
	s := Series{Span: span, Periods: periods, Edges: []int64{span.From}}
	for i := 1; i < len(periods); i++ {
		s.Edges = append(s.Edges, min(max(periods[i].From, span.From), span.To))
	}
	s.Edges = append(s.Edges, span.To)
	return s
}

// PeriodOf returns the place of the period that a start in the span belongs to.
func (s Series) PeriodOf(start int64) int {
	inner := s.Edges[1 : len(s.Edges)-1]
	return sort.Search(len(inner), func(i int) bool { return inner[i] > start })
}
