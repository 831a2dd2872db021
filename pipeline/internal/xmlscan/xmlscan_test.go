package xmlscan

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"

	"upkeep/internal/testkit"
)

const sample = `<?xml version="1.0"?><!-- a > b --><x:a n='1>2' x:m="&lt;&#x41;&#66;">` +
	`t &amp; u<b/><![CDATA[<&amp;>]]></x:a >`

// outline lists a document's tags and texts, as this scanner gives them.
func outline(r io.Reader) (string, error) {
	var out []byte
	s := New(r)
	for s.Next() {
		switch s.Kind {
		case Start:
			out = fmt.Appendf(out, "(%s %s", s.Name, s.Attribute("m"))
		case End:
			out = append(out, ')')
		}
		if s.Depth > 0 {
			out = s.AppendText(out)
		}
	}
	return string(out), s.Err()
}

// standardOutline is outline by the standard library.
func standardOutline(document string) (string, error) {
	var out []byte
	d, depth := xml.NewDecoder(strings.NewReader(document)), 0
	for {
		token, err := d.Token()
		switch token := token.(type) {
		case nil:
			return string(out), err
		case xml.StartElement:
			token.Attr = append(token.Attr, xml.Attr{Name: xml.Name{Local: "m"}})
			i := slices.IndexFunc(token.Attr, func(a xml.Attr) bool { return a.Name.Local == "m" })
			out = fmt.Appendf(out, "(%s %s", token.Name.Local, token.Attr[i].Value)
			depth++
		case xml.EndElement:
			out = append(out, ')')
			depth--
		case xml.CharData:
			if depth > 0 {
				out = append(out, token...)
			}
		}
	}
}

func TestATokenMayCrossTheEndOfTheBuffer(t *testing.T) {
	for cut := range len(sample) {
		got, err := outline(strings.NewReader(strings.Repeat(" ", bufferSize-cut) + sample))
		testkit.OK(t, err)
		testkit.Equal(t, fmt.Sprint("cut at ", cut), got, "(a <ABt & u(b )<&amp;>)")
	}
}

func TestDamageAndLimits(t *testing.T) {
	for document, want := range map[string]error{
		"<a><b></b>": ErrDamaged, "<a></a></a>": ErrDamaged, "<a n=1></a>": ErrDamaged, "<a></a><b": ErrDamaged,
		strings.Repeat("<a>", 100) + strings.Repeat("</a>", 100): nil,
		strings.Repeat("<a>", 101) + strings.Repeat("</a>", 101): ErrDeep,
		"<a>" + strings.Repeat("x", maxToken) + "</a>":           ErrLong,
	} {
		_, err := outline(strings.NewReader(document))
		testkit.Equal(t, document[:min(len(document), 20)], err, want)
	}
}

func FuzzScanner(f *testing.F) {
	f.Add(sample)
	f.Add(`<a><b m="&quot;"/>x</a>`)
	// line ends, DTDs and odd prefixes
	differs := regexp.MustCompile(`\r|<![^-\[]|:[^<>= ]*:|[<\s/]:|:[\s>/=]|(<[^/]*){100}`)
	f.Fuzz(func(t *testing.T, document string) {
		got, err := outline(strings.NewReader(document))
		want, standard := standardOutline(document)
		if errors.Is(standard, io.EOF) && !differs.MatchString(document) && (err != nil || got != want) {
			t.Errorf("got %q and %v, want %q", got, err, want)
		}
	})
}
