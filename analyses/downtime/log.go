package downtime

import (
	"errors"
	"math"
	"slices"
	"time"

	"upkeep/analyses"
	"upkeep/analyses/coverage"
	"upkeep/analyses/internal/options"
	"upkeep/analyses/internal/stats"
	"upkeep/analyses/internal/stoplog"
	"upkeep/internal/warning"
)

// LogOptions are the settings of a log of stops.
type LogOptions struct {
	Options
	Period    *analyses.Window   // nil: the whole log
	Previous  *analyses.Window   // nil: no comparison
	Earlier   []analyses.Window  // the periods before Previous that may show what is usual, the earliest first
	Zone      *time.Location     // for the days of the week; nil: UTC
	Assets    int                // how many there are; 0: those in the log
	OwnAssets bool               // each group has only the assets that it has stops on
	Second    float64            // in the log's unit
	Day       func(int64) string // names a moment's day

	// Coverage, if it is given, settles the three below for a Period, and adds the warnings.
	Coverage           *coverage.Log
	Incomplete         bool // the log stops short of the period's end
	Uncovered          bool // it holds nothing of the period
	PreviousIncomplete bool
}

// FromLog analyses a log of stops.
func FromLog(log analyses.Log, opts LogOptions, each analyses.Each) (*Result, error) {
	each = options.Each(each)
	err := errors.Join(opts.settle(), options.Log(log))
	if err != nil {
		return nil, err
	}
	if log.Asset == nil && opts.Assets == 1 {
		log.Asset, log.Assets = make([]int32, len(log.Start)), 1
	}
	warnings, short := opts.checkCoverage()
	now, err := review(log, opts.Period, opts, each)
	if err != nil {
		return nil, err
	}
	now.Warnings = append(warnings, now.Warnings...)
	if opts.Uncovered {
		now.Availability, now.Totals.Availability = math.NaN(), math.NaN()
	}
	if opts.Previous != nil {
		before, err := review(log, opts.Previous, opts, each)
		if err != nil {
			return nil, err
		}
		now.compare(before, opts)
	}
	if now.Changes != nil && opts.Period != nil {
		err = now.holdAgainstUsual(log, opts, each)
	}
	if err != nil {
		return nil, err
	}
	now.find(opts.Options, opts.Incomplete || opts.Uncovered || short)
	return now.Result, nil
}

// checkCoverage notes how far the log covers the periods. short says that it begins after the period does.
func (opts *LogOptions) checkCoverage() (warnings []analyses.Warning, short bool) {
	if opts.Coverage == nil || opts.Period == nil {
		return nil, false
	}
	now, warnings := opts.Coverage.Check(*opts.Period, "period")
	opts.Incomplete = now.Stale
	opts.Uncovered = now.Nothing
	if opts.Previous != nil {
		opts.PreviousIncomplete = !opts.Coverage.Reaches(opts.Previous.From)
		if !now.Short {
			_, more := opts.Coverage.Check(*opts.Previous, "previous")
			warnings = append(warnings, more...)
		}
	}
	return warnings, now.Short
}

// reviewed is the result for one window, and all its failures taken as one group if they are to be compared.
type reviewed struct {
	*Result
	whole groupData
}

func rulesOf(log analyses.Log, period *analyses.Window, opts LogOptions) stoplog.Options {
	rules := stoplog.Within(period, log)
	rules.MinLength = opts.MinDuration
	return rules
}

func review(log analyses.Log, period *analyses.Window, opts LogOptions, each analyses.Each) (*reviewed, error) {
	rules := rulesOf(log, period, opts)
	failures, err := stoplog.Merge(log, rules, each)
	if err != nil {
		return nil, err
	}
	r := &reviewed{Result: newResult("log", opts.Options)}
	r.Window = float64(rules.Window.To-rules.Window.From) / log.Unit
	if opts.Day != nil {
		r.Begins, r.Ends = opts.Day(rules.Window.From), opts.Day(rules.LastStart)
	}
	uptime := r.total(log, failures, opts)
	failures.Note(&r.Notes, len(log.Start))
	r.warnOfLog(log, failures)

	var present []int
	var whole stoplog.Group
	for i, g := range failures.Groups {
		if len(g.Starts) > 0 || g.InPeriod > 0 {
			present = append(present, i)
		}
		if opts.Previous != nil {
			whole.Starts, whole.Lengths = append(whole.Starts, g.Starts...), append(whole.Lengths, g.Lengths...)
		}
	}
	all := make([]groupData, len(present)+1)
	days := daysOf(rules.Window, failures.Groups, opts.Zone)
	if err := each(len(all), func(i int) {
		name, g, assets, up := "", whole, r.Assets, uptime
		if i < len(present) {
			name, g = log.Groups[present[i]], failures.Groups[present[i]]
			if opts.OwnAssets {
				assets = float64(g.Assets)
				up = max(assets*r.Window-g.AssetsDown, 0)
			}
		}
		all[i] = newGroupData(name, opts.Options)
		all[i].exposeTo(r.Window, assets, up)
		all[i].bursts = days.burstsOf(g)
		// The whole plant's changes are always judged by the robust method.
		all[i].takeFailures(g, rules.Window, log.Unit, opts, opts.Method != gamma || i == len(present))
	}); err != nil {
		return nil, err
	}
	r.whole, all = all[len(present)], all[:len(present)]
	r.whole.estimate(robust, poolOf(all), opts.Confidence)
	if err := r.complete(all, opts.Options, each); err != nil {
		return nil, err
	}
	for _, e := range all {
		if e.trend != 0 {
			warning.Add(&r.Notes, e.Name, &warning.Trend{Rising: e.trend > 0})
		}
	}
	return r, nil
}

