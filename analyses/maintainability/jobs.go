package maintainability

import (
	"cmp"
	"math"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/internal/options"
	"upkeep/analyses/internal/stats"
	"upkeep/internal/warning"
)

const (
	maxPlots  = 60 // groups; more would not be looked at
	maxCurves = 6

	// meansApart is the share by which the fitted and the observed mean may differ before a plan that rests on
	// the one would be noticeably wrong by the other.
	meansApart = 0.2
)

// FromJobs analyses a table of jobs or of classes.
func FromJobs(jobs Jobs, opts Options, each analyses.Each) (*Result, error) {
	each = options.Each(each)
	err := opts.settle()
	if err != nil {
		return nil, err
	}
	r := newResult("jobs", opts)
	if jobs.Duration.Upper != nil || jobs.Effort.Upper != nil {
		r.Input = "classes"
	}
	jobs = r.screen(jobs, opts.MinDuration, opts.Hours)
	members, err := jobs.members()
	if err != nil {
		return nil, err
	}
	detail := details(members)
	r.Groups = make([]Group, len(members))
	// The whole plant's two measures are the longest tasks, so they are tasks of their own.
	if err := each(2*len(members), func(task int) {
		m, g := members[task/2], &r.Groups[task/2]
		if task%2 == 1 {
			g.Effort = jobs.measure(jobs.Effort, m.rows, opts, opts.Effort, detail[task/2])
			return
		}
		g.Name, g.Level, g.By, g.Splits, g.Manning = m.Name, m.Level, m.By, m.Splits, jobs.manning(m.rows, opts.Hours)
		g.Duration = jobs.measure(jobs.Duration, m.rows, opts, opts.Duration, detail[task/2])
	}); err != nil {
		return nil, err
	}
	if r.Rows.Used == 0 {
		warning.Add(&r.Notes, "", &warning.NoFailures{Analysis: "maintainability"})
	}
	r.labelNamesakes()
	r.conclude(opts.Mission)
	return r, nil
}

func newResult(input string, opts Options) *Result {
	return &Result{
		Input: input, MinSample: opts.MinSample, Mission: opts.Mission,
		DurationRequired: opts.Duration, EffortRequired: opts.Effort, confidence: opts.Confidence, catchAll: opts.CatchAll,
	}
}

// detail is how much of a group is drawn.
type detail struct {
	points int
	curve  bool
}

// details gives plots to the groups with the fewest splits and, among those, the most rows.
func details(members []member) []detail {
	order := make([]int, len(members))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(members[a].Splits-members[b].Splits, len(members[b].rows)-len(members[a].rows))
	})
	all := make([]detail, len(members))
	for rank, i := range order[:min(len(order), maxPlots+1)] {
		all[i] = detail{points: 40, curve: rank < maxCurves}
	}
	all[0].points = 150
	return all
}

// screen blanks the times that are no jobs, and accounts for them. With no job times, minDuration is held against the efforts.
func (r *Result) screen(j Jobs, minDuration, hours float64) Jobs {
	r.Rows = &analyses.Account{Given: j.N}
	var zero, short, blank int
	copied := false
	drop := func(row int, columns ...*Times) {
		if !copied { // the columns belong to the source, which other analyses read too
			j.Duration.Value, j.Effort.Value, copied = slices.Clone(j.Duration.Value), slices.Clone(j.Effort.Value), true
		}
		for _, c := range columns {
			if c.Value != nil {
				c.Value[row] = math.NaN()
			}
		}
	}
	for row := range j.N {
		duration, effort := j.Duration.most(row), j.Effort.most(row)
		switch {
		case duration > 0 && stats.Above(minDuration, duration) || j.Duration.Value == nil && effort > 0 && stats.Above(minDuration*hours, effort):
			short++
			drop(row, &j.Duration, &j.Effort)
			continue
		case duration == 0 || effort == 0:
			zero++
			if duration == 0 {
				drop(row, &j.Duration)
			}
			if effort == 0 {
				drop(row, &j.Effort)
			}
		case math.IsNaN(duration) && math.IsNaN(effort):
			blank++
		}
		if duration > 0 || effort > 0 {
			r.Rows.Used++
		}
	}
	r.Rows.LeftOut = j.N - r.Rows.Used
	warning.AddLeftOut(&r.Notes, "job", zero, short)
	if blank > 0 {
		warning.Add(&r.Notes, "", &warning.MissingTimes{Count: blank, Thing: "job"})
	}
	return j
}

