package render

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"upkeep/analyses/downtime"
	"upkeep/analyses/life"
	"upkeep/analyses/maintainability"
	"upkeep/analyses/replacement"
	"upkeep/analyses/trend"
	"upkeep/internal/results"
	"upkeep/internal/text"
	"upkeep/render/internal/chart"
	"upkeep/render/internal/doc"
)

// urgency orders the findings of page 1. Those from actSoon up ask for action.
type urgency int

const (
	detail urgency = iota // for the section only
	background
	news
	actSoon
	saving
	largest
	missed
	worsening
	worse
	stillDown
)

type finding struct {
	urgency    urgency
	lead, text string
	section    *section
	subject    string // the group that it is about, if only one
	brief      string // what it adds to another finding about that group
}

// section is one analysis in the report.
type section struct {
	*writer
	results.Analysis
	number   int
	title    string
	label    string            // tells it from others on page 1, where its kind does not
	notes    map[string]string // the numbers of each group's footnotes
	findings []finding
	figures  doc.KeyFigures
	repeated bool       // another analysis is of its kind
	ofLog    bool       // its figures are the plant's own
	days     string     // that its log covers, as --period takes them
	focus    []string   // the groups whose every warning matters on page 1
	methods  []string   // templates for the appendix
	lead     *doc.Chart // for page 1
	blocks   []doc.Block
}

func (w *writer) section(number int, a results.Analysis) *section {
	s := &section{writer: w, Analysis: a, number: number, notes: map[string]string{}, methods: []string{"method." + a.Type}}
	w.Confidence = a.Confidence
	heading := vars{"Number": strconv.Itoa(number) + ".", "Title": a.Title, "Kind": w.Say(a.Type+".kind", nil), "By": a.GroupBy, "ID": ""}
	if slices.ContainsFunc(w.file.Analyses, func(b results.Analysis) bool { return b.Type == a.Type && b.ID != a.ID }) {
		heading["ID"], s.label, s.repeated = a.ID, a.ID, true
	}
	s.label = cmp.Or(a.Title, s.label)
	footnotes := s.footnotes()
	switch r := a.Result.(type) {
	case *downtime.Result:
		downtimeSection{s, r}.build()
	case *maintainability.Result:
		jobsSection{s, r}.build()
	case *life.Result:
		lifeSection{s, r}.build()
	case *replacement.Result:
		policySection{s, r}.build()
	case *trend.Result:
		heading["By"] = nil // its title is a question
		trendSection{s, r}.build()
	default:
		panic("there is no section for a " + a.Type + " analysis")
	}
	s.title = w.Say("section", heading)
	head := []doc.Block{doc.Heading{Level: 1, Text: s.title}}
	if a.Note != "" {
		head = append(head, doc.Banner{Text: a.Note})
	}
	for _, f := range s.findings {
		head = append(head, doc.Paragraph{Lead: f.lead, Text: f.text})
	}
	s.blocks = slices.Concat(head, s.blocks, footnotes)
	return s
}

func (s *section) find(u urgency, name string, data any) {
	lead, text := s.Pair(name, data)
	s.findings = append(s.findings, finding{urgency: u, lead: lead, text: text, section: s})
}

// findAbout is find for one group. On page 1, the template name.brief stands in where another finding has named the group.
func (s *section) findAbout(group string, u urgency, name string, data any) {
	if s.find(u, name, data); group != "all" {
		f := &s.findings[len(s.findings)-1]
		f.subject, f.brief = strings.Join(s.GroupBy, "/")+"="+group, s.Say(name+".brief", data)
	}
}

// figure adds a key figure, if it has a value.
func (s *section) figure(name string, data any, value string) {
	if strings.HasPrefix(value, text.None) {
		return
	}
	label, note := s.Pair(name, data)
	s.figures = append(s.figures, doc.KeyFigure{Label: label, Value: value, Note: note})
}

func (s *section) add(blocks ...doc.Block) { s.blocks = append(s.blocks, blocks...) }

// chart adds figures under the title and caption of a template.
func (s *section) chart(name string, data any, columns int, height float64, figures ...*chart.Figure) *doc.Chart {
	c := &doc.Chart{Figures: figures, Columns: columns, Height: height}
	c.Title, c.Caption = s.Pair(name, data)
	s.add(c)
	return c
}

// panels adds like figures: one across the page, or several to a row.
func (s *section) panels(name string, data any, figures ...*chart.Figure) *doc.Chart {
	columns, height := min(len(figures), 2), 170.0
	if len(figures) == 1 {
		height = 200
	} else if len(figures) > 4 || len(figures) == 3 {
		columns, height = 3, 135
	}
	for _, f := range figures {
		f.Small = columns > 2
	}
	return s.chart(name, data, columns, height, figures...)
}

func (s *section) warned(codes ...string) bool {
	for _, w := range s.Result.Common().Warnings {
		if slices.Contains(codes, w.Code) {
			return true
		}
	}
	return false
}

func (s *section) footnotes() []doc.Block {
	const mostOfAKind = 8
	var (
		notes []doc.Block
		shown = map[string]int{}
		more  int
	)
	for _, c := range results.Caveats(s.Result.Common().Warnings) {
		if shown[c.Code]++; shown[c.Code] > mostOfAKind {
			more++
			continue
		}
		lead, text := s.Pair("caveat", c)
		marker := strconv.Itoa(len(notes) + 1)
		for _, g := range c.Groups {
			s.notes[g] += " " + marker
		}
		notes = append(notes, doc.Footnote{Marker: marker, Lead: lead, Text: text})
	}
	if more > 0 {
		notes = append(notes, doc.Footnote{Text: s.Say("caveat.more", more)})
	}
	if notes == nil {
		return nil
	}
	return append([]doc.Block{doc.Heading{Level: 2, Text: s.Say("section.notes", nil)}}, notes...)
}

// groupColumn names each row's group, and points to its footnotes.
func groupColumn[T any](s *section, name func(T) string) column[T] {
	return column[T]{heading: s.Say("col.group", nil), isText: true, cell: func(row T) doc.Cell {
		return doc.Cell{Text: name(row), Notes: s.notes[name(row)]}
	}}
}

func (f finding) String() string { return strings.Join(strings.Fields(f.lead+" "+f.text), " ") }

func (f finding) hasLimits() bool { return strings.Contains(f.text, "% limits ") }

// pen and mark tell the i-th series apart by colour, and by dash and shape for greyscale.
func (w *writer) pen(i int) chart.Pen {
	dashes := [][]float64{nil, {5, 2}, {1.5, 1.5}, {7, 2, 1.5, 2}, {3, 3}, {9, 3}}
	return chart.Pen{Color: w.series[i%len(w.series)], Width: 1.3, Dash: dashes[i%len(dashes)]}
}

func (w *writer) mark(i int) chart.Mark {
	return chart.Mark{Color: w.series[i%len(w.series)], Size: 3, Shape: chart.Shape(i) % chart.Shapes}
}

func (w *writer) solid() chart.Pen { return chart.Pen{Color: w.Accent, Width: 1.3} }
func (w *writer) dashed() chart.Pen {
	return chart.Pen{Color: w.Faint, Width: 0.7, Dash: []float64{4, 2.5}}
}
func (w *writer) band() chart.Color { return doc.Tint(w.Accent, 0.18) }
