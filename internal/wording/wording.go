// Package wording fills in the templates: it is where codes and values become sentences.
//
// It decides nothing. The functions that a template may call only write numbers, units and lists, through the
// language's locale.
package wording

import (
	"strings"
	"sync"
	"text/template"

	"upkeep/internal/locale"
	"upkeep/templates"
)

// Setting is what a report's sentences take from its study.
type Setting struct {
	TimeUnit, Currency string
	PeriodKind         string // week, month, quarter, year or days; empty if the study has no period
}

// Writer words one report. It is not for use by several goroutines.
type Writer struct {
	*locale.Locale
	Confidence float64 // of the analysis in hand
	// SaidLimits is set whenever a template writes a figure's limits, so that a page can explain them.
	SaidLimits bool

	setting   Setting
	catalog   *Catalog
	templates *template.Template
	budget    budget
	err       error
}

// Writer returns a writer for one report.
func (c *Catalog) Writer(setting Setting) (*Writer, error) {
	own, err := c.templates.Clone()
	if err != nil {
		return nil, err
	}
	w := &Writer{Locale: c.locale, setting: setting, catalog: c, templates: own}
	w.budget.applies = len(c.own) > 0
	own.Funcs(w.funcs())
	return w, nil
}

// New returns a writer of a built-in language.
func New(language string, setting Setting) (*Writer, error) {
	c, err := Load(language, "", "")
	if err != nil {
		return nil, err
	}
	return c.Writer(setting)
}

// Err returns the first fault in the wording, such as a template that does not exist.
func (w *Writer) Err() error { return w.err }

// Has reports whether there is a template of this name.
func (w *Writer) Has(name string) bool { return w.templates.Lookup(name) != nil }

// Parts returns a template's text, parted at each ¦.
func (w *Writer) Parts(name string, data any) []string {
	if w.err != nil {
		return []string{""}
	}
	if w.budget.depth == 0 {
		w.budget.steps = 0
	}
	out := &boundedText{budget: &w.budget}
	w.budget.depth++
	err := w.templates.ExecuteTemplate(out, name, data)
	w.budget.depth--
	if err != nil && w.err == nil {
		w.err = w.catalog.explain(name, err)
	}
	parts := strings.Split(w.Named(out.text.String()), templates.Part)
	for i, part := range parts {
		words := strings.FieldsFunc(part, func(r rune) bool { return r == ' ' || r == '\n' || r == '\t' })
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
	for _, mark := range []string{":", ",", noBreak + ":"} {
		after, opens := strings.CutPrefix(rest, mark)
		if opens {
			return lead + mark, strings.TrimSpace(after)
		}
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
		w, err := New(templates.English, Setting{})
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
