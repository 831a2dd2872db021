package render

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"upkeep/analyses/assets"
	"upkeep/analyses/availability"
	"upkeep/analyses/cost"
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

// section is one analysis in the report.
type section struct {
	*writer
	results.Analysis
	number   int
	title    string
	label    string            // tells it from others on page 1, where its kind does not
	notes    map[string]string // the numbers of each group's footnotes
	findings []statement
	figures  doc.KeyFigures
	repeated bool   // another analysis is of its kind
	unproven bool   // its tables show a low cost that is no proven saving
	ofLog    bool   // its figures are the plant's own
	days     string // that its log covers, as --period takes them
	// Of a log, and else NaN: the downtime among its key figures, the sum of its ranking, and the time lost inside
	// the period.
	downtime, ranking, timeLost float64
	methods                     []string    // templates for the appendix
	lead                        *doc.Chart  // for page 1
	aside                       *doc.Table  // likewise
	blocks                      []doc.Block // all of them, for an export
	printed                     []doc.Block // those that the pages show
	inDetail                    bool        // what is being added is only printed with detail: full
}

// sections returns a section for each analysis, with its findings in words and no blocks yet.
func (w *writer) sections() (all []*section) {
	for i, a := range w.file.Analyses {
		s := &section{writer: w, Analysis: a, number: i + 1, label: a.Title, notes: map[string]string{}}
		s.downtime, s.ranking, s.timeLost = nan, nan, nan
		s.repeated = slices.ContainsFunc(w.file.Analyses, func(b results.Analysis) bool {
			return b.Type == a.Type && b.ID != a.ID
		})
		if s.repeated {
			s.label = cmp.Or(a.Title, a.ID)
		}
		w.Confidence = a.Confidence
		for k := range w.file.Findings {
			if w.file.Findings[k].Analysis == a.ID {
				s.findings = append(s.findings, s.state(&w.file.Findings[k]))
			}
		}
		all = append(all, s)
	}
	return all
}

// builders add each kind of analysis's key figures, charts and tables.
var builders = map[string]func(*section){
	"downtime":        func(s *section) { downtimeSection{s, s.Result.(*downtime.Result)}.build() },
	"maintainability": func(s *section) { jobsSection{s, s.Result.(*maintainability.Result)}.build() },
	"life":            func(s *section) { lifeSection{s, s.Result.(*life.Result)}.build() },
	"replacement":     func(s *section) { policySection{s, s.Result.(*replacement.Result)}.build() },
	"trend":           func(s *section) { trendSection{s, s.Result.(*trend.Result)}.build() },
	"availability":    func(s *section) { timeSection{s, s.Result.(*availability.Result)}.build() },
	"assets":          func(s *section) { assetsSection{s, s.Result.(*assets.Result)}.build() },
	"cost":            func(s *section) { costSection{s, s.Result.(*cost.Result)}.build() },
}

// layOut makes the section's blocks: its heading, its findings, what its builder adds, and its notes.
func (s *section) layOut() {
	s.Writer.Confidence = s.Confidence
	s.methods = []string{"method." + s.Type}
	s.title = s.Say("section", vars{
		"Number": strconv.Itoa(s.number) + ".", "Title": s.Title, "Kind": s.Say(s.Type+".kind", s.GroupBy),
		"ID": s.ID, "Repeated": s.repeated,
	})
	s.add(doc.Heading{Level: 1, Text: s.title})
	if s.Note != "" {
		s.add(doc.Banner{Text: s.Note})
	}
	shown := firstOfEachCode(s.findings, maxAlikeInSection, maxHintsInSection)
	for _, f := range shown {
		s.add(doc.Paragraph{Lead: f.lead, Text: f.text})
	}
	if len(shown) < len(s.findings) {
		s.add(doc.Paragraph{Aside: s.Say("section.more", len(s.findings)-len(shown)), Small: true})
	}
	if slices.ContainsFunc(s.Read, func(r results.Read) bool { return r.AssumedHours }) {
		s.add(doc.Paragraph{Marker: "!", Text: s.Say("assumed-hours", nil), Small: true})
	}
	footnotes := s.footnotes()
	builders[s.Type](s)
	s.add(footnotes...)
}

func (s *section) inFocus(group string) bool { return slices.Contains(s.Result.Common().Focus, group) }

// heading returns a group's name for a title or a row, or nothing if it is all the analysis's rows.
func (s *section) heading(group string) string {
	if s.IsWhole(group) {
		return ""
	}
	return s.Named(group)
}

// inOrderOfFindings sorts groups as the findings first name them, which is by what is at stake. The others follow.
func inOrderOfFindings[T any](s *section, groups []T, name func(T) string) []T {
	place := map[string]int{}
	for i, f := range slices.Backward(s.findings) {
		place[f.Group] = i - len(s.findings)
	}
	return slices.SortedStableFunc(slices.Values(groups), func(a, b T) int { return place[name(a)] - place[name(b)] })
}

// figure adds a key figure, if it has a value.
func (s *section) figure(name string, data any, value string) {
	if strings.HasPrefix(value, text.None) {
		return
	}
	label, note := s.Pair(name, data)
	s.figures = append(s.figures, doc.KeyFigure{Label: label, Value: value, Note: note})
}

// covers notes the days that the section's log covers, if it has dates.
func (s *section) covers(begins, ends string) {
	if begins != "" {
		s.days = begins + ".." + ends
	}
}

// periods returns an axis with a place for each of some periods.
func (s *section) periods(names []string) chart.Axis {
	labels := make([]string, len(names))
	for i, name := range names {
		labels[i] = s.ShortPeriod(name)
	}
	return chart.Categories("", labels)
}

// nameOf is what a table or a chart calls a group.
func (s *section) nameOf(group string) string {
	if s.IsWhole(group) {
		return s.Say("whole", nil)
	}
	return s.Named(group)
}

// chart adds figures under the title and caption of a template.
func (s *section) chart(name string, data any, columns int, height float64, figures ...*chart.Figure) *doc.Chart {
	c := s.newChart(name, data, columns, height, figures...)
	s.add(c)
	return c
}

func (s *section) newChart(name string, data any, columns int, height float64, figures ...*chart.Figure) *doc.Chart {
	c := &doc.Chart{Figures: figures, Columns: columns, Height: height}
	c.Title, c.Caption = s.Pair(name, data)
	for _, f := range figures {
		f.X.Respell(s.Respell)
		f.Y.Respell(s.Respell)
	}
	return c
}

// panels adds like figures: one across the page, or several to a row.
func (s *section) panels(name string, data any, figures ...*chart.Figure) *doc.Chart {
	columns, height := min(len(figures), 2), 140.0
	if len(figures) == 1 {
		height = 160
	} else if len(figures) > 4 || len(figures) == 3 {
		columns, height = 3, 120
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
