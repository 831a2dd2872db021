package specs

import (
	"go.yaml.in/yaml/v3"

	"upkeep/internal/text"
)

// Item is one part of a cost. A cost given as a single number is one item without a name.
type Item struct {
	Name   string
	Amount float64
}

var itemised = either(
	into(notNegative, func(v float64, _ place) []Item { return []Item{{Amount: v}} }),
	entries(notNegative, func(_ *loader, k *yaml.Node, v float64) Item { return Item{k.Value, v} }))

func sum(items []Item) (total float64) {
	for _, item := range items {
		total += item.Amount
	}
	return total
}

// Costs is what one replacement of one item costs. Either Extra or Total is given.
type Costs struct {
	placed
	Name                  string
	Planned, Extra, Total []Item
}

func newCosts() *Costs { return &Costs{} }

func (c *Costs) keys() []key {
	return []key{
		need("planned", &c.Planned, itemised, "c1, the cost of a planned replacement: a number, or named items."),
		bind("failure_extra", &c.Extra, itemised, "c2, what a failure costs on top of that."),
		bind("failure_total", &c.Total, itemised, "c1 + c2, the whole cost of a replacement after a failure."),
	}
}

func (c *Costs) check(l *loader) {
	l.exactlyOne(c.at, "a set of costs", "failure_extra", "failure_total")
	if total, planned := text.Round(sum(c.Total), 12), text.Round(sum(c.Planned), 12); c.Total != nil && total < planned {
		l.failAt(c.at.Of("failure_total"), "failure_total (%s) is less than planned (%s)", text.Digits(total, 9), text.Digits(planned, 9)).
			Hint("the total includes the planned cost. For what a failure costs on top, write failure_extra")
	}
}

// Policy is a rule for when to replace.
type Policy struct {
	placed
	Name, Type       string
	Overhead, Hidden []Item
	Age, Level       float64
	Interval         float64
	Planned          []Item
	Parameter        *Parameter
	Unit             string
	Direction        string
	Monitoring       string
	LeadTime         float64
	Candidates       string
	Source           *Source
	Raise            *Raise

	source ref
}

func newPolicy() *Policy {
	return &Policy{Age: absent, Level: absent, Interval: absent, Direction: "rising", Monitoring: "periodic",
		Candidates: "peak"}
}

func (p *Policy) keys() []key {
	parameter := either(
		into(column, func(c Column, _ place) *Parameter { return &Parameter{Columns: []Column{c}} }),
		object(func() *Parameter { return &Parameter{RMS: true} }))
	return []key{
		need("type", &p.Type, choice("breakdown", "age", "block", "condition"),
			"breakdown runs to failure. The others replace at an age, at an interval, or when a reading passes a level."),
		bind("overhead", &p.Overhead, itemised, "What running the policy costs per item and unit of time: a number, or named items."),
		bind("hidden_overhead", &p.Hidden, itemised, "Its hidden costs per item and unit of time."),
		bind("age", &p.Age, positiveTime, "Evaluates this age. Left out, the best is found."),
		bind("interval", &p.Interval, positiveTime,
			"Evaluates this interval of a block policy. Left out, the best is found."),
		bind("planned", &p.Planned, itemised, "This policy's own cost of a planned replacement."),
		bind("level", &p.Level, anyNumber, "Evaluates this level. Left out, the best is found."),
		bind("parameter", &p.Parameter, parameter, "The heading of the readings, or {rms_of: [headings], above: floor}."),
		bind("unit", &p.Unit, words, "The parameter's unit as it is printed, such as mm/s."),
		bind("direction", &p.Direction, choice("rising", "falling"), "Which way wear moves the parameter. Default: rising."),
		bind("monitoring", &p.Monitoring, choice("periodic", "continuous"), "periodic (the default) acts on readings only; continuous acts at the crossing between them."),
		bind("lead_time", &p.LeadTime, notNegativeTime, "The time from an alarm to the replacement, under periodic monitoring."),
		bind("candidates", &p.Candidates, choice("peak", "at-failure"), "The levels tried: the failed units' peaks (the default), or their last readings."),
		bind("source", &p.source, reference, "This policy's own histories."),
		bind("raise", &p.Raise, object(func() *Raise { return &Raise{Ceiling: absent} }), "Asks what a higher replacement level would have given."),
	}
}

func (p *Policy) check(l *loader) {
	if p.Type != "age" {
		l.refuse(p.at, "in a "+p.Type+" policy", "age")
	}
	if p.Type != "block" {
		l.refuse(p.at, "outside a block policy", "interval")
	}
	if p.Type == "breakdown" {
		l.refuse(p.at, "in a breakdown policy, which plans nothing", "planned")
	}
	if p.Type != "condition" {
		l.refuse(p.at, "outside a condition policy", "level", "parameter", "unit", "direction", "monitoring", "lead_time", "candidates", "raise")
		return
	}
	l.exactlyOne(p.at, "a condition policy", "parameter")
	if p.Monitoring == "continuous" && p.LeadTime > 0 {
		l.refuse(p.at, "with continuous monitoring", "lead_time")
	}
	if r := p.Raise; r != nil && (r.To == r.From || r.To < r.From != (p.Direction == "falling")) {
		l.failAt(r.at.Of("to"), "to must lie beyond from, in the direction of wear (%s)", p.Direction).Hint("check whether the two are swapped")
	}
}

// Parameter is what a condition policy watches: one column, or the defect energy of several.
type Parameter struct {
	placed
	Columns []Column
	RMS     bool
	Above   float64
}

func (p *Parameter) keys() []key {
	return []key{
		need("rms_of", &p.Columns, list(column), "The headings of the defect-frequency amplitudes."),
		bind("above", &p.Above, notNegative, "Only amplitudes above this count. Default: 0."),
	}
}

// Raise extends histories as if the replacement level had been To and not From.
type Raise struct {
	placed
	From, To, Ceiling float64
}

func (r *Raise) keys() []key {
	return []key{
		need("from", &r.From, anyNumber, "The level at which the units were replaced."),
		need("to", &r.To, anyNumber, "The level to try."),
		bind("ceiling", &r.Ceiling, anyNumber, "The value that no history is carried beyond."),
	}
}
