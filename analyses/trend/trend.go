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
	"upkeep/analyses/internal/plant"
	"upkeep/analyses/internal/stats"
	"upkeep/analyses/internal/stoplog"
	"upkeep/internal/warning"
)

// Period is one bar of the series.
type Period struct {
	Name string
	From int64
}

func (opts Options) periods() (all []analyses.Period) {
	for _, p := range opts.Periods {
		all = append(all, analyses.Period(p))
	}
	return all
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
	Coverage  *coverage.Log
	CatchAll  []string // the names that say nothing of a cause; nil for the usual words
	OwnAssets bool     // each group has only the assets that it has failures on
	Actions   []Action
}

// cutToLog leaves out the periods before the log, whose silence would look like a rise afterwards.
// late says that the log begins well inside the first period that is left.
func (opts *Options) cutToLog(p *plant.Plant) (s plant.Series, warnings []analyses.Warning, late bool) {
	if opts.Coverage == nil || opts.Window == nil {
		return plant.Cut(p.SpanOf(opts.Window), opts.periods(), math.MinInt64), nil, false
	}
	s = plant.Cut(p.SpanOf(opts.Window), opts.periods(), opts.Coverage.First())
	opts.Begins = opts.Coverage.Day(s.From)
	covered, warnings := opts.Coverage.Check(s.Window, "trend")
	opts.Incomplete = covered.Stale
	return s, warnings, covered.Short
}

// FromLog tests each group of a log of stops, on its exposure clock.
func FromLog(log analyses.Log, opts Options, each analyses.Each) (*Result, error) {
	each = options.Each(each)
	err := errors.Join(options.Confidence(&opts.Confidence), options.Log(log), checkActions(opts.Actions, log.Groups))
	if err != nil {
		return nil, err
	}
	p := plant.New(log)
	series, warnings, late := opts.cutToLog(p)
	failures, err := stoplog.Merge(p, stoplog.Options{Span: series.Span}, each)
	if err != nil {
		return nil, err
	}
	r := &Result{Begins: opts.Begins, Window: float64(series.To-series.From) / log.Unit}
	r.Groups = make([]Group, len(log.Groups))
	r.Warnings = warnings
	failures.Carried = 0 // a trend counts starts alone
	p.Note(&r.Notes, failures.Counts)
	groups, tested := p.GroupsOf(opts.OwnAssets, 0), testedSeries(failures.Groups, series, opts)
	err = each(len(r.Groups), func(i int) {
		g := Group{Name: log.Groups[i], exposure: groups.Exposure(i), starts: stats.Sort(failures.Groups[i].Starts)}
		g.testLog(series.Window, tested, log.Unit, opts.Confidence)
		g.Series = entries(failures.Groups[i], series, log.End != nil)
		if opts.Incomplete {
			g.Verdict = ""
		}
		r.Groups[i] = g
	})
	if err != nil {
		return nil, err
	}
	s := setting{confidence: opts.Confidence, catchAll: opts.CatchAll, isUneven: !groups.Whole.IsEven()}
	if len(series.Periods) > 0 {
		s.exposures = groups.Whole.ByPeriod(tested.Edges)
	}
	s.doubt = r.doubtOf(p, tested.Window, s.exposures, late, opts.Incomplete)
	r.weighActions(opts.Actions, series, log.Unit, s)
	if len(r.Groups) > 1 {
		r.Groups = slices.DeleteFunc(r.Groups, func(g Group) bool { return g.Failures == 0 })
	}
	r.conclude()
	r.find(s)
	return r, nil
}

// testedSeries is what the findings test. Without a period it ends at the last start: the log is silent while its
// last, perhaps very long, repair goes on, and that would look like a fall.
func testedSeries(groups []stoplog.Group, s plant.Series, opts Options) plant.Series {
	if opts.Window != nil {
		return s
	}
	s.To = s.From
	for _, g := range groups {
		if len(g.Starts) > 0 {
			s.To = max(s.To, slices.Max(g.Starts))
		}
	}
	return plant.Cut(s.Span, s.Periods, math.MinInt64)
}

// testLog reads the group's starts on its exposure clock. The plot and the rates stay on the wall clock.
func (g *Group) testLog(w analyses.Window, tested plant.Series, unit, confidence float64) {
	read := g.exposure.Evened(w)
	times := make([]float64, len(g.starts))
	for i, start := range g.starts {
		times[i] = read(start) / unit
	}
	length := float64(w.To-w.From) / unit
	g.test(times, length, confidence)
	g.z = laplace(times, read(tested.To)/unit)
	g.exposures = g.exposure.ByPeriod(tested.Edges)
	for i := range g.Plot {
		step := &g.Plot[i]
		if !g.exposure.IsEven() {
			at := w.From + int64(math.Round(step.At*unit))
			step.Failures = sort.Search(len(g.starts), func(k int) bool { return g.starts[k] > at })
			step.Fitted = g.fitted(read(at) / unit / length)
			step.Steady = float64(g.Failures) * read(at) / unit / length
		}
	}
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
	return FromAgesWith(groups, until, AgeOptions{Confidence: confidence})
}

