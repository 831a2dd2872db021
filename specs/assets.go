package specs

// Assets holds the keys of an analysis of assets.
type Assets struct {
	History      int // periods
	Cause        []Column
	RepeatWithin float64 // 0: a week
}

func newAssets() Kind { return &Assets{History: 12} }

func (s *Assets) keys() []key {
	return []key{
		historyKey(&s.History, "How many periods, ending with the study's, are looked at."),
		bind("cause", &s.Cause, list(column), "The heading or label of the cause. A repeat must then have the same."),
		bind("repeat_within", &s.RepeatWithin, positiveTime,
			"How soon after the end of a failure the next is a repeat. Default: 7 days."),
	}
}

// maxRepeatYears keeps the time within what a duration can hold.
const maxRepeatYears = 100

func (s *Assets) link(l *loader, study *Study, a *Analysis) {
	roles := l.needLog(a)
	if roles != nil && roles.Asset == nil {
		l.failAt(a.At.Of("source"), "an analysis of assets needs to know them").
			Hint("name the asset column under the source's columns")
	}
	if s.RepeatWithin*study.UnitSeconds > maxRepeatYears*365*86400 {
		l.failAt(a.At.Of("repeat_within"), "repeat_within is more than %d years", maxRepeatYears).
			Hint("write a time such as 7 days")
	}
	l.checkHistory(a, s.History)
}
