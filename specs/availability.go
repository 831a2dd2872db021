package specs

// Availability holds the keys of an availability analysis.
type Availability struct {
	History int // periods
	Targets *Targets
}

// Targets are the figures to reach. One that is not set is 0.
type Targets struct {
	placed
	Availability, MTBF, MTTR float64
}

func newAvailability() Kind { return &Availability{History: 12, Targets: &Targets{}} }

func (v *Availability) keys() []key {
	return []key{
		historyKey(&v.History, "How many periods, ending with the study's, are shown."),
		bind("targets", &v.Targets, object(func() *Targets { return &Targets{} }),
			"The figures to reach: {availability: 95%, mtbf: 60, mttr: 2}."),
	}
}

func (t *Targets) keys() []key {
	return []key{
		bind("availability", &t.Availability, share, "The least availability, such as 95% or 0.95."),
		bind("mtbf", &t.MTBF, positiveTime, "The least running time between failures."),
		bind("mttr", &t.MTTR, positiveTime, "The greatest mean time to repair."),
	}
}

func (v *Availability) link(l *loader, _ *Study, a *Analysis) {
	l.needLog(a)
	l.checkHistory(a, v.History)
	l.refuse(a.At, "with records, which have no limits", "confidence")
}
