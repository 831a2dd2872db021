// Package wording fills in the templates: it is where codes and values become sentences.
//
// It decides nothing. The functions that a template may call only write numbers, units and lists, through the
// language's locale.
package wording

import (
	"cmp"
	"strings"
	"sync"
	"text/template"

	"upkeep/internal/locale"
	"upkeep/templates"
)

// Writer words one report. It is not for use by several goroutines.
type Writer struct {
	*locale.Locale
	Confidence float64 // of the analysis in hand
	// SaidLimits is set whenever a template writes a figure's limits, so that a page can explain them.
	SaidLimits bool

	timeUnit, currency string
	templates          *template.Template
	err                error
}

// parsed is shared, because parsing takes far longer than cloning.
var parsed = sync.OnceValues(func() (*Writer, error) {
	english, err := locale.Load(templates.Language())
	if err != nil {
		return nil, err
	}
	w := &Writer{Locale: english}
	w.templates, err = templates.Parse(w.funcs())
	return w, err
})

// New returns a writer for a study's time unit and currency.
func New(timeUnit, currency string) (*Writer, error) {
	shared, err := parsed()
	if err != nil {
		return nil, err
	}
	w := &Writer{Locale: shared.Locale, timeUnit: timeUnit, currency: currency}
	w.templates, err = shared.templates.Clone()
	if err != nil {
		return nil, err
	}
	w.templates.Funcs(w.funcs())
	return w, nil
}

// Err returns the first fault in the wording, such as a template that does not exist.
func (w *Writer) Err() error { return w.err }

// Has reports whether there is a template of this name.
func (w *Writer) Has(name string) bool { return w.templates.Lookup(name) != nil }

// Parts returns a template's text, parted at each ¦.
func (w *Writer) Parts(name string, data any) []string {
	var b strings.Builder
	err := w.templates.ExecuteTemplate(&b, name, data)
	w.err = cmp.Or(w.err, err)
	parts := strings.Split(b.String(), templates.Part)
	for i, part := range parts {
		words := strings.FieldsFunc(part, func(r rune) bool { return r == ' ' || r == '\n' })
		parts[i] = strings.Join(words, " ")
	}
	return parts
}

// Say returns a template's whole text.
func (w *Writer) Say(name string, data any) string { return strings.Join(w.Parts(name, data), " ") }

// Pair returns a lead or title, and the rest. Punctuation that opens the rest stays with the lead.
func (w *Writer) Pair(name string, data any) (lead, rest string) {
	parts := w.Parts(name, data)
	lead, rest = parts[0], strings.Join(parts[1:], " ")
	if strings.HasPrefix(rest, ":") || strings.HasPrefix(rest, ",") {
		return lead + rest[:1], strings.TrimSpace(rest[1:])
	}
	return lead, rest
}

// Word returns the report's word for a value in the results, or nothing for none.
func (w *Writer) Word(prefix, value string) string { return w.variant(prefix, value, nil) }

func (w *Writer) variant(prefix, value string, data any) string {
	if value == "" {
		return ""
	}
	return w.Say(prefix+value, data)
}

var english struct {
	sync.Mutex
	writer *Writer
}

// English words a template that needs no unit. The templates are built in, so a fault in them is one in the
// program, and it panics.
func English(name string, data any) string {
	english.Lock()
	defer english.Unlock()
	if english.writer == nil {
		w, err := New("", "")
		if err != nil {
			panic(err)
		}
		english.writer = w
	}
	english.writer.err = nil
	message := english.writer.Say(name, data)
	if english.writer.err != nil {
		panic(english.writer.err)
	}
	return message
}
