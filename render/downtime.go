package render

import (
	"cmp"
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
		s.methods = append(s.methods, "method.time", "method.downtime.log")
	}
	for _, g := range s.ranked() {
		if g.Method != "" {
			s.methods = append(s.methods, "method.downtime."+g.Method)
		}
	}
	if s.r.Usual != nil {
		s.methods = append(s.methods, "method.downtime.usual")
	}
	if len(s.ranked()) > 0 {
		s.ranking = s.ranked()[0].Downtime.Estimate / s.ranked()[0].Share
	}
	s.keyFigures()
	// Shorter bars would show the alternatives as savings.
	s.unproven = s.r.Recommended != "" && len(s.firmGroups("choose-design")) == 0
	s.charts()
	s.tables()
}

func (s downtimeSection) charts() {
	if len(s.ranked()) == 0 {
		return
	}
	isLone := len(s.ranked()) == 1
	s.detailIf(isLone && !has(s.r.MaxDowntime), func() { s.lead = s.diagram() })
	if isLone || s.unproven {
		return
	}
	s.detail(func() { s.lead = s.bars() })
	if s.isRecorded() {
		s.lead = s.plainBars()
		s.blocks = append(s.blocks, s.lead)
	}
}

// isRecorded reports whether the groups' downtimes are sums of what happened, which add up to a whole.
func (s downtimeSection) isRecorded() bool {
	return s.r.Recommended == "" && !has(s.r.Uptime) && !slices.ContainsFunc(s.ranked(), stops.IsFitted)
}

func (s downtimeSection) ranked() []stops { return s.r.Groups[:len(s.r.Rankings.ByEstimate)] }

func (s downtimeSection) group(name string) stops {
	return s.r.Groups[slices.IndexFunc(s.r.Groups, func(g stops) bool { return g.Name == name })]
}

func (s downtimeSection) keyFigures() {
	r, ranked := s.r, s.ranked()
	switch {
	case r.Totals != nil:
		s.logFigures()
	case r.Recommended != "":
		s.figure("downtime.baseline", s.group(r.Baseline), s.Time(s.group(r.Baseline).Downtime.Estimate))
		s.designFigures()
	case len(ranked) > 0:
		s.figure("downtime.total", r, s.Time(s.ranking))
		s.figure("downtime.divider", nil, s.Time(r.Dividers.TimeToRepair))
		if len(ranked) > 1 {
			s.figure("downtime.largest", ranked[0], s.Percent(ranked[0].Share))
		}
	}
}

func (s downtimeSection) designFigures() {
	for name := range s.firmGroups("choose-design") { // there is at most one
		s.figure("downtime.recommended", s.group(name), name)
		s.figure("downtime.total", s.r, s.Time(s.group(name).Downtime.Estimate))
		return
	}
	s.figure("downtime.unproven", nil, s.Say("not-proven", nil))
}

// slightGap is the share by which the time lost may differ from the ranking's sum, and still go unsaid on page 1.
const slightGap = 0.03

var tones = map[string]doc.Tone{"better": doc.Good, "worse": doc.Bad, "met": doc.Good, "missed": doc.Bad}

func (s downtimeSection) logFigures() {
	s.ofLog = true
	s.covers(s.r.Begins, s.r.Ends)
	now := s.r.Totals
	usual := cmp.Or(s.r.Usual, &downtime.UsualTotals{})
	against := cmp.Or(s.r.AgainstUsual, &downtime.Changes{})
	// The key figure is the sum that the bars and the findings share out, unless that would hide time that was lost.
	s.timeLost, s.downtime = now.Downtime, now.Downtime
	basis, usualDowntime := "downtime.downtime", usual.Downtime
	switch {
	case s.Time(s.ranking) == s.Time(now.Downtime):
	case s.isRecorded() && math.Abs(now.Downtime/s.ranking-1) <= slightGap:
		s.downtime, usualDowntime = s.ranking, usual.Failures*usual.MTTR
	default:
		basis = "availability.key.downtime"
	}
	for _, k := range []struct{ name, now, usual, change string }{
		{"downtime.availability", s.Availability(now.Availability), s.Availability(usual.Availability), against.Availability},
		{"downtime.failures", s.Count(float64(now.Failures)), s.Number(usual.Failures), against.Failures},
		{basis, s.Time(s.downtime), s.Time(usualDowntime), against.Downtime},
		{"downtime.mtbf", s.Time(now.MTBF), s.Time(usual.MTBF), against.MTBF},
		{"downtime.mttr", s.Time(now.MTTR), s.Time(usual.MTTR), against.MTTR},
	} {
		f := doc.KeyFigure{Label: s.Say(k.name, nil), Value: k.now}
		switch {
		case s.warned("stale-data") || !has(s.r.Availability) && has(s.r.Assets):
			f.Verdict = s.Say("downtime.incomplete", nil)
			f.Tone = doc.Bad
		case s.r.Usual != nil && k.usual != text.None:
			f.Note = s.Say("downtime.was", k.usual)
			f.Verdict = s.Say("downtime.change", k.change)
			f.Tone = tones[k.change]
		}
		s.figures = append(s.figures, f)
	}
}
