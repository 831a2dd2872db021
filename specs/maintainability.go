package specs

import "upkeep/internal/text"

// Maintainability holds the keys of a maintainability analysis.
type Maintainability struct {
	Levels      [][]Column // group_by, if given, is the first
	SplitBy     []Column
	MinSample   int
	CatchAll    []string // nil: the usual words
	MinDuration float64
	Within      []float64
	Requirement *Requirement
	Mission     *Mission
	Blend       []*Blended // a plain source is a blend of one
	Models      []*JobModel
}

func newMaintainability() Kind {
	return &Maintainability{MinSample: 32, Requirement: &Requirement{}}
}

func (m *Maintainability) keys() []key {
	return []key{
		bind("levels", &m.Levels, list(list(column)), "Several groupings, one after another, such as [Section, Equipment]."),
		bind("split_by", &m.SplitBy, list(column), "Headings such as skill or type of work, crossed with each other and with every level."),
		catchAllKey(&m.CatchAll),
		bind("min_sample", &m.MinSample, whole(2), "The fewest jobs that a distribution is fitted to. Default: 32."),
		bind("min_duration", &m.MinDuration, notNegativeTime, "Shorter jobs are left out and counted."),
		bind("within", &m.Within, list(positiveTime), "Times t for M(t), the chance that a job is done within t."),
		bind("requirement", &m.Requirement, object(func() *Requirement { return &Requirement{} }), "The most that jobs may take, such as {duration: {mean: 4, p95: 12}}."),
		bind("mission", &m.Mission, object(func() *Mission { return &Mission{FailureRate: absent, ObservedFor: absent} }), "The mission whose workload is wanted."),
		bind("blend", &m.Blend, list(object(func() *Blended { return &Blended{Weight: 1} })), "Weighted sources, in place of source."),
		bind("models", &m.Models, named(object(func() *JobModel { return &JobModel{} }), func(v *JobModel, name string) { v.Name = name }), "Published lines by group, in place of source."),
	}
}

func (m *Maintainability) link(l *loader, s *Study, a *Analysis) {
	l.exactlyOne(a.At, "a maintainability analysis", "source", "blend", "models")
	if a.GroupBy != nil {
		m.Levels = append([][]Column{a.GroupBy}, m.Levels...)
	}
	if len(m.SplitBy) > 8 {
		l.failAt(a.At.Of("split_by"), "split_by has more than 8 headings").Hint("each one doubles the groups: move some to levels")
	}
	var timed, laboured bool
	for _, model := range m.Models {
		timed, laboured = timed || model.Duration != nil, laboured || model.Effort != nil
	}
	if m.Models != nil {
		l.refuse(a.At, "with models", "where", "group_by", "levels", "split_by", "min_sample", "min_duration")
		if m.Mission != nil {
			l.refuse(m.Mission.at, "with models, which have no jobs to count", "observed_for")
		}
	}
	if a.Source != nil && m.Blend == nil {
		m.Blend = []*Blended{{Weight: 1, source: a.source}}
	}
	known := m.Models != nil || m.Blend != nil
	for _, b := range m.Blend {
		b.Source = l.findSource(s, b.source)
		r := rolesOf(b.Source)
		if known = known && r != nil; r == nil {
			continue
		}
		hasTime := r.Duration != nil || r.End != nil
		if !hasTime && r.Effort == nil {
			l.wrongRoles(b.source.at, b.Source, "maintainability", "duration (or start and end), effort, or both")
			known = false
		}
		if r.Duration.IsInterval() {
			l.refuse(r.at, "with classes of duration", "end")
			l.refuse(a.At, "with classes of duration", "min_duration")
		}
		timed, laboured = timed || hasTime, laboured || r.Effort != nil
	}
	if known && !timed {
		l.refuse(m.Requirement.at, "where no job time is given", "duration")
	}
	if known && !laboured {
		l.refuse(m.Requirement.at, "where no effort is given", "effort")
	}
}

// Requirement is the most that jobs may take.
type Requirement struct {
	placed
	Duration, Effort *Ceilings
}

func (r *Requirement) keys() []key {
	ceilings := func(time rule[float64]) rule[*Ceilings] {
		return object(func() *Ceilings { return &Ceilings{time: time} })
	}
	return []key{
		bind("duration", &r.Duration, ceilings(positiveTime), "For job time."),
		bind("effort", &r.Effort, ceilings(labourHours), "For job effort, in labour hours."),
	}
}

// Ceilings holds the most that each figure may be; 0 means no requirement.
type Ceilings struct {
	placed
	Mean, Median, P95, P99, P999 float64
	time                         rule[float64]
}

func (c *Ceilings) keys() []key {
	return []key{
		bind("mean", &c.Mean, c.time, "The most that the mean may be."),
		bind("median", &c.Median, c.time, "The most that the median may be."),
		bind("p95", &c.P95, c.time, "The most that the 95th percentile may be."),
		bind("p99", &c.P99, c.time, "The most that the 99th percentile may be."),
		bind("p999", &c.P999, c.time, "The most that the 99.9th percentile may be."),
	}
}

// Mission is a stretch of running whose workload is wanted.
type Mission struct {
	placed
	Length, FailureRate, ObservedFor float64
}

func (m *Mission) keys() []key {
	return []key{
		need("length", &m.Length, positiveTime, "The mission's running time."),
		bind("failure_rate", &m.FailureRate, positive, "Jobs per unit of time, for the whole plant."),
		bind("observed_for", &m.ObservedFor, positiveTime, "The running time that the records cover, from which each group's rate follows."),
	}
}

func (m *Mission) check(l *loader) { l.exactlyOne(m.at, "a mission", "failure_rate", "observed_for") }

// Blended is a source whose jobs each count Weight times.
type Blended struct {
	placed
	Source *Source
	Weight float64
	source ref
}

func (b *Blended) keys() []key {
	return []key{
		need("source", &b.source, reference, "The name of a source."),
		bind("weight", &b.Weight, positive, "How many times each of its jobs counts. Default: 1."),
	}
}

// JobModel is a group that is known by published figures.
type JobModel struct {
	placed
	Name             string
	Duration, Effort *Line
}

func (m *JobModel) keys() []key {
	line := func(time rule[float64]) rule[*Line] {
		return object(func() *Line { return &Line{P95: absent, Sigma: absent, time: time} })
	}
	return []key{
		bind("duration", &m.Duration, line(positiveTime), "Job time: {median, p95} or {median, sigma}."),
		bind("effort", &m.Effort, line(labourHours), "Job effort: {median, p95} or {median, sigma}."),
	}
}

func (m *JobModel) check(l *loader) {
	if m.Duration == nil && m.Effort == nil {
		l.exactlyOne(m.at, "a model", "duration", "effort")
	}
}

// Line is a lognormal distribution given by its median and one more figure.
type Line struct {
	placed
	Median, P95, Sigma float64
	time               rule[float64]
}

func (n *Line) keys() []key {
	return []key{
		need("median", &n.Median, n.time, "The median."),
		bind("p95", &n.P95, n.time, "The 95th percentile."),
		bind("sigma", &n.Sigma, logSpread, "The standard deviation of the natural logarithms."),
	}
}

func (n *Line) check(l *loader) {
	l.exactlyOne(n.at, "a line", "p95", "sigma")
	if n.P95 < n.Median {
		l.failAt(n.at.Of("p95"), "p95 (%s) is below the median (%s)", text.Digits(n.P95, 6), text.Digits(n.Median, 6)).Hint("check whether the two are swapped")
	}
}
