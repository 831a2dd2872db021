// Package templates holds the report's wording and theme.
//
// Each language has a folder. Its locale.json holds its marks, months and units. In a .txt file,
// "name = text" defines a text/template, and indented lines continue it.
// White space is free, ~ is a space that never breaks, and ¦ parts
// a bold lead or a title from the rest. Users' text is only ever data to a template.
package templates

import (
	"cmp"
	"embed"
	"encoding/json"
	"io/fs"
	"strings"
	"text/template"

	"upkeep/internal/message"
)

//go:embed */*.txt */locale.json theme.json
var files embed.FS

// English is the language that has every message by definition, and that stands in for any other.
const English = "en"

// Part is what ¦ becomes in a template's output. No user's text holds it.
const Part = message.Part

// Parse returns all the English wording. funcs must hold every function that it calls.
func Parse(funcs template.FuncMap) (*template.Template, error) {
	text, err := Text(English)
	if err != nil {
		return nil, err
	}
	set, err := message.Parse(English, text, funcs)
	if err != nil {
		return nil, err
	}
	return set.Templates(funcs)
}

// Languages returns the codes of the built-in languages.
func Languages() (codes []string) {
	folders, _ := files.ReadDir(".") // what is embedded can be read
	for _, folder := range folders {
		if folder.IsDir() {
			codes = append(codes, folder.Name())
		}
	}
	return codes
}

// BaseOf returns a language's code without its region, as pt for pt-BR. No code means English.
func BaseOf(code string) string {
	base, _, _ := strings.Cut(cmp.Or(code, English), "-")
	return strings.ToLower(base)
}

// Text returns all of a built-in language as one wording file.
func Text(language string) (string, error) {
	habits, err := files.ReadFile(language + "/locale.json")
	if err != nil {
		return "", err
	}
	var all strings.Builder
	all.WriteString(message.Locale + " = " + strings.ReplaceAll(strings.TrimSpace(string(habits)), "\n", "\n  ") + "\n")
	names, err := fs.Glob(files, language+"/*.txt")
	if err != nil {
		return "", err
	}
	for _, name := range names {
		data, err := files.ReadFile(name)
		if err != nil {
			return "", err
		}
		all.WriteString("\n")
		all.Write(data)
	}
	return all.String(), nil
}

// Theme is the report's colours, as hex codes. Series is Okabe and Ito's palette, which stays
// distinct under colour blindness, with the orange darkened so that text can be set in it.
type Theme struct {
	Accent, Text, Faint, Rule, Grid, Good, Bad string
	Series                                     []string
}

// DefaultTheme returns the built-in theme.
func DefaultTheme() (theme Theme, err error) {
	data, err := files.ReadFile("theme.json")
	if err == nil {
		err = json.Unmarshal(data, &theme)
	}
	return theme, err
}
