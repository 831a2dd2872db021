package specs

import (
	"strings"

	"go.yaml.in/yaml/v3"

	"upkeep/internal/text"
	"upkeep/internal/vocabulary"
)

const whereDoc = "Keeps the rows where every entry holds: Heading: value, [values], {not: values} or {from: x, to: y}."

// Condition is one entry of a where.
type Condition struct {
	placed
	Column   Column // a heading, a label or asset
	Values   []string
	Not      bool
	From, To string // an inclusive range, if Values is nil
}

func (c *Condition) keys() []key {
	return []key{
		bind("not", &c.Values, listedValues, "The values to leave out."),
		bind("from", &c.From, words, "The least number, date or text to keep."),
		bind("to", &c.To, words, "The greatest to keep. A date keeps its whole day."),
	}
}

func (c *Condition) check(l *loader) {
	if c.Not = c.at.Has("not"); c.Not {
		l.refuse(c.at, "together with not", "from", "to")
	} else if len(c.at.keys) == 0 {
		l.exactlyOne(c.at, "a condition", "not", "from", "to")
	}
}

var conditions = entries(
	either(
		into(listedValues, func(values []string, _ place) *Condition { return &Condition{Values: values} }),
		object(func() *Condition { return &Condition{} })),
	func(l *loader, k *yaml.Node, c *Condition) *Condition {
		c.Column = column.read(l, k)
		return c
	})

// Label is a text column that is derived from others.
type Label struct {
	placed
	Name      string
	WhichOf   []Column
	FirstOf   []Column
	Column    Column
	Map       []Class
	Mentions  []Class // their values are words to be found in the text
	Otherwise string  // "": the value stays
}

// Class is a name for several values.
type Class struct {
	Name   string
	Values []string
}

func (b *Label) keys() []key {
	classes := entries(listedValues,
		func(_ *loader, k *yaml.Node, values []string) Class { return Class{k.Value, values} })
	return []key{
		bind("which_of", &b.WhichOf, list(column), "The label is the heading of the first of these cells that is filled."),
		bind("first_of", &b.FirstOf, list(column), "The label is the text of the first of these cells that is filled."),
		bind("column", &b.Column, column, "The label is this column's text, after map."),
		bind("map", &b.Map, classes, "New names for values: {Steam: [Boiler, Feed pump]}."),
		bind("mentions", &b.Mentions, classes,
			"Names for the texts that have certain words: {Service: [PM, oil change, prevent*]}. The first that fits wins."),
		bind("otherwise", &b.Otherwise, words,
			"The name for values that neither map nor mentions names. Default: the value stays."),
	}
}

func (b *Label) check(l *loader) {
	l.exactlyOne(b.at, "a label", "which_of", "first_of", "column")
	if b.Map == nil && b.Mentions == nil {
		l.refuse(b.at, "without map or mentions", "otherwise")
	}
	b.checkMentions(l)
	owner := map[string]string{}
	for _, class := range b.Map {
		for _, v := range class.Values {
			if other, ok := owner[text.Fold(v)]; ok && other != class.Name {
				l.failAt(b.at.Of("map"), "%s is mapped to both %s and %s", text.Quote(v), text.Quote(other), text.Quote(class.Name)).Hint("keep it under one of them")
			}
			owner[text.Fold(v)] = class.Name
		}
	}
}

func (b *Label) checkMentions(l *loader) {
	for _, class := range b.Mentions {
		for _, written := range class.Values {
			hasInnerStar := strings.Contains(strings.TrimSuffix(strings.TrimSpace(written), "*"), "*")
			if vocabulary.NewPhrase(written).IsEmpty() || hasInnerStar {
				l.failAt(b.at.Of("mentions"), "%s cannot be looked for in a text", text.Quote(written)).
					Hint("write whole words, with a * only at the end. map names a whole value, or a blank")
			}
		}
	}
}
