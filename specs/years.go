package specs

import (
	"cmp"
	"math"
	"slices"

	"upkeep/internal/cell"
)

const yearSeconds = 365.25 * 86400

var yearlyRate = scalar("a discount_rate from 0 to below 100%, such as 4% or 0.04",
	anyOf(&schema{Type: "number", Minimum: new(0.0), Below: new(1.0)}, &schema{Type: "string", Pattern: `^[0-9.]+\s*%$`}),
	func(_ *loader, s string) (float64, bool) {
		v, ok := parseShare(s)
		return v, ok && v >= 0 && v < 1
	})

// Plan asks for each year's work and cost.
type Plan struct {
	placed
	Years  int
	Spares *Spares
}

const maxPlanYears = 100

func (p *Plan) keys() []key {
	spares := object(func() *Spares { return &Spares{Service: 0.95} })
	return []key{
		bind("years", &p.Years, whole(1), "How many years are planned. Default: 10."),
		bind("spares", &p.Spares, spares, "Gives the stock that covers the failures within a lead time."),
	}
}

func (p *Plan) check(l *loader) {
	if p.Years > maxPlanYears {
		l.failAt(p.at.Of("years"), "a plan has at most %d years", maxPlanYears).Hint("give fewer")
	}
}

// Spares asks for the stock to keep.
type Spares struct {
	placed
	LeadTime float64 // as an age, once the study is loaded
	Service  float64

	lead leadTime
}

// leadTime is in years on the wall clock or, where it is a bare number of a label, an age.
type leadTime struct{ years, age float64 }

func (s *Spares) keys() []key {
	lead := scalar("a time above 0, such as 90 days", positiveTime.schema(), func(l *loader, s string) (leadTime, bool) {
		v, isBare := parseNumber(s)
		switch {
		case isBare && l.unitSeconds == 0:
			return leadTime{age: v}, v > 0
		case isBare:
			return leadTime{years: v * l.unitSeconds / yearSeconds}, v > 0
		}
		d, ok := cell.Duration(s, cell.Dot)
		return leadTime{years: d.Value / yearSeconds}, ok && d.Seconds && d.Shows != cell.CommaInDoubt && d.Value > 0
	})
	return []key{
		need("lead_time", &s.lead, lead, "How long a spare takes to come, on the wall clock."),
		bind("service", &s.Service, share, "The chance that the stock suffices. Default: 95%."),
	}
}

func (s *Spares) check(l *loader) {
	if s.Service == 1 {
		l.failAt(s.at.Of("service"), "no stock gives a service of 100%%").Hint("give a share such as 95%% or 99.9%%")
	}
}

// linkYears settles how much an item ages in a year. That is not known for a label, nor for a calendar's time.
func (r *Replacement) linkYears(l *loader, s *Study, a *Analysis) {
	isScheduled := slices.ContainsFunc(r.Policies, func(p *Policy) bool {
		source := cmp.Or(p.Source, a.Source)
		return rolesOf(source).HasLivesInLog() && source.calendar != nil
	})
	if !a.At.Has("use_per_year") && s.UnitSeconds > 0 && !isScheduled {
		r.UsePerYear = yearSeconds / s.UnitSeconds
	}
	for _, key := range []string{"discount_rate", "plan"} {
		if a.At.Has(key) && math.IsNaN(r.UsePerYear) {
			l.failAt(a.At.Of(key), "%s needs use_per_year, since these ages do not run on the wall clock", key).
				Hint("add use_per_year: how much an item runs in a year, in %s", l.unit)
		}
	}
	if r.Plan != nil && r.Plan.Spares != nil {
		spares := r.Plan.Spares
		spares.LeadTime = spares.lead.age + spares.lead.years*r.UsePerYear
	}
}
