// Package render turns results into a report, a summary, and files for slides.
//
// It puts findings and warnings into words, and figures into tables and charts. It decides what the pages have room
// for, and nothing about the plant: every claim that it prints is a finding in the results.
package render

import (
	"cmp"
	"slices"

	"upkeep/internal/results"
	"upkeep/render/internal/doc"
)

// Recipe is what the appendix tells of how the report was made.
type Recipe struct {
	StudyName, StudyText string
	Period               string // as --period takes it
	Version              string
	HasQuery             bool // which an auditor must be able to read before running it
}

// Report is results in words, tables and charts.
type Report struct {
	document doc.Document
	look     *Look
	sections []*section
	appendix []doc.Block
	summary  []string
	digest   Digest
}

// New lays out results that Word has completed, or that were read from a results file.
func New(file *results.File, look *Look, recipe Recipe) (*Report, error) {
	w, err := newWriter(file, look)
	if err != nil {
		return nil, err
	}
	r := &Report{look: look, sections: w.sections()}
	for _, s := range r.sections {
		s.layOut()
		r.document.Body = append(r.document.Body, s.printed...)
	}
	days := recipe.Period
	for _, s := range r.sections {
		days = cmp.Or(days, s.days)
	}
	page := vars{"Title": file.Title, "Author": file.Author, "Period": w.Period(days)}
	d := &r.document
	d.Title = file.Title
	d.Author = file.Author
	d.Language = w.Language.String()
	d.Footer = w.Say("footer", page)
	d.ContentsTitle = w.Say("contents", nil)
	d.Lead, d.Aside = leadOf(r.sections), asideOf(r.sections)
	d.FirstCut = wholeVersions
	// A section's tables show a saving that page 1 must not claim.
	d.FrontAlone = slices.ContainsFunc(r.sections, func(s *section) bool { return s.unproven })
	d.PageOf = w.pageOf
	d.Fronts, r.summary = w.front(doc.Masthead{Title: file.Title, Subtitle: w.Say("subtitle", page)}, r.sections)
	r.appendix = w.appendix(r.sections, recipe)
	d.Body = append(d.Body, r.appendix...)
	r.digest = w.digest(r.sections, page)
	return r, w.Err()
}

// PDF returns the pages.
func (r *Report) PDF() ([]byte, error) {
	pdf, err := r.document.PDF(r.look.style)
	return pdf, cmp.Or(r.sections[0].Err(), err) // the numbers of the pages are worded last
}

// Summary returns the findings of page 1, a line each.
func (r *Report) Summary() []string { return r.summary }
