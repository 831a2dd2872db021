package audit

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"upkeep/internal/fault"
	"upkeep/internal/results"
	"upkeep/internal/text"
	"upkeep/pipeline/internal/inputs"
	"upkeep/pipeline/internal/pdf"
	"upkeep/specs"
)

// The most bytes that are read of a file that anyone may have made.
const (
	maxReport   = 1 << 30
	maxResults  = 128 << 20
	maxManifest = 16 << 20
)

// Report is a report that was just sealed, or a report or a results file that was written earlier.
type Report struct {
	path        string
	data        []byte
	resultsText []byte
	results     *results.Node // of one that was written earlier

	// Of a report only.
	file     *pdf.File // of one that was written earlier
	manifest manifest
	study    []byte
	pages    [][]byte
}

// PDF returns the whole file.
func (r *Report) PDF() []byte { return r.data }

// Results returns the results file.
func (r *Report) Results() []byte { return r.resultsText }

// Study returns the name and the text of the study.
func (r *Report) Study() (name string, written []byte) {
	return path.Base(strings.ReplaceAll(r.manifest.Study.Path, `\`, "/")), r.study
}

// Period returns the period that the report was made for, as --period takes it.
func (r *Report) Period() string { return r.manifest.Period }

// Version returns the version of upkeep that made the report.
func (r *Report) Version() string { return r.manifest.Tool.Version }

// openEither opens a report or a results file.
func openEither(path string) (*Report, error) {
	data, err := inputs.ReadAtMost(path, maxReport)
	if err != nil {
		return nil, inputs.Unreadable(path, err)
	}
	r := &Report{path: path, data: data, resultsText: data}
	if !bytes.HasPrefix(bytes.TrimLeft(data, "\uFEFF \t\r\n"), []byte("{")) {
		err = r.unpack()
	}
	if err == nil {
		r.results, err = results.Parse(r.resultsText)
	}
	at := fault.Place{File: path}
	switch {
	case errors.Is(err, pdf.ErrNoAttachment):
		return nil, fault.At(at, "this PDF was not made by upkeep, or has lost its attachments").
			Hint("printing to PDF removes them: ask for the original file")
	case errors.Is(err, results.ErrNewer):
		return nil, fault.At(at, "%v", err).Hint("upgrade upkeep")
	case err != nil:
		return nil, fault.At(at, "%v", err).Hint("use the file just as upkeep run wrote it")
	}
	return r, nil
}

// Open opens a report.
func Open(path string) (*Report, error) {
	r, err := openEither(path)
	if err == nil && r.file == nil {
		return nil, fault.At(fault.Place{File: path}, "this is a results file, and holds no study").Hint("name the PDF")
	}
	return r, err
}

func (r *Report) unpack() (err error) {
	r.file, err = pdf.Open(r.data)
	if err != nil {
		return err
	}
	listing, err := r.file.Attachment(manifestFile, maxManifest)
	if err != nil {
		return err
	}
	if json.Unmarshal(listing, &r.manifest) != nil || r.manifest.Tool.Name != toolName {
		return pdf.ErrNoAttachment
	}
	if r.manifest.Version != manifestVersion {
		return fmt.Errorf("the report is in format version %d, which %w", r.manifest.Version, results.ErrNewer)
	}
	r.study, err = r.file.Attachment(studyFile, specs.MaxSize)
	if err != nil {
		return err
	}
	r.resultsText, err = r.file.Attachment(resultsFile, maxResults)
	if err != nil {
		return err
	}
	r.pages, err = r.file.Pages()
	return err
}

// edits lists how a report differs from what its own manifest says of it.
func (r *Report) edits() (lines []string) {
	m := r.manifest
	if len(r.pages) != len(m.Pages) {
		lines = append(lines, fmt.Sprintf("the file has %s, but was made with %d", text.Plural(len(r.pages), "page"),
			len(m.Pages)))
	}
	var edited []string
	for i, page := range r.pages {
		// With pages gone, the others have moved.
		hash := hashOf(page)
		if len(r.pages) == len(m.Pages) && hash != m.Pages[i] || !slices.Contains(m.Pages, hash) {
			edited = append(edited, fmt.Sprint("page ", i+1))
		}
	}
	if edited != nil {
		lines = append(lines, "changed since the report was made: "+text.And(edited, 10))
	}
	if hashOf(r.study) != m.Study.SHA256 {
		lines = append(lines, "the attached study has been changed")
	}
	if hashOf(r.resultsText) != m.Results.SHA256 {
		lines = append(lines, "the attached results have been changed")
	}
	return lines
}

// resaved reports whether anything has touched the file, even where the pages and attachments seem the same.
func (r *Report) resaved() bool {
	body := r.manifest.Body
	if body.Size < 0 || body.Size > int64(len(r.data)) {
		return true
	}
	return hashOf(r.data[:body.Size]) != body.SHA256 || !r.file.Intact(int(body.Size))
}
