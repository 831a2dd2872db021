package specs

import "upkeep/internal/period"

// Trend holds the keys of a trend analysis.
type Trend struct {
	History       int // periods
	ObservedUntil float64
	*TrendOptions // never nil once it is loaded
}

// TrendOptions are the further keys of a trend.
type TrendOptions struct {
	CatchAll []string // nil: the usual words
	OfFleet  bool     // it is of many assets, by their age
	Ages     []float64
	Overhaul *Overhaul
	Actions  []*Action
}

func newTrend() Kind {
	return &Trend{History: 12, ObservedUntil: absent, TrendOptions: &TrendOptions{}}
}

func (t *Trend) keys() []key {
	return []key{
		historyKey(&t.History, "How many periods, ending with the study's, are tested."),
		catchAllKey(&t.CatchAll),
		bind("observed_until", &t.ObservedUntil, positiveTime, "The system's age when observation ended, for a table of ages at failure."),
		bind("by", &t.OfFleet, into(choice("age"), func(string, place) bool { return true }),
			"Tests a log by each asset's scheduled time since it entered service."),
		bind("ages", &t.Ages, list(positiveTime), "The ages at which an asset's mean number of failures is wanted."),
		bind("overhaul", &t.Overhaul, object(func() *Overhaul { return &Overhaul{} }),
			"Finds the cheapest interval between overhauls: {cost: 5000, repair_cost: 400}."),
		bind("actions", &t.Actions, list(object(func() *Action { return &Action{} })),
			"What was done about the failures, so that the report says whether it worked."),
	}
}

// ByAge reports whether the trend is of one system's ages, and not of a log or a fleet.
func (t *Trend) ByAge() bool { return t.ObservedUntil > 0 }

func (t *Trend) link(l *loader, _ *Study, a *Analysis) {
	l.exactlyOne(a.At, "a trend analysis", "source")
	l.checkHistory(a, t.History)
	r := rolesOf(a.Source)
	switch {
	case r == nil || a.At.broken:
	case r.Age != nil && (r.Start == nil || t.ByAge() || t.OfFleet):
		t.linkAges(l, a, r)
	case r.Start != nil:
		t.linkLog(l, a, r)
	default:
		l.wrongRoles(a.At.Of("source"), a.Source, "trend",
			"start (a log of stops), or age (ages at failure, with asset for a fleet)")
	}
}

func (t *Trend) linkAges(l *loader, a *Analysis, r *Roles) {
	l.refuse(a.At, "with ages", "history", "actions")
	if r.Age.IsInterval() || r.Age.Between != nil {
		l.refuse(r.at, "as an interval in a trend", "age")
	}
	t.OfFleet = r.Asset != nil && !t.ByAge()
	if t.OfFleet {
		l.refuse(r.at, "in a trend, whose systems are named by asset", "item")
		return
	}
	if !t.ByAge() {
		l.failAt(a.At.self, "a trend of ages needs observed_until").
			Hint("give the system's age when observation ended. For a fleet, name the role asset instead")
	}
	l.refuse(a.At, "with one system", "ages")
	l.refuse(r.at, "in a trend, where each row is one failure of one system", "count", "item", "entry_age")
}

func (t *Trend) linkLog(l *loader, a *Analysis, r *Roles) {
	l.refuse(a.At, "with a log, which has dates", "observed_until")
	l.checkLog(r)
	if !t.OfFleet {
		l.refuse(a.At, "in a log without by: age", "ages", "overhaul")
		for _, action := range t.Actions {
			if a.GroupBy != nil {
				l.exactlyOne(action.At, "an action in an analysis with group_by", "group")
			}
		}
		return
	}
	l.refuse(a.At, "with by: age", "history", "actions")
	register := rolesOf(a.Source.Register)
	if a.Source.register.name == "" || register != nil && register.InService.IsZero() {
		l.failAt(a.At.Of("by"), "by: age needs to know when each asset entered service").
			Hint("give the source a register that has the role in_service")
	}
}

// Overhaul holds the costs that an interval between overhauls is found from.
type Overhaul struct {
	placed
	Cost, RepairCost float64
}

func (o *Overhaul) keys() []key {
	return []key{
		need("cost", &o.Cost, positive, "What an overhaul costs. It makes the asset as good as new."),
		need("repair_cost", &o.RepairCost, positive, "What a failure costs. Its repair leaves the asset as old as it was."),
	}
}

// Action is something that was done about a group's failures.
type Action struct {
	At          Places
	Date        period.Period // a single day
	Group, What string
}

func (a *Action) places() *Places { return &a.At }

func (a *Action) keys() []key {
	day := scalar("a date such as 2025-06-10", &schema{Type: "string"}, func(_ *loader, s string) (period.Period, bool) {
		p, err := period.Between(s, s)
		return p, err == nil
	})
	return []key{
		need("date", &a.Date, day, "The day from which it was in effect."),
		bind("group", &a.Group, words, "The group whose failures it was to make rarer. Needed with group_by."),
		need("what", &a.What, words, "What was done, in a few words."),
	}
}
