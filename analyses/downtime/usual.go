package downtime

import (
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/internal/plant"
	"upkeep/analyses/internal/stoplog"
	"upkeep/analyses/internal/usual"
	"upkeep/internal/finding"
	"upkeep/internal/vocabulary"
)

// newShare is the share of downtime from which a new group is news. A long list of causes has new ones every month.
const newShare = 0.05

// holdAgainstUsual sets each group, and the key figures, against the earlier periods that the log covers.
func (r *reviewed) holdAgainstUsual(in input, each analyses.Each) error {
	var all timeAccount
	load := func(w analyses.Window) ([]stoplog.Group, error) {
		failures, err := stoplog.Merge(in.plant, in.rules(&w), each)
		if err != nil {
			return nil, err
		}
		all = in.account(failures, w)
		return failures.Groups, nil
	}
	changes, whole, err := usual.Compare(usual.Options{
		Earlier: in.Earlier, Previous: *in.Previous, Period: *in.Period, Coverage: in.Coverage,
		Confidence: in.Confidence, Names: in.plant.Groups, Exposures: in.groups, Load: load,
	}, each)
	if err != nil {
		return err
	}
	places := map[string]*Group{}
	for i, g := range r.Groups {
		places[g.Name] = &r.Groups[i]
	}
	seen := seenBefore(in.plant, in.Period.From)
	for i, c := range changes {
		changes[i].Minor = in.meaningOf(c.Name) == vocabulary.NotFailures
		if places[c.Name] != nil {
			places[c.Name].takeUsual(c, !seen[i])
		}
	}
	r.changes = usual.ByStake(changes, whole)
	r.takeUsual(whole, all.minus(r.time))
	return nil
}

// seenBefore reports, by group, whether the log has any failure before a time.
func seenBefore(p *plant.Plant, before int64) []bool {
	seen := make([]bool, len(p.Groups))
	for row, start := range p.Start {
		if start < before && p.KindOf(row) == analyses.Failure {
			seen[p.Group[row]] = true
		}
	}
	return seen
}

func (g *Group) takeUsual(c usual.Change, neverBefore bool) {
	g.Usual = &Usual{Periods: c.Periods, Failures: c.UsualFailures, Downtime: c.UsualDowntime}
	if g.Points != nil && c.UsualDowntime > 0 {
		// The diagram's failures may be projected to an uptime, so the usual ones are projected alike.
		g.Usual.Point = &Point{c.UsualMTTR, c.UsualFailures * g.cycles / float64(g.Failures)}
	}
	g.AgainstUsual = c.Claimed(c.Verdict)
	if neverBefore && g.Failures > 0 {
		g.AgainstUsual = isNew
	}
}

// takeUsual sets the usual key figures, and the words on them.
func (r *reviewed) takeUsual(whole usual.Change, earlier timeAccount) {
	u := &UsualTotals{
		Periods: whole.Periods, Availability: earlier.availability(), Failures: whole.UsualFailures,
		Downtime: whole.Scale * earlier.down, MTTR: whole.UsualMTTR,
	}
	u.MTBF = whole.Scale * earlier.running / u.Failures
	r.Usual = u
	overall, frequency := whole.Claimed(whole.Verdict), whole.Claimed(whole.Frequency)
	r.AgainstUsual = &Changes{
		Availability: agreed(overall, u.Availability-r.Totals.Availability),
		Downtime:     agreed(overall, r.Totals.Downtime-u.Downtime),
		Failures:     frequency,
		MTBF:         agreed(frequency, u.MTBF-r.Totals.MTBF),
		MTTR:         agreed(whole.Claimed(whole.RepairTime), r.Totals.MTTR-u.MTTR),
	}
}

// findChanges tells the changes, the new groups, and those that are gone, each by the downtime that is at stake.
func (r *Result) findChanges() {
	if r.Usual == nil {
		finding.Firm(&r.Notes, "", &finding.NotCompared{})
		return
	}
	states := map[string]string{}
	for _, g := range r.Groups {
		states[g.Name] = g.AgainstUsual
	}
	for _, name := range r.Gone {
		states[name] = "gone"
	}
	// That a new group may have got worse goes without saying.
	told := slices.DeleteFunc(slices.Clone(r.changes),
		func(c usual.Change) bool { return states[c.Name] == isNew && !c.Firm })
	usual.Find(&r.Notes, told, func(c usual.Change) analyses.Values {
		if c.Verdict == better {
			return &finding.Better{Change: c.Change}
		}
		return &finding.Worse{Change: c.Change}
	})
	gone := &finding.Gone{}
	for _, c := range r.changes {
		switch states[c.Name] {
		case isNew:
			isSlight := c.Downtime < newShare*r.Totals.Downtime
			values := &finding.NewGroup{Failures: c.Failures, Downtime: c.Downtime}
			finding.Add(&r.Notes, analyses.Finding{Group: c.Name, Firm: true, Minor: isSlight || c.Minor, Values: values})
		case "gone":
			gone.Groups = append(gone.Groups, c.Name)
		}
	}
	if gone.Groups != nil {
		finding.Firm(&r.Notes, "", gone)
	}
}
