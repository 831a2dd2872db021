package guess

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"upkeep/internal/text"
)

// toFill stands where a person must write a value. Loading a study stops at it.
const toFill = "FILL IN"

// line is one of a study's. Its key has its own indentation and its colon.
type line struct {
	key, value, comment string
	question            *Question // if it is open, value is a stand-in for the trial, or empty
	isExtra             bool
}

type section []line

func (s *section) add(key, value, comment string) {
	*s = append(*s, line{key: key, value: value, comment: comment})
}

func (s *section) ask(key, standIn string, q *Question) {
	*s = append(*s, line{key: key, value: standIn, question: q})
}

func (s section) indented(by string) (indented section) {
	for _, l := range s {
		l.key = by + l.key
		indented = append(indented, l)
	}
	return indented
}

// under puts a section beneath a key, unless it is empty.
func (s section) under(key string) section {
	if len(s) == 0 {
		return nil
	}
	return append(section{{key: key}}, s...)
}

// lines joins the draft's sections. reading holds the source's keys that say how its file is read.
func (d *draft) lines(title, file string, top, reading section) section {
	head := section{
		{key: "# A first study of " + d.holds + ". Check the guesses, then change what you like."},
		{key: "version:", value: "2"}, {key: "title:", value: quoted(title)},
	}
	source := section{{key: "file:", value: quoted(file)}}
	records := slices.Concat(source, reading, d.roles.indented("  ").under("columns:"), d.where.under("where:"), d.source)
	all := slices.Concat(head, top, d.top, section{{}, {key: "sources:"}}, records.indented("    ").under("  records:"))
	if d.register != nil {
		all = append(all, slices.Concat(source, d.register).indented("    ").under("  assets:")...)
	}
	return slices.Concat(all, section{{}}, d.analyses.indented("  ").under("analyses:"), d.offers)
}

// Gap is a line that a person must fill in.
type Gap struct {
	Line int
	What string
}

// write returns the study, and its gaps.
func (s section) write() (study []byte, gaps []Gap) {
	var lines []string
	for _, l := range s {
		if l.question != nil {
			key := strings.TrimLeft(l.key, " ")
			for _, comment := range l.question.comment() {
				lines = append(lines, l.key[:len(l.key)-len(key)]+"# "+text.Printable(comment))
			}
			l.value = toFill
			gaps = append(gaps, Gap{len(lines) + 1, key + " " + text.Tidy(l.question.text)})
		}
		written := strings.TrimRight(l.key+" "+l.value, " ")
		if l.comment != "" {
			written = fmt.Sprintf("%-36s # %s", written, text.Tidy(l.comment))
		}
		lines = append(lines, written)
	}
	return []byte(strings.Join(lines, "\n") + "\n"), gaps
}

var (
	plainText = regexp.MustCompile(`^\pL[\pL\d _./()'-]*$`)
	yamlWord  = regexp.MustCompile(`^(?i:null|true|false|yes|no|on|off|y|n|` + toFill + `)$| $`)
)

// quoted writes text so that YAML reads it as that text.
func quoted(s string) string {
	if plainText.MatchString(s) && !yamlWord.MatchString(s) {
		return s
	}
	return strconv.QuoteToGraphic(strings.ToValidUTF8(s, "\uFFFD"))
}

func listOf(texts []string) string {
	var items []string
	for _, s := range texts {
		items = append(items, quoted(s))
	}
	return "[" + strings.Join(items, ", ") + "]"
}

// namesOf names one column, or lists several.
func namesOf(columns []*column) string {
	var names []string
	for _, c := range columns {
		names = append(names, c.name())
	}
	if len(names) < 2 {
		return strings.Join(names, "")
	}
	return "[" + strings.Join(names, ", ") + "]"
}
