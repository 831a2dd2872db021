package life

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/internal/options"
	"upkeep/analyses/internal/plant"
)

// LogOptions say how lives are read from a log of jobs.
type LogOptions struct {
	Period *analyses.Window // up to whose end the log is read; nil for all of it
	First  int64            // the log's first start, before any rows were filtered out
	Modes  []string         // by row; nil if the log has none
	// Classes part the assets, where the groups are by their headings and by others. A group is then only of the
	// class that its jobs are on. It may be nil.
	Classes []int32
}

// FromLog takes each failure and each planned job to renew an item, which is one group on one asset. It returns each
// group's lives in scheduled time, and what became of the rows.
func FromLog(log analyses.Log, opts LogOptions) ([]Units, analyses.Account, error) {
	err := options.Log(log)
	if err == nil && log.Asset == nil {
		err = errors.New("the log needs its Asset to give lives")
	}
	if err != nil {
		return nil, analyses.Account{}, err
	}
	r := renewals{LogOptions: opts, plant: plant.New(log), rows: analyses.Account{Given: len(log.Start)}}
	r.span = r.plant.SpanOf(opts.Period)
	for _, name := range log.Groups {
		r.groups = append(r.groups, Units{Name: name, FromLog: true})
	}
	groupsOf := r.groupsOf()
	err = r.plant.Walk(options.Each(nil), func(int) plant.Visit {
		return func(asset int, stops, empty []plant.Stop) {
			r.visit(asset, slices.Concat(stops, empty), groupsOf(asset))
		}
	})
	return r.groups, r.rows, err
}

type renewals struct {
	LogOptions
	plant  *plant.Plant
	span   plant.Span
	groups []Units
	rows   analyses.Account
}

// groupsOf returns a function that gives the groups that an asset has an item of.
func (r *renewals) groupsOf() func(asset int) []int32 {
	p := r.plant
	if p.Plant != nil && p.Plant.Groups != nil {
		return func(asset int) []int32 { return []int32{p.All()[asset].Group} }
	}
	if r.Classes == nil {
		r.Classes = make([]int32, len(p.All()))
	}
	byClass, isMet := map[int32][]int32{}, make([]bool, len(p.Groups))
	for row, group := range p.Group {
		if p.KindOf(row) <= analyses.Planned && !isMet[group] && p.Start[row] <= r.span.LastStart {
			isMet[group] = true
			class := r.Classes[p.Asset[row]]
			byClass[class] = append(byClass[class], group)
		}
	}
	return func(asset int) []int32 { return byClass[r.Classes[asset]] }
}

func (r *renewals) visit(asset int, stops []plant.Stop, groups []int32) {
	slices.SortFunc(stops, func(a, b plant.Stop) int { return cmp.Or(cmp.Compare(a.At, b.At), cmp.Compare(a.Row, b.Row)) })
	jobs := map[int32][]plant.Stop{}
	for _, stop := range stops {
		switch {
		case stop.Kind > analyses.Planned:
			r.rows.OtherKinds++
		case stop.At > r.span.LastStart:
			r.rows.OutsidePeriod++
		default:
			jobs[stop.Group] = r.merge(jobs[stop.Group], stop)
		}
	}
	service := r.plant.All()[asset].Service
	if service.From > r.span.LastStart || service.To <= r.First {
		return
	}
	for _, group := range groups {
		r.addLives(&r.groups[group], asset, jobs[group])
	}
}

// merge makes one of jobs that have no scheduled time between them. It is a failure if any of them is.
func (r *renewals) merge(jobs []plant.Stop, next plant.Stop) []plant.Stop {
	next.To = max(next.To, next.From)
	if len(jobs) == 0 || next.From > jobs[len(jobs)-1].To {
		r.rows.Used++
		return append(jobs, next)
	}
	r.rows.Merged++
	last := &jobs[len(jobs)-1]
	last.To = max(last.To, next.To)
	if next.Kind < last.Kind {
		last.Kind = next.Kind
		last.Row = next.Row
	}
	return jobs
}

func (r *renewals) addLives(g *Units, asset int, jobs []plant.Stop) {
	p := r.plant
	service := p.All()[asset].Service
	isKnown := p.IsRegistered() && service.From >= r.First
	if !isKnown {
		g.UnknownAge++
	}
	born := p.InService(asset, math.MinInt64)
	for _, job := range jobs {
		l := analyses.Life{Count: 1, Failed: job.Kind == analyses.Failure, Removed: job.Kind == analyses.Planned}
		if l.Failed && r.Modes != nil {
			l.Mode = r.Modes[job.Row]
		}
		if isKnown && job.From > born {
			l.Age = float64(job.From-born) / p.Unit
			g.Lives = append(g.Lives, l)
		}
		born = job.To
		isKnown = true
	}
	if !isKnown && service.To > r.span.To {
		g.Unseen++
	}
	if isKnown {
		age := float64(max(p.InService(asset, r.span.To)-born, 0)) / p.Unit
		g.Lives = append(g.Lives, analyses.Life{Age: age, Count: 1, Removed: service.To <= r.span.To})
	}
}
