package trend

import (
	"errors"
	"math"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/coverage"
	"upkeep/analyses/internal/options"
	"upkeep/analyses/internal/plant"
	"upkeep/analyses/internal/stoplog"
	"upkeep/internal/warning"
)

// LogAgeOptions are the settings of a trend by age in a log.
type LogAgeOptions struct {
	AgeOptions
	Period    *analyses.Window // up to whose end the log is read; nil for all of it
	Coverage  *coverage.Log    // of the whole log, which shows when it begins; nil to go by the rows given
	OwnAssets bool             // each group has only the assets that it has failures on
}

// FromLogByAge tests a fleet by age, from a log whose plant knows when each asset entered service. An age is the
// scheduled time since then.
func FromLogByAge(log analyses.Log, opts LogAgeOptions, each analyses.Each) (*Result, error) {
	each = options.Each(each)
	err := options.Log(log)
	if err != nil {
		return nil, err
	}
	if log.Plant == nil || log.Asset == nil {
		return nil, errors.New("the log needs its Asset and a Plant to give ages")
	}
	p := plant.New(log)
	r, span := &Result{}, p.SpanOf(opts.Period)
	span.From = p.SpanOf(nil).From
	doubt := ""
	if opts.Coverage != nil && opts.Coverage.First() < span.To {
		span.From = opts.Coverage.First()
	}
	if opts.Coverage != nil && opts.Period != nil {
		var covered coverage.Verdict
		covered, r.Warnings = opts.Coverage.Check(span.Window, "trend")
		if covered.Stale {
			doubt = endsEarly
		}
	}
	failures, err := stoplog.Merge(p, stoplog.Options{Span: span, KeepAssets: true}, each)
	if err != nil {
		return nil, err
	}
	failures.Carried = 0
	p.Note(&r.Notes, failures.Counts)
	observed := r.observe(p, span.Window)
	groups := p.GroupsOf(opts.OwnAssets, 0)
	var fleets []Fleet
	for i, g := range failures.Groups {
		assets, areOwn := groups.Own(i)
		if len(g.Starts) == 0 && !areOwn && len(log.Groups) > 1 {
			continue
		}
		systems, early := observed.with(p, g)
		if areOwn {
			systems = pick(systems, assets)
		}
		r.Rows.Used -= early
		r.Rows.LeftOut += early
		fleets = append(fleets, Fleet{log.Groups[i], systems})
	}
	return r, r.analyseFleets(fleets, opts.AgeOptions, doubt, each)
}

// observation is the ages over which each asset was observed. One whose age is not known has none.
type observation []System

func ageOf(p *plant.Plant, asset int, at int64) float64 {
	return float64(p.InService(asset, at)-p.InService(asset, math.MinInt64)) / p.Unit
}

func (r *Result) observe(p *plant.Plant, w analyses.Window) observation {
	observed := make(observation, len(p.All()))
	unknown := &warning.UnknownAge{}
	for i, a := range p.All() {
		if a.Service.From == math.MinInt64 {
			unknown.Assets = append(unknown.Assets, a.Name)
		} else {
			observed[i] = System{From: ageOf(p, i, w.From), To: ageOf(p, i, max(w.From, w.To))}
		}
	}
	if unknown.Assets != nil {
		warning.Add(&r.Notes, "", unknown)
	}
	return observed
}

// with returns every asset with a group's failures. It counts those that are left out, since they came before the
// asset was observed.
func (o observation) with(p *plant.Plant, g stoplog.Group) (systems []System, early int) {
	systems = slices.Clone(o)
	for i, asset := range g.Assets { // each asset's are in order of time
		s := &systems[asset]
		if s.To > s.From && ageOf(p, int(asset), g.Starts[i]) > s.From {
			s.Failures = append(s.Failures, Failures{ageOf(p, int(asset), g.Starts[i]), 1})
		} else {
			early++
		}
	}
	return systems, early
}

func pick(systems []System, assets []int32) (picked []System) {
	for _, a := range assets {
		picked = append(picked, systems[a])
	}
	return picked
}
