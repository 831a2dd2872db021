package wording

import (
	"upkeep/analyses"
	"upkeep/internal/text"
)

// finerUnits are those in which people say a time of less than one of the study's units.
var finerUnits = map[string]struct {
	name  string
	count float64
}{"days": {"hours", 24}, "hours": {"minutes", 60}, "minutes": {"seconds", 60}}

// spokenTime returns an amount of the study's time unit as one would say it: 59 min, and not 0.983 h.
func (w *Writer) spokenTime(x float64) (number, unit string) {
	name, digits := w.setting.TimeUnit, 3
	for x > 0 && text.Round(x, digits) < 1 && finerUnits[name].name != "" {
		x *= finerUnits[name].count
		name = finerUnits[name].name
		digits = 2
	}
	one, several := w.Unit(name)
	return w.Digits(x, digits), w.Form(x, one, several)
}

// Time writes an amount of the study's time unit.
func (w *Writer) Time(x float64) string {
	if w.Number(x) == text.None {
		return text.None
	}
	number, unit := w.spokenTime(x)
	return number + noBreak + unit
}

// job writes a job's effort, which is always in labour hours, or else its time.
func (w *Writer) job(isEffort bool, x float64) string {
	if isEffort {
		return w.Say("jobs.labour", w.Number(x))
	}
	return w.Time(x)
}

// ends are the limits of an estimate in words. One that it lacks is empty.
type ends struct{ Lower, Upper string }

// bareEnds writes an estimate's limits with enough digits to tell them apart.
func (w *Writer) bareEnds(e analyses.Estimate) (said ends) {
	digits := 3
	for digits < 8 && e.Lower < e.Upper && w.Digits(e.Lower, digits) == w.Digits(e.Upper, digits) {
		digits++
	}
	if has(e.Lower) {
		said.Lower = w.Digits(e.Lower, digits)
	}
	if has(e.Upper) {
		said.Upper = w.Digits(e.Upper, digits)
	}
	return said
}

// inUnit puts a unit after the last end.
func (e ends) inUnit(with func(number string) string) ends {
	switch {
	case e.Upper != "":
		e.Upper = with(e.Upper)
	case e.Lower != "":
		e.Lower = with(e.Lower)
	}
	return e
}

func (w *Writer) sayEnds(said ends) string {
	w.SaidLimits = w.SaidLimits || said != ends{}
	return w.Say("span", said)
}

// span words an estimate's limits, or nothing if it has none.
func (w *Writer) span(e analyses.Estimate) string { return w.sayEnds(w.bareEnds(e)) }

// timeSpan is span for a time.
func (w *Writer) timeSpan(e analyses.Estimate) string {
	if !(min(e.Lower, e.Upper) < 1) || w.Time(e.Lower) == w.Time(e.Upper) {
		return w.sayEnds(w.bareEnds(e).inUnit(func(number string) string { return number + noBreak + w.unit() }))
	}
	said := ends{w.Time(e.Lower), w.Time(e.Upper)}
	number, unit := w.spokenTime(e.Lower)
	_, upperUnit := w.spokenTime(e.Upper)
	if unit == upperUnit {
		said.Lower = number
	}
	return w.sayEnds(said)
}

// jobSpan is span for a job's effort or time.
func (w *Writer) jobSpan(isEffort bool, e analyses.Estimate) string {
	if isEffort {
		return w.sayEnds(w.bareEnds(e).inUnit(func(number string) string { return w.Say("jobs.labour", number) }))
	}
	return w.timeSpan(e)
}

// likely sets a span in brackets, as the range that a figure is likely to lie in.
func (w *Writer) likely(span string) string {
	if span == "" {
		return ""
	}
	return w.Say("limits", span)
}
