package specs

import (
	"strconv"

	"upkeep/internal/text"
)

// Downtime holds the keys of a downtime analysis.
type Downtime struct {
	Method       string
	Uptime       float64
	Assets       int // 0: those in the log
	OwnAssets    bool
	MinDuration  float64
	MaxDowntime  float64
	DowntimeCost float64 // 0: none
	Baseline     string
	Compare      bool
	FetchUsual   bool     // a query must fetch all the periods that show what is usual, and not only the one before
	CatchAll     []string // nil: the usual words
	Top          int
	Models       []*DowntimeModel
}

func newDowntime() Kind { return &Downtime{Uptime: absent, MaxDowntime: absent, Top: 15} }

// ownAssets stands for the word own where a number of assets is read.
const ownAssets = -1

func (d *Downtime) keys() []key {
	assets := scalar("a whole number of 1 or more, or own", anyOf(&schema{Type: "integer", Minimum: new(1.0)}, &schema{Enum: []string{"own"}}),
		func(_ *loader, s string) (int, bool) {
			if s == "own" {
				return ownAssets, true
			}
			n, err := strconv.ParseInt(s, 10, 32)
			return int(n), err == nil && n > 0
		})
	return []key{
		bind("method", &d.Method, choice("gamma", "robust", "fitted", "gray-lewis", "approximate"),
			"How limits are found. Default: gamma for a log (robust in version 1), robust for times, and fitted for models."),
		bind("uptime", &d.Uptime, positiveTime, "The running time that downtime is stated for. A table of times and models need it; a log is projected to it."),
		bind("assets", &d.Assets, assets, "How many assets there are, if some never stopped; or own, if each group has only its own."),
		bind("min_duration", &d.MinDuration, notNegativeTime, "Shorter stops, after merging, are left out and counted."),
		bind("max_downtime", &d.MaxDowntime, positiveTime, "The most downtime that a group may cause."),
		bind("baseline", &d.Baseline, words, "The group that the others are design alternatives to."),
		compareKey(&d.Compare),
		bind("downtime_cost", &d.DowntimeCost, positive, "What a unit of time of downtime costs in lost production."),
		catchAllKey(&d.CatchAll),
		topKeyOf(&d.Top),
		bind("models", &d.Models, named(object(func() *DowntimeModel { return &DowntimeModel{} }), func(v *DowntimeModel, name string) { v.Name = name }), "Fitted distributions by group, in place of source."),
	}
}

func (d *Downtime) link(l *loader, s *Study, a *Analysis) {
	l.exactlyOne(a.At, "a downtime analysis", "source", "models")
	if d.Assets == ownAssets {
		d.Assets, d.OwnAssets = 0, true
	}
	d.FetchUsual = versions[s.version].fetchesUsual
	d.settleMethod(l, s, a)
	needUptime := func(what string) {
		if !a.At.Has("uptime") && !a.At.broken {
			l.failAt(a.At.self, "%s needs uptime", what).Hint("add the running time that downtime is stated for, such as uptime: 8000")
		}
	}
	switch r := rolesOf(a.Source); {
	case d.Models != nil:
		needUptime("an analysis of models")
		l.refuse(a.At, "with models", "where", "group_by", "assets", "min_duration", "compare")
		if d.Baseline != "" {
			find(l, ref{text.Fold(d.Baseline), a.At.Of("baseline")}, d.Models, func(m *DowntimeModel) string { return text.Fold(m.Name) }, "models")
		}
	case r == nil:
	case r.IsLog():
		l.checkLog(r)
		l.checkCompare(s, a, d.Compare)
		if a.Source.Register != nil {
			l.refuse(a.At, "with a register, which lists the assets", "assets")
		}
		if d.OwnAssets && r.Asset == nil {
			l.failAt(a.At.Of("assets"), "assets: own needs to know the assets").Hint("name the asset column under the source's columns")
		}
	case r.Between != nil && r.Duration != nil && !r.Duration.IsInterval():
		needUptime("a table of times")
		l.refuse(a.At, "with a table of times", "assets", "compare")
		l.refuse(r.at, "in a table of times, where each row is one failure", "count")
	case !r.Count.IsZero() && r.Downtime != nil:
		l.refuse(a.At, "with totals", "assets", "min_duration", "compare", "method")
	default:
		l.wrongRoles(a.At.Of("source"), a.Source, "downtime",
			"start with end or duration (a log), time_between_failures and duration (a table of times), or count and downtime (totals)")
	}
}

func (d *Downtime) settleMethod(l *loader, s *Study, a *Analysis) {
	roles := rolesOf(a.Source)
	isLog := roles != nil && roles.IsLog()
	switch {
	case d.Method == "gamma" && (d.Models != nil || roles != nil && !isLog):
		l.failAt(a.At.Of("method"), "the gamma method needs a log, with the start of each stop").
			Hint("remove method, or write robust")
	case d.Method != "":
	case d.Models != nil:
		d.Method = "fitted"
	case isLog:
		d.Method = versions[s.version].logMethod
	default:
		d.Method = "robust"
	}
}

// DowntimeModel is a group that is known by its fitted distributions.
type DowntimeModel struct {
	placed
	Name     string
	Failures *Weibull
	Repairs  *Lognormal
}

func (m *DowntimeModel) keys() []key {
	return []key{
		need("weibull", &m.Failures, object(func() *Weibull { return &Weibull{sampled: true} }), "The times between failures: {shape, scale, n}."),
		need("lognormal", &m.Repairs, object(func() *Lognormal { return &Lognormal{} }), "The repair times: {mu, sigma, n}."),
	}
}

// Weibull is a given Weibull distribution, and the size of the sample behind it if that matters.
type Weibull struct {
	placed
	Shape, Scale float64
	N            int
	sampled      bool
}

func (w *Weibull) keys() []key {
	keys := []key{
		need("shape", &w.Shape, number("a shape of 0.05 or more", &schema{Minimum: new(0.05)}), "The shape β."),
		need("scale", &w.Scale, positiveTime, "The scale η."),
	}
	if w.sampled {
		keys = append(keys, need("n", &w.N, sampleSize, "How many times it was fitted to."))
	}
	return keys
}

// Lognormal is a given lognormal distribution, fitted to N times.
type Lognormal struct {
	placed
	Mu, Sigma float64
	N         int
}

func (m *Lognormal) keys() []key {
	return []key{
		need("mu", &m.Mu, number("the mean of the logarithms, between -100 and 100", &schema{Above: new(-100.0), Below: new(100.0)}), "The mean of the natural logarithms."),
		need("sigma", &m.Sigma, logSpread, "Their standard deviation."),
		need("n", &m.N, sampleSize, "How many times it was fitted to."),
	}
}

var sampleSize = scalar("a whole number of 1 or more, and under 10 million", &schema{Type: "integer", Minimum: new(1.0), Below: new(1e7)},
	func(_ *loader, s string) (int, bool) {
		n, err := strconv.Atoi(s)
		return n, err == nil && n >= 1 && n < 1e7
	})

var logSpread = number("the standard deviation of the logarithms, from 0 to under 10", &schema{Minimum: new(0.0), Below: new(10.0)})
