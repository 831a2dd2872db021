package render

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"image"
	_ "image/jpeg" // logos
	_ "image/png"
	"strings"

	"github.com/wcharczuk/go-chart/v2/drawing"

	"upkeep/analyses"
	"upkeep/internal/fault"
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
		Letter: opts.Paper == "letter", Accent: color(cmp.Or(opts.Accent, theme.Accent)),
		Good: color(theme.Good), Bad: color(theme.Bad),
		Inks: chart.Inks{
			Text: color(theme.Text), Faint: color(theme.Faint), Rule: color(theme.Rule), Grid: color(theme.Grid),
		},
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
