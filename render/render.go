// Package render turns results into a report, a summary, and files for slides.
//
// It puts findings and warnings into words, and figures into tables and charts. It decides what the pages have room
// for, and nothing about the plant: every claim that it prints is a finding in the results.
package render

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"image"
	_ "image/jpeg" // logos
	_ "image/png"
	"slices"
	"strings"

	"github.com/wcharczuk/go-chart/v2/drawing"

	"upkeep/analyses"
	"upkeep/internal/fault"
	"upkeep/internal/results"
	"upkeep/internal/text"
	"upkeep/internal/warning"
	"upkeep/internal/wording"
	"upkeep/render/internal/chart"
	"upkeep/render/internal/doc"
	"upkeep/render/internal/font"
	"upkeep/templates"
)

// Look is the study's choice of paper, colour, logo, font and wording.
type Look struct {
	style   doc.Style
	series  []chart.Color
	wording *wording.Catalog // nil: the built-in one of the results' language
	ownText string
}

// LookOptions are what a Look is made from. All may be left empty.
type LookOptions struct {
	Paper, Accent string
	Logo, Font    []byte
}

// The files of a Look that can be refused.
var (
	ErrLogo = errors.New("the logo is not a PNG or JPEG picture of at most 25 million pixels")
	ErrFont = errors.New("the font is not a TrueType (.ttf) file")
)

// NewLook checks and prepares a look.
func NewLook(opts LookOptions) (*Look, error) {
	theme, err := templates.DefaultTheme()
	if err != nil {
		return nil, err
	}
	color := func(hex string) chart.Color { return drawing.ColorFromHex(strings.TrimPrefix(hex, "#")) }
	l := &Look{style: doc.Style{
		Letter: opts.Paper == "letter", Accent: color(cmp.Or(opts.Accent, theme.Accent)), Good: color(theme.Good), Bad: color(theme.Bad),
		Inks: chart.Inks{Text: color(theme.Text), Faint: color(theme.Faint), Rule: color(theme.Rule), Grid: color(theme.Grid)},
	}}
	for _, hex := range theme.Series {
		l.series = append(l.series, color(hex))
	}
	if l.style.Fonts, err = font.New(opts.Font); err != nil {
		return nil, ErrFont
	}
	if opts.Logo != nil {
		size, _, err := image.DecodeConfig(bytes.NewReader(opts.Logo))
		if err != nil || size.Width*size.Height > 25e6 || size.Width*size.Height == 0 {
			return nil, ErrLogo
		}
		if l.style.Logo, _, err = image.Decode(bytes.NewReader(opts.Logo)); err != nil {
			return nil, ErrLogo
		}
		l.style.Logo = oriented(l.style.Logo, orientationOf(opts.Logo))
	}
	return l, nil
}

// UseWording puts a department's own sentences in place of a language's built-in ones. file names them in errors.
func (l *Look) UseWording(language, file string, data []byte) (err error) {
	l.ownText, err = text.Decode(data)
	if err != nil {
		return fault.At(fault.Place{File: file}, "the wording is %v", err).Hint("save it as UTF-8")
	}
	l.wording, err = wording.Load(language, file, l.ownText)
	return err
}

// Warnings names the characters in s, or in the look's own wording, that the report would have to draw as a
// placeholder, and the messages that this wording leaves in English.
func (l *Look) Warnings(s string) (warnings []analyses.Warning) {
	var codes []string
	for _, r := range l.style.Fonts.Missing(s + l.ownText) {
		codes = append(codes, fmt.Sprintf("U+%04X", r))
	}
	if codes != nil {
		warnings = append(warnings, warning.New("", &warning.MissingGlyphs{Characters: codes}))
	}
	if l.wording != nil && l.wording.Untranslated != nil {
		warnings = append(warnings, warning.New("", &warning.Untranslated{Messages: l.wording.Untranslated}))
	}
	return warnings
}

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