// FromAgesWith is FromAges with the options of a fleet, of which it reads the confidence and the overhaul.
func FromAgesWith(groups []Ages, until float64, opts AgeOptions) *Result {
	r := &Result{Window: until, Notes: analyses.Notes{Rows: &analyses.Account{}}}
	if options.Confidence(&opts.Confidence) != nil {
		warning.Add(&r.Notes, "", &warning.BadOption{Option: "confidence"})
		groups = nil
	}
	for _, system := range groups {
		g := Group{Name: system.Name, greatestAge: until}
		g.test(slices.Sorted(slices.Values(system.Ages)), until, opts.Confidence)
		if g.PowerLaw != nil {
			g.PowerLaw.Scale = new(analyses.Point(until / math.Pow(g.logged, 1/g.PowerLaw.Shape.Estimate)))
		}
		r.Groups = append(r.Groups, g)
		r.Rows.Given += system.Rows
		r.Rows.Used += len(system.Ages)
	}
	r.Rows.LeftOut = r.Rows.Given - r.Rows.Used
	r.conclude()
	r.find(setting{confidence: opts.Confidence})
	r.findOverhauls(opts.Overhaul)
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
		if i >= maxPlots && !r.hasAction(g.Name) &&
			!slices.ContainsFunc(clearest, func(c Group) bool { return c.Name == g.Name }) {
			r.Groups[i].Plot = nil
			r.Groups[i].Curve = nil
		}
		if g.Failures < fewest {
			warning.Add(&r.Notes, g.Name, &warning.FewFailures{Needed: fewest, Purpose: "trend"})
		}
	}
}

func entries(stops stoplog.Group, series plant.Series, timed bool) []Entry {
	entries := make([]Entry, len(series.Periods))
	for i, p := range series.Periods {
		entries[i].Period = p.Name
		if !timed {
			entries[i].Downtime = math.NaN()
		}
	}
	for i := 0; len(entries) > 0 && i < len(stops.Starts); i++ {
		e := &entries[series.PeriodOf(stops.Starts[i])]
		e.Failures++
		if !math.IsNaN(stops.Lengths[i]) {
			e.Downtime += stops.Lengths[i]
		}
	}
	return entries
}

// verdictOf is the single two-sided test of an adjusted Laplace statistic.
func verdictOf(adjusted float64, failures int, confidence float64) string {
	z := stats.Z(1 - stats.Alpha(confidence))
	switch {
	case failures < fewest || math.IsNaN(adjusted):
		return ""
	case adjusted > z:
		return worsening
	case adjusted < -z:
		return improving
	}
	return noTrend
}

// test takes ascending times in a window from 0 to length.
func (g *Group) test(times []float64, length, confidence float64) {
	g.Failures = len(times)
	g.MeanRate = float64(len(times)) / length
	g.z = math.NaN()
	if len(times) == 0 || length == 0 {
		return
	}
	g.Laplace = &Laplace{}
	g.Laplace.Statistic, g.Laplace.Adjusted, g.Laplace.PValue = stats.Laplace(times, length)
	g.Verdict = verdictOf(g.Laplace.Adjusted, len(times), confidence)
	if g.Verdict != "" {
		g.z = g.Laplace.Adjusted
	}
	// With S = Σ ln(T/t), the shape is n/S. A failure at t = 0 has no logarithm.
	var s float64
	for _, t := range times {
		if t > 0 {
			g.logged++
			s += math.Log(length / t)
		}
	}
	if s > 0 {
		n, alpha := g.logged, stats.Alpha(confidence)
		g.PowerLaw = &PowerLaw{Rate: n * (n / s) / length, Shape: analyses.Estimate{
			Estimate: n / s, Lower: stats.ChiSquare(alpha, 2*n) / (2 * s), Upper: stats.ChiSquare(1-alpha, 2*n) / (2 * s),
		}}
	}
	const steps = 60
	for i := range steps + 1 {
		at := length * float64(i) / steps
		count := sort.Search(len(times), func(j int) bool { return stats.Above(times[j], at) })
		g.Plot = append(g.Plot, Step{At: at, Failures: count, Fitted: g.fitted(at / length), Steady: math.NaN()})
	}
}

// fitted returns the failures that the power law expects by a share of the window.
func (g *Group) fitted(share float64) float64 {
	if g.PowerLaw == nil {
		return math.NaN()
	}
	return float64(g.Failures) - g.logged + g.logged*math.Pow(share, g.PowerLaw.Shape.Estimate)
}
