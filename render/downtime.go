package render

import (
	"math"
	"slices"

	"upkeep/analyses/downtime"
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
	s.keyFigures()
	if len(s.ranked()) > 0 {
		s.lead = s.diagram()
	}
	if len(s.ranked()) > 1 {
		s.lead = s.bars()
	}
	s.tables()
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
		s.figure("downtime.recommended", s.group(r.Recommended), r.Recommended)
		s.figure("downtime.total", r, s.Time(s.group(r.Recommended).Downtime.Estimate))
	case len(ranked) > 0:
		s.figure("downtime.total", r, s.Time(ranked[0].Downtime.Estimate/ranked[0].Share))
		s.figure("downtime.divider", nil, s.Time(r.Dividers.TimeToRepair))
		if len(ranked) > 1 {
			s.figure("downtime.largest", ranked[0], s.Percent(ranked[0].Share))
		}
	}
}

var tones = map[string]doc.Tone{"better": doc.Good, "worse": doc.Bad}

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
		{"downtime.availability", changes.Availability, func(t *downtime.Totals) float64 { return t.Availability },
			s.Availability},
		{"downtime.failures", changes.Failures, func(t *downtime.Totals) float64 { return float64(t.Failures) }, s.Count},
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
			f.Note = s.Say("downtime.was", vars{"Change": change, "Before": k.format(before)})
			f.Verdict = s.Say("downtime.change", k.change)
			f.Tone = tones[k.change]
		}
		s.figures = append(s.figures, f)
	}
}
