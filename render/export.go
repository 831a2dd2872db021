package render

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"upkeep/render/internal/chart"
	"upkeep/render/internal/doc"
)

// File is a file for slides or spreadsheets. Making it is put off, so that files can be made in parallel.
type File struct {
	Name string
	Make func() ([]byte, error)
}

var notInName = regexp.MustCompile(`[^a-z0-9]+`)

// slug makes any text safe as part of a file's name on every system.
func slug(s string) string {
	s = strings.Map(withoutAccent, norm.NFD.String(strings.ToLower(s)))
	s = strings.Trim(notInName.ReplaceAllString(s, "-"), "-")
	return strings.TrimRight(s[:min(len(s), 48)], "-")
}

func withoutAccent(r rune) rune {
	if unicode.Is(unicode.Mn, r) {
		return -1
	}
	return r
}

// Export returns each chart as SVG and PNG, and all tables as one workbook.
func (r *Report) Export() []File {
	var files []File
	for _, s := range r.sections {
		number := 0
		for _, b := range s.blocks {
			c, ok := b.(*doc.Chart)
			if !ok {
				continue
			}
			width, height := c.Size(r.look.style.TextWidth())
			target := chart.Target{Width: width, Height: height, Fonts: r.look.style.Fonts, Inks: r.look.style.Inks}
			for _, f := range c.Figures {
				number++
				name := fmt.Sprintf("%d-%s-%02d-%s", s.number, cmp.Or(slug(s.ID), s.Type), number, slug(c.Title+" "+f.Title))
				files = append(files,
					File{name + ".svg", func() ([]byte, error) { return drawn(func(b *bytes.Buffer) error { return f.SVG(b, target) }) }},
					File{name + ".png", func() ([]byte, error) { return drawn(func(b *bytes.Buffer) error { return f.PNG(b, target) }) }})
			}
		}
	}
	return append(files, File{"tables.xlsx", r.workbook})
}

func drawn(draw func(*bytes.Buffer) error) ([]byte, error) {
	var b bytes.Buffer
	err := draw(&b)
	return b.Bytes(), err
}
