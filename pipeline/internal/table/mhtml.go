package table

import (
	"bufio"
	"bytes"
	"encoding/base64"
	"errors"
	"io"
	"mime"
	"mime/multipart"
	"mime/quotedprintable"
	"net/textproto"
	"regexp"
	"strings"
)

var mimeHeader = regexp.MustCompile(`(?im)^(mime-version: *1|content-type: *multipart/)`)

func isMHTML(start []byte) bool {
	name, _, isField := bytes.Cut(start, []byte(":"))
	return isField && !bytes.ContainsAny(name, " ,;\t\n") && mimeHeader.Match(start)
}

// readMHTML reads the pages in a web archive, which is a MIME message.
func readMHTML(r io.Reader, b *budget, want Want) (*book, error) {
	data, err := readWhole(r)
	if err != nil {
		return nil, err
	}
	body := bufio.NewReader(bytes.NewReader(bytes.TrimLeft(data, leadingBlanks)))
	header, err := textproto.NewReader(body).ReadMIMEHeader()
	if err != nil {
		return nil, err
	}
	p := &page{budget: b}
	_, parameters, _ := mime.ParseMediaType(header.Get("Content-Type")) // without one, it is a single page
	if parameters["boundary"] == "" {
		err = p.readPart(header, body, want)
	} else {
		err = p.readParts(multipart.NewReader(body, parameters["boundary"]), want)
	}
	if err != nil {
		return nil, err
	}
	return p.book("web archive")
}

func (p *page) readParts(parts *multipart.Reader, want Want) error {
	for {
		part, err := parts.NextRawPart()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err == nil {
			err = p.readPart(part.Header, part, want)
		}
		if err != nil {
			return err
		}
	}
}

func (p *page) readPart(header textproto.MIMEHeader, body io.Reader, want Want) error {
	kind, parameters, _ := mime.ParseMediaType(header.Get("Content-Type")) // likewise
	if kind != "text/html" && kind != "" {
		return nil
	}
	switch strings.ToLower(header.Get("Content-Transfer-Encoding")) {
	case "quoted-printable":
		body = quotedprintable.NewReader(body)
	case "base64":
		body = base64.NewDecoder(base64.StdEncoding, body)
	}
	data, err := io.ReadAll(body)
	if err != nil {
		return err
	}
	return p.read(data, parameters["charset"], want)
}
