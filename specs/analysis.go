package specs

import (
	"cmp"

	"go.yaml.in/yaml/v3"

	"upkeep/internal/text"
)

// Analysis is what all kinds of analysis have in common, and the keys of its own kind.
type Analysis struct {
	At          Places
	ID, Type    string
	Title, Note string
	Source      *Source // nil where the analysis has its figures from elsewhere
	Where       []*Condition
	GroupBy     []Column
	Confidence  float64
	Kind        Kind

	source ref
}

// Kind is *Downtime, *Maintainability, *Life, *Replacement, *Trend, *Availability, *Assets or *Cost.
type Kind interface {
	keys() []key
	// link resolves names, and holds the keys against the source's roles.
	link(*loader, *Study, *Analysis)
}

var kinds = []struct {
	name  string
	fresh func() Kind
}{
	{"downtime", newDowntime},
	{"maintainability", newMaintainability},
	{"life", newLife},
	{"replacement", newReplacement},
	{"trend", newTrend},
	{"availability", newAvailability},
	{"assets", newAssets},
	{"cost", newCost},
}

func kindNames() []string {
	var names []string
	for _, k := range kinds {
		names = append(names, k.name)
	}
	return names
}

func (a *Analysis) places() *Places { return &a.At }

func (a *Analysis) keys() []key {
	return append([]key{
		need("type", &a.Type, choice(kindNames()...), "The kind of analysis: "+orList(kindNames())+"."),
		bind("title", &a.Title, words, "The section's heading."),
		bind("note", &a.Note, exact, "Your own words, printed at the head of the section."),
		bind("source", &a.source, reference, "The name of the source to analyse."),
		bind("where", &a.Where, conditions, whereDoc),
		bind("group_by", &a.GroupBy, list(column), "A heading, a label or asset. A list crosses them."),
		bind("confidence", &a.Confidence, confidence, "This analysis's own confidence."),
	}, a.Kind.keys()...)
}

// analysisRule picks the set of keys by the analysis's type.
func analysisRule() rule[*Analysis] {
	return rule[*Analysis]{
		read: func(l *loader, n *yaml.Node) *Analysis {
			a, name := &Analysis{}, ""
			if given := valueOf(n, "type"); given != nil {
				// After a slip in the type, the other keys are still checked.
				if name = choice(kindNames()...).read(l, given); name == "" {
					name = text.Nearest(given.Value, kindNames())
				}
			} else if l.pairs(n); n.Kind == yaml.MappingNode {
				l.fail(n, `the key "type" is missing`).Hint("write type: and one of %s", orList(kindNames()))
			}
			for _, k := range kinds {
				if k.name == name {
					a.Kind = k.fresh()
					l.fill(n, a)
				}
			}
			return a
		},
		schema: func() *schema {
			common := (&Analysis{Kind: newTrend()}).keys()[:1]
			s := objectSchema(common)
			s.Additional = nil
			for _, k := range kinds {
				s.AllOf = append(s.AllOf, &schema{
					If:   &schema{Properties: map[string]*schema{"type": {Description: common[0].doc, Enum: []string{k.name}}}, Required: []string{"type"}},
					Then: objectSchema((&Analysis{Kind: k.fresh()}).keys()),
				})
			}
			return s
		},
	}
}

func (l *loader) link(s *Study) {
	for _, source := range s.Sources {
		source.linkPlant(l, s)
	}
	l.checkRegisters(s)
	for _, p := range s.Policies {
		p.Source = l.findSource(s, p.source)
	}
	for _, a := range s.Analyses {
		if a.Kind == nil {
			continue
		}
		if !a.At.Has("confidence") {
			a.Confidence = s.Confidence
		}
		a.Source = l.findSource(s, a.source)
		a.Kind.link(l, s, a)
	}
}

func (l *loader) findSource(s *Study, r ref) *Source {
	return find(l, r, s.Sources, func(v *Source) string { return v.Name }, "sources")
}

func find[T any](l *loader, r ref, all []*T, nameOf func(*T) string, section string) *T {
	if r.name == "" {
		return nil
	}
	var names []string
	for _, v := range all {
		if nameOf(v) == r.name {
			return v
		}
		names = append(names, nameOf(v))
	}
	l.failAt(r.at, "%s is not defined under %s", text.Quote(r.name), section).
		Hint("%s", cmp.Or(text.Suggest(r.name, names, "The study has:"), "add "+section+": to the study, and define it there"))
	return nil
}

// rolesOf returns a source's roles, or nil where they cannot be judged.
func rolesOf(s *Source) *Roles {
	if s == nil || s.Columns.at.broken {
		return nil
	}
	return s.Columns
}

// wrongRoles reports that a source cannot serve an analysis.
func (l *loader) wrongRoles(at place, s *Source, kind, needs string) {
	l.failAt(at, "the source %s lacks the columns of a %s analysis", text.Quote(s.Name), kind).Hint("under its columns, name %s", needs)
}

// checkLog refuses the roles that a log of stops would have to ignore.
func (l *loader) checkLog(r *Roles) {
	l.refuse(r.at, "in a log of stops, where each row is one stop", "count")
	if r.Duration.IsInterval() {
		l.refuse(r.at, "as an interval in a log of stops", "duration")
	}
}

// catchAllKey takes an empty list too, which says that no group is a catch-all.
func catchAllKey(field *[]string) key {
	names := rule[[]string]{
		schema: func() *schema { return anyOf(words.schema(), &schema{Type: "array", Items: words.schema()}) },
		read: func(l *loader, n *yaml.Node) []string {
			if n.Kind == yaml.SequenceNode && len(n.Content) == 0 {
				return []string{}
			}
			return list(words).read(l, n)
		},
	}
	return bind("catch_all", field, names,
		"The groups that name no cause, and get no advice. Default: (blank), - and the usual words for other and unknown.")
}

func compareKey(field *bool) key {
	return bind("compare", field, into(choice("previous"), func(string, place) bool { return true }),
		"Compares with the period before, and with the usual. Needs a period.")
}

func (l *loader) checkCompare(s *Study, a *Analysis, compares bool) {
	if compares && s.Period.IsZero() {
		l.failAt(a.At.Of("compare"), "compare needs a period").
			Hint("set period in the study, or run with --period last-month")
	}
}

func topKeyOf(field *int) key {
	return bind("top", field, whole(1), "How many groups are drawn. Default: 15. Tables and results hold all.")
}
