package render

import (
	"cmp"
	"math"
	"strings"
	"sync"
	"text/template"
	"time"
	"unicode"
	"unicode/utf8"

	"upkeep/analyses"
	"upkeep/internal/period"
	"upkeep/internal/results"
	"upkeep/internal/text"
	"upkeep/render/internal/doc"
	"upkeep/render/internal/font"
	"upkeep/templates"
)

// vars names the values that a template is given.
type vars map[string]any

// writer words one report.
type writer struct {
	doc.Style
	*Look
	file       *results.File
	words      *template.Template
	confidence float64 // of the analysis in hand
	err        error   // the first fault in the wording
}

var wording = sync.OnceValues(func() (*template.Template, error) { return templates.Parse(new(writer).funcs()) })

func newWriter(file *results.File, look *Look) (*writer, error) {
	w := &writer{Style: look.style, Look: look, file: file}
	shared, err := wording()
	if err == nil {
		w.words, err = shared.Clone()
	}
	if err != nil {
		return nil, err
	}
	w.words.Funcs(w.funcs())
	return w, nil
}

var nan = math.NaN()

func has(x float64) bool { return !math.IsNaN(x) }

func (w *writer) funcs() template.FuncMap {
	return template.FuncMap{
		"has":        has,
		"num":        text.Number,
		"digits":     func(x float64) string { return text.Digits(x, 6) },
		"whole":      func(x float64) string { return text.Count(int64(x)) },
		"count":      func(n any) string { return text.Count(asInt(n)) },
		"plural":     text.Plural[int],
		"pct":        text.Percent,
		"signed":     text.Signed,
		"inverse":    func(x float64) float64 { return 1 / x },
		"list":       func(names []string) string { return text.And(names, 5) },
		"join":       strings.Join,
		"sentence":   sentence,
		"word":       w.word,
		"unit":       w.unit,
		"time":       w.time,
		"currency":   func() string { return w.file.Currency },
		"money":      w.money,
		"per":        w.per,
		"rate":       w.rate,
		"confidence": w.level,
		"span":       span,
		"limits":     w.limits,
	}
}

func asInt(n any) int64 {
	if i, ok := n.(int); ok {
		return int64(i)
	}
	i, _ := n.(int64)
	return i
}

// parts returns a template's text, parted at each ¦.
func (w *writer) parts(name string, data any) []string {
	var b strings.Builder
	w.err = cmp.Or(w.err, w.words.ExecuteTemplate(&b, name, data))
	parts := strings.Split(b.String(), templates.Part)
	for i, p := range parts {
		parts[i] = strings.Join(strings.FieldsFunc(p, func(r rune) bool { return r == ' ' || r == '\n' }), " ")
	}
	return parts
}

func (w *writer) say(name string, data any) string { return strings.Join(w.parts(name, data), " ") }

// pair returns a lead or title, and the rest. Punctuation that opens the rest stays with the lead.
func (w *writer) pair(name string, data any) (first, rest string) {
	parts := w.parts(name, data)
	first, rest = parts[0], strings.Join(parts[1:], " ")
	if strings.HasPrefix(rest, ":") || strings.HasPrefix(rest, ",") {
		return first + rest[:1], strings.TrimSpace(rest[1:])
	}
	return first, rest
}

// word returns the report's word for a value in the results, or nothing for none.
func (w *writer) word(prefix, value string) string {
	if value == "" {
		return ""
	}
	return w.say(prefix+value, nil)
}

func (w *writer) unit() string {
	return cmp.Or(map[string]string{"hours": "h", "minutes": "min", "seconds": "s"}[w.file.TimeUnit], w.file.TimeUnit)
}

func (w *writer) oneUnit() string {
	if u := w.unit(); len(u) > 3 {
		return strings.TrimSuffix(u, "s")
	}
	return w.unit()
}

func (w *writer) time(x float64) string {
	switch s := text.Number(x); s {
	case text.None:
		return s
	case "1":
		return s + font.NoBreak + w.oneUnit()
	default:
		return s + font.NoBreak + w.unit()
	}
}

func (w *writer) money(x float64) string {
	return strings.TrimSuffix(text.Number(x)+font.NoBreak+w.file.Currency, font.NoBreak)
}

// per is the unit of a cost rate.
func (w *writer) per() string {
	if w.file.Currency == "" {
		return "per" + font.NoBreak + w.oneUnit()
	}
	return w.file.Currency + "/" + w.oneUnit()
}

func (w *writer) rate(x float64) string { return text.Number(x) + font.NoBreak + w.per() }

func (w *writer) level() string { return text.Digits(100*w.confidence, 6) + "%" }

// span words an estimate's limits, or nothing if it has none.
func span(e analyses.Estimate) string {
	switch {
	case has(e.Lower) && has(e.Upper):
		digits := 3
		for digits < 8 && e.Lower != e.Upper && text.Digits(e.Lower, digits) == text.Digits(e.Upper, digits) {
			digits++
		}
		return text.Digits(e.Lower, digits) + " to " + text.Digits(e.Upper, digits)
	case has(e.Lower):
		return text.Number(e.Lower) + " or more"
	case has(e.Upper):
		return "up to " + text.Number(e.Upper)
	}
	return ""
}

func (w *writer) limits(e analyses.Estimate) string {
	if span(e) == "" {
		return ""
	}
	return "(" + w.level() + " limits " + span(e) + ")"
}

func sentence(s string) string {
	first, size := utf8.DecodeRuneInString(s)
	if size == 0 {
		return s
	}
	return string(unicode.ToUpper(first)) + s[size:]
}

func periodTitle(name string) string {
	p, err := period.Parse(name, time.Time{})
	if err != nil {
		return ""
	}
	return p.Title()
}
