package specs

// Trend holds the keys of a trend analysis.
type Trend struct {
	History       int // periods
	ObservedUntil float64
	CatchAll      []string // nil: the usual words
}

func newTrend() Kind { return &Trend{History: 12, ObservedUntil: absent} }

func (t *Trend) keys() []key {
	return []key{
		bind("history", &t.History, whole(1), "How many periods, ending with the study's, are tested. Default: 12."),
		catchAllKey(&t.CatchAll),
		bind("observed_until", &t.ObservedUntil, positiveTime, "The system's age when observation ended, for a table of ages at failure."),
	}
}

// ByAge reports whether the trend is of one system's ages, and not of a log.
func (t *Trend) ByAge() bool { return t.ObservedUntil > 0 }

func (t *Trend) link(l *loader, _ *Study, a *Analysis) {
	l.exactlyOne(a.At, "a trend analysis", "source")
	if t.History > 1000 {
		l.failAt(a.At.Of("history"), "history is more than 1,000 periods").Hint("use a longer period, or none for the whole log")
	}
	switch r := rolesOf(a.Source); {
	case r == nil || a.At.broken:
	case r.Age != nil && (r.Start == nil || t.ByAge()):
		l.exactlyOne(a.At, "a trend of ages", "observed_until")
		l.refuse(a.At, "with ages", "history")
		l.refuse(r.at, "in a trend, where each row is one failure of one system", "count", "item", "entry_age")
		if r.Age.IsInterval() {
			l.refuse(r.at, "as an interval in a trend", "age")
		}
	case r.Start != nil:
		l.refuse(a.At, "with a log, which has dates", "observed_until")
		l.checkLog(r)
	default:
		l.wrongRoles(a.At.Of("source"), a.Source, "trend", "start (a log of stops) or age (one system's ages at failure)")
	}
}
