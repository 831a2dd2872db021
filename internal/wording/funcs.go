package wording

import (
	"cmp"
	"math"
	"reflect"
	"text/template"

	"upkeep/analyses"
	"upkeep/internal/text"
)

const (
	noBreak = "\u00A0"
	// maxListed is how many names a sentence lists before it counts the rest.
	maxListed = 5
)

// funcs are what templates may call.
func (w *Writer) funcs() template.FuncMap {
	return template.FuncMap{
		"has":          has,
		"num":          w.Number,
		"digits":       func(x float64) string { return w.Digits(x, 6) },
		"count":        func(n any) string { return w.Count(amountOf(n)) },
		"form":         func(n any, one, several string) string { return w.Form(amountOf(n), one, several) },
		"plural":       w.plural,
		"pct":          w.Percent,
		"percent":      w.ExactPercent,
		"availability": w.Availability,
		"signed":       w.Signed,
		"list":         func(names []string) string { return w.List(names, maxListed) },
		"some":         w.Some,
		"join":         w.budget.join,
		"quote":        w.Quote,
		"date":         w.Date,
		"period":       w.Period,
		"sentence":     text.Capital,
		"word":         w.Word,
		"variant":      w.variant,
		"each":         w.each,
		"say":          w.Say,
		"unit":         w.unit,
		"time":         w.Time,
		"currency":     func() string { return w.setting.Currency },
		"money":        w.money,
		"per":          w.per,
		"rate":         w.Rate,
		"confidence":   func() string { return w.ExactPercent(w.Confidence) },
		"span":         w.span,
		"limits":       func(e analyses.Estimate) string { return w.likely(w.span(e)) },
		"timespan":     w.timeSpan,
		"timelimits":   func(e analyses.Estimate) string { return w.likely(w.timeSpan(e)) },
		"job":          w.job,
		"jobspan":      w.jobSpan,
		"about":        w.about,
		"step":         func() string { return cmp.Or(w.setting.PeriodKind, "month") },
		"reviewed":     func() string { return cmp.Or(w.setting.PeriodKind, "days") },
		stepName:       w.budget.step,
	}
}

func has(x float64) bool { return !math.IsNaN(x) }

// amountOf takes a number of any type.
func amountOf(n any) float64 { return reflect.ValueOf(n).Convert(reflect.TypeFor[float64]()).Float() }

// plural writes a count and its noun.
func (w *Writer) plural(n any, one, several string) string {
	return w.Count(amountOf(n)) + " " + w.Form(amountOf(n), one, several)
}

// each words every item of a list with one template.
func (w *Writer) each(name string, list any) (texts []string) {
	for _, item := range reflect.ValueOf(list).Seq2() {
		texts = append(texts, w.Say(name, item.Interface()))
	}
	return texts
}

func (w *Writer) unit() string {
	_, several := w.Unit(w.setting.TimeUnit)
	return several
}

// about writes an expected count, whose third digit would mean nothing.
func (w *Writer) about(x float64) string {
	// Rounding to 1 or 2 could part the figure from the singular or the plural that goes with it.
	if x >= 100 || text.Round(x, 2) == 1 || text.Round(x, 2) == 2 {
		return w.Number(x)
	}
	return w.Digits(x, 2)
}

func (w *Writer) money(x float64) string {
	if w.setting.Currency == "" {
		return w.Number(x)
	}
	return w.Number(x) + noBreak + w.setting.Currency
}

// per is the unit of a cost rate.
func (w *Writer) per() string {
	one, _ := w.Unit(w.setting.TimeUnit)
	if w.setting.Currency == "" {
		return w.PerUnit(one)
	}
	return w.setting.Currency + "/" + one
}

// Rate writes a cost per unit of time.
func (w *Writer) Rate(x float64) string { return w.Number(x) + noBreak + w.per() }
