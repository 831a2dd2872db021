package specs

// Life holds the keys of a life analysis.
type Life struct {
	Distribution  string
	Shape         float64
	BLives        []float64 // percentages
	ReliabilityAt []float64
	Forecast      float64
}

func newLife() Kind {
	return &Life{Distribution: "weibull", Shape: absent, BLives: []float64{10}, Forecast: absent}
}

func (f *Life) keys() []key {
	return []key{
		bind("distribution", &f.Distribution, choice("weibull", "lognormal", "exponential", "best"), "The distribution that B-lives, reliability and the forecast use. Default: weibull."),
		bind("shape", &f.Shape, number("a shape of 0.05 or more", &schema{Minimum: new(0.05)}), "A Weibull shape that is known from experience."),
		bind("b_lives", &f.BLives, list(percentage), "The percentages failed whose ages are wanted. Default: [10]."),
		bind("reliability_at", &f.ReliabilityAt, list(positiveTime), "The ages at which the share surviving is wanted."),
		bind("forecast", &f.Forecast, positiveTime, "A time ahead, in which the survivors' failures are forecast."),
	}
}

func (f *Life) link(l *loader, _ *Study, a *Analysis) {
	l.exactlyOne(a.At, "a life analysis", "source")
	if f.Distribution == "lognormal" || f.Distribution == "exponential" {
		l.refuse(a.At, "with the "+f.Distribution+" distribution", "shape")
	}
	l.checkLives(a.source.at, a.Source, "life")
}

func (l *loader) checkLives(at place, s *Source, kind string) {
	switch r := rolesOf(s); {
	case r == nil:
	case r.Age == nil:
		l.wrongRoles(at, s, kind, "age, and status if some units have not failed")
	case r.Item != nil:
		l.refuse(r.at, "with item, where each row is one reading", "count", "entry_age")
		if r.Age.IsInterval() {
			l.refuse(r.at, "with ages that are intervals", "item")
		}
	}
}
