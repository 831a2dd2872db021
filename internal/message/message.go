// Package message parses a wording file: a language's, or a department's own.
//
// An entry is NAME = TEXT, and goes on over the lines that are indented. TEXT is a text/template that may call only
// the functions that it is given and those that compare, so it can reach nothing but its own data. Filling entries
// in is left to package wording.
package message

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"text/template"
	"text/template/parse"

	"upkeep/internal/fault"
)

const (
	// Part is what ¦ becomes in a template's output. No user's text holds it.
	Part = "\x1f"
	// Locale names the entry that is no template, but a language's marks, months and units as JSON.
	Locale = "locale"
	// Own begins the name of an entry that only its own file uses.
	Own = "own."
)

// Entry is one message.
type Entry struct {
	Name string
	At   fault.Place
	Text string
	tree *parse.Tree // nil for the locale
}

// Set is the entries of a file, in its order.
type Set []*Entry

// Find returns the entry of a name, or nil.
func (s Set) Find(name string) *Entry {
	for _, e := range s {
		if e.Name == name {
			return e
		}
	}
	return nil
}

// comparing are the functions of text/template that an entry may call. The others can call into the program, or
// make text of any length.
var comparing = map[string]any{
	"and": true, "or": true, "not": true, "eq": true, "ne": true, "lt": true, "le": true, "gt": true, "ge": true,
	"len": true, "index": true,
}

var marks = strings.NewReplacer("¦", Part, "~", "\u00A0")

// Parse reads a file's entries. Its error holds every fault, each with its line.
func Parse(file, text string, funcs template.FuncMap) (Set, error) {
	set, faults := split(file, text)
	for _, e := range set {
		if e.Name != Locale {
			faults = append(faults, e.parse(funcs))
		}
	}
	return set, fault.Join(faults...)
}

func split(file, text string) (set Set, faults []error) {
	lines := strings.Split(text, "\n")
	firstLine := map[string]int{}
	for i := 0; i < len(lines); i++ {
		line := strings.TrimSpace(lines[i])
		if line == "" || line[0] == '#' {
			continue
		}
		at := fault.Place{File: file, Line: i + 1}
		name, body, isEntry := strings.Cut(lines[i], "=")
		name = strings.TrimRight(name, " \t")
		if !isEntry || name == "" || strings.ContainsAny(name, " \t") {
			faults = append(faults, fault.At(at, "this line neither begins an entry nor continues one").
				Hint("write NAME = TEXT, and indent the lines that continue it, with no empty line between"))
			continue
		}
		for ; i+1 < len(lines) && strings.IndexAny(lines[i+1], " \t") == 0; i++ {
			body += "\n" + lines[i+1]
		}
		if firstLine[name] > 0 {
			faults = append(faults, fault.At(at, "%s is already given on line %d", name, firstLine[name]).
				Hint("remove one of the two"))
		}
		firstLine[name] = at.Line
		set = append(set, &Entry{Name: name, At: at, Text: strings.TrimSpace(body)})
	}
	return set, faults
}

func (e *Entry) parse(funcs template.FuncMap) error {
	trees, err := parse.Parse(e.Name, marks.Replace(e.Text), "", "", funcs, comparing)
	if err != nil {
		return e.Fault(err)
	}
	e.tree = trees[e.Name]
	if len(trees) > 1 || e.tree == nil {
		return fault.At(e.At, "%s defines another template", e.Name).
			Hint("give that an entry of its own, whose name begins with %q", Own)
	}
	guardConditions(e.tree.Root)
	return nil
}

// whereabouts is how text/template's errors begin. It holds the line within the entry.
var whereabouts = regexp.MustCompile(`^template: [^ ]*?:(\d+)(:\d+)?: (executing "[^"]*" )?`)

// Fault gives an error from text/template its place in the file.
func (e *Entry) Fault(err error) error {
	at, reason := e.At, err.Error()
	found := whereabouts.FindStringSubmatch(reason)
	if found != nil {
		line, _ := strconv.Atoi(found[1]) // the pattern has matched digits
		at.Line += line - 1
		reason = reason[len(found[0]):]
	}
	return fault.At(at, "%s: %s", e.Name, reason).Hint("compare it with the built-in text, which upkeep wording prints")
}

// Templates makes the entries into templates. Of two with one name, the later counts.
func (s Set) Templates(funcs template.FuncMap) (*template.Template, error) {
	all := template.New("").Funcs(funcs).Funcs(template.FuncMap{knownName: known}).Option("missingkey=error")
	for _, e := range slices.Backward(s) {
		if e.tree == nil || all.Lookup(e.Name) != nil {
			continue
		}
		_, err := all.AddParseTree(e.Name, e.tree)
		if err != nil {
			return nil, e.Fault(err)
		}
	}
	return all, nil
}
