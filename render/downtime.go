package render

import (
	"math"
	"slices"

	"upkeep/analyses/downtime"
	"upkeep/internal/text"
	"upkeep/render/internal/doc"
)

type stops = downtime.Group

type downtimeSection struct {
	*section
	r *downtime.Result
}

func (s downtimeSection) build() {
	if s.r.Input == "log" {
		s.methods = append(s.methods, "method.downtime.log")
	}
	for _, g := range s.ranked() {
		if g.Method != "" {
			s.methods = append(s.methods, "method.downtime."+g.Method)
		}
	}
	s.conclusions()
	s.keyFigures()
	if ranked := s.ranked(); len(ranked) > 0 {
		if s.lead = s.diagram(); len(ranked) > 1 {
			s.lead = s.bars()
		}
	}
	s.tables()
}

func (s downtimeSection) ranked() []stops { return s.r.Groups[:len(s.r.Rankings.ByEstimate)] }

func (s downtimeSection) group(name string) stops {
	return s.r.Groups[slices.IndexFunc(s.r.Groups, func(g stops) bool { return g.Name == name })]
}

func (s downtimeSection) names(keep func(stops) bool) []string {
	return namesOf(s.r.Groups, keep, func(g stops) string { return g.Name })
}

func (s downtimeSection) conclusions() {
	r, ranked := s.r, s.ranked()
	switch {
	case len(ranked) == 0:
		failures := 0
		for _, g := range r.Groups {
			failures += g.Failures
		}
		s.find(news, "downtime.none", vars{"Stale": s.warned("stale-data", "short-data"), "Failures": failures})
	case r.Recommended != "":
		s.alternatives()
	default:
		s.ranking()
	}
	for i, g := range where(r.Groups, func(g stops) bool { return g.Failures == 0 && g.DowntimeInPeriod > 0 }) {
		s.find(map[bool]urgency{true: stillDown, false: background}[i < 3], "downtime.carried", g)
	}
	if has(r.MaxDowntime) && len(ranked) > 0 {
		s.againstMax()
	}
	if r.Compared {
		s.changes()
	}
	if names := s.names(func(g stops) bool { return g.OneLongStop && g.Repairs > 0 }); names != nil {
		s.find(map[bool]urgency{true: background, false: detail}[slices.Contains(s.focus, names[0])], "downtime.long-stop", names)
	}
	if r.Totals != nil && slices.ContainsFunc(r.Groups, s.differsFromLost) {
		s.explainLost()
	}
}

// explainLost reaches page 1 if the key figure and the findings visibly fail to add up.
func (s downtimeSection) explainLost() {
	ranked := 0.0
	if top := s.ranked(); len(top) > 0 {
		ranked = top[0].Downtime.Estimate / top[0].Share
	}
	lost := s.r.Totals.Downtime
	visible := ranked > 0 && math.Abs(lost-ranked) > 0.03*ranked
	s.find(map[bool]urgency{true: news, false: detail}[visible], "downtime.in-period", vars{"Visible": visible, "Lost": lost, "Ranked": ranked})
}

func (s downtimeSection) differsFromLost(g stops) bool {
	return has(g.DowntimeInPeriod) && !has(s.r.Uptime) && (g.Method == "robust" || !has(g.Downtime.Estimate)) &&
		text.Figure(g.Downtime.Estimate) != text.Figure(g.DowntimeInPeriod) && !(math.Abs(g.Downtime.Estimate/g.DowntimeInPeriod-1) < 1e-6)
}

func (s downtimeSection) ranking() {
	r, ranked := s.r, s.ranked()
	top := r.Priority[:min(3, len(r.Priority))]
	s.focus = top
	var next []stops
	share := 0.0
	for i, name := range top {
		g := s.group(name)
		data := vars{"G": g, "R": r, "Several": len(ranked) > 1, "Greatest": map[bool]stops{true: ranked[0], false: g}[i == 0]}
		switch share += g.Share; {
		case len(ranked) == 1:
			s.find(news, "downtime.top", data)
		case i == 0 || i == 1 && g.Share >= 0.15: // a second group is worth acting on if it is large
			s.findAbout(name, largest, "downtime.top", data)
		default:
			next = append(next, g)
		}
	}
	if next != nil {
		s.find(background, "downtime.next", vars{"Next": next, "Names": top[len(top)-len(next):], "Rest": len(ranked) - len(top), "RestShare": 1 - share})
	}
	if len(top) > 1 && r.Rankings.ByUpper != nil {
		s.order(top)
	}
}

// order says whether the best and the worst case change the head of the ranking.
func (s downtimeSection) order(top []string) {
	r := s.r
	// No finding is built on the limits of a group that is too uncertain to judge.
	wide := s.names(func(g stops) bool { return g.WideLimits })
	head := func(order []string) []string {
		order = where(order, func(name string) bool { return !slices.Contains(wide, name) })
		return order[:min(3, len(order))]
	}
	likely, order := head(r.Rankings.ByEstimate), vars{"Best": nil, "Worst": nil}
	for key, other := range map[string][]string{"Best": head(r.Rankings.ByLower), "Worst": head(r.Rankings.ByUpper)} {
		if !slices.Equal(other, likely) {
			order[key] = other
		}
	}
	if order["Best"] != nil || order["Worst"] != nil {
		s.find(background, "downtime.order.differs", order)
	} else if len(likely) == len(top) && !slices.ContainsFunc(top, func(name string) bool { return slices.Contains(wide, name) }) {
		s.find(background, "downtime.order.same", nil)
	}
}

