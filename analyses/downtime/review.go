package downtime

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"upkeep/analyses"
	"upkeep/analyses/internal/bursts"
	"upkeep/analyses/internal/plant"
	"upkeep/analyses/internal/stats"
	"upkeep/analyses/internal/stoplog"
	"upkeep/internal/warning"
)

// input is a log, ready to be reviewed for any window.
type input struct {
	LogOptions
	plant  *plant.Plant
	groups *plant.Groups
}

func (in input) rules(period *analyses.Window) stoplog.Options {
	return stoplog.Options{Span: in.plant.SpanOf(period), MinLength: in.MinDuration}
}

// timeAccount is where some assets' scheduled time went. If the assets are not known, all of it counts as running.
type timeAccount struct {
	scheduled, running float64
	down               float64 // by failures; each moment of a known asset once
	planned            float64 // NaN if the assets are not known
}

func accountOf(scheduled float64, stopped [analyses.Running]float64) timeAccount {
	return timeAccount{
		scheduled: scheduled, running: max(scheduled-floats.Sum(stopped[:]), 0),
		down: stopped[analyses.Failure], planned: stopped[analyses.Planned],
	}
}

// account returns the time of all assets.
func (in input) account(failures *stoplog.Failures, w analyses.Window) timeAccount {
	if in.plant.Asset != nil {
		return accountOf(in.groups.Whole.In(w), failures.Stopped(nil, in.plant.Unit))
	}
	scheduled := in.plant.ExposureOf([]int32{0}, 0).In(w)
	t := timeAccount{scheduled: scheduled, running: scheduled, planned: math.NaN()}
	for _, g := range failures.Groups {
		t.down += g.InPeriod
	}
	return t
}

func (t timeAccount) availability() float64 {
	return max(t.scheduled-t.down-t.planned, 0) / t.scheduled
}

func (t timeAccount) minus(u timeAccount) timeAccount {
	return timeAccount{t.scheduled - u.scheduled, t.running - u.running, max(t.down-u.down, 0), t.planned - u.planned}
}

// reviewed is the result for one window, and all its failures taken as one group if they are to be compared.
type reviewed struct {
	*Result
	whole groupData
	time  timeAccount
}

func (in input) review(period *analyses.Window, each analyses.Each) (*reviewed, error) {
	rules := in.rules(period)
	failures, err := stoplog.Merge(in.plant, rules, each)
	if err != nil {
		return nil, err
	}
	r := &reviewed{Result: newResult("log", in.Options), time: in.account(failures, rules.Window)}
	r.Window = float64(rules.To-rules.From) / in.plant.Unit
	if in.Day != nil {
		r.Begins, r.Ends = in.Day(rules.From), in.Day(rules.LastStart)
	}
	if in.plant.Asset != nil {
		r.Assets = float64(max(in.plant.Assets, in.Assets))
	}
	r.total(failures)
	in.plant.Note(&r.Notes, failures.Counts)
	r.warnOfLog(failures)
	all, err := r.observeGroups(in, failures, rules.Window, each)
	if err != nil {
		return nil, err
	}
	r.whole.estimate(robust, poolOf(all), in.Confidence)
	err = r.complete(all, in.Options, each)
	for _, e := range all {
		if e.trend != 0 {
			warning.Add(&r.Notes, e.Name, &warning.Trend{Rising: e.trend > 0})
		}
	}
	return r, err
}

