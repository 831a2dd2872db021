// Package font measures text and is the one place where it is cleaned for drawing.
// The PDF library panics at emoji and invalid UTF-8, and drops a missing glyph without a word.
package font

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationmonoregular"
	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"github.com/golang/freetype/truetype"
)

// Style is one of the built-in faces.
type Style int

// The styles.
const (
	Regular Style = iota
	Bold
	Mono
)

// NoBreak is a space at which no line is broken.
const NoBreak = "\u00A0"

const placeholder = '□'

// Face is a font file.
type Face struct {
	Name  string
	TTF   []byte
	Font  *truetype.Font
	ascii [128]float64
}

func parse(name string, ttf []byte) (f *Face, err error) {
	defer func() {
		if recover() != nil {
			err = errors.New("the font is damaged")
		}
	}()
	f = &Face{Name: name, TTF: ttf}
	if f.Font, err = truetype.Parse(ttf); err != nil {
		return nil, err
	}
	for r := range f.ascii {
		f.ascii[r] = f.advance(rune(r))
	}
	return f, nil
}

// advance is a character's width at size 1.
func (f *Face) advance(r rune) float64 {
	return float64(f.Font.HMetric(1000, f.Font.Index(r)).AdvanceWidth) / 1000
}

// has leaves out what lies beyond 16 bits, which the PDF library cannot write.
func (f *Face) has(r rune) bool { return f != nil && r < 0xFFFE && f.Font.Index(r) != 0 }

var builtIn = sync.OnceValues(func() (faces [3]*Face, err error) {
	for style, ttf := range [][]byte{liberationsansregular.TTF, liberationsansbold.TTF, liberationmonoregular.TTF} {
		if faces[style], err = parse([]string{"regular", "bold", "mono"}[style], ttf); err != nil {
			break
		}
	}
	return faces, err
})

// Set is the built-in faces, and the study's own for the characters that they lack.
type Set struct {
	faces [3]*Face
	extra *Face
}

// New returns the set. extra is a TrueType file, or nil.
func New(extra []byte) (*Set, error) {
	faces, err := builtIn()
	s := &Set{faces: faces}
	if bytes.HasPrefix(extra, []byte("ttcf")) {
		return nil, errors.New("the PDF library cannot embed a collection of fonts")
	}
	if err == nil && extra != nil {
		s.extra, err = parse("extra", extra)
	}
	if err == nil && extra != nil {
		s.extra.TTF, err = embeddable(s.extra)
	}
	return s, err
}

// pick returns the face and the character that stand for r. The face is nil if nothing is drawn.
func (s *Set) pick(r rune, style Style) (*Face, rune) {
	switch {
	case r >= ' ' && r <= '~':
		return s.faces[style], r
	case unicode.IsSpace(r) || unicode.IsControl(r):
		return s.faces[style], ' '
	case unicode.In(r, unicode.Cf, unicode.Variation_Selector):
		return nil, 0
	}
	for _, f := range []*Face{s.faces[style], s.faces[Regular], s.extra} {
		if f.has(r) {
			return f, r
		}
	}
	return s.faces[Regular], placeholder
}

// Run is text in one face. Its width is that at size 1.
type Run struct {
	Face  *Face
	Text  string
	Width float64
}

// Runs returns text as it can be drawn.
func (s *Set) Runs(text string, style Style) []Run {
	var (
		runs []Run
		b    strings.Builder
	)
	for _, r := range text {
		face, r := s.pick(r, style)
		if face == nil {
			continue
		}
		if len(runs) == 0 || runs[len(runs)-1].Face != face {
			runs = append(runs, Run{Face: face})
			b.Reset()
		}
		b.WriteRune(r)
		last := &runs[len(runs)-1]
		last.Text, last.Width = b.String(), last.Width+face.width(r)
	}
	return runs
}

func (f *Face) width(r rune) float64 {
	if r < 128 {
		return f.ascii[r]
	}
	return f.advance(r)
}

// Width returns the width of text in the unit of size.
func (s *Set) Width(text string, style Style, size float64) (width float64) {
	for _, r := range text {
		if face, r := s.pick(r, style); face != nil {
			width += face.width(r)
		}
	}
	return width * size
}

// Fit shortens text to a width, and marks the cut.
func (s *Set) Fit(text string, style Style, size, width float64) string {
	if s.Width(text, style, size) <= width {
		return text
	}
	// Long names tend to differ at their ends, so the cut is made in the middle.
	runes := []rune(text)
	for n := min(len(runes), int(4*width/size)); n > 2; n-- {
		if short := string(runes[:n-n/3]) + "…" + string(runes[len(runes)-n/3:]); s.Width(short, style, size) <= width {
			return short
		}
	}
	return "…"
}

// Missing returns the characters of text that would be drawn as a placeholder, in order.
func (s *Set) Missing(text string) []rune {
	missing := map[rune]bool{}
	var list []rune
	for _, r := range text {
		if _, drawn := s.pick(r, Regular); drawn == placeholder && r != placeholder && !missing[r] {
			missing[r], list = true, append(list, r)
		}
	}
	slices.Sort(list)
	return list
}

// FaceOf returns the face of a parsed font, which is all that go-chart passes on.
func (s *Set) FaceOf(f *truetype.Font) *Face {
	for _, face := range s.faces {
		if face.Font == f {
			return face
		}
	}
	return s.extra
}
