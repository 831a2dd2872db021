package pipeline

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"path"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"upkeep/internal/work"
	"upkeep/pipeline/internal/output"
	"upkeep/pipeline/internal/pdf"
	"upkeep/render"
)

// The attachments that every report has.
const (
	studyFile    = "study.yaml"
	resultsFile  = "results.json"
	manifestFile = "manifest.json"
)

// manifestVersion is the version of the manifest's format. Keys are only ever added to it.
const manifestVersion = 1

// manifest is what it takes to make a report again, and to tell whether it was changed.
type manifest struct {
	Version int      `json:"version"`
	Tool    tool     `json:"tool"`
	Study   stored   `json:"study"`
	Period  string   `json:"period,omitempty"` // resolved, as --period takes it
	Inputs  []stored `json:"inputs"`
	Results stored   `json:"results"`
	// Body is the file up to its attachments, and Pages the hash of each page's content.
	// They let another version, which cannot draw the same pages, still notice an edit.
	Body  stored   `json:"body"`
	Pages []string `json:"pages"`
}

type tool struct {
	Name    string `json:"name"`
	Version string `json:"version"`
	// Build holds what else can change a report's bytes: the compressor, and the last bits of a float.
	Build string `json:"build"`
}

func thisTool(version string) tool {
	return tool{"upkeep", version, runtime.Version() + " " + runtime.GOARCH}
}

// stored identifies some bytes.
type stored struct {
	Role       string `json:"role,omitempty"` // data, query, logo or font
	Source     string `json:"source,omitempty"`
	Path       string `json:"path,omitempty"`
	SHA256     string `json:"sha256"`
	Size       int64  `json:"size"`
	Attachment string `json:"attachment,omitempty"`
}

func hashOf(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

func identify(path string, data []byte) stored {
	return stored{Path: path, SHA256: hashOf(data), Size: int64(len(data))}
}

// product is a finished report.
type product struct {
	report   *render.Report
	pdf      []byte
	results  []byte
	manifest manifest
	pages    [][]byte
}

// produce draws the report and attaches its recipe.
func (j *job) produce(version string) (*product, error) {
	name := filepath.Base(j.Study)
	p := &product{results: j.tree.JSON()}
	var err error
	if p.report, err = render.New(j.results, j.look, render.Recipe{StudyName: name, StudyText: j.study.Text, Period: j.study.Period.String(), Version: version}); err != nil {
		return nil, err
	}
	drawn, err := p.report.PDF()
	if err != nil {
		return nil, err
	}
	draft, err := pdf.Open(drawn)
	if err == nil {
		p.pages, err = draft.Pages()
	}
	if err != nil {
		return nil, fmt.Errorf("the report cannot be read back: %w", err)
	}
	p.manifest = manifest{
		Version: manifestVersion, Tool: thisTool(version), Study: identify(name, j.written), Period: j.study.Period.String(),
		Results: identify("", p.results), Body: identify("", draft.Body()), Inputs: []stored{},
	}
	for _, page := range p.pages {
		p.manifest.Pages = append(p.manifest.Pages, hashOf(page))
	}
	attachments := j.listInputs(&p.manifest)
	listing, err := json.MarshalIndent(p.manifest, "", "  ")
	if err != nil {
		return nil, err
	}
	p.pdf, err = draft.Attach(append(attachments,
		pdf.Attachment{Name: studyFile, Description: "The study, as it was written", Data: j.written},
		pdf.Attachment{Name: resultsFile, Description: "Everything that the report prints, as data", Data: p.results},
		pdf.Attachment{Name: manifestFile, Description: "The tool and the inputs that made the report", Data: append(listing, '\n')}))
	return p, err
}

// listInputs fills in the manifest's inputs, and returns those that the study asks to embed.
func (j *job) listInputs(m *manifest) (attachments []pdf.Attachment) {
	add := func(in stored, name string, data []byte) {
		if j.study.EmbedData {
			taken := func(a pdf.Attachment) bool { return strings.EqualFold(a.Name, name) }
			if slices.ContainsFunc(attachments, taken) || slices.Contains([]string{studyFile, resultsFile, manifestFile}, strings.ToLower(name)) {
				name = fmt.Sprintf("%d-%s", len(m.Inputs)+1, name)
			}
			in.Attachment, attachments = name, append(attachments, pdf.Attachment{Name: name, Description: "An input of the study", Data: data})
		}
		m.Inputs = append(m.Inputs, in)
	}
	for i, s := range j.results.Sources {
		for k, f := range s.Files {
			in, name := stored{Role: "data", Source: s.Name, Path: f.Path, SHA256: f.SHA256, Size: f.Size}, path.Base(f.Path)
			if j.sources[i].spec.IsDatabase() {
				in.Role, name = "query", fmt.Sprintf("query-%d.csv", i+1)
			}
			add(in, name, j.sources[i].inputs[k].data)
		}
	}
	for _, a := range j.assets {
		in := identify(a.path, a.data)
		in.Role = a.role
		add(in, path.Base(a.path), a.data)
	}
	return attachments
}

func (p *product) files(base string) []output.File {
	return []output.File{{Path: base + ".pdf", Data: p.pdf}, {Path: base + ".json", Data: p.results}}
}

func (p *product) export(ctx context.Context, pool *work.Pool, dir string) ([]output.File, error) {
	wanted := p.report.Export()
	files := make([]output.File, len(wanted))
	return files, pool.Each(ctx, len(files), func(_ context.Context, i int) (err error) {
		files[i].Path = filepath.Join(dir, wanted[i].Name)
		files[i].Data, err = wanted[i].Make()
		return err
	})
}