// observeGroups returns the groups that have a failure or any downtime in the window, and fills in r.whole.
func (r *reviewed) observeGroups(in input, failures *stoplog.Failures, w analyses.Window,
	each analyses.Each) ([]groupData, error) {
	var present []int
	var whole stoplog.Group
	for i, g := range failures.Groups {
		if len(g.Starts) > 0 || g.InPeriod > 0 {
			present = append(present, i)
		}
		if in.Previous != nil {
			whole.Starts = append(whole.Starts, g.Starts...)
			whole.Lengths = append(whole.Lengths, g.Lengths...)
		}
	}
	days := bursts.DaysOf(w, failures.Groups, in.Zone)
	all := make([]groupData, len(present))
	return all, each(len(present)+1, func(i int) {
		if i == len(present) {
			r.whole = newGroupData("", in.Options)
			r.whole.exposeTo(r.Window, r.time)
			// The whole plant's changes are always judged by the robust method.
			r.whole.takeFailures(whole, w, in.groups.Whole, in, true)
			return
		}
		g, exposure, time := failures.Groups[present[i]], in.groups.Exposure(present[i]), r.time
		assets, areOwn := in.groups.Own(present[i])
		if areOwn {
			time = accountOf(exposure.In(w), failures.Stopped(assets, in.plant.Unit))
		}
		all[i] = newGroupData(in.plant.Groups[present[i]], in.Options)
		all[i].exposeTo(r.Window, time)
		if in.Method == gamma {
			all[i].bursts = days.SpreadOf(g)
		}
		all[i].takeFailures(g, w, exposure, in, in.Method != gamma)
	})
}

// total fills in the key figures.
func (r *reviewed) total(failures *stoplog.Failures) {
	t := &Totals{Availability: r.time.availability(), Failures: failures.Failures, Downtime: r.time.down, MTBF: math.NaN()}
	var repairs, length float64
	for _, g := range failures.Groups {
		for _, l := range g.Lengths {
			if !math.IsNaN(l) {
				repairs++
				length += l
			}
		}
	}
	t.MTTR = length / repairs
	if t.Failures > 0 {
		t.MTBF = r.time.running / float64(t.Failures)
	}
	r.Totals = t
	r.Availability = t.Availability
}

func (r *reviewed) warnOfLog(failures *stoplog.Failures) {
	failures.WarnOfOpen(&r.Notes)
	if math.IsNaN(r.Assets) {
		warning.Add(&r.Notes, "", &warning.NoAsset{})
	}
	if r.Totals.Failures == 0 {
		warning.Add(&r.Notes, "", &warning.NoFailures{Analysis: "downtime"})
	}
}

// exposeTo sets how gaps in a window become running time.
func (e *groupData) exposeTo(window float64, time timeAccount) {
	e.exposure = time.scheduled
	e.toUptime = time.running / window
	e.truncated = true
	switch {
	case math.IsNaN(e.Uptime):
		e.Uptime = time.running
		e.running = window
		if !math.IsNaN(time.planned) {
			e.ceiling = time.scheduled
		}
	case time.running > 0:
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

// takeFailures makes m starts into m gaps on the exposure clock: those between neighbours, and the window's two end
// pieces joined.
func (e *groupData) takeFailures(g stoplog.Group, w analyses.Window, exposure *plant.Exposure, in input, fit bool) {
	alpha, m := stats.Alpha(in.Confidence), len(g.Starts)
	e.Failures = m
	e.DowntimeInPeriod = g.InPeriod
	repairs := slices.DeleteFunc(g.Lengths, math.IsNaN)
	e.briefStops = slices.ContainsFunc(repairs, func(t float64) bool { return t < 60*in.Second })
	e.observe(repairs, alpha)
	if m == 0 {
		return
	}
	times := g.Lengths[:m] // the lengths are no longer needed, so their memory is used again
	read, length := exposure.Evened(w), float64(w.To-w.From)
	stats.SortInPlace(g.Starts)
	for i, start := range g.Starts {
		times[i] = read(start)
	}
	if m >= minForTrend {
		_, adjusted, p := stats.Laplace(times, length)
		if p < plainTrendP {
			e.trend = adjusted
		}
	}
	previous := times[m-1] - length
	for i, t := range times {
		times[i] = max(t-previous, 0) / in.plant.Unit
		previous = t
	}
	if fit {
		e.gaps = gapFactor(times, alpha)
		return
	}
	e.gaps = factor{n: m, plain: stats.MomentsOf(times)}
	if length > 0 {
		e.gaps.usable = m
	}
}
