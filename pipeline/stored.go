package pipeline

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"upkeep/internal/fault"
	"upkeep/internal/results"
	"upkeep/internal/text"
	"upkeep/pipeline/internal/compare"
	"upkeep/pipeline/internal/pdf"
	"upkeep/specs"
)

const (
	mostReport  = 1 << 30
	mostResults = 128 << 20
)

// storedReport is a report or a results file that was written earlier. Nothing in it is trusted.
type storedReport struct {
	path    string
	data    []byte
	results *results.Node

	// Of a report only.
	file        *pdf.File
	manifest    manifest
	study       []byte
	resultsText []byte
	pages       [][]byte
}

func openStored(path string) (*storedReport, error) {
	data, err := readAtMost(path, mostReport)
	if err != nil {
		return nil, unreadable(path, err)
	}
	r := &storedReport{path: path, data: data, resultsText: data}
	if !bytes.HasPrefix(bytes.TrimLeft(data, "\uFEFF \t\r\n"), []byte("{")) {
		err = r.unpack()
	}
	if err == nil {
		r.results, err = results.Parse(r.resultsText)
	}
	if errors.Is(err, pdf.ErrNoAttachment) {
		return nil, fault.At(fault.Place{File: path}, "this PDF was not made by upkeep, or has lost its attachments").Hint("printing to PDF removes them: ask for the original file")
	} else if err != nil {
		return nil, fault.At(fault.Place{File: path}, "%v", err).Hint("use the file just as upkeep run wrote it")
	}
	return r, nil
}

// openReport is openStored for a PDF only.
func openReport(path string) (*storedReport, error) {
	r, err := openStored(path)
	if err == nil && r.file == nil {
		return nil, fault.At(fault.Place{File: path}, "this is a results file, and holds no study").Hint("name the PDF")
	}
	return r, err
}

func (r *storedReport) unpack() (err error) {
	if r.file, err = pdf.Open(r.data); err != nil {
		return err
	}
	listing, err := r.file.Attachment(manifestFile, 16<<20)
	if err != nil {
		return err
	}
	if json.Unmarshal(listing, &r.manifest) != nil || r.manifest.Tool.Name != "upkeep" {
		return pdf.ErrNoAttachment
	}
	if r.manifest.Version != manifestVersion {
		return fmt.Errorf("the report is in format version %d, which needs a newer upkeep", r.manifest.Version)
	}
	if r.study, err = r.file.Attachment(studyFile, specs.MaxSize); err != nil {
		return err
	}
	if r.resultsText, err = r.file.Attachment(resultsFile, mostResults); err != nil {
		return err
	}
	r.pages, err = r.file.Pages()
	return err
}

// edits lists how a report differs from what its own manifest says of it.
func (r *storedReport) edits() (lines []string) {
	m := r.manifest
	if len(r.pages) != len(m.Pages) {
		lines = append(lines, fmt.Sprintf("the file has %s, but was made with %d", text.Plural(len(r.pages), "page"), len(m.Pages)))
	}
	var edited []string
	for i, page := range r.pages {
		// With pages gone, the others have moved.
		if hash := hashOf(page); len(r.pages) == len(m.Pages) && hash != m.Pages[i] || !slices.Contains(m.Pages, hash) {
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
func (r *storedReport) resaved() bool {
	body := r.manifest.Body
	return body.Size < 0 || body.Size > int64(len(r.data)) || hashOf(r.data[:body.Size]) != body.SHA256 || !r.file.Intact(int(body.Size))
}

// assetChanges tells of the logo and the font, which the results do not list.
func assetChanges(before, after manifest) (lines []string) {
	for _, role := range []string{"logo", "font"} {
		hash := func(m manifest) string {
			if i := slices.IndexFunc(m.Inputs, func(in stored) bool { return in.Role == role }); i >= 0 {
				return m.Inputs[i].Path + " (SHA-256 " + compare.Short(m.Inputs[i].SHA256) + ")"
			}
			return "none"
		}
		if hash(before) != hash(after) {
			lines = append(lines, fmt.Sprintf("%s: %s → %s", role, hash(before), hash(after)))
		}
	}
	return lines
}

// pageChanges says which pages differ, and quotes the first text that does.
func pageChanges(before, after [][]byte, same func(a, b []byte) bool) (lines []string) {
	if len(before) != len(after) {
		lines = append(lines, fmt.Sprintf("the report had %s, and now has %d", text.Plural(len(before), "page"), len(after)))
	}
	var more []string
	for i := range min(len(before), len(after)) {
		if same(before[i], after[i]) {
			continue
		}
		if len(lines) >= 3 {
			more = append(more, fmt.Sprint(i+1))
			continue
		}
		x, y := append(pdf.Lines(before[i]), ""), append(pdf.Lines(after[i]), "")
		at := 0
		for at < min(len(x), len(y))-1 && x[at] == y[at] {
			at++
		}
		if x[at] == y[at] {
			lines = append(lines, fmt.Sprintf("page %d has the same text, but is drawn differently", i+1))
		} else {
			from, to := fromDifference(x[at], y[at])
			lines = append(lines, fmt.Sprintf("page %d: %s → %s", i+1, text.Quote(from), text.Quote(to)))
		}
	}
	if more != nil {
		lines = append(lines, "other pages that differ: "+text.Some(more, 20))
	}
	return lines
}

// fromDifference drops most of what two long lines have in common at their start.
func fromDifference(a, b string) (string, string) {
	x, y, same := []rune(a), []rune(b), 0
	for same < min(len(x), len(y)) && x[same] == y[same] {
		same++
	}
	if same < 50 {
		return a, b
	}
	return "…" + string(x[same-30:]), "…" + string(y[same-30:])
}

func headed(heading string, lines []string) []string {
	if len(lines) == 0 {
		return nil
	}
	out := []string{heading}
	for _, line := range lines {
		out = append(out, "- "+line)
	}
	return out
}

// Diff returns what changed from one report or results file to another, or nothing.
func Diff(before, after string) ([]string, error) {
	a, errA := openStored(before)
	b, errB := openStored(after)
	if err := fault.Join(errA, errB); err != nil {
		return nil, err
	}
	changes := compare.Results(a.results, b.results)
	if a.file != nil && b.file != nil {
		changes.Inputs = append(changes.Inputs, assetChanges(a.manifest, b.manifest)...)
		if x, y := a.manifest.Tool.Version, b.manifest.Tool.Version; x != y && !changes.Empty() {
			changes.Inputs = append(changes.Inputs, fmt.Sprintf("upkeep: %s → %s", x, y))
		}
	}
	lines := changes.Brief()
	for _, r := range []*storedReport{a, b} {
		if r.file != nil {
			lines = append(lines, headed(r.path+" has been edited, so its pages may not show these results:", r.edits())...)
		}
	}
	return lines, nil
}
