package render

import (
	"cmp"
	"slices"
	"strings"

	"upkeep/internal/gravity"
	"upkeep/internal/results"
	"upkeep/render/internal/doc"
)

// standing is how much attention a study needs, the most first. Each is the end of a template's name.
type standing int

const (
	failed standing = iota
	stale
	doubtful
	toActOn
	quiet
)

var standings = [...]string{failed: "failed", stale: "stale", doubtful: "doubtful", toActOn: "act", quiet: "quiet"}

// Digest is a study's line in an overview.
type Digest struct {
	name, title   string
	standing      standing
	rank          int // of its finding, by gravity
	figures       string
	lead, finding string
	look          *Look
	language      string
}

// Failed returns the line of a study that gave no report.
func Failed(name string, reason error) Digest {
	firstLine, _, _ := strings.Cut(reason.Error(), "\n")
	return Digest{name: name, standing: failed, lead: firstLine}
}

// Digest returns the report's line in an overview, where name tells it from others.
func (r *Report) Digest(name string) Digest {
	d := r.digest
	d.name = name
	return d
}

// maxDigestFigures is how many key figures a line has.
const maxDigestFigures = 3

func (w *writer) digest(sections []*section, page vars) Digest {
	d := Digest{title: w.Say("footer", page), standing: quiet, look: w.Look, language: w.file.Language}
	var figures []string
	all := keyFigures(sections)
	for _, f := range all[:min(len(all), maxDigestFigures)] {
		if f.Verdict == w.Say("downtime.incomplete", nil) { // its heading says so
			f.Verdict = ""
		}
		figures = append(figures, w.Say("overview.figure", f))
	}
	d.figures = strings.Join(slices.Compact(figures), "; ")
	chosen, _ := chooseForPage1(sections)
	firm := where(chosen, func(f statement) bool { return f.Firm })
	d.lead, d.rank = w.Say("overview.nothing", nil), len(gravity.Codes())
	if len(firm) > 0 {
		d.lead, d.finding, d.rank = firm[0].lead, firm[0].text, gravity.Rank(firm[0].Code)
	}
	if len(firm) > 0 && firm[0].callsForAction() {
		d.standing = toActOn
	}
	// A finding from records that are incomplete or misread must not stand on this page without its warning.
	for _, c := range slices.Backward(byGravity(results.Caveats(w.file.WarningLists()...))) {
		switch {
		case c.Level == gravity.Alarm:
			d.standing, d.lead, d.finding = stale, w.Say("front."+c.Code, nil), c.Message
		case c.Level == gravity.Doubt && d.standing != stale:
			d.standing, d.lead, d.finding = doubtful, c.Message, ""
		}
	}
	return d
}

// maxInFull is how many studies fit on a page with the whole of their findings. More get only the findings' leads.
const maxInFull = 10

// Overview returns a PDF with a line for each study, those that need attention first. It has the look of the first
// study that ran, and its language if they all share that.
func Overview(studies []Digest) ([]byte, error) {
	w, err := overviewWriter(where(studies, func(d Digest) bool { return d.look != nil }))
	if err != nil {
		return nil, err
	}
	studies = slices.SortedStableFunc(slices.Values(studies), func(a, b Digest) int {
		return cmp.Or(int(a.standing-b.standing), a.rank-b.rank)
	})
	t := &doc.Table{Columns: []doc.Column{
		{Heading: w.Say("overview.col.study", nil)}, {Heading: w.Say("overview.col.figures", nil)},
		{Heading: w.Say("overview.col.finding", nil), Wide: true},
	}}
	for i, d := range studies {
		if i == 0 || d.standing != studies[i-1].standing {
			alike := where(studies, func(other Digest) bool { return other.standing == d.standing })
			t.Rows = append(t.Rows, doc.Row{Title: w.Say("overview."+standings[d.standing], len(alike))})
		}
		t.Rows = append(t.Rows, d.row(len(studies) <= maxInFull))
	}
	title := w.Say("overview.title", nil)
	d := &doc.Document{Title: title, Footer: title, Language: w.Language.String(), PageOf: w.pageOf}
	d.Fronts = [][]doc.Block{{doc.Masthead{Title: title, Subtitle: w.Say("overview.subtitle", len(studies))}}}
	d.Body = []doc.Block{t}
	pdf, err := d.PDF(w.Style)
	return pdf, cmp.Or(w.Err(), err)
}

func (d Digest) row(inFull bool) doc.Row {
	study := doc.Cell{Lead: d.title, Text: d.name}
	finding := doc.Cell{Text: strings.TrimRight(d.lead, ",:\u00A0")}
	if inFull && d.finding != "" {
		finding = doc.Cell{Lead: d.lead, Text: d.finding}
	}
	return doc.Row{Cells: []doc.Cell{study, {Text: d.figures}, finding}}
}

func overviewWriter(ran []Digest) (*writer, error) {
	if len(ran) == 0 {
		look, err := NewLook(LookOptions{})
		if err != nil {
			return nil, err
		}
		return newWriter(&results.File{}, look)
	}
	look, file := *ran[0].look, &results.File{Language: ran[0].language}
	if slices.ContainsFunc(ran, func(d Digest) bool { return d.language != file.Language }) {
		look.wording, file.Language = nil, ""
	}
	return newWriter(file, &look)
}