// most returns the longest that a row's job can have taken, or NaN if it has no time.
func (t Times) most(row int) float64 {
	switch {
	case t.Value == nil:
		return math.NaN()
	case t.Upper == nil || math.IsNaN(t.Value[row]):
		return t.Value[row]
	case math.IsNaN(t.Upper[row]):
		return math.Inf(1)
	}
	return t.Upper[row]
}

// weigh returns how many jobs a row is, and what each of them counts for.
func (j Jobs) weigh(row int32) (count, weight float64) {
	count, weight = 1, 1
	if j.Count != nil {
		count = j.Count[row]
	}
	if j.Weight != nil {
		weight = j.Weight[row]
	}
	return count, weight
}

// manning is Σ effort / Σ duration in hours, over the jobs that have both.
func (j Jobs) manning(rows []int32, hours float64) float64 {
	if j.Duration.Value == nil || j.Effort.Value == nil || j.Duration.Upper != nil || j.Effort.Upper != nil {
		return math.NaN()
	}
	var effort, duration float64
	for _, row := range rows {
		if d, e := j.Duration.Value[row], j.Effort.Value[row]; d > 0 && e > 0 {
			count, weight := j.weigh(row)
			effort, duration = effort+count*weight*e, duration+count*weight*d
		}
	}
	return effort / (duration * hours)
}

func (r *Result) conclude(mission *Mission) {
	for _, kind := range []struct {
		name string
		of   func(Group) *Measure
	}{
		{"duration", func(g Group) *Measure { return g.Duration }},
		{"effort", func(g Group) *Measure { return g.Effort }},
	} {
		for _, g := range r.Groups {
			if m := kind.of(g); m != nil {
				m.Workload = mission.workload(m, kind.of(r.Groups[0]), r.Input == "models")
				r.warnOf(g, m, kind.name)
				if r.Input != "models" {
					r.count(g.Level, kind.name, m.Grade)
				}
			}
		}
	}
	r.find()
}

// workload is the failure rate × the mission's length × the mean job.
func (m *Mission) workload(group, all *Measure, model bool) float64 {
	switch {
	case m == nil:
		return math.NaN()
	case model:
		return m.FailureRate * m.Length * group.meanJob
	case m.ObservedFor > 0:
		return group.weight / m.ObservedFor * m.Length * group.meanJob
	}
	return m.FailureRate * group.weight / all.weight * m.Length * group.meanJob
}

func (r *Result) warnOf(g Group, m *Measure, measure string) {
	switch {
	case m.caveat == "small-sample" && (m == g.Duration || g.Duration == nil || g.Duration.caveat != m.caveat):
		warning.Add(&r.Notes, g.Title(), &warning.SmallSample{Needed: r.MinSample})
	case m.caveat == "no-spread":
		warning.Add(&r.Notes, g.Title(), &warning.NoSpread{Of: measure})
	case m.BestFit == noFit:
		warning.Add(&r.Notes, g.Title(), &warning.NoFit{Reason: "jobs", Measure: measure})
	case stats.Above(math.Abs(m.Mean.Estimate-m.ObservedMean), meansApart*m.ObservedMean):
		warning.Add(&r.Notes, g.Title(), &warning.MeansDiffer{Measure: measure, Share: meansApart})
	}
}

func (r *Result) count(level, measure, grade string) {
	if last := len(r.Grades) - 1; last < 0 || r.Grades[last].Level != level || r.Grades[last].Measure != measure {
		r.Grades = append(r.Grades, Grades{Level: level, Measure: measure})
	}
	switch g := &r.Grades[len(r.Grades)-1]; grade {
	case good:
		g.Good++
	case fair:
		g.Fair++
	case poor:
		g.Poor++
	default:
		g.Ungraded++
	}
}
