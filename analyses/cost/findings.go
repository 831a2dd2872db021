package cost

import (
	"math"

	"upkeep/analyses"
	"upkeep/analyses/coverage"
	"upkeep/analyses/internal/jackknife"
	"upkeep/analyses/internal/stats"
	"upkeep/analyses/internal/stoplog"
	"upkeep/analyses/internal/usual"
	"upkeep/internal/finding"
	"upkeep/internal/vocabulary"
)

// findTotal says where to look first, and what all the jobs cost.
func (r *Result) findTotal(j jobs, covered coverage.Verdict) {
	ranked := r.ranked()
	var items []jackknife.Item
	vague := &finding.CatchAllCost{Of: finding.OfCost}
	first := -1
	for i, g := range ranked {
		items = append(items, jackknife.Item{Point: g.point(), Noise: g.noise})
		if vocabulary.Of(g.Name, j.CatchAll) == vocabulary.CatchAll {
			vague.Groups = append(vague.Groups, g.Name)
			vague.Share += g.Share
			vague.Cost += g.Cost.Estimate
		} else if first < 0 {
			first = i
		}
	}
	total := &finding.TotalCost{Cost: r.Total, Events: r.Events, Planned: r.Planned,
		Incomplete: covered.Stale || covered.Short}
	if first >= 0 && len(ranked) > 1 {
		g := ranked[first]
		largest := &finding.LargestCost{
			Of: finding.OfCost, Cost: g.Cost.Estimate, Events: g.Events, MeanCost: g.MeanCost, Share: g.Share,
			Behind: vague.Groups[:first],
		}
		if jackknife.Resample(items).Driver[first] >= j.Confidence {
			largest.Driver = g.Driver
		}
		r.Focus = []string{g.Name}
		finding.Firm(&r.Notes, g.Name, largest)
	}
	finding.Firm(&r.Notes, "", total)
	if stats.Above(vague.Share, jackknife.CatchAllShare) {
		group := ""
		if len(vague.Groups) == 1 {
			group = vague.Groups[0]
		}
		finding.Firm(&r.Notes, group, vague)
	}
}

// compare sets each group against the period before, and against the usual.
func (r *Result) compare(j jobs, covered coverage.Verdict, each analyses.Each) error {
	r.Compared = true
	before, err := j.review(j.plant.SpanOf(j.Previous), each)
	if err != nil {
		return err
	}
	judged := !covered.Stale && !covered.Nothing && (j.Coverage == nil || j.Coverage.Reaches(j.Previous.From))
	exposures := j.plant.GroupsOf(false, 0)
	r.setAgainst(before, judged, func(number int) float64 {
		exposure := exposures.Exposure(number)
		return exposure.In(*j.Period) / exposure.In(*j.Previous)
	})
	if !judged {
		finding.Firm(&r.Notes, "", &finding.NotCompared{})
		return nil
	}
	changes, whole, err := usual.Compare(usual.Options{
		Earlier: j.Earlier, Previous: *j.Previous, Period: *j.Period, Coverage: j.Coverage, Confidence: j.Confidence,
		Names: j.plant.Groups, Exposures: exposures,
		Load: func(w analyses.Window) ([]stoplog.Group, error) { return j.within(j.plant.SpanOf(&w)).events, nil },
	}, each)
	if err != nil {
		return err
	}
	for i, g := range r.Groups {
		c := changes[g.number]
		r.Groups[i].Usual = &Usual{Periods: c.Periods, Events: c.UsualFailures, Cost: c.UsualDowntime}
		r.Groups[i].AgainstUsual = c.Claimed(c.Verdict)
	}
	usual.Find(&r.Notes, usual.ByStake(changes, whole), changeValues)
	return nil
}

// setAgainst gives each group its figures of the period before. scale brings those to this period's exposure.
func (r *Result) setAgainst(before *Result, judged bool, scale func(number int) float64) {
	earlier := map[int]Group{}
	for _, g := range before.Groups {
		earlier[g.number] = g
	}
	for i := range r.Groups {
		g := &r.Groups[i]
		then, wasThere := earlier[g.number]
		g.Previous = &Previous{Events: then.Events, Cost: then.Cost}
		if !wasThere {
			g.Previous.Cost = analyses.Point(math.NaN())
		}
		switch {
		case !judged || g.Events == 0:
		case then.Events == 0:
			g.Change = "new"
		default:
			g.Change = usual.OfRatio(g.Cost, then.Cost.Times(scale(g.number)))
		}
	}
}

func changeValues(c usual.Change) analyses.Values {
	change := finding.CostChange{
		Of: finding.OfCost, Events: c.Failures, UsualEvents: c.UsualFailures, Cost: c.Downtime, UsualCost: c.UsualDowntime,
		Typical: c.Typical, UsualTypical: c.UsualTypical, Frequency: c.Frequency, Size: c.RepairTime,
	}
	if c.Verdict == usual.Better {
		return &finding.BetterCost{CostChange: change}
	}
	return &finding.WorseCost{CostChange: change}
}
