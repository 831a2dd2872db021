package audit

import (
	"encoding/json"
	"fmt"
	"runtime"
	"strings"

	"upkeep/pipeline/internal/pdf"
)

// Recipe is all that a report was made from, and what came of it.
type Recipe struct {
	Version   string // of the tool
	StudyName string
	Study     []byte // as it was written
	Period    string
	Inputs    []Input
	Embed     bool // the inputs go into the report
	Results   []byte
}

// Input is one input of a report.
type Input struct {
	Role         string // data, query, logo, font or wording
	Source, Path string
	SHA256       string // empty: that of Data
	Size         int64
	Name         string // for its attachment
	Data         []byte
}

// Seal attaches the recipe to the drawn pages.
func Seal(drawn []byte, recipe Recipe) (*Report, error) {
	r := &Report{study: recipe.Study, resultsText: recipe.Results}
	draft, err := pdf.Open(drawn)
	if err == nil {
		r.pages, err = draft.Pages()
	}
	if err != nil {
		return nil, fmt.Errorf("the report cannot be read back: %w", err)
	}
	r.manifest = manifest{
		Version: manifestVersion, Tool: tool{toolName, recipe.Version, runtime.Version() + " " + runtime.GOARCH},
		Study: identify(recipe.StudyName, recipe.Study), Period: recipe.Period,
		Results: identify("", recipe.Results), Body: identify("", draft.Body()), Inputs: []hashed{},
	}
	for _, page := range r.pages {
		r.manifest.Pages = append(r.manifest.Pages, hashOf(page))
	}
	attachments := r.manifest.listInputs(recipe)
	listing, err := json.MarshalIndent(r.manifest, "", "  ")
	if err != nil {
		return nil, err
	}
	listing = append(listing, '\n')
	r.data, err = draft.Attach(append(attachments,
		pdf.Attachment{Name: studyFile, Description: "The study, as it was written", Data: recipe.Study},
		pdf.Attachment{Name: resultsFile, Description: "Everything that the report prints, as data", Data: recipe.Results},
		pdf.Attachment{Name: manifestFile, Description: "The tool and the inputs that made the report", Data: listing}))
	return r, err
}

// listInputs fills in the manifest's inputs, and returns those that are to be embedded.
func (m *manifest) listInputs(recipe Recipe) (attachments []pdf.Attachment) {
	taken := map[string]bool{studyFile: true, resultsFile: true, manifestFile: true}
	for i, in := range recipe.Inputs {
		entry := hashed{Path: in.Path, SHA256: in.SHA256, Size: in.Size}
		if in.SHA256 == "" {
			entry = identify(in.Path, in.Data)
		}
		entry.Role = in.Role
		entry.Source = in.Source
		if recipe.Embed {
			entry.Attachment = in.Name
			if taken[strings.ToLower(in.Name)] {
				entry.Attachment = fmt.Sprintf("%d-%s", i+1, in.Name)
			}
			taken[strings.ToLower(entry.Attachment)] = true
			file := pdf.Attachment{Name: entry.Attachment, Description: "An input of the study", Data: in.Data}
			attachments = append(attachments, file)
		}
		m.Inputs = append(m.Inputs, entry)
	}
	return attachments
}