func (s downtimeSection) alternatives() {
	base, best := s.group(s.r.Baseline), s.group(s.r.Recommended)
	s.focus = []string{base.Name, best.Name}
	s.find(map[bool]urgency{true: largest, false: news}[best.Reduction > 0], "downtime.design", vars{"G": best, "Base": base, "R": s.r})
	if names := s.names(func(g stops) bool { return !g.WideLimits && g.Downtime.Upper > base.Downtime.Upper }); names != nil {
		s.find(news, "downtime.risky", vars{"Names": names, "Base": base})
	}
}

func (s downtimeSection) againstMax() {
	exceeds := s.names(func(g stops) bool { return g.AgainstMax == "exceeds" })
	s.find(map[bool]urgency{true: missed, false: news}[exceeds != nil], "downtime.max", vars{
		"Max": s.r.MaxDowntime, "Exceeds": exceeds,
		"May":    s.names(func(g stops) bool { return g.AgainstMax == "may-exceed" && !g.WideLimits }),
		"Unsure": s.names(func(g stops) bool { return g.AgainstMax == "may-exceed" && g.WideLimits }),
	})
}

func (s downtimeSection) changes() {
	if s.r.Changes == nil {
		s.find(news, "downtime.uncompared", nil)
		return
	}
	changed := func(how string) func(stops) bool { return func(g stops) bool { return g.Change == how } }
	worsened := where(s.r.Groups, changed("worse"))
	for _, g := range worsened[:min(len(worsened), 5)] {
		s.findAbout(g.Name, worse, "downtime.worse", g)
	}
	if better := s.names(changed("better")); better != nil {
		s.find(news, "downtime.better", better)
	} else if len(worsened) == 0 && slices.ContainsFunc(s.r.Groups, changed("unclear")) {
		s.find(news, "downtime.unclear", nil)
	}
	if fresh := s.names(changed("new")); fresh != nil || s.r.Gone != nil {
		s.find(news, "downtime.new-gone", vars{"New": fresh, "Gone": s.r.Gone})
	}
}

func (s downtimeSection) keyFigures() {
	r, ranked := s.r, s.ranked()
	switch {
	case r.Totals != nil:
		s.logFigures()
	case r.Recommended != "":
		s.figure("downtime.baseline", s.group(r.Baseline), s.Time(s.group(r.Baseline).Downtime.Estimate))
		s.figure("downtime.recommended", s.group(r.Recommended), r.Recommended)
		s.figure("downtime.total", r, s.Time(s.group(r.Recommended).Downtime.Estimate))
	case len(ranked) > 0:
		s.figure("downtime.total", r, s.Time(ranked[0].Downtime.Estimate/ranked[0].Share))
		s.figure("downtime.divider", nil, s.Time(r.Dividers.TimeToRepair))
		if len(ranked) > 1 {
			s.figure("downtime.largest", ranked[0], text.Percent(ranked[0].Share))
		}
	}
}

func (s downtimeSection) logFigures() {
	s.ofLog, s.days = true, s.r.Begins+".."+s.r.Ends
	var changes downtime.Changes
	if s.r.Changes != nil {
		changes = *s.r.Changes
	}
	for _, k := range []struct {
		name, change string
		get          func(*downtime.Totals) float64
		format       func(float64) string
	}{
		{"downtime.availability", changes.Availability, func(t *downtime.Totals) float64 { return t.Availability }, text.Availability},
		{"downtime.failures", changes.Failures, func(t *downtime.Totals) float64 { return float64(t.Failures) }, func(n float64) string { return text.Count(int(n)) }},
		{"downtime.downtime", changes.Downtime, func(t *downtime.Totals) float64 { return t.Downtime }, s.Time},
		{"downtime.mtbf", changes.MTBF, func(t *downtime.Totals) float64 { return t.MTBF }, s.Time},
		{"downtime.mttr", changes.MTTR, func(t *downtime.Totals) float64 { return t.MTTR }, s.Time},
	} {
		now := k.get(s.r.Totals)
		f := doc.KeyFigure{Label: s.Say(k.name, nil), Value: k.format(now)}
		if s.warned("stale-data") || !has(s.r.Availability) && has(s.r.Assets) {
			f.Verdict, f.Tone = s.Say("downtime.incomplete", nil), doc.Bad
		} else if s.r.Changes != nil {
			before := k.get(s.r.Previous)
			change := now/before - 1
			if before == 0 || k.name == "downtime.availability" {
				change = math.NaN()
			}
			f.Note, f.Verdict = s.Say("downtime.was", vars{"Change": change, "Before": k.format(before)}), s.Say("downtime.change", k.change)
			f.Tone = map[string]doc.Tone{"better": doc.Good, "worse": doc.Bad}[k.change]
		}
		s.figures = append(s.figures, f)
	}
}
