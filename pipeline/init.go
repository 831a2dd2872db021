package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"upkeep/internal/fault"
	"upkeep/internal/text"
	"upkeep/pipeline/internal/compare"
	"upkeep/pipeline/internal/guess"
	"upkeep/pipeline/internal/inputs"
	"upkeep/pipeline/internal/output"
	"upkeep/specs"
)

// studyPath returns where init writes: out, or name.yaml in the working folder or in the folder that out names.
func studyPath(out, name string) string {
	if info, err := os.Stat(out); out == "" || err == nil && info.IsDir() || os.IsPathSeparator(out[len(out)-1]) {
		return filepath.Join(out, name+".yaml")
	}
	return out
}

// InitExample writes an example study and its data, and returns what to tell the user.
func InitExample(name, out string) ([]string, error) {
	name = strings.TrimSuffix(name, ".yaml")
	if names := specs.ExampleNames(); !slices.Contains(names, name) {
		return nil, fault.At(fault.Place{}, "there is no example %s", text.Quote(name)).Hint("%s", text.Suggest(name, names, "The examples are:"))
	}
	written, err := fs.ReadFile(specs.Examples(), name+".yaml")
	if err != nil {
		return nil, err
	}
	study, err := specs.Load(name, written, specs.Options{Now: time.Now()})
	if err != nil {
		return nil, err
	}
	path := studyPath(out, name)
	files, paths := []output.File{{Path: path, Data: written}}, []string{path}
	for _, s := range study.Sources {
		for _, file := range s.Files {
			data, err := fs.ReadFile(specs.Examples(), file)
			if err != nil {
				return nil, err
			}
			files = append(files, output.File{Path: filepath.Join(filepath.Dir(path), file), Data: data})
			paths = append(paths, files[len(files)-1].Path)
		}
	}
	return []string{"Wrote " + strings.Join(paths, ", "), next(path)}, output.Create(files)
}

func next(study string) string {
	if strings.Contains(study, " ") {
		study = `"` + study + `"`
	}
	return "Next: upkeep run " + study
}

// Init writes a first study for a data file, and returns what to tell the user.
func Init(ctx context.Context, data, out string) ([]string, error) {
	name := strings.TrimSuffix(filepath.Base(data), ".gz")
	name = cmp.Or(strings.TrimSuffix(name, filepath.Ext(name)), "study")
	path := studyPath(out, name)
	file, err := filepath.Rel(filepath.Dir(inputs.Identity(path)), inputs.Identity(data))
	if err != nil { // on another drive
		file = inputs.Identity(data)
	}
	f, err := os.Open(data)
	if err != nil {
		return nil, inputs.Unreadable(data, err)
	}
	defer f.Close()
	draft, err := guess.Study(ctx, data, f)
	if err != nil {
		return nil, err
	}
	draft.Title, draft.File = name, filepath.ToSlash(file)

	// The guess saw only the top of the file, so the draft is tried on all of it, as a run would.
	var trouble error
	for again := true; again && !draft.Unfinished(); {
		j := &job{Outcome: Outcome{Study: path}, written: draft.YAML(), finder: inputs.Beside(path)}
		j.load("", time.Now())
		if _, err := runAll(ctx, []*job{j}, Options{}, func(context.Context, *job) error { return nil }); err != nil {
			return nil, err
		}
		trouble = j.Err
		again = trouble != nil && draft.Answer(trouble)
	}
	if err := output.Create([]output.File{{Path: path, Data: draft.YAML()}}); err != nil {
		return nil, err
	}
	lines := compare.Headed("Wrote "+path+". Check what was guessed:", draft.Guesses)
	for _, gap := range draft.Gaps() {
		lines = append(lines, fmt.Sprintf("%s:%d: fill in this line: %s", path, gap.Line, gap.What))
	}
	if trouble != nil && !draft.Unfinished() {
		lines = append(lines, "It does not run yet:", trouble.Error())
	}
	return append(lines, next(path)), nil
}
