// Package templates holds the report's wording and theme.
//
// Each language has a folder. Its locale.json holds its marks, months and units. In a .txt file,
// "name = text" defines a text/template, and indented lines continue it.
// White space is free, ~ is a space that never breaks, and ¦ parts
// a bold lead or a title from the rest. Users' text is only ever data to a template.
package templates

import (
	"embed"
	"encoding/json"
	"io/fs"
	"strings"
	"text/template"
)

//go:embed en theme.json
var files embed.FS

// Part is what ¦ becomes in a template's output. No user's text holds it.
const Part = "\x1f"

// define writes a file's entries as templates. An entry is NAME = TEXT, and goes on over the lines that are indented.
func define(source *strings.Builder, file string) {
	lines := strings.Split(file, "\n")
	for i := 0; i < len(lines); i++ {
		name, text, isEntry := strings.Cut(lines[i], " =")
		if !isEntry || strings.ContainsAny(name, "# ") {
			continue
		}
		for ; i+1 < len(lines) && strings.HasPrefix(lines[i+1], " "); i++ {
			text += "\n" + lines[i+1]
		}
		source.WriteString(`{{define "` + name + `"}}` + strings.TrimSpace(text) + "{{end}}\n")
	}
}

// Language returns the folder of the report's language.
func Language() fs.FS {
	folder, _ := fs.Sub(files, "en") // it fails only for a malformed name
	return folder
}

// Parse returns all the wording. funcs must hold every function that it calls.
func Parse(funcs template.FuncMap) (*template.Template, error) { return parseFolder(Language(), funcs) }

func parseFolder(folder fs.FS, funcs template.FuncMap) (*template.Template, error) {
	names, err := fs.Glob(folder, "*.txt")
	if err != nil {
		return nil, err
	}
	var source strings.Builder
	for _, name := range names {
		data, err := fs.ReadFile(folder, name)
		if err != nil {
			return nil, err
		}
		define(&source, string(data))
	}
	all := template.New("").Funcs(funcs).Funcs(template.FuncMap{knownName: known}).Option("missingkey=error")
	_, err = all.Parse(strings.NewReplacer("¦", Part, "~", "\u00A0").Replace(source.String()))
	if err != nil {
		return nil, err
	}
	for _, t := range all.Templates() {
		guardConditions(t.Root)
	}
	return all, nil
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
