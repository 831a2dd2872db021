package pipeline

import (
	"context"
	"fmt"
	"path"
	"path/filepath"
	"slices"

	"upkeep/internal/work"
	"upkeep/pipeline/internal/audit"
	"upkeep/pipeline/internal/output"
	"upkeep/render"
	"upkeep/specs"
)

// product is a finished report.
type product struct {
	*audit.Report
	pages *render.Report
}

// produce draws the report and attaches its recipe.
func (j *job) produce(version string) (*product, error) {
	name, period := filepath.Base(j.Study), j.study.Period.String()
	recipe := render.Recipe{StudyName: name, StudyText: j.study.Text, Period: period, Version: version}
	recipe.HasQuery = slices.ContainsFunc(j.study.Sources, (*specs.Source).IsDatabase)
	pages, err := render.New(j.results, j.look, recipe)
	if err != nil {
		return nil, err
	}
	drawn, err := pages.PDF()
	if err != nil {
		return nil, err
	}
	sealed, err := audit.Seal(drawn, audit.Recipe{
		Version: version, StudyName: name, Study: j.written, Period: period,
		Inputs: append(j.dataInputs(), j.assets...), Embed: j.study.EmbedData, Results: j.tree.JSON(),
	})
	return &product{sealed, pages}, err
}

// dataInputs lists the files and the queries of every source.
func (j *job) dataInputs() (all []audit.Input) {
	for i, s := range j.results.Sources {
		for k, f := range s.Files {
			in := audit.Input{
				Role: "data", Source: s.Name, Path: f.Path, SHA256: f.SHA256, Size: f.Size,
				Name: path.Base(f.Path), Data: j.bound.Embedded(i, k),
			}
			if j.study.Sources[i].IsDatabase() {
				in.Role = "query"
				in.Name = fmt.Sprintf("query-%d.csv", i+1)
			}
			all = append(all, in)
		}
	}
	return all
}

func (p *product) files(base string) []output.File {
	return []output.File{{Path: base + ".pdf", Data: p.PDF()}, {Path: base + ".json", Data: p.Results()}}
}

func (p *product) export(ctx context.Context, pool *work.Pool, dir string) ([]output.File, error) {
	wanted := p.pages.Export()
	files := make([]output.File, len(wanted))
	return files, pool.Each(ctx, len(files), func(_ context.Context, i int) (err error) {
		files[i].Path = filepath.Join(dir, wanted[i].Name)
		files[i].Data, err = wanted[i].Make()
		return err
	})
}
