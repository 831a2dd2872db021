package wording

import (
	"math"
	"reflect"
	"strings"
	"text/template"
	"unicode"
	"unicode/utf8"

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
		"join":         strings.Join,
		"quote":        w.Quote,
		"date":         w.Date,
		"period":       w.Period,
		"sentence":     sentence,
		"word":         w.Word,
		"variant":      w.variant,
		"each":         w.each,
		"say":          w.Say,
		"unit":         w.unit,
		"time":         w.Time,
		"currency":     func() string { return w.currency },
		"money":        w.money,
		"per":          w.per,
		"rate":         w.Rate,
		"confidence":   func() string { return w.ExactPercent(w.Confidence) },
		"span":         w.span,
		"limits":       w.limits,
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
	_, several := w.Unit(w.timeUnit)
	return several
}

// Time writes an amount of the study's time unit.
func (w *Writer) Time(x float64) string {
	number := w.Number(x)
	if number == text.None {
		return number
	}
	one, several := w.Unit(w.timeUnit)
	return number + noBreak + w.Form(x, one, several)
}

func (w *Writer) money(x float64) string {
	if w.currency == "" {
		return w.Number(x)
	}
	return w.Number(x) + noBreak + w.currency
}

// per is the unit of a cost rate.
func (w *Writer) per() string {
	one, _ := w.Unit(w.timeUnit)
	if w.currency == "" {
		return w.PerUnit(one)
	}
	return w.currency + "/" + one
}

// Rate writes a cost per unit of time.
func (w *Writer) Rate(x float64) string { return w.Number(x) + noBreak + w.per() }

// span words an estimate's limits, with enough digits to tell them apart, or nothing if it has none.
func (w *Writer) span(e analyses.Estimate) string {
	var ends struct{ Lower, Upper string }
	digits := 3
	for digits < 8 && e.Lower < e.Upper && w.Digits(e.Lower, digits) == w.Digits(e.Upper, digits) {
		digits++
	}
	if has(e.Lower) {
		ends.Lower = w.Digits(e.Lower, digits)
	}
	if has(e.Upper) {
		ends.Upper = w.Digits(e.Upper, digits)
	}
	return w.Say("span", ends)
}

// limits is span in brackets, with the confidence.
func (w *Writer) limits(e analyses.Estimate) string {
	span := w.span(e)
	if span == "" {
		return ""
	}
	w.SaidLimits = true
	return w.Say("limits", span)
}

func sentence(s string) string {
	first, size := utf8.DecodeRuneInString(s)
	if size == 0 {
		return s
	}
	return string(unicode.ToUpper(first)) + s[size:]
}
