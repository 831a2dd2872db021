package specs

import "upkeep/internal/text"

// Life holds the keys of a life analysis.
type Life struct {
	Part          string
	Distribution  string
	Shape         float64
	BLives        []float64 // percentages
	ReliabilityAt []float64
	Forecast      float64
	FailsAt       *FailsAt
}

// FailsAt is the level at which an item's readings count as a failure.
type FailsAt struct {
	placed
	Parameter Column
	Level     float64
	Direction string
}

func (f *FailsAt) keys() []key {
	return []key{
		need("parameter", &f.Parameter, column, "The heading of the readings."),
		need("level", &f.Level, anyNumber, "An item fails where its readings first reach this."),
		bind("direction", &f.Direction, choice("rising", "falling"), "Which way wear moves the parameter. Default: rising."),
	}
}

var distribution = choice("weibull", "lognormal", "exponential", "best", "limited", "mixture")

const partDoc = "What the units are, in the plural, as the findings should name them: pump bearings."

func newLife() Kind {
	return &Life{Distribution: "weibull", Shape: absent, BLives: []float64{10}, Forecast: absent}
}

func (f *Life) keys() []key {
	return []key{
		bind("part", &f.Part, words, partDoc),
		bind("distribution", &f.Distribution, distribution,
			"The distribution that B-lives, reliability and the forecast use. Default: weibull."),
		bind("shape", &f.Shape, number("a shape of 0.05 or more", &schema{Minimum: new(0.05)}), "A Weibull shape that is known from experience."),
		bind("b_lives", &f.BLives, list(percentage), "The percentages failed whose ages are wanted. Default: [10]."),
		bind("reliability_at", &f.ReliabilityAt, list(positiveTime), "The ages at which the share surviving is wanted."),
		bind("forecast", &f.Forecast, positiveTime, "A time ahead, in which the survivors' failures are forecast."),
		bind("fails_at", &f.FailsAt, object(func() *FailsAt { return &FailsAt{} }),
			"Takes lives from readings that reach a level: {parameter: Wear, level: 10}."),
	}
}

func (f *Life) link(l *loader, _ *Study, a *Analysis) {
	l.exactlyOne(a.At, "a life analysis", "source")
	if f.Distribution != "weibull" && f.Distribution != "best" {
		l.refuse(a.At, "with the "+f.Distribution+" distribution", "shape")
	}
	l.checkLives(a.source.at, a.Source, "life")
	l.checkModes(a, a.Source, f.Distribution)
	roles := rolesOf(a.Source)
	switch {
	case f.FailsAt == nil || roles == nil:
	case roles.Item == nil || roles.Age == nil:
		l.failAt(a.At.Of("fails_at"), "fails_at needs to know whose readings these are").
			Hint("give the source the roles item and age, with a row for each reading")
	default:
		l.refuse(roles.at, "with fails_at, which is one way to fail", "mode")
	}
}

// checkModes refuses what the modes' own Weibull fits leave no room for.
func (l *loader) checkModes(a *Analysis, s *Source, distribution string) {
	roles := rolesOf(s)
	if roles == nil || roles.Mode.IsZero() {
		return
	}
	l.refuse(a.At, "with the role mode, since each mode has its own", "shape")
	if distribution != "weibull" {
		l.refuse(a.At, "as "+distribution+" with the role mode, which fits a Weibull to each", "distribution")
	}
	if roles.Age.IsInterval() {
		l.refuse(roles.at, "with ages that are intervals", "mode")
	}
}

func (l *loader) checkLives(at place, s *Source, kind string) {
	switch r := rolesOf(s); {
	case r == nil:
	case r.HasLivesInLog() && r.Asset == nil:
		l.failAt(at, "lives from a log need to know the asset of each job").
			Hint("name the asset column under the columns of %s. For a table of lives, name age", text.Quote(s.Name))
	case r.HasLivesInLog():
		l.checkLog(r)
		l.refuse(r.at, "in lives from a log, where kinds tells failures from planned work", "status", "item", "entry_age")
	case r.Age == nil:
		l.wrongRoles(at, s, kind, "age, and status if some units have not failed. For a log of jobs, name asset and start")
	case r.Age.Between != nil:
		l.refuse(r.at, "with an age between two dates", "item", "start")
	case r.Item != nil:
		l.refuse(r.at, "with item, where each row is one reading", "count", "entry_age")
		if r.Age.IsInterval() {
			l.refuse(r.at, "with ages that are intervals", "item")
		}
	}
}
