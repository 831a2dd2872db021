package wording

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"sync"
	"text/template"

	"golang.org/x/text/language"

	"upkeep/internal/fault"
	"upkeep/internal/locale"
	"upkeep/internal/message"
	"upkeep/internal/text"
	"upkeep/templates"
)

// Catalog is a language's messages, with a department's changes. Several goroutines may share it.
type Catalog struct {
	// Untranslated names the messages that stay English, in a language that is not built in.
	Untranslated []string

	builtIn, own message.Set
	locale       *locale.Locale
	templates    *template.Template
}

// builtIn parses each language once, when it is first wanted: parsing takes far longer than cloning.
var builtIn = func() map[string]func() (*Catalog, error) {
	all := map[string]func() (*Catalog, error){}
	for _, code := range templates.Languages() {
		all[code] = sync.OnceValues(func() (*Catalog, error) { return parseBuiltIn(code) })
	}
	return all
}()

// Signatures are the functions that a template may call. A Writer puts its own in their place.
func Signatures() template.FuncMap { return (&Writer{}).funcs() }

func parseBuiltIn(code string) (*Catalog, error) {
	all, err := templates.Text(code)
	if err != nil {
		return nil, err
	}
	c := &Catalog{}
	c.builtIn, err = message.Parse("templates/"+code, all, Signatures())
	if err != nil {
		return nil, err
	}
	return c, c.complete(code)
}

// complete makes the locale and the templates.
func (c *Catalog) complete(code string) (err error) {
	habits := []string{c.builtIn.Find(message.Locale).Text}
	own := c.own.Find(message.Locale)
	if own != nil {
		habits = append(habits, own.Text)
	}
	c.locale, err = locale.New(language.Make(code), habits...)
	if err != nil && own != nil {
		return own.Fault(err)
	}
	if err != nil {
		return err
	}
	c.templates, err = slices.Concat(c.builtIn, c.own).Templates(Signatures())
	return err
}

// Load returns a language's messages. code may be empty, for English. text is a department's own wording, or empty,
// and file names that in errors.
func Load(code, file, text string) (*Catalog, error) {
	base, isBuiltIn := builtIn[templates.BaseOf(code)]
	if !isBuiltIn {
		base = builtIn[templates.English]
	}
	shared, err := base()
	if err != nil || text == "" && isBuiltIn {
		return shared, err
	}
	c := &Catalog{builtIn: shared.builtIn}
	c.own, err = message.Parse(file, text, Signatures())
	if err == nil {
		err = c.checkOwn()
	}
	if err != nil {
		return nil, err
	}
	c.own.Meter(stepName)
	for i := 0; !isBuiltIn && i < len(c.builtIn); i++ {
		if c.own.Find(c.builtIn[i].Name) == nil {
			c.Untranslated = append(c.Untranslated, c.builtIn[i].Name)
		}
	}
	return c, c.complete(cmp.Or(code, templates.English))
}

// checkOwn refuses what would never be printed, or would fail only in the month that first needs it. It also keeps an
// entry to the values that the built-in messages use, which are the ones that later releases keep.
func (c *Catalog) checkOwn() error {
	var names, values []string
	for _, e := range c.builtIn {
		names = append(names, e.Name)
		values = append(values, e.Uses().Values...)
	}
	values = slices.Compact(slices.Sorted(slices.Values(values)))
	var faults []error
	refuse := func(e *message.Entry, what, name string, among []string) {
		cure := "upkeep wording prints the built-in text; a helper of your own begins with " + message.Own
		nearest := text.Nearest(name, among)
		if nearest != "" {
			cure = "did you mean " + nearest + "?"
		}
		faults = append(faults, fault.At(e.At, "there is no %s called %s", what, text.Quote(name)).Hint("%s", cure))
	}
	for _, e := range c.own {
		if !slices.Contains(names, e.Name) && !strings.HasPrefix(e.Name, message.Own) {
			refuse(e, "message", e.Name, names)
		}
		uses := e.Uses()
		for _, name := range uses.Templates {
			if !slices.Contains(names, name) && c.own.Find(name) == nil {
				refuse(e, "message", name, names)
			}
		}
		for _, name := range uses.Values {
			if !slices.Contains(values, name) {
				refuse(e, "value", name, values)
			}
		}
	}
	return fault.Join(faults...)
}

// explain gives an error in filling in a template its place, if a department's own wording may be at fault.
func (c *Catalog) explain(name string, err error) error {
	var failed template.ExecError
	if errors.As(err, &failed) && c.own.Find(failed.Name) != nil {
		name = failed.Name
	}
	switch {
	case c.own.Find(name) != nil:
		return c.own.Find(name).Fault(err)
	case len(c.own) > 0:
		return fault.At(fault.Place{File: c.own[0].At.File}, "%v", err).
			Hint("see what the file's entries pass to the messages that they include")
	}
	return err
}
