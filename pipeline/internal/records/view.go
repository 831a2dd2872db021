package records

import (
	"cmp"
	"slices"

	"upkeep/internal/text"
	"upkeep/internal/vocabulary"
	"upkeep/specs"
)

// Blank is the name of an empty text value.
const Blank = text.Blank

// View is records as one study's source names them: with its labels and its asset.
type View struct {
	*Records
	plan *Plan
	// borrowed holds the columns that are not the records' own: a log's from its register, or the reverse.
	borrowed map[string]*coded
}

// View returns the records as the plan's source sees them.
func (p *Plan) View(r *Records) View {
	v := View{Records: r, plan: p}
	broken := v.brokenCells()
	if broken != nil {
		return v.WithProblems(broken)
	}
	return v
}

// column returns the text under a heading.
func (v View) column(c specs.Column) *coded { return cmp.Or(v.borrowed[keyOf(c)], v.texts[keyOf(c)]) }

// All returns every row.
func (v View) All() Rows {
	rows := make(Rows, v.N)
	for i := range rows {
		rows[i] = int32(i)
	}
	return rows
}

// Title returns what a heading, a label or asset is called in a report.
func (v View) Title(c specs.Column) string {
	if label := labelOf(v.plan.source, c); label != nil {
		return label.Name
	}
	if c.Position > 0 {
		return v.Heading(c)
	}
	return c.Heading
}

// NamesAsset reports whether columns tell every asset apart, by the word asset or by its own headings.
func (v View) NamesAsset(columns []specs.Column) bool {
	s := v.plan.source
	lacks := func(part specs.Column) bool {
		return !slices.ContainsFunc(columns, func(c specs.Column) bool {
			return isAsset(s, c) || labelOf(s, c) == nil && text.Fold(v.Heading(c)) == text.Fold(v.Heading(part))
		})
	}
	return s.Columns.Asset != nil && !slices.ContainsFunc(s.Columns.Asset, lacks)
}

// text returns the column of a heading, a label or asset.
func (v View) text(c specs.Column) *coded {
	s := v.plan.source
	if label := labelOf(s, c); label != nil {
		return v.label(label)
	}
	if isKind(s, c) {
		return v.kinds()
	}
	if !isAsset(s, c) {
		return v.column(c)
	}
	if len(s.Columns.Asset) == 1 {
		return v.column(s.Columns.Asset[0])
	}
	assets := v.Identify(v.All(), s.Columns.Asset)
	return &coded{assets.Of, assets.Names}
}

func (v View) label(label *specs.Label) *coded {
	var derived *coded
	if label.Column.IsZero() {
		derived = v.firstFilled(label)
	} else {
		base := v.column(label.Column)
		derived = &coded{base.codes, slices.Clone(base.values)}
	}
	names := map[string]string{}
	for _, class := range label.Map {
		for _, value := range class.Values {
			names[foldValue(value)] = class.Name
		}
	}
	mentioned := firstMentioned(label.Mentions)
	for i, value := range derived.values {
		name, isMapped := names[foldValue(value)]
		if !isMapped {
			name = cmp.Or(mentioned(value), label.Otherwise, value)
		}
		derived.values[i] = name
	}
	return derived
}

// firstMentioned returns a function that names the first class with a phrase in a text, or gives "".
func firstMentioned(classes []specs.Class) func(string) string {
	var names []string
	var phrases []vocabulary.Phrase
	for _, class := range classes {
		for _, written := range class.Values {
			names, phrases = append(names, class.Name), append(phrases, vocabulary.NewPhrase(written))
		}
	}
	return func(value string) string {
		if phrases == nil {
			return ""
		}
		words := vocabulary.Words(value)
		at := slices.IndexFunc(phrases, func(p vocabulary.Phrase) bool { return p.In(words) })
		if at < 0 {
			return ""
		}
		return names[at]
	}
}

func (v View) firstFilled(label *specs.Label) *coded {
	derived := &coded{codes: make([]int32, v.N), values: []string{""}}
	for _, c := range slices.Concat(label.WhichOf, label.FirstOf) {
		column := v.column(c)
		codes := make([]int32, len(column.values)) // 0 for the empty ones
		for i, value := range column.values {
			if text.Tidy(value) == "" {
				continue
			}
			if label.WhichOf != nil {
				value = v.Title(c)
			}
			codes[i], derived.values = int32(len(derived.values)), append(derived.values, value)
		}
		for row, code := range derived.codes {
			if code == 0 {
				derived.codes[row] = codes[column.codes[row]]
			}
		}
	}
	return derived
}

func tidyValue(s string) string {
	if s = text.Tidy(s); s == "" {
		return Blank
	}
	return s
}

func foldValue(s string) string { return text.Fold(tidyValue(s)) }