// total fills in the key figures, and returns the uptime of all assets.
func (r *reviewed) total(log analyses.Log, failures *stoplog.Failures, opts LogOptions) (uptime float64) {
	t := &Totals{Availability: math.NaN(), MTBF: math.NaN()}
	var repairs, length float64
	for _, g := range failures.Groups {
		t.Failures, t.Downtime = t.Failures+len(g.Starts), t.Downtime+g.InPeriod
		for _, l := range g.Lengths {
			if !math.IsNaN(l) {
				repairs, length = repairs+1, length+l
			}
		}
	}
	uptime = r.Window
	if log.Asset != nil {
		r.Assets, t.Downtime = float64(max(log.Assets, opts.Assets)), failures.Down
		uptime = max(r.Assets*r.Window-failures.Down, 0)
		t.Availability = uptime / (r.Assets * r.Window)
	}
	if t.MTTR = length / repairs; t.Failures > 0 {
		t.MTBF = uptime / float64(t.Failures)
	}
	r.Totals, r.Availability = t, t.Availability
	return uptime
}

func (r *reviewed) warnOfLog(log analyses.Log, failures *stoplog.Failures) {
	if failures.Open > 0 {
		warning.Add(&r.Notes, "", &warning.OpenStops{Count: failures.Open})
	}
	if log.Asset == nil {
		warning.Add(&r.Notes, "", &warning.NoAsset{})
	}
	if r.Totals.Failures == 0 {
		warning.Add(&r.Notes, "", &warning.NoFailures{Analysis: "downtime"})
	}
}

// exposeTo sets how gaps on the calendar become running time. assets is NaN if they are not known.
func (e *groupData) exposeTo(window, assets, uptime float64) {
	e.toUptime, e.truncated = uptime/window, true
	switch {
	case math.IsNaN(e.Uptime):
		e.Uptime, e.running, e.ceiling = uptime, window, assets*window
	case uptime > 0:
		e.running = e.Uptime / e.toUptime
	default:
		e.running = math.NaN() // assets that never ran cannot be projected
	}
}

// A trend inside the window is worth a warning only where it is beyond doubt.
const (
	minForTrend = 10
	plainTrendP = 0.01
)

// takeFailures makes m starts into m gaps: those between neighbours, and the window's two end pieces joined.
func (e *groupData) takeFailures(g stoplog.Group, window analyses.Window, unit float64, opts LogOptions, fit bool) {
	alpha, m := stats.Alpha(opts.Confidence), len(g.Starts)
	e.Failures, e.DowntimeInPeriod = m, g.InPeriod
	repairs := slices.DeleteFunc(g.Lengths, math.IsNaN)
	e.briefStops = slices.ContainsFunc(repairs, func(t float64) bool { return t < 60*opts.Second })
	e.observe(repairs, alpha)
	if m == 0 {
		return
	}
	starts := stats.Sort(g.Starts)
	times := g.Lengths[:m] // the lengths are no longer needed, so their memory is used again
	if m >= minForTrend {
		for i, t := range starts {
			times[i] = float64(t - window.From)
		}
		_, adjusted, p := stats.Laplace(times, float64(window.To-window.From))
		if p < plainTrendP {
			e.trend = adjusted
		}
	}
	previous := starts[m-1] - (window.To - window.From)
	for i, t := range starts {
		times[i], previous = float64(t-previous)/unit, t
	}
	if fit {
		e.gaps = gapFactor(times, alpha)
		return
	}
	e.gaps = factor{n: m, plain: stats.MomentsOf(times)}
	if window.To > window.From {
		e.gaps.usable = m
	}
}
