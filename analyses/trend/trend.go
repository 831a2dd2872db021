// Package trend tests whether failures are becoming more frequent, by the adjusted
// Laplace test, and fits the power law of Crow and AMSAA.
package trend

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"sort"

	"upkeep/analyses"
	"upkeep/analyses/coverage"
	"upkeep/analyses/internal/options"
	"upkeep/analyses/internal/stats"
	"upkeep/analyses/internal/stoplog"
	"upkeep/internal/warning"
)

// Result is a trend analysis.
type Result struct {
	Begins string  `result:"begins"` // the day, for a log
	Window float64 `result:"window"`
	Groups []Group `result:"groups"` // most failures first
	analyses.Notes
}

// Group is one cause, part or asset.
type Group struct {
	Name     string    `result:"name"`
	Failures int       `result:"failures"`
	Verdict  string    `result:"verdict"` // worsening, improving or no-trend
	Laplace  *Laplace  `result:"laplace"`
	PowerLaw *PowerLaw `result:"power_law"`
	MeanRate float64   `result:"mean_rate"` // failures per unit of time over the window
	Series   []Entry   `result:"series"`
	Plot     []Step    `result:"plot"`

	z float64 // the adjusted Laplace statistic of its finding; NaN if it is not tested
}

// Laplace is the test for a trend.
type Laplace struct {
	Statistic float64 `result:"statistic"`
	Adjusted  float64 `result:"adjusted"`
	PValue    float64 `result:"p_value"`
}

// PowerLaw expects n·(t/T)^shape failures by time t.
type PowerLaw struct {
	Shape analyses.Estimate `result:"shape"`
	Rate  float64           `result:"present_rate"`
}

// Entry is the failures that start in one period.
type Entry struct {
	Period   string  `result:"period"`
	Failures int     `result:"failures"`
	Downtime float64 `result:"downtime"`
}

// Step is the count of failures up to a time from the window's start, beside the fit's.
type Step struct {
	At       float64 `result:"at"`
	Failures int     `result:"failures"`
	Fitted   float64 `result:"fitted"`
}

// Period is one bar of the series.
type Period struct {
	Name string
	From int64
}

// Options are the settings of a trend in a log.
type Options struct {
	Confidence float64
	Window     *analyses.Window // nil: the whole log
	Periods    []Period         // ascending, and covering the window
	Begins     string           // the window's first day
	Incomplete bool             // the log stops short of the window's end
	// Coverage, if it is given, cuts a Window to the periods from the log's first, settles Begins and Incomplete,
	// and adds the warnings.
	Coverage *coverage.Log
	CatchAll []string // the names that say nothing of a cause; nil for the usual words
}

// cutToLog leaves out the periods before the log, whose silence would look like a rise afterwards.
// late says that the log begins well inside the first period that is left.
func (opts *Options) cutToLog() (warnings []analyses.Warning, late bool) {
	if opts.Coverage == nil || opts.Window == nil || len(opts.Periods) == 0 {
		return nil, false
	}
	for len(opts.Periods) > 1 && opts.Periods[1].From <= opts.Coverage.First() {
		opts.Periods = opts.Periods[1:]
	}
	opts.Window = &analyses.Window{From: opts.Periods[0].From, To: opts.Window.To}
	opts.Begins = opts.Coverage.Day(opts.Window.From)
	covered, warnings := opts.Coverage.Check(*opts.Window, "trend")
	opts.Incomplete = covered.Stale
	return warnings, covered.Short
}

// FromLog tests each group of a log of stops.
func FromLog(log analyses.Log, opts Options, each analyses.Each) (*Result, error) {
	each = options.Each(each)
	err := errors.Join(options.Confidence(&opts.Confidence), options.Log(log))
	if err != nil {
		return nil, err
	}
	warnings, late := opts.cutToLog()
	rules := stoplog.Within(opts.Window, log)
	failures, err := stoplog.Merge(log, rules, each)
	if err != nil {
		return nil, err
	}
	r := &Result{Begins: opts.Begins, Window: float64(rules.Window.To-rules.Window.From) / log.Unit, Groups: make([]Group, len(log.Groups))}
	r.Warnings = warnings
	failures.Carried = 0 // a trend counts starts alone
	failures.Note(&r.Notes, len(log.Start))
	tested := testedWindow(failures.Groups, rules.Window, opts)
	err = each(len(r.Groups), func(i int) {
		stops := failures.Groups[i]
		times := make([]float64, len(stops.Starts))
		for j, t := range stats.Sort(stops.Starts) {
			times[j] = float64(t-rules.Window.From) / log.Unit
		}
		g := test(log.Groups[i], times, r.Window, opts.Confidence)
		g.z = laplace(times, float64(tested.To-tested.From)/log.Unit)
		g.Series = series(stops, opts.Periods, log.End != nil)
		if opts.Incomplete {
			g.Verdict = ""
		}
		r.Groups[i] = g
	})
	if len(r.Groups) > 1 {
		r.Groups = slices.DeleteFunc(r.Groups, func(g Group) bool { return g.Failures == 0 })
	}
	if err != nil {
		return nil, err
	}
	r.conclude()
	s := setting{confidence: opts.Confidence, catchAll: opts.CatchAll, exposures: exposuresOf(opts.Periods, tested)}
	s.doubt = r.doubtOf(log, tested, s.exposures, late, opts.Incomplete)
	r.find(s)
	return r, nil
}

// testedWindow is the window of the findings. Without a period it ends at the last start: the log is silent while
// its last, perhaps very long, repair goes on, and that would look like a fall.
func testedWindow(groups []stoplog.Group, window analyses.Window, opts Options) analyses.Window {
	if opts.Window != nil {
		return window
	}
	window.To = window.From
	for _, g := range groups {
		if len(g.Starts) > 0 {
			window.To = max(window.To, slices.Max(g.Starts))
		}
	}
	return window
}

// exposuresOf returns how much of each period lies in a window.
func exposuresOf(periods []Period, window analyses.Window) []float64 {
	exposures := make([]float64, len(periods))
	for i, p := range periods {
		to := window.To
		if i+1 < len(periods) {
			to = min(to, periods[i+1].From)
		}
		exposures[i] = float64(max(to-max(p.From, window.From), 0))
	}
	return exposures
}

// laplace returns the adjusted statistic of ascending times, or NaN if they are too few.
func laplace(times []float64, length float64) float64 {
	if len(times) < fewest || length == 0 {
		return math.NaN()
	}
	_, adjusted, _ := stats.Laplace(times, length)
	return adjusted
}

// Ages is one system's ages at failure.
type Ages struct {
	Name string
	Rows int // with those that are no failures
	Ages []float64
}

// FromAges tests systems that were observed from age 0 to until.
func FromAges(groups []Ages, until, confidence float64) *Result {
	r := &Result{Window: until, Notes: analyses.Notes{Rows: &analyses.Account{}}}
	if options.Confidence(&confidence) != nil {
		warning.Add(&r.Notes, "", &warning.BadOption{Option: "confidence"})
		groups = nil
	}
	for _, g := range groups {
		r.Groups = append(r.Groups, test(g.Name, slices.Sorted(slices.Values(g.Ages)), until, confidence))
		r.Rows.Given, r.Rows.Used = r.Rows.Given+g.Rows, r.Rows.Used+len(g.Ages)
	}
	r.Rows.LeftOut = r.Rows.Given - r.Rows.Used
	r.conclude()
	r.find(setting{confidence: confidence})
	return r
}

const (
	worsening = "worsening"
	improving = "improving"
	noTrend   = "no-trend"

	// fewest is the number of failures from which the Laplace statistic is close enough to normal.
	fewest   = 4
	maxPlots = 8
)

func (r *Result) conclude() {
	slices.SortFunc(r.Groups, func(a, b Group) int { return cmp.Or(b.Failures-a.Failures, cmp.Compare(a.Name, b.Name)) })
	if len(r.Groups) == 0 || r.Groups[0].Failures == 0 {
		warning.Add(&r.Notes, "", &warning.NoFailures{Analysis: "trend"})
		return
	}
	// Charts are kept for the groups with the most failures, and for those with the clearest trend each way.
	clearest := slices.DeleteFunc(slices.Clone(r.Groups), func(g Group) bool { return g.Verdict == "" })
	slices.SortStableFunc(clearest, func(a, b Group) int { return cmp.Compare(a.Laplace.Adjusted, b.Laplace.Adjusted) })
	if len(clearest) > 2*maxPlots {
		clearest = slices.Delete(clearest, maxPlots, len(clearest)-maxPlots)
	}
	for i, g := range r.Groups {
		if i >= maxPlots && !slices.ContainsFunc(clearest, func(c Group) bool { return c.Name == g.Name }) {
			r.Groups[i].Plot = nil
		}
		if g.Failures < fewest {
			warning.Add(&r.Notes, g.Name, &warning.FewFailures{Needed: fewest, Purpose: "trend"})
		}
	}
}

func series(stops stoplog.Group, periods []Period, timed bool) []Entry {
	entries := make([]Entry, len(periods))
	for i, p := range periods {
		if entries[i].Period = p.Name; !timed {
			entries[i].Downtime = math.NaN()
		}
	}
	for i, start := range stops.Starts {
		after := sort.Search(len(periods), func(p int) bool { return periods[p].From > start })
		if after == 0 {
			continue // a Go program has named no period for it
		}
		e := &entries[after-1]
		e.Failures++
		if !math.IsNaN(stops.Lengths[i]) {
			e.Downtime += stops.Lengths[i]
		}
	}
	return entries
}

// test takes ascending times in a window from 0 to length.
func test(name string, times []float64, length, confidence float64) Group {
	g := Group{Name: name, Failures: len(times), MeanRate: float64(len(times)) / length, z: laplace(times, length)}
	if len(times) == 0 || length == 0 {
		return g
	}
	alpha := stats.Alpha(confidence)
	g.Laplace = &Laplace{}
	g.Laplace.Statistic, g.Laplace.Adjusted, g.Laplace.PValue = stats.Laplace(times, length)
	switch z := stats.Z(1 - alpha); {
	case len(times) < fewest:
	case g.Laplace.Adjusted > z:
		g.Verdict = worsening
	case g.Laplace.Adjusted < -z:
		g.Verdict = improving
	default:
		g.Verdict = noTrend
	}

	// With S = Σ ln(T/t), the shape is n/S. A failure at t = 0 has no logarithm.
	var n, s float64
	for _, t := range times {
		if t > 0 {
			n, s = n+1, s+math.Log(length/t)
		}
	}
	shape := math.NaN()
	if s > 0 {
		shape = n / s
		g.PowerLaw = &PowerLaw{
			Shape: analyses.Estimate{Estimate: shape, Lower: stats.ChiSquare(alpha, 2*n) / (2 * s), Upper: stats.ChiSquare(1-alpha, 2*n) / (2 * s)},
			Rate:  n * shape / length,
		}
	}
	const steps = 60
	for i := range steps + 1 {
		at := length * float64(i) / steps
		count := sort.Search(len(times), func(j int) bool { return stats.Above(times[j], at) })
		g.Plot = append(g.Plot, Step{at, count, float64(len(times)) - n + n*math.Pow(at/length, shape)})
	}
	return g
}
